"""The eight-node quadrilateral, fully integrated."""

from girderfem.fem.elements.element import Element
from girderfem.fem.elements.quad4 import QUAD4
from girderfem.fem.elements.quadrature import square_rule

# The bilinear stress fit passes through the 2 x 2 Gauss points, where this element is most accurate.
QUAD8 = Element("quad8", nodes=(*QUAD4.nodes, (0, -1), (1, 0), (0, 1), (-1, 0)), rule=square_rule(3), stress_terms=4)
