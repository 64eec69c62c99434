import numpy as np
import pytest
from bodies import LAW, MODULUS, clamped_left, just_held, rectangle, tractions

from girderfem.fem.materials.elastic import Elastic
from girderfem.fem.model import Model
from girderfem.fem.one_point_quads import OnePointQuads
from girderfem.fem.stage import LoadCase, Stage


def solve(mesh, law, fixed, stress_at):
    model = Model(mesh, {"body": OnePointQuads(mesh, law, MODULUS)}, fixed=fixed)
    return Stage(model).solve([LoadCase(tractions(mesh, stress_at))])[0]


def test_the_patch_test_passes_on_a_distorted_mesh():
    mesh = rectangle("quad4", 5, 4, distortion=0.3)
    solution = solve(mesh, LAW, just_held(mesh), lambda points: np.tile([3.0, -1.0, 2.0], (len(points), 1)))
    assert solution.stresses["body"] == pytest.approx(np.tile([3, -1, 2, 0, 0, 0], (20, 1)), abs=1e-8)


@pytest.mark.parametrize("rows", [1, 2])
def test_pure_bending_is_exact_with_long_cells(rows):
    mesh = rectangle("quad4", 3, rows, length=12.0)
    law = Elastic.plane_stress(MODULUS, 0)
    solution = solve(mesh, law, clamped_left(mesh), lambda points: np.outer(0.5 - points[:, 1], [1, 0, 0]))
    assert solution.displacements[:, 1] == pytest.approx(mesh.nodes[:, 0] ** 2 / (2 * MODULUS), abs=1e-9)
