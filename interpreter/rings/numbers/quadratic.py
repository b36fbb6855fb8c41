"""Nine imaginary quadratic rings are principal ideal domains, and Z[i] is among them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import Any

from flint import fmpz_mod_poly_ctx

from ...formulas import ONE, Formula, Name, integer, linear_combination, polynomial
from ..base import Element, Generated, Ring, adjoined
from ..fields.extensions import ExtensionField
from ..fields.prime_fields import QQ
from ..polynomials.polynomial_rings import polynomial_ring
from .integers import ZZ

EUCLIDEAN_DISCRIMINANTS = (-3, -4, -7, -8, -11)
# The list is complete by the Baker-Heegner-Stark theorem.
PRINCIPAL_DISCRIMINANTS = (*EUCLIDEAN_DISCRIMINANTS, -19, -43, -67, -163)


class QuadraticInteger:
    """This is the number x + yw."""

    __slots__ = ("ring", "x", "y")

    def __init__(self, ring: QuadraticRing, x: int, y: int) -> None:
        self.ring, self.x, self.y = ring, x, y

    def __bool__(self) -> bool:
        return bool(self.x or self.y)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QuadraticInteger) and self.x == other.x and self.y == other.y

    def __neg__(self) -> QuadraticInteger:
        return QuadraticInteger(self.ring, -self.x, -self.y)

    def __add__(self, other: QuadraticInteger) -> QuadraticInteger:
        return QuadraticInteger(self.ring, self.x + other.x, self.y + other.y)

    def __sub__(self, other: QuadraticInteger) -> QuadraticInteger:
        return QuadraticInteger(self.ring, self.x - other.x, self.y - other.y)

    def __mul__(self, other: QuadraticInteger) -> QuadraticInteger:
        ring, top = self.ring, self.y * other.y
        return QuadraticInteger(
            ring, self.x * other.x - ring.norm_of_w * top, self.x * other.y + self.y * other.x + ring.trace_of_w * top
        )

    def conjugate(self) -> QuadraticInteger:
        return QuadraticInteger(self.ring, self.x + self.ring.trace_of_w * self.y, -self.y)

    def trace(self) -> int:
        return 2 * self.x + self.ring.trace_of_w * self.y

    def norm(self) -> int:
        return self.x * (self.x + self.ring.trace_of_w * self.y) + self.ring.norm_of_w * self.y * self.y


class QuadraticRing(Generated):
    """This is z[w] with w^2 + linear*w + constant = 0, of a discriminant in PRINCIPAL_DISCRIMINANTS."""

    def __init__(self, variable: str, linear: int, constant: int) -> None:
        self.base, self.variable = ZZ, variable
        self.relation: list[int] = [constant, linear, 1]
        self.trace_of_w, self.norm_of_w = -linear, constant
        self.discriminant = linear * linear - 4 * constant
        self.is_euclidean = self.discriminant in EUCLIDEAN_DISCRIMINANTS
        equation = polynomial([integer(c) for c in self.relation], Name(variable))
        is_gaussian = variable == "i" and self.relation == [1, 0, 1]
        self.symbol = adjoined(ZZ, Name(variable), equation=None if is_gaussian else equation)
        self.zero, self.one, self.generator = self.from_int(0), self.from_int(1), QuadraticInteger(self, 0, 1)
        near_zero = (QuadraticInteger(self, x + y * linear // 2, y) for x in (-1, 0, 1) for y in (0, 1, -1))
        self.units = [unit for unit in near_zero if unit.norm() == 1]

    def from_int(self, number: int) -> QuadraticInteger:
        return QuadraticInteger(self, number, 0)

    def coefficients(self, a: QuadraticInteger) -> list[int]:
        return [a.x, a.y] if a.y else [a.x] if a.x else []

    def size(self, a: QuadraticInteger) -> int:
        return a.norm()

    def is_unit(self, a: QuadraticInteger) -> bool:
        return a.norm() == 1

    def divmod(self, a: QuadraticInteger, b: QuadraticInteger) -> tuple[Element, Element]:
        """The quotient is the lattice point nearest to a/b, with ties broken alike in every cell."""
        top, norm = a * b.conjugate(), b.norm()
        choices = []
        for y in (top.y // norm, top.y // norm + 1):
            x = (top.trace() - self.trace_of_w * y * norm + norm) // (2 * norm)
            quotient = QuadraticInteger(self, x, y)
            choices.append((quotient, a - quotient * b))
        return min(choices, key=lambda choice: choice[1].norm())

    def normalizer(self, a: QuadraticInteger) -> QuadraticInteger:
        return next(unit for unit in self.units if self._is_canonical(unit * a)) if a else self.one

    def _is_canonical(self, a: QuadraticInteger) -> bool:
        if len(self.units) == 2:
            return (a.x or a.y) > 0
        # The sector from the positive real axis up to the next unit: a quadrant, or a sixth of the plane.
        return a.y >= 0 and a.trace() > (a.y if len(self.units) == 6 else 0)

    def xgcd(self, a: QuadraticInteger, b: QuadraticInteger) -> tuple[Element, Element, Element]:
        if self.is_euclidean or not a or not b:
            return super().xgcd(a, b)
        g, s = self._shortest_in_ideal(a, b)
        unit = self.normalizer(g)
        g, s = unit * g, self.reduce(unit * s, self.quotient(b, g))
        return g, s, self.quotient(g - s * a, b)

    def _shortest_in_ideal(self, a: QuadraticInteger, b: QuadraticInteger) -> tuple[Element, Element]:
        """Give (g, s) with g = sa modulo b. The ideal (a, b) is principal, so its shortest vector g generates it."""
        w = self.generator
        spanning = [(a, self.one), (a * w, w), (b, self.zero), (b * w, self.zero)]

        def subtract(u: Any, multiple: int, v: Any) -> Any:
            factor = self.from_int(multiple)
            return u[0] - factor * v[0], u[1] - factor * v[1]

        for first, coordinate in enumerate("yx"):
            for other in range(first + 1, 4):
                u, v = spanning[first], spanning[other]
                while getattr(v[0], coordinate):
                    u, v = v, subtract(u, getattr(u[0], coordinate) // getattr(v[0], coordinate), v)
                spanning[first], spanning[other] = u, v
        long, short = spanning[:2]
        while True:
            multiple = ZZ.nearest_quotient((long[0] * short[0].conjugate()).trace(), 2 * short[0].norm())
            long = subtract(long, multiple, short)
            if long[0].norm() >= short[0].norm():
                return short
            long, short = short, long

    def factor(self, a: QuadraticInteger) -> list[tuple[Element, int]]:
        content = math.gcd(a.x, a.y)
        below = {p for number in (content, a.norm() // content**2) for p, _ in ZZ.factor(number)}
        primes = sorted((prime for p in below for prime in self._primes_above(p)), key=self.sort_key)
        return [(prime, exponent) for prime in primes if (exponent := self.remove(a, prime)[1])]

    def _primes_above(self, p: int) -> list[QuadraticInteger]:
        roots = fmpz_mod_poly_ctx(p)(self.relation).roots()
        whole = self.from_int(p)
        return [self.gcd(whole, QuadraticInteger(self, -int(root), 1)) for root, _ in roots] or [whole]

    def formula(self, a: QuadraticInteger) -> Formula:
        return linear_combination([(integer(a.x), ONE), (integer(a.y), Name(self.variable))])

    def key(self, a: QuadraticInteger) -> Hashable:
        return a.x, a.y

    def sort_key(self, a: QuadraticInteger) -> Any:
        return a.norm(), a.x, a.y

    def fractions(self) -> Ring:
        polynomials = polynomial_ring(QQ, self.variable)
        return ExtensionField(polynomials, polynomials.from_coefficients(self.relation))

    def residue_count(self, modulus: QuadraticInteger) -> int | None:
        return modulus.norm() or None

    def residues(self, modulus: QuadraticInteger) -> Iterable[Element]:
        rows = math.gcd(modulus.x, modulus.y)
        cell = (QuadraticInteger(self, x, y) for y in range(rows) for x in range(modulus.norm() // rows))
        return (self.reduce(a, modulus) for a in cell)
