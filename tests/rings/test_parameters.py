"""Q(a): a generic answer must be right at every value that it does not list."""

import random

import pytest
from support import failure, holds, printed, record

from modlang import run

VALUES = range(-4, 5)


def matrix_with_parameter(chance, terms):
    rows = [[f"{chance.randint(-1, 2)}{chance.choice(terms)}" for _ in range(3)] for _ in range(3)]
    return str(rows).replace("'", "")


def unlisted(code):
    listed = record(code).get("may_fail_where", [])
    return [value for value in VALUES if f"a = {value}" not in listed]


@pytest.mark.parametrize("seed", range(6))
def test_forms_hold_at_every_value_that_is_not_listed(seed):
    chance = random.Random(seed)
    start = f"ring Q(a); A = {matrix_with_parameter(chance, ['', '', 'a'])}"
    for form, field in [("smith", "D"), ("hermite", "H"), ("rational_form", "F")]:
        claim = f"evaluate({form}(A).{field}, t) == {form}(evaluate(A, t)).{field}"
        holds(f"{start}\nall([{claim} for t in {unlisted(f'{start}; {form}(A)')}])")
    start = f"ring Q(a)[x]; A = {matrix_with_parameter(chance, ['', 'x', 'a', '(x - a)'])}"
    claim = "evaluate(D, a, t) == smith(evaluate(A, a, t)).D"
    holds(f"{start}; D = smith(A).D\nall([{claim} for t in {unlisted(f'{start}; smith(A)')}])")


@pytest.mark.parametrize(
    ("code", "cases"),
    [
        ("jordan([[1, a], [0, 1]])", ["a = 0"]),
        ("jordan([[a, 1], [0, 2]])", ["a = 2"]),
        ("jordan([[a, 1], [1, a]])", []),
        ("hermite([[a, -1], [1, a]])", ["a^2 + 1 = 0"]),
        ("{x, y | a x + y = 1, x + a y = 1}", ["a = 1", "a = -1"]),
        ("{x, y | x + y = 1, x + y = a}", ["a = 1"]),
    ],
)
def test_special_values_of_exercises(code, cases):
    assert record(f"ring Q(a); {code}")["may_fail_where"] == cases
    assert (", ".join(cases) or "every value") in printed(f"ring Q(a); {code}").splitlines()[-1]


@pytest.mark.parametrize(
    "code",
    [
        "rank(A)",
        "r = rank(A)",
        "coker(A)",
        "M = coker(A)",
        "det(A) != 0",
        "jordan(A).blocks",
        "[is_diagonalizable(A)]",
        "ring Z; minpoly(A over Q(a))",
        "fn f(B) = kernel(B); f(A) == 0",
    ],
)
def test_any_other_generic_answer_gets_a_note(code):
    assert "generic a" in run(f"ring Q(a); A = [[a, 1], [1, a]]; {code}").notes[0]


@pytest.mark.parametrize("code", ["det(A)", "A^2", "charpoly(A)", "A == A", "jordan(A)", "assert rank(A) == 2"])
def test_an_identity_gets_no_note(code):
    assert not run(f"ring Q(a); A = [[a, 1], [1, a]]; {code}").notes


@pytest.mark.parametrize(
    "code",
    [
        "a = 3; Q(a) == 3 and GF(2)(a) == 1",
        "a = 3; ring Q(a); a != 3",
        "ring Q[a]; (charpoly([[1, a], [0, 1]]) over Q(a)) == (x - 1)^2",
        "Q(a)[x]/(x^2 - a^2) ≅ Q(a)[x]/(x - a) ⊕ Q(a)[x]/(x + a)",
        "ring GF(2)(a)[x]; is_prime(x^2 - a) and factor(x^2 - a^2) == [[x + a, 2]]",
        "ring Q(a); order([[-1, a], [0, 1]]) == 2 and order([[a]]) == infinity",
        "ring Q(a); (factor(a^2 - 1) over Q[a]) == [[a - 1, 1], [a + 1, 1]]",
        "ring Q(a)[s]; evaluate([[s + a, 1/a]], a, 2) == [[s + 2, 1/2]] and evaluate(s + a, s, 1) == a + 1",
        "ring Q[x]; evaluate([[x, 1], [x^2, 2]], 3) == [[3, 1], [9, 2]]",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("code", "hint"),
    [
        ("ring Z(a)", "Q(a)"),
        ("ring Q(i)", "Q[i | i^2 + 1]"),
        ("ring Q(sqrt(2))", "Q[s | s^2 - 2]"),
        ("ring Q(a, b)", "give b a value"),
        ("jordan([[a, 1], [0, a]])", "ring Q(a)"),
        ("ring Q[a]; charpoly([[1, a], [0, 1]])", "over Q(a)"),
        ("ring Q(a); jordan([[0, a], [1, 0]])", "rational_form"),
        ("ring Q(a); factor(a^2 - 1)", "over Q[a]"),
        ("ring Q(a); degree(a^2)", "over Q[a]"),
        ("ring Q(a)[x]; evaluate([[a]], 2)", "evaluate(A, a, 2)"),
    ],
)
def test_what_would_mislead_is_refused(code, hint):
    assert hint in failure(code).hint
