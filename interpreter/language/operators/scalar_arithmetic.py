"""Arithmetic on scalars keeps within the limits on size. Integers and fractions stay plain under every ring."""

from __future__ import annotations

import operator
from collections.abc import Callable

from flint import fmpq

from ... import limits
from ...diagnostics.errors import InvalidValue, NotInvertible, WrongRing
from ...rings import QQ, ZZ, Element, Ring, Scalar, convert
from ...rings.base import by_squaring
from ...rings.scalar import FixedRingScalar, Numeral, unwrap, wrap
from ...rings.sizes import check_power, check_room, checked
from ..coercion.scalars import coerce_scalars
from ..values.casts import as_int
from ..values.current_ring import to_current_ring
from ..values.showing import shown
from ..values.types import Value

_RING_OPERATIONS: dict[str, Callable[[Element, Element], Element]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
}


def _result(ring: Ring, value: Element, *operands: Value) -> Value:
    result: Value = wrap(ring, value)
    if type(result) is Scalar and FixedRingScalar in map(type, operands):
        return FixedRingScalar(ring, value)
    return result


def combine(symbol: str, a: Value, b: Value, current: Ring) -> Value:
    """Give a + b, a - b or a * b."""
    if type(a) is type(b) is int and a.bit_length() + b.bit_length() < 64:
        return wrap(ZZ, _RING_OPERATIONS[symbol](a, b))
    ring, x, y = coerce_scalars(a, b, current)
    result = _RING_OPERATIONS[symbol](x, y)
    return _result(ring, checked(ring, result) if symbol == "*" or ring is QQ else result, a, b)


def divide(a: Value, b: Value, current: Ring) -> Value:
    ring, x, y = coerce_scalars(a, b, current)
    if not y:
        raise NotInvertible(
            "division by zero" + (f": {shown(b, current)} is 0 in {ring}" if ring.characteristic else "")
        )
    if ring in (ZZ, QQ):
        exact = checked(QQ, fmpq(x) / y)
        if current.characteristic and exact.q != 1:
            return Numeral(current, convert(exact, QQ, current), exact)
        return _result(QQ, exact)
    if not ring.is_domain and not ring.is_unit(y):
        raise NotInvertible(f"{shown(b, current)} has no inverse in {ring}, so there is no dividing by it")
    if (quotient := ring.divide(x, y)) is not None:
        return _result(ring, checked(ring, quotient), a, b)
    field = ring.fractions()
    return wrap(field, checked(field, convert(x, ring, field) / convert(y, ring, field)))


def euclidean_division(symbol: str, a: Value, b: Value, current: Ring) -> Value:
    """Give a // b or a % b. Over Z the remainder is never negative."""
    ring, x, y = coerce_scalars(a, b, current)
    if not y:
        raise NotInvertible("division by zero")
    if ring is QQ:
        raise InvalidValue(
            f"{symbol} needs whole numbers or polynomials, not fractions", "floor(q) rounds a fraction down"
        )
    if not ring.is_euclidean:
        raise WrongRing(f"{ring} has no division with remainder", "use gcd and xgcd, or compute in the module R/(b)")
    quotient, remainder = ring.divmod(x, y)
    return _result(ring, remainder if symbol == "%" else quotient, a, b)


def power(base: Value, exponent: Value, current: Ring) -> Value:
    if type(exponent) is fmpq:
        raise InvalidValue(f"an exponent must be a whole number, and this is {exponent}", "sqrt(q) is a square root")
    if (count := as_int(exponent)) < 0:
        base, count = divide(1, base, current), -count
    ring, value = unwrap(to_current_ring(base, current))
    if ring is ZZ:
        limits.check_bits((abs(value).bit_length() - 1) * count)
        return wrap(ZZ, checked(ZZ, ZZ.power(value, count)))
    check_power(ring, value, count)

    def multiply(a: Element, b: Element) -> Element:
        check_room(0, ring.height(a) if ring.characteristic else ring.height(a) + ring.height(b) - 2)
        return a * b

    return _result(ring, checked(ring, by_squaring(ring.one, value, count, multiply=multiply)), base)
