"""Smith and Hermite forms on every ring: certificates, planted answers, and SymPy as a second opinion."""

import random
from itertools import pairwise

import pytest
import sympy
from support import RINGS, assert_certified, awkward_matrices, on, random_element, random_matrix, scrambled
from sympy.matrices.normalforms import invariant_factors

from modlang.frontends.python.interop import matrix_to_sympy, scalar_to_sympy
from modlang.matrices import linear
from modlang.matrices.core.matrix import Matrix
from modlang.matrices.hermite.form import HermiteForm
from modlang.matrices.smith.chain import divisibility_chain
from modlang.matrices.smith.form import SmithForm
from modlang.rings import ZZ, PolynomialRing


def methods_for(ring):
    special = (
        ["peeling", "localise", "rounding", "modular", "massager"]
        if ring is ZZ
        else ["linearise"] * isinstance(ring, PolynomialRing)
    )
    return ["auto", "sparse", *["alternating"] * ring.is_domain, *special]


@on(RINGS)
def test_every_method_gives_the_certified_schoolbook_form(ring):
    for matrix in awkward_matrices(ring, random.Random(1), 18):
        reference = SmithForm(matrix, "schoolbook")
        assert_certified(matrix, reference)
        for method in methods_for(ring):
            form = SmithForm(matrix, method)
            assert form.diagonal == reference.diagonal, (method, matrix)
            assert form.reduction.D == reference.D, "asking for P and Q changed D"
            assert_certified(matrix, form)


@on(RINGS)
def test_planted_diagonals_in_larger_matrices(ring):
    chance = random.Random(2)
    for nrows, ncols, steps in [(7, 6, 8), (6, 6, 8), (24, 27, 10), (30, 22, 14)]:
        chain = [ring.one] * (min(nrows, ncols) - 5)
        for _ in range(chance.choice([3, 5])):
            chain.append(ring.canonical(chain[-1] * (random_element(ring, chance) or ring.one)))
        chain = [entry for entry in chain if entry]
        matrix = scrambled(Matrix.diagonal(ring, chain, nrows, ncols), chance, steps)
        form = SmithForm(matrix)
        assert form.diagonal == chain
        assert form.P * matrix * form.Q == form.D


@on(["Z", "Q[x]", "Z[i]"])
def test_sympy_agrees(ring):
    domain = {"Z": sympy.ZZ, "Q[x]": sympy.QQ["x"], "Z[i]": sympy.ZZ_I}[ring.name]
    for matrix in list(awkward_matrices(ring, random.Random(3), 20))[3:]:
        theirs = [factor for factor in invariant_factors(matrix_to_sympy(matrix), domain=domain) if factor != 0]
        ours = [scalar_to_sympy(ring, entry) for entry in SmithForm(matrix).diagonal]
        for a, b in zip(ours, theirs, strict=True):
            ratio = sympy.simplify(a / b)
            assert ratio.is_Rational if ring.name == "Q[x]" else ratio**4 == 1


def assert_hermite(matrix, form):
    ring, rows = matrix.ring, form.H.sparse_rows
    assert form.P * matrix == form.H and ring.is_unit(linear.determinant(form.P))
    pivots = [min(row) for row in rows if row]
    assert all(a < b for a, b in pairwise(pivots)) and not any(rows[len(pivots) :])
    for i, j in enumerate(pivots):
        assert rows[i][j] == ring.canonical(rows[i][j])
        assert all(ring.reduce(row[j], rows[i][j]) == row[j] for row in rows[:i] if j in row)


@on(RINGS)
def test_hermite_certificates(ring):
    for matrix in awkward_matrices(ring, random.Random(4), 18):
        assert_hermite(matrix, HermiteForm(matrix))


@on(["Z", "Q", "GF(7)"])
@pytest.mark.parametrize("shape", [(34, 34, 34), (45, 32, 32), (32, 45, 32), (40, 38, 20)])
def test_large_hermite_certificates(ring, shape):
    chance, (nrows, ncols, inner) = random.Random(5), shape
    matrix = random_matrix(ring, chance, nrows, inner) * random_matrix(ring, chance, inner, ncols, size=1)
    assert_hermite(matrix, HermiteForm(matrix))


@on(RINGS)
def test_determinants_multiply_and_inverses_invert(ring):
    chance = random.Random(6)
    for size in (0, 1, 2, 4, 13 if ring.name in ("Q[x]", "GF(2)[x]") else 3):
        a, b = (random_matrix(ring, chance, size, size) for _ in range(2))
        assert linear.determinant(a * b) == linear.determinant(a) * linear.determinant(b)
        unit = scrambled(Matrix.identity(ring, size), chance, 4)
        assert linear.determinant(unit) == ring.one and linear.inverse(unit) * unit == Matrix.identity(ring, size)
        assert (linear.inverse(a) is not None) == ring.is_unit(linear.determinant(a))


@on(["Z", "Z[i]", "GF(2)[x]"])
def test_chains_keep_the_product_and_divide(ring):
    chance = random.Random(7)
    for scale in (ring.one, ring.from_int(3**50)):
        entries = [e * chance.choice([ring.one, scale]) for _ in range(25) if (e := random_element(ring, chance, 9))]
        chain = divisibility_chain(ring, entries)
        assert chain == SmithForm(Matrix.diagonal(ring, entries, len(entries), len(entries)), "schoolbook").diagonal
