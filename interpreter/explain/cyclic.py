"""Sums of cyclic modules, regrouped through the table of prime powers."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from ..algebra.modules.invariants import elementary_divisors
from ..render import notation
from ..render.page import Grid, Line
from ..render.steps import factor_text
from ..rings import ZZ, Element, Ring
from .sheet import Derivation


class Summands(NamedTuple):
    """The orders of some cyclic modules over a domain, none of them a unit. A free one has 0."""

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

    def __str__(self) -> str:
        return notation.direct_sum(self.ring, list(map(self.ring.format, self.torsion)), self.rank)

    def summand(self, order: Element) -> str:
        return str(Summands.of(self.ring, [order]))

    @property
    def is_chain(self) -> bool:
        return all(self.ring.divides(a, b) for a, b in pairwise(self.torsion))


def _prime_powers(summands: Summands) -> list[tuple[Element, list[int]]]:
    """Each prime with its exponents, rising."""
    ring, table = summands.ring, dict[object, tuple[Element, list[int]]]()
    for order in summands.torsion:
        for prime, exponent in ring.factor(order):
            table.setdefault(ring.key(prime), (prime, []))[1].append(exponent)
    return sorted(((p, sorted(exponents)) for p, exponents in table.values()), key=lambda pair: ring.sort_key(pair[0]))


def _split(sheet: Derivation, summands: Summands) -> None:
    ring, lines = summands.ring, dict[str, None]()
    for order in summands.torsion:
        if len(factors := ring.factor(order)) > 1:
            parts = notation.direct_sum(ring, [notation.prime_power(ring, *pair) for pair in factors], 0)
            lines[f"{summands.summand(order)} ≅ {parts}"] = None
    if lines:
        sheet.say("The Chinese remainder theorem splits a cyclic module into its prime powers.")
    for line in lines:
        sheet.state(line)


def regrouped(sheet: Derivation, summands: Summands) -> Summands:
    """The same module by its invariant factors."""
    ring = summands.ring
    rising = Summands(ring, sorted(summands.torsion, key=ring.sort_key) + [ring.zero] * summands.rank)
    if rising.is_chain:
        return rising
    _split(sheet, summands)
    table = _prime_powers(summands)
    width = max(len(exponents) for _, exponents in table)
    padded = [(prime, [0] * (width - len(exponents)) + exponents) for prime, exponents in table]
    sheet.say("Write the powers of each prime in a row, the highest on the right, and fill the gaps with 1.")
    rows = [[notation.prime_power(ring, prime, e) if e else "1" for e in exponents] for prime, exponents in padded]
    sheet.page.append(Line(Grid(rows, True), indent=2))
    sheet.say("The entries of a column are coprime, so they join into one cyclic module.")
    factors = []
    for k in range(width):
        powers = [ring.power(prime, exponents[k]) for prime, exponents in padded if exponents[k]]
        factors.append(ring.canonical(ring.product(powers)))
        if len(powers) > 1:
            written = (
                "·".join(factor_text(ring, q) for q in powers) if ring is ZZ else notation.factored(ring, factors[-1])
            )
            sheet.state(f"{written} = {ring.format(factors[-1])}")
    return Summands(ring, factors + [ring.zero] * summands.rank)


def conclude(sheet: Derivation, summands: Summands) -> Summands:
    """Both decompositions."""
    written = len(sheet.page)
    result = regrouped(sheet, summands)
    has_table = len(sheet.page) > written
    sheet.found |= {"invariant_factors": list(map(result.ring.format, result.torsion)), "rank": result.rank}
    if not result.torsion:
        sheet.say("So, up to isomorphism, the module is {}.", result)
        return result
    sheet.say("By invariant factors, the module is {}.", result)
    ring = result.ring
    powers = [notation.prime_power(ring, *pair) for pair in elementary_divisors(ring, result.torsion)]
    if not has_table and len(powers) > len(result.torsion):
        sheet.gap()
        _split(sheet, result)
    by_powers = notation.direct_sum(ring, powers, result.rank)
    if by_powers != str(result):
        sheet.say("By elementary divisors, the module is {}.", by_powers)
    else:
        sheet.say("Each is a power of one prime, so these are the elementary divisors too.")
    return result
