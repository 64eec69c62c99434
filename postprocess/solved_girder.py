"""A girder with its linear solution, readable at any point and load factor."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from girderfem.fem.continuum import Continuum
from girderfem.fem.embedded_steel import BondedSteel
from girderfem.fem.stage import Solution
from girderfem.mesh.locator import Locator
from girderfem.mesh.mesh import Mesh
from girderfem.models.arrays import Floats
from girderfem.models.girder.girder import Girder
from girderfem.postprocess.recovery import Recovery, Samples

CONCRETE = "concrete"


class Scalable(NamedTuple):
    """A field in its two parts: what stays, and what the load factor scales."""

    permanent: Floats
    variable: Floats

    def at(self, load_factor: float) -> Floats:
        return self.permanent + load_factor * self.variable


@dataclass(frozen=True, eq=False)
class SolvedGirder:
    girder: Girder
    concrete: Continuum
    steel: Mapping[str, BondedSteel]
    locator: Locator
    permanent: Solution
    variable: Solution
    solver: str

    @property
    def mesh(self) -> Mesh:
        return self.concrete.mesh

    @cached_property
    def recovery(self) -> Recovery:
        return Recovery(self.concrete)

    @cached_property
    def nodal_stresses(self) -> Scalable:
        """By the node copies of `recovery`."""
        return Scalable(*(self.recovery.nodal(part.stresses[CONCRETE]) for part in (self.permanent, self.variable)))

    def displacements(self, load_factor: float = 1.0) -> Floats:
        return self.permanent.displacements + load_factor * self.variable.displacements

    def reactions(self, load_factor: float = 1.0) -> Floats:
        """Upwards, in the order of the girder's supports."""
        return (self.permanent.reactions + load_factor * self.variable.reactions)[: len(self.girder.supports)]

    def steel_stresses(self, name: str, load_factor: float = 1.0) -> Floats:
        return (self.permanent.stresses[name] + load_factor * self.variable.stresses[name])[:, 0]

    def sample(self, points: ArrayLike) -> Samples:
        return Samples(self.mesh, self.locator, points)

    def stresses(self, samples: Samples) -> Scalable:
        both = samples.read(self.recovery.cells, self._both_nodal_stresses)
        return Scalable(np.ascontiguousarray(both[..., :3]), np.ascontiguousarray(both[..., 3:]))

    def stresses_on(self, x: Floats, y: Floats) -> Scalable:
        """For sections x (n) and heights y (n, m)."""
        return self.stresses(self.sample(np.stack([np.broadcast_to(x[:, None], y.shape), y], axis=-1)))

    @cached_property
    def _both_nodal_stresses(self) -> Floats:
        return np.hstack(self.nodal_stresses)
