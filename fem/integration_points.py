"""Integration points, and the three operations on them: strains, nodal forces and stiffness.

Concrete and embedded steel both use these. Material laws stay outside, between strains and forces.
"""

from typing import NamedTuple

import numpy as np

from girderfem.mesh.jit import kernel
from girderfem.models.arrays import Floats, Ints

XX, YY, XY = 0, 1, 2


class IntegrationPoints(NamedTuple):
    """Group g holds the points offsets[g]:offsets[g + 1], which all lie in the cell with nodes[g]."""

    nodes: Ints
    offsets: Ints
    gradients: Floats
    volumes: Floats


def strains_at(points: IntegrationPoints, displacements: Floats) -> Floats:
    strains = np.empty((len(points.volumes), 3))
    _strains(points, np.ascontiguousarray(displacements), strains)
    return strains


def nodal_forces(points: IntegrationPoints, stresses: Floats, node_count: int) -> Floats:
    forces = np.zeros((node_count, 2))
    _forces(points, np.ascontiguousarray(stresses), forces)
    return forces


@kernel
def _strains(points: IntegrationPoints, displacements: Floats, strains: Floats) -> None:
    nodes, offsets, gradients, _ = points
    for group in range(len(nodes)):
        for point in range(offsets[group], offsets[group + 1]):
            xx = yy = xy = 0.0
            for a in range(nodes.shape[1]):
                u, v = displacements[nodes[group, a], 0], displacements[nodes[group, a], 1]
                by_x, by_y = gradients[point, 0, a], gradients[point, 1, a]
                xx += by_x * u
                yy += by_y * v
                xy += by_y * u + by_x * v
            strains[point, XX], strains[point, YY], strains[point, XY] = xx, yy, xy


@kernel
def _forces(points: IntegrationPoints, stresses: Floats, forces: Floats) -> None:
    nodes, offsets, gradients, volumes = points
    for group in range(len(nodes)):
        for point in range(offsets[group], offsets[group + 1]):
            volume = volumes[point]
            xx, yy, xy = (stresses[point, XX] * volume, stresses[point, YY] * volume, stresses[point, XY] * volume)
            for a in range(nodes.shape[1]):
                by_x, by_y = gradients[point, 0, a], gradients[point, 1, a]
                forces[nodes[group, a], 0] += by_x * xx + by_y * xy
                forces[nodes[group, a], 1] += by_y * yy + by_x * xy


@kernel
def group_stiffness(points: IntegrationPoints, group: int, tangents: Floats, stiffness: Floats) -> None:
    """The stiffness of one group, with all x unknowns before all y unknowns."""
    width = points.nodes.shape[1]
    gradients = points.gradients
    for row in range(2 * width):
        for column in range(2 * width):
            stiffness[row, column] = 0.0
    for point in range(points.offsets[group], points.offsets[group + 1]):
        d = tangents[point]
        for a in range(width):
            by_x = gradients[point, 0, a] * points.volumes[point]
            by_y = gradients[point, 1, a] * points.volumes[point]
            u_xx = by_x * d[XX, XX] + by_y * d[XY, XX]
            u_yy = by_x * d[XX, YY] + by_y * d[XY, YY]
            u_xy = by_x * d[XX, XY] + by_y * d[XY, XY]
            v_xx = by_y * d[YY, XX] + by_x * d[XY, XX]
            v_yy = by_y * d[YY, YY] + by_x * d[XY, YY]
            v_xy = by_y * d[YY, XY] + by_x * d[XY, XY]
            for b in range(a + 1):
                other_x, other_y = gradients[point, 0, b], gradients[point, 1, b]
                stiffness[a, b] += u_xx * other_x + u_xy * other_y
                stiffness[a, width + b] += u_yy * other_y + u_xy * other_x
                stiffness[width + a, b] += v_xx * other_x + v_xy * other_y
                stiffness[width + a, width + b] += v_yy * other_y + v_xy * other_x
    for a in range(width):
        for b in range(a):
            for row in (a, width + a):
                for column in (b, width + b):
                    stiffness[column, row] = stiffness[row, column]
