"""Quotients of rings of numbers as abelian groups, against norms, resultants and factoring modulo p."""

import math
import random

import pytest
from flint import fmpz_poly, nmod_poly
from support import QUADRATIC, complaint, holds, on, printed, random_element


@on(QUADRATIC)
def test_a_quadratic_quotient_has_the_order_of_the_norm(ring):
    chance = random.Random(1)
    for a in filter(None, (random_element(ring, chance, 9) for _ in range(4))):
        content = math.gcd(a.x, a.y)
        holds(
            f"""ring {ring}; M = R/({ring.format(a)}); f = projection(M); G = M over Z
            assert G ≅ Z/{content} ⊕ Z/{a.norm() // content} and order(M(1) over Z) == {a.norm() // content}
            kernel(f over Z) == (kernel(f) over Z) and is_surjective(f over Z)"""
        )


def written(polynomial):
    return " + ".join(f"{c}*x^{k}" for k, c in enumerate(polynomial.coeffs())) or "0"


@pytest.mark.parametrize("seed", range(12))
def test_a_quotient_of_polynomials_has_the_order_of_the_resultant(seed):
    chance = random.Random(seed)
    f = fmpz_poly([chance.randint(-4, 4) for _ in range(2 + seed % 3)] + [1])
    g = fmpz_poly([chance.randint(-4, 4) for _ in range(4)] + [2])
    shared = nmod_poly(f.coeffs(), 3).gcd(nmod_poly(g.coeffs(), 3)).degree()
    holds(
        f"""G = Z[x]/({written(g)}, {written(f)}) over Z
        assert G ≅ (Z[x | {written(f)}]/<{written(g)}> over Z) and order(G) == {abs(f.resultant(g)) or "infinity"}
        (Z[x]/(3, {written(f)}, {written(g)}) over Z) ≅ (Z/3)^{shared}"""
    )


@pytest.mark.parametrize(
    ("code", "group"),
    [
        ("Z[i] over Z", "Z^2"),
        ("Z[w | w^3 - 2] over Z", "Z^3"),
        ("ring Q[x]; Z[x]/(x^2 - 1, 2) over Z", "(Z/2)^2"),
        ("w = 5; Z[w | w^2 - 2]/(w) over Z", "Z/2"),
        ("(Z[x]/(x^2 + 1))/(2, 4) over Z", "(Z/2)^2"),
        ("Z[w | w^2 - 2]/2*w over Z", "Z/2 ⊕ Z/4"),
        ("Z[x]/(x - 1)(x + 1) over Z", "Z^2"),
        ("Z[x]/(1 - x, 6) ⊕ Z/4 over Z", "Z/2 ⊕ Z/12"),
        ("Z[x]/(1) over Z", "0"),
        ("text(Z[x]/(2, x)) over Z", "Z/2"),
        ("fn group(n) = Z[x]/(n, x^2); group(5) over Z", "(Z/5)^2"),
        ("order(Z[w | w^2 + 5]/(1 + w)) over Z", "6"),
        ("M = Z[i] ⊗ Z[i]; M over Z", "Z^2"),
    ],
)
def test_known_groups(code, group):
    assert printed(code) == group


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("Z[x]/(2, x^2 + 1)", "add over Z"),
        ("Z[x]/(2x - 1) over Z", "monic"),
        ("Z[x] over Z", "monic"),
        ("Z[x]/(x^2, x/2) over Z", "fraction"),
        ("(1 over Z[x]) over Z", "principal ideal domain"),
        ("Z[x, y]/(x, y) over Z", "principal ideal domain"),
        ("[Z[i] ⊗ Z[i]] over Z", "two readings"),
        ("Hom(Z[i], Z[i]/(2)) over Z", "two readings"),
        ("Z[i]/(3 + i) ≅ Z/10", "(N over Z)"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)
