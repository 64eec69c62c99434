"""From a girder to the core's nonlinear model and its loading."""

from collections.abc import Mapping
from copy import copy

import numpy as np

from girderfem import crack_regions
from girderfem.discrete_model import applied_forces, locked_stresses
from girderfem.fem.continuum import Continuum, cells_of_points
from girderfem.fem.edge_loads import face_shares
from girderfem.fem.embedded_steel import BondedSteel, SlidingSteel, bundle
from girderfem.fem.materials.concrete.parameters import ROTATING_UNTIL, SHEAR_RETENTIONS, Parameters
from girderfem.fem.materials.concrete.smeared import SmearedConcrete
from girderfem.fem.materials.elastic import Elastic
from girderfem.fem.materials.law import Law
from girderfem.fem.materials.steel import Steel as SteelLaw
from girderfem.fem.model import Model, Part
from girderfem.fem.nonlinear.load_path import Loading
from girderfem.fem.one_point_quads import OnePointQuads
from girderfem.fem.stage import LoadCase, Stage
from girderfem.mesh.crack_mesh import mesh_for_cracks
from girderfem.mesh.locator import Locator
from girderfem.mesh.mesh import Mesh
from girderfem.models.arrays import Floats
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.nonlinear_settings import NonlinearSettings, roughness
from girderfem.models.girder.reinforcement import Bar, Stirrups
from girderfem.models.girder.stressing import Steel, modulus_of, steel_by_key, stressing_steps, yield_strength_of
from girderfem.models.girder.symmetry import is_symmetric, left_half
from girderfem.models.girder.tendon import Tendon
from girderfem.postprocess.nonlinear.cracking_girder import CrackingGirder, Member
from girderfem.postprocess.solved_girder import CONCRETE

_BONDED = "bonded steel"
_ALONG, _UP = np.eye(2)
_ON_LINE = 1e-3
_GAUGE_LENGTH = 100.0


def nonlinear_model(girder: Girder, settings: NonlinearSettings) -> tuple[CrackingGirder, Loading]:
    halved = settings.symmetry and is_symmetric(girder)
    end = girder.length / 2 if halved else girder.length
    mesh = mesh_for_cracks(girder, end)
    locator = Locator(mesh)
    embedded = {name: _embed(name, steel, girder, mesh, locator) for name, steel in steel_by_key(girder).items()}
    steel = {name: part for name, part in embedded.items() if part}

    plates = [face_shares(mesh, *support.extent, top=False) for support in girder.supports if support.extent[0] < end]
    holds = [np.outer(plate / plate.sum(), _UP) for plate in plates]
    fixed = np.outer(mesh.nodes[:, 0] > end - _ON_LINE, [halved, False])
    if not halved:
        holds.append(np.outer(plates[0], _ALONG))

    elastic = _body(girder, mesh, Elastic.plane_stress(girder.concrete.Ec, girder.concrete.poisson))
    locked = _locked_strains(girder, Model(mesh, {CONCRETE: elastic, **steel}, fixed=fixed, holds=holds), steel)
    one_point = isinstance(elastic, OnePointQuads)
    law = SmearedConcrete(
        concrete_parameters(girder, settings),
        mesh,
        np.arange(len(mesh.cells), dtype=np.int64) if one_point else cells_of_points(mesh),
        softening=settings.softening,
        band=settings.crack_band,
        confinement=crack_regions.confinement(girder, mesh),
        clamping=crack_regions.clamping(girder, mesh),
        stays_elastic=crack_regions.stays_elastic(girder, mesh),
    )
    concrete = _body(girder, mesh, law)
    parts, members = _yielding_steel(girder, steel)
    model = Model(mesh, {CONCRETE: concrete, **parts}, fixed=fixed, holds=holds)
    permanent, variable = (applied_forces(girder, mesh, concrete.nodal_volumes(), permanent=p) for p in (True, False))
    by_part = {part: np.vstack([locked[name] for name, m in members.items() if m.part == part]) for part in parts}
    loading = Loading(permanent, variable, by_part)
    return CrackingGirder(girder, model, concrete, members, halved, law.lowest_tensile_strength), loading


def concrete_parameters(girder: Girder, settings: NonlinearSettings) -> Parameters:
    concrete = girder.concrete
    return Parameters(
        modulus=concrete.Ec,
        poisson=concrete.poisson,
        tensile_strength=concrete.fctm,
        fracture_energy=concrete.fracture_energy,
        compressive_strength=concrete.fcm,
        crushing_energy=settings.crushing_energy or 0.0,
        fixing_width=settings.fixing_width or ROTATING_UNTIL[settings.crack_model],
        shear_retention=SHEAR_RETENTIONS[settings.shear_retention or "damage"],
        retention=settings.retention_factor or 1.0,
        retention_width=settings.retention_width or 1.0,
        roughness=roughness(concrete),
        crushes=settings.compression == "parabolic",
        lateral_cracking=settings.lateral_cracking,
        lateral_compression=settings.lateral_compression,
        confinement=settings.confinement,
        poisson_reduction=settings.poisson_reduction,
    )


def _body(girder: Girder, mesh: Mesh, law: Law) -> Continuum | OnePointQuads:
    return OnePointQuads(mesh, law, girder.concrete.Ec) if (mesh.node_counts == 4).all() else Continuum(mesh, law)


def _embed(name: str, steel: Steel, girder: Girder, mesh: Mesh, locator: Locator) -> BondedSteel | None:
    """The elastic steel that lies in the mesh, if any does."""
    law, end = Elastic.uniaxial(modulus_of(steel)), float(mesh.nodes[:, 0].max())
    halved = end < girder.length - _ON_LINE
    if isinstance(steel, Stirrups):
        legs = [leg for leg in steel.paths(girder.elevation) if leg[0][0] < end + _ON_LINE]
        legs = [((min(x, end), bottom), (min(x, end), top)) for (x, bottom), (_, top) in legs]
        if not legs:
            return None
        part = BondedSteel(name, mesh, locator, legs, steel.area, law)
        # A stirrup on the line of symmetry belongs to both halves.
        part.points.volumes[halved & (part.positions[:, 0] > end - _ON_LINE)] /= 2
        return part
    path = list(steel.points) if isinstance(steel, Bar) else steel.force_profile().points_with_breaks().tolist()
    if halved and not (path := left_half(path, end)):
        return None
    kind = SlidingSteel if isinstance(steel, Tendon) and not steel.bonded else BondedSteel
    return kind(name, mesh, locator, [path], steel.area, law)


def _locked_strains(girder: Girder, elastic: Model, steel: Mapping[str, BondedSteel]) -> dict[str, Floats]:
    """The strain by which each steel differs from the concrete once the tendons are stressed and bonded.

    It comes from the linear analysis' stressing steps, so that both analyses start from the same prestress.
    """
    locked = {name: np.zeros(part.strain_shape) for name, part in steel.items()}
    for step in stressing_steps(girder):
        case = LoadCase(np.zeros_like(elastic.mesh.nodes), locked_stresses(girder, steel, step.tendons))
        (solution,) = Stage(elastic, active=(CONCRETE, *step.stiff)).solve([case])
        for name, part in steel.items():
            modulus = modulus_of(steel_by_key(girder)[name])
            locked[name] += solution.stresses[name] / modulus - part.strains(solution.displacements)
    return locked


def _yielding_steel(girder: Girder, elastic: Mapping[str, BondedSteel]) -> tuple[dict[str, Part], dict[str, Member]]:
    """The model's steel parts, of which all bonded steel is one, and where each member lies in them."""
    parts: dict[str, Part] = {}
    members, bonded, properties = {}, [], np.empty((0, 4))
    for name, part in elastic.items():
        steel, count = steel_by_key(girder)[name], len(part.distances)
        strength = steel.fpu if isinstance(steel, Tendon) else steel.fu
        own = (modulus_of(steel), yield_strength_of(steel), strength, _ultimate_strain(steel, girder))
        if isinstance(part, SlidingSteel):
            parts[name], home, first = copy(part), name, 0
            parts[name].law = SteelLaw(*own)
        else:
            home, first = _BONDED, len(properties)
            bonded.append(part)
            properties = np.vstack([properties, np.tile(own, (count, 1))])
        members[name] = Member(name.partition(".")[0], part, home, slice(first, first + count), own[1])
    if bonded:
        parts[_BONDED] = bundle(bonded, SteelLaw(*properties.T))
    return parts, members


def _ultimate_strain(steel: Steel, girder: Girder) -> float:
    """A crack stretches a stirrup in one element alone, so a finer mesh would break it sooner without this."""
    stretch = _GAUGE_LENGTH / girder.mesh.element_size if isinstance(steel, Stirrups) else 1.0
    return steel.ultimate_strain * max(1.0, stretch)
