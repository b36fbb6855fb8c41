"""Three laws of notation, for every built-in and operator that takes scalars, vectors, matrices or functions.

1. Naming changes nothing.  2. `e over K` is `ring K; e`.  3. Equal values behave alike, and what prints reads back.
"""

import random
import re

import pytest
from support import RINGS, holds, ring_named

from modlang.diagnostics.errors import ModlangError
from modlang.diagnostics.source import Source
from modlang.language.evaluation.names import PREDEFINED
from modlang.language.evaluation.routines import Builtin
from modlang.language.session import Session

# a and b are scalars, u and v vectors, A and B square matrices, and g a function of one scalar.
USES = """
    a + b; a - b; a * b; a / b; a // b; a % b; a^3; -a; a == b; a == a + 0; a in [b, a]; a * u; u + v; u - v; u == v;
    u == 0; u[1] * u[2]; [c * a for c in u]; A + B; A * B; A * u; u * A; a * A; A^2; A / 3; matrix(A) == B; A * B == 0;
    A[1, 2] * R(1); u ⊗ v; R/(a); a * R; R^2/<u>; R^2/u; R^2/<u, v>; u in <v>; <u> + <v>; <u> == <v>; R(a); (R^2)(u);
    <m, n | a * m + b * n>; {m | a * m = b}; rewrite A { R1 <-> R2 }; g(a); g(g(a)); fold(h, a, [b]);
    gcd(a, b); lcm(a, b); xgcd(a, b); factor(a); is_prime(a); is_unit(a); abs(a); floor(a); norm(a); lift(a);
    degree(a); coefficients(a); evaluate(a, b); evaluate(a, A); sqrt(a); ring_of(A); ring_of(a); companion(a);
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
    factored(a) == a; smith_mcmillan(A / 2).D; howell(A).H; is_exact([0, A, B]); exactness([A, 0]); splits(A, B)
"""
USES = [use.strip() for use in re.split(r";(?![^{]*})", USES)]
# These take only counts, strings, truth values, modules, maps or complexes.
OTHER_BUILTINS = """
    characteristic GF root all any random_integers words fail identity zeros primary presentation cardinality dim
    decompose simplify as_presentation direct_sum is_free is_cyclic aut_order basis intersect elements submodules
    isomorphism inclusion projection Hom dual Ext Tor cohomology cycles boundary cell_counts rules lattice_picture
    divisor_grid submodule_lattice help load save partitions modules_of_order similarity_classes extensions
    exponent_sums simplicial_map
"""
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


def test_every_builtin_is_covered():
    names = {name for name, value in PREDEFINED.items() if isinstance(value, Builtin)}
    assert names - set(re.findall(r"\w+", " ".join(USES))) == set(OTHER_BUILTINS.split())


def share_of_uses(old, new):
    """A quarter of them, in turn, which keeps the test quick. Each use still meets every family of rings."""
    return USES[CHANGES.index((old, new)) % 4 :: 4]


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


def outcome(session, code):
    """What it prints and whether it warns; None if it fails."""
    lines, warnings = [], len(session.warnings)
    try:
        session.run(Source("test", code), lambda output: lines.append(output.render("json")))
    except ModlangError:
        return None
    return lines, len(session.warnings) > warnings


def started(*statements):
    session = Session()
    session.run(Source("setup", "\n".join(statements)), print)
    return session


def functions(constant):
    return f"fn g(c) = c^2 + {constant}\nfn h(c, d) = c * d + {constant}"


@changes
def test_naming_changes_nothing(old, new):
    values, constant = written_values(old, random.Random(old + new))
    names = {letter: f"{letter}_" for letter in values}
    session = started(f"ring {old}", functions(constant), *(f"{names[letter]} = {e}" for letter, e in values.items()))
    compared = 0
    for use in share_of_uses(old, new):
        # Where the use fails on the written value, a name may still have a value from its own ring.
        if direct := outcome(session, f"{filled(use, values)} over {new}"):
            assert outcome(session, f"{filled(use, names)} over {new}") == direct, filled(use, values)
            compared += 1
    assert compared > 18


@changes
def test_over_is_ring(old, new):
    values, constant = written_values(old, random.Random(new + old))
    before, after = (started(f"ring {old}", functions(constant), f"ring {ring}") for ring in (old, new))
    for use in share_of_uses(old, new):
        if new == "Z" and "similar" in use:
            # The one exception: over Z asks for a whole change of basis, and ring Z does not.
            continue
        code = filled(use, values)
        plain = outcome(after, f"result = {code}")
        if outcome(before, f"result = ({code} over {new})") is None:
            assert plain is None, code
            continue
        assert plain, code
        # Only printing can tell the two apart: over shows rows, such as [[3]] under GF(2), as a matrix of the ring.
        shown = outcome(before, f"ring {new}; result; ring {old}")
        assert shown in (outcome(after, "result"), outcome(after, f"result over {new}")), code


@pytest.mark.parametrize("ring", RINGS, ids=lambda name: name[:20])
def test_equal_values_behave_alike_and_read_back(ring):
    values, constant = written_values(ring, random.Random(ring))
    session, checked = started(f"ring {ring}", functions(constant)), 0
    for use in USES:
        outputs = []
        try:
            session.run(Source("test", f"result = {filled(use, values)}; result"), outputs.append)
        except ModlangError:
            continue
        text, kind = outputs[0].render(), re.match(r'{"type": "(\w+)"', outputs[0].render("json"))[1]
        if kind in ("scalar", "matrix", "element", "list") and "infinity" not in text:
            assert outcome(session, f"assert result == {text}") == ([], False), (use, text)
            checked += 1
        if kind in ("scalar", "matrix", "element") and not re.search(r"infinity|\b[xz]\b", text):
            assert outcome(session, f"assert result - ({text}) == 0") == ([], False), (use, text)
        if kind == "module":
            assert outcome(session, f"assert result ≅ {text.rpartition('≅')[2]}") == ([], False), (use, text)
    assert checked > 50


@pytest.mark.parametrize("ring", ["GF(2)", "GF(7)", "Z/8", "GF(3)[x]"])
def test_values_that_are_equal_only_in_the_ring(ring):
    n = ring_named(ring).characteristic
    for a, b in [(f"(1, {n})", "(1, 0)"), (f"matrix([[{n + 1}]])", "[[1]]"), ("1/5", f"{n + 1}/5"), (f"R({n})", "0")]:
        holds(f"a = {a}; b = {b}; ring {ring}\n{a} == {b} and {a} - {b} == 0")
        if not a.startswith("R"):
            holds(f"a = {a}; b = {b}; ring {ring}\na == b and a - b == 0")
