"""RR and CC, against planted answers, certificates and counts of real roots."""

import random

import pytest
import sympy
from support import failure, holds, printed, scrambled, source_of

from modlang.matrices.core.matrix import Matrix
from modlang.rings import QQ


@pytest.mark.parametrize("seed", range(12))
def test_real_factors_match_the_count_of_real_roots(seed):
    chance = random.Random(seed)
    coefficients = [1, *(chance.randint(-3, 3) for _ in range(chance.randint(2, 4)))]
    polynomial = sympy.Poly(coefficients, sympy.Symbol("x"))
    real, degree = len(polynomial.real_roots()), polynomial.degree()
    holds(
        f"""ring RR[x]; p = {polynomial.as_expr()}; F = factor(p)
        assert sum([e for [q, e] in F if degree(q) == 1]) == {real}
        assert sum([e for [q, e] in F if degree(q) == 2]) == {(degree - real) // 2}
        assert product([q^e for [q, e] in F]) == p
        (sum([e for [q, e] in factor(p)]) over CC[x]) == {degree}"""
    )


@pytest.mark.parametrize(
    "planted",
    [
        "[[1, -2, 1, 0], [2, 1, 0, 1], [0, 0, 1, -2], [0, 0, 2, 1]]",
        "[[3, 0, 0, 0], [0, 3, 0, 0], [0, 0, 0, -1/2], [0, 0, 1/2, 0]]",
        "[[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 0, -1], [0, 0, 1, 0]]",
        "[[-1, -sqrt(2), 0, 0], [sqrt(2), -1, 0, 0], [0, 0, 1, -1], [0, 0, 1, 1]]",
        "[[sqrt(3), 1, 0, 0], [0, sqrt(3), 0, 0], [0, 0, 0, -2], [0, 0, 2, 0]]",
    ],
)
def test_a_planted_real_jordan_form_is_found(planted):
    change = source_of(scrambled(Matrix.identity(QQ, 4), random.Random(1), 4))
    holds(
        f"""ring RR; J = matrix({planted}); T = {change}; A = T * J * T^-1; S = jordan(A)
        S.J == J and A * S.P == S.P * J and det(S.P) != 0"""
    )


@pytest.mark.parametrize("field", ["RR", "CC"])
@pytest.mark.parametrize("polynomial", ["x^3 - 2", "x^4 + 1", "(x^2 + x + 1)^2 (x - 1)", "x^4 + x + 1"])
def test_jordan_forms_are_certified(field, polynomial):
    holds(f"ring {field}[x]; A = companion({polynomial}); S = jordan(A)\nA * S.P == S.P * S.J and det(S.P) != 0")


@pytest.mark.parametrize("ring", ["RR[x]", "CC[x]"])
@pytest.mark.parametrize("polynomial", ["x^3 - 2", "x^4 + x + 1", "x^5 - 1", "x^4 - sqrt(2)", "x^8 - 1"])
def test_printed_factors_read_back(ring, polynomial):
    factors = printed(f"ring {ring}; [p for [p, e] in factor({polynomial})]")
    holds(f"ring {ring}\nproduct({factors}) == {polynomial}")


@pytest.mark.parametrize(
    "code",
    [
        "CC[x]/(x^2 + 1) ≅ CC[x]/(x - i) ⊕ CC[x]/(x + i)",
        "ring ℝ[x]; is_prime(x^2 + 1) and not is_prime(x^2 - 2) and gcd(x^2 - 2, x - sqrt(2)) == x - sqrt(2)",
        "ring RR; rank([[sqrt(2), sqrt(6)], [1, sqrt(3)]]) == 1",
        "ring RR; order([[1/2, -sqrt(3)/2], [sqrt(3)/2, 1/2]]) == 6 and order([[sqrt(2)]]) == infinity",
        "ring CC; order([[i, 0], [0, (1 + i)/sqrt(2)]]) == 8",
        "i = 3; ring CC; i^2 == -1",
        "ring CC; [i for i in 1..2] == [1, 2]",
        "ring Z[i]; A = [[i, 1], [0, 2]]; ring CC; jordan(A).J == diag([2, i])",
        "ring RR[x]; len(similarity_classes((x^2 + 1)^2 (x^2 - 2))) == 2",
        "ring CC[x]; len(similarity_classes((x^2 + 1)^2)) == 4",
        "A = [[0, 2], [1, 0]]; (is_diagonalizable(A) over RR) and not is_diagonalizable(A)",
        "A = [[0, -1], [1, 0]]; (eigenvalues(A) over RR) == [] and (eigenvalues(A) == [-i, i] over CC)",
        "sort([sqrt(3), 1, sqrt(2), 3/2]) == [1, sqrt(2), 3/2, sqrt(3)] and floor(-sqrt(2)) == -2",
        "floor(sqrt(2) * sqrt(3) - sqrt(6) + 1) == 1 and abs(1 - sqrt(2)) == sqrt(2) - 1",
        "RR = 3; CC = 4; RR + CC == 7",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("code", "hint"),
    [
        ("ring RR; coker([[i]])", "ring CC"),
        ("ring RR[x]; R/(x - i)", "ring CC[x]"),
        ("ring Q[x]; R/(x - sqrt(2))", "ring RR[x]"),
        ("ring RR[i]", "write CC"),
        ("ring CC; i < 1", "compare"),
    ],
)
def test_what_lies_outside_is_refused(code, hint):
    assert hint in failure(code).hint


def test_saved_matrices_load_again(tmp_path):
    code = 'ring CC; A = matrix([[1 + i, sqrt(2)], [root(x^3 - 2, 2), 0]]); save(A, "a.csv")\nload("a.csv") == A'
    holds(code, folder=tmp_path)
