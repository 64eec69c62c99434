"""The mesh for smeared cracks: as even and square as the girder allows, with level steel on its lines."""

from collections.abc import Sequence

import numpy as np

from girderfem.mesh.girder_mesh import distinct, filled_grid, graded_axis, mesh_on
from girderfem.mesh.grid import Axis
from girderfem.mesh.mesh import Mesh
from girderfem.models.girder.girder import Girder
from girderfem.models.girder.stressing import bars_and_tendons

# A line that is only wanted is dropped within this share of an element from another.
_NARROWEST = 0.35


def mesh_for_cracks(girder: Girder, end: float) -> Mesh:
    """From x = 0 to `end`. Sides come as near to the element size as they can, on either side of it."""
    elevation, settings = girder.elevation, girder.mesh
    plates = [support.extent for support in girder.supports]
    plates += [load.spread[:2] for load in girder.loads if load.is_point]
    line_ends = [x for load in girder.loads if not load.is_point for x in load.spread[:2]]
    along = [0.0, end, *(x for x in elevation.joints if x < end)]
    wanted_along = [x for x in (*(x for plate in plates for x in plate), *line_ends) if x < end]

    up = [elevation.bottom, elevation.top, *(y for segment in elevation.segments for y in segment.outline.kinks)]
    level = [steel for steel in bars_and_tendons(girder) if len({y for _, y in steel.points}) == 1]
    wanted_up = [steel.points[0][1] for steel in sorted(level, key=lambda steel: -steel.area)]

    x, y = _axis(along, wanted_along, settings.element_size), _axis(up, wanted_up, settings.element_size)
    if settings.plate_element_size:
        faces = [(face, face) for face in (elevation.bottom, elevation.top)]
        x, y = graded_axis(x.lines.tolist(), plates, settings), graded_axis(y.lines.tolist(), faces, settings)
    return mesh_on(filled_grid(x, y, girder), girder)


def _axis(required: Sequence[float], wanted: Sequence[float], size: float) -> Axis:
    lines = distinct(required)
    for place in wanted:
        if np.abs(lines - place).min() > _NARROWEST * size:
            lines = np.sort(np.append(lines, place))
    return Axis(lines, np.maximum(np.floor(np.diff(lines) / size + 0.5 + 1e-6), 1).astype(np.int64))
