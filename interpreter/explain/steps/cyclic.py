"""These steps are about sums of cyclic modules."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...algebra.modules.constructions import cyclic_sum
from ...algebra.modules.invariants import domain_orders
from ...algebra.modules.module import Module
from ...formulas import ONE, Formula, equation, integer, joined
from ...render import notation
from ...render.page import Grid, Line
from ...render.records import Record
from ...rings import ZZ, Element, Ring, convert
from .base import Sheet, Step


class Summands(NamedTuple):
    """These are the orders of some cyclic modules over a domain. None is a unit, and a free one has 0."""

    ring: Ring
    orders: list[Element]

    @staticmethod
    def of(ring: Ring, orders: list[Element]) -> Summands:
        """Over Z/n they are the groups that they are."""
        if not ring.is_domain:
            ring, orders = ZZ, [ring.size(order) for order in orders]
        return Summands(ring, [ring.canonical(order) for order in orders if not ring.is_unit(order)])

    @property
    def torsion(self) -> list[Element]:
        return [order for order in self.orders if order]

    @property
    def rank(self) -> int:
        return len(self.orders) - len(self.torsion)

    @property
    def formula(self) -> Formula:
        return notation.direct_sum(self.ring, list(map(self.ring.formula, self.torsion)), self.rank)

    def module(self, ring: Ring | None = None) -> Module:
        """Give their sum over their own ring, or over Z/n."""
        ring = ring or self.ring
        return cyclic_sum(ring, [convert(order, self.ring, ring) for order in self.orders])

    def describe(self, module: Module) -> bool:
        return domain_orders(self.module()) == domain_orders(module)

    def summand(self, order: Element) -> Formula:
        return Summands.of(self.ring, [order]).formula

    @property
    def is_chain(self) -> bool:
        return all(self.ring.divides(a, b) for a, b in pairwise(self.torsion))


@dataclass(frozen=True)
class IsSum(Step):
    """The module is isomorphic to this sum. The wording has a {} for the sum."""

    wording: str
    module: Module
    summands: Summands

    def holds(self) -> bool:
        return self.summands.describe(self.module)

    def write(self, sheet: Sheet) -> None:
        sheet.say(self.wording, self.summands.formula)


class IsChain(IsSum):
    """The orders in this sum also divide one another."""

    def holds(self) -> bool:
        return self.summands.is_chain and super().holds()


class Structure(IsChain):
    """This sum is the result of the derivation."""

    def record(self, found: Record) -> None:
        ring = self.summands.ring
        found |= {"invariant_factors": list(map(ring.format, self.summands.torsion)), "rank": self.summands.rank}


def _by_powers(ring: Ring, powers: list[tuple[Element, int]], rank: int) -> Formula:
    return notation.direct_sum(ring, [notation.prime_power(ring, *pair) for pair in powers], rank)


def _are_prime_powers_of(summands: Summands, powers: list[tuple[Element, int]]) -> bool:
    ring = summands.ring
    found = Summands(ring, [ring.power(*pair) for pair in powers] + [ring.zero] * summands.rank)
    return all(ring.is_prime(prime) for prime, _ in powers) and found.describe(summands.module())


@dataclass(frozen=True)
class Split(Step):
    ring: Ring
    order: Element
    powers: list[tuple[Element, int]]

    def holds(self) -> bool:
        return _are_prime_powers_of(Summands(self.ring, [self.order]), self.powers)

    def write(self, sheet: Sheet) -> None:
        whole = notation.cyclic(self.ring, self.ring.formula(self.order))
        sheet.state(notation.isomorphic(whole, _by_powers(self.ring, self.powers, 0)))


@dataclass(frozen=True)
class PrimeTable(Step):
    """Each row has a prime and its exponents, which rise."""

    summands: Summands
    rows: list[tuple[Element, list[int]]]

    def holds(self) -> bool:
        powers = [(prime, e) for prime, exponents in self.rows for e in exponents if e]
        are_rising = all(exponents == sorted(exponents) for _, exponents in self.rows)
        return are_rising and _are_prime_powers_of(self.summands, powers)

    def write(self, sheet: Sheet) -> None:
        ring = self.summands.ring
        sheet.say("Write the powers of each prime in a row, the highest on the right, and fill the gaps with 1.")
        table = [[notation.prime_power(ring, p, e) if e else ONE for e in exponents] for p, exponents in self.rows]
        sheet.page.append(Line(Grid(table, True), indent=2))
        sheet.say("The entries of a column are coprime, so they join into one cyclic module.")


@dataclass(frozen=True)
class Joined(Step):
    ring: Ring
    powers: list[Element]
    product: Element

    def holds(self) -> bool:
        return Summands(self.ring, self.powers).describe(cyclic_sum(self.ring, [self.product]))

    def write(self, sheet: Sheet) -> None:
        ring = self.ring
        factors = joined("·", map(integer, self.powers)) if ring is ZZ else notation.factored(ring, self.product)
        sheet.state(equation(factors, ring.formula(self.product)))


@dataclass(frozen=True)
class ElementaryDivisors(Step):
    summands: Summands
    powers: list[tuple[Element, int]]

    def holds(self) -> bool:
        return _are_prime_powers_of(self.summands, self.powers)

    def write(self, sheet: Sheet) -> None:
        by_powers = _by_powers(self.summands.ring, self.powers, self.summands.rank)
        if str(by_powers) == str(self.summands.formula):
            sheet.say("Each is a power of one prime, so these are the elementary divisors too.")
        else:
            sheet.say("By elementary divisors, the module is {}.", by_powers)


@dataclass(frozen=True)
class FreeOverResidues(Step):
    """The work over Z/n is done on groups, where nothing shows which summands are free."""

    module: Module
    rank: int

    def holds(self) -> bool:
        return self.rank == self.module.rank

    def write(self, sheet: Sheet) -> None:
        sheet.say(
            "That is as an abelian group. Over {} itself, a summand {} is free: it counts towards the rank, "
            "which is {}, and is not listed among the invariant factors or the elementary divisors.",
            self.module.ring, self.module.ring, self.rank,
        )  # fmt: skip


@dataclass(frozen=True)
class Isomorphic(Step):
    """Two sums by invariant factors are compared. `differing` is a prime power that occurs more often in one."""

    first: Summands
    second: Summands
    verdict: bool
    differing: tuple[Element, int] | None = None

    def _counts(self) -> list[int]:
        assert self.differing is not None
        return [occurrences(summands, *self.differing) for summands in (self.first, self.second)]

    def holds(self) -> bool:
        has_witness = self.first.rank != self.second.rank or (self.differing is not None and len({*self._counts()}) > 1)
        return self.verdict == self.first.describe(self.second.module()) == (not has_witness)

    def write(self, sheet: Sheet) -> None:
        if self.verdict:
            sheet.say("They agree, so the modules are isomorphic.")
        elif self.differing:
            ring = self.first.ring
            ours, theirs = ({0: "not at all", 1: "once"}.get(count, f"{count} times") for count in self._counts())
            summand = notation.cyclic(ring, notation.prime_power(ring, *self.differing))
            sheet.say(f"Among the prime powers, {{}} occurs {ours} in the first, and {theirs} in the second.", summand)
            sheet.say("An isomorphism keeps the invariant factors, and these differ. So there is none.")
        else:
            ranks = f"{self.first.rank} and {self.second.rank}"
            sheet.say(f"The ranks are {ranks}. An isomorphism keeps the rank, so there is none.")

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict


def occurrences(summands: Summands, prime: Element, exponent: int) -> int:
    return sum(summands.ring.remove(order, prime)[1] == exponent for order in summands.torsion)
