"""From a girder and its mesh to the core's parts, holds and loads."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from girderfem.fem.continuum import Continuum
from girderfem.fem.edge_loads import face_shares
from girderfem.fem.embedded_steel import BondedSteel, SlidingSteel
from girderfem.fem.materials.elastic import Elastic
from girderfem.fem.model import Model
from girderfem.fem.stage import LoadCase
from girderfem.mesh.locator import Locator
from girderfem.mesh.mesh import Mesh
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.reinforcement import Bar, Stirrups
from girderfem.models.girder.stressing import Steel, modulus_of, steel_by_key
from girderfem.models.girder.tendon import Tendon
from girderfem.postprocess.solved_girder import CONCRETE

_ALONG, _UP = np.eye(2)


@dataclass(frozen=True, eq=False)
class DiscreteModel:
    girder: Girder
    concrete: Continuum
    steel: dict[str, BondedSteel]
    locator: Locator
    model: Model

    def loads(self, *, permanent: bool) -> LoadCase:
        """The permanent loads with the self-weight, or the loads that the load factor scales."""
        downwards = self.concrete.nodal_volumes() * (self.girder.concrete.unit_weight if permanent else 0.0)
        for start, end, force in (load.spread for load in self.girder.loads if load.permanent == permanent):
            downwards += force * face_shares(self.model.mesh, start, end, top=True)
        return LoadCase(np.outer(downwards, -_UP))

    def prestress(self, names: Iterable[str]) -> LoadCase:
        """Stress locked into tendons. It brings their anchorage, deviation, friction and bond forces with it."""
        stresses = {
            name: tendon.force_profile().at(self.steel[name].distances)[:, None] / tendon.area
            for name, tendon in steel_by_key(self.girder).items()
            if name in names and isinstance(tendon, Tendon)
        }
        return LoadCase(np.zeros_like(self.model.mesh.nodes), stresses)


def discretise(girder: Girder, mesh: Mesh) -> DiscreteModel:
    """A support holds the mean displacement of its plate, so the plate presses evenly and is free to rotate."""
    locator = Locator(mesh)
    concrete = Continuum(mesh, Elastic.plane_stress(girder.concrete.Ec, girder.concrete.poisson))
    steel = {name: _embed(name, member, girder, mesh, locator) for name, member in steel_by_key(girder).items()}
    plates = [face_shares(mesh, *support.extent, top=False) for support in girder.supports]
    holds = [*(np.outer(plate, _UP) for plate in plates), np.outer(plates[0], _ALONG)]
    return DiscreteModel(girder, concrete, steel, locator, Model(mesh, {CONCRETE: concrete, **steel}, holds=holds))


def _embed(name: str, steel: Steel, girder: Girder, mesh: Mesh, locator: Locator) -> BondedSteel:
    law = Elastic.uniaxial(modulus_of(steel))
    if isinstance(steel, Stirrups):
        return BondedSteel(name, mesh, locator, steel.paths(girder.elevation), steel.area, law)
    if isinstance(steel, Bar):
        return BondedSteel(name, mesh, locator, [steel.points], steel.area, law)
    kind = BondedSteel if steel.bonded else SlidingSteel
    return kind(name, mesh, locator, [steel.force_profile().points_with_breaks()], steel.area, law)
