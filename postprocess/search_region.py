"""The part of a span's web in which the highly stressed area is sought, with its stresses."""

from itertools import pairwise

import numpy as np

from girderfem.models.analytical.shear_spans import Stretch
from girderfem.models.arrays import Floats, Point
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.outline import Outline
from girderfem.postprocess.columns import columns
from girderfem.postprocess.highly_stressed_area import WebGrid
from girderfem.postprocess.solved_girder import SolvedGirder

# How far a kink or a corner dominates the stress, as a share of the depth.
LOCAL_REACH = 0.15
_COLUMNS_PER_DEPTH = 60
_ROWS = 129


def search_limits(girder: Girder, stretch: Stretch) -> Point | None:
    """From plate edge to plate edge. Towards a tip with no plate, it stops one depth short of anchorages."""
    start, end = stretch.clear
    supports = [support.x for support in girder.supports]
    for tendon in girder.tendons:
        left, right = tendon.points[0][0], tendon.points[-1][0]
        depths = [girder.elevation.outline_at(x).height for x in (left, right)]
        if stretch.left.kind == "zero shear" and start < min(supports) and left < depths[0]:
            start = max(start, left + depths[0])
        if stretch.right.kind == "zero shear" and end > max(supports) and right > girder.length - depths[1]:
            end = min(end, right - depths[1])
    return (start, end) if end - start > 1 else None


def web_grid(solved: SolvedGirder, limits: Point) -> WebGrid:
    girder = solved.girder

    def rows(outline: Outline) -> Floats:
        return np.linspace(outline.web[0] + girder.linear.inset, outline.web[1] - girder.linear.inset, _ROWS)

    x, y = columns(girder.elevation, *limits, _COLUMNS_PER_DEPTH, rows)
    grid = WebGrid(x, y, solved.stresses_on(x, y), girder.concrete)
    _bridge_kinks(girder, grid)
    _level_steps(girder, grid)
    return grid


def _bridge_kinks(girder: Girder, grid: WebGrid) -> None:
    """Replaces the stress around a tendon's kink by a straight line along x.

    The peak at a kink grows without limit as the mesh is refined, whereas a real tendon bends gradually.
    """
    near = np.zeros(grid.y.shape, dtype=bool)
    for x, y in (kink for tendon in girder.tendons for kink in tendon.kinks):
        radius = LOCAL_REACH * girder.elevation.outline_at(x).height
        near |= np.hypot(grid.x[:, None] - x, grid.y - y) < radius
    for row in np.flatnonzero(near.any(axis=0) & ~near.all(axis=0)):
        gap = near[:, row]
        for values in (component for part in grid.stresses for component in part[:, row].T):
            values[gap] = np.interp(grid.x[gap], grid.x[~gap], values[~gap])


def _level_steps(girder: Girder, grid: WebGrid) -> None:
    """Carries the stress of a thicker web unchanged up to the step where it meets a thinner one.

    The model strains the whole face of the step with the thin web. That makes a narrow peak, which would
    hide the thin web's own area.
    """
    for left, right in pairwise(girder.elevation.segments):
        if left.outline.web_width != right.outline.web_width:
            thick = max(left, right, key=lambda segment: segment.outline.web_width)
            distance = np.abs(grid.x - left.end)
            own = (thick.start < grid.x) & (grid.x < thick.end)
            near = own & (distance < LOCAL_REACH * thick.outline.height)
            if len(clear := np.flatnonzero(own & ~near)):
                for part in grid.stresses:
                    part[near] = part[clear[distance[clear].argmin()]]
