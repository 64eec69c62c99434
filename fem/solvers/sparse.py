"""CHOLMOD's supernodal Cholesky factorisation, as shipped in the cvxopt wheel."""

import cvxopt
import numpy as np
import scipy.sparse
from cvxopt import cholmod

from girderfem.fem.solvers.storage import NOT_POSITIVE_DEFINITE, Solve
from girderfem.models.arrays import Floats, Ints
from girderfem.models.errors import AnalysisError


class SparseStorage:
    name = "sparse"

    def __init__(self, size: int, cell_equations: Ints) -> None:
        cells, places = np.nonzero(cell_equations >= 0)
        entries = (np.ones(len(cells), dtype=bool), (cells, cell_equations[cells, places]))
        incidence = scipy.sparse.csr_array(entries, shape=(len(cell_equations), size))
        pattern = scipy.sparse.tril(incidence.T @ incidence, format="csc")
        pattern.sort_indices()
        self.column_starts: Ints = pattern.indptr.astype(np.int64)
        self.rows: Ints = pattern.indices.astype(np.int64)

    def factorise(self, values: Floats) -> Solve:
        size = len(self.column_starts) - 1
        columns = np.repeat(np.arange(size, dtype=np.int64), np.diff(self.column_starts))
        matrix = cvxopt.spmatrix(*(cvxopt.matrix(a) for a in (values, self.rows, columns)), (size, size))
        factor = cholmod.symbolic(matrix)
        try:
            cholmod.numeric(matrix, factor)
        except ArithmeticError:
            raise AnalysisError(NOT_POSITIVE_DEFINITE) from None

        def solve(loads: Floats) -> Floats:
            solutions = cvxopt.matrix(np.asfortranarray(loads.T))
            cholmod.solve(factor, solutions)
            return np.array(solutions).T

        return solve
