"""The lower triangle of the stiffness matrix, column by column, and assembly straight into it."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from girderfem.fem.integration_points import IntegrationPoints, group_stiffness
from girderfem.mesh.jit import kernel
from girderfem.models.arrays import Floats, Ints

# Takes right-hand sides as rows and returns the solutions as rows.
Solve = Callable[[Floats], Floats]

NOT_POSITIVE_DEFINITE = "the stiffness matrix is not positive definite: a part of the body is loose"


class Storage(Protocol):
    """Column j begins with its diagonal, at column_starts[j]. Empty `rows` means that rows follow on."""

    name: str
    column_starts: Ints
    rows: Ints

    def factorise(self, values: Floats) -> Solve:
        """May overwrite `values`."""


@kernel
def add_stiffness(
    points: IntegrationPoints, tangents: Floats, equations: Ints, column_starts: Ints, rows: Ints, values: Floats
) -> None:
    """`equations` gives each node's two equation numbers, negative where the node is fixed."""
    width = points.nodes.shape[1]
    stiffness, numbers = np.empty((2 * width, 2 * width)), np.empty(2 * width, dtype=np.int64)
    for group in range(len(points.nodes)):
        group_stiffness(points, group, tangents, stiffness)
        for a in range(width):
            node = points.nodes[group, a]
            numbers[a], numbers[width + a] = equations[node, 0], equations[node, 1]
        for j in range(2 * width):
            column = numbers[j]
            if column < 0:
                continue
            for i in range(2 * width):
                row = numbers[i]
                if row < column:
                    continue
                slot = column_starts[column]
                if len(rows) == 0:
                    slot += row - column
                else:
                    while rows[slot] != row:
                        slot += 1
                values[slot] += stiffness[j, i]
