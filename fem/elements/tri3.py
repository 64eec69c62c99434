"""The three-node triangle."""

from girderfem.fem.elements.element import Element
from girderfem.fem.elements.quadrature import triangle_rule

# One point would do for the stiffness; the weight of a tapering cell needs three.
TRI3 = Element("tri3", nodes=((0, 0), (1, 0), (0, 1)), rule=triangle_rule((1 / 6, 1 / 3)), stress_terms=1)
