"""Plane-stress bodies for the tests."""

import numpy as np

from girderfem.fem.continuum import Continuum
from girderfem.fem.edge_loads import edge_load
from girderfem.fem.materials.elastic import Elastic
from girderfem.mesh.grid import Axis, Grid, mesh_grid
from girderfem.mesh.mesh import CORNERS

MODULUS, POISSON = 1000.0, 0.25
LAW = Elastic.plane_stress(MODULUS, POISSON)
ELEMENTS = {"quad4": (1, False), "quad8": (2, False), "tri3": (1, True), "tri6": (2, True)}


def rectangle(element, columns, rows, length=1.0, height=1.0, distortion=0.0):
    """Inner corners move at random by up to `distortion` cell sizes; the sides stay straight."""
    axes = [Axis(np.array([0, size]), np.array([n])) for size, n in ((length, columns), (height, rows))]
    mesh = mesh_grid(Grid(*axes, np.ones((1, 1), dtype=bool), *ELEMENTS[element]))
    inner = ~on_boundary(mesh)
    shifts = np.random.default_rng(7).uniform(-distortion, distortion, (inner.sum(), 2))
    mesh.nodes[inner] += shifts * (length / columns, height / rows)
    corners = CORNERS[mesh.cells.shape[1]]
    for side in range(mesh.cells.shape[1] - corners):
        ends = mesh.cells[:, [side, (side + 1) % corners]]
        mesh.nodes[mesh.cells[:, corners + side]] = mesh.nodes[ends].mean(axis=1)
    return mesh


def body_of(mesh):
    return Continuum(mesh, LAW)


def on_boundary(mesh):
    return np.isin(np.arange(len(mesh.nodes)), mesh.boundary_edges)


def clamped_left(mesh):
    return np.column_stack([mesh.nodes[:, 0] == 0] * 2)


def just_held(mesh):
    """Three restraints, which carry nothing under a balanced load."""
    fixed = np.zeros(mesh.nodes.shape, dtype=bool)
    fixed[mesh.nodes[:, 0].argmin()] = fixed[mesh.nodes[:, 0].argmax(), 1] = True
    return fixed


def tractions(mesh, stress_at):
    def traction(points, normals):
        (xx, yy, xy), (nx, ny) = stress_at(points).T, normals.T
        return np.column_stack([xx * nx + xy * ny, xy * nx + yy * ny])

    return edge_load(mesh, mesh.boundary_edges, traction)
