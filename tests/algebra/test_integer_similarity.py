"""Similarity over Z, against class numbers, planted conjugates and a search."""

import random
from itertools import product

import pytest
from support import failure, holds, printed

from modlang.algebra.operators.integer_similarity import decide
from modlang.algebra.operators.quadratic_forms import unit_value
from modlang.matrices.core.matrix import Matrix
from modlang.matrices.linear import determinant
from modlang.rings import ZZ


def test_a_form_takes_a_unit_value_when_a_search_finds_one():
    for a, b, c in product(range(-5, 6), repeat=3):
        found = unit_value((a, b, c))
        candidates = [found] if found else product(range(-15, 16), range(16))
        assert any(abs(a * u * u + b * u * v + c * v * v) == 1 for u, v in candidates) == bool(found)


# By Latimer and MacDuffee, these are class numbers, summed over the orders that hold a root. With whole eigenvalues
# that differ by d, there are d // 2 + 1 classes.
@pytest.mark.parametrize(
    ("trace", "det", "classes"),
    [(0, 1, 1), (0, 5, 2), (1, 6, 3), (0, 14, 4), (0, 3, 2), (0, -2, 1), (0, -10, 2), (0, -34, 2), (0, -79, 3),
     (0, -1, 2), (5, 0, 3)],
)  # fmt: skip
def test_the_number_of_classes_of_two_by_two_matrices(trace, det, classes):
    found = []
    for a, b in product(range(-4, 5), range(-9, 10)):
        if b and not (a * (trace - a) - det) % b:
            matrix = Matrix(ZZ, [[a, b], [(a * (trace - a) - det) // b, trace - a]])
            changes = [(known, change) for known in found if (change := decide(known, matrix).change)]
            assert all(known * p == p * matrix and abs(determinant(p)) == 1 for known, p in changes)
            found += [] if changes else [matrix]
    assert len(found) == classes


@pytest.mark.parametrize("seed", range(24))
def test_a_planted_conjugate_is_found(seed):
    chance, size = random.Random(seed), 2 + seed % 4
    rows = [[chance.randint(-2, 2) * (j >= i or seed % 3) for j in range(size)] for i in range(size)]
    lower = [[chance.randint(-5, 5) if j < i else int(i == j) for j in range(size)] for i in range(size)]
    holds(
        f"""A = {rows}; U = {lower} * transpose({lower}); B = inverse(U) * A * U; P = similarity(A, B) over Z
        A * P == P * B and abs(det(P)) == 1"""
    )


@pytest.mark.parametrize(
    ("first", "second", "reason"),
    [
        ("[[1, 1], [0, 1]]", "identity(2)", "over Q"),
        ("[[0, 1], [1, 0]]", "diag(1, -1)", "Smith diagonals"),
        ("[[0, -5], [1, 0]]", "[[-1, -3], [2, 1]]", "never 1 or -1"),
        ("[[0, 0, 1], [1, 0, 0], [0, 1, 0]]", "[[1, 0, 0], [0, 0, -1], [0, 1, -1]]", "Smith diagonals"),
        ("[[0, 0, 686], [1, 0, 0], [0, 1, 0]] + 3I", "7 * [[0, 0, 2], [1, 0, 0], [0, 1, 0]] + 3I", "Smith diagonals"),
        ("[[0, 2, 0], [0, 0, 9], [0, 0, 0]]", "[[0, 9, 0], [0, 0, 2], [0, 0, 0]]", "power of a prime"),
    ],
)
def test_a_no_has_its_reason(first, second, reason):
    assert reason in failure(f"similarity({first}, {second}) over Z").message
    assert printed(f"fn same(A, B) = is_similar(A, B); same({first}, {second}) over Z") == "false"


def test_ideal_classes_of_a_larger_matrix_are_undecided():
    pair = "block_diag([[0, -5], [1, 0]], [[1]]), block_diag([[-1, -3], [2, 1]], [[1]])"
    assert "undecided" in failure(f"is_similar({pair}) over Z").message
    assert printed(f"is_similar({pair})") == "true"
