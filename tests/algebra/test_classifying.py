"""The lists of classes, against brute force and against known counts."""

import itertools
import json

import pytest
from support import failure, holds, printed


@pytest.mark.parametrize(("size", "p"), [(2, 2), (2, 3), (3, 2)])
def test_each_orbit_under_conjugation_is_listed_once(size, p):
    """Orbits are walked with elementary matrices, in plain integers."""

    def neighbours(matrix):
        for i, j in itertools.permutations(range(size), 2):
            rows = [list(row) for row in matrix]
            rows[i] = [a + b for a, b in zip(rows[i], rows[j], strict=True)]
            yield tuple(tuple((x - (k == j) * row[i]) % p for k, x in enumerate(row)) for row in rows)
        # Conjugation by diag(-1, 1, ...).
        yield tuple(tuple(x * (-1) ** ((i == 0) + (j == 0)) % p for j, x in enumerate(r)) for i, r in enumerate(matrix))

    code = f"[[[lift(c) for c in row] for row in A] for A in similarity_classes({size})]"
    listed = json.loads(printed(f"ring GF({p}); {code}"))
    seen = set()
    for matrix in listed:
        waiting = [tuple(map(tuple, matrix))]
        assert waiting[0] not in seen
        while waiting:
            if (each := waiting.pop()) not in seen:
                seen.add(each)
                waiting += neighbours(each)
    assert len(seen) == p ** (size * size)


@pytest.mark.parametrize("group", ["Z/2 ⊕ Z/4 ⊕ Z/8", "Z/6 ⊕ Z/18", "(Z/2)^4", "Z/1", "Z/4 ⊕ Z/16"])
def test_subgroups_by_formula_and_by_listing(group):
    holds(
        f"use groups; G = {group}; orders = [order(S) for S in submodules(G)]\n"
        "all([count_subgroups(G ⊕ Z, n) == len([m for m in orders if m == n]) for n in divisors(2order(G))])"
    )


@pytest.mark.parametrize(
    "code",
    [
        "[len(partitions(n)) for n in [0, 1, 5, 20]] == [1, 1, 7, 627] and divisors(-6) == [1, 2, 3, 6]",
        "ring Q[x]; divisors(2x^2 - 2) == [1, x - 1, x + 1, x^2 - 1]",
        "L = modules_of_order(720); len(L) == 10 and all([order(M) == 720 for M in L]) and is_cyclic(L[1])",
        "L = modules_of_order(64); len([M for M in L for N in L if M ≅ N]) == 11 and modules_of_order(1)[1] ≅ 0",
        "ring Z/4; [order(M) for M in modules_of_order(16)] == [16, 16, 16] and len(modules_of_order(3)) == 0",
        "ring Z[i]; len(modules_of_order(2)) == 2 and len(modules_of_order(5)) == 1",
        "ring GF(2)[a | a^2 + a + 1]; len(similarity_classes(2)) == 4^2 + 4",
        "ring GF(3); len([A for A in similarity_classes(3) if is_invertible(A)]) == 3^3 - 3",
        "ring Q[x]; p = (x - 1)^4 (x^2 + 1)^2; m = (x - 1)^2 (x^2 + 1); L = similarity_classes(p, m)\n"
        "len(L) == 2 and all([charpoly(A) == p and minpoly(A) == m for A in L]) and not is_similar(L[1], L[2])",
        "ring Q[x]; all([len(similarity_classes(x^2 (x - 1), m)) == 0 for m in [x^2, x^3 (x - 1), x^3 - x]])",
        "p = (x^2 + 1 over GF(2)[x]); [is_diagonalizable(A) for A in similarity_classes(p)] == [false, true]",
        "use groups; count_subgroups((Z/7)^30, 7) == (7^30 - 1)/6",
        # By duality, there are as many subgroups of an index as of that order.
        "use groups; G = direct_sum([Z/2^k for k in 1..20]); count_subgroups(G, 2^100) == count_subgroups(G, 2^110)",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("partitions(10^9)", "too many"),
        ("modules_of_order(2^200)", "too many"),
        ("similarity_classes(40) over GF(2)", "too many"),
        ("divisors(0)", "everything"),
        ("similarity_classes(3)", "infinitely many"),
        ("ring GF(2)[x]; modules_of_order(8)", "two readings"),
    ],
)
def test_refusals(code, words):
    assert words in failure(code).message
