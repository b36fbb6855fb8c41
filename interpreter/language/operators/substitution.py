"""A polynomial at a scalar, a matrix or a map."""

from __future__ import annotations

from ...algebra import maps
from ...algebra.maps import Map
from ...matrices.frobenius import krylov
from ...rings import PolynomialRing, Ring, Scalar
from ...rings.rational_functions import RationalFunctions
from ...rings.scalar import is_scalar
from ..meeting.matrices import as_matrix, meet_matrices
from ..meeting.scalars import as_polynomial
from ..values.kinds import scalars, wrong_kind
from ..values.literals import settled_like
from ..values.reading import is_map, is_matrix
from ..values.types import Value
from . import arithmetic


def is_polynomial(value: Value) -> bool:
    """Or a quotient of two."""
    return isinstance(value, Scalar) and isinstance(value.ring, PolynomialRing | RationalFunctions)


def polynomial_at(value: Value, point: Value, current: Ring) -> Value:
    if isinstance(value, Scalar) and isinstance(value.ring, RationalFunctions):
        parts = (Scalar(value.ring.polynomials, part) for part in (value.value.numerator, value.value.denominator))
        top, bottom = (polynomial_at(part, point, current) for part in parts)
        if not is_scalar(point):
            return arithmetic.multiply(top, arithmetic.power(bottom, -1, current), current)
        return arithmetic.divide(top, bottom, current)
    ring, element = as_polynomial(value, current)
    coefficients = scalars(ring.base, ring.coefficients(element))
    if is_matrix(point):
        given = as_matrix(point, current)
        given.require_square("evaluate")
        row, matrix = meet_matrices(as_matrix([coefficients], ring.base), given.constants() or given)
        return settled_like(krylov.evaluate(row.rows[0], matrix), given)
    if not is_scalar(point) and not isinstance(point, Map):
        raise wrong_kind("a scalar, a matrix or a map", point, "matrix(f) is its matrix" if is_map(point) else None)
    one: Value = maps.identity(point.source) if isinstance(point, Map) else 1
    result = arithmetic.multiply(0, one, current)
    for coefficient in reversed(coefficients):
        term = arithmetic.multiply(coefficient, one, current)
        result = arithmetic.add("+", arithmetic.multiply(result, point, current), term, current)
    return result
