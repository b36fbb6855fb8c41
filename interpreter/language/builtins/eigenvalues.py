"""These built-ins find eigenvalues and eigenspaces."""

from __future__ import annotations

from ... import explain, limits
from ...algebra.modules.constructions import free
from ...algebra.modules.module import Module
from ...algebra.operators.endomorphisms import space_of, space_over
from ...algebra.operators.jordan import JordanForm, jordan_block
from ...diagnostics.errors import InvalidValue, TwoReadings
from ...diagnostics.warnings import note
from ...matrices.core import fields, vectors
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, maps_into
from ...rings.algebraic.closure import CLOSURE
from ...rings.algebraic.real_and_complex import CC, RR, ComplexNumbers
from ...rings.scalar import into, is_scalar, try_into, unwrap
from ..coercion.matrices import as_matrix
from ..coercion.operators import as_operator
from ..evaluation.scope import Scope
from ..lints import calls
from ..values.casts import as_map, is_map
from ..values.kinds import wrong_kind
from ..values.requests import asked_ring
from ..values.showing import shown
from ..values.types import Rows, Trait, Value, scalars
from . import derivations
from .registry import Count, Topic

builtin = Topic("eigenvalues")


@builtin(
    """eigenvalues(A)
    The distinct eigenvalues, in the algebraic closure. Those in the field itself come first. Over RR, the real ones.
    > eigenvalues([[2, 1, 0], [0, 2, 0], [0, 0, 3]])
    [2, 3]""",
    derive=derivations.of_operator(lambda: explain.jordan.eigenvalues),
)
def _eigenvalues(scope: Scope, value: Value) -> list[Value]:
    form = JordanForm(as_operator(value, scope.ring))
    distinct = {id(block.eigenvalue): block.eigenvalue for block in form.blocks}
    if form.operator.field is not RR:
        return scalars(form.field, list(distinct.values()))
    real = [value for value in distinct.values() if value.is_real]
    if len(real) < len(distinct):
        note("real-eigenvalues", "these are the real eigenvalues; over CC lists the others too")
    return scalars(RR, real)


@builtin(
    """eigenspace(A, value)
    The vectors v with A*v == value*v, over a field that holds the value. It is 0 if that is no eigenvalue.
    That of a map lies in the module that the map acts on.
    > basis(eigenspace([[2, 1], [0, 3]], 3))
    [(1, 1)]""",
    lint=calls.eigenspace,
)
def _eigenspace(scope: Scope, given: Value, value: Value) -> Module:
    matrix = as_operator(given, scope.ring).matrix
    if not is_scalar(value):
        raise wrong_kind("an eigenvalue", value)
    field = matrix.ring
    if try_into(value, field) is None:
        own = unwrap(value)[0]
        field = own.fractions() if own.is_domain and not isinstance(own, PolynomialRing) else field
        if isinstance(matrix.ring, ComplexNumbers):
            field = CC
        elif not maps_into(matrix.ring, field) and not field.characteristic:
            field = CLOSURE
        if not maps_into(matrix.ring, field) or try_into(value, field) is None:
            raise InvalidValue(f"{shown(value)} lies in no field that holds {matrix.ring}, so it is no eigenvalue")
    shifted = matrix.over(field) - Matrix.identity(field, matrix.nrows).scaled(into(value, field))
    space, found = free(field, matrix.nrows), fields.nullspace(shifted)
    if is_map(given) and not ((source := space_of(as_map(given))).is_whole and source.is_plain):
        # Over polynomials, the field is that of the coefficients.
        space = source if maps_into(field, source.ring) else space_over(source, field)
    return space.submodule(space.from_own(vectors.converted(vector, field, space.ring)) for vector in found)


@builtin(
    """is_diagonalizable(A)
    Whether A is similar to a diagonal matrix over the current field, or over Q under Z. jordan(A) shows the rest.
    > [is_diagonalizable([[0, 1], [1, 0]]), is_diagonalizable([[0, -1], [1, 0]])]
    [true, false]""",
    derive=derivations.of_operator(lambda: explain.jordan.diagonalizability),
)
def _is_diagonalizable(scope: Scope, value: Value) -> bool:
    if asked_ring() is ZZ:
        raise TwoReadings(
            "over Z this has two readings: a change of basis with fractions, or one in whole numbers",
            "write over Q for the first; the second is not available",
        )
    return as_operator(value, scope.ring).is_diagonalizable


@builtin(
    """is_diagonalisable(A)
    The same as is_diagonalizable.
    > is_diagonalisable([[0, -1], [1, 0]]) over GF(5)
    true""",
    derive=derivations.of_operator(lambda: explain.jordan.diagonalizability),
)
def _is_diagonalisable(scope: Scope, value: Value) -> bool:
    return _is_diagonalizable(scope, value)


@builtin(
    """jordan_block(value, size)
    The square matrix with the value on its diagonal, and ones just above it.
    > jordan_block(5, 2)
    [[5, 1],
     [0, 5]]""",
    Trait.DECIDES_NOTHING,
)
def _jordan_block(scope: Scope, value: Value, size: Count) -> Matrix:
    limits.check("list", size, "this block is too large")
    entry = as_matrix(Rows([[value]]), scope.ring)
    return jordan_block(entry.ring, entry.entry(0, 0), size)
