"""The elements and submodules of a finite module are listed, and its automorphisms are counted."""

import math
from collections.abc import Iterator
from itertools import product

from ... import limits
from ...diagnostics.errors import InfiniteSet
from ...matrices.core import vectors
from ...matrices.core.echelon import Echelon
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Element, Ring
from .classifying import divisors_from
from .invariants import cardinality, domain_orders, prime_powers
from .module import Module

# In time and memory, one of these costs as much as so many plain items of a list.
ELEMENT_COST = 10
_SUBMODULE_COST = 50


def _require_finite(module: Module, task: str) -> int:
    count = cardinality(module)
    if count is None:
        raise InfiniteSet(
            f"this module is infinite, so {task}", "decompose(M) gives generators, and torsion(M) its torsion part"
        )
    return count


def elements(module: Module) -> list[Vector]:
    """List them in normal form and in order."""
    count = _require_finite(module, "its elements cannot be listed")
    limits.check("list", count * ELEMENT_COST, f"there are too many elements to list, at {ELEMENT_COST} items each")
    ring, found = module.ring, [Vector()]
    for order, generator in zip(module.cyclic.orders, module.cyclic.generators, strict=True):
        multiples = [vectors.scaled(c, module.from_own(generator)) for c in ring.residues(order)]
        found = [vectors.combination([(ring.one, u), (ring.one, v)]) for u in found for v in multiples]
    normal = map(module.relation_span.reduce, found)
    return sorted(normal, key=lambda v: [(-j, ring.sort_key(v[j])) for j in sorted(v)])


def _types(module: Module) -> Iterator[tuple[int, list[int]]]:
    """Give the size of each prime's residue field, and how many summands have at least its 1st, 2nd, ... power."""
    ring, orders = domain_orders(module)
    columns = [(ring.zero, [1] * len(orders))] if ring.is_field and orders else prime_powers(ring, orders)
    for prime, exponents in columns:
        yield ring.residue_count(prime) or 0, [sum(e > k for e in exponents) for k in range(exponents[-1])]


def automorphism_count(module: Module) -> int:
    """Use Macdonald's formula, one prime at a time."""
    _require_finite(module, "aut_order cannot count its automorphisms")
    total = 1
    for q, counts in _types(module):
        limits.check_bits(sum(c * c for c in counts) * q.bit_length())
        ranks = [
            k
            for count, following in zip(counts, [*counts[1:], 0], strict=True)
            for k in range(1, count - following + 1)
        ]
        total *= q ** (sum(c * c for c in counts) - sum(ranks)) * ZZ.product(q**k - 1 for k in ranks)
    return total


def submodule_count(module: Module) -> int:
    """Sum Birkhoff's formula over the types of submodules."""

    def gaussian_binomial(n: int, k: int, q: int) -> int:
        return int(math.prod(q ** (n - j) - 1 for j in range(k)) // math.prod(q ** (j + 1) - 1 for j in range(k)))

    _require_finite(module, "its submodules cannot be listed")
    if len(domain_orders(module)[1]) > 30:
        raise limits.exceeded("list", "there are too many submodules to list")
    total = 1
    for q, counts in _types(module):
        ways = [1]
        for count in reversed(counts):
            ways = [
                sum(
                    w * q ** (b * (count - a)) * gaussian_binomial(count - b, a - b, q)
                    for b, w in enumerate(ways[: a + 1])
                )
                for a in range(count + 1)
            ]
        total *= sum(ways)
    return total


def submodules(module: Module) -> list[Module]:
    """List the smallest first. Each is a Hermite form that contains the diagonal of orders, built last row first."""
    count, (ring, orders) = submodule_count(module), domain_orders(module)
    limits.check(
        "list", count * _SUBMODULE_COST, f"there are too many submodules to list, at {_SUBMODULE_COST} items each"
    )
    forms: list[list[Vector]] = [[]]
    for k in reversed(range(len(orders))):
        divisors = divisors_from(ring, ring.factor(orders[k])) if orders[k] else [ring.one, ring.zero]
        forms = [longer for rows in forms for pivot in divisors for longer in _extensions(ring, orders, k, pivot, rows)]

    def index(rows: list[Vector]) -> tuple[int, int]:
        return -len(rows), math.prod(ring.residue_count(row[min(row)]) or 1 for row in rows)

    generators = [module.from_own(vector) for vector in module.cyclic.generators]
    return [
        module.tidy_submodule(vectors.combine(vectors.converted(row, ring, module.ring), generators) for row in rows)
        for rows in sorted(forms, key=index, reverse=True)
    ]


def _extensions(
    ring: Ring, orders: list[Element], k: int, pivot: Element, rows: list[Vector]
) -> Iterator[list[Vector]]:
    if not pivot:
        yield rows
        return
    below, cofactor, later = Echelon(ring, rows), ring.quotient(orders[k], pivot), range(k + 1, len(orders))
    moduli = [below.by_pivot[j][j] if j in below.by_pivot else ring.zero for j in later]
    # Entry j of the tail must survive multiplication by the cofactor modulo its pivot; with a unit cofactor it is 0.
    for entries in [[]] if ring.is_unit(cofactor) else product(*map(ring.residues, moduli)):
        tail = {j: entry for j, entry in zip(later, entries, strict=False) if entry}
        if not below.reduce(vectors.scaled(cofactor, tail)):
            yield [{k: pivot} | tail, *rows]
