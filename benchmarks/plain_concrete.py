"""Bodies of plain concrete, loaded through their peak by the core alone."""

from collections.abc import Sequence

import numpy as np

from girderfem.fem.materials.concrete.parameters import INTERLOCK, Parameters
from girderfem.fem.materials.concrete.smeared import SmearedConcrete
from girderfem.fem.model import Model
from girderfem.fem.nonlinear.load_path import Loading, Step, Stepping, load_path
from girderfem.fem.one_point_quads import OnePointQuads
from girderfem.mesh.grid import Axis
from girderfem.mesh.mesh import Mesh
from girderfem.models.arrays import Flags, Floats
from girderfem.models.errors import AnalysisError

_MOST_STEPS = 2000


def plain_concrete(modulus: float, poisson: float, strength: float, fracture_energy: float) -> Parameters:
    """The default law, but elastic in compression: only the point under a roller would crush."""
    concrete = Parameters(modulus, poisson, strength, fracture_energy, 10 * strength, crushing_energy=0.0)
    return concrete._replace(crushes=False, shear_retention=INTERLOCK, retention=0.55)


def even_axis(lines: Sequence[float], size: float) -> Axis:
    return Axis(np.array(lines, dtype=float), np.maximum(np.rint(np.diff(lines) / size), 1).astype(np.int64))


def load_until(
    share_of_peak: float,
    mesh: Mesh,
    concrete: Parameters,
    fixed: Flags,
    forces: Floats,
    *,
    holds: Sequence[Floats] = (),
    stepping: Stepping | None = None,
    softening: str = "hordijk",
) -> list[Step]:
    """The converged steps, until the load has fallen to a share of its peak."""
    law = SmearedConcrete(concrete, mesh, np.arange(len(mesh.cells)), softening=softening)
    model = Model(mesh, {"concrete": OnePointQuads(mesh, law, concrete.modulus)}, fixed=fixed, holds=holds)
    path, steps = load_path(model, Loading(np.zeros_like(forces), forces), stepping or Stepping()), []
    for step, _ in zip(path, range(_MOST_STEPS), strict=False):
        if step.converged:
            steps.append(step._replace(responses={}))
            if step.load_factor < share_of_peak * max(each.load_factor for each in steps):
                return steps
    raise AnalysisError(f"the load did not fall within {_MOST_STEPS} steps")
