"""The six-node triangle."""

from girderfem.fem.elements.element import Element
from girderfem.fem.elements.quadrature import triangle_rule
from girderfem.fem.elements.tri3 import TRI3

_DEGREE_FOUR = triangle_rule((0.445948490915965, 0.223381589678011), (0.091576213509771, 0.109951743655322))

TRI6 = Element("tri6", nodes=(*TRI3.nodes, (0.5, 0), (0.5, 0.5), (0, 0.5)), rule=_DEGREE_FOUR, stress_terms=3)
