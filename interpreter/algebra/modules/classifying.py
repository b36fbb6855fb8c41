"""Modules are listed up to isomorphism. At each prime, a torsion module is a partition."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product, zip_longest

from flint import fmpz

from ... import limits
from ...rings import Element, PolynomialRing, Ring
from ...rings.sizes import degree_of

# Its parts fall.
Partition = tuple[int, ...]
# Invariant factors, each dividing the next.
Chain = list[Element]

# In time and memory, a module or a matrix costs as much as so many plain items of a list.
_COST = 50
# So many bits of a number take the room of one item.
_BITS_PER_ITEM = 256


def check_count(count: int, things: str) -> None:
    limits.check("list", count * _COST, f"there are too many {things} to list, at {_COST} items each")


def partitions(total: int, largest: int | None = None) -> Iterator[Partition]:
    """Those with the largest parts come first."""
    largest = total if largest is None else min(total, largest)
    if largest <= 1:
        yield from [(1,) * total] if largest or not total else []
        return
    for count in reversed(range(total // largest + 1)):
        for rest in partitions(total - count * largest, largest - 1):
            yield (largest,) * count + rest


def partition_count(total: int, largest: int | None = None) -> int:
    """The count is for limits. Past 1000, where it is already astronomical, it may be too small."""
    if largest is None or largest >= total:
        return int(fmpz(min(total, 1000)).partitions_p())
    ways = [1] + [0] * min(total, 1000)
    for part in range(1, min(largest, 1000) + 1):
        for size in range(part, len(ways)):
            ways[size] += ways[size - part]
    return ways[-1]


def divisors_from(ring: Ring, factors: Sequence[tuple[Element, int]]) -> list[Element]:
    choices = [[ring.power(prime, k) for k in range(exponent + 1)] for prime, exponent in factors]
    return [ring.canonical(ring.product(powers)) for powers in product(*choices)]


def divisors(ring: Ring, element: Element) -> list[Element]:
    factors = ring.factor(element)
    count = math.prod(exponent + 1 for _, exponent in factors)
    limits.check("list", count, "there are too many divisors to list")
    # On average a divisor is half as long as the element.
    bits = ring.height(element) * (degree_of(ring, element) + 1) // 2
    limits.check("list", count * (bits // _BITS_PER_ITEM), "the divisors are too many and too long to list")
    return sorted(divisors_from(ring, factors), key=ring.sort_key)


def chains(ring: Ring, primes: Sequence[Element], choices: Sequence[Sequence[Partition]]) -> list[Chain]:
    """Give one chain for each choice of a partition at every prime."""
    found = []
    for shapes in product(*choices):
        columns = reversed(list(zip_longest(*shapes, fillvalue=0)))
        found.append([ring.canonical(ring.product(map(ring.power, primes, column))) for column in columns])
    return found


def of_order(ring: Ring, order: Element, killer: Element | None = None, *, is_least: bool = False) -> list[Chain]:
    """List the torsion modules of this order that `killer` kills; with `is_least`, it must be their annihilator."""
    factors = ring.factor(order)
    if is_least and not ring.divides(killer, order):
        return []
    # For each prime: the part that must come first, what is left to share out, and the largest part.
    plans = []
    for prime, exponent in factors:
        largest = exponent if killer is None else ring.remove(killer, prime)[1]
        first = (largest,) if is_least and largest else ()
        plans.append((first, exponent - sum(first), largest))
    check_count(math.prod(partition_count(total, largest) for _, total, largest in plans), "modules")
    choices = [[first + rest for rest in partitions(total, largest)] for first, total, largest in plans]
    return chains(ring, [prime for prime, _ in factors], choices)


def of_dimension(polynomials: PolynomialRing, size: int) -> list[Chain]:
    """List the modules of this dimension over a finite field."""
    field = polynomials.base
    check_count((field.residue_count(field.zero) or 0) ** min(size, 100) * max(size, 1), "classes")
    lower = product(list(field.residues(field.zero)), repeat=size)
    orders = (polynomials.from_coefficients([*reversed(coefficients), field.one]) for coefficients in lower)
    return [chain for order in orders for chain in of_order(polynomials, order)]
