"""Each shortcut for large input, against a theorem or against the general route. Speed is for the benchmarks."""

import random

import pytest
from flint import fmpq
from support import RINGS, holds, on, printed, random_matrix, source_of

from modlang.matrices.core import fields
from modlang.matrices.core.matrix import Matrix
from modlang.matrices.frobenius import krylov
from modlang.matrices.smith.form import SmithForm
from modlang.rings import QQ, ZZ, polynomial_ring
from modlang.rings.algebraic.closure import CLOSURE
from modlang.rings.algebraic.conjugates import vanishes_by_symmetry
from modlang.rings.fields.finite_fields import standard_field


def test_small_smith_forms_agree_with_the_schoolbook():
    chance = random.Random(1)
    for _ in range(200):
        m, r, n = (chance.randint(1, 6) for _ in range(3))
        matrix = random_matrix(ZZ, chance, m, r, size=4) * random_matrix(ZZ, chance, r, n, size=4)
        assert SmithForm(matrix).diagonal == SmithForm(matrix, "schoolbook").diagonal


def test_the_same_rows_are_read_again_under_another_ring():
    rows = [[3 * (i == j) for j in range(9)] for i in range(9)]
    assert printed(f"A = {rows}\n[rank(A), (rank(A) over GF(3)), rank(A)]") == "[9, 0, 9]"


@on(RINGS)
def test_sums_and_tensor_products_agree_with_their_presentations(ring):
    chance = random.Random(2)
    a, b = (source_of(random_matrix(ring, chance, 3, columns, size=4)) for columns in (3, 2))
    holds(
        f"ring {ring}\nM = coker({a}); N = coker({b})\n"
        "all([X ≅ coker(presentation(X)) for X in [M ⊗ N, M ⊗ M, M ⊕ N, 2M ⊕ N, 2M ⊗ N]])"
    )


@pytest.mark.parametrize("free", [0, 2])
def test_orders_in_a_dense_cokernel(free):
    """In the cokernel of U * D, column k of a unimodular U has the order of entry k of D."""
    orders = [1] * 28 + [2, 12, 35, 10**30 + 57] + [0] * free
    size = len(orders)
    holds(
        f"""orders = {orders}
        L = identity({size}) + [[if j < i then (i * j + i) % 3 - 1 else 0 for j in 1..{size}] for i in 1..{size}]
        U = L * transpose(L); M = coker(U * diag(orders) * U); v = [M(c) for c in columns(U)]
        assert order(v[29] + 2v[30] + v[31]) == 210 and 12v[30] == 0 and 6v[30] != 0
        [annihilator(each) for each in v] == orders"""
    )


def test_normal_forms_in_a_long_chain_are_binary_digits():
    code = "M = <e[1..300] | 2e[k] = e[k+1] for k in 1..299, e[1] + 7e[300] = e[1]>\n"
    assert printed(code + "11e[2] + 2^299 * 9e[1]") == "e[2] + e[3] + e[5] + 2e[300]"


@pytest.mark.parametrize("size", range(7))
def test_characteristic_polynomials_over_gf4(size):
    field, chance = standard_field(2, 2, "z"), random.Random(size)
    polynomials, choices = polynomial_ring(field, "x"), [field.zero, field.zero, *field.elements()]
    for _ in range(8):
        matrix = Matrix(field, [chance.choices(choices, k=size) for _ in range(size)])
        wanted = fields.determinant(krylov.characteristic_matrix(matrix, polynomials))
        assert krylov.characteristic_polynomial(matrix, polynomials) == wanted


@pytest.mark.parametrize(
    ("field", "first", "second"),
    [
        ("GF(2)", "x^7 + x + 1", "x^9 + x + 1"),
        ("GF(2)[a | a^2 + a + 1]", "x^2 + x + a", "x^3 + a"),
        ("GF(2^89 - 1)", "x^2 + 1", "x^3 - 3"),
    ],
)
def test_eigenvalues_in_different_subfields(field, first, second):
    holds(
        f"ring {field}[x]\nA = block_diag(companion({first}), companion({second}))\nring {field}\n"
        "J = jordan(A)\nA * J.P == J.P * J.J and len(J.blocks) == nrows(A) and det(J.P) != 0"
    )


def test_relations_between_conjugates():
    """The roots of x^3 - x - 1 have the sum 0 and the product 1."""
    a, b, c = CLOSURE.roots(polynomial_ring(QQ, "x").from_coefficients([-1, -1, 0, 1]))
    root_of_two, one = CLOSURE.square_root(fmpq(2)), CLOSURE.one

    def vanishes(number):
        return vanishes_by_symmetry(number.terms, number.roots)

    assert vanishes(a * b * c - one) and vanishes(root_of_two * (a * a + a * b + b * b - one))
    assert not vanishes(a * b * c + one) and not vanishes(a * a + a * b + b * b - root_of_two)


def test_a_jordan_basis_conjugates_a_random_matrix():
    matrix = source_of(random_matrix(ZZ, random.Random(3), 6, 6, size=9))
    holds(f"A = {matrix}; J = jordan(A)\ninverse(J.P) * A * J.P == J.J")
