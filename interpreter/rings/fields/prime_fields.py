"""The prime fields are Q and GF(p)."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from flint import fmpq, fmpz, fmpz_mod_ctx, nmod

from ... import machine
from ...formulas import Formula, Number, Symbol, fraction, integer
from ..base import Element, Field


class Rationals(Field):
    symbol = Symbol("Q")
    zero = fmpq(0)
    one = fmpq(1)

    def from_int(self, number: int) -> Element:
        return fmpq(number)

    def height(self, a: Element) -> int:
        return int(a.height_bits())

    def formula(self, a: Element) -> Formula:
        return fraction(integer(int(a.p)), integer(int(a.q)))

    def format(self, a: Element) -> str:
        return str(a)

    def sort_key(self, a: Element) -> Any:
        return a


QQ = Rationals()


class PrimeField(Field):
    """This is gF(p), for a p that the caller knows to be prime."""

    def __init__(self, prime: int) -> None:
        self.symbol = Symbol("GF", str(fmpz(prime)))
        self.characteristic = prime
        self.is_word_size = prime < 2 ** (machine.WORD_BITS - 1)
        self._make: Any = partial(nmod, mod=prime) if self.is_word_size else fmpz_mod_ctx(prime)
        self.zero, self.one = self._make(0), self._make(1)

    def from_int(self, number: int) -> Element:
        return self._make(number)

    def height(self, a: Element) -> int:
        return int(a).bit_length()

    def formula(self, a: Element) -> Formula:
        return Number(str(a))

    def sort_key(self, a: Element) -> Any:
        return int(a)

    def cardinality(self) -> int:
        return self.characteristic

    def elements(self) -> Iterable[Element]:
        return map(self.from_int, range(self.characteristic))
