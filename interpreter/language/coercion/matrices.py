"""This picks the ring in which rows, matrices and plain vectors are read, and to which two of them are coerced."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from contextlib import suppress

from ...algebra.modules.constructions import free
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import DifferentRings, ModlangError, TwoReadings, WrongKind, WrongShape
from ...diagnostics.wording import counted
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix, check_dense
from ...matrices.core.vectors import Vector
from ...rings import ZZ, PolynomialRing, Ring, Scalar, unify
from ...rings.conversion import maps_into
from ...rings.scalar import as_typed, is_scalar
from .. import compat
from ..values.casts import as_list, as_scalar, is_element, is_matrix, is_module
from ..values.current_ring import matrix_in_current_ring
from ..values.kinds import kind, wrong_kind
from ..values.literals import FixedRingMatrix, VectorLiteral, fix_ring
from ..values.requests import note_work_in
from ..values.types import Edges, Value
from .scalars import ring_for

# Lists never change, so the last few large ones keep their matrices while a script runs, for nrows(V) in a loop.
_converted: deque[tuple[list[Value], Ring, Matrix]] = deque(maxlen=8)
_REMEMBERED_ROWS = 8


def as_matrix(value: Value, current: Ring) -> Matrix:
    """Read a matrix for arithmetic, which passes to fractions when an entry has one."""
    if isinstance(value, Matrix):
        matrix = matrix_in_current_ring(value, current)
        # A zero matrix passes to any ring, but what made it zero was done in its own.
        note_work_in(value.ring if value.ring.characteristic and not matrix.ring.characteristic else matrix.ring)
        return matrix
    if not isinstance(value, list):
        raise wrong_kind("a matrix", value, "presentation(M) is the matrix of a module" if is_module(value) else None)
    if isinstance(value, Edges):
        raise WrongKind("a matrix is needed here, but this is a graph", "the graphs library has laplacian(G)")
    note_work_in(current)
    if len(value) < _REMEMBERED_ROWS:
        return _from_rows(value, current)
    for rows, ring, matrix in tuple(_converted):
        if rows is value and ring == current:
            return matrix
    matrix = _from_rows(value, current)
    _converted.append((value, current, matrix))
    return matrix


def forget_conversions() -> None:
    _converted.clear()


def _from_rows(value: list[Value], current: Ring) -> Matrix:
    rows = _equal_rows(value)
    check_dense(len(rows), len(rows[0]) if rows else 0)
    entries = [entry for row in rows for entry in row]
    if current is ZZ and set(map(type, entries)) <= {int}:
        return Matrix(ZZ, rows)
    for entry in entries:
        if not is_scalar(entry):
            raise WrongKind(
                f"the entries of a matrix are scalars, but one here is {kind(entry)}", "block_diag joins matrices"
            )
    ring = ring_for(entries, current)
    return Matrix(ring, [[as_scalar(entry, ring) for entry in row] for row in rows])


def _equal_rows(items: list[Value]) -> list[list[Value]]:
    rows: list[list[Value]] = []
    for number, row in enumerate(items, 1):
        if is_element(row):
            raise TwoReadings(
                "a list of vectors has two readings as a matrix: its rows or its columns",
                "matrix(list) takes them as rows, and transpose(matrix(list)) as columns",
            )
        if not isinstance(row, list):
            raise WrongKind(
                f"a matrix is a list of rows, but item {number} here is {kind(row)}",
                "a single row is written [[1, 2, 3]]",
            )
        if rows and len(row) != len(rows[0]):
            raise WrongShape(
                f"row {number} has {counted(len(row), 'entry', 'entries')}, but row 1 has {len(rows[0])}",
                "every row of a matrix has the same length",
            )
        rows.append(row)
    return rows


def as_matrix_in_ring(value: Value, current: Ring) -> Matrix:
    """Read a matrix for a Smith form or a module, where the ring decides the answer and so never changes silently."""
    matrix = as_matrix(value, current)
    return matrix if isinstance(matrix, FixedRingMatrix) else matrix.over(current)


def coerce_matrices(a: Matrix, b: Matrix) -> tuple[Matrix, Matrix]:

    def both_over(ring: Ring) -> tuple[Matrix, Matrix]:
        return a.over(ring), b.over(ring)

    if ring := unify(a.ring, b.ring):
        with suppress(ModlangError):
            return both_over(ring)
    if found := compat.converted_by_value(both_over, a.ring, b.ring):
        return found
    hint = None
    for field, ring in ((a.ring, b.ring), (b.ring, a.ring)):
        if field.is_field and isinstance(ring, PolynomialRing) and maps_into(ring.base, field):
            hint = f"work under ring {field}[{ring.variable}]"
    raise DifferentRings(f"these are over different rings, {a.ring} and {b.ring}", hint)


def vector_literal(entries: Sequence[Value], current: Ring) -> VectorLiteral:
    for entry in entries:
        if not is_scalar(entry):
            raise WrongKind(
                f"the entries of a vector are scalars, but one here is {kind(entry)}", "a list goes in square brackets"
            )
    ring = ring_for(entries, ZZ if all(not isinstance(as_typed(entry), Scalar) for entry in entries) else current)
    return VectorLiteral(ring, len(entries), vectors.from_dense(as_scalar(entry, ring) for entry in entries))


def as_column(value: Value, current: Ring) -> Matrix:
    """Read a vector, a flat list or a single scalar as a matrix with one column."""
    if is_matrix(value):
        return as_matrix(value, current)
    if isinstance(value, ModuleElement):
        if any(value.module.relations):
            raise WrongKind(
                "a matrix acts on vectors, but this is an element of a module with relations", "use a map made by hom"
            )
        column = fix_ring(Matrix.from_columns(value.ring, [value.vector], value.module.frame.size))
    else:
        if not isinstance(value, VectorLiteral):
            value = vector_literal([value] if is_scalar(value) else as_list(value, current), current)
        column = Matrix.from_columns(value.ring, [value.vector], value.size)
    return as_matrix(column, current)


def vector_like(vector: Vector, matrix: Matrix) -> Value:
    """Make a value of a column of this matrix. It keeps its ring if the matrix does."""
    if isinstance(matrix, FixedRingMatrix):
        return free(matrix.ring, matrix.nrows).element(vector)
    return VectorLiteral(matrix.ring, matrix.nrows, vector)
