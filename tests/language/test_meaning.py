"""What is written on paper gets the mathematician's reading, with no warning. The values are worked by hand."""

import pytest
from support import complaint, holds, ring_named

CLAIMS = [
    # Sums of submodules
    "gens(2Z ⊕ 3Z) == [(2, 0), (0, 3)] and coker(presentation(2(Z/4) ⊕ 3Z)) == Z/2 ⊕ Z",
    "S = 2Z ⊕ 0; G = Z/4 ⊕ Z/6\nG/S ≅ Z/2 ⊕ Z/6 and Z^3/S ≅ Z/2 ⊕ Z^2 and Z/S ≅ Z/2",
    "Z^3/(0 ⊕ 2Z ⊕ 0) ≅ Z/2 ⊕ Z^2 and (Z^2 ⊕ Z/3 ⊕ Z)/(0 ⊕ Z/3 ⊕ 0) ≅ Z^3 and Z^4/(2Z ⊕ 0)^2 ≅ (Z/2)^2 ⊕ Z^2",
    "Z ⊕ 0 != 0 ⊕ Z and (Z ⊕ 0) + (0 ⊕ Z) == Z^2 and intersect(Z ⊕ 0, 0 ⊕ Z) == 0 and Z ⊕ 0 == Z",
    "(2Z ⊕ 0) + (3Z ⊕ 0) != 0 ⊕ Z and Z^2/(2(0 ⊕ Z)) ≅ Z/2 ⊕ Z and intersect(2Z ⊕ 0, 3Z ⊕ 0) == <(6, 0)>",
    "(2, 0) in Z ⊕ 0 and (0, 2) not in Z ⊕ 0 and Z ⊕ 0 == <(1, 0)> and Z ⊕ 0 < Z^2 and (Z ⊕ 0)/<(2, 0)> ≅ Z/2",
    "G = Z/4 × Z/12\n<2> × Z/12 < G and index(G, <2> × Z/12) == 2 and (<2> × <0>) + (0 × <4>) == <G(2, 4)>",
    "Z/6 == <2> ⊕ <3> and Z^2 == <(1, 1)> ⊕ <(0, 1)> and Z^2 != <(1, 1)> ⊕ <(1, -1)>",
    "S = <(1, 1)>; T = <(1, -1)>\n(2, 0) in S ⊕ T and (1, 0) not in S ⊕ T and (1, 1, 1, -1) in S ⊕ T and (S ⊕ T)/S ≅ Z",
    "M = <a, b | 4a, 9b>\na + 3b in <a> ⊕ <3b> and M == <a> ⊕ <b> and (M ⊕ M)/(<2a> ⊕ <b>) ≅ Z/18 ⊕ Z/4",
    "M = <a | 4a>; N = <u | 6u>\n(M ⊕ N)/(2M ⊕ 3N) ≅ Z/6 and (M ⊕ N)/(0 ⊕ N) ≅ M and (M ⊕ Z)/(<2a> ⊕ 0) ≅ Z/2 ⊕ Z",
    "A = [[1, 0], [1, 0]]\nkernel(A) ⊕ image(A) == Z^2 and saturate(2Z ⊕ 0Z) == <(1, 0)>",
    "f: 2Z ⊕ 3Z -> Z = {(2, 0) -> 1, (0, 3) -> 0}\nf((4, 3)) == 2 and coker(inclusion(f.source)) ≅ Z/6",
    "(2Z ⊕ 3Z)/(4Z ⊕ 9Z) ≅ Z/6 and direct_sum([k * Z for k in 1..3]) == image(diag([1, 2, 3]))",
    # New generators
    "S = 2(Z/4); u = gens(S)[1]; T = S ⊗ S\norder(T(u ⊗ u)) == 2 and order(u ⊗ u) == 1 and <u ⊗ u> == T",
    "S = 2Z; u = gens(S)[1]\norder((S ⊗ S)/<3u ⊗ u + u ⊗ 2u>) == 5 and S ⊗ S == S ⊗ S",
    "S = <(2, 0), (0, 1)>\n(S ⊗ Z/2)/<(2, 0) ⊗ gens(Z/2)[1]> ≅ Z/2",
    "Z/4 ⊗ Z/6 == Z/2 and Z ⊗ Z^2 == Z^2 and (1, 2) ⊗ (0, 1) == (0, 1, 0, 2)",
    "(Z^2 ⊗ Z^2) ⊗ Z^3 == Z^2 ⊗ (Z^2 ⊗ Z^3)",
    "S = (1 + i) * Z[i]; T = (2Z over GF(2))\n(S over Q[i | i^2 + 1]) == Q[i | i^2 + 1] and T == (2Z over GF(2))",
    # Ideals
    "2Z/(6) ≅ Z/3 and <2>/6 ≅ Z/3 and 2(Z/12)/4 ≅ Z/2 and 2Z/0 ≅ Z and 2Z^2/6 ≅ (Z/6)^2",
    "ring Z[i]\ncardinality(<1 + i>/2) == 2",
    # Modules over Z/n
    "ring Z/12\nrank(Z/12) == 1 and Z/4 == R/4 and Tor(Z/12, Z/2) ≅ 0 and rank(Z/8) == 0 and order(Z/8 ⊕ Z/4) == 32",
    "ring Z/16; ring Z/8; K = Z/4; ring K\norder(R) == 4",
    "ring Z/4; f: Z -> Z/2 = {1 -> 1}; g: Z/2 -> Z/4 = {1 -> 2}\n(g * f)(1) == 2 and g(f(1)) == 2 and image(f) == Z/2",
    "ring Z/12\nkernel(projection(Z/6Z)) == 6Z and (Z/6)(3) in 3(Z/6 over Z)",
    # Scalars, vectors and matrices follow the ring
    "h = 1/2; ring GF(7)\nh == 4 and h + 1 == 5 and floor(7/2) == 3",
    "ring GF(7); h = 1/2; A = [[h, 8]]; v = (3, 9); k = (h over GF(7)); ring Q\nh == 1/2 and A * v == 147/2 and k == 4",
    "v = (2, 3); A = matrix([[2]]); ring GF(2)\nv[1] * v[2] == 0 and A[1, 1] == 0 and [10, 20, 30][v[2]] == 30",
    "ring GF(2)[x]\ninvariant_factors(Q[x]/(x^2 + 3)) == [x^2 + 1] and len(elementary_divisors(Q[x]/(x^2 + 3))) == 1",
    "ring GF(2)\nrank(homology(simplicial([[u, v] for (u, v) in [(0, 1), (1, 2), (2, 0)]]))[1]) == 1",
    "ring GF(2)\ncell_counts(simplicial([[(0, 0), (0, 0) + (0, 2)]])) == [2, 1]",
    "ring GF(2)\nrank(sparse(3, 3, [(3, 3, 1)])) == 1",
    "A = [[0]]; f = 0 * identity(Z)\nA - 0 == 0 and f - 0 == 0 and (1, 2) - [1, 2] == 0 and (5,) - 5 == 0",
    # Divisors
    "Z/2*3*5 ≅ Z/30 and Z/2*3 ⊕ Z ≅ Z/6 ⊕ Z and Z/2*Z ≅ Z/2 and (Z/4)*2 ≅ Z/2 and 12/2*3 == 18 and Z/2*3/2 ≅ Z/2",
    "p = 2; M = Z^2\nM/p^2*3 ≅ (Z/12)^2 and M/p*M ≅ (Z/2)^2 and dim(GF(2)[t]/t*(t + 1)) == 2",
    # Applying polynomials and maps
    "ring Q[x]; p = x^2 - 2; q = x + 1; n = 3\np(1/2) == -7/4 and p(-0.5) == -7/4 and p(n) == 7 and p(q) == q^2 - 2",
    "ring Q[x]; p = x^2 - 2\n2p(3)^2 == 98 and p(x)(x + 1) == p * (x + 1) and p(sqrt(2)) == 0 and R(2)(3) == 6",
    "ring Q[x]\n[p(2) for p in [x, x^2]] == [2, 4] and x(2) == 2x and (x - 1)(x)(2) == 2x^2 - 2x",
    "A = [[0, 1], [1, 1]]; p = charpoly(A)\np(A) == 0 and p(A^2) == 2A and minpoly(0A)(A) == A and p(0) == -1",
    "ring GF(3)[t]; p = t^2 + 1; M = <a | p(a)>\ndim(M) == 2 and p(2) == 2 and p([[0, 2], [1, 0]]) == 0 and p(M) == 0",
    "ring Q[s | s^2 - 2][x]; p = x^2 - 2\np(s) == 0 and s(2) == 2s",
    "ring Q[x]; r = x/(x + 1)\nr(1) == 1/2 and r([[1]]) == [[1/2]]",
    "f = hom(Z/7, Z/7, [2])\nf^2(3) == 5 and f^-1(1) == 4",
    "hom(Z^2, 2Z, [[2, 4]])((0, 1)) == 4 and hom(Z, <(2, 2)>, [[4], [4]])(1) == (4, 4) and hom(Z, 2Z, [[1]])(1) == 2",
    # over
    "ring Q[x]; fn g(n) = x^n + 1; fn f(n) = g(n)\n[(is_prime(f(2)) over GF(p)[x]) for p in [2, 3]] == [false, true]",
    "fn f() = degree(t^2)\n(f() over Q[t]) == 2 and (1/2 over Z) == 1/2 and (rank(1/2 * [[1]]) over Z) == 1",
    "A = [[0, 1], [1, 0]]\n[is_cyclic(operator(A) over K) for K in [Z, GF(2), Z[i], Z/3]] == [true, true, true, true]",
    "M = Z/2 ⊕ Z\n(rank(presentation(M)) over GF(2)) == 0 and (M/2M over Q) ≅ 0 and (dim(Q[x]/(x^2)) over Q) == 2",
    "M = Z/6\n(is_unit(order(M)) over GF(5)) and (order(M) == det([[1]]) over GF(5)) and (rank(M over Q) over Q) == 0",
    "x = 5\n[[x, dim(Q[x]/(x))] for k in 1..2] == [[5, 1], [5, 1]] and [rank(Z[i]^2) for i in 1..2] == [2, 2]",
    # What prints reads back
    "ring GF(3); J = jordan([[0, -1], [1, 0]])\nJ.J == [[z, 0], [0, 2z]] and [[z, 1], [2z, 1]] == J.blocks",
    "A = [[1, 2], [3, 1]]\ncharpoly(A) == x^2 - 2x - 5 and [x^2 - 2x - 5] == invariant_factors(operator(A))",
    "ring GF(2)[a | a^2 + a + 1]; A = [[0, a], [1, 1]]; ring GF(2)[z | z^4 + z + 1]; P = [[z + 1, z], [1, 1]]\nA * P == P * [[z, 0], [0, z + 1]]",
    # The library
    "use exercises\nrandom_presentation(1, GF(2)^2, 3) ≅ GF(2)^2 and random_presentation(1, Q[n]/(n), 2) ≅ Q[n]/(n)",
    "use exercises; M = Z/6; ring Q[x]\nrandom_presentation(1, M, 2) ≅ M",
    "use graphs; ring GF(2); E = [(0, 1), (1, 2), (2, 3), (3, 0)]\nvertices(E) == 0..3 and rank(laplacian(E)) == 2 and sandpile(E) ≅ Z/4",
    "use graphs; ring GF(2); E = [[(0, 0), (0, 2)], [(0, 2), (2, 2)], [(2, 2), (0, 0)]]\nnrows(laplacian(E)) == 3 and spanning_trees(E) == 3",
    "T = hom(Q^2, Q^2, [(0, 1), (-1, 0)]); ring Q[x]; p = x^2 + 1\np(T) == 0 and (x + 1)([[x]]) == [[x^2 + x]]",
    "dim(Q[x]^2/(<x> ⊕ <x^2>)) == 3 and cardinality(Z[i]^2/(<2> ⊕ <1 + i>)) == 8",
]


@pytest.mark.parametrize("code", CLAIMS)
def test_claim(code):
    holds(code)


REFUSALS = [
    ("Z/(2Z ⊕ 3Z)", "share 6"),
    ("(Z/4)/(<2> ⊕ <1>)", "not direct"),
    ("Z^4/(0 ⊕ Z ⊕ 0)", "zero summand"),
    ("(Z/4 × Z/2)/(Z/2 × 0)", "not a submodule"),
    ("2Z ⊕ 3Z == 2(Z/4 ⊕ Z/9)", "no common parent"),
    ("2Z ⊗ 2Z == Z", "no common parent"),
    ("(2Z ⊗ 2Z)/2Z", "not a submodule"),
    ("gens(2Z)[1] in 2Z ⊗ 2Z", "generators of its own"),
    ("(2Z ⊗ 2Z)/<(4,) ⊗ (1,)>", "1 is not in the submodule"),
    ("(2Z over GF(2)) == GF(2)", "no common parent"),
    ("(2Z over GF(2)) == (3Z over GF(2))", "no common parent"),
    ("M = <a | 2a>; N = <u | 2u>; (M ⊕ N)/(2N ⊕ 2M)", "not a submodule"),
    ("{x, y | x = [1, 2, 3]}", "one combination"),
    ("rewrite [[1], [2]] { R2 -> [1, 1] }", "one combination"),
]


@pytest.mark.parametrize(("code", "words"), REFUSALS)
def test_what_has_no_fair_reading_is_refused(code, words):
    assert words in complaint(code, strict=False)


@pytest.mark.parametrize("ring", ["Z", "Q", "GF(7)", "Z/8", "Z[i]", "Q[x]", "GF(2)[x]", "Q(a)", "Q[t, 1/t]", "RR[x]"])
def test_a_trace_or_a_determinant_before_brackets_is_a_factor(ring):
    """Both claims are the theorem of Cayley and Hamilton."""
    entry = next(iter(ring_named(ring).variables), "3")
    for matrix in ("[[1, 1], [0, 2]]", f"[[{entry}, 1], [1, {entry}^2]]"):
        holds(f"ring {ring}; A = {matrix}; tr = trace\nA^2 - trace(A)(A) + det(A)*I == 0 == A^2 - tr(A)(A) + det(A)*I")


@pytest.mark.parametrize(
    ("code", "says"),
    [
        ("M = Z/6; f: 4M -> Z/4 = {x -> x}", "not well defined"),
        ("M = Z/6 ⊕ Z; S = <M(4, 0), M(0, 1)>; f: S -> Z/4 = {(x, y) -> x + y}", "not well defined"),
        ("hom(Z, Z^2, [(1, 0)])^0", "to itself"),
    ],
)
def test_what_defines_no_map_is_refused(code, says):
    assert says in complaint(code)


def test_the_determinant_of_polynomials_is_applied_even_where_it_is_constant():
    holds("ring Q[x]\n[det([[x, 1], [k * x - 1, 1]])(2) for k in 0..2] == [3, 1, -1]")
    holds("ring GF(2)[x]; A = [[1, 1], [0, 0]]\ntrace(x * I - A)(0) == 1")


def test_a_factorisation_is_made_afresh_over_another_field():
    holds('ring Q[x]; F = factored(x^2 + 1)\ntext(F over GF(2)) == "(x + 1)^2"')


def test_a_formula_on_a_submodule_may_divide():
    holds("M = Z/8; f: 2M -> Z/4 = {x -> x/2}\nis_isomorphism(f)")
