"""Homology against known spaces, the universal coefficient theorem, and the cycles' own boundaries."""

import random

import pytest
from support import failure, holds, on, printed

from modlang.algebra.homology import complexes

SPACES = {
    "sphere(0)": "Z^2",
    "sphere(3)": "Z, 0, 0, Z",
    "torus()": "Z, Z^2, Z",
    "klein_bottle()": "Z, Z ⊕ Z/2, 0",
    "projective_plane()": "Z, Z/2, 0",
    "surface(0)": "Z, 0, Z",
    "surface(3)": "Z, Z^6, Z",
    "nonorientable_surface(1)": "Z, Z/2, 0",
    "nonorientable_surface(4)": "Z, Z^3 ⊕ Z/2, 0",
    "lens_space(1, 1)": "Z, 0, 0, Z",
    "lens_space(2, 1)": "Z, Z/2, 0, Z",
    "lens_space(8, 3)": "Z, Z/8, 0, Z",
    "matching_complex(7)": "Z, Z/3, Z^20",
    "chessboard_complex(3, 4)": "Z, Z^2, Z",
    "chessboard_complex(5, 5)": "Z, 0, Z/3, Z^56, 0",
    'simplicial([["a", "b", "c"], ["c", 1], [1, "a"], [[2, 3]], [1/2]])': "Z^3, Z, 0",
    "simplicial([1..5])": "Z, 0, 0, 0, 0",
    "simplicial([])": "",
    "chain([zeros(1, 0), zeros(0, 1)])": "Z, 0, Z",
}


@pytest.fixture(params=["lists", "arrays"])
def route(request, monkeypatch):
    """The route of large complexes is tried on small ones, with narrow passes and an early end to machine words."""
    if request.param == "arrays":
        monkeypatch.setattr("modlang.algebra.homology.complexes._LARGE", 0)
        monkeypatch.setattr("modlang.algebra.homology.morse._LARGEST_WORD", 1)
        monkeypatch.setattr("modlang.algebra.homology.morse._PASS_SIZE", 100)


@pytest.mark.parametrize("space", SPACES)
def test_known_spaces(space, route):
    holds(
        f"use topology\nH = homology({space}); known = [{SPACES[space]}]\n"
        "len(H) == len(known) and all([H[k - 1] ≅ known[k] for k in 1..len(H)]) and H[9] ≅ 0"
    )


@pytest.mark.parametrize("space", ["torus()", "klein_bottle()", "projective_plane()", "surface(2)", "lens_space(3, 1)"])
def test_the_manifolds_have_two_facets_on_each_ridge(space):
    holds(f"use topology\nC = {space}; counts = cell_counts(C); n = len(counts)\nn * counts[n] == 2 * counts[n - 1]")


def random_complexes(count):
    chance = random.Random(1)
    for _ in range(count):
        sizes = chance.choices([2, 3, 3, 3, 4], k=chance.randint(4, 16))
        yield f"simplicial({[chance.sample(range(8), size) for size in sizes]})"


@on(["Z", "Q", "GF(2)", "GF(3)", "Z/4", "Z/6", "Z[i]", "Q[x]"])
def test_universal_coefficients_and_cycles(ring, route):
    for space in ["klein_bottle()", "chain([[[0, 0]], [[4, 0], [2, 6]], [[0], [0]]])", *random_complexes(4)]:
        n = ring.characteristic
        holds(
            f"""use topology
            C = {space}; G = homology(C); top = len(G) - 1
            fn below(k) = if k == 0 or {n} == 0 then Z/1 else Tor(G[k - 1], Z/{n})
            ring {ring}
            H = homology(C); K = cohomology(C)
            assert all([H[k] ≅ (G[k] ⊕ below(k) over {ring}) for k in 0..top])
            fn dual_group(k) = Hom(G[k], Z/{n}) ⊕ (if k == 0 then Z/1 else Ext(G[k - 1], Z/{n}))
            assert all([K[k] ≅ (dual_group(k) over {ring}) for k in 0..top])
            fn represents(chains, group, out, into) =
              let M = coker(into), classes = [M(vector(z)) for z in chains] in
              all([out * vector(z) == 0 for z in chains])
              and [annihilator(z) for z in classes] == decompose(group).orders
              and (len(chains) == 0 or span(classes) ≅ group)
            assert all([represents(cycles(H, k), H[k], boundary(C, k), boundary(C, k + 1)) for k in 0..top])
            fn coboundary(k) = transpose(boundary(C, k + 1))
            all([represents(cycles(K, k), K[k], coboundary(k), coboundary(k - 1)) for k in 0..top])"""
        )


def test_homology_that_was_already_computed_is_recomputed_over_another_ring():
    holds("use topology\nH = homology(projective_plane())\n[rank(G) for G in (H over GF(2))] == [1, 1, 1]")


def test_cycles_print_by_their_faces():
    assert printed('cycles(simplicial([["a", "b"], ["b", "c"], ["a", "c"]]), 1)').count('["a", "c"]') == 1


@pytest.mark.parametrize(
    "text", ["a b c\nc d\nd a\n", "a,b,c\nc,d,\nd,a,\n", "[[1,2,3],[3,4],[4,1]]", "# facets\n1 2 3\n3 4\n\n4 1"]
)
def test_facets_from_a_file(text, tmp_path):
    (tmp_path / "facets.txt").write_text(text)
    for call in ('load("facets.txt")', 'load("facets.txt", "facets")'):
        assert printed(f"ring GF(2)\ncell_counts(simplicial({call}))", folder=tmp_path) == "[4, 5, 1]"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("chain([[[1]], [[1]]])", "d1 * d2 is not zero"),
        ("chain([[[1, 2]], [[1]]])", "cannot be composed"),
        ("simplicial([[1, 1]])", "twice"),
        ("homology(simplicial([[1]]))[-1]", "start at 0"),
        ("homology([[1, 2]])", "a complex is needed"),
    ],
)
def test_refusals(code, words):
    assert words in failure(code).message


def test_faces_in_arrays_are_those_in_lists(monkeypatch):
    """Faces this long, on this many vertices, do not fit one key."""
    chance = random.Random(3)
    facets = [chance.sample(range(14), size) for size in (9, 9, 8, 5, 2)] + [[v] for v in range(600)] + [[]]
    labels = {v: str(v) for v in range(600)}
    listed = complexes.simplicial(facets, labels)
    monkeypatch.setattr(complexes, "_LARGE", 0)
    large = complexes.simplicial(facets, labels)
    assert large.morse and not listed.morse and large.sizes == listed.sizes
    for k in range(9):
        assert large.boundaries_in(k) == listed.boundaries_in(k) and large.frame(k).names == listed.frame(k).names


def test_a_large_complex_with_much_torsion():
    """The group is from Shareshian and Wachs 2007."""
    holds("use topology\nhomology(chessboard_complex(6, 6))[3] ≅ Z^25 ⊕ (Z/3)^10")
