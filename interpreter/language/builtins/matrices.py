"""These built-ins make matrices and find their normal forms."""

from __future__ import annotations

from ...algebra.modules import maps
from ...algebra.solving.systems import System
from ...diagnostics.errors import OutOfRange, WrongKind, WrongShape
from ...diagnostics.wording import counted
from ...matrices import linear, minors
from ...matrices.core.matrix import Matrix, check_shape
from ...matrices.core.vectors import Vector
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...rings import ZZ
from ...rings.scalar import is_scalar, wrap
from ..coercion.matrices import as_column, as_matrix, coerce_matrices, vector_like, vector_literal
from ..coercion.scalars import ring_for
from ..evaluation.scope import Scope
from ..operators import matrix_arithmetic
from ..values.casts import (
    as_count,
    as_int,
    as_list,
    as_map,
    as_module,
    as_scalar,
    is_element,
    is_map,
    is_matrix,
    is_module,
)
from ..values.kinds import wrong_kind
from ..values.literals import VectorLiteral, fix_ring, fix_ring_like
from ..values.showing import shown
from ..values.types import Trait, Value
from . import derivations
from .registry import Count, OperatorMatrix, RingMatrix, Topic, spread

builtin = Topic("matrices")


@builtin(
    """identity(n)
    The n×n identity matrix. Given a module, its identity map.
    > identity(2)
    [[1, 0],
     [0, 1]]""",
    Trait.DECIDES_NOTHING,
)
def _identity(scope: Scope, size: Value) -> Value:
    return (
        maps.identity(as_module(size, scope.ring)) if is_module(size) else Matrix.identity(scope.ring, as_count(size))
    )


@builtin(
    """zeros(m, n)
    The zero matrix with m rows and n columns. Either may be 0.
    > coker(zeros(3, 0))
    Z^3""",
    Trait.DECIDES_NOTHING,
)
def _zeros(scope: Scope, nrows: Count, ncols: Count) -> Matrix:
    return Matrix.diagonal(scope.ring, [], nrows, ncols)


@builtin(
    """diag(list)
    The square matrix with this diagonal.
    > diag([6, 9])
    [[6, 0],
     [0, 9]]""",
    Trait.DECIDES_NOTHING,
)
def _diag(scope: Scope, first: Value, *rest: Value) -> Matrix:
    entries = [first] if is_scalar(first) and not rest else spread((first, *rest), scope)
    row = as_matrix([entries], scope.ring)
    return Matrix.diagonal(row.ring, row.rows[0], row.ncols, row.ncols)


@builtin(
    """block_diag(list)
    The matrices one after another along the diagonal.
    > block_diag([[[1, 2]], [[3]]])
    [[1, 2, 0],
     [0, 0, 3]]""",
    Trait.DECIDES_NOTHING,
)
def _block_diag(scope: Scope, first: Value, *rest: Value) -> Matrix:
    blocks = [
        as_matrix([[block]] if is_scalar(block) else block, scope.ring) for block in spread((first, *rest), scope)
    ]
    widest = Matrix(scope.ring, []) if not blocks else blocks[0]
    for block in blocks:
        widest = coerce_matrices(widest, block)[1]
    joined = Matrix.block_diagonal(widest.ring, [block.over(widest.ring) for block in blocks])
    return fix_ring_like(joined, *blocks)


@builtin(
    """sparse(m, n, entries)
    The m×n matrix with these [row, column, value] entries and zeros elsewhere. Repeated places add up.
    > sparse(2, 2, [[1, 2, 5], [1, 2, 1]])
    [[0, 6],
     [0, 0]]""",
    Trait.DECIDES_NOTHING,
)
def _sparse(scope: Scope, nrows: Count, ncols: Count, entries: list[Value]) -> Matrix:
    check_shape(nrows, ncols)
    triples = [as_list(entry, ZZ) for entry in entries]
    for triple in triples:
        if len(triple) != 3 or not is_scalar(triple[2]):
            raise WrongKind(f"each entry is [row, column, value], but one is {shown(triple)}")
    ring, rows = ring_for([triple[2] for triple in triples], scope.ring), [Vector() for _ in range(nrows)]
    for row, column, value in triples:
        i, j = as_int(row) - 1, as_int(column) - 1
        if not (0 <= i < nrows and 0 <= j < ncols):
            raise OutOfRange(
                f"the place {shown([row, column])} is outside a {nrows}×{ncols} matrix", "indices start at 1"
            )
        if total := rows[i].pop(j, ring.zero) + as_scalar(value, ring):
            rows[i][j] = total
    return Matrix.sparse(ring, rows, ncols)


@builtin(
    """matrix(f)
    The matrix of a map: column k is the image of generator k.
    Given a list of rows or vectors, the matrix of those rows.
    > matrix(hom(Z^2, Z, [2, 3]))
    [[2, 3]]""",
    Trait.DECIDES_NOTHING,
)
def _matrix(scope: Scope, value: Value) -> Matrix:
    if is_map(value):
        return fix_ring(as_map(value).matrix, as_map(value).ring != scope.ring)
    rows = [as_list(row, ZZ) if is_element(row) else row for row in value] if isinstance(value, list) else value
    return as_matrix(rows, scope.ring)


@builtin(
    """vector(list)
    The vector with these entries, for one that is computed.
    > vector([k^2 for k in 1..3])
    (1, 4, 9)""",
    Trait.DECIDES_NOTHING,
)
def _vector(scope: Scope, entries: list[Value]) -> VectorLiteral:
    return vector_literal(entries, scope.ring)


@builtin(
    """nrows(A)
    The number of rows.
    > nrows([[1, 2, 3]])
    1""",
    Trait.DECIDES_NOTHING,
)
def _nrows(scope: Scope, matrix: Matrix) -> int:
    return matrix.nrows


@builtin(
    """ncols(A)
    The number of columns.
    > ncols([[1, 2, 3]])
    3""",
    Trait.DECIDES_NOTHING,
)
def _ncols(scope: Scope, matrix: Matrix) -> int:
    return matrix.ncols


@builtin(
    """columns(A)
    The columns, as vectors.
    > columns([[1, 2], [3, 4]])
    [(1, 3), (2, 4)]""",
    Trait.DECIDES_NOTHING,
)
def _columns(scope: Scope, matrix: Matrix) -> list[Value]:
    return [vector_like(column, matrix) for column in matrix.sparse_columns]


@builtin(
    """transpose(A)
    The matrix with rows and columns exchanged.
    > transpose([[1, 2]])
    [[1],
     [2]]""",
    Trait.DECIDES_NOTHING,
)
def _transpose(scope: Scope, matrix: Matrix) -> Matrix:
    return fix_ring_like(matrix.transpose(), matrix)


@builtin(
    """det(A)
    The determinant.
    > det([[1, 2], [3, 4]])
    -2""",
    Trait.DECIDES_NOTHING | Trait.GIVES_ENTRY,
)
def _det(scope: Scope, matrix: OperatorMatrix) -> Value:
    return wrap(matrix.ring, linear.determinant(matrix))


@builtin(
    """rank(x)
    The rank of a matrix or a map, or the number of free summands of a module.
    > [rank([[1, 2], [2, 4]]), rank(Z^2 ⊕ Z/3)]
    [1, 2]""",
    Trait.BEFORE_BARE,
    derive=derivations.of_structure,
)
def _rank(scope: Scope, value: Value) -> int:
    if isinstance(value, Matrix | list):
        return linear.rank(as_matrix(value, scope.ring))
    return (as_map(value).image if is_map(value) else as_module(value, scope.ring)).rank


@builtin(
    """inverse(x)
    The inverse of a matrix over the current ring, or of an isomorphism.
    > inverse([[2, 1], [1, 1]])
    [[ 1, -1],
     [-1,  2]]""",
    Trait.DECIDES_NOTHING,
)
def _inverse(scope: Scope, value: Value) -> Value:
    if is_scalar(value):
        raise wrong_kind("a matrix or a map", value, "the inverse of a scalar is 1/a")
    return as_map(value).inverse() if is_map(value) else matrix_arithmetic.inverse(as_matrix(value, scope.ring))


@builtin("""is_invertible(A)
    Whether the matrix has an inverse over the current ring.
    > [is_invertible([[2]]), is_invertible([[2]]) over Q]
    [false, true]""")
def _is_invertible(scope: Scope, matrix: Matrix) -> bool:
    return matrix.nrows == matrix.ncols and matrix.ring.is_unit(linear.determinant(matrix))


@builtin("""smith(A)
    The Smith form, with fields D, P and Q for which P*A*Q == D. P and Q cost nothing until they are used.
    A second argument forces a method, as in smith(A, "schoolbook").
    > smith([[6, 0], [0, 9]]).D
    [[3,  0],
     [0, 18]]""")
def _smith(scope: Scope, matrix: RingMatrix, method: str = "auto") -> SmithForm:
    return SmithForm(matrix, method)


@builtin("""hermite(A)
    The Hermite form of the rows, with fields H and P for which P*A == H.
    > hermite([[2, 4], [3, 6]]).H
    [[1, 2],
     [0, 0]]""")
def _hermite(scope: Scope, matrix: RingMatrix) -> HermiteForm:
    return HermiteForm(matrix)


@builtin("""solve(A, b)
    The solutions of A*x = b in the current ring, with fields solvable, particular and basis.
    > solve([[2, 0], [0, 3]], (4, 9)).particular
    (2, 3)""")
def _solve(scope: Scope, matrix: RingMatrix, right: Value) -> System:
    column = as_column(right, matrix.ring).over(matrix.ring)
    if column.shape != (matrix.nrows, 1):
        given = f"a {column.shape_text} matrix" if is_matrix(right) else counted(column.nrows, "entry", "entries")
        raise WrongShape(
            f"the matrix has {counted(matrix.nrows, 'row')}, so the right side needs as many entries, not {given}"
        )
    return System(matrix, column.sparse_columns[0], {})


@builtin(
    """trace(A)
    The sum of the diagonal.
    > trace([[1, 2], [3, 4]])
    5""",
    Trait.DECIDES_NOTHING | Trait.GIVES_ENTRY,
)
def _trace(scope: Scope, matrix: OperatorMatrix) -> Value:
    matrix.require_square("a trace")
    return wrap(matrix.ring, linear.trace(matrix))


@builtin(
    """adjugate(A)
    The transpose of the matrix of cofactors, so that A * adjugate(A) == det(A) * I.
    > adjugate([[1, 2], [3, 4]])
    [[ 4, -2],
     [-3,  1]]""",
    Trait.DECIDES_NOTHING,
)
def _adjugate(scope: Scope, matrix: Matrix) -> Matrix:
    return fix_ring_like(minors.adjugate(matrix), matrix)


@builtin(
    """minors(A, k)
    The determinants of the k×k submatrices, in dictionary order of their rows and then their columns.
    > minors([[1, 2, 3], [4, 5, 6]], 2)
    [-3, -6, -3]""",
    Trait.DECIDES_NOTHING,
)
def _minors(scope: Scope, matrix: Matrix, size: Count) -> list[Value]:
    return [wrap(matrix.ring, minor) for minor in minors.minors(matrix, size)]


@builtin("""determinantal_divisors(A)
    For each k from 1, the gcd of the k×k minors. Beyond the rank it is 0.
    > determinantal_divisors([[2, 4], [6, 8]])
    [2, 8]""")
def _determinantal_divisors(scope: Scope, matrix: RingMatrix) -> list[Value]:
    return [wrap(matrix.ring, divisor) for divisor in minors.determinantal_divisors(matrix)]
