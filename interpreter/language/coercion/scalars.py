"""Scalars are coerced to one ring."""

from __future__ import annotations

from collections.abc import Sequence

from ...diagnostics.errors import DifferentRings, InvalidValue
from ...rings import ZZ, Element, PolynomialRing, Ring, Scalar, convert, polynomial_ring, unify
from ...rings.algebraic.closure import AlgebraicNumbers
from ...rings.algebraic.real_and_complex import RR
from ...rings.conversion import field_of_constants, not_in_ring
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.numbers.localised_integers import LocalisedIntegers
from ...rings.numbers.quadratic import QuadraticRing
from ...rings.polynomials.laurent import LaurentRing
from ...rings.scalar import into, is_scalar, try_into, unwrap
from .. import compat
from ..values.casts import as_scalar
from ..values.current_ring import over_field, to_current_ring
from ..values.kinds import wrong_kind
from ..values.requests import asked_ring, note_work_in, note_work_only_in
from ..values.showing import shown
from ..values.types import Value


def coerce_scalars(a: Value, b: Value, current: Ring) -> tuple[Ring, Element, Element]:
    """Coerce two scalars for arithmetic, in which two plain numbers stay plain."""
    (first, x), (second, y) = unwrap(to_current_ring(a, current)), unwrap(to_current_ring(b, current))
    if current.characteristic and current in (first, second):
        note_work_in(current)
    if first is second:
        return first, x, y

    def both_in(ring: Ring) -> tuple[Ring, Element, Element]:
        return ring, convert(x, first, ring), convert(y, second, ring)

    if ring := unify(first, second):
        return both_in(ring)
    if found := compat.converted_by_value(both_in, current, first, second):
        return found
    for value, own, other in ((x, first, second), (y, second, first)):
        if isinstance(own, AlgebraicNumbers) and isinstance(other, PolynomialRing):
            raise not_in_ring(value, own, other)
    raise DifferentRings(
        f"{shown(a, current)} is in {first} and {shown(b, current)} is in {second}, so they cannot be combined",
    )


def ring_for(entries: Sequence[Value], current: Ring) -> Ring:
    """Give the ring for a matrix's entries: the current one if they lie in it, else its fractions, else their own."""
    others = [entry for entry in entries if type(entry) is not int]
    if asked_ring() is current:
        others = [(isinstance(entry, Scalar) and over_field(entry, current)) or entry for entry in others]

    def holds_all(ring: Ring | None) -> bool:
        return ring is not None and all(try_into(entry, ring) is not None for entry in others)

    if holds_all(current):
        return current
    if current.is_domain and holds_all(fractions := current.fractions()):
        return fractions
    own: Ring | None = ZZ
    for source in dict.fromkeys(unwrap(entry)[0] for entry in others):
        own = own and unify(own, source)
    if own is None or not holds_all(own) or (current.characteristic and not own.characteristic):
        for entry in others:
            into(entry, current)
    return own or current


def ring_of_elements(values: Sequence[Value], current: Ring) -> Ring:
    """Give the ring for a question such as whether something is a unit. Plain numbers are in the current ring."""
    own = [value.ring for value in (to_current_ring(value, current) for value in values) if isinstance(value, Scalar)]
    if len(set(own)) > 1:
        return ring_for(values, current)
    ring = own[0] if own else current
    note_work_in(ring)
    return ring


def ring_of_primes(values: Sequence[Value], current: Ring) -> Ring:
    """Plain integers are factored as integers, except in the rings of numbers that have primes of their own."""
    are_plain = all(type(to_current_ring(value, current)) is int for value in values)
    if not are_plain or isinstance(current, QuadraticRing | LocalisedIntegers):
        return ring_of_elements(values, current)
    note_work_only_in(ZZ)
    return ZZ


def refuse_rational_function(value: Value, ring: Ring) -> None:
    """In k(a) it is a unit of degree 0, which is not what a question about its degree or its factors means."""
    if isinstance(ring, RationalFunctions) and try_into(value, ring.polynomials.base) is None:
        is_whole = try_into(value, ring.polynomials) is not None
        raise InvalidValue(
            f"a polynomial is needed here, but {shown(value)} is taken in {ring}",
            f"add over {ring.polynomials}" if is_whole else "multiply it by its denominator",
        )


def as_polynomial(value: Value, current: Ring) -> tuple[PolynomialRing, Element]:
    """A constant is a polynomial too."""
    if not is_scalar(value):
        raise wrong_kind("a polynomial", value)
    ring = ring_of_elements([value], current)
    if isinstance(value, Scalar) and isinstance(value.ring, PolynomialRing) and not isinstance(ring, PolynomialRing):
        ring = value.ring
    if isinstance(ring, LaurentRing):
        if try_into(value, ring.inner) is None:
            hint = f"multiply it by a power of {ring.inner.variable}"
            raise InvalidValue(f"a polynomial is needed here, but {shown(value)} has a negative power", hint)
        ring = ring.inner
    refuse_rational_function(value, ring)
    if not isinstance(ring, PolynomialRing):
        ring = polynomial_ring(ring.fractions(), "t" if "x" in ring.variables else "x")
    return ring, as_scalar(value, ring)


def real_number(value: Value) -> Element | None:
    """Give the value as an element of RR, or None. The generator of a number field is no particular real number."""
    if isinstance(value, Scalar) and isinstance(field_of_constants(value.ring), AlgebraicNumbers):
        return try_into(value, RR)
    return None
