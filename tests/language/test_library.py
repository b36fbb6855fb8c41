"""The standard library against theorems and published values."""

import contextlib
import math
from collections import Counter

import pytest
import sympy
from support import failure, holds, printed

from modlang.diagnostics.errors import ModlangError
from modlang.diagnostics.source import Source
from modlang.language import manual
from modlang.language.library import libraries
from modlang.language.session import Session


def test_there_is_one_group_for_each_choice_of_partitions():
    counts = [math.prod(int(sympy.partition(e)) for e in sympy.factorint(n).values()) for n in range(1, 70)]
    holds(
        "use groups\n[len(unique([invariant_factors(G) for G in abelian_groups(n) if order(G) == n])) for n in "
        f"1..69] == {counts}"
    )


def test_unit_groups_have_the_orders_of_the_units():
    for n in range(1, 65):
        orders = Counter(int(sympy.n_order(a, n)) for a in range(1, n) if math.gcd(a, n) == 1) or {1: 1}
        holds(
            f"use groups\nG = unit_group({n})\n"
            f"order_counts(G) == {sorted(map(list, orders.items()))} and exponent(G) == {max(orders)}"
        )


@pytest.mark.parametrize(
    ("generators", "relators", "group"),
    [
        ('["a", "b"]', '["a^2", "b^3", "(a b)^5"]', "0"),
        ('["a", "b"]', '["[a, b]"]', "Z^2"),
        ('"a, b"', '["abab^-1"]', "Z ⊕ Z/2"),
        ('"x y"', '["x^2 = y^3"]', "Z"),
        ('["i", "j"]', '["i^4 = 1", "i^2 = j^2", "j^-1*i*j = i^-1"]', "(Z/2)^2"),
        ('["s1", "s2"]', '["s1 s2 s1 = s2 s1 s2", "((s1)^2 [s1, s2^3])^-3"]', "Z/6"),
        ('["a", "b"]', '["ab^2", "b^6"]', "Z/6"),
        ('["a"]', "[]", "Z"),
        ('"a, b"', '["aabaBBAABAbb"]', "Z^2"),
        ('"a, b"', '["aaBaB", "bbbb"]', "Z/12"),
        ('"a, A"', '["aA", "A^3"]', "Z/3"),
        ('"x1, x2"', '["x1x1X2", "x2x2x2"]', "Z/6"),
        ('"a, b"', '["[ab]^3", "(a, b)", "(a^2, b, a)^5 b"]', "Z/3"),
        ('"r, s"', '["r^4 = s^2 = 1", "r^s = r^(-1)"]', "(Z/2)^2"),
        ('"a, b"', '["a^{16}", "a^{ba} b⁻² = a³", "b^{-4}"]', "Z/2 ⊕ Z/4"),
        ('"G.1, G.2"', '["G.1^2 * G.2^-1", "(G.1 * G.2)^3"]', "Z/9"),
        (r'"\sigma_1, \sigma_{2}"', r'["$\sigma_{1}\sigma_2 \cdot \left(\sigma_1\right)^{2} = \sigma_2$"]', "Z/3 ⊕ Z"),
    ],
)
def test_abelianisations(generators, relators, group):
    holds(f"use groups\nring Q[t]\nabelianisation({generators}, {relators}) ≅ {group}")


@pytest.mark.parametrize("word", ["a^", "c", "(a", "a)", "2a", "a, b", "a^n", "a^{1/2}", "[a, b)", "a^{-b}", "a + b"])
def test_a_bad_word_is_reported_at_the_call(word):
    error = failure(f'use groups\n\nabelianisation(["a", "b"], ["{word}"])')
    assert "word" in error.message and error.span.source.name == "test.mod" and error.line == 3


@pytest.mark.parametrize(
    "claim",
    [
        "all([sandpile(complete_graph(n)) ≅ (Z/n)^(n - 2) for n in 2..7])",
        "all([sandpile(cycle_graph(n)) ≅ Z/n for n in 1..7])",
        "[spanning_trees(grid_graph(n, n)) for n in 1..5] == [1, 4, 192, 100352, 557568000]",
        "[spanning_trees(cube_graph(n)) for n in 0..4] == [1, 1, 4, 384, 42467328]",
        "len(invariant_factors(sandpile(cube_graph(6)))) == 31",
        "spanning_trees([[1, 2], [3, 4]]) == 0 and sandpile(concat(cycle_graph(3), [[7, 8], [7, 8], [9, 9]])) ≅ Z/6",
        'sandpile([["a", "b"], ["b", "c"], ["c", "a"], ["a", "a"]]) ≅ Z/3',
        "coker(laplacian(petersen())) ≅ sandpile(petersen()) ⊕ Z",
    ],
)
def test_graphs(claim):
    holds(f"use graphs\n{claim}")


@pytest.mark.parametrize(
    "claim",
    [
        # The trefoil's covers are periodic, and the fifth is the Poincaré sphere.
        "[text(branched_cover(trefoil, n)) for n in 1..7] == "
        + str(["0", "Z/3", "(Z/2)^2", "Z/3", "0", "Z^2", "0"]).replace("'", '"'),
        "[order(branched_cover(eight, n)) for n in 2..6] == [5, 16, 45, 121, 320]",
        "knot_determinant(trefoil) == 3 and knot_determinant(stevedore) == 9 and branched_cover(stevedore, 2) ≅ Z/9",
        "coefficients(alexander_polynomial(stevedore)) == [2, -5, 2]",
        "alexander_module(block_diag([trefoil, trefoil])) ≅ (Q[t]/(t^2 - t + 1))^2",
        "alexander_module([[0, 1], [0, 0]]) ≅ 0 and alexander_polynomial([[0, 1], [0, 0]]) == 1",
        "alexander_module([[0]]) ≅ Q[t] and alexander_polynomial(zeros(0, 0)) == 1",
    ],
)
@pytest.mark.parametrize("ring", ["Z", "Q[x]"])
def test_knots(claim, ring):
    holds(
        f"use knots; ring {ring}\ntrefoil = [[-1, 1], [0, -1]]; eight = [[1, 0], [-1, -1]]; stevedore = [[1, 1], "
        f"[0, -2]]\n{claim}"
    )


def test_exercises_have_their_answers_and_small_entries():
    holds(
        """use exercises
        problems = [random_matrix(seed, 3, 4, [1, 2, 4]) for seed in 1..8]
        assert all([invariant_factors(A) == [1, 2, 4] for A in problems])
        assert all([max([abs(c) for row in A for c in row]) <= 9 for A in problems])
        assert len(unique(problems)) == 8 and all([len([c for row in A for c in row if c == 0]) <= 3 for A in problems])
        assert all([random_presentation(seed, Z/2 ⊕ Z/6 ⊕ Z, 4) ≅ Z/2 ⊕ Z/6 ⊕ Z for seed in 1..4])
        blocks = [[1, 2], [1, 1], [3, 1]]
        all([jordan(random_operator(seed, blocks)).blocks == blocks for seed in 1..4])"""
    )
    for ring, module in [
        ("Q[x]", "R/(x) ⊕ R/(x^2)"),
        ("Z[i]", "R/(1 + i) ⊕ R"),
        ("GF(2)[a | a^2 + a + 1][x]", "R/(x + a)"),
    ]:
        problem = printed(f"use exercises; ring {ring}; random_presentation(1, {module}, 3)")
        holds(f"ring {ring}\nM = {problem}\nM ≅ {module}")


def test_a_seed_gives_the_same_problem_in_every_release():
    # A snapshot, which must never be updated.
    holds("use exercises\nrandom_matrix(1, 3, 3, [1, 2, 6]) == [[-8, 10, -4], [9, -7, 8], [10, -6, 10]]")
    holds("use exercises\nrandom_operator(3, [[2, 2], [3, 1]]) == [[-4, 7, 2], [-4, 7, 1], [-4, 4, 4]]")
    problem = printed("use exercises; random_presentation(2, Z/6 ⊕ Z, 3)")
    assert problem == "<a, b, c | -7a + 7b + 8c = 0, -6a + 6b + 6c = 0>"


def test_the_random_stream_is_shake_256():
    # The first bytes of SHAKE256("1"), taken nine at a time.
    from hashlib import shake_256

    stream = shake_256(b"1").digest(27)
    holds(f"random_integers(1, 3, 0, 99) == {[int.from_bytes(stream[k : k + 9]) % 100 for k in (0, 9, 18)]}")


@pytest.mark.parametrize("ring", ["Z", "Q", "GF(2)", "Z/4", "Z[i]", "GF(3)[x]"])
@pytest.mark.parametrize("name", libraries())
def test_the_library_raises_no_warning_even_when_used_as_a_plain_file(name, ring):
    examples = [manual.split_help(routine.help)[1] for routine in manual.library_functions(name)]
    ran = 0
    for code in examples:
        session = Session()
        with contextlib.suppress(ModlangError):
            session.run(Source("test", "\n".join([f'use "{libraries()[name]}"', f"ring {ring}", *code])), str)
            ran += 1
        assert not session.warnings
    assert ran == len(examples) if ring == "Z" else ran >= len(examples) // 2
