"""The load at which an extreme fibre cracks in bending."""

from dataclasses import dataclass

import numpy as np

from girderfem.models.analytical.principal_stresses import SIGMA_X
from girderfem.models.analytical.tensile_strength import flexural_strength
from girderfem.postprocess.columns import columns
from girderfem.postprocess.solved_girder import SolvedGirder

_COLUMNS_PER_DEPTH = 40


@dataclass(frozen=True)
class FlexuralCracking:
    """The fibre that first reaches fctm,fl, and its load factor: None if it never does, 0 if it has already.

    `utilisation` is the largest sigma_x / fctm,fl of any extreme fibre under the loads as given.
    """

    load_factor: float | None
    x: float
    face: str
    fctm_fl: float
    utilisation: float

    def precedes(self, load_factor: float | None) -> bool:
        """None stands for a load that is never reached."""
        return self.load_factor is not None and (load_factor is None or self.load_factor <= load_factor)


def flexural_cracking(solved: SolvedGirder, start: float, end: float) -> FlexuralCracking:
    girder = solved.girder
    x, y = columns(girder.elevation, start, end, _COLUMNS_PER_DEPTH, lambda o: np.array([o.bottom, o.top]))
    strength = np.array([[flexural_strength(girder.concrete.fctm, top - bottom)] for bottom, top in y])
    permanent, variable = (part[..., SIGMA_X] / strength for part in solved.stresses_on(x, y))
    factors = np.divide(1 - permanent, variable, out=np.full(y.shape, np.inf), where=variable > 1e-12)
    cracks_under_load = permanent.max() < 1 and np.isfinite(factors).any()
    column, face = np.unravel_index(factors.argmin() if cracks_under_load else permanent.argmax(), y.shape)
    return FlexuralCracking(
        load_factor=float(factors.min()) if cracks_under_load else 0.0 if permanent.max() >= 1 else None,
        x=float(x[column]),
        face=("soffit", "top")[face],
        fctm_fl=float(strength[column, 0]),
        utilisation=float((permanent + variable).max()),
    )
