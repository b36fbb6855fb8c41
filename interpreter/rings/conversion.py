"""These are the natural maps between rings. Variables are matched by name."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from ..diagnostics.errors import ModlangError, NotInRing
from ..diagnostics.wording import shortened
from .algebraic.closure import CLOSURE, AlgebraicNumbers
from .algebraic.real_and_complex import CC, RR
from .base import Element, Generated, Ring
from .fields.extensions import ExtensionField
from .fields.finite_fields import standard_embedding
from .fields.prime_fields import QQ
from .fields.rational_functions import RationalFunctions
from .localisation import Localisation
from .numbers.integers import ZZ
from .polynomials.parameters import parameter_field
from .polynomials.ring import PolynomialRing


class OutsideRing(NotInRing):
    """A scalar of `source` is not in `target`. Whether a change of ring helps depends on where that is."""

    def __init__(self, message: str, source: Ring, target: Ring) -> None:
        super().__init__(
            message, f"put ring {source} on a line before, or over {source} at the end", source=source, target=target
        )
        self.source, self.target = source, target


def try_convert(a: Element, source: Ring, target: Ring) -> Element | None:
    """Give a as an element of target, or None. It goes by value: the 2 of Q[x] is in Z, and 1/2 is in GF(3)."""
    if source is target or source == target:
        return a
    if source is ZZ:
        return target.from_int(a)
    if isinstance(target, PolynomialRing) and source is target.base:
        return target.constant(a)
    if isinstance(source, Localisation):
        return try_convert(a, source.fractions(), target)
    if isinstance(target, Localisation) and source == target.inner:
        return target.whole(a)
    if source is QQ:
        return _fraction(target, target.from_int(int(a.p)), target.from_int(int(a.q)))
    if isinstance(source, RationalFunctions):
        parts = (try_convert(part, source.polynomials, target) for part in (a.numerator, a.denominator))
        return _fraction(target, *parts)
    if isinstance(source, AlgebraicNumbers):
        if isinstance(target, Localisation) and target.variables:
            constant = _from_algebraic(a, source, target.inner)
            return None if constant is None else target.whole(constant)
        return _from_algebraic(a, source, target)
    if isinstance(target, RationalFunctions) and source == target.polynomials:
        return target.whole(a)
    if isinstance(source, Generated):
        return _substitute(a, source, target)
    divides = target.characteristic and source.characteristic % target.characteristic == 0
    return target.from_int(int(a)) if divides else None


def convert(a: Element, source: Ring, target: Ring) -> Element:
    result = try_convert(a, source, target)
    if result is None:
        raise not_in_ring(a, source, target)
    return result


def not_in_ring(a: Element, source: Ring, target: Ring) -> ModlangError:
    shown = shortened(source.format(a))
    if source is QQ and target.characteristic:
        return NotInRing(f"{shown} is not in {target}, where {shortened(str(a.q))} has no inverse")
    if isinstance(source, AlgebraicNumbers) and not target.characteristic:
        return OutsideRing(f"{shown} is not in {target}", RR if RR.holds(a) else CC, target)
    if isinstance(source, RationalFunctions | AlgebraicNumbers) and not parameter_field(source):
        return NotInRing(f"{shown} is not in {target}")
    return OutsideRing(f"{shown} is in {source}, not in {target}", source, target)


def _fraction(target: Ring, numerator: Element | None, denominator: Element | None) -> Element | None:
    if numerator is None or not denominator or not (target.is_domain or target.is_unit(denominator)):
        return None
    return target.divide(numerator, denominator)


def horner(coefficients: Sequence[Element], point: Element, ring: Ring) -> Element:
    result = ring.zero
    for coefficient in reversed(coefficients):
        result = result * point + coefficient
    return result


def _substitute(a: Element, source: Generated, target: Ring) -> Element | None:
    coefficients = [try_convert(c, source.base, target) for c in source.coefficients(a) or [source.base.zero]]
    if any(c is None for c in coefficients):
        return None
    if len(coefficients) == 1:
        return coefficients[0]
    point = _image_of_variable(source, target)
    return None if point is None else horner(coefficients, point, target)


def _image_of_variable(source: Generated, target: Ring) -> Element | None:
    if _is_algebraic(target) and source.relation and source.variable not in target.variables:
        return None if source.characteristic else _from_algebraic(CLOSURE.embed(source.relation), CLOSURE, target)
    point = _namesake(source, target)
    if point is None and isinstance(source, ExtensionField) and isinstance(target, ExtensionField):
        return standard_embedding(source, target)
    return point


@cache
def _namesake(source: Generated, target: Ring) -> Element | None:
    point = target.variables.get(source.variable)
    if point is None or source.relation is None:
        return point
    relation = [try_convert(c, source.base, target) for c in source.relation]
    return None if any(c is None for c in relation) or horner(relation, point, target) else point


def field_of_constants(ring: Ring) -> Ring:
    return ring.base if isinstance(ring, PolynomialRing) else ring


def _is_algebraic(ring: Ring) -> bool:
    return isinstance(field_of_constants(ring), AlgebraicNumbers)


def _from_algebraic(a: Element, source: AlgebraicNumbers, target: Ring) -> Element | None:
    if isinstance(target, AlgebraicNumbers):
        return a if target.holds(a) else None
    if isinstance(target, PolynomialRing) and _is_algebraic(target):
        constant = _from_algebraic(a, source, target.base)
        return None if constant is None else target.constant(constant)
    rational = source.as_rational(a)
    return None if rational is None else try_convert(rational, QQ, target)


def maps_into(source: Ring, target: Ring) -> bool:
    """Tell whether every element of source converts, so that the conversion is a ring homomorphism."""
    if source == target or source is ZZ:
        return True
    if isinstance(source, Localisation):
        return maps_into(source.inner, target) and target.is_unit(convert(source.inverted, source.inner, target))
    if isinstance(target, Localisation):
        return maps_into(source, target.inner)
    if source is QQ:
        return not target.characteristic and target.is_unit(target.from_int(2))
    if isinstance(source, RationalFunctions):
        field = field_of_constants(target)
        return isinstance(field, RationalFunctions) and maps_into(source.polynomials, field)
    if isinstance(source, AlgebraicNumbers):
        return field_of_constants(target) is CC or (source is RR and _is_algebraic(target))
    if isinstance(source, Generated):
        return maps_into(source.base, target) and _image_of_variable(source, target) is not None
    return bool(source.characteristic and target.characteristic) and not source.characteristic % target.characteristic


def unify(a: Ring, b: Ring) -> Ring | None:
    """Give the ring in which elements of the two combine, whichever comes first."""
    # Of two rings that map into each other, such as Z/5 and GF(5), this puts the one that wins last.
    a, b = sorted((a, b), key=lambda ring: (ring.is_field, ring.name))
    pairs = ((a, b), (b, a))
    for source, target in pairs:
        if maps_into(source, target):
            return target
    for source, target in pairs:
        if target.is_domain and maps_into(source, target.fractions()):
            return target.fractions()
    # A fraction has a value modulo any number that is prime to its denominator.
    return next((target for source, target in pairs if source is QQ), None)
