"""Polynomial matrices are handled by linear algebra over the field.

Lower the row degrees until the leading coefficients are independent (Mulders and Storjohann 2003). The cokernel of such
a square matrix is a vector space with an obvious basis, on which x acts as a block companion matrix.
"""

from ... import progress
from ...rings import ZZ, Element, PolynomialRing
from ..core import fields
from ..core.chance import Chance
from ..core.matrix import Matrix, check_dense
from ..core.operations import Rows
from ..core.vectors import Vector
from ..frobenius import krylov
from . import alternating


def diagonal(matrix: Matrix, ring: PolynomialRing, chance: Chance) -> list[Element]:
    # Lowering the degrees of a long matrix all the way makes rational coefficients explode.
    if matrix.nrows != matrix.ncols and (found := _modulo_minors(matrix, ring, chance)):
        return found
    rows = _row_reduced(matrix.rows, ring)
    if len(rows) < matrix.ncols:
        rows = _row_reduced([list(column) for column in zip(*rows, strict=True)], ring)
    factors = krylov.invariant_factors(_operator(rows, ring), ring)
    return [ring.one] * (len(rows) - len(factors)) + factors


def _modulo_minors(matrix: Matrix, ring: PolynomialRing, chance: Chance) -> list[Element] | None:
    """At full rank, the diagonal divides the determinant of any square made of the lines.

    Give None if that is no help.
    """
    wide = matrix if matrix.nrows < matrix.ncols else matrix.transpose()
    size, modulus = wide.nrows, ring.zero
    for _ in range(2):
        mixing = Matrix(ZZ, [chance.integers(size, 2) for _ in range(wide.ncols)], size).over(ring)
        modulus = ring.gcd(modulus, determinant(wide * mixing, ring))
        if not modulus:
            return None
    if ring.size(modulus) > size:
        return None
    reduced = Matrix(ring, [[entry % modulus for entry in row] for row in wide.rows], wide.ncols)
    return alternating.diagonal(Matrix.identity(ring, size).scaled(modulus).beside(reduced).transpose())


def determinant(matrix: Matrix, ring: PolynomialRing) -> Element:
    rows = _row_reduced(matrix.rows, ring)
    if len(rows) < matrix.nrows:
        return ring.zero
    leading = ring.constant(fields.determinant(_leading_coefficients(rows, ring)))
    return leading * krylov.characteristic_polynomial(_operator(rows, ring), ring)


def _degree(row: list[Element]) -> int:
    return int(max(entry.degree() for entry in row))


def _leading_coefficients(rows: Rows, ring: PolynomialRing) -> Matrix:
    tops = [(row, _degree(row)) for row in rows]
    return Matrix(
        ring.base, [[e.leading_coefficient() if e.degree() == d else ring.base.zero for e in row] for row, d in tops]
    )


def _row_reduced(rows: Rows, ring: PolynomialRing) -> Rows:
    """Give the non-zero rows after operations of determinant 1."""
    while True:
        rows = [row for row in rows if any(row)]
        degrees = [_degree(row) for row in rows]
        progress.report(f"lowering degrees, now {sum(degrees):,} in all")
        order = sorted(range(len(rows)), key=degrees.__getitem__)
        dependencies = fields.nullspace(_leading_coefficients([rows[i] for i in order], ring).transpose())
        if not dependencies:
            return rows
        for dependency in dependencies:
            target = order[max(dependency)]
            for k, c in dependency.items():
                if (source := order[k]) != target:
                    multiple = ring.from_coefficients([ring.base.zero] * (degrees[target] - degrees[source]) + [c])
                    rows[target] = [a + multiple * b for a, b in zip(rows[target], rows[source], strict=True)]


def _operator(rows: Rows, ring: PolynomialRing) -> Matrix:
    """Give the action of x on the cokernel of a reduced square matrix.

    The basis is x^k e_i, for k below the degree of row i.
    """
    field, degrees = ring.base, [_degree(row) for row in rows]
    size = sum(degrees)
    check_dense(size, size)
    lower: Rows = []
    for row, degree in zip(rows, degrees, strict=True):
        padded = [(ring.coefficients(entry) + [field.zero] * degree)[:degree] for entry in row]
        lower += [list(line) for line in zip(*padded, strict=True)]
    inverse = fields.inverse(_leading_coefficients(rows, ring))
    assert inverse is not None
    feedback = (Matrix(field, lower, len(rows)) * inverse.scaled(-field.one)).sparse_columns
    columns: list[Vector] = []
    for degree, last in zip(degrees, feedback, strict=True):
        if degree:
            columns += [*({len(columns) + k: field.one} for k in range(1, degree)), last]
    return Matrix.from_columns(field, columns, size)
