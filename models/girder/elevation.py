"""The concrete in side view: prismatic segments in a row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from girderfem.models.arrays import Ints, Point
from girderfem.models.girder.outline import Outline
from girderfem.models.girder.section import Section, Zone

TOLERANCE = 1e-6


class Segment(NamedTuple):
    start: float
    end: float
    outline: Outline


@dataclass(frozen=True)
class Elevation:
    segments: tuple[Segment, ...]

    @classmethod
    def of(cls, length: float, section: Section, zones: Iterable[Zone]) -> Self:
        """The main section, except in the zones, which must not overlap."""
        segments, reached = [], 0.0
        for zone in sorted(zones, key=lambda zone: zone.start):
            if zone.start > reached + TOLERANCE:
                segments.append(Segment(reached, zone.start, section.geometry))
                reached = zone.start
            segments.append(Segment(reached, zone.end, zone.section.geometry))
            reached = zone.end
        if reached < length - TOLERANCE:
            segments.append(Segment(reached, length, section.geometry))
        return cls(tuple(segments))

    @property
    def length(self) -> float:
        return self.segments[-1].end

    @property
    def bottom(self) -> float:
        return min(segment.outline.bottom for segment in self.segments)

    @property
    def top(self) -> float:
        return max(segment.outline.top for segment in self.segments)

    @property
    def joints(self) -> list[float]:
        """Where one segment meets the next."""
        return [segment.end for segment in self.segments[:-1]]

    def segment_index(self, x: ArrayLike) -> Ints:
        return np.searchsorted(self.joints, np.asarray(x, dtype=float), side="right").astype(np.int64)

    def outlines_at(self, x: float) -> list[Outline]:
        """One outline, two at a joint, none off the girder."""
        return [s.outline for s in self.segments if s.start - TOLERANCE <= x <= s.end + TOLERANCE]

    def outline_at(self, x: float) -> Outline:
        """The section at x; at a joint, the smaller one."""
        return min(self.outlines_at(x), key=lambda outline: outline.area)

    def between(self, start: float, end: float) -> list[Segment]:
        """The segments, cut down to a stretch."""
        cut = (Segment(max(s.start, start), min(s.end, end), s.outline) for s in self.segments)
        return [segment for segment in cut if segment.end - segment.start > TOLERANCE]

    def contains(self, x: float, y: float) -> bool:
        return any(o.bottom - TOLERANCE <= y <= o.top + TOLERANCE for o in self.outlines_at(x))

    def first_exit(self, path: Sequence[Point]) -> Point | None:
        """Where a polyline first lies outside the concrete, or None if it never does."""
        if not self.contains(*path[0]):
            return path[0]
        faces = (
            [0.0, *self.joints, self.length],
            [y for segment in self.segments for y in (segment.outline.bottom, segment.outline.top)],
        )
        for start, end in pairwise(np.array(path)):
            step = end - start
            crossings = {(face - start[i]) / step[i] for i in (0, 1) if step[i] for face in faces[i]}
            for near, far in pairwise([0.0, *sorted(t for t in crossings if 0 < t < 1), 1.0]):
                if not self.contains(*(start + step * (near + far) / 2)):
                    x, y = start + step * near
                    return float(x), float(y)
        return None

    def reentrant_corners(self) -> list[Point]:
        """The inner corners where the depth changes."""
        corners = []
        for left, right in pairwise(self.segments):
            if left.outline.bottom != right.outline.bottom:
                corners.append((left.end, max(left.outline.bottom, right.outline.bottom)))
            if left.outline.top != right.outline.top:
                corners.append((left.end, min(left.outline.top, right.outline.top)))
        return corners
