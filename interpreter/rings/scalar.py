"""Scripts hold an element together with its ring."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from flint import fmpq

from .base import Element, Ring
from .conversion import convert, try_convert
from .fields.prime_fields import QQ
from .numbers.integers import ZZ


@dataclass(slots=True, eq=False)
class Scalar:
    """Integers and fractions need no wrapper: they stay plain under every ring."""

    ring: Ring
    value: Element


@dataclass(slots=True, eq=False)
class Numeral(Scalar):
    """A numeral holds a rational number as it was written, and as it is read in a ring of positive characteristic.

    It is an element of that ring in arithmetic, and the written number as an index or a label, or in any other ring.
    """

    written: int | Rational


class FixedRingScalar(Scalar):
    """This scalar is made from the variable of a ring that the same expression names, as in Q[x]/(x^2 + 3).

    It stays in that ring.
    """

    __slots__ = ()


class FactoredScalar(Scalar):
    """It prints as a product of primes, and is otherwise the scalar itself."""

    __slots__ = ()


class Rational(Protocol):
    """This stands for FLINT's fmpq, whose own type is unknown to the type checker and would let any value pass."""

    p: int
    q: int

    def __neg__(self) -> Rational: ...


AnyScalar: TypeAlias = int | Rational | Scalar
SCALAR_TYPES = frozenset({int, fmpq, Scalar, Numeral, FixedRingScalar, FactoredScalar})


def is_scalar(value: object) -> bool:
    return type(value) in SCALAR_TYPES


def wrap(ring: Ring, value: Element) -> AnyScalar:
    if ring is not ZZ and ring is not QQ:
        return Scalar(ring, value)
    plain: AnyScalar = int(value.p) if ring is QQ and value.q == 1 else value
    return plain


def unwrap(scalar: Any) -> tuple[Ring, Element]:
    if type(scalar) is int:
        return ZZ, scalar
    return (scalar.ring, scalar.value) if isinstance(scalar, Scalar) else (QQ, scalar)


def as_typed(scalar: Any) -> Any:
    return scalar.written if type(scalar) is Numeral else scalar


def _bound_for(scalar: Any, ring: Ring) -> tuple[Ring, Element]:
    return unwrap(scalar.written if type(scalar) is Numeral and scalar.ring != ring else scalar)


def try_into(scalar: Any, ring: Ring) -> Element | None:
    source, value = _bound_for(scalar, ring)
    return try_convert(value, source, ring)


def into(scalar: Any, ring: Ring) -> Element:
    source, value = _bound_for(scalar, ring)
    return convert(value, source, ring)
