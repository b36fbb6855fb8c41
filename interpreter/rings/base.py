"""Every ring follows this protocol. It rests on Bézout's identity, so a ring needs no division algorithm."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, TypeVar

from ..diagnostics.errors import InfiniteSet
from ..formulas import Fenced, Formula, Infix, listed, side_by_side

Element = Any


T = TypeVar("T")


def by_squaring(
    one: T,
    base: T,
    exponent: int,
    after_step: Callable[[T], T] = lambda power: power,
    multiply: Callable[[T, T], T] = operator.mul,
) -> T:
    """Raise anything that multiplies to a power. `after_step` may reduce or check each power on the way."""
    result = one
    for bit in bin(exponent)[2:]:
        square = multiply(result, result)
        result = after_step(multiply(square, base) if bit == "1" else square)
    return result


class Ring(ABC):
    """A ring is commutative, and its every ideal is principal. An element is false exactly when it is zero."""

    # This is how the ring is written. As text it is the ring's name, by which rings are compared.
    symbol: Formula
    zero: Element
    one: Element
    characteristic = 0
    is_field = False
    is_euclidean = True
    is_domain = True

    @cached_property
    def name(self) -> str:
        return str(self.symbol)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Ring) and self.name == other.name)

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return self.name

    @property
    def variables(self) -> dict[str, Element]:
        return {}

    @abstractmethod
    def from_int(self, number: int) -> Element: ...

    @abstractmethod
    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        """Give (q, r) with a = qb + r, where r depends only on a modulo b. b is not zero."""

    @abstractmethod
    def normalizer(self, a: Element) -> Element:
        """Give the unit u for which ua is the canonical associate of a."""

    @abstractmethod
    def size(self, a: Element) -> int:
        """Give the Euclidean function, if there is one. A proper divisor of a non-zero a is smaller than a."""

    @abstractmethod
    def height(self, a: Element) -> int:
        """Tell about how many bits the largest number in a has."""

    @abstractmethod
    def factor(self, a: Element) -> list[tuple[Element, int]]:
        """Give the canonical primes of a non-zero a with their exponents, in the order of `sort_key`."""

    @abstractmethod
    def formula(self, a: Element) -> Formula:
        """Give a formula whose text reads back as a."""

    def format(self, a: Element) -> str:
        return str(self.formula(a))

    @abstractmethod
    def fractions(self) -> Ring: ...

    @abstractmethod
    def residue_count(self, modulus: Element) -> int | None:
        """Give the number of elements of R/(modulus), or None if it is infinite."""

    @abstractmethod
    def residues(self, modulus: Element) -> Iterable[Element]:
        """Give one element from each class of a finite R/(modulus), zero first."""

    def key(self, a: Element) -> Hashable:
        return self.format(a)

    def sort_key(self, a: Element) -> Any:
        return self.size(a), self.format(a)

    def nearest_quotient(self, a: Element, b: Element) -> Element:
        """Give the q that makes a - qb smallest."""
        return self.divmod(a, b)[0]

    def divide(self, a: Element, b: Element) -> Element | None:
        """Give a q with a = qb, or None."""
        if not b:
            return None if a else self.zero
        quotient, remainder = self.divmod(a, b)
        return None if remainder else quotient

    def quotient(self, a: Element, b: Element) -> Element:
        """Give a / b, where b is known to divide a."""
        quotient = self.divide(a, b)
        if quotient is None:
            raise ArithmeticError(f"{self.format(b)} does not divide {self.format(a)} in {self}")
        return quotient

    def divides(self, b: Element, a: Element) -> bool:
        return self.divide(a, b) is not None

    def remove(self, a: Element, divisor: Element) -> tuple[Element, int]:
        """Divide a non-unit out of a non-zero a as often as it goes. Give what is left, and how often it went."""
        exponent = 0
        while (smaller := self.divide(a, divisor)) is not None:
            a, exponent = smaller, exponent + 1
        return a, exponent

    def reduce(self, a: Element, modulus: Element) -> Element:
        return self.divmod(a, modulus)[1] if modulus else a

    def is_unit(self, a: Element) -> bool:
        return self.divides(a, self.one)

    def inverse(self, unit: Element) -> Element:
        return self.quotient(self.one, unit)

    def canonical(self, a: Element) -> Element:
        return self.normalizer(a) * a

    def is_prime(self, a: Element) -> bool:
        return bool(a) and [exponent for _, exponent in self.factor(a)] == [1]

    def xgcd(self, a: Element, b: Element) -> tuple[Element, Element, Element]:
        """Give (g, s, t) with sa + tb = g, the canonical gcd. Rings that are not Euclidean replace this."""
        s, t, next_s, next_t = self.one, self.zero, self.zero, self.one
        while b:
            q = self.nearest_quotient(a, b)
            a, b, s, next_s, t, next_t = b, a - q * b, next_s, s - q * next_s, next_t, t - q * next_t
        unit = self.normalizer(a)
        return unit * a, unit * s, unit * t

    def bezout(self, a: Element, b: Element) -> tuple[Element, Element, Element, Element]:
        """Give (s, t, u, v) with sv - tu = 1, sa + tb a gcd and ua + vb = 0. b is not zero."""
        g, s, t = self.xgcd(a, b)
        return s, t, -self.quotient(b, g), self.quotient(a, g)

    def gcd(self, a: Element, b: Element) -> Element:
        return self.xgcd(a, b)[0]

    def lcm(self, a: Element, b: Element) -> Element:
        return self.canonical(self.quotient(a, self.gcd(a, b)) * b)

    def annihilator(self, a: Element) -> Element:
        """Give a generator of the ideal of all r with ra = 0."""
        return self.zero if a else self.one

    def power(self, a: Element, exponent: int) -> Element:
        return by_squaring(self.one, a, exponent)

    def product(self, factors: Iterable[Element]) -> Element:
        """Multiply in pairs, which keeps a long product of large numbers fast."""
        level = list(factors) or [self.one]
        while len(level) > 1:
            level = [a * b for a, b in zip(level[::2], level[1::2], strict=False)] + level[len(level) & ~1 :]
        return level[0]


class Field(Ring):
    """A field is a ring whose elements also have `/`."""

    is_field = True

    def divmod(self, a: Element, b: Element) -> tuple[Element, Element]:
        return a / b, self.zero

    def normalizer(self, a: Element) -> Element:
        return self.one / a if a else self.one

    def is_unit(self, a: Element) -> bool:
        return bool(a)

    def size(self, a: Element) -> int:
        return 0

    def factor(self, a: Element) -> list[tuple[Element, int]]:
        return []

    def fractions(self) -> Ring:
        return self

    def residue_count(self, modulus: Element) -> int | None:
        return 1 if modulus else self.cardinality()

    def residues(self, modulus: Element) -> Iterable[Element]:
        return [self.zero] if modulus else self.elements()

    def cardinality(self) -> int | None:
        return None

    def elements(self) -> Iterable[Element]:
        raise InfiniteSet(f"{self} is infinite")


class Generated(Ring):
    """The elements of this ring are polynomials in one variable over `base`, perhaps with a relation."""

    base: Ring
    variable: str
    generator: Element
    relation: list[Element] | None = None

    @property
    def variables(self) -> dict[str, Element]:
        return {**self.base.variables, self.variable: self.generator}

    @abstractmethod
    def coefficients(self, a: Element) -> list[Element]:
        """List the coefficients, constant first, with no zeros at the end."""

    def height(self, a: Element) -> int:
        return max(map(self.base.height, self.coefficients(a)), default=0)


def adjoined(base: Ring, *elements: Formula, equation: Formula | None = None) -> Formula:
    """Write the ring base[elements], or base[element | equation]."""
    inside = Infix(" | ", (listed(elements), equation)) if equation else listed(elements)
    return side_by_side(base.symbol, Fenced("[]", inside))
