"""A localisation is a Euclidean ring with one element inverted. Its elements are those of the field of fractions."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

from ..formulas import Formula
from .base import Element, Ring


class Localisation(Ring):
    """Every element is a unit times its core: a canonical element of `inner` that is prime to `inverted`."""

    def __init__(self, inner: Ring, inverted: Element, symbol: Formula) -> None:
        self.inner, self.inverted, self.symbol = inner, inverted, symbol
        self.characteristic = inner.characteristic
        self.zero, self.one = self.from_int(0), self.from_int(1)

    @abstractmethod
    def parts(self, a: Element) -> tuple[Element, Element]:
        """Give the numerator and the denominator, in `inner`."""

    @abstractmethod
    def whole(self, a: Element) -> Element:
        """Bring an element of `inner` into this ring."""

    def _prime_to_inverted(self, a: Element) -> Element:
        shared = self.inner.gcd(a, self.inverted)
        while a and not self.inner.is_unit(shared):
            a = self.inner.quotient(a, shared)
            shared = self.inner.gcd(a, shared * shared)
        return self.inner.canonical(a)

    def core(self, a: Element) -> Element:
        return self._prime_to_inverted(self.parts(a)[0])

    def from_int(self, number: int) -> Element:
        return self.whole(self.inner.from_int(number))

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        (numerator, denominator), modulus = self.parts(a), self.core(b)
        inverse = self.inner.xgcd(denominator, modulus)[1]
        remainder = self.whole(self.inner.reduce(numerator * inverse, modulus))
        return (a - remainder) / b, remainder

    def normalizer(self, a: Element) -> Element:
        return self.whole(self.core(a)) / a if a else self.one

    def xgcd(self, a: Element, b: Element) -> tuple[Element, Element, Element]:
        g, s, t = map(self.whole, self.inner.xgcd(self.core(a), self.core(b)))
        return g, s * self.normalizer(a), t * self.normalizer(b)

    def size(self, a: Element) -> int:
        return self.inner.size(self.core(a))

    def height(self, a: Element) -> int:
        return max(map(self.inner.height, self.parts(a)))

    def sort_key(self, a: Element) -> Any:
        return [self.inner.sort_key(part) for part in reversed(self.parts(a))]

    def factor(self, a: Element) -> list[tuple[Element, int]]:
        return [(self.whole(prime), exponent) for prime, exponent in self.inner.factor(self.core(a))]

    def fractions(self) -> Ring:
        return self.inner.fractions()

    def residue_count(self, modulus: Element) -> int | None:
        return self.inner.residue_count(self.core(modulus))

    def residues(self, modulus: Element) -> Iterable[Element]:
        return map(self.whole, self.inner.residues(self.core(modulus)))
