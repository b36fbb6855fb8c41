"""A number field or a finite field is k[a] modulo an irreducible polynomial, for a prime field k."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from flint import fmpz_mod_poly_ctx, fq_default_ctx

from ...formulas import Formula, Name
from ..base import Element, Field, Generated, adjoined
from ..polynomials.ring import PolynomialRing


class Residue:
    __slots__ = ("modulus", "polynomial")

    def __init__(self, polynomial: Element, modulus: Element) -> None:
        self.polynomial, self.modulus = polynomial, modulus

    def __bool__(self) -> bool:
        return bool(self.polynomial)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Residue) and bool(self.polynomial == other.polynomial)

    def __neg__(self) -> Residue:
        return Residue(-self.polynomial, self.modulus)

    def __add__(self, other: Residue) -> Residue:
        return Residue(self.polynomial + other.polynomial, self.modulus)

    def __sub__(self, other: Residue) -> Residue:
        return Residue(self.polynomial - other.polynomial, self.modulus)

    def __mul__(self, other: Residue) -> Residue:
        return Residue(self.polynomial * other.polynomial % self.modulus, self.modulus)

    def __truediv__(self, other: Residue) -> Residue:
        return self * Residue(other.polynomial.xgcd(self.modulus)[1], self.modulus)


class ExtensionField(Field, Generated):
    """The caller knows `modulus` to be irreducible."""

    def __init__(self, polynomials: PolynomialRing, modulus: Element) -> None:
        self.polynomials, self.modulus = polynomials, polynomials.canonical(modulus)
        self.base, self.variable = polynomials.base, polynomials.variable
        self.relation = polynomials.coefficients(self.modulus)
        self.degree = polynomials.size(modulus)
        self.symbol = adjoined(self.base, Name(self.variable), equation=polynomials.formula(self.modulus))
        self.characteristic = self.base.characteristic
        self.zero, self.one = self.from_int(0), self.from_int(1)
        self.generator = self.residue(polynomials.generator)

    def residue(self, polynomial: Element) -> Residue:
        return Residue(polynomial % self.modulus, self.modulus)

    def from_int(self, number: int) -> Residue:
        return Residue(self.polynomials.from_int(number), self.modulus)

    def coefficients(self, a: Residue) -> list[Element]:
        return self.polynomials.coefficients(a.polynomial)

    def formula(self, a: Residue) -> Formula:
        return self.polynomials.formula(a.polynomial)

    def sort_key(self, a: Residue) -> Any:
        return self.polynomials.sort_key(a.polynomial)

    def cardinality(self) -> int | None:
        return self.polynomials.residue_count(self.modulus)

    def elements(self) -> Iterable[Residue]:
        return map(self.residue, self.polynomials.residues(self.modulus))

    @cached_property
    def flint_field(self) -> Any:
        """Give a finite field as FLINT's own, for factoring."""
        modulus = fmpz_mod_poly_ctx(self.characteristic)([int(c) for c in self.modulus.coeffs()])
        return fq_default_ctx(modulus=modulus, fq_type="FQ")

    def to_flint(self, a: Residue) -> Any:
        return self.flint_field([int(c) for c in self.coefficients(a)])

    def from_flint(self, a: Any) -> Residue:
        return self.residue(self.polynomials.from_coefficients([int(c) for c in a.to_list()]))
