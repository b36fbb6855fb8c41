"""One function gives the ring in which two rings meet."""

from itertools import combinations

import pytest
from support import RINGS, SLOW_RINGS, printed, ring_named

from modlang.rings import QQ, maps_into, unify

TABLE = """
            Z       Q       GF(5)    Z/5      Z/10     Z[1/2]  Q[x]  GF(5)[x]  RR
    Z       Z       Q       GF(5)    Z/5      Z/10     Z[1/2]  Q[x]  GF(5)[x]  RR
    Q       Q       Q       GF(5)    Z/5      Z/10     Q       Q[x]  GF(5)[x]  RR
    GF(5)   GF(5)   GF(5)   GF(5)    GF(5)    GF(5)    GF(5)   -     GF(5)[x]  -
    Z/5     Z/5     Z/5     GF(5)    Z/5      Z/5      Z/5     -     GF(5)[x]  -
    Z/4     Z/4     Z/4     -        -        -        -       -     -         -
    Z[1/3]  Z[1/3]  Q       GF(5)    Z/5      Z/10     Q       Q[x]  GF(5)[x]  RR
    Q[x]    Q[x]    Q[x]    -        -        -        Q[x]    Q[x]  -         -
    CC      CC      CC      -        -        -        CC      -     -         CC
"""
HEADER, *ROWS = map(str.split, TABLE.strip().splitlines())


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_the_table(row):
    first = ring_named(row[0])
    assert [str(unify(first, ring_named(second)) or "-") for second in HEADER] == row[1:]


def test_it_is_symmetric_and_holds_both():
    for a, b in combinations(map(ring_named, [*RINGS, *SLOW_RINGS, "GF(5)", "GF(2)[z | z^2 + z + 1]"]), 2):
        ring = unify(a, b)
        assert ring == unify(b, a), (a, b)
        # A fraction has a value wherever its denominator is a unit, though Q as a whole does not map there.
        assert ring is None or all(maps_into(each, ring) or each is QQ for each in (a, b)), (a, b)


@pytest.mark.parametrize("code", ["ring_of(a + b)", "ring_of(b + a)", "ring_of(A * B)", "ring_of(B * A)"])
def test_the_order_of_the_operands_does_not_choose_the_ring(code):
    setup = "a = GF(5)(1); b = R(2) over Z/5; A = [[1]] over GF(5); B = [[2]] over Z/5"
    assert printed(f"{setup}; {code}") == "GF(5)"
