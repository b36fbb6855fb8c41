"""k(x) holds the fractions of a polynomial ring. It serves entries such as 1/x, and matrices with a parameter."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...formulas import Formula, Name, call, fraction
from ..base import Element, Field, Generated


@dataclass(frozen=True, slots=True)
class Fraction:
    """A fraction is in lowest terms, with a monic denominator."""

    field: RationalFunctions
    numerator: Element
    denominator: Element

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __neg__(self) -> Fraction:
        return Fraction(self.field, -self.numerator, self.denominator)

    def __add__(self, other: Fraction) -> Fraction:
        numerator = self.numerator * other.denominator + other.numerator * self.denominator
        return self.field.fraction(numerator, self.denominator * other.denominator)

    def __sub__(self, other: Fraction) -> Fraction:
        return self + -other

    def __mul__(self, other: Fraction) -> Fraction:
        return self.field.fraction(self.numerator * other.numerator, self.denominator * other.denominator)

    def __truediv__(self, other: Fraction) -> Fraction:
        return self.field.fraction(self.numerator * other.denominator, self.denominator * other.numerator)


class RationalFunctions(Field):
    def __init__(self, polynomials: Generated, has_parameter: bool = False) -> None:
        """Its variable is a parameter where a script names the field, and not where a division led to it."""
        self.polynomials, self.has_parameter = polynomials, has_parameter
        self.symbol = call(polynomials.base.symbol, Name(polynomials.variable))
        self.characteristic = polynomials.characteristic
        self.zero, self.one = self.from_int(0), self.from_int(1)

    def __repr__(self) -> str:
        return self.name if self.has_parameter else f"the fractions of {self.polynomials}"

    @property
    def variables(self) -> dict[str, Element]:
        return {name: self.whole(value) for name, value in self.polynomials.variables.items()}

    def whole(self, polynomial: Element) -> Fraction:
        return Fraction(self, polynomial, self.polynomials.one)

    def fraction(self, numerator: Element, denominator: Element) -> Fraction:
        ring = self.polynomials
        shared = ring.quotient(ring.gcd(numerator, denominator), ring.normalizer(denominator))
        return Fraction(self, ring.quotient(numerator, shared), ring.quotient(denominator, shared))

    def from_int(self, number: int) -> Fraction:
        return self.whole(self.polynomials.from_int(number))

    def height(self, a: Fraction) -> int:
        return max(self.polynomials.height(a.numerator), self.polynomials.height(a.denominator))

    def sort_key(self, a: Fraction) -> Any:
        """Put the constants first, in rising order."""
        parts = map(self.polynomials.coefficients, (a.denominator, a.numerator))
        base = self.polynomials.base
        return [(max(len(part), 1), list(map(base.sort_key, part[::-1] or [base.zero]))) for part in parts]

    def formula(self, a: Fraction) -> Formula:
        return fraction(self.polynomials.formula(a.numerator), self.polynomials.formula(a.denominator))
