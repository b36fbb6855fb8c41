"""The coefficients of these polynomials depend on a parameter. The ring is k(a)[x], for a prime field k."""

from __future__ import annotations

from functools import reduce
from typing import Any

from flint import fmpq_mpoly_ctx, nmod_mpoly_ctx

from ..base import Element, Ring
from ..fields.rational_functions import RationalFunctions
from .list_polynomials import ListPolynomialRing, Polynomial
from .ring import PolynomialRing

# So many degrees in the parameter slow a product as much as one more term.
_DEGREES_PER_TERM = 40


def parameter_field(ring: Ring | None) -> RationalFunctions | None:
    """Give the k(a) of k(a) or of k(a)[x]."""
    field = ring.base if isinstance(ring, PolynomialRing) else ring
    return field if isinstance(field, RationalFunctions) and field.has_parameter else None


class ParameterPolynomialRing(ListPolynomialRing):
    base: RationalFunctions

    def weight(self, a: Polynomial) -> int:
        size = self.base.polynomials.size
        degrees = sum(size(c.numerator) + size(c.denominator) for c in a.coeffs() if c)
        return super().weight(a) + degrees // _DEGREES_PER_TERM

    def _irreducible_factors(self, a: Polynomial) -> list[tuple[Element, int]]:
        """By Gauss's lemma, they are the factors in k[a, x] that hold x."""
        inner = self.base.polynomials
        scale = self.base.whole(reduce(inner.lcm, (c.denominator for c in a.coeffs())))
        terms = {
            (i, j): int(q) if self.characteristic else q
            for i, c in enumerate(a.coeffs())
            for j, q in enumerate(inner.coefficients((c * scale).numerator))
        }
        names = ("x", "a")
        context: Any = (
            nmod_mpoly_ctx.get(names, modulus=self.characteristic) if self.characteristic else fmpq_mpoly_ctx.get(names)
        )
        factors = context.from_dict(terms).factor()[1]
        return [(self._from_terms(factor), exponent) for factor, exponent in factors if factor.degrees()[0]]

    def _from_terms(self, polynomial: Any) -> Element:
        terms, (in_x, in_a) = polynomial.to_dict(), polynomial.degrees()
        rows = ([terms.get((i, j), 0) for j in range(in_a + 1)] for i in range(in_x + 1))
        inner = self.base.polynomials
        assert isinstance(inner, PolynomialRing)
        return self._make(self.base.whole(inner.from_coefficients(row)) for row in rows)
