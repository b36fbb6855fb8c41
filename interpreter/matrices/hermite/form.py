"""This module picks the method for the Hermite form of the rows."""

from functools import cached_property

from ...answers import Answer
from ...rings import ZZ
from ..core import echelon, fields
from ..core.chance import Chance
from ..core.lattice_reduction import lll, shortened_modulo
from ..core.matrix import Matrix, has_flint_matrices
from ..core.vectors import Vector, from_dense
from ..smith import schoolbook
from ..smith.form import TEXTBOOK_SIZE
from . import integers

# From this size on, a dense matrix is faster through FLINT and BLAS than by inserting rows.
_DENSE_SIZE = 30


def is_large_and_dense(matrix: Matrix) -> bool:
    return min(matrix.shape) >= _DENSE_SIZE and has_flint_matrices(matrix.ring) and matrix.density > 0.1


def hermite_rows(matrix: Matrix) -> list[Vector]:
    """Give the non-zero rows of the Hermite form, over a domain."""
    if not is_large_and_dense(matrix):
        return echelon.Echelon(matrix.ring).extend(matrix.sparse_rows)
    if matrix.ring is ZZ:
        return integers.hermite_rows(matrix, Chance())
    return [from_dense(row) for row in fields.reduced_echelon(matrix)[0]]


def hermite_with_transform(matrix: Matrix) -> tuple[Matrix, Matrix]:
    ring, (nrows, ncols) = matrix.ring, matrix.shape
    if not ring.is_domain:
        reduction = schoolbook.reduce(matrix, schoolbook.hermite_moves)
        return reduction.D, reduction.P
    if not is_large_and_dense(matrix):
        return echelon.with_transform(matrix)
    if ring is ZZ:
        return integers.hermite_with_transform(matrix, Chance())
    rows = fields.reduced_echelon(matrix.beside(Matrix.identity(ring, nrows)))[0]
    return Matrix(ring, [row[:ncols] for row in rows]), Matrix(ring, [row[ncols:] for row in rows])


class HermiteForm(Answer):
    """The form H and the transform P satisfy P * A = H."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    @cached_property
    def H(self) -> Matrix:
        matrix = self.matrix
        if not matrix.ring.is_domain or "_with_transform" in vars(self):
            return self._with_transform[0]
        rows = hermite_rows(matrix)
        return Matrix.sparse(matrix.ring, rows + [{} for _ in range(matrix.nrows - len(rows))], matrix.ncols)

    @cached_property
    def _with_transform(self) -> tuple[Matrix, Matrix]:
        return hermite_with_transform(self.matrix)

    @cached_property
    def P(self) -> Matrix:
        form, transform = self._with_transform
        if form.ring is not ZZ or form.nrows > TEXTBOOK_SIZE:
            return transform
        rank = sum(map(bool, form.sparse_rows))
        kernel = lll(transform.rows[rank:])
        return Matrix(ZZ, shortened_modulo(transform.rows[:rank], kernel) + kernel)
