"""explain, rewrite and rules."""

import random
import statistics

import pytest
from support import RINGS, awkward_matrices, failure, holds, on, printed, random_matrix, record, source_of

from modlang.rings import ZZ


def replay(derivation):
    lines = [
        f"{step['op']}\ncheck [{', '.join('[' + ', '.join(row) + ']' for row in step['rows'])}]"
        for step in derivation["steps"]
    ]
    return "W = rewrite A {\n" + "\n".join(lines) + "\n}"


@on(RINGS)
def test_every_derivation_replays_to_the_engines_form(ring):
    for matrix in awkward_matrices(ring, random.Random(1), 7, largest=3):
        setup = f"ring {ring}\nA = {source_of(matrix)}\n"
        for subject in ("A", 'coker(A), "transforms"'):
            holds(
                setup
                + replay(record(f"{setup}explain({subject})"))
                + "\nW.done and W.D == smith(A).D and W.P * A * W.Q == W.D"
            )
        holds(setup + replay(record(f"{setup}explain(hermite(A))")) + "\nW.D == hermite(A).H")


@on(RINGS)
def test_every_kind_of_derivation_finds_what_the_engine_does(ring):
    chance = random.Random(2)
    first, second = (source_of(random_matrix(ring, chance, 2, size, size=2)) for size in (3, 2))
    setup = f"ring {ring}\nA = {first}; B = {second}; S = image(A); T = image(B); M = coker(B); v = columns(A)[1]\n"
    for module in (
        "kernel(A)",
        "intersect(S, T)",
        "(S + T)/T",
        "<M(v)>",
        "Hom(M, M)",
        "M ⊗ M",
        "Ext(M, M) ⊕ Tor(M, M)",
    ):
        found = record(f"{setup}explain({module})")["found"]
        parts = [f"{'R' if ring.is_domain else 'Z'}/({d})" for d in found["invariant_factors"]]
        holds(f"{setup}{module} ≅ {' ⊕ '.join(parts) or 0} ⊕ R^{found['rank']}")
    for question, key in (("v in T", "answer"), ("solve(B, v)", "solvable")):
        assert record(f"{setup}explain({question})")["found"][key] == record(f"{setup}v in T")["value"]
    assert record(f"{setup}explain(order(M(v)))")["found"]["order"] == printed(f"{setup}order(M(v))")


def test_the_operations_in_the_text_replay_too():
    setup = "ring Q[x]\nA = [[x, 2, 1], [3x^2, x - 1, 0]]\n"
    steps = [line for line in printed(f"{setup}explain(A)").splitlines() if "->" in line]
    holds(setup + "W = rewrite A {\n" + "\n".join(steps) + "\n}\nW.done")


@on(["Z", "Z[i]", "GF(7)[t]", "Z[w | w^2 - w + 5]", "Z/12"])
def test_following_the_hints_ends_in_smith_form(ring):
    setup, steps = f"ring {ring}\nA = {source_of(random_matrix(ring, random.Random(2), 3, 3, size=6))}\n", []
    while hint := record(setup + "rewrite A {" + "; ".join(steps) + "}")["next"]:
        steps += hint
        assert len(steps) < 60
    holds(setup + "rewrite A {" + "; ".join(steps) + "}.D == smith(A).D")


def test_derivations_are_short():
    assert len(record("explain([[6, 0], [0, 9]])")["steps"]) <= 7
    chance = random.Random(3)
    lengths = [len(record(f"explain({random_matrix(ZZ, chance, 3, 3, size=9).rows})")["steps"]) for _ in range(60)]
    assert statistics.mean(lengths) <= 15 and max(lengths) <= 20


def test_bezout_steps_appear_where_division_fails():
    assert "(R1, R2) ->" in printed("ring Z[w | w^2 - w + 5]\nexplain([[2], [w]])")


def test_transforms_grow_beside_the_matrix():
    last = record('explain([[2, 4], [3, 1]], "transforms")')["steps"][-1]
    matrices = [str([list(map(int, row)) for row in last[key]]) for key in ("P", "Q", "rows")]
    holds("{} * [[2, 4], [3, 1]] * {} == {}".format(*matrices))
    assert "P = [" in printed('explain([[2, 4], [3, 1]], "transforms")')


def test_a_module_is_explained_down_to_its_elementary_divisors():
    text = printed("explain(<a, b, c | 4a, 6b, c = a + b, 8a>)")
    for phrase in (
        "says c = a + b",
        "0 = 0",
        "the module is Z/2 ⊕ Z/12",
        "Z/12 ≅ Z/4 ⊕ Z/3",
        "Z/2 ⊕ Z/4 ⊕ Z/3",
    ):
        assert phrase in text


def test_operators_are_explained_from_the_characteristic_matrix():
    assert record("explain(jordan([[3, 1], [-1, 1]]))")["steps"][-1]["rows"] == [["x^2 - 4x + 4"]]
    assert "A^2*v = (7, 6) = 5v + 2A*v" in printed("explain(rational_form([[1, 2], [3, 1]]))")


def test_a_large_matrix_is_refused_with_the_way_round():
    assert "--limit explain=" in failure("explain(2 * identity(30))").hint
    assert "too many steps" in failure("explain([[3^2000, 2^3000]])").message
    assert len(record("explain(-identity(30))", limits={"explain": 30})["steps"]) == 30


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("R2 -> 2R2 - 3R1", "not a unit of Z"),
        ("R1 -> R2", "throws R1 away"),
        ("R1 -> R1 - R1", "throws R1 away"),
        ("R1 -> R1 + R1", "multiplies R1 by 2"),
        ("R2 -> R2 - 1/2R1", "-1/2 is not in Z"),
        ("R2 -> R2/2", "1/2 is not in Z"),
        ("(R1, R2) -> (R1 + R2, R1 - R2)", "determinant -2"),
        ("(R1, R1) -> (R1, R1)", "two different lines"),
        ("R1 -> R1 + C2", "mix rows and columns"),
        ("R1 <-> C2", "mix rows and columns"),
        ("R3 -> R3 + R1", "no row 3"),
        ("C0 <-> C1", "no column 0"),
        ("R1 -> R1 + 1", "constant"),
        ("R1 -> R1 * R2", "not linear"),
        ("2R1 -> 2R1", "a row or column"),
        ("check [[1, 2], [3, 5]]", "row 2, column 2 should be 4, not 5"),
        ("check [[1, 2]]", "2×2"),
    ],
)
def test_a_bad_step_is_refused_at_its_line(step, words):
    error = failure(f"rewrite [[1, 2], [3, 4]] {{\n  C1 <-> C2; C1 <-> C2\n  {step}\n}}")
    assert words in error.message and error.line == 3


def test_spellings_of_steps():
    holds("rewrite [[1, 2], [3, 4]] { F2 -> -3F1 + F2, C₂ → C₂ − 2·C₁; R_2 -> (-1)R_2 }.done")
    holds("rewrite identity(3) { R1 -> R1 + 2R2 - R3 }.D[1] == [1, 2, -1]")
    holds("ring Z/8\nrewrite [[3]] { R1 -> 3R1 }.done")


@pytest.mark.parametrize(
    ("matrix", "verdict"),
    [
        ("[[6, 0], [0, 9]]", "Diagonal, but 6 does not divide 9."),
        ("[[0, 0], [0, 2]]", "Diagonal, but 0 does not divide 2."),
        ("[[1, 0], [0, -2]]", "Diagonal, but -2 is not yet normalised to 2."),
        ("[[1, 1], [0, 2]]", "Not yet in Smith form."),
        ("[[1, 0], [0, 2]]", "This is in Smith form."),
    ],
)
def test_verdicts(matrix, verdict):
    assert verdict in printed(f"rewrite {matrix} {{}}")


@on(RINGS)
def test_rules_present_the_module_and_reach_the_normal_form(ring):
    chance = random.Random(4)
    for _ in range(4):
        matrix, v = random_matrix(ring, chance, 3, chance.randint(0, 3)), random_matrix(ring, chance, 1, 3, size=20)
        setup = (
            f'ring {ring}\nM = as_presentation(coker({source_of(matrix)}), ["p", "q", "r"]); v = M({source_of(v)}[1])\n'
        )
        rules = [(rule["from"], rule["to"]) for rule in record(setup + "rules(M)")["rules"]]
        assert len({left[-1] for left, _ in rules}) == len(rules)
        holds(
            setup
            + "".join(f"assert M({a}) == M({b})\n" for a, b in rules)
            + f"M ≅ <p, q, r | {', '.join(f'{a} = {b}' for a, b in rules)}>"
        )
        steps = record(setup + "explain(v)")["steps"]
        holds(setup + "all([" + ", ".join(f"v == M({step['value']})" for step in steps) + "])")
        assert not steps or steps[-1]["value"] == printed(setup + "v")
