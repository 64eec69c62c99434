"""From a girder and its mesh to the core's parts, holds and loads."""

from collections.abc import Collection, Mapping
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
from girderfem.models.arrays import Floats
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
        return LoadCase(
            applied_forces(self.girder, self.model.mesh, self.concrete.nodal_volumes(), permanent=permanent)
        )

    def prestress(self, names: Collection[str]) -> LoadCase:
        return LoadCase(np.zeros_like(self.model.mesh.nodes), locked_stresses(self.girder, self.steel, names))


def applied_forces(girder: Girder, mesh: Mesh, nodal_volumes: Floats, *, permanent: bool) -> Floats:
    """The permanent loads with the self-weight, or the loads that the load factor scales."""
    downwards = nodal_volumes * (girder.concrete.unit_weight if permanent else 0.0)
    for start, end, force in (load.spread for load in girder.loads if load.permanent == permanent):
        downwards += force * face_shares(mesh, start, end, top=True)
    return np.outer(downwards, -_UP)


def locked_stresses(girder: Girder, steel: Mapping[str, BondedSteel], names: Collection[str]) -> dict[str, Floats]:
    """Stress locked into tendons. It brings their anchorage, deviation, friction and bond forces with it."""
    return {
        name: tendon.force_profile().at(steel[name].distances)[:, None] / tendon.area
        for name, tendon in steel_by_key(girder).items()
        if name in names and isinstance(tendon, Tendon)
    }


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
