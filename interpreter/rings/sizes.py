"""Elements are kept within the limits on digits and degrees."""

from __future__ import annotations

import operator

from .. import limits
from .base import Element, Ring
from .fields.rational_functions import RationalFunctions
from .localisation import Localisation
from .polynomials.list_polynomials import ListPolynomialRing
from .polynomials.parameters import ParameterPolynomialRing
from .polynomials.ring import PolynomialRing

# All the coefficients of a polynomial together may take as much room as this many numbers of the largest size.
_NUMBERS_PER_POLYNOMIAL = 200


def degree_of(ring: Ring, value: Element) -> int:
    if isinstance(ring, Localisation):
        return max(degree_of(ring.inner, part) for part in ring.parts(value))
    if isinstance(ring, RationalFunctions):
        return max(ring.polynomials.size(value.numerator), ring.polynomials.size(value.denominator))
    if isinstance(ring, ParameterPolynomialRing):
        return max([0, ring.size(value), *(degree_of(ring.base, c) for c in ring.coefficients(value))])
    return max(ring.size(value), 0) if isinstance(ring, PolynomialRing) else 0


def check_room(degree: int, bits: int) -> None:
    limits.check("degree", degree, "this polynomial's degree is too high")
    limits.check_bits(max(bits, bits * degree // _NUMBERS_PER_POLYNOMIAL))


def check_power(ring: Ring, value: Element, exponent: int) -> None:
    """Refuse at once what is sure to be refused on the way."""
    check_room(degree_of(ring, value) * exponent, 0)
    if isinstance(ring, ListPolynomialRing) and not ring.characteristic and sum(map(bool, value.coeffs())) > 1:
        # By Hajós's lemma, the k-th power of two terms or more has over k terms.
        ring.check_product(exponent // 2, exponent // 2)


def checked(ring: Ring, value: Element) -> Element:
    check_room(degree_of(ring, value), ring.height(value))
    return value


def check_entries(ring: Ring, entries: list[Element]) -> None:
    """Check the entries of a matrix, which together may take ten times the room of a polynomial's coefficients."""
    degrees, heights = [degree_of(ring, entry) for entry in entries], list(map(ring.height, entries))
    check_room(max(degrees, default=0), max(heights, default=0))
    limits.check_bits((sum(heights) + sum(map(operator.mul, degrees, heights))) // (10 * _NUMBERS_PER_POLYNOMIAL))
