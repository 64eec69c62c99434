"""LAPACK's banded Cholesky factorisation."""

from functools import cache

import numpy as np
from scipy.linalg.lapack import dpbtrf
from threadpoolctl import ThreadpoolController

from girderfem.fem.solvers.storage import NOT_POSITIVE_DEFINITE, Solve
from girderfem.mesh.jit import kernel
from girderfem.models.arrays import Floats
from girderfem.models.errors import AnalysisError

_thread_pools = cache(ThreadpoolController)


class BandStorage:
    name = "banded"

    def __init__(self, size: int, half_band: int) -> None:
        self._shape = (size, half_band + 1)
        self.column_starts = np.arange(size + 1, dtype=np.int64) * (half_band + 1)
        self.rows = np.empty(0, dtype=np.int64)

    def factorise(self, values: Floats) -> Solve:
        # On blocks this small, more BLAS threads only wait for each other.
        with _thread_pools().limit(limits=1, user_api="blas"):
            factor, failed = dpbtrf(values.reshape(self._shape).T, lower=1, overwrite_ab=1)
        if failed:
            raise AnalysisError(NOT_POSITIVE_DEFINITE)

        def solve(loads: Floats) -> Floats:
            solutions = np.array(loads, dtype=float, order="C")
            _substitute(factor.T, solutions)
            return solutions

        return solve


@kernel
def _substitute(columns: Floats, vectors: Floats) -> None:
    """Forward and back substitution. LAPACK's reads the whole factor once per vector; this, once for all."""
    size, band = columns.shape
    for j in range(size):
        below = columns[j, 1 : min(band, size - j)]
        for case in range(len(vectors)):
            value = vectors[case, j] / columns[j, 0]
            vectors[case, j] = value
            if value != 0:
                later = vectors[case, j + 1 :]
                for i in range(len(below)):
                    later[i] -= below[i] * value
    for j in range(size - 1, -1, -1):
        below = columns[j, 1 : min(band, size - j)]
        for case in range(len(vectors)):
            later, total = vectors[case, j + 1 :], 0.0
            for i in range(len(below)):
                total += below[i] * later[i]
            vectors[case, j] = (vectors[case, j] - total) / columns[j, 0]
