"""Square matrices as linear operators."""

from __future__ import annotations

from ...algebra.jordan import JordanForm
from ...algebra.modules import Module
from ...algebra.operators import Operator, companion
from ...doubts import warn
from ...errors import ModlangError
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, Scalar, polynomial_ring
from ...rings.closure import CLOSURE
from ..evaluation.scope import Scope
from ..meeting.matrices import meet_matrices
from ..meeting.scalars import as_polynomial
from ..values.literals import SettledMatrix, settled, settled_like
from ..values.types import Value
from .registry import builtin


def _operator(matrix: Matrix, scope: Scope) -> Operator:
    """Over the current field; under Z or Z[i] its fractions, and under k[x] its coefficients."""
    current = scope.ring
    if matrix.ring is CLOSURE:
        matrix = matrix.over(current)
    ring = matrix.ring if isinstance(matrix, SettledMatrix) else current
    field = ring.base if isinstance(ring, PolynomialRing) else ring.fractions()
    variable = current.variable if isinstance(current, PolynomialRing) else "t" if "x" in field.variables else "x"
    try:
        constants = matrix.over(field)
    except ModlangError as error:
        if isinstance(ring, PolynomialRing):
            error.message = f"an operator has its entries in {field}, but {error.message}"
            error.hint = "pass A itself, not xI - A"
        raise
    return Operator(constants, polynomial_ring(field, variable))


def _pair(first: Matrix, second: Matrix, scope: Scope) -> list[Operator]:
    return [_operator(settled_like(matrix, first, second), scope) for matrix in meet_matrices(first, second)]


@builtin("""operator(A)
    The k[x]-module in which x acts by A. k is the current field, or Q under Z.
    > operator([[0, -1], [1, 0]])
    Q[x]/(x^2 + 1)""")
def _module(scope: Scope, matrix: Matrix) -> Module:
    return _operator(matrix, scope).module


@builtin("""charpoly(A)
    The characteristic polynomial, det(xI - A).
    > charpoly([[1, 2], [3, 1]])
    x^2 - 2x - 5""")
def _charpoly(scope: Scope, matrix: Matrix) -> Scalar:
    operator = _operator(matrix, scope)
    return Scalar(operator.polynomials, operator.characteristic_polynomial)


@builtin("""minpoly(A)
    The minimal polynomial.
    > minpoly(2 * identity(3))
    x - 2""")
def _minpoly(scope: Scope, matrix: Matrix) -> Scalar:
    operator = _operator(matrix, scope)
    return Scalar(operator.polynomials, operator.minimal_polynomial)


@builtin("""companion(p)
    The companion matrix of a monic polynomial: ones below the diagonal, coefficients in the last column.
    > ring Q[x]
    > companion(x^2 - 2x - 5)
    [[0, 5],
     [1, 2]]""")
def _companion(scope: Scope, value: Value) -> Matrix:
    return companion(*as_polynomial(value, scope.ring))


@builtin("""rational_form(A)
    The rational canonical form, with fields F and P for which A*P == P*F. Each block's polynomial divides the next.
    > rational_form([[1, 2], [3, 1]]).F
    [[0, 5],
     [1, 2]]""")
def _rational_form(scope: Scope, matrix: Matrix) -> Operator:
    return _operator(matrix, scope)


@builtin("""jordan(A)
    The Jordan form over the algebraic closure, with fields J and P for which A*P == P*J, and blocks, a list of
    [eigenvalue, size].
    > jordan([[0, 2], [1, 0]]).blocks
    [[-sqrt(2), 1], [sqrt(2), 1]]""")
def _jordan(scope: Scope, matrix: Matrix) -> JordanForm:
    return JordanForm(_operator(matrix, scope))


def _warn_if_over_integers(scope: Scope) -> None:
    if scope.setting.asked_ring is ZZ:
        warn(
            "this is similarity over Q; the matrices need not be similar over Z",
            "write over Q, or leave out over Z",
        )


@builtin("""is_similar(A, B)
    Whether the matrices are similar over the current field, or over Q under Z.
    > is_similar([[1, 1], [0, 1]], identity(2))
    false""")
def _is_similar(scope: Scope, first: Matrix, second: Matrix) -> bool:
    a, b = _pair(first, second, scope)
    if a.is_similar(b) and first != second:
        _warn_if_over_integers(scope)
    return a.is_similar(b)


@builtin("""similarity(A, B)
    An invertible P for which A*P == P*B. It is an error if there is none.
    > A = [[1, 0], [1, 0]]; B = [[0, 0], [1, 1]]; P = similarity(A, B)
    > A * P == P * B
    true""")
def _similarity(scope: Scope, first: Matrix, second: Matrix) -> Matrix:
    a, b = _pair(first, second, scope)
    change = a.similarity(b)
    _warn_if_over_integers(scope)
    return settled(change)
