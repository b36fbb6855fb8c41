"""The middle terms E of 0 -> A -> E -> B -> 0 are listed up to isomorphism.

At each prime, the types of E are those with a positive Littlewood-Richardson coefficient (Green and Klein). A free
summand of B splits off. One of A, of rank r, can absorb any quotient of B's torsion that has r generators.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..modules import classifying
from ..modules.classifying import Partition
from ..modules.constructions import cyclic_sum
from ..modules.invariants import domain_orders, prime_powers
from ..modules.module import Module


def extensions(sub: Module, top: Module) -> list[Module]:
    """The direct sum comes last."""
    ring, (domain, lower), (_, upper) = sub.ring, domain_orders(sub), domain_orders(top)
    free_rank = sum(not d for d in lower)
    torsion = [list(filter(None, orders)) for orders in (lower, upper)]
    types = [{domain.key(p): (p, e) for p, e in prime_powers(domain, orders)} for orders in torsion]
    primes, choices = [], []
    for key, (prime, _) in (types[0] | types[1]).items():
        inner, outer = (tuple(e for e in reversed(each[key][1]) if e) if key in each else () for each in types)
        shapes = {shape for part in _within(outer, free_rank) for shape in _products(inner, part)}
        if not ring.is_domain:
            shapes = {shape for shape in shapes if shape[0] <= domain.remove(ring.characteristic, prime)[1]}
        primes.append(prime)
        choices.append(sorted(shapes, key=lambda shape: (sum(shape), len(shape), [-part for part in shape])))
    classifying.check_count(math.prod(map(len, choices)), "extensions")
    zeros = [ring.zero] * (free_rank + sum(not d for d in upper))
    chains = classifying.chains(domain, primes, choices)
    return [cyclic_sum(ring, (c if ring.is_domain else list(map(ring.from_int, c))) + zeros) for c in chains]


def _within(shape: Partition, depth: int) -> list[Partition]:
    """List the types of the submodules whose quotient needs at most `depth` generators."""
    found: list[Partition] = [()]
    for k, part in enumerate(shape):
        least = shape[k + depth] if k + depth < len(shape) else 0
        found = [(*start, size) for start in found for size in range(least, min((part, *start[-1:])) + 1)]
        classifying.check_count(len(found), "extensions")
    return [tuple(filter(None, each)) for each in found]


def _products(inner: Partition, added: Partition) -> set[Partition]:
    """Each part is added as a horizontal strip. A state is the shape, and the boxes of the last strip in each row."""
    states: set[tuple[Partition, Partition | None]] = {((*inner, *[0] * len(added)), None)}
    for count in added:
        grown: set[tuple[Partition, Partition | None]] = set()
        for shape, last in states:
            for strip in _strips(shape, last, count, 0, count if last is None else 0):
                grown.add((tuple(a + b for a, b in zip(shape, strip, strict=True)), strip))
                classifying.check_count(len(grown), "extensions")
        states = grown
    return {tuple(filter(None, shape)) for shape, _ in states}


def _strips(shape: Partition, last: Partition | None, count: int, row: int, allowed: int) -> Iterator[Partition]:
    """`allowed` keeps the word a lattice word: no more boxes so far than the last strip has in the rows above."""
    if not count:
        yield (0,) * (len(shape) - row)
    elif row < len(shape):
        room = min(count, allowed, shape[row - 1] - shape[row] if row else count)
        for boxes in range(room + 1):
            for rest in _strips(shape, last, count - boxes, row + 1, allowed - boxes + (last[row] if last else 0)):
                yield (boxes, *rest)
