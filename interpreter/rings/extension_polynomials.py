"""Polynomials over a number field or a finite field. FLINT has none over number fields, so both use lists."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, zip_longest
from typing import Any

from flint import fmpq_mpoly_ctx, fq_default_poly_ctx

from .base import Element, Ring
from .extensions import ExtensionField
from .polynomials import PolynomialRing
from .prime_fields import QQ

_OVER_Q = PolynomialRing(QQ, "x")


class Polynomial:
    """The part of FLINT's polynomial interface that PolynomialRing uses."""

    __slots__ = ("_coefficients", "_ring")

    def __init__(self, ring: PolynomialRing, coefficients: Iterable[Element]) -> None:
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


class ExtensionPolynomialRing(PolynomialRing):
    base: ExtensionField

    def _constructor(self) -> Any:
        return lambda coefficients: Polynomial(self, coefficients)

    def _irreducible_factors(self, a: Polynomial) -> list[tuple[Element, int]]:
        field = self.base
        if self.characteristic:
            converted = fq_default_poly_ctx(field.flint_field)([field.to_flint(c) for c in a.coeffs()])
            return [(self._make(map(field.from_flint, p.coeffs())), e) for p, e in converted.factor()[1]]
        primes = self._split_squarefree(self.quotient(a, a.gcd(self.derivative(a))))
        return [(prime, self.remove(a, prime)[1]) for prime in primes]

    def _split_squarefree(self, a: Polynomial) -> list[Element]:
        """Trager's method: once the norm of a(x + ks) is squarefree, its factors over Q pick out those of a."""
        field = self.base
        for k in count():
            shift = self.constant(field.from_int(k) * field.generator)
            factors = _OVER_Q.factor(self.norm(self._compose(a.coeffs(), self.generator + shift)))
            if all(exponent == 1 for _, exponent in factors):
                break
        lifted = [[field.residue(field.polynomials.constant(c)) for c in p.coeffs()] for p, _ in factors]
        return [a.gcd(self._compose(coefficients, self.generator - shift)) for coefficients in lifted]

    def _compose(self, coefficients: list[Element], inner: Polynomial) -> Element:
        result = self.zero
        for c in reversed(coefficients):
            result = result * inner + self.constant(c)
        return result

    def norm(self, a: Polynomial) -> Element:
        """The product of the conjugates of a polynomial over a number field, in Q[x]."""
        context: Any = fmpq_mpoly_ctx.get(("x", "s"))
        terms = {(i, j): q for i, c in enumerate(a.coeffs()) for j, q in enumerate(self.base.coefficients(c))}
        modulus = {(0, j): q for j, q in enumerate(self.base.modulus.coeffs())}
        norm = context.from_dict(terms).resultant(context.from_dict(modulus), "s").to_dict()
        degree = a.degree() * self.base.degree
        return _OVER_Q.from_coefficients([norm.get((i, 0), QQ.zero) for i in range(degree + 1)])
