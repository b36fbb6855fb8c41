"""Whole scripts, timed from start to exit. Each asserts what is known of its answer beforehand."""

import random
import statistics
import sys
from pathlib import Path

from measure import measure
from spaces import four_torus
from workloads import pencil, random_rows


def written_relations(count: int) -> str:
    """Each generator is a combination of two later ones, so the last generates; the lines are shuffled."""
    chance = random.Random(1)
    relations = [
        f"g{k} = {chance.randint(2, 9)}g{chance.randint(k + 1, count)} - g{chance.randint(k + 1, count)}"
        for k in range(1, count)
    ]
    chance.shuffle(relations)
    generators = ", ".join(f"g{k}" for k in range(1, count + 1))
    return f"M = <{generators} |\n" + ",\n".join([*relations, f"12g{count}"]) + ">\n"


def random_relations(count: int, coefficients: list[int]) -> str:
    """Three terms each, at random, which fills in badly. A generator that no relation uses is free."""
    chance = random.Random(1)
    terms = [[(chance.choice(coefficients), k) for k in chance.sample(range(count), 3)] for _ in range(count)]
    relations = ",\n".join(" ".join(f"{c:+} g{k}" for c, k in relation) for relation in terms)
    unused = count - len({k for relation in terms for _, k in relation})
    return f"M = <{', '.join(f'g{k}' for k in range(count))} |\n{relations}>\nassert rank(M) >= {unused}"


def cliffs() -> dict[str, str]:
    """Small jobs that a careless method makes slow."""
    rows, chance = random_rows(44, 44, 1, 3), random.Random(1)
    seifert = [[rows[min(i, j)][max(i, j)] + (j == i + 1 and i % 2 == 0) for j in range(44)] for i in range(44)]
    quadratics = [
        ["({}) + ({})x + ({})x^2".format(*chance.choices(["0", "1", "a", "a + 1"], k=3)) for _ in range(20)]
        for _ in range(20)
    ]
    return {
        "`branched_cover` of a 44×44 Seifert matrix": (
            f"use knots; V = {seifert}; assert order(branched_cover(V, 2)) == knot_determinant(V)"
        ),
        "`M ⊗ M` for a dense 20×20": f"M = coker({random_rows(20, 20, 9, 1)}); assert M ⊗ M ≅ Hom(M, M)",
        "`jordan` over GF(2), with eigenvalues in GF(2^630)": (
            "A = block_diag([companion(p) for p in [x^7 + x + 1, x^9 + x + 1, x^10 + x^3 + 1]]) over GF(2)[x]\n"
            "ring GF(2); assert len(jordan(A).blocks) == 26"
        ),
        "Smith diagonal, 20×20 of degree 2 over GF(4)[x]": (
            f"ring GF(2)[a | a^2 + a + 1][x]; A = {str(quadratics).replace(chr(39), '')}\n"
            "assert 30 < dim(coker(A)) <= 40"
        ),
        "`order(v)` in a dense 200×200 cokernel": (
            f"A = {random_rows(200, 200, 100, 1)}; assert det(A) % order(gens(coker(A))[1]) == 0"
        ),
        "a normal form in a chain of 10,000 relations": (
            'M = <e[1..10000] | 2e[k] = e[k+1] for k in 1..9999>; assert text(5e[17]) == "e[17] + e[19]"'
        ),
        "`inverse(J.P) * A * J.P == J.J`, 10×10": (
            f"A = {random_rows(10, 10, 9, 1)}; J = jordan(A); assert inverse(J.P) * A * J.P == J.J"
        ),
    }


def bounded_and_rational() -> dict[str, str]:
    """At about ten times the size of a textbook's problem."""
    chance = random.Random(1)
    weights, chosen = [chance.randrange(10**11, 10**12) for _ in range(30)], chance.choices([0, 1], k=30)
    total = sum(weight * taken for weight, taken in zip(weights, chosen, strict=True))
    poles = [-1 - k % 12 for k in range(30)]
    return {
        "the 10 solutions of `1000003x + 999983y = 10^13`": (
            "assert len(elements({x, y | 1000003x + 999983y = 10^13, x, y >= 0})) == 10"
        ),
        "listing the 80,601 solutions of `x + y + z = 400`": (
            "assert len(elements({x, y, z | x + y + z = 400, x, y, z >= 0})) == 402 * 401 / 2"
        ),
        "counting the ways to pay 100 with 100 kinds of coin": (
            "S = {c[1..100] | sum([k c[k] for k in 1..100]) = 100, c[k] >= 0 for k in 1..100}\n"
            "assert cardinality(S) == 190569292"
        ),
        "a subset sum of 30 numbers of 12 digits": (
            f"w = {weights}\n"
            f"S = {{c[1..30] | sum([w[k] c[k] for k in 1..30]) = {total}, 0 <= c[k] <= 1 for k in 1..30}}\n"
            f"assert vector({chosen}) in elements(S)"
        ),
        "Smith–McMillan diagonal, 20×20 with 30 states": (
            f"ring Q[s]; C = {random_rows(20, 30, 9, 1)}; B = {random_rows(30, 20, 9, 2)}\n"
            f"W = C * diag([1/(s - p) for p in {poles}]) * B\n"
            "assert degree(product(smith_mcmillan(W).denominators)) == 30"
        ),
    }


def report(scratch: Path, repeats: int) -> list[str]:
    (scratch / "torus.txt").write_text("".join(" ".join(map(str, facet)) + "\n" for facet in four_torus()))
    operator = [[-entry[0] if entry else 0 for entry in row] for row in pencil().rows()]
    certificate = "C = rational_form(A); assert A * C.P == C.P * C.F"
    scripts = {
        "a small script": "assert <a, b | 2a = 4b, 6b = 0> ≅ Z/2 ⊕ Z/6",
        "10,000 generators and relations, written out": written_relations(10_000) + "assert M ≅ Z/12",
        "the same, parsed and lowered only": written_relations(10_000) + "assert true",
        "100,000 of them, parsed and lowered only": written_relations(100_000) + "assert true",
        "10,000 random three-term relations, coefficients ±1": random_relations(10_000, [1, -1]),
        "the same with coefficients ±1, ±2, 3": random_relations(10_000, [1, -1, 2, -2, 3]),
        "the same with coefficients 1 to 9": random_relations(10_000, list(range(1, 10))),
        "rational form with basis, 100×100, three blocks": f"A = {operator}; {certificate}",
        "rational form with basis, 100×100, random": f"A = {random_rows(100, 100, 9, 1)}; {certificate}",
        "Jordan form with basis, 12×12, random": f"J = jordan({random_rows(12, 12, 9, 2)}); assert ncols(J.P) == 12",
        "`sandpile(grid_graph(30, 30))`": "use graphs; G = sandpile(grid_graph(30, 30)); assert not is_cyclic(G)",
        "homology of a 4-torus, from a file of 110,592 facets": (
            'H = homology(simplicial(load("torus.txt"))); assert all([H[k] ≅ Z^[1, 4, 6, 4, 1][k + 1] for k in 0..4])'
        ),
        **cliffs(),
        **bounded_and_rational(),
    }
    commands = {}
    for number, (title, text) in enumerate(scripts.items()):
        (path := scratch / f"{number}.mod").write_text(f'{text}\n"done"\n', encoding="utf-8")
        commands[title] = [sys.executable, "-m", "modlang", str(path)]
    commands["baseline: Python importing FLINT and Lark"] = [sys.executable, "-c", "import flint, lark; print('done')"]

    print("\n| script | start to exit, s | MB |\n| --- | --- | --- |")
    faults = []
    for title, command in commands.items():
        runs = [measure(command, 120, waits_for_ready=False) for _ in range(repeats)]
        faults += [f"{title}: failed"] * (not all(run.output for run in runs))
        print(
            f"| {title} | {statistics.median(run.wall_seconds for run in runs):.2f} | {runs[0].megabytes:.0f} |",
            flush=True,
        )
    return faults
