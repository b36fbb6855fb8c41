"""Polynomials are held as lists, for the fields over which FLINT has none."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from ... import limits
from ..base import Element, Ring
from .ring import PolynomialRing

# The product of two coefficients takes as long as so many plain items of a list.
_PRODUCT_COST = 2


class Polynomial:
    """This class has the part of FLINT's polynomial interface that PolynomialRing uses."""

    __slots__ = ("_coefficients", "_ring")

    def __init__(self, ring: ListPolynomialRing, coefficients: Iterable[Element]) -> None:
        self._ring, self._coefficients = ring, list(coefficients)
        while self._coefficients and not self._coefficients[-1]:
            self._coefficients.pop()

    def coeffs(self) -> list[Element]:
        return self._coefficients

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def leading_coefficient(self) -> Element:
        return self._coefficients[-1]

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self._coefficients == other._coefficients

    def __neg__(self) -> Polynomial:
        return Polynomial(self._ring, (-c for c in self._coefficients))

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self._coefficients, other._coefficients, fillvalue=self._ring.base.zero)
        return Polynomial(self._ring, (a + b for a, b in pairs))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        result = [self._ring.base.zero] * (self.degree() + other.degree() + 1)
        terms = [(j, b) for j, b in enumerate(other._coefficients) if b]
        self._ring.check_product(self._ring.weight(self), self._ring.weight(other))
        for i, a in enumerate(self._coefficients):
            for j, b in terms if a else ():
                result[i + j] = result[i + j] + a * b
        return Polynomial(self._ring, result)

    def __divmod__(self, other: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient = list(self._coefficients), []
        scale = self._ring.base.inverse(other.leading_coefficient())
        for shift in reversed(range(self.degree() - other.degree() + 1)):
            digit = rest.pop() * scale
            quotient.append(digit)
            for j in range(other.degree() if digit else 0):
                rest[shift + j] = rest[shift + j] - digit * other._coefficients[j]
        return Polynomial(self._ring, reversed(quotient)), Polynomial(self._ring, rest)

    def __mod__(self, other: Polynomial) -> Polynomial:
        return divmod(self, other)[1]

    def gcd(self, other: Polynomial) -> Element:
        a, b = self, other
        while b:
            a, b = b, self._ring.canonical(a % b)
        return self._ring.canonical(a)

    def xgcd(self, other: Polynomial) -> tuple[Element, Element, Element]:
        return Ring.xgcd(self._ring, self, other)


class ListPolynomialRing(PolynomialRing):
    """A subclass says how to factor."""

    def _constructor(self) -> Any:
        return lambda coefficients: Polynomial(self, coefficients)

    def weight(self, a: Polynomial) -> int:
        """The time of a product follows the product of the weights."""
        return sum(map(bool, a.coeffs()))

    def check_product(self, left: int, right: int) -> None:
        message = "these polynomials have too many terms to multiply over this field"
        limits.check("list", left * right * _PRODUCT_COST, message)
