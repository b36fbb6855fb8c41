"""These are the polynomials in one variable over a field."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from flint import fmpq_poly, fmpz_mod_poly_ctx, nmod_poly

from ...formulas import Formula, Name, polynomial
from ..base import Element, Generated, Ring, adjoined
from ..factoring import timed
from ..fields.prime_fields import QQ, PrimeField


class PolynomialRing(Generated):
    """This is k[x] for a prime field k, on FLINT's polynomials."""

    def __init__(self, base: Ring, variable: str) -> None:
        self.base, self.variable = base, variable
        self.symbol = adjoined(base, Name(variable))
        self.characteristic = base.characteristic
        self._make = self._constructor()
        self.zero, self.one = self.from_coefficients([]), self.from_coefficients([base.one])
        self.generator = self.from_coefficients([base.zero, base.one])

    def _constructor(self) -> Any:
        if not isinstance(self.base, PrimeField):
            return fmpq_poly
        prime = self.characteristic
        return (lambda items: nmod_poly(items, prime)) if self.base.is_word_size else fmpz_mod_poly_ctx(prime)

    @property
    def variables(self) -> dict[str, Element]:
        inner = {name: self.constant(value) for name, value in self.base.variables.items()}
        return {**inner, self.variable: self.generator}

    def from_coefficients(self, coefficients: Sequence[Element]) -> Element:
        return self._make(list(coefficients))

    def constant(self, value: Element) -> Element:
        return self._make([value])

    def from_int(self, number: int) -> Element:
        return self._make([self.base.from_int(number)])

    def coefficients(self, a: Element) -> list[Element]:
        return list(a.coeffs())

    def derivative(self, a: Element) -> Element:
        return self._make([self.base.from_int(k) * c for k, c in enumerate(a.coeffs())][1:])

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        quotient, remainder = divmod(a, b)
        return quotient, remainder

    def normalizer(self, a: Element) -> Element:
        return self.constant(self.base.one / a.leading_coefficient()) if a else self.one

    def is_unit(self, a: Element) -> bool:
        return bool(a.degree() == 0)

    def size(self, a: Element) -> int:
        return int(a.degree())

    def height(self, a: Element) -> int:
        if self.base == QQ:
            return int(max(a.numer().height_bits(), a.denom().bit_length()))
        return self.characteristic.bit_length() or super().height(a)

    def gcd(self, a: Element, b: Element) -> Element:
        return a.gcd(b)

    def xgcd(self, a: Element, b: Element) -> tuple[Element, Element, Element]:
        g, s, t = a.xgcd(b)
        return g, s, t

    def factor(self, a: Element) -> list[tuple[Element, int]]:
        factors = [(self.canonical(prime), int(exponent)) for prime, exponent in self._irreducible_factors(a)]
        return sorted(factors, key=lambda pair: self.sort_key(pair[0]))

    def _irreducible_factors(self, a: Element) -> list[tuple[Element, int]]:
        if timed.is_quick(a.degree(), self.height(a)):
            return list(a.factor()[1])
        integers = [int(c) for c in (a.numer() if self.base == QQ else a).coeffs()]
        factors = timed.factor_large_polynomial(integers, self.characteristic, self.format(a))
        return [(self._make(coefficients), exponent) for coefficients, exponent in factors]

    def formula(self, a: Element) -> Formula:
        return polynomial([self.base.formula(c) for c in self.coefficients(a)], Name(self.variable))

    def sort_key(self, a: Element) -> Any:
        """Order by degree, then by coefficients from the top, small before large: x, x - 1, x + 1, x - 2."""
        if self.base == QQ:
            return a.degree(), [(abs(c), c) for c in reversed(a.coeffs())]
        return a.degree(), [self.base.sort_key(c) for c in reversed(a.coeffs())]

    def fractions(self) -> Ring:
        from ..fields.rational_functions import RationalFunctions

        return RationalFunctions(self)

    def residue_count(self, modulus: Element) -> int | None:
        if self.is_unit(modulus):
            return 1
        order = self.base.residue_count(self.base.zero)
        return order ** self.size(modulus) if order and modulus else None

    def residues(self, modulus: Element) -> Iterable[Element]:
        scalars = [] if self.is_unit(modulus) else list(self.base.residues(self.base.zero))
        return (self.from_coefficients(row[::-1]) for row in product(scalars, repeat=modulus.degree()))
