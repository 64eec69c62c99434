import numpy as np
import pytest
from bodies import LAW, body_of, clamped_left, rectangle

from girderfem import AnalysisError, InputError
from girderfem.fem.continuum import Continuum
from girderfem.fem.edge_loads import face_shares
from girderfem.fem.materials.law import Response
from girderfem.fem.model import Model
from girderfem.fem.solvers.banded import BandStorage
from girderfem.fem.stage import LoadCase, Stage
from girderfem.models.analytical.principal_stresses import principal_angle, principal_stresses


@pytest.fixture(scope="module")
def mesh():
    return rectangle("quad8", 12, 3, length=6)


def plate(mesh, x, direction):
    return np.outer(face_shares(mesh, x - 0.25, x + 0.25, top=False), np.eye(2)[direction])


@pytest.mark.parametrize(
    ("holds", "motion"),
    [
        ([], "move along x and to move along y and to rotate$"),
        ([(1, 1), (5, 1)], "move along x$"),
        ([(1, 1), (1, 0)], "rotate about x = 1, y = 0$"),
    ],
)
def test_a_loose_body_names_its_free_motion(mesh, holds, motion):
    with pytest.raises(InputError, match=f"too few supports: the body is free to {motion}"):
        Model(mesh, {}, holds=[plate(mesh, *hold) for hold in holds])


@pytest.mark.parametrize(("start", "end"), [(0, 6), (1.13, 1.31), (0.4, 2.77)])
def test_a_load_over_parts_of_edges_keeps_its_size_and_place(mesh, start, end):
    shares = face_shares(mesh, start, end, top=True)
    assert (shares.sum(), *shares @ mesh.nodes) == pytest.approx((1, (start + end) / 2, 1))


def test_load_cases_share_one_factorisation(mesh, monkeypatch):
    calls, factorise = [], BandStorage.factorise
    monkeypatch.setattr(BandStorage, "factorise", lambda *arguments: calls.append(1) or factorise(*arguments))
    holds = [plate(mesh, 1, 1), plate(mesh, 5, 1), plate(mesh, 1, 0)]
    stage = Stage(Model(mesh, {"body": body_of(mesh)}, holds=holds))
    near, far = stage.solve([LoadCase(-plate(mesh, x, 1)) for x in (2, 4)])
    (both,) = stage.solve([LoadCase(-plate(mesh, 2, 1) - 3 * plate(mesh, 4, 1))])
    assert len(calls) == 1
    assert near.reactions == pytest.approx([0.75, 0.25, 0], abs=1e-9)
    np.testing.assert_allclose(near.plus(far, 3).stresses["body"], both.stresses["body"], atol=1e-8)


class Damaging:
    """Loses stiffness with the largest strain so far."""

    state_slots = ("largest_strain",)

    def respond(self, strain, committed):
        largest = np.maximum(committed, np.abs(strain).max(axis=1, keepdims=True))
        left = 1 / (1 + 100 * largest)
        return Response(left * (strain @ LAW.stiffness), left[:, :, None] * LAW.stiffness, largest)


def test_a_retried_step_equals_a_clean_one_until_the_state_is_committed(mesh):
    stage = Stage(Model(mesh, {"body": Continuum(mesh, Damaging())}, fixed=clamped_left(mesh)))
    small, large = mesh.nodes * (0.001, 0), mesh.nodes * (0.01, 0)
    clean = stage.respond(small, stage.initial_states)["body"].stress
    abandoned = stage.respond(large, stage.initial_states)["body"]
    np.testing.assert_array_equal(stage.respond(small, stage.initial_states)["body"].stress, clean)
    np.testing.assert_allclose(
        stage.respond(small, {"body": abandoned.state})["body"].stress, clean * 1.1 / 2, atol=1e-12
    )


def test_a_solution_out_of_equilibrium_is_never_returned(mesh):
    stage = Stage(Model(mesh, {"body": Continuum(mesh, Damaging())}, fixed=clamped_left(mesh)))
    with pytest.raises(AnalysisError, match="out of equilibrium"):
        stage.solve([LoadCase(plate(mesh, 5, 1))])


@pytest.mark.parametrize("strain", [0, 1e-3])
def test_stresses_stay_finite_at_zero_and_at_equal_principal_strains(strain):
    stress = LAW.respond(np.array([[strain, strain, 0.0]]), np.zeros((1, 0))).stress
    assert np.ravel(principal_stresses(stress)) == pytest.approx([1000 / 0.75 * strain] * 2)
    assert np.isfinite(principal_angle(stress)).all()
