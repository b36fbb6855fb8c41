"""Pairs by the long exact sequence, products by Künneth's formula, and induced maps by functoriality and Lefschetz."""

import random
from itertools import combinations

import pytest
from support import complaint, holds, printed

PLANE = [[5, k, (k + 1) % 5] for k in range(5)] + [[k, (k + 1) % 5, (k + 3) % 5] for k in range(5)]
RINGS = ["Z", "GF(2)", "Q", "Z/4"]


def random_facets(chance):
    return [
        chance.sample(range(7), chance.randint(1, 4)) for _ in range(chance.randint(2, 6))
    ] + PLANE * chance.randint(0, 1)


@pytest.mark.parametrize("seed", range(16))
def test_relative_homology_fits_the_long_exact_sequence(seed):
    chance, ring = random.Random(seed), RINGS[seed % 4]
    whole = random_facets(chance)
    sides = [list(side) for facet in whole for size in (1, 2, 3) for side in combinations(facet, size)]
    part = chance.sample(sides, len(sides) // 3 + 1)
    pairs = [[v, v] for v in {v for face in part for v in face}]
    holds(
        f"""ring {ring}; K = simplicial({whole}); L = simplicial({part}); i = simplicial_map(L, K, {pairs})
        fn fits(A, E, B) = if {str(ring == "Z/4").lower()} then order(A) * order(B) == order(E) else
            rank(E) == rank(A) + rank(B) and (rank(B) > 0 or any([E ≅ X for X in extensions(A, B)]))
        H = homology(K, L); f = homology(i); C = cohomology(K, L); g = cohomology(i)
        assert all([fits(coker(f[k]), H[k], kernel(f[k - 1])) for k in 1..4]) and H[0] ≅ coker(f[0])
        all([fits(coker(g[k - 1]), C[k], kernel(g[k])) for k in 1..4]) and C[0] ≅ kernel(g[0])"""
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_product_follows_kuenneth(seed):
    chance = random.Random(seed)
    holds(
        f"""C = simplicial({random_facets(chance)}); D = chain([[[0, 0]], [[{2 + seed}], [4]]])
        A = homology(C); B = homology(D); H = homology(C ⊗ D)
        fn expected(n) = direct_sum([A[p] ⊗ B[n - p] for p in 0..n])
            ⊕ direct_sum([Tor(A[p], B[n - 1 - p]) for p in 0..n - 1])
        assert all([boundary(C ⊗ D, k) * boundary(C ⊗ D, k + 1) == 0 for k in 1..2])
        all([H[n] ≅ expected(n) and H[n] ≅ homology(D ⊗ C)[n] for n in 0..5])"""
    )


@pytest.mark.parametrize("ring", RINGS)
def test_induced_maps_compose(ring):
    holds(
        f"""ring {ring}; use topology; T = torus()
        fn turn(a, b) = simplicial_map(T, T, [[k, (a * k + b) % 7] for k in 0..6])
        assert all([homology(turn(3, 1))[k] ∘ homology(turn(2, 5))[k] == homology(turn(6, 16))[k] for k in 0..3])
        assert cohomology(turn(2, 5))[1] ∘ cohomology(turn(3, 1))[1] == cohomology(turn(6, 16))[1]
        homology(turn(1, 4))[1] == identity(homology(T)[1])"""
    )


@pytest.mark.parametrize(("multiplier", "fixed_points"), [(2, 3), (3, 1), (6, 4)])
def test_lefschetz_numbers_count_the_fixed_points_of_rotations_of_the_torus(multiplier, fixed_points):
    turn = f"simplicial_map(torus(), torus(), [[k, {multiplier}k % 7] for k in 0..6])"
    holds(f"use topology; f = homology({turn})\nsum([(-1)^k * trace(matrix(f[k])) for k in 0..2]) == {fixed_points}")


def test_the_degree_of_a_map_between_large_complexes():
    circles = "fn circle(n) = simplicial([[k, (k + 1) % n] for k in 0..n - 1])"
    wrap = "simplicial_map(circle(6000), circle(1000), [[k, k % 1000] for k in 0..5999])"
    assert printed(f"{circles}; coker(homology({wrap})[1])") == "Z/6"


@pytest.mark.parametrize("functor", ["homology", "cohomology"])
def test_swapping_the_circles_of_a_large_torus_over_a_ring_with_zero_divisors(functor):
    holds(
        f"""n = 40; fn at(a, b) = a % n * n + b % n
        T = simplicial([[at(a, b), at(a + k, b + 1 - k), at(a + 1, b + 1)] for a in 1..n for b in 1..n for k in 0..1])
        swap = simplicial_map(T, T, [[at(a, b), at(b, a)] for a in 1..n for b in 1..n])
        ring Z/4; f = {functor}(swap)
        [trace(matrix(f[k])) for k in 0..2] == [1, 0, -1] and det(matrix(f[1])) == -1"""
    )


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("homology(K, simplicial([[1, 3]]))", "the face [1, 3]"),
        ("homology(K, simplicial([[9]]))", "the face [9]"),
        ("homology(K, 1)", "simplicial complex"),
        ("homology(K ⊗ K, K)", "no vertices"),
        ("simplicial_map(K, K, [[1, 1], [2, 3], [3, 3]])", "no face"),
        ("simplicial_map(K, K, [[1, 1], [2, 2]])", "vertex 3"),
        ("simplicial_map(K, K, [[1, 1], [1, 2]])", "two images"),
        ("simplicial_map(K, K, [[1, 7]])", "7 is no vertex of the target"),
        ("simplicial_map(K, K, [1, 2, 3])", "not a pair"),
        ("kernel(simplicial_map(K, K, [[k, k] for k in 1..3]))", "homology(f)[k]"),
        ("K ⊗ Z/2", "coefficients"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(f"K = simplicial([[1, 2], [2, 3]]); {code}")
