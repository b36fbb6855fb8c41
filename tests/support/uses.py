"""The laws try every built-in and operator through these uses, on random values."""

import re
from typing import NamedTuple

import pytest

from modlang.diagnostics.errors import ModlangError
from modlang.diagnostics.source import Source
from modlang.language.session import Session

from . import RINGS, ring_named

# a and b are scalars, u and v vectors, A and B square matrices, and g a function of one scalar.
USES = """
    a + b; a - b; a * b; a / b; a // b; a % b; a^3; -a; a == b; a == a + 0; a in [b, a]; a * u; u + v; u - v; u == v;
    u == 0; u[1] * u[2]; [c * a for c in u]; A + B; A * B; A * u; u * A; a * A; A^2; A / 3; matrix(A) == B; A * B == 0;
    A[1, 2] * R(1); u ⊗ v; R/(a); a * R; R^2/<u>; R^2/u; R^2/<u, v>; u in <v>; <u> + <v>; <u> == <v>; R(a); (R^2)(u);
    <m, n | a * m + b * n>; {m | a * m = b}; rewrite A { R1 <-> R2 }; g(a); g(g(a)); fold(h, a, [b]);
    gcd(a, b); lcm(a, b); xgcd(a, b); factor(a); is_prime(a); is_unit(a); abs(a); floor(a); norm(a); lift(a);
    degree(a); coefficients(a); evaluate(a, b); evaluate(a, A); sqrt(a); ring_of(A); ring_of(a); companion(charpoly(A));
    len(u); sum([a, b]); sum(u); product([a, b]); product([A, B]); concat(u, v); reverse(u); sort(u); unique([u, v, u]);
    unique([a, b, a]); positions([a, b], [b]); min(u); max(a, b); subsets(u, 1); text(u); is_string(a);
    diag([a, b]); block_diag([A, B]); sparse(1, 2, [[1, 2, a]]); matrix([u, v]); vector([a, b]); nrows(A); ncols(A);
    columns(A); transpose(A); det(A); rank(A); inverse(A); is_invertible(A); smith(A).D; hermite(A).H; solve(A, u);
    invariant_factors(smith(A)); elementary_divisors(smith(A)); order(u); order(R(a)); annihilator(u); is_torsion(u);
    coordinates(u, [u, v]); span([u, v]); index(R^2, [u, v]); gens(saturate(R^2, u)); torsion(R/(b), a);
    primary_part(R/(b), a); adapted_basis(R^2, [u, v]).factors; hom(R^2, R^2, [u, v]); hom(R, R^2, [u])(a);
    kernel(A); image(A); coker(A); preimage(A, u); is_injective(A); is_surjective(A); is_isomorphism(A); tensor(u, v);
    operator(A); charpoly(A); minpoly(A); charpoly(A)(A); rational_form(A).F; jordan(A).blocks; is_similar(A, B);
    similarity(A, A); homology(chain([A])); simplicial([u, v]); explain(A).D;
    ker(A); im(A); A - a * I; A * R^2; a * e2 + u; trace(A); adjugate(A); minors(A, 1); determinantal_divisors(A);
    order(A); eigenvalues(A); eigenspace(A, a); is_diagonalizable(A); is_diagonalisable(B); jordan_block(a, 2);
    action(operator(A)); divisors(a); lll(A); short_basis(<u, v>); dual_lattice(<u, v>); <u / 2, v> / <u, v>;
    factored(a) == a; smith_mcmillan(A / 2).D; howell(A).H; is_exact([0, A, B]); exactness([A, 0]);
    splits([[1], [a]], [[a, -1]])
"""
# M is a torsion module, S a submodule of R^2, f a map of R^2 to itself, and C a complex. All keep their own rings.
MODULE_USES = """
    primary(M); presentation(M); cardinality(M); dim(M); decompose(M).orders; simplify(M); as_presentation(M);
    direct_sum([M, M]); is_free(M); is_cyclic(M); aut_order(M); basis(image(f)); intersect(S, S); len(elements(0M));
    len(submodules(0M)); isomorphism(M, M); inclusion(S); projection(M); Hom(M, M); dual(M); Ext(M, M); Tor(M, M);
    rules(M); text(divisor_grid(M)); len(extensions(M, 0M)); identity(M); rank(M); rank(f); order(M); is_torsion(M);
    invariant_factors(M); elementary_divisors(M); M ≅ 0M; S == S; is_injective(f); det(f); kernel(f);
    index(S, 2S); cohomology(C);
    cycles(homology(C), 0); boundary(C, 1); zeros(1, 2); modules_of_order(1); characteristic()
"""
USES, MODULE_USES = ([use.strip() for use in re.split(r";(?![^{]*})", text)] for text in (USES, MODULE_USES))
EXEMPT = {
    "it takes and gives only counts, strings or truth values": "all any random_integers words partitions help",
    "it only stops a script": "fail within_limit",
    "it counts cells or exponents, which no ring changes": "cell_counts exponent_sums simplicial_map",
    "it names a ring or a number of its own": "GF root",
    "it draws only groups or small finite modules": "lattice_picture submodule_lattice",
    "it works on files, and tests/formats tries it over the rings": "load save",
    "it needs a monic polynomial, and test_readings.py gives it one": "similarity_classes",
}
# Random values may lack a property, or a ring may lack an operation. Any other error is a fault of the use or of ours.
EXPECTED_ERRORS = {
    "not-invertible", "does-not-exist", "wrong-ring", "not-in-ring", "invalid-value", "infinite", "unsupported",
    "not-a-member", "different-rings", "two-readings", "not-a-map", "listed-twice", "not-a-complex",
}  # fmt: skip
# These take only rational, real or quadratic numbers, or no plain number, and say so.
PARTIAL = re.compile(r"(abs|floor|norm|lift|sqrt)\(|order\(R\(")
# Each value is written in the first ring and used in the second, to which there is a natural map.
CHANGES = [
    *(("Z", ring) for ring in RINGS),
    *((ring, ring) for ring in RINGS[1:]),
    ("Q", "GF(7)"), ("Q", "Z"), ("Q", "Q[x]"), ("Z[i]", "Q[i | i^2 + 1]"), ("Q[i | i^2 + 1]", "Z[i]"),
    ("Z[i]", "GF(3)[i | i^2 + 1]"), ("Q[x]", "GF(2)[x]"), ("Q[x]", "Q[s | s^2 - 2][x]"),
    ("Q[s | s^2 - 2]", "Q[s | s^2 - 2][x]"), ("GF(2)", "GF(2)[x]"), ("GF(2)[x]", "GF(2)[a | a^2 + a + 1][x]"),
    ("Z/8", "Z/4"), ("Z/12", "GF(3)"),
]  # fmt: skip
changes = pytest.mark.parametrize(("old", "new"), CHANGES, ids=lambda name: name[:20])


def written_values(ring, chance):
    letters = list(ring_named(ring).variables)

    def scalar():
        terms = [f"{chance.randint(-3, 9)}*{letter}^{chance.randint(1, 2)}" for letter in letters]
        number = f"{chance.randint(-9, 9)}{chance.choice(['', '/5']) if ring == 'Q' else ''}"
        return f"({' + '.join([number, *terms])})"

    def matrix():
        rows = f"[[{scalar()}, {scalar()}], [{scalar()}, {scalar()}]]"
        return chance.choice([rows, f"matrix({rows})", f"(2 * {rows})"])

    vectors = {name: f"({scalar()}, {scalar()})" for name in "uv"}
    return {"a": scalar(), "b": scalar(), "A": matrix(), "B": matrix(), **vectors}, scalar()


def filled(use, values):
    return re.sub(r"\b[abuvAB]\b", lambda match: f"({values[match[0]]})", use)


class Outcome(NamedTuple):
    lines: list[str]
    warnings: list[str]
    error: str | None = None


def outcome(session, code):
    """Give what it prints as JSON, and the codes of its warnings and of its error."""
    lines, before = [], len(session.warnings)
    try:
        session.run(Source("test", code), lambda output: lines.append(output.render("json")))
    except ModlangError as error:
        if error.code in EXPECTED_ERRORS or (error.code == "wrong-kind" and PARTIAL.search(code)):
            return Outcome([], [], error.code)
        raise
    return Outcome(lines, [warning.code for warning in session.warnings[before:]])


def started(*statements):
    session = Session()
    session.run(Source("setup", "\n".join(statements)), print)
    return session


def functions(constant):
    return f"fn g(c) = c^2 + {constant}\nfn h(c, d) = c * d + {constant}"
