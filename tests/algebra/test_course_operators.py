"""Minors, orders and eigenspaces, against their definitions."""

import itertools
import random

import pytest
from support import RINGS, failure, holds, on, printed, random_matrix, source_of


@on(RINGS)
def test_adjugates_and_determinantal_divisors(ring):
    chance = random.Random(1)
    for rank in (3, 2, 1):
        matrix = random_matrix(ring, chance, 3, rank, size=3) * random_matrix(ring, chance, rank, 3, size=3)
        holds(
            f"""ring {ring}; A = {source_of(matrix)}
            assert A * adjugate(A) == det(A) * I == adjugate(A) * A
            assert trace(adjugate(A)) == sum([minors(A, 2)[k] for k in [1, 5, 9]])
            [<d> for d in determinantal_divisors(A)] == [span(minors(A, k)) for k in 1..3]"""
        )


@pytest.mark.parametrize(("ring", "modulus"), [("GF(2)", 2), ("GF(3)", 3), ("Z/4", 4), ("Z/12", 12)])
def test_orders_by_repeated_multiplication(ring, modulus):
    entries = list(itertools.product(range(modulus), repeat=4))
    matrices, orders = [], []
    for a, b, c, d in random.Random(1).sample(entries, min(len(entries), 150)):
        power = (a, b, c, d)
        for k in range(1, 200):
            if power == (1, 0, 0, 1):
                matrices.append([[a, b], [c, d]])
                orders.append(k)
                break
            p, q, r, s = power
            power = tuple(x % modulus for x in (p * a + q * c, p * b + q * d, r * a + s * c, r * b + s * d))
    assert printed(f"ring {ring}; [order(A) for A in {matrices}]") == str(orders)


@pytest.mark.parametrize(
    "code",
    [
        "[order(A) for A in [[[1, 1], [0, 1]], [[2]], [[0, 2], [1/2, 0]]]] == [infinity, infinity, 2]",
        "ring Q[x]; order(companion((x^4 + 1)(x^2 + x + 1))) == 24",
        "ring Z[i]; order([[i]]) == 4 and order([[(3 + 4i)/5]]) == infinity",
        "ring GF(2)[a | a^2 + a + 1]; order([[a, 1], [0, a]]) == 6",
        "ring GF(2)[x]; order(companion(x^7 + x + 1)) == 127 and order(jordan_block(1, 5)) == 8",
        "A = [[0, 2], [1, 0]]; all([A * v == t * v for t in eigenvalues(A) for v in basis(eigenspace(A, t))])",
        "A = [[0, 2], [1, 0]]; [dim(eigenspace(A, t)) for t in [sqrt(2), -sqrt(2), 1]] == [1, 1, 0]",
        "ring GF(3); A = [[0, -1], [1, 0]]; [dim(eigenspace(A, t)) for t in eigenvalues(A)] == [1, 1]",
        "ring Z[i]; A = [[0, -1], [1, 0]]; is_diagonalizable(A) and dim(eigenspace(A, i)) == 1",
        "A = block_diag(jordan_block(2, 2), [[2]], [[1/2]]); eigenvalues(A) == [1/2, 2] and dim(eigenspace(A, 2)) == 2",
        "ring Q[x]; action(R/(x - 2) ⊕ R/(x - 1)) == diag([2, 1])",
        "action(operator([[1, 2], [3, 4]])) == [[1, 2], [3, 4]]",
        "ring Q[x]; M = coker([[x^2, 1], [2, x]]); operator(action(M)) ≅ M and charpoly(M) == order(M)",
        "ring Q[x]; M = x * (R/(x^3)); jordan(M).J == jordan_block(0, 2)",
        "is_diagonalizable(action(GF(5)[t]/(t^2 + 1))) and not is_diagonalizable(GF(3)[t]/(t^2 + 1))",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("order([[1, 2], [2, 4]])", "not invertible"),
        ("ring Z/4; order([[2]])", "not invertible"),
        ("action(Z/4)", "no variable"),
        ("action(Q[x]^2)", "free summand"),
        ("ring Q[x]; eigenspace([[1]], x)", "no eigenvalue"),
        ("minors(identity(60), 30)", "too many"),
    ],
)
def test_refusals(code, words):
    assert words in failure(code).message


def test_a_map_to_itself_is_an_operator():
    holds(
        """T: Q^3 -> Q^3 = {(x, y, z) -> (2x + y, 2y, 3z)}
        assert jordan(T).J == [[2, 1, 0], [0, 2, 0], [0, 0, 3]] and det(T) == 12 and trace(T) == 7
        assert eigenspace(T, 2) == ker(T - 2I) and not is_diagonalizable(T)
        S: Z^2 -> Z^2 = {(x, y) -> (-y, x)}
        assert (is_diagonalizable(S) over CC) and rank(T - 2I) == 2
        V = <(1, 1, 0), (0, 1, 1), (1, 2, 1)>
        f: V -> V = {(1, 1, 0) -> (0, 1, 1), (0, 1, 1) -> (-1, -1, 0)}
        charpoly(f) == x^2 + 1"""
    )
    assert "to itself" in failure("f: Z^2 -> Z = {(x, y) -> x}; charpoly(f)").message
    assert "torsion" in failure("det(identity(Z/4))").message
