"""Every step of a derivation checks its own claim, on seeded random questions over every ring."""

import dataclasses
import random
from functools import cache

import pytest
from support import RINGS, printed, random_element, random_matrix, ring_named, scrambled, source_of

from modlang.diagnostics.source import Source
from modlang.explain.steps.base import Step
from modlang.language.session import Session
from modlang.matrices.core.matrix import Matrix
from modlang.rings import PolynomialRing

# A, B and T are matrices, of which T is triangular and N is like T; a and b are scalars, and u and v vectors.
OF_MODULES = """
    A; hermite(A); coker(A); R/(a) ⊕ R/(b) ⊕ R; R^2/<u, v>; <u, v, u + v>; kernel(B); image(B); intersect(<u>, <u, v>);
    <u, v>/<a * u>; <coker(A)(u)>; Hom(R/(a) ⊕ R, R/(b)); R/(a) ⊗ coker(A); Ext(R/(a), R/(b)); Tor(R/(a), R/(b) ⊕ R);
    coker(A) ≅ coker(transpose(A)); R/(a) ≅ R/(b); u in <v>; u + v in <u, v>; order(coker(A)(u)); order((R/(a))(b));
    3 * coker(A)(u); adapted_basis(R^2, <u, a * v>); invariant_factors(R ⊕ R/(a)); rank(A); index(R^2, <u, v>);
    is_exact([0, inclusion(kernel(B)), hom(R^3, R^2, matrix(B))]); is_exact([A, A]); solve(B, u); solve(A, A * v);
    v in solve(A, u); {m, n | a * m + b * n = a}
"""
OF_OPERATORS = """
    rational_form(N); rational_form(T); jordan(N); jordan(T); minpoly(N); charpoly(A); eigenvalues(N);
    is_diagonalizable(N); is_similar(N, T); is_similar(N, A)
"""
OF_SOME_RINGS = {
    "Z": """
        homology(simplicial([[1, 2], [2, 3], [1, 3]])); homology(chain([[[0]], [[a]]])); smith_mcmillan(A / 6);
        (is_similar([[3, 4], [1, 1]], [[3, 2], [2, 1]]) over Z); (is_similar(A, A) over Z); Z/4 ⊕ Z/6 ⊕ Z/9;
        {m, n | 3m + 5n = 37 + a, m, n >= 0}; {m | 4m = a mod 6}; ({m, n | 2m = 1/2 mod 1, m + a * n = 0 mod 1} over Q);
        jordan([[0, 0, 2], [1, 0, 0], [0, 1, 0]]); jordan(A);
        (is_similar([[0, -5], [1, 0]], [[1, -3], [2, -1]]) over Z); jordan([[1, 2, 3], [4, 5, 6], [7, 8, 10]]);
        is_diagonalizable(A); rational_form(diag(a, b, a));
        rational_form([[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0]])
    """,
    "RR": "jordan([[1, -4], [1, 1]]); eigenvalues([[0, -1], [1, 0]])",
    "GF(7)": "jordan(A); is_diagonalizable(A); order((R^2)(u))",
}


def given(name, chance):
    ring = ring_named(name)
    constants = ring.base if isinstance(ring, PolynomialRing) else ring

    def scalar(size=2):
        return f"({ring.format(random_element(ring, chance, size))})"

    values = [constants.from_int(chance.randint(0, 1)) for _ in range(6)]
    zero, one = constants.zero, constants.one
    triangular = Matrix(constants, [values[:3], [zero, *values[3:5]], [zero, zero, values[5]]])
    change = source_of(scrambled(Matrix.diagonal(ring_named("Z"), [1] * 3, 3, 3), chance, 2))
    square = random_matrix(constants, chance, 2, 2, size=2) + Matrix.diagonal(constants, [one, one], 2, 2)
    return f"""
        ring {name}; a = {scalar(4)}; b = {scalar(4)}; u = ({scalar()}, {scalar()}); v = ({scalar()}, {scalar()})
        A = {source_of(square)}; B = {source_of(random_matrix(ring, chance, 2, 3, 0.7, 2))}
        T = {source_of(triangular)}; N = inverse({change}) * T * {change}
    """


@cache
def derivations(name, seed):
    """Give each question with its derivation, and the session that they were made in."""
    ring, session = ring_named(name), Session()
    session.run(Source("setup", given(name, random.Random(f"{name} {seed}"))), print)
    has_operators = ring.is_domain or name == "Z/5"
    questions = ";".join([OF_MODULES, OF_OPERATORS * has_operators, OF_SOME_RINGS.get(name, "")]).split(";")
    found = []
    for question in filter(None, map(str.strip, questions)):
        session.run(Source(question, f"result = explain({question})"), print)
        found.append((question, session.names["result"]))
    return found, session


SAMPLES = [(name, 0) for name in RINGS] + [(name, seed) for name in ("Z", "GF(7)", "Z/12") for seed in (1, 2, 3)]


@pytest.mark.parametrize(("name", "seed"), SAMPLES, ids=lambda part: str(part)[:24])
def test_every_step_holds(name, seed):
    found, session = derivations(name, seed)
    with session.guarded():
        for question, derivation in found:
            assert derivation.steps and derivation.page, question
            for step in derivation.steps:
                assert step.holds(), (question, type(step).__name__)
                if hasattr(step, "verdict"):
                    assert not dataclasses.replace(step, verdict=not step.verdict).holds(), question


def kinds_of_step(base=Step):
    return {each for child in base.__subclasses__() for each in (child, *kinds_of_step(child))}


def test_every_kind_of_step_is_among_them():
    samples = [("Z", 0), ("Z", 1), ("Z/12", 0), ("GF(7)", 0)]
    met = {type(step) for sample in samples for _, each in derivations(*sample)[0] for step in each.steps}
    assert kinds_of_step() - met == set()


# A step's check cannot see its prose. So each question is asked once where the answer is yes and once where it is no.
CONCLUSIONS = [
    ("Z/6 ≅ Z/2 ⊕ Z/3", "so the modules are isomorphic", "Z/4 ≅ Z/2 ⊕ Z/2", "So there is none"),
    ("Z ≅ 2Z", "so the modules are isomorphic", "Z ≅ Z^2", "so there is none"),
    ("(2, 4) in <(1, 2)>", "(2, 4) is in the submodule", "(2, 3) in <(1, 2)>", "(2, 3) is not in the submodule"),
    ("(1, 1) in {m, n | m = n}", "So that is a solution", "(1, 2) in {m, n | m = n}", "that is no solution"),
    ("{m | 2m = 4}", "m = 2", "{m | 2m = 3}", "has no solution"),
    ("is_exact([0, [[2]]])", "The sequence is exact", "is_exact([[[2]], 0])", "is not exact"),
    ("is_exact([[[1]], [[0]]])", "the image is inside", "is_exact([[[1]], [[1]]])", "the image is not inside"),
    (
        "is_similar([[1, 1], [0, 2]], diag(1, 2))",
        "are similar.",
        "is_similar([[1, 1], [0, 1]], I_2)",
        "are not similar",
    ),
    (
        "is_diagonalizable([[0, 1], [1, 0]])",
        "A is diagonalizable",
        "is_diagonalizable([[1, 1], [0, 1]])",
        "is not diag",
    ),
    ("order((Z/6)(2))", "the order is 3", "order((Z^2)(1, 2))", "is not torsion"),
]


@pytest.mark.parametrize(("true", "says_yes", "false", "says_no"), CONCLUSIONS, ids=[row[0] for row in CONCLUSIONS])
def test_the_prose_draws_the_conclusion_that_was_found(true, says_yes, false, says_no):
    yes, no = (" ".join(printed(f"explain({question})").split()) for question in (true, false))
    assert says_yes in yes and says_no in no
    assert says_yes not in no and says_no not in yes


@pytest.mark.parametrize(
    ("code", "says"),
    [
        ("explain(is_diagonalizable([[0, -1], [1, 0]]))", "the field decides: the question is over Q"),
        ("ring Z/4; explain(adapted_basis(R^2, <(2, 0)>))", "no basis of it, since 2 kills (2, 0)"),
        ("explain(jordan([[1, -4], [1, 1]]) over RR)", "Those are no eigenvectors"),
        ("explain(order((GF(5)^2)(1, 2)))", "not its order in the additive group, which is 5"),
        ("M = Z/(-6); explain(order(M(2)))", " 6/gcd(6, 2) = 3"),
        ("ring Z/4; explain(invariant_factors(R ⊕ R/2))", "a summand Z/4 is free"),
    ],
)
def test_a_derivation_says_where_the_ring_decides(code, says):
    assert says in " ".join(printed(code).split())
