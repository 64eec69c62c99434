"""Linear elasticity."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from girderfem.fem.materials.law import Response
from girderfem.models.arrays import Floats


@dataclass(frozen=True, eq=False)
class Elastic:
    stiffness: Floats
    state_slots: tuple[str, ...] = ()

    @classmethod
    def plane_stress(cls, modulus: float, poisson: float) -> Self:
        shape = np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
        return cls(modulus / (1 - poisson**2) * shape)

    @classmethod
    def uniaxial(cls, modulus: float) -> Self:
        return cls(np.array([[float(modulus)]]))

    def respond(self, strain: Floats, committed: Floats) -> Response:
        tangent = np.broadcast_to(self.stiffness, (len(strain), *self.stiffness.shape))
        return Response(strain @ self.stiffness, tangent, committed)
