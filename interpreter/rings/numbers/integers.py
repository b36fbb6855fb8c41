"""These are Z and Z/n. Integers are Python's, which are faster than FLINT's while small; large work goes to FLINT."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import Any

from flint import fmpz, fmpz_mod_ctx

from ...diagnostics.errors import WrongRing
from ...formulas import Formula, Infix, Symbol, integer
from ...formulas.building import digits
from ..base import Element, Ring
from ..factoring.timed import factor_integer, is_prime_integer
from ..fields.prime_fields import QQ, PrimeField

# From here on FLINT's subquadratic algorithms repay the conversion.
_LARGE_BITS = 4000


class Integers(Ring):
    symbol = Symbol("Z")
    zero = 0
    one = 1

    def from_int(self, number: int) -> int:
        return number

    def divmod(self, a: int, b: int) -> tuple[int, int]:
        if b.bit_length() > _LARGE_BITS:
            quotient, remainder = map(int, divmod(fmpz(a), abs(b)))
        else:
            quotient, remainder = divmod(a, abs(b))
        return (quotient if b > 0 else -quotient), remainder

    def nearest_quotient(self, a: int, b: int) -> int:
        quotient, remainder = divmod(a, b)
        past_half = 2 * abs(remainder) - abs(b)
        return quotient + (past_half > 0 or (past_half == 0 and quotient < 0))

    def normalizer(self, a: int) -> int:
        return -1 if a < 0 else 1

    def is_unit(self, a: int) -> bool:
        return a in (1, -1)

    def inverse(self, unit: int) -> int:
        return unit

    def size(self, a: int) -> int:
        return abs(a)

    height = staticmethod(int.bit_length)  # type: ignore[assignment]

    def gcd(self, a: int, b: int) -> int:
        return int(fmpz(a).gcd(b)) if b.bit_length() > _LARGE_BITS else math.gcd(a, b)

    def xgcd(self, a: int, b: int) -> tuple[int, int, int]:
        g = self.gcd(a, b)
        if not b or g == abs(a):
            return g, self.normalizer(a) if a else 0, 0
        modulus = abs(b) // g
        s = inverse_modulo(a // g, modulus)
        if 2 * s > modulus:
            s -= modulus
        return g, s, self.divmod(g - s * a, b)[0]

    def power(self, a: int, exponent: int) -> int:
        return a ** (exponent and 2 - exponent % 2) if -1 <= a <= 1 else int(fmpz(a) ** exponent)

    def factor(self, a: int) -> list[tuple[int, int]]:
        return factor_integer(abs(a))

    def is_prime(self, a: int) -> bool:
        return is_prime_integer(abs(a))

    def formula(self, a: int) -> Formula:
        return integer(a)

    def format(self, a: int) -> str:
        return digits(a)

    def key(self, a: int) -> Hashable:
        return a

    def sort_key(self, a: int) -> Any:
        return a

    def fractions(self) -> Ring:
        return QQ

    def residue_count(self, modulus: int) -> int | None:
        return abs(modulus) or None

    def residues(self, modulus: int) -> Iterable[int]:
        return range(abs(modulus))


ZZ = Integers()


def inverse_modulo(unit: int, modulus: int) -> int:
    if modulus.bit_length() < 200:
        return pow(unit, -1, modulus)
    return int(pow(fmpz(unit), -1, fmpz(modulus)))


def coprime_part(number: int, other: int) -> int:
    """Give the largest divisor of a positive number that shares no prime with other."""
    shared = ZZ.gcd(number, other)
    while shared > 1:
        number //= shared
        shared = ZZ.gcd(number, shared * shared)
    return number


def stabilizer(a: int, b: int, modulus: int) -> int:
    """Give the least c >= 0 with gcd(a + cb, modulus) = gcd(a, b, modulus)."""
    wanted, c = math.gcd(a, b, modulus), 0
    while math.gcd(a + c * b, modulus) != wanted:
        c += 1
    return c


class IntegersMod(Ring):
    """The ideals of Z/n are principal, but it may have zero divisors. The canonical associates are divisors of n."""

    is_domain = False

    def __init__(self, modulus: int) -> None:
        self.symbol = Infix("/", (ZZ.symbol, integer(modulus)))
        self.characteristic = modulus
        self._context = fmpz_mod_ctx(modulus)
        self.zero, self.one = self._context(0), self._context(1)

    def from_int(self, number: int) -> Element:
        return self._context(number)

    def size(self, a: Element) -> int:
        return ZZ.gcd(int(a), self.characteristic)

    def height(self, a: Element) -> int:
        return int(a).bit_length()

    def normalizer(self, a: Element) -> Element:
        g = self.size(a)
        cofactor = self.characteristic // g
        unit = inverse_modulo(int(a) // g, cofactor)
        return self.from_int(unit + stabilizer(unit, cofactor, self.characteristic) * cofactor) if a else self.one

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        quotient, remainder = divmod(int(a), self.size(b))
        return self.normalizer(b) * quotient, self.from_int(remainder)

    def is_unit(self, a: Element) -> bool:
        return self.size(a) == 1

    def inverse(self, unit: Element) -> Element:
        return unit.inverse()

    def divides(self, b: Element, a: Element) -> bool:
        return int(a) % self.size(b) == 0

    def bezout(self, a: Element, b: Element) -> tuple[Element, Element, Element, Element]:
        s, t, u, v = map(self.from_int, ZZ.bezout(int(a), int(b)))
        return s, t, u, v

    def lcm(self, a: Element, b: Element) -> Element:
        return self.from_int(math.lcm(self.size(a), self.size(b)))

    def annihilator(self, a: Element) -> Element:
        return self.from_int(self.characteristic // self.size(a))

    def factor(self, a: Element) -> list[tuple[Element, int]]:
        return [(self.from_int(prime), exponent) for prime, exponent in ZZ.factor(self.size(a))]

    def formula(self, a: Element) -> Formula:
        return integer(int(a))

    def sort_key(self, a: Element) -> Any:
        return int(a)

    def fractions(self) -> Ring:
        if not fmpz(self.characteristic).is_probable_prime():
            raise WrongRing(
                f"this needs a field of scalars, and {self} has zero divisors", "work modulo a prime p, with ring GF(p)"
            )
        return PrimeField(self.characteristic)

    def residue_count(self, modulus: Element) -> int:
        return self.size(modulus)

    def residues(self, modulus: Element) -> Iterable[Element]:
        return map(self.from_int, range(self.size(modulus)))
