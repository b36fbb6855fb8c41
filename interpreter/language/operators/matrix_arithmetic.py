"""Arithmetic on matrices and plain vectors is in the current ring, or in its fractions when an entry has one."""

from __future__ import annotations

from collections.abc import Sequence

from ...diagnostics.errors import NotInvertible, WrongShape
from ...matrices import linear
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Ring
from ...rings.algebraic.real_and_complex import ComplexNumbers
from ...rings.base import by_squaring
from ...rings.conversion import field_of_constants
from ...rings.localisation import Localisation
from ...rings.scalar import wrap
from ...rings.sizes import check_entries
from ..coercion.matrices import as_column, as_matrix, coerce_matrices, vector_like
from ..values.casts import as_int, is_matrix
from ..values.literals import BasisLiteral, FixedRingMatrix, VectorLiteral, fix_ring_like, opened
from ..values.showing import shown
from ..values.types import Value


def _result(matrix: Matrix, *operands: Matrix) -> Matrix:
    check_entries(matrix.ring, [entry for row in matrix.sparse_rows for entry in row.values()])
    return fix_ring_like(matrix, *operands)


def _vector(column: Matrix) -> Value:
    return vector_like(column.sparse_columns[0], column)


def _ring_for_vectors(operands: Sequence[Value], current: Ring) -> Ring:
    """Vectors of plain integers are added and scaled as integers, so that they can still serve as labels."""
    are_plain = all(type(each) is int or (isinstance(each, VectorLiteral) and each.ring is ZZ) for each in operands)
    return ZZ if are_plain else current


def add(symbol: str, left: Value, right: Value, current: Ring) -> Value:
    """Add or subtract two matrices, or two vectors."""
    current = _ring_for_vectors([left, right], current)
    operands = as_column(left, current), as_column(right, current)
    a, b = coerce_matrices(*operands)
    if a.shape != b.shape:
        sizes = (
            f"a {a.shape_text} matrix and a {b.shape_text} matrix"
            if is_matrix(left)
            else f"vectors of lengths {a.nrows} and {b.nrows}"
        )
        raise WrongShape(f"{sizes} cannot be {'added' if symbol == '+' else 'subtracted'}", "they need the same shape")
    total = _result(a + b if symbol == "+" else a - b, *operands)
    return total if is_matrix(left) else _vector(total)


def scale(scalar: Value, value: Value, current: Ring) -> Value:
    if isinstance(value, BasisLiteral):
        return opened(scale(scalar, value.sized(value.least_size), current))
    current = _ring_for_vectors([scalar, value], current)
    matrix = as_column(value, current)
    factor = as_matrix([[scalar]], matrix.ring if isinstance(matrix, FixedRingMatrix) else current)
    factor, converted = coerce_matrices(factor, matrix)
    product = _result(converted.scaled(factor.entry(0, 0)), matrix)
    return product if is_matrix(value) else _vector(product)


def multiply(left: Value, right: Value, current: Ring) -> Value:
    """Multiply a matrix by a matrix, a matrix by a column vector, or a row vector by a matrix."""
    first, second = as_column(left, current), as_column(right, current)
    a, b = coerce_matrices(first if is_matrix(left) else first.transpose(), second)
    if a.ncols != b.nrows:
        names = [
            f"a {m.shape_text} matrix" if is_matrix(v) else f"a vector of length {m.nrows}"
            for v, m in ((left, first), (right, second))
        ]
        raise WrongShape(
            f"{names[0]} cannot be multiplied by {names[1]}",
            "the columns of the first must be as many as the rows of the second",
        )
    product = _result(a * b if is_matrix(left) else (a * b).transpose(), first, second)
    return product if is_matrix(left) and is_matrix(right) else _vector(product)


def inverse(matrix: Matrix) -> Matrix:
    result = linear.inverse(matrix)
    if result is not None:
        return _result(result, matrix)
    ring, determinant = matrix.ring, linear.determinant(matrix)
    if not determinant:
        raise NotInvertible("this matrix is not invertible: its determinant is 0")
    constants = field_of_constants(ring.inner if isinstance(ring, Localisation) else ring)
    can_be_named = constants == ring or (not constants.variables and not isinstance(constants, ComplexNumbers))
    field = ring.fractions().name if ring.is_domain and can_be_named else None
    raise NotInvertible(
        f"this matrix is not invertible over {ring}: its determinant, {shown(wrap(ring, determinant))}, is not a unit",
        f"for an inverse with fractions, write inverse(A) over {field}" if field else None,
    )


def power(value: Value, exponent: Value, current: Ring) -> Matrix:
    matrix, count = as_matrix(value, current), as_int(exponent)
    matrix.require_square("a power")
    base = inverse(matrix) if count < 0 else matrix
    identity = Matrix.identity(matrix.ring, matrix.nrows)
    return by_squaring(identity, base, abs(count), lambda power: _result(power, matrix))
