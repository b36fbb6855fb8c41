"""These are the principal ideal rings. Elements are plain values with + - * and ==; a ring object does the rest."""

from .base import Element, Ring
from .conversion import convert, maps_into, try_convert, unify
from .fields.prime_fields import QQ, PrimeField
from .numbers.integers import ZZ, IntegersMod
from .polynomials.polynomial_rings import polynomial_ring
from .polynomials.ring import PolynomialRing
from .scalar import Scalar

__all__ = [
    "QQ",
    "ZZ",
    "Element",
    "IntegersMod",
    "PolynomialRing",
    "PrimeField",
    "Ring",
    "Scalar",
    "convert",
    "maps_into",
    "polynomial_ring",
    "try_convert",
    "unify",
]
