"""Rational and Jordan forms: certificates, planted blocks, and SymPy's eigenvalues."""

import random

import pytest
import sympy
from support import FIELDS, failure, holds, on, printed, random_matrix, source_of

import modlang
from modlang.rings import ZZ

CERTIFICATES = """
    n = nrows(A); C = rational_form(A); J = jordan(A); factors = invariant_factors(operator(A))
    assert A * C.P == C.P * C.F and det(C.P) != 0
    assert C.F == block_diag([companion(f) for f in factors])
    assert product(factors) == charpoly(A) and evaluate(minpoly(A), A) == zeros(n, n)
    assert A * J.P == J.P * J.J and det(J.P) != 0
    assert sum([size for [eigenvalue, size] in J.blocks]) == n
    assert all([evaluate(minpoly(A), eigenvalue) == 0 for [eigenvalue, size] in J.blocks])
    P = similarity(A, transpose(A))
    A * P == P * transpose(A) and det(P) != 0"""


@on(["Z", "Z[i]", "Q[x]", "GF(3)[t]", *FIELDS])
def test_certificates(ring):
    chance, field = random.Random(1), getattr(ring, "base", ring) if ring.name.endswith(("[x]", "[t]")) else ring
    largest = 2 if field.variables and not field.characteristic else 4
    for size in [0, 1, *[chance.randint(2, largest) for _ in range(5)]]:
        block = source_of(random_matrix(field, chance, size, size, chance.choice([0.3, 1]), size=2))
        holds(f"ring {ring}\nA = {block}{CERTIFICATES}")
        if size <= 2 and largest > 2:
            holds(f"ring {ring}\nB = {block}; A = block_diag([B, B, identity(2)]){CERTIFICATES}")


@pytest.mark.parametrize(
    ("ring", "factors"),
    [
        ("Q[x]", ["x - 1", "(x - 1)^2 (x + 2)", "(x - 1)^3 (x + 2)"]),
        ("Q[x]", ["x^2 + 1", "(x^2 + 1)^2 (x^2 - 2)"]),
        ("Q[x]", ["(x^3 - x - 1)^2"]),
        ("Q[x]", ["x", "x", "x", "x^2"]),
        ("GF(2)[x]", ["x^2 + x", "(x^2 + x)^2 (x^2 + x + 1)^2 (x^3 + x + 1)"]),
        ("GF(3)[x]", ["x^3 - x", "(x^3 - x)^3"]),
        ("GF(2)[a | a^2 + a + 1][x]", ["x + a", "(x + a)(x^2 + x + a)^2"]),
    ],
)
def test_planted_invariant_factors(ring, factors):
    holds(
        f"""use exercises; ring {ring}
        planted = [{", ".join(factors)}]; F = block_diag([companion(f) for f in planted]); A = random_similar(1, F)
        assert A != F and rational_form(A).F == F and invariant_factors(operator(A)) == planted
        J = jordan(A)
        assert inverse(J.P) * A * J.P == J.J and J.P * J.J * inverse(J.P) == A{CERTIFICATES}"""
    )


@pytest.mark.parametrize("size", [2, 3, 4, 5, 12])
def test_eigenvalues_agree_with_sympy_and_with_trace(size):
    rows = random_matrix(ZZ, random.Random(size), size, size, size=9).rows
    form = modlang.call("jordan", rows)
    assert sum(eigenvalue for eigenvalue, _ in form.blocks) == sympy.Matrix(rows).trace()
    assert modlang.matrix(rows) * form.P == form.P * form.J and modlang.call("det", form.P) != 0
    if size <= 4:
        ours = [complex(sympy.N(entry, 30)) for entry in form.J.to_sympy().diagonal()]
        theirs = sympy.Matrix(rows).charpoly().nroots()
        assert all(min(abs(complex(root) - value) for value in ours) < 1e-9 for root in theirs)


@pytest.mark.parametrize(
    "polynomial", ["x^2 - x - 1", "x^3 - 2", "(x^2 + 1)^2", "(x^2 - 2)(x^2 - 3)(x - 1)", "x^4 + 1"]
)
def test_the_shortcut_to_the_determinant_agrees_with_elimination(polynomial):
    holds(f"A = companion({polynomial}) over Q[x]; P = jordan(A).P\ndet(P) == det([[c for c in row] for row in P])")


@pytest.mark.parametrize(
    "claim",
    [
        "sqrt(2) * sqrt(3) == sqrt(6)",
        "sqrt(-1) * sqrt(-1) == -1 and sqrt(-2) * sqrt(-3) == -sqrt(6)",
        "sqrt(2) + sqrt(3) == root(x^4 - 10x^2 + 1, 4)",
        "sqrt(2) + sqrt(3) != root(x^4 - 10x^2 + 1, 4) + 1/10^200",
        "product([root(x^3 - x - 1, k) for k in 1..3]) == 1",
        "root(x^3 - 2, 2) / root(x^3 - 2, 1) == (-1 - sqrt(-3))/2",
        "1 / (sqrt(2) + sqrt(3)) == sqrt(3) - sqrt(2)",
        "sqrt(1000003^2 * 1000033) == 1000003 * sqrt(1000033)",
    ],
)
def test_algebraic_numbers_compare_exactly(claim):
    holds(claim)


def test_quadratic_eigenvalues_show_radicals_and_read_back():
    assert printed("jordan([[1, 1], [1, 0]]).blocks") == "[[1/2 - 1/2*sqrt(5), 1], [1/2 + 1/2*sqrt(5), 1]]"
    for matrix in ("[[0, -1], [1, 0]]", "[[-3, 1, 2], [1, -1, 0], [1, 0, -2]]"):
        holds(f"B = {printed(f'jordan({matrix}).P')}\njordan({matrix}).P == B")


def test_similarity_depends_on_the_field():
    holds("is_similar([[1, 2], [0, 1]], identity(2)) over GF(2)")
    assert "[x - 1, x - 1]" in failure("similarity([[1, 2], [0, 1]], identity(2))").message
