import numpy as np
import pytest
from bodies import ELEMENTS, body_of, clamped_left, rectangle

from girderfem import AnalysisError
from girderfem.fem.edge_loads import face_shares
from girderfem.fem.model import Model
from girderfem.fem.solvers.banded import BandStorage
from girderfem.fem.solvers.sparse import SparseStorage
from girderfem.fem.stage import LoadCase, Stage


@pytest.mark.parametrize("size", [1, 2, 5, 6, 7, 13, 48, 131])
@pytest.mark.parametrize("half_band", [0, 1, 7, 8, 23, 200])
def test_the_banded_solver_agrees_with_lapack_on_ragged_envelopes(size, half_band):
    random, rows = np.random.default_rng(size + half_band), np.arange(size)
    first = np.maximum(rows - random.integers(0, half_band + 1, size), 0)
    i, j = np.nonzero((first[:, None] <= rows) & (rows <= rows[:, None]))
    lower = np.zeros((size, size))
    lower[i, j] = random.uniform(-1, 1, len(i))
    matrix = lower + lower.T + np.diag(np.abs(lower + lower.T).sum(axis=1) * 2 + 1)
    storage, loads = BandStorage(first), random.normal(size=(3, size))
    # The values lie between guards, which a write out of bounds would change.
    guarded = np.full(storage.column_starts[-1] + 2000, np.nan)
    values = guarded[1000:-1000]
    values[:] = 0
    values[storage.column_starts[j] + i - j] = matrix[i, j]
    np.testing.assert_allclose(storage.factorise(values)(loads), np.linalg.solve(matrix, loads.T).T, atol=1e-12)
    assert np.isnan(guarded).sum() == 2000


@pytest.mark.parametrize("storage", [BandStorage(np.array([0, 0])), SparseStorage(2, np.array([[0, 1]]))])
def test_an_indefinite_matrix_is_an_error(storage):
    values = np.zeros(storage.column_starts[-1])
    values[[0, 1, storage.column_starts[1]]] = 1, 2, 1
    with pytest.raises(AnalysisError, match="not positive definite"):
        storage.factorise(values)


@pytest.mark.parametrize("element", ELEMENTS)
def test_both_solvers_give_one_answer(element):
    mesh = rectangle(element, 12, 5, length=4, distortion=0.2)
    hold = np.outer(face_shares(mesh, 3.1, 3.6, top=False), (0, 1))
    load = LoadCase(np.random.default_rng(3).normal(size=mesh.nodes.shape))
    banded, sparse = (
        Stage(Model(mesh, {"body": body_of(mesh)}, fixed=clamped_left(mesh), holds=[hold], solver=name)).solve([load])[
            0
        ]
        for name in ("banded", "sparse")
    )
    np.testing.assert_allclose(banded.displacements, sparse.displacements, atol=1e-10)
    assert banded.reactions == pytest.approx(sparse.reactions)
    assert (hold * banded.displacements).sum() == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(("columns", "rows", "expected"), [(150, 5, "banded"), (5, 150, "banded"), (70, 70, "sparse")])
def test_the_band_serves_slender_bodies_in_either_direction(columns, rows, expected):
    mesh = rectangle("quad8", columns, rows, length=columns, height=rows)
    assert Model(mesh, {}, fixed=clamped_left(mesh)).equations.storage.name == expected
