"""A sum of cyclic modules is regrouped through the table of prime powers."""

from __future__ import annotations

from ..algebra.modules.invariants import elementary_divisors
from ..algebra.modules.module import Module
from ..rings import Element
from .derivation import Derivation
from .steps.cyclic import ElementaryDivisors, FreeOverResidues, Joined, PrimeTable, Split, Structure, Summands


def _prime_powers(summands: Summands) -> list[tuple[Element, list[int]]]:
    """Give each prime with its exponents, rising."""
    ring, table = summands.ring, dict[object, tuple[Element, list[int]]]()
    for order in summands.torsion:
        for prime, exponent in ring.factor(order):
            table.setdefault(ring.key(prime), (prime, []))[1].append(exponent)
    return sorted(((p, sorted(exponents)) for p, exponents in table.values()), key=lambda pair: ring.sort_key(pair[0]))


def _split(derivation: Derivation, summands: Summands) -> None:
    ring = summands.ring
    orders = {ring.key(order): order for order in summands.torsion}.values()
    splits = [Split(ring, order, powers) for order in orders if len(powers := ring.factor(order)) > 1]
    if splits:
        derivation.remark("The Chinese remainder theorem splits a cyclic module into its prime powers.")
    derivation.parts += splits


def regrouped(derivation: Derivation, summands: Summands) -> Summands:
    """Give the same module by its invariant factors."""
    ring = summands.ring
    rising = Summands(ring, sorted(summands.torsion, key=ring.sort_key) + [ring.zero] * summands.rank)
    if rising.is_chain:
        return rising
    _split(derivation, summands)
    table = _prime_powers(summands)
    width = max(len(exponents) for _, exponents in table)
    padded = [(prime, [0] * (width - len(exponents)) + exponents) for prime, exponents in table]
    derivation.add(PrimeTable(summands, padded))
    factors = []
    for k in range(width):
        powers = [ring.power(prime, exponents[k]) for prime, exponents in padded if exponents[k]]
        factors.append(ring.canonical(ring.product(powers)))
        if len(powers) > 1:
            derivation.add(Joined(ring, powers, factors[-1]))
    return Summands(ring, factors + [ring.zero] * summands.rank)


def conclude(derivation: Derivation, module: Module, summands: Summands) -> None:
    """State both decompositions."""
    written = len(derivation.parts)
    result = regrouped(derivation, summands)
    has_table, derivation.outcome = len(derivation.parts) > written, result.module(module.ring)
    if not result.torsion:
        derivation.add(Structure("So, up to isomorphism, the module is {}.", module, result))
        return
    derivation.add(Structure("By invariant factors, the module is {}.", module, result))
    powers = elementary_divisors(result.ring, result.torsion)
    if not has_table and len(powers) > len(result.torsion):
        derivation.gap()
        _split(derivation, result)
    derivation.add(ElementaryDivisors(result, powers))
    if not module.ring.is_domain and (rank := result.orders.count(module.ring.characteristic)):
        derivation.add(FreeOverResidues(module, rank))
