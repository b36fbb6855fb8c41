"""Four laws of reading hold on every ring.

1. A literal is read where it lands.  2. `over` is never idle in silence.
3. An answer lies where the question does.  4. A name is only a name.
"""

import json
import random
import re

import pytest
from support import RINGS, holds, ring_named
from support.uses import MODULE_USES, USES, filled, functions, outcome, started, written_values

from modlang.language.evaluation.names import PREDEFINED
from modlang.language.evaluation.routines import Builtin

rings = pytest.mark.parametrize("ring", RINGS, ids=lambda name: name[:20])
AMBIENTS = ["Z^2", "Z/4 ⊕ Z/6", "(Z/2)^2", "GF(2)^2", "GF(3)^2", "Q^2", "Z[i]^2", "Z^2/<(2, 4)>", "<p, q | 4p = 2q>"]


def literal(chance, depth):
    """Write a submodule with {} before each vector, where the name of a module makes the vector its element."""
    if not depth:
        vectors = [f"{{0}}({chance.randint(-4, 4)}, {chance.randint(-4, 4)})" for _ in range(chance.randint(1, 2))]
        return f"<{', '.join(vectors)}>"
    first, second = literal(chance, depth - 1), literal(chance, chance.randrange(depth))
    shared = f"intersect({first}, {second})"
    return chance.choice([shared, shared, f"({first} + {second})", f"({chance.randint(2, 6)} * {first})"])


@rings
def test_a_literal_is_read_where_it_lands(ring):
    chance = random.Random(ring)
    for ambient in AMBIENTS:
        written = literal(chance, 3)
        bare, placed = written.format(""), written.format("M")
        holds(f"M = {ambient}; S = {placed}; ring {ring}\n{bare} == S and M/{bare} ≅ M/S")


@pytest.mark.parametrize(
    "claim",
    [
        "GF(2)^2/intersect(<(1, 1)>, <(1, -1)>) ≅ GF(2)",
        "ring Q\nZ/intersect(<4>, <6>) ≅ Z/12",
        "ring GF(2)\nZ^2/((<2> ⊕ <0>) + <(0, 4)>) ≅ Z/2 ⊕ Z/4",
        "ring GF(5)\nZ/(1/2 * intersect(<4>, <6>)) ≅ Z/6",
        "(Z[x]/(x^2 + 1)/intersect(<2>, <3>) over Z) ≅ (Z/6)^2",
        # The two lines meet only in 0, though their doubles are equal.
        "M = (Z/4)^2\n2 * intersect(<(1, 0)>, <(1, 2)>) == 0M and intersect(2 * <(1, 0)>, 2 * <(1, 2)>) != 0M",
        "S = intersect(<(1, 1)>, <(1, -1)>); fn mod_out(V, W) = V/W\nmod_out(GF(2)^2, S) ≅ GF(2)",
    ],
)
def test_literals_that_were_worked_by_hand(claim):
    holds(claim)


def modules(ring):
    """Bind the names of MODULE_USES."""
    prime = next(iter(ring_named(ring).variables), "2")
    return f"""
        ring {ring}; M = R/({prime} + 3) ⊕ R/(2); S = <(R^2)(1, 2)>; f = hom(R^2, R^2, [(1, 2), (2, 4)])
        C = simplicial([[1, 2], [2, 3], [1, 3]])
    """


OF_SCALARS = (".orders", "invariant_factors(M)", "elementary_divisors(M)")


def rings_in(record):
    if isinstance(record, dict):
        return {record["ring"]} if "ring" in record else set().union(*map(rings_in, record.values()))
    return set().union(*map(rings_in, record)) if isinstance(record, list) else set()


@pytest.mark.parametrize("new", ["Z", "Q", "GF(3)", "Z/4", "Q[x]"])
@pytest.mark.parametrize("old", ["Z", "Q", "GF(3)", "Z/12", "Z[i]", "Q[x]", "GF(3)[x]"])
def test_over_carries_a_module_or_warns(old, new):
    session, spoken = started(modules(old)), 0
    for use in MODULE_USES:
        found = outcome(session, f"{use} over {new}")
        if found.error or not re.search(r"\b[MSf]\b", use):
            continue
        record = json.loads(found.lines[0])
        is_carried = rings_in(record) == {new} or (record["type"] == "list" and not use.endswith(OF_SCALARS))
        is_carried = is_carried or use.startswith("det(")
        is_of_coefficients = use == "dim(M)" and old == f"{new}[x]"
        if old == new:
            assert "unused-over" not in found.warnings, use
        elif not is_carried and not is_of_coefficients:
            assert "unused-over" in found.warnings, use
            spoken += 1
    assert old == new or spoken > 8


@pytest.mark.parametrize(
    "field", ["GF(2)", "GF(7)", "Q", "RR", "CC", "Q(a)", "Q[s | s^2 - 2]", "GF(2)[z | z^2 + z + 1]"]
)
def test_over_a_field_moves_a_polynomial_there(field):
    asked, moved = started("ring Q[x]; p = x^2 - 1; q = x^2 + x"), started(f"ring {field}[x]; p = x^2 - 1; q = x^2 + x")
    uses = """
        p; p * q; p + q == 2x^2 + x - 1; gcd(p, q); gcd(x^2 + 1, x + 1); lcm(p, q); xgcd(p, q); factor(p);
        factor(x^2 + 1); is_prime(x^2 - 2); degree(2p); p % q; divisors(p); factored(p); len(similarity_classes(p));
        p(q) == 0; x^2 - 1; det([[p, 1], [q, x]]); rank([[p, 0], [0, 2x]]); ring_of(p); evaluate(p, x + 1)
    """
    for use in uses.split(";"):
        assert outcome(asked, f"{use} over {field}") == outcome(moved, use.strip()), use


@pytest.mark.parametrize(
    "claim",
    [
        "(dim(CC) over RR) == 2 and (dim(CC^3) over RR) == 6 and (dim(RR) over Q) == infinity",
        "(dim(RR) over RR) == 1 and (dim(GF(2)) over GF(2)) == 1",
        "K = Q[s | s^3 - 2]\n(dim(K^2) over Q) == 6",
        "K = GF(2)[z | z^2 + z + 1]\n(dim(K) over GF(2)) == 2",
        "M = CC[x]/(x^2)\n(dim(M) over RR) == 4",
        'text((x^2 - 1) over GF(2)) == "x^2 + 1" and ring_of((x^2 - 1) over GF(2)) == GF(2)[x]',
    ],
)
def test_over_a_subfield_and_with_no_variable(claim):
    holds(claim)


@rings
def test_an_answer_lies_where_the_question_does(ring):
    setup = f"ring {ring}; V = <(R^3)(1, 1, 0), (R^3)(0, 1, -1)>"
    setup += "; u = gens(V)[1]; v = gens(V)[2]; f = hom(V, V, [u + v, 0v])"
    holds(f"{setup}\nkernel(f) == <v> and image(f) == <u + v> and preimage(f, <u + v>) == V and torsion(V) <= V")
    holds(f"{setup}\nspan(basis(V)) == V and span(decompose(V).generators) == V and saturate(V, <u>) <= V")
    if ring_named(ring).is_field:
        holds(f"{setup}\neigenspace(f, 1) == <u + v> and eigenspace(f, 0) == <v>")
        holds(f"ring {ring}; V = <p, q, r | p + q = r>; f: V -> V = {{p -> q, q -> p}}\neigenspace(f, 1) == <V.r>")
    elif ring_named(ring).is_domain:
        holds(f"{setup}\ntext(gens(eigenspace(f, 0))) == text([v])")


BUILTINS = [name for name, value in PREDEFINED.items() if isinstance(value, Builtin) and name != "GF"]


@pytest.mark.parametrize("ring", ["Z", "Q", "GF(7)", "Z/12", "Z[i]", "Q[x]", "Q(a)"])
def test_a_name_is_only_a_name(ring):
    """Every built-in is given another name, and its own name is then bound to a number."""
    values, constant = written_values(ring, random.Random(ring))
    setup = [modules(ring), functions(constant)]
    plain = started(*setup)
    renamed = started(*setup, *(f"my_{name} = {name}; {name} = 7" for name in BUILTINS))
    for use in [filled(use, values) for use in USES] + MODULE_USES:
        other = re.sub(rf"(?<![.\w])({'|'.join(BUILTINS)})\(", r"my_\1(", use)
        assert outcome(renamed, other) == outcome(plain, use), use


@pytest.mark.parametrize("use", USES + MODULE_USES)
def test_every_use_has_a_value_on_some_ring(use):
    def has_value(ring, seed):
        values, constant = written_values(ring, random.Random(seed))
        return not outcome(started(modules(ring), functions(constant)), filled(use, values)).error

    assert any(has_value(ring, seed) for seed in range(3) for ring in ("Q", "Z", "Z[i]", "GF(2)", "Q[x]"))
