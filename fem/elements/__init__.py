"""The plane elements, by their number of nodes."""

from girderfem.fem.elements.quad4 import QUAD4
from girderfem.fem.elements.quad8 import QUAD8
from girderfem.fem.elements.tri3 import TRI3
from girderfem.fem.elements.tri6 import TRI6

ELEMENTS = {len(element.nodes): element for element in (TRI3, QUAD4, TRI6, QUAD8)}
