"""RR and CC hold what a script can write down: the real and the complex algebraic numbers."""

from __future__ import annotations

import math
from collections.abc import Hashable
from contextlib import suppress
from functools import total_ordering
from typing import Any

from flint import fmpq, fmpq_poly

from ...diagnostics.errors import ModlangError
from ...formulas import ONE, Formula, Name, Symbol, integer, linear_combination, times
from ...formulas.tree import SquareRoot
from ..base import Element
from ..fields.prime_fields import QQ
from ..polynomials.list_polynomials import ListPolynomialRing, Polynomial
from .closure import CLOSURE, AlgebraicNumber, AlgebraicNumbers
from .rational_norms import as_single_root, minimal_polynomial, roots_of_squarefree

IMAGINARY_UNIT = CLOSURE.square_root(fmpq(-1))
_HALF = CLOSURE.from_rational(fmpq(1, 2))
# A longer minimal polynomial is harder to read than the sum of roots that has it.
_LARGEST_PRINTED_DEGREE = 6


def real_part(a: AlgebraicNumber) -> AlgebraicNumber:
    return (a + a.conjugate()) * _HALF


def imaginary_part(a: AlgebraicNumber) -> AlgebraicNumber:
    return real_part(-a * IMAGINARY_UNIT)


def _has_square_roots_only(a: AlgebraicNumber) -> bool:
    return all(root.degree == 2 for root in a.roots)


def _with_roots_merged(a: AlgebraicNumber) -> AlgebraicNumber:
    """Write sqrt(2)*sqrt(3) as sqrt(6)."""
    total: AlgebraicNumber = CLOSURE.zero
    for monomial, c in a.terms.items():
        radicands = [-root.coefficients[0] for root, _ in monomial]
        sign = (-1) ** (sum(d < 0 for d in radicands) // 2)
        total += CLOSURE.from_rational(c * sign) * CLOSURE.square_root(fmpq(math.prod(radicands)))
    return total


def _simplified(a: AlgebraicNumber) -> AlgebraicNumber:
    """Write a in square roots, if its real and imaginary parts have one each; else in one root, if that is short."""
    if _has_square_roots_only(a):
        return _with_roots_merged(a)
    # With too many roots for a minimal polynomial, the number stays as it is written.
    with suppress(ModlangError):
        degree = minimal_polynomial(a).degree()
        if degree in (4, 8):
            parts = real_part(a), imaginary_part(a)
            if all(minimal_polynomial(part).degree() <= 2 for part in parts):
                return _with_roots_merged(as_single_root(parts[0]) + as_single_root(parts[1]) * IMAGINARY_UNIT)
        if degree <= 2 or (len(a.roots) > 1 and degree <= _LARGEST_PRINTED_DEGREE):
            return as_single_root(a)
    return a if a else CLOSURE.zero


class ComplexNumbers(AlgebraicNumbers):
    symbol = Symbol("CC")

    def as_rational(self, a: AlgebraicNumber) -> fmpq | None:
        return super().as_rational(a if len(a.roots) < 2 else _simplified(a))

    def key(self, a: AlgebraicNumber) -> Hashable:
        return frozenset(as_single_root(a).terms.items())

    def sort_key(self, a: AlgebraicNumber) -> Any:
        """Put real numbers first, then the others by real part, each conjugate pair with the lower one first."""
        ball = a.ball(256)
        real, imaginary = (0.0 if part.contains(0) else float(part) for part in (ball.real, ball.imag))
        return bool(imaginary), real, abs(imaginary), imaginary

    def formula(self, a: AlgebraicNumber) -> Formula:
        a = _simplified(a)
        if not _has_square_roots_only(a):
            return super().formula(a)
        radicands = {-monomial[0][0].coefficients[0] if monomial else 1: c for monomial, c in a.terms.items()}
        terms = []
        for d in sorted(radicands, key=lambda d: (d < 0, abs(d))):
            factors: list[Formula] = [SquareRoot(integer(abs(d)))] if abs(d) > 1 else []
            if d < 0:
                factors.append(Name("i"))
            terms.append((QQ.formula(radicands[d]), times(*factors) if factors else ONE))
        return linear_combination(terms)


class RealNumbers(ComplexNumbers):
    symbol = Symbol("RR")

    def holds(self, a: AlgebraicNumber) -> bool:
        return a.is_real


RR = RealNumbers()
CC = ComplexNumbers()


@total_ordering
class RealKey:
    """A key lets a real algebraic number be put in order with others, and with plain numbers."""

    def __init__(self, number: AlgebraicNumber) -> None:
        self._number = number

    def _minus(self, other: Any) -> AlgebraicNumber:
        return self._number - (other._number if isinstance(other, RealKey) else CLOSURE.from_rational(fmpq(other)))

    def __eq__(self, other: object) -> bool:
        return not self._minus(other)

    def __lt__(self, other: object) -> bool:
        return self._minus(other).sign() < 0


def floor(a: AlgebraicNumber) -> int:
    """Give the floor of a real number."""
    precision = 128
    while not (ball := a.ball(precision).real).rad() < 0.25:
        precision *= 2
    mantissa, exponent = ball.mid().man_exp()
    near = int((mantissa * fmpq(2) ** exponent).round())
    return near - 1 if RealKey(a) < near else near


class ComplexPolynomialRing(ListPolynomialRing):
    """This is RR[x] or CC[x]."""

    def _irreducible_factors(self, a: Polynomial) -> list[tuple[Element, int]]:
        factors = []
        for squarefree, exponent in self._squarefree_parts(a):
            for root in roots_of_squarefree([_simplified(c) for c in squarefree.coeffs()]):
                if self.base is CC or root.is_real:
                    factors.append((self._make([-root, CC.one]), exponent))
                elif imaginary_part(root).sign() > 0:
                    pair = [root * root.conjugate(), -root - root.conjugate(), CC.one]
                    factors.append((self._make(map(_simplified, pair)), exponent))
        return factors

    def _squarefree_parts(self, a: Polynomial) -> list[tuple[Element, int]]:
        """Give each exponent with the product of the primes that have it."""
        rest = self._make(map(_simplified, self.canonical(a).coeffs()))
        radicals = []
        while rest.degree() > 0:
            repeated = rest.gcd(self.derivative(rest))
            radicals.append(self.quotient(rest, repeated))
            rest = repeated
        parts = map(self.quotient, radicals, [*radicals[1:], self.one])
        return [(part, exponent) for exponent, part in enumerate(parts, 1) if part.degree() > 0]

    def norm(self, a: Polynomial) -> Element:
        """Give a rational polynomial whose roots are the conjugates of those of a squarefree monic one."""
        return math.prod(
            map(minimal_polynomial, roots_of_squarefree(list(map(_simplified, a.coeffs())))), start=fmpq_poly([1])
        )

    def key(self, a: Polynomial) -> Hashable:
        return tuple(map(self.base.key, a.coeffs()))

    def sort_key(self, a: Polynomial) -> Any:
        """Order by degree, and then so that roots rise."""
        return a.degree(), [self.base.sort_key(-c) for c in reversed(a.coeffs())]
