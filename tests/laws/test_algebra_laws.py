"""Theorems about modules, on random input over every ring. They are written in the language itself."""

import random
from itertools import product

import pytest
from support import RINGS, holds, on, printed, random_element, random_matrix, record, source_of


def setting(ring, chance):
    """Modules M and N, submodules S and T of M, an element v of M, and a map f from M to N."""
    m, n = chance.randint(0, 3), chance.randint(0, 3)

    def matrix(nrows, ncols):
        return source_of(random_matrix(ring, chance, nrows, ncols, chance.choice([0.5, 1]), size=chance.choice([2, 4])))

    return f"""ring {ring}
        A = {matrix(m, chance.randint(0, 3))}; F = {matrix(n, m)}
        M = coker(A)
        N = R^{n} / span(concat(columns(F * A), columns({matrix(n, chance.randint(0, 1))})))
        f = hom(M, N, F)
        S = image(hom(R^2, M, {matrix(m, 2)})); T = image(hom(R, M, {matrix(m, 1)}))
        v = sum(concat([M(0)], gens(image(hom(R, M, {matrix(m, 1)})))))
        r = R({ring.format(random_element(ring, chance))})
    """


LAWS = {
    "isomorphism theorems": """
        assert M / kernel(f) ≅ image(f)
        assert (S + T) / T ≅ S / intersect(S, T)
        assert (M / T) / (S + T) ≅ M / (S + T)
        assert intersect(S, T) <= S and S <= S + T
        assert preimage(f, f(S)) == S + kernel(f)
        assert f(preimage(f, f(T))) == f(T)""",
    "exactness": """
        assert image(inclusion(S)) == kernel(projection(M / S))
        assert is_injective(inclusion(S)) and is_surjective(projection(M / S))
        assert f * inclusion(kernel(f)) == 0 and projection(coker(f)) * f == 0
        assert kernel(projection(coker(f))) == image(f)
        assert coker(inclusion(S)) ≅ M / S
        assert f(v) in image(f) and f(preimage(f, <f(v)>)) == <f(v)>""",
    "decompositions": """
        assert all([is_isomorphism(decompose(X).iso) for X in [M, S, primary(M), primary(S / intersect(S, T))]])
        D = decompose(M)
        assert [annihilator(g) for g in D.generators] == D.orders
        assert inverse(D.iso) * D.iso == identity(D.iso.source)
        assert simplify(S) ≅ S and len(gens(simplify(S))) == rank(S) + len(invariant_factors(S))
        assert coker(presentation(S)) ≅ S and is_isomorphism(isomorphism(S, simplify(S)))
        assert <v> ≅ R/(annihilator(v))
        c = coordinates(v, D.generators)
        assert sum(concat([M(0)], [c[k] * D.generators[k] for k in 1..len(c)])) == v""",
    "torsion": """
        assert is_torsion(torsion(M)) and is_free(M / torsion(M))
        assert torsion(M, r) == kernel(r * identity(M)) and r * torsion(M, r) == 0
        assert S <= saturate(M, S) and saturate(M, S) / S ≅ torsion(M / S)
        B = adapted_basis(R^nrows(A), image(A))
        assert span(B.basis) == R^nrows(A)
        assert span([B.factors[k] * B.basis[k] for k in 1..len(B.factors)]) == image(A)""",
    "functors": """
        assert Hom(R, M) ≅ M and Hom(R/(r), M) ≅ torsion(M, r) and R/(r) ⊗ M ≅ M / (r * M)
        assert M ⊗ N ≅ N ⊗ M and Tor(M, N) ≅ Tor(N, M) and Ext(R, M) ≅ 0
        assert Hom(M ⊗ T, N) ≅ Hom(M, Hom(T, N))
        H = Hom(M, N)
        assert H(f)(v) == f(v) and H(f + f) == 2H(f)
        assert all([hom(M, N, [h(g) for g in gens(M)]) == h for h in gens(H)])
        K = image(hom(R, R, [r]))
        assert Tor(R/(r), M) ≅ kernel(hom(K ⊗ M, M, [r * g for g in gens(M)]))
        assert Ext(R/(r), M) ≅ Hom(K, M) / [hom(K, M, [r * g]) for g in gens(M)]""",
    "equations": """
        x0 = vector([r + k for k in 1..ncols(F)])
        E = solve(F, F * x0)
        assert E.solvable and x0 in E and F * E.particular == F * x0
        assert span(E.basis) == kernel(F) and x0 - E.particular in kernel(F)
        b = vector([1 for k in 1..nrows(F)])
        assert solve(F, b).solvable == (b in image(F))
        text(solve(F, b))""",
}


@on(RINGS)
@pytest.mark.parametrize("law", LAWS)
def test_law(ring, law):
    chance = random.Random(law)
    for _ in range(6):
        holds(setting(ring, chance) + LAWS[law] + "\ntrue")


def group_elements(orders):
    return list(product(*map(range, orders)))


def generated(generators, orders):
    found = {tuple(0 for _ in orders)}
    for g in generators:
        found = {
            tuple((a + k * b) % n for a, b, n in zip(x, g, orders, strict=True))
            for x in found
            for k in range(max(orders))
        }
    return frozenset(found)


@pytest.mark.parametrize("orders", [(12,), (2, 2), (2, 4), (4, 4), (2, 6), (3, 9), (2, 2, 2), (2, 2, 4)])
def test_counts_against_brute_force(orders):
    elements = group_elements(orders)
    tuples = list(product(elements, repeat=len(orders)))
    spans = [generated(images, orders) for images in tuples]
    valid = [
        all(d * x % n == 0 for d, image in zip(orders, images, strict=True) for x, n in zip(image, orders, strict=True))
        for images in tuples
    ]
    automorphisms = sum(ok and len(span) == len(elements) for ok, span in zip(valid, spans, strict=True))
    holds(
        f"""M = direct_sum([Z/n for n in {list(orders)}])
        L = submodules(M)
        assert len(unique(elements(M))) == {len(elements)} and len(unique(L)) == len(L)
        assert [order(S) for S in L] == {sorted(map(len, set(spans)))}
        assert order(Hom(M, M)) == {sum(valid)}
        assert all([order(S + T) * order(intersect(S, T)) == order(S) * order(T) for S in L[1..4] for T in L])
        aut_order(M) == {automorphisms}"""
    )


@pytest.mark.parametrize(
    ("ring", "module"),
    [
        ("Z[i]", "R/(2) ⊕ R/(1 + i)"),
        ("Z[i]", "R/(5)"),
        ("Z[w | w^2 - w + 5]", "R/(2) ⊕ R/(2)"),
        ("GF(2)[x]", "R/(x^2) ⊕ R/(x^2 + x)"),
        ("GF(3)", "R^2"),
        ("GF(2)", "R^3"),
        ("GF(2)[a | a^2 + a + 1]", "R^2"),
        ("Z/4", "R ⊕ R/(2)"),
        ("Z/6", "R ⊕ R/(2)"),
        ("Q[x]", "R/(1)"),
    ],
)
def test_counts_on_other_rings_against_enumeration(ring, module):
    holds(
        f"""ring {ring}
        M = {module}; E = elements(M); L = submodules(M)
        assert len(unique(E)) == cardinality(M) and len(unique(L)) == len(L)
        assert all([<u, v> in L for u in E for v in E]) and M in L
        aut_order(M) == len([h for h in elements(Hom(M, M)) if is_injective(h)])"""
    )


@pytest.mark.parametrize("seed", range(25))
def test_congruences_against_brute_force(seed):
    chance = random.Random(seed)
    rows = [
        (chance.randint(-6, 6), chance.randint(-6, 6), chance.randint(0, 9), chance.choice([2, 3, 4, 6, 12]))
        for _ in range(2)
    ]
    system = "{x, y | " + ", ".join(f"({a})x + ({b})y = {c} mod {n}" for a, b, c, n in rows) + "}"
    found = [[x, y] for x in range(12) for y in range(12) if all((a * x + b * y - c) % n == 0 for a, b, c, n in rows)]
    holds(
        f"S = {system}\nS.solvable == {str(bool(found)).lower()} and [[x, y] for x in 0..11 for y in 0..11 if (x, "
        f"y) in S] == {found}"
    )
    if found:
        holds(f"S = {system}\nS.particular in S and index(Z^2, span(S.basis)) == {144 // len(found)}")
    else:
        assert "does not divide" in record(system)["reason"]


def test_the_reason_for_no_solution_is_a_combination_of_the_equations():
    assert "E1 - E2 of the equations is 2y = -1" in printed("{x, y | x + y = 1, x - y = 2}")
    assert "2t = 3" in printed("{x, y | 2x + 4y = 3}")
    assert "0 = 1, which is false" in printed("{x | x = 1, x = 2} over Q")


def test_decompose_keeps_the_users_generators_where_it_can():
    assert printed("decompose(<a, b, c | 2a, 6b, c = 3a + 5b>).generators") in ("[a, b]", "[a, c]")


def test_elements_of_a_large_sparse_module():
    holds(
        "M = <e[1..2000] | e[k] = 2e[k + 1] for k in 1..1999, 7e[2000]>\n"
        "order(e[1]) == 7 and e[1] == e[4] and e[1] != e[2]"
    )
    holds("M = (Z/2)^300 ⊕ Z/3\norder(sum(gens(M))) == 6 and len(decompose(M).generators) == 300")
