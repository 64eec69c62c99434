"""Times and memory of the analyses: `python -m girderfem.benchmarks.speed`. Needs scikit-fem and Unix."""

import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from girderfem.benchmarks.peer_scikit_fem import Peer
from girderfem.examples import example, example_file
from girderfem.fem.continuum import Continuum
from girderfem.fem.edge_loads import face_shares
from girderfem.fem.materials.elastic import Elastic
from girderfem.fem.model import Model
from girderfem.fem.stage import LoadCase, Stage
from girderfem.mesh.girder_mesh import mesh_girder
from girderfem.models.arrays import Floats

_LINEAR = ("-m", "girderfem", "linear", str(example_file("hap1e")), "--json")
_REPEATS = 7
_GB_PER_RSS_UNIT = (1 if sys.platform == "darwin" else 1024) / 1e9


class Measurement(NamedTuple):
    text: str
    met: bool


def _median_times(*jobs: Callable[[], object]) -> list[float]:
    """The jobs take turns, so that a busy spell on the machine slows them alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(_REPEATS):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def _python(*arguments: str, environment: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    variables = {**os.environ, **(environment or {})}
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=True, env=variables)


def assembly_and_solve() -> Measurement:
    girder = example("hap1e").with_changes({"length": 5600, "supports.1.x": 5100, "mesh.element_size": 27.5})
    mesh, concrete = mesh_girder(girder), girder.concrete
    on_plates = sum(face_shares(mesh, *support.extent, top=False) for support in girder.supports)
    fixed = np.column_stack([np.hypot(*mesh.nodes.T) == 0, np.abs(on_plates) > 1e-9])
    start, end, force = girder.loads[0].spread
    forces, peer = np.outer(face_shares(mesh, start, end, top=True), (0, -force)), Peer(mesh)

    def ours() -> Floats:
        body = Continuum(mesh, Elastic.plane_stress(concrete.Ec, concrete.poisson))
        return Stage(Model(mesh, {"body": body}, fixed=fixed)).solve([LoadCase(forces)])[0].displacements

    def theirs() -> Floats:
        return peer.solve(concrete.Ec, concrete.poisson, girder.section.geometry.width, fixed, forces)

    reference = theirs()
    difference = np.abs(ours() - reference).max() / np.abs(reference).max()
    own, other = _median_times(ours, theirs)
    return Measurement(
        f"Assembly and solve, {mesh.nodes.size:,} unknowns: {own:.3f} s, scikit-fem with SciPy {other:.2f} s; "
        f"{other / own:.1f} times as fast (target 10); displacements differ by {difference:.0e}",
        other / own >= 10 and difference < 1e-6,
    )


def warm_run() -> Measurement:
    _python(*_LINEAR)
    run, imports = _median_times(
        lambda: _python(*_LINEAR), lambda: _python("-c", "import numpy, scipy.linalg, numba, gmsh")
    )
    text = f"Warm linear --json of HAP1E: {run:.2f} s, imports {imports:.2f} s; {run / imports:.1f} times (target 4)"
    return Measurement(text, run <= 4 * imports)


def first_run() -> Measurement:
    with tempfile.TemporaryDirectory() as empty:
        start = time.perf_counter()
        said = "compiling" in _python(*_LINEAR, environment={"GIRDERFEM_CACHE_DIR": empty}).stderr
        taken = time.perf_counter() - start
    notice = "says" if said else "does not say"
    return Measurement(
        f"First run: {taken:.1f} s (target 30), and it {notice} that it is compiling", said and taken <= 30
    )


def to_failure() -> Measurement:
    """Whole commands, each on one core. SC51 is somewhat larger than the median slender test beam."""
    import resource

    taken = {}
    for name in ("sc51", "sc51", "huber_cantilever"):
        start = time.perf_counter()
        _python("-m", "girderfem", "nonlinear", str(example_file(name)), "--json")
        taken[name] = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * _GB_PER_RSS_UNIT
    return Measurement(
        f"Warm nonlinear --json: SC51 {taken['sc51']:.1f} s (target 5), the 14 m cantilever beam "
        f"{taken['huber_cantilever']:.1f} s (target 60); at most {peak:.2f} GB (target 1)",
        taken["sc51"] <= 5 and taken["huber_cantilever"] <= 60 and peak <= 1,
    )


def large_mesh() -> Measurement:
    import resource

    start = time.perf_counter()
    dofs = json.loads(_python(*_LINEAR, "--set", "mesh.element_size=9.5").stdout)["dofs"]
    taken = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * _GB_PER_RSS_UNIT
    return Measurement(
        f"HAP1E with {dofs:,} unknowns: {taken:.1f} s, {peak:.2f} GB (target 4)", dofs >= 5e5 and peak <= 4
    )


def main() -> int:
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    missed = 0
    for measure in (to_failure, warm_run, first_run, large_mesh, assembly_and_solve):
        text, met = measure()
        print(f"{'ok    ' if met else 'MISSED'} {text}", flush=True)
        missed += not met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
