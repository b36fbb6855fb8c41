"""A polynomial is evaluated at a scalar, a matrix or a map."""

from __future__ import annotations

from collections.abc import Callable

from ...algebra.modules import maps
from ...algebra.modules.maps import Map
from ...diagnostics.errors import InvalidValue, TwoReadings
from ...matrices.core.matrix import Matrix
from ...matrices.frobenius import krylov
from ...rings import PolynomialRing, Ring, Scalar, maps_into
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.polynomials.laurent import LaurentRing
from ...rings.polynomials.parameters import ParameterPolynomialRing
from ...rings.scalar import is_scalar, unwrap
from ..coercion.matrices import as_matrix, coerce_matrices
from ..coercion.scalars import as_polynomial
from ..values.casts import is_map, is_matrix
from ..values.kinds import wrong_kind
from ..values.literals import fix_ring_like
from ..values.showing import shown
from ..values.types import Value, scalars
from .arithmetic import multiply, operate


def is_polynomial(value: Value) -> bool:
    """Tell whether the value is a polynomial, or a quotient of two."""
    return isinstance(value, Scalar) and isinstance(value.ring, PolynomialRing | RationalFunctions | LaurentRing)


def polynomial_at(value: Value, point: Value, current: Ring) -> Value:
    if isinstance(value, Scalar) and isinstance(value.ring, LaurentRing):
        value = Scalar(value.ring.fractions(), value.value)
    if isinstance(value, Scalar) and isinstance(value.ring, RationalFunctions):
        parts = (Scalar(value.ring.polynomials, part) for part in (value.value.numerator, value.value.denominator))
        top, bottom = (polynomial_at(part, point, current) for part in parts)
        if not is_scalar(point):
            return multiply(top, operate("^", bottom, -1, current), current)
        return operate("/", top, bottom, current)
    ring, element = as_polynomial(value, current)
    coefficients = scalars(ring.base, ring.coefficients(element))
    if is_matrix(point):
        given = as_matrix(point, current)
        given.require_square("evaluate")
        matrix = given.constants() or given
        field = matrix.ring if maps_into(ring.base, matrix.ring) else ring.base
        row, matrix = coerce_matrices(as_matrix([coefficients], field), matrix)
        return fix_ring_like(krylov.evaluate(row.rows[0], matrix), given)
    if not is_scalar(point) and not isinstance(point, Map):
        raise wrong_kind("a scalar, a matrix or a map", point, "matrix(f) is its matrix" if is_map(point) else None)
    one: Value = maps.identity(point.source) if isinstance(point, Map) else 1
    result = multiply(0, one, current)
    for coefficient in reversed(coefficients):
        term = multiply(coefficient, one, current)
        result = operate("+", multiply(result, point, current), term, current)
    return result


def _entrywise(matrix: Matrix, change: Callable[[Value], Value], current: Ring) -> Matrix:
    if not min(matrix.shape):
        return matrix
    return as_matrix([list(map(change, scalars(matrix.ring, row))) for row in matrix.rows], current)


def entries_at(matrix: Matrix, point: Value, current: Ring) -> Matrix:
    if not is_scalar(point):
        raise wrong_kind("a scalar to put into each entry", point, "a polynomial at a matrix is evaluate(p, A)")
    if isinstance(matrix.ring, ParameterPolynomialRing) and matrix.constants() is not None:
        raise TwoReadings(
            f"this has two readings: a value for {matrix.ring.variable}, or for the parameter",
            f"write evaluate(A, {matrix.ring.base.polynomials.variable}, {shown(point)}) for the parameter",
        )
    return _entrywise(matrix, lambda entry: polynomial_at(entry, point, current), current)


def with_variable_set(value: Value, variable: Value, point: Value, current: Ring) -> Value:
    """Put a value for the variable or the parameter of a scalar or a matrix."""
    if is_matrix(value):
        matrix = as_matrix(value, current)
        return _entrywise(matrix, lambda entry: with_variable_set(entry, variable, point, current), current)
    if not is_scalar(value):
        raise wrong_kind("a polynomial or a matrix", value)
    known = variable.ring.variables if isinstance(variable, Scalar) and is_polynomial(variable) else {}
    name = next((name for name, each in known.items() if each == unwrap(variable)[1]), None)
    if name is None:
        raise wrong_kind("a variable or a parameter", variable, "it is evaluate(p, a, 2), to put 2 for a")
    ring, element = unwrap(value)
    if name not in ring.variables:
        return value
    if isinstance(ring, ParameterPolynomialRing) and name != ring.variable:
        result: Value = 0
        for c in reversed(scalars(ring.base, ring.coefficients(element))):
            shifted = multiply(result, Scalar(ring, ring.generator), current)
            result = operate("+", shifted, polynomial_at(c, point, ring.base), current)
        return result
    inner = ring.polynomials if isinstance(ring, RationalFunctions) else ring
    if not isinstance(inner, PolynomialRing) or name != inner.variable:
        raise InvalidValue(f"{name} cannot be given a value in an element of {ring}")
    return polynomial_at(value, point, ring)
