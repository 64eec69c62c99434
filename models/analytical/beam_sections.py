"""What a plane section of the girder is made of, at any x."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from girderfem.models.arrays import Floats, Point
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.reinforcement import Stirrups
from girderfem.models.girder.stressing import modulus_of, steel_by_key
from girderfem.models.girder.tendon import Tendon


class Run(NamedTuple):
    """A stretch of a bar or tendon that every section crosses at most once."""

    name: str
    points: Floats
    axial_stiffness: float


class Sections(NamedTuple):
    """Concrete properties by section, and steel by run and section. `cosines` is 0 where a run is absent."""

    area: Floats
    centroid: Floats
    inertia: Floats
    heights: Floats
    cosines: Floats
    prestress: Floats


class SectionSource:
    def __init__(self, girder: Girder) -> None:
        self.elevation, self._modulus = girder.elevation, girder.concrete.Ec
        steel = steel_by_key(girder)
        self.runs = [
            Run(name, points, modulus_of(member) * member.area)
            for name, member in steel.items()
            if not isinstance(member, Stirrups)
            for points in _one_way_runs(member.points)
        ]
        self.profiles = {name: t.force_profile() for name, t in steel.items() if isinstance(t, Tendon)}

    @property
    def breaks(self) -> list[float]:
        """Every x at which something in the section jumps or kinks."""
        paths = [run.points for run in self.runs] + [p.points_with_breaks() for p in self.profiles.values()]
        return [0.0, *self.elevation.joints, self.elevation.length, *(x for path in paths for x in path[:, 0])]

    def at(self, x: Floats) -> Sections:
        outlines = [segment.outline for segment in self.elevation.segments]
        concrete = np.array([(o.area, o.centroid, o.inertia) for o in outlines])[self.elevation.segment_index(x)]
        heights, cosines, prestress = np.zeros((3, len(self.runs), len(x)))
        for index, (name, points, _) in enumerate(self.runs):
            along, up = np.diff(points, axis=0).T
            present = (points[0, 0] <= x) & (x <= points[-1, 0])
            heights[index] = np.interp(x, *points.T)
            cosines[index] = present * (along / np.hypot(along, up))[np.searchsorted(points[1:-1, 0], x)]
            if profile := self.profiles.get(name):
                prestress[index] = profile.at(profile.distance_at(x))
        area, centroid, inertia = concrete.T
        return Sections(area, centroid, inertia, heights, cosines, prestress)

    def among(self, names: Collection[str]) -> Floats:
        """A column with 1 for each run of the named steel, and 0 for the others."""
        return np.array([float(run.name in names) for run in self.runs]).reshape(-1, 1)

    def steel_stiffness(self, sections: Sections, stiff: Collection[str]) -> Floats:
        """Horizontal force per unit horizontal strain, by run and section."""
        axial = np.array([run.axial_stiffness for run in self.runs]).reshape(-1, 1)
        return self.among(stiff) * axial * sections.cosines**3

    def deformation(self, sections: Sections, stiff: Collection[str], forces: Floats) -> Floats:
        """Strain at the concrete's centroid and curvature, from N and M about that centroid."""
        steel, lever = self.steel_stiffness(sections, stiff), sections.centroid - sections.heights
        axial = self._modulus * sections.area + steel.sum(axis=0)
        mixed = (steel * lever).sum(axis=0)
        bending = self._modulus * sections.inertia + (steel * lever**2).sum(axis=0)
        normal, moment = forces
        strains = np.array([bending * normal - mixed * moment, axial * moment - mixed * normal])
        return strains / (axial * bending - mixed**2)


def _one_way_runs(points: Sequence[Point]) -> Iterator[Floats]:
    for direction, group in groupby(pairwise(points), key=lambda piece: np.sign(piece[1][0] - piece[0][0])):
        pieces = list(group)
        if direction:
            yield np.array([pieces[0][0], *(end for _, end in pieces)])[:: int(direction)]
