"""The four-node quadrilateral."""

from girderfem.fem.elements.element import Element
from girderfem.fem.elements.quadrature import square_rule

QUAD4 = Element("quad4", nodes=((-1, -1), (1, -1), (1, 1), (-1, 1)), rule=square_rule(2), stress_terms=4)
