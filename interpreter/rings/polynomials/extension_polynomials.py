"""These polynomials have their coefficients in a number field or a finite field."""

from __future__ import annotations

from itertools import count
from typing import Any

from flint import fmpq_mpoly_ctx, fq_default_poly_ctx

from ..base import Element
from ..fields.extensions import ExtensionField
from ..fields.prime_fields import QQ
from .list_polynomials import ListPolynomialRing, Polynomial
from .ring import PolynomialRing

_OVER_Q = PolynomialRing(QQ, "x")


class ExtensionPolynomialRing(ListPolynomialRing):
    base: ExtensionField

    def _irreducible_factors(self, a: Polynomial) -> list[tuple[Element, int]]:
        field = self.base
        if self.characteristic:
            converted = fq_default_poly_ctx(field.flint_field)([field.to_flint(c) for c in a.coeffs()])
            return [(self._make(map(field.from_flint, p.coeffs())), e) for p, e in converted.factor()[1]]
        primes = self._split_squarefree(self.quotient(a, a.gcd(self.derivative(a))))
        return [(prime, self.remove(a, prime)[1]) for prime in primes]

    def _split_squarefree(self, a: Polynomial) -> list[Element]:
        """Use Trager's method: once the norm of a(x + ks) is squarefree, its factors over Q pick out those of a."""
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
        """Give the product of the conjugates of a polynomial over a number field, in Q[x]."""
        context: Any = fmpq_mpoly_ctx.get(("x", "s"))
        terms = {(i, j): q for i, c in enumerate(a.coeffs()) for j, q in enumerate(self.base.coefficients(c))}
        modulus = {(0, j): q for j, q in enumerate(self.base.modulus.coeffs())}
        norm = context.from_dict(terms).resultant(context.from_dict(modulus), "s").to_dict()
        degree = a.degree() * self.base.degree
        return _OVER_Q.from_coefficients([norm.get((i, 0), QQ.zero) for i in range(degree + 1)])
