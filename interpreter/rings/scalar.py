"""An element together with its ring, as scripts hold it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from flint import fmpq

from .base import Element, Ring
from .conversion import convert, try_convert
from .integers import ZZ
from .prime_fields import QQ


@dataclass(slots=True, eq=False)
class Scalar:
    """Integers and fractions need no wrapper: they stay plain under every ring."""

    ring: Ring
    value: Element


@dataclass(slots=True, eq=False)
class Numeral(Scalar):
    """A rational number as it was written, and as it is read in a ring of positive characteristic.

    It is an element of that ring in arithmetic, and the written number as an index or a label, or in any other ring.
    """

    written: Any


class SettledScalar(Scalar):
    """Made from the variable of a ring that the same expression names, so that it stays there: Q[x]/(x^2 + 3)."""

    __slots__ = ()


SCALAR_TYPES = frozenset({int, fmpq, Scalar, Numeral, SettledScalar})


def is_scalar(value: object) -> bool:
    return type(value) in SCALAR_TYPES


def wrap(ring: Ring, value: Element) -> Any:
    if ring is ZZ:
        return value
    if ring is QQ:
        return int(value.p) if value.q == 1 else value
    return Scalar(ring, value)


def unwrap(scalar: Any) -> tuple[Ring, Element]:
    if type(scalar) is int:
        return ZZ, scalar
    return (scalar.ring, scalar.value) if isinstance(scalar, Scalar) else (QQ, scalar)


def as_written(scalar: Any) -> Any:
    return scalar.written if type(scalar) is Numeral else scalar


def _bound_for(scalar: Any, ring: Ring) -> tuple[Ring, Element]:
    return unwrap(scalar.written if type(scalar) is Numeral and scalar.ring != ring else scalar)


def try_into(scalar: Any, ring: Ring) -> Element | None:
    source, value = _bound_for(scalar, ring)
    return try_convert(value, source, ring)


def into(scalar: Any, ring: Ring) -> Element:
    source, value = _bound_for(scalar, ring)
    return convert(value, source, ring)
