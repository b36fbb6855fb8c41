"""Linear algebra over a field is FLINT's where it has the field, and Gauss-Jordan elimination elsewhere."""

from ...rings import Element
from .matrix import Matrix, has_flint_matrices
from .vectors import Vector


def reduced_echelon(matrix: Matrix) -> tuple[list[list[Element]], list[int]]:
    """Give the non-zero rows of the reduced row echelon form, and the column of each pivot."""
    field = matrix.ring
    if has_flint_matrices(field) and matrix.nrows and matrix.ncols:
        reduced, rank = matrix.to_flint().rref()
        rows = reduced.tolist()[:rank]
        return rows, [next(j for j, entry in enumerate(row) if entry) for row in rows]
    rows, pivots = list(matrix.rows), list[int]()
    for j in range(matrix.ncols):
        top = len(pivots)
        found = next((i for i in range(top, len(rows)) if rows[i][j]), None)
        if found is not None:
            scale = field.inverse(rows[found][j])
            pivot_row, rows[found] = [scale * entry for entry in rows[found]], rows[top]
            rows = [[a - row[j] * b for a, b in zip(row, pivot_row, strict=True)] if row[j] else row for row in rows]
            rows[top] = pivot_row
            pivots.append(j)
    return rows[: len(pivots)], pivots


def rank(matrix: Matrix) -> int:
    if has_flint_matrices(matrix.ring):
        return int(matrix.to_flint().rank())
    return len(reduced_echelon(matrix)[1])


def nullspace(matrix: Matrix) -> list[Vector]:
    """Give a basis of the columns v with Av = 0. Each ends in a 1, where the others have 0."""
    rows, pivots = reduced_echelon(matrix)
    free = sorted(set(range(matrix.ncols)) - set(pivots))
    return [{**{p: -row[j] for row, p in zip(rows, pivots, strict=True) if row[j]}, j: matrix.ring.one} for j in free]


def inverse(matrix: Matrix) -> Matrix | None:
    size = matrix.nrows
    if has_flint_matrices(matrix.ring):
        try:
            return Matrix.from_flint(matrix.ring, matrix.to_flint().inv())
        except ZeroDivisionError:
            return None
    rows, pivots = reduced_echelon(matrix.beside(Matrix.identity(matrix.ring, size)))
    return Matrix(matrix.ring, [row[size:] for row in rows]) if pivots == list(range(size)) else None


def determinant(matrix: Matrix) -> Element:
    """This uses Bareiss's fraction-free elimination, so it serves every domain."""
    ring = matrix.ring
    if has_flint_matrices(ring):
        value = matrix.to_flint().det()
        return value if ring.is_field else int(value)
    rows, previous, sign = list(matrix.rows), ring.one, ring.one
    while rows:
        found = next((i for i, row in enumerate(rows) if row[0]), None)
        if found is None:
            return ring.zero
        sign = -sign if found % 2 else sign
        pivot, *top = rows.pop(found)
        rows = [
            [ring.quotient(pivot * a - row[0] * b, previous) for a, b in zip(row[1:], top, strict=True)] for row in rows
        ]
        previous = pivot
    return sign * previous
