"""Sequences and functors on maps, against the theorems that they obey."""

import itertools
import math
import random

import pytest
from support import RINGS, complaint, holds, on, printed, random_matrix, source_of


@on(RINGS)
def test_functors_are_half_exact_and_a_sequence_splits_if_its_middle_is_the_sum(ring):
    """The last is Miyata's theorem."""
    chance = random.Random(4)
    a, b, c = (source_of(random_matrix(ring, chance, 2, 1, size=3)) for _ in range(3))
    holds(
        f"""ring {ring}
        M = coker({a}); N = coker({c}); S = span([M(v) for v in columns({b})])
        f = inclusion(S); g = projection(M / S)
        assert is_exact([0, f, g, 0]) and is_exact([f ⊗ N, g ⊗ N, 0]) and is_exact([N ⊗ f, N ⊗ g, 0])
        assert is_exact([0, Hom(N, f), Hom(N, g)]) and is_exact([0, Hom(g, N), Hom(f, N)])
        assert is_exact([0, f ⊕ f, g ⊕ g, 0]) and is_surjective(g ⊗ g)
        assert splits(f, g) == (M ≅ S ⊕ M / S) and any([E ≅ M for E in extensions(S, M / S)])
        H = homology(chain([0g, f]))
        H[0] ≅ M / S and H[1] ≅ M / S and H[2] ≅ 0"""
    )


@pytest.mark.parametrize(
    ("sub", "top"),
    [
        ([2, 4], [2, 4]), ([2, 8], [4]), ([6], [2, 12]), ([0], [2, 4]), ([0, 0], [2, 4]), ([2, 0], [4, 8]),
        ([4], [2, 0]), ([2, 2], [2, 4]), ([4, 8], [2, 8]), ([1], [1]),
    ],
)  # fmt: skip
def test_extensions_against_every_cocycle(sub, top):
    """A generator of B, of order d, lifts to an element whose d-th multiple is any element of A/dA."""
    size, torsion = len(sub), [d for d in top if d]
    ranges = [range(math.gcd(a, d)) for d in torsion for a in sub]
    below = [[0] * size + [d * (k == j) for j in range(len(torsion))] for k, d in enumerate(top)]
    presentations = [
        [[a * (i == j) for j in range(size)] + list(twist[i::size]) for i, a in enumerate(sub)] + below
        for twist in itertools.product(*ranges)
    ]
    holds(
        f"""fn type(M) = concat(invariant_factors(M), [rank(M)])
        found = [type(E) for E in extensions(coker(diag({sub})), coker(diag({top})))]
        sort(found) == sort(unique([type(coker(A)) for A in {presentations}]))"""
    )


@pytest.mark.parametrize(
    "code",
    [
        "ring Z/4; len(extensions(Z/2, Z/4)) == 1 and len(extensions(Z/2, Z/2)) == 2",
        "ring Q[x]; len(extensions(R/(x^2), R/(x^2))) == 3 and len(extensions(R/(x), R/(x - 1))) == 1",
        "is_exact([0, [[1], [1]], [[1, -1]], 0]) and not is_exact([0, [[2], [2]], [[1, -1]], 0])",
        "is_exact([0, [[2], [2]], [[1, -1]], 0]) over Q",
        "d = hom(Z/4, Z/4, [2]); [order(G) for G in homology(chain([d, d]))] == [2, 1, 2]",
        "C = chain([hom(Z, Z, [0]), hom(Z, Z, [2])]); cohomology(C)[2] ≅ Z/2 ≅ homology(C)[1]",
        "C = chain([hom(Z, Z, [2])]); rank((homology(C) over GF(2))[1]) == 1",
        "C = chain([hom(Z, Z/6, [2])]); order(cycles(C, 0)[1]) == 2 and order(cycles(C, 1)[1]) == infinity",
        "coker(dual(hom(Z^2, Z, [4, 6]))) ≅ Z/2 ⊕ Z",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("arrows", "words"),
    [
        ("0, hom(Z/4, Z/4, [2])", "arrows 1 and 2: arrow 2 sends 2 to 0"),
        ("0, hom(Z, Z, [2]), 0", "arrows 2 and 3: arrow 3 sends 1 to 0"),
        ("hom(Z, Z, [3]), hom(Z, Z/2, [1])", "arrow 1 has the value 3"),
    ],
)
def test_a_witness_is_named(arrows, words):
    assert words in printed(f"print exactness([{arrows}])")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("is_exact([0, hom(Z, Z/2, [1]), hom(Z, Z, [2]), 0])", "order of the arrows"),
        ("is_exact([0, Z, Z, Z/2, 0])", "no modules"),
        ("splits(hom(Z, Z, [4]), hom(Z, Z/2, [1]))", "not exact"),
        ("chain([hom(Z, Z, [2]), hom(Z, Z/2, [1])])", "against the arrows"),
        ("chain([hom(Z, Z/4, [1]), hom(Z, Z, [2])])", "not zero"),
        ("hom(Z, Z, [2]) ⊕ Z", "identity(M)"),
        ("hom(Z, Z, [2]) ⊗ Q[x]", "different rings"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)
