"""Finite abelian groups as plain sets of tuples, by brute force. It shares no code with modlang."""

from collections import Counter
from itertools import product
from math import gcd
from typing import NamedTuple


class Group(NamedTuple):
    """The subgroup `top` of Z/n1 × Z/n2 × ..., modulo its subgroup `bottom`."""

    moduli: tuple
    top: frozenset
    bottom: frozenset


def add(moduli, u, v):
    return tuple((a + b) % n for a, b, n in zip(u, v, moduli, strict=True))


def times(moduli, k, v):
    return tuple(k * a % n for a, n in zip(v, moduli, strict=True))


def closure(moduli, vectors):
    found = {(0,) * len(moduli)}
    for vector in vectors:
        coset = found
        while not (coset := {add(moduli, u, vector) for u in coset}) <= found:
            found = found | coset
    return frozenset(found)


def whole(moduli):
    return Group(tuple(moduli), frozenset(product(*map(range, moduli))), closure(moduli, []))


def spanned(group, vectors):
    return group._replace(top=closure(group.moduli, [*group.bottom, *vectors]))


def multiple(k, group):
    return spanned(group, [times(group.moduli, k, v) for v in group.top])


def direct_sum(a, b):
    tops, bottoms = product(a.top, b.top), product(a.bottom, b.bottom)
    return Group(a.moduli + b.moduli, frozenset(u + v for u, v in tops), frozenset(u + v for u, v in bottoms))


def census(group):
    """How many elements have each order. That tells a finite abelian group up to isomorphism."""

    def order(v):
        return next(k for k in range(1, len(group.top) + 1) if times(group.moduli, k, v) in group.bottom)

    return {k: count // len(group.bottom) for k, count in Counter(map(order, group.top)).items()}


def cyclic_orders(group):
    """An element of the largest order spans a direct summand."""
    orders = []
    while group.top != group.bottom:
        largest = max((closure(group.moduli, [*group.bottom, v]) for v in sorted(group.top)), key=len)
        orders.append(len(largest) // len(group.bottom))
        group = group._replace(bottom=largest)
    return orders


def tensor(a, b):
    return whole([gcd(m, n) for m in cyclic_orders(a) for n in cyclic_orders(b) if gcd(m, n) > 1])
