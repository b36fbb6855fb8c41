"""These built-ins take square matrices as linear operators."""

from __future__ import annotations

from ... import explain
from ...algebra.modules.module import Module
from ...algebra.operators import integer_similarity
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import NotSimilar, Operator, action, companion
from ...algebra.operators.real_jordan import jordan_form
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Scalar
from ..coercion.operators import as_operator, asks_for_whole_change, operator_pair
from ..coercion.scalars import as_polynomial
from ..evaluation.scope import Scope
from ..lints import calls
from ..values.literals import fix_ring
from ..values.types import Trait, Value
from . import derivations
from .registry import OperatorMatrix, Topic

builtin = Topic("operators")


@builtin("""operator(A)
    The k[x]-module in which x acts by A. k is the current field, or Q under Z.
    > operator([[0, -1], [1, 0]])
    Q[x]/(x^2 + 1)""")
def _module(scope: Scope, matrix: Matrix) -> Module:
    return as_operator(matrix, scope.ring).module


@builtin("""action(M)
    The matrix by which x acts on a torsion k[x]-module. It undoes operator.
    > action(Q[x]/(x^2 + 1))
    [[0, -1],
     [1,  0]]""")
def _action(scope: Scope, module: Module) -> Matrix:
    matrix = action(module)
    return fix_ring(matrix, module.ring != scope.ring and matrix.ring != scope.ring)


@builtin(
    """charpoly(A)
    The characteristic polynomial, det(xI - A).
    > charpoly([[1, 2], [3, 1]])
    x^2 - 2x - 5""",
    Trait.DECIDES_NOTHING,
    derive=derivations.of_operator(lambda: explain.operators.characteristic_polynomial),
)
def _charpoly(scope: Scope, value: Value) -> Scalar:
    operator = as_operator(value, scope.ring)
    return Scalar(operator.polynomials, operator.characteristic_polynomial)


@builtin(
    """minpoly(A)
    The minimal polynomial.
    > minpoly(2 * identity(3))
    x - 2""",
    derive=derivations.of_operator(lambda: explain.operators.minimal_polynomial),
)
def _minpoly(scope: Scope, value: Value) -> Scalar:
    operator = as_operator(value, scope.ring)
    return Scalar(operator.polynomials, operator.minimal_polynomial)


@builtin(
    """companion(p)
    The companion matrix of a monic polynomial: ones below the diagonal, coefficients in the last column.
    > ring Q[x]
    > companion(x^2 - 2x - 5)
    [[0, 5],
     [1, 2]]""",
    Trait.DECIDES_NOTHING,
)
def _companion(scope: Scope, value: Value) -> Matrix:
    return companion(*as_polynomial(value, scope.ring))


@builtin("""rational_form(A)
    The rational canonical form, with fields F and P for which A*P == P*F. Each block's polynomial divides the next.
    Like jordan, charpoly and minpoly, it also takes a map of a vector space to itself, or a torsion module over k[x].
    > rational_form([[1, 2], [3, 1]]).F
    [[0, 5],
     [1, 2]]""")
def _rational_form(scope: Scope, value: Value) -> Operator:
    return as_operator(value, scope.ring)


@builtin("""jordan(A)
    The Jordan form over the algebraic closure, with fields J and P for which A*P == P*J, and blocks, a list of
    [eigenvalue, size]. Over RR it is the real form: [a + bi, k] is a block with k copies of [[a, -b], [b, a]].
    > jordan([[0, 2], [1, 0]]).blocks
    [[-sqrt(2), 1], [sqrt(2), 1]]
    > jordan([[1, -4], [1, 1]]).J over RR
    [[1, -2],
     [2,  1]]""")
def _jordan(scope: Scope, value: Value) -> JordanForm:
    return jordan_form(as_operator(value, scope.ring))


def _over_integers(first: Matrix, second: Matrix, scope: Scope) -> integer_similarity.Verdict | None:
    return integer_similarity.decide(first.over(ZZ), second.over(ZZ)) if asks_for_whole_change(scope.ring) else None


@builtin(
    """is_similar(A, B)
    Whether the matrices are similar over the current field, or over Q under Z. With over Z, whether they are similar
    by a whole matrix of determinant 1 or -1; above 2×2, that may be an error that says undecided.
    > is_similar([[1, 1], [0, 1]], identity(2))
    false
    > is_similar([[1, 1], [0, 1]], [[1, 2], [0, 1]]) over Z
    false""",
    derive=derivations.of_similarity,
    lint=calls.similarity,
)
def _is_similar(scope: Scope, first: OperatorMatrix, second: OperatorMatrix) -> bool:
    if verdict := _over_integers(first, second, scope):
        return verdict.change is not None
    a, b = operator_pair(first, second, scope.ring)
    return a.is_similar(b)


@builtin(
    """similarity(A, B)
    An invertible P for which A*P == P*B; with over Z, one that is invertible over Z. It is an error if there is none.
    > A = [[1, 0], [1, 0]]; B = [[0, 0], [1, 1]]; P = similarity(A, B)
    > A * P == P * B
    true""",
    derive=derivations.of_similarity,
    lint=calls.similarity,
)
def _similarity(scope: Scope, first: OperatorMatrix, second: OperatorMatrix) -> Matrix:
    if verdict := _over_integers(first, second, scope):
        if verdict.change is None:
            raise NotSimilar(
                f"these matrices are not similar over Z: {verdict.reason}", "is_similar(A, B) over Z tests for it"
            )
        return verdict.change
    a, b = operator_pair(first, second, scope.ring)
    return fix_ring(a.similarity(b))
