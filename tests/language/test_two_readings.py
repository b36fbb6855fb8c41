"""Released input with two fair readings keeps its value and gets a warning, whose hint makes the warning go away.

Each case has a set-up, the doubtful claim with ¦ where the warning points, and the readings written as the hint says.
"""

import pytest
from support import holds, warnings_of

import modlang

DOUBTS = [
    ("", "¦2Z/3 ≅ Z/3", "M/(3*M)", ["2Z/(3 * 2Z) ≅ Z/3", "2Z/intersect(2Z, <3>) ≅ Z/3"]),
    ("", "¦4Z/6 ≅ Z/6", "not in the ideal", ["4Z/(6 * 4Z) ≅ Z/6", "4Z/intersect(4Z, <6>) ≅ Z/3"]),
    ("ring GF(5)", "¦[[1, 7]] == [[6, 2]]", "equal", ["matrix([[1, 7]]) == [[6, 2]]", "([[1, 7]] != [[6, 2]] over Z)"]),
    ("ring GF(5)", "¦[[7]] in [[[2]]]", "equal", ["matrix([[7]]) in [[[2]]]"]),
    ("", "rank([[2]]) == 1 over ¦R", "real", ["rank([[2]]) == 1 over Z"]),
    ("G = Z/12; H = <2>", "¦index(G, H) == 2", "H was written", ["index(G, <G(2)>) == 2", "index(G, <2>) == 2"]),
    ("G = Z/4 × Z/4; H = <2> × 0", "¦H < G", "a summand of H", ["<2> × 0 < G"]),
    ("fn q(G, H) = ¦G/H", "q(Z/12, <3>) ≅ Z/3", "H was written", ["q(Z/12, <(Z/12)(3)>) ≅ Z/3"]),
    ("", "¦(Z/2)/(Z/4) ≅ 0", "no submodule", ["(Z/2)/<1> ≅ 0"]),
    ("", "¦Z^2 ⊗ Z^2 == Z^4", "numbered alike", ["Z^2 ⊗ Z^2 ≅ Z^4", "coker(presentation(Z^2 ⊗ Z^2)) == Z^4"]),
    ("H = homology(chain([[[0]], [[2]]]))", "¦H[1] == Z/2", "numbered alike", ["H[1] ≅ Z/2", "H[1] == H[1]"]),
    ("E = Ext(Z/2, Z); f = hom(Z, E, [1])", "¦identity(Z/2) * f != 0", "numbered", ["identity(E) * f != 0"]),
    ("S = <(1, 0)>; T = <(0, 1)>", "¦S ⊕ T != T ⊕ S", "summand by summand", ["S + T == T + S"]),
    ("ring Q[x]; p = x^2", "¦p(2x) == 2x^3", "evaluate(p, 2x)", ["p * (2x) == 2x^3", "evaluate(p, 2x) == 4x^2"]),
    ("ring Q[x]; p = x^2", "¦p(1 + 2) == 3p", "evaluate(p, 1 + 2)", ["evaluate(p, 1 + 2) == 9"]),
    ("ring Q[x]; p = x^2", "¦(p + 1)(2) == 2p + 2", "evaluate((p + 1), 2)", ["evaluate((p + 1), 2) == 5"]),
    ("ring Q[x]; L = [x]", "¦L[1](2) == 2x", "evaluate(L[1], 2)", ["L[1] * (2) == 2x", "evaluate(L[1], 2) == 2"]),
    ("ring Q[x]", "¦charpoly([[0]])(x - 1) == x^2 - x", "product", ["evaluate(charpoly([[0]]), x - 1) == x - 1"]),
    (
        "N = 2Z; A = matrix([[2]])",
        "¦hom(Z, N, A)(1) == 4",
        "columns(A)",
        [
            "hom(Z, N, columns(A))(1) == 2",
            "hom(Z, N, [sum([c[k] * gens(N)[k] for k in 1..len(c)]) for c in columns(A)])(1) == 4",
        ],
    ),
    ("M = Z/2", "not (M ≅ 0 over ¦Q)", "keeps its own ring", ["not (M ≅ 0)", "(M over Q) ≅ 0"]),
    ("M = <a | 2a>", "order(a) == 2 over ¦GF(3)", "rank(M over GF(3))", ["order(a over GF(3)) == 1"]),
    ("", "([Z, rank(Z/2)] over ¦GF(2))[2] == 0", "changes nothing", ["rank(Z/2 over GF(2)) == 1"]),
    ("S = {x | 2x = 1}", "not (S.solvable over ¦Q)", "carry that value", ["(S over Q).solvable"]),
    ("ring GF(2); A = 2 * identity(1)", "rank(A) == 0 over ¦Q", "is computed", ["rank(2 * identity(1)) == 1 over Q"]),
    (
        "F = rational_form([[3]])",
        "(F over ¦GF(2)).F == [[3]]",
        "is computed",
        ["(rational_form([[3]]) over GF(2)).F == [[1]]"],
    ),
    (
        "C = chain([[[2]]])",
        "rank(homology(C over ¦GF(2))[0]) == 0",
        "homology(C) over",
        ["homology(C)[0] ≅ R over GF(2)"],
    ),
    (
        "ring GF(2)",
        "¦elementary_divisors([[1]]) == []",
        "operator(A)",
        ["len(elementary_divisors(operator([[1]]))) == 1", "elementary_divisors(smith([[1]])) == []"],
    ),
    (
        "ring Q[x]",
        "¦invariant_factors([[2]]) == [1]",
        "operator(A)",
        ["invariant_factors(operator([[2]])) == [x - 2]", "invariant_factors([[x]]) == [x]"],
    ),
    ("", "¦is_free(Q)", "abelian group it is not free", ["is_free(Q) over Q", "is_free(Z[i])"]),
    ("", "¦is_cyclic(Z[i])", "not cyclic", ["is_cyclic(Z[i]) over Z[i]", "is_cyclic(GF(5)) and not is_cyclic(Q^2)"]),
    ("", "not ¦is_torsion(GF(2)^2)", "it is torsion", ["not (is_torsion(GF(2)^2) over GF(2))"]),
    (
        "M = Z/4; N = Z/2; ring Z/4",
        "¦Ext(M, N) ≅ N",
        "taken over Z",
        ["(Ext(M, N) over Z) ≅ N", "Ext(M over Z/4, N over Z/4) ≅ 0"],
    ),
    (
        "A = [[1, 2], [3, 4]]",
        "¦A[[1, 2], [2, 1]] == [[5, 4], [11, 10]]",
        "A[([1, 2]), ([2, 1])]",
        [
            "A * [[1, 2], [2, 1]] == [[5, 4], [11, 10]]",
            "A[([1, 2]), ([2, 1])] == [[2, 1], [4, 3]]",
            "A[[0, 1], [1, 0]] == [[2, 1], [4, 3]]",
        ],
    ),
    ("", "¦Z/4 × Z/6/(2, 3) ≅ Z/4", "(Z/4 × Z/6)/(2, 3)", ["Z/4 × (Z/6/(2, 3)) ≅ Z/4", "(Z/4 × Z/6)/(2, 3) ≅ Z/12"]),
    (
        "",
        "[cardinality(¦Z[i]/(i)) for i in 1..2] == [1, 1]",
        "hides",
        ["[cardinality(Z[i]/(k)) for k in 1..2] == [1, 4]"],
    ),
    ("fn f(x) = degree(x^2) over ¦Q[x]", "f(3) == 2", "hides", ["(let y = 3 in degree(x^2) over Q[x]) == 2"]),
    (
        "A = [[3, 4], [1, 1]]; B = [[3, 2], [2, 1]]",
        "¦is_similar(A, B) over Z[i]",
        "over Q[i",
        ["is_similar(A, B)", "is_similar(A, B) over Q[i | i^2 + 1]"],
    ),
    ("ring RR", "1/3 in {x | 2x = 1/2 mod ¦1}", "always holds", ["1/3 not in ({x | 2x = 1/2 mod 1} over Q)"]),
    (
        "ring Q[x]; A = [[2]]",
        "¦(x + 1)(A) == [[2x + 2]]",
        "evaluate((x + 1), A)",
        ["(x + 1) * (A) == [[2x + 2]]", "evaluate((x + 1), A) == [[3]]"],
    ),
    ("ring Q[x]; B = [[x]]; A = [[2]]", "¦det(B)(A) == A", "product", ["det(B) * A == [[2x]]", "det(xI - A)(A) == 0"]),
    (
        "use groups; G = unit_group(13)",
        "order(¦G(4)) == 3",
        "units",
        ["order(4 * gens(G)[1]) == 3", "(order([[4]]) over Z/13) == 6"],
    ),
    ("use groups; G = unit_group(13)", "¦G/<4> ≅ Z/4", "units", ["G/<4 * gens(G)[1]> ≅ Z/4"]),
    ("use groups; G = unit_group(13); H = G", "¦H/4 ≅ Z/4", "residue", ["H/4H ≅ Z/4"]),
    ("use groups; ring Z[i]", "¦unit_group(3) ≅ Z/2", "units", ["(unit_group(3) over Z) ≅ Z/2"]),
    ("ring GF(13)", "¦order(R(4)) == infinity", "units", ["order([[R(4)]]) == 6"]),
    (
        "S = <(2, 0)>",
        "¦dual(S) ≅ Z",
        "orthogonal",
        ["Hom(S, R) ≅ Z", "dual_lattice(S) == <(1/2, 0)>", "kernel(matrix(gens(S))) == <(0, 1)>", "dual(Z^2) ≅ Z^2"],
    ),
    (
        "use graphs",
        "¦sandpile([[1, 2], [2, 1]]) ≅ Z/2",
        "directed_sandpile",
        ["sandpile([[1, 2], [1, 2]]) ≅ Z/2", "sandpile(cycle_graph(2)) ≅ Z/2"],
    ),
    (
        "ring Z[i]; M = R/(3 + i)",
        "¦order(M) == 3 + i",
        "cardinality",
        ["cardinality(M) == 10", "product(invariant_factors(M)) == 3 + i"],
    ),
    ("", "¦order(GF(2)^3) == infinity", "cardinality", ["cardinality(GF(2)^3) == 8", "order(Q^3) == infinity"]),
    (
        "ring Q[x]; M = R/(x^2)",
        "dim(¦eigenspace(M, 0)) == 1",
        "torsion(M, x - a)",
        ["dim(eigenspace(action(M), 0)) == 1", "torsion(M, x) == x * M"],
    ),
    (
        "ring CC; V = <(R^2)(1, i)>",
        "¦dim(V) == 1 over RR",
        "simplify",
        ["dim(V) == 1", "dim(simplify(V)) == 2 over RR"],
    ),
    ("S = <(2, 2)>", "not ((1, 1) in S over ¦Q)", "keeps its own ring", ["(1, 1) in (S over Q)"]),
    ("S = {x, y | x = y}", "not ((1, 3) in S over ¦GF(2))", "keeps its own", ["(1, 3) in (S over GF(2))"]),
    (
        "ring Q[x]; M = R/(x^2 + 1)",
        "len(elementary_divisors(M) over ¦CC) == 1",
        "CC[x]",
        ["len(elementary_divisors(M over CC[x])) == 2"],
    ),
    (
        "f = hom(Z, Z, [2])",
        "dim(kernel(f) over ¦GF(2)) == 0",
        "tensored",
        ["dim(kernel(f over GF(2))) == 1", "K = kernel(f)\ndim(K over GF(2)) == 0"],
    ),
    (
        "E = eigenvalues([[0, -1], [1, 0]])",
        "len(E over ¦GF(2)) == 2",
        "changes nothing",
        ["len(eigenvalues([[0, -1], [1, 0]]) over GF(2)) == 1"],
    ),
    (
        "V = <(1, 1), (1, -1)>; f: V -> V = {(x, y) -> (y, x)}",
        "dim(¦eigenspace(f, 1) over GF(3)) == 1",
        "coordinates",
        ["dim(eigenspace(matrix(f), 1) over GF(3)) == 1"],
    ),
    ("ring Q(a); A = [[a]]; t = trace(A)", "¦t(A) == A", "product", ["t * A == A^2"]),
    ("ring Q[x]; U = [[x, 1], [x - 1, 1]]", "¦det(U)(5) == 1", "product", ["evaluate(det(U), 5) == 1"]),
    ("", "3 * 5 == 15 over ¦GF(7)", "R(n)", ["R(3 * 5) == 1 over GF(7)"]),
    ("", "is_prime(5) over ¦Q", "done in Z", ["not is_prime(R(5)) over Q[x]"]),
    (
        "use graphs",
        "spanning_trees(petersen()) == 2000 over ¦GF(2)",
        "done in Z",
        ["ring GF(2)\nspanning_trees(petersen()) == 2000"],
    ),
    ("ring Q[x]; p = 2x^2 - 2", "len(factor(p)) == 2 over ¦Z", "keeps its own ring", ["len(factor(p)) == 2 over Q"]),
    ("", "¦Z^2/(<(2, 2)> over GF(2)) ≅ Z/2 ⊕ Z", "this span", ["GF(2)^2/(<(2, 2)> over GF(2)) ≅ GF(2)^2"]),
    ("ring Q[x]; p = x^2; f = 2identity(R)", "¦p(f) == p * f", "evaluate(p, f)", ["evaluate(p, f) == 2f"]),
]


@pytest.mark.parametrize(("setup", "claim", "words", "readings"), DOUBTS, ids=[case[1] for case in DOUBTS])
def test_two_readings(setup, claim, words, readings):
    marked = f"{setup}\nassert {claim}"
    (warning,) = warnings_of(marked.replace("¦", ""))
    before = marked.partition("¦")[0]
    assert (warning.line, warning.column) == (before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)
    assert words in f"{warning.message} {warning.hint}"
    for reading in readings:
        holds(f"{setup.replace('¦', '')}\n{reading}")


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("invariant_factors([[2, 0], [0, 3]])", ["integer-matrix"]),
        ("elementary_divisors([[2, 0], [0, 3]])", ["integer-matrix"]),
        ("L = invariant_factors([[2, 0], [0, 3]]); invariant_factors([[2, 3]])", []),
        ("ring Z[i]; index(R, <2>)", ["order-ideal"]),
        ("ring Q(a); S = {y | a y = 1}; S.solvable", ["generic-parameter"]),
        ("ring Q(a); S = {y | a y = 1}; assert S.solvable", []),
    ],
)
def test_a_note_says_what_an_answer_is(code, expected):
    assert [note.code for note in modlang.run(code, strict=True).notes] == expected
