"""The invariant factors tell orders, elementary divisors and isomorphism."""

import math

from ...diagnostics.errors import WrongRing
from ...matrices.core.echelon import Echelon
from ...matrices.core.vectors import Vector, scaled
from ...rings import ZZ, Element, PolynomialRing, Ring
from ...rings.polynomials.laurent import LaurentRing
from .module import Module


def domain_orders(module: Module) -> tuple[Ring, list[Element]]:
    """Give the order of each cyclic summand, 0 for a free one. Over Z/n they are integers, as for the group."""
    ring, orders = module.ring, module.summand_orders
    return (ring, orders) if ring.is_domain else (ZZ, [ring.size(order) for order in orders])


def prime_powers(ring: Ring, chain: list[Element]) -> list[tuple[Element, list[int]]]:
    """Give each prime with its exponent in each entry of a divisibility chain. Only the chain's steps are factored."""
    table: dict[object, tuple[Element, list[int]]] = {}
    for k, (before, entry) in enumerate(zip([ring.one, *chain], chain, strict=False)):
        step = ring.quotient(entry, before) if ring.is_domain else ring.from_int(ring.size(entry) // ring.size(before))
        for prime, exponent in [] if ring.is_unit(step) else ring.factor(step):
            exponents = table.setdefault(ring.key(prime), (prime, [0] * len(chain)))[1]
            exponents[k:] = [exponents[k] + exponent] * (len(chain) - k)
    return sorted(table.values(), key=lambda pair: ring.sort_key(pair[0]))


def elementary_divisors(ring: Ring, chain: list[Element]) -> list[tuple[Element, int]]:
    return [(prime, e) for prime, exponents in prime_powers(ring, chain) for e in exponents if e]


def are_isomorphic(a: Module, b: Module) -> bool:
    return a.rank == b.rank and a.invariant_factors == b.invariant_factors


def order(module: Module) -> tuple[Ring, Element]:
    """Give the product of the orders of the summands, which is 0 unless the module is torsion."""
    ring, orders = domain_orders(module)
    return ring, ring.canonical(ring.product(orders))


def annihilator(module: Module) -> tuple[Ring, Element]:
    ring, orders = domain_orders(module)
    return ring, orders[-1] if orders else ring.one


def element_order(module: Module, vector: Vector) -> tuple[Ring, Element]:
    if module.ring is ZZ and module.parent.has_dense_relations:
        return ZZ, _order_by_pivots(module.relation_span.echelon, vector)
    ring, cyclic = module.ring, module.parent.cyclic
    result = ring.one
    for k, coordinate in cyclic.coordinates(vector).items():
        d = cyclic.orders[k]
        if not ring.is_domain:
            result = ring.lcm(result, ring.from_int(ring.size(d) // math.gcd(ring.size(d), int(coordinate))))
        else:
            result = ring.lcm(result, ring.quotient(d, ring.gcd(d, coordinate)))
    return (ring, result) if ring.is_domain else (ZZ, ring.size(result))


def _order_by_pivots(relations: Echelon, vector: Vector) -> int:
    """Multiply by just what makes the first entry a multiple of its pivot, until nothing is left."""
    result = 1
    while vector := relations.reduce(vector):
        j = min(vector)
        if j not in relations.by_pivot:
            return 0
        step = relations.by_pivot[j][j] // ZZ.gcd(relations.by_pivot[j][j], vector[j])
        result, vector = result * step, scaled(step, vector)
    return result


def dimension(module: Module) -> int | None:
    """Give the dimension over the base field, or None if it is infinite."""
    ring = module.ring
    if ring.is_field or (not ring.is_domain and ring.fractions()):
        return module.rank
    if not isinstance(ring, PolynomialRing | LaurentRing):
        raise WrongRing(
            f"a module over {ring} is not a vector space, so it has no dimension",
            "rank(M) counts its free summands, and order(M) is the product of its invariant factors",
        )
    return None if module.rank else sum(map(ring.size, module.invariant_factors))


def cardinality(module: Module) -> int | None:
    ring, orders = domain_orders(module)
    counts = [ring.residue_count(order) for order in orders]
    return None if None in counts else int(ZZ.product(counts))
