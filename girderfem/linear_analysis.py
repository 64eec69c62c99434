"""The linear analysis, from a girder to its findings."""

from collections.abc import Iterable

from girderfem.discrete_model import DiscreteModel, discretise
from girderfem.fem.stage import Stage
from girderfem.linear_result import LinearResult
from girderfem.mesh.girder_mesh import mesh_girder
from girderfem.models.arrays import Point
from girderfem.models.errors import AnalysisError, InputError
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.stressing import stressing_steps
from girderfem.postprocess.cuts import require_on_girder
from girderfem.postprocess.linear_findings import Requests, gather_findings
from girderfem.postprocess.solved_girder import CONCRETE, SolvedGirder


def linear(
    girder: Girder,
    *,
    probes: Iterable[Point] = (),
    cuts: Iterable[float] = (),
    lines: Iterable[tuple[Point, Point]] = (),
) -> LinearResult:
    """Solves the uncracked girder, and finds where and at what load its web cracks.

    `probes` (x, y), `cuts` (x) and `lines` (two points), all in mm, add those results to the JSON and the
    report. Raises InputError for bad input and AnalysisError if no result can be reached.
    """
    if not isinstance(girder, Girder):
        raise TypeError(f"expected a Girder, not {type(girder).__name__}; girderfem.read() reads one from a file")
    # pydantic's model_copy() skips validation and keeps stale defaults.
    girder = girder.with_changes({})
    requests = Requests(tuple(probes), tuple(cuts), tuple(lines))
    _require_inside(girder, requests)
    try:
        solved = solve(discretise(girder, mesh_girder(girder)))
    except MemoryError:
        raise AnalysisError("there is not enough memory for this mesh; choose a larger mesh.element_size") from None
    return LinearResult(**gather_findings(solved, requests))


def solve(discrete: DiscreteModel) -> SolvedGirder:
    model = discrete.model
    permanent, variable = Stage(model).solve([discrete.loads(permanent=True), discrete.loads(permanent=False)])
    for step in stressing_steps(discrete.girder):
        (prestress,) = Stage(model, active=(CONCRETE, *step.stiff)).solve([discrete.prestress(step.tendons)])
        permanent = permanent.plus(prestress)
    solver = model.equations.storage.name
    return SolvedGirder(
        discrete.girder, discrete.concrete, discrete.steel, discrete.locator, permanent, variable, solver
    )


def _require_inside(girder: Girder, requests: Requests) -> None:
    """Checked before the analysis, so that a slip costs no waiting."""
    for x in requests.cuts:
        require_on_girder(girder, x)
    for kind, path in [*(("probe", [p]) for p in requests.probes), *(("line", list(p)) for p in requests.lines)]:
        if outside := girder.elevation.first_exit(path):
            raise InputError(f"the {kind} at x = {outside[0]:g} mm, y = {outside[1]:g} mm is outside the concrete")
