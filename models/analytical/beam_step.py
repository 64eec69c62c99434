"""One loading step of an Euler-Bernoulli beam on any number of supports, by the flexibility method."""

from collections.abc import Collection, Sequence

import numpy as np

from girderfem.models.analytical.beam_sections import Sections, SectionSource
from girderfem.models.analytical.statics import shear_and_moment, with_reactions
from girderfem.models.arrays import Floats
from girderfem.models.girder.actions import Spread

_LEAST_INTERVALS = 100


class BeamStep:
    """The redundants are the inner supports' reactions and the force changes of sliding tendons.

    `stressed` tendons are prestressed in this step, `stiff` steel is bonded, and `sliding` tendons are
    anchored at their ends only. `forces` holds the loads and all reactions.
    """

    def __init__(
        self,
        source: SectionSource,
        supports: Sequence[float],
        loads: Sequence[Spread] = (),
        *,
        stressed: Collection[str] = (),
        stiff: Collection[str] = (),
        sliding: Sequence[str] = (),
    ) -> None:
        self._source, self._stressed, self._stiff = source, stressed, stiff
        self._sliding_forces = np.zeros((len(source.runs), 1))
        left, *inner, right = sorted(supports)
        self.forces = with_reactions(loads, left, right)
        if inner or sliding:
            unit_reactions = [with_reactions([Spread(x, x, -1.0)], left, right) for x in inner]
            redundants = self._redundants(unit_reactions, sliding)
            held = [Spread(x, x, -reaction) for x, reaction in zip(inner, redundants, strict=False)]
            self.forces = with_reactions([*loads, *held], left, right)
            for name, force in zip(sliding, redundants[len(inner) :], strict=True):
                self._sliding_forces += force * source.among([name])
        by_place = {spread.start: -spread.force for spread in self.forces[len(loads) :]}
        self.reactions = np.array([by_place[x] for x in supports])

    def resolve(self, x: Floats, sections: Sections) -> tuple[Floats, Floats]:
        """N and M of the concrete about its centroid, and the horizontal force of each run of steel."""
        known = self._known_steel_forces(sections)
        forces = _left_to_carry(shear_and_moment(self.forces, x)[1], known, sections)
        strain, curvature = self._source.deformation(sections, self._stiff, forces)
        steel_strains = strain + curvature * (sections.centroid - sections.heights)
        bonded = self._source.steel_stiffness(sections, self._stiff) * steel_strains
        return forces + _left_to_carry(0.0, bonded, sections), known + bonded

    def _known_steel_forces(self, sections: Sections) -> Floats:
        return (self._source.among(self._stressed) * sections.prestress + self._sliding_forces) * sections.cosines

    def _redundants(self, unit_reactions: Sequence[Sequence[Spread]], sliding: Sequence[str]) -> Floats:
        source = self._source
        places = [x for spreads in (self.forces, *unit_reactions) for spread in spreads for x in spread[:2]]
        x, weights = _quadrature([*source.breaks, *places])
        sections = source.at(x)
        no_steel = np.zeros_like(sections.cosines)
        units = [_left_to_carry(shear_and_moment(unit, x)[1], no_steel, sections) for unit in unit_reactions]
        units += [_left_to_carry(0.0, source.among([name]) * sections.cosines, sections) for name in sliding]
        stiffness = {run.name: run.axial_stiffness for run in source.runs}
        stretching = [0.0] * len(unit_reactions) + [source.profiles[n].length / stiffness[n] for n in sliding]

        deformations = np.array([source.deformation(sections, self._stiff, unit) * weights for unit in units])
        flexibility = np.tensordot(deformations, np.array(units), axes=((1, 2), (1, 2))) + np.diag(stretching)
        released = _left_to_carry(shear_and_moment(self.forces, x)[1], self._known_steel_forces(sections), sections)
        return np.linalg.solve(flexibility, -np.tensordot(deformations, released)).astype(float)


def _left_to_carry(moment: Floats | float, steel_forces: Floats, sections: Sections) -> Floats:
    """N and M on the rest of the section, once the steel carries the given horizontal forces."""
    levers = sections.centroid - sections.heights
    return np.array([-steel_forces.sum(axis=0), moment - (steel_forces * levers).sum(axis=0)])


def _quadrature(breaks: Sequence[float]) -> tuple[Floats, Floats]:
    edges = np.union1d(breaks, np.linspace(min(breaks), max(breaks), _LEAST_INTERVALS + 1))
    points, weights = np.polynomial.legendre.leggauss(3)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + points)).ravel(), (halves * weights).ravel()
