"""Denominators are cleared to pass from the fractions of a ring to the ring itself."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import reduce

from .base import Element, Generated, Ring
from .conversion import convert
from .fields.prime_fields import QQ
from .fields.rational_functions import RationalFunctions


def denominator(a: Element, ring: Ring) -> Element:
    """Give the least d in the ring for which d*a is in it too. a lies in the fractions of the ring."""
    field = ring.fractions()
    if field == ring:
        return ring.one
    if field is QQ:
        return ring.canonical(ring.from_int(int(a.q)))
    if isinstance(field, RationalFunctions):
        return ring.canonical(convert(a.denominator, field.polynomials, ring))
    assert isinstance(field, Generated)
    whole = ring.from_int(math.lcm(*(int(c.q) for c in field.coefficients(a))))
    return ring.canonical(ring.quotient(whole, ring.gcd(whole, cleared(a, whole, ring))))


def common_denominator(fractions: Iterable[Element], ring: Ring) -> Element:
    return reduce(ring.lcm, (denominator(a, ring) for a in fractions), ring.one)


def cleared(a: Element, multiple: Element, ring: Ring) -> Element:
    """Give multiple * a in the ring, for a multiple of the denominator of a."""
    field = ring.fractions()
    return convert(a * convert(multiple, ring, field), field, ring)


def over_denominator(numerator: Element, divisor: Element, ring: Ring) -> Element:
    """Give the quotient of the two in the fractions of the ring."""
    field = ring.fractions()
    return convert(numerator, ring, field) / convert(divisor, ring, field)
