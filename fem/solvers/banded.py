"""Banded Cholesky factorisation that skips the zeros outside the matrix's envelope.

On a girder's mesh this takes about half the time of LAPACK's dpbtrf, which works on the whole band.
"""

import math

import numpy as np

from girderfem.fem.solvers.storage import NOT_POSITIVE_DEFINITE, Solve
from girderfem.fem.solvers.tile_update import TILE_COLUMNS, TILE_ROWS, update_tile
from girderfem.mesh.jit import kernel
from girderfem.models.arrays import Floats, Ints
from girderfem.models.errors import AnalysisError

# Zeros below each column, so that a tile which overhangs the band needs no bounds.
_PADDING = TILE_ROWS + TILE_COLUMNS


class BandStorage:
    """`first_columns` gives the leftmost entry of each row."""

    name = "banded"

    def __init__(self, first_columns: Ints) -> None:
        self._size = len(first_columns)
        padded = math.ceil(self._size / TILE_COLUMNS) * TILE_COLUMNS
        self._first_columns = np.concatenate([first_columns, np.arange(self._size, padded + TILE_ROWS)])
        earliest_from_here = np.minimum.accumulate(self._first_columns[::-1])[::-1]
        self._row_ends = np.searchsorted(earliest_from_here, np.arange(padded), side="right")
        self._height = int((np.arange(self._size) - first_columns).max()) + 1 + _PADDING
        self.column_starts = np.arange(padded + 1, dtype=np.int64) * self._height
        self.rows = np.empty(0, dtype=np.int64)

    def factorise(self, values: Floats) -> Solve:
        columns = values.reshape(-1, self._height)
        columns[self._size :, 0] = 1
        if not _factorise(values, self._height, self._first_columns, self._row_ends):
            raise AnalysisError(NOT_POSITIVE_DEFINITE)

        def solve(loads: Floats) -> Floats:
            solutions = np.array(loads, dtype=float, order="C")
            _substitute(columns, self._row_ends, solutions)
            return solutions

        return solve


@kernel
def _factorise(values: Floats, height: int, first_columns: Ints, row_ends: Ints) -> bool:
    """Left-looking, one panel of columns at a time. False if a pivot is not positive."""
    stride = height - 1
    for panel in range(0, len(row_ends), TILE_COLUMNS):
        panel_first = panel
        for row in range(panel, panel + TILE_COLUMNS):
            panel_first = min(panel_first, first_columns[row])
        for tile in range(panel, row_ends[panel + TILE_COLUMNS - 1], TILE_ROWS):
            tile_first = panel
            for row in range(tile, tile + TILE_ROWS):
                tile_first = min(tile_first, first_columns[row])
            update_tile(values, stride, tile, panel, max(tile_first, panel_first))

        for column in range(panel, panel + TILE_COLUMNS):
            # The tile on the diagonal wrote above it, which is the padding of the column before.
            for row in range(panel, column):
                values[row + column * stride] = 0.0
            own = values[column * height : column * stride + row_ends[column]]
            for earlier in range(panel, column):
                other = values[earlier * stride + column :]
                factor = other[0]
                for i in range(len(own)):
                    own[i] -= factor * other[i]
            if not own[0] > 0:
                return False
            scale = 1 / math.sqrt(own[0])
            for i in range(len(own)):
                own[i] *= scale
    return True


@kernel
def _substitute(columns: Floats, row_ends: Ints, vectors: Floats) -> None:
    """Forward and back substitution, reading the factor once each way for all the vectors."""
    size = vectors.shape[1]
    for j in range(size):
        below = columns[j, 1 : row_ends[j] - j]
        for case in range(len(vectors)):
            value = vectors[case, j] / columns[j, 0]
            vectors[case, j] = value
            if value != 0:
                later = vectors[case, j + 1 :]
                for i in range(len(below)):
                    later[i] -= below[i] * value
    for j in range(size - 1, -1, -1):
        below = columns[j, 1 : row_ends[j] - j]
        for case in range(len(vectors)):
            later, total = vectors[case, j + 1 :], 0.0
            for i in range(len(below)):
                total += below[i] * later[i]
            vectors[case, j] = (vectors[case, j] - total) / columns[j, 0]
