"""A matrix follows the current ring unless its ring is fixed. I is a matrix that has no size yet."""

from __future__ import annotations

from operator import attrgetter

from ...diagnostics.errors import WrongKind
from ...matrices.core.matrix import Matrix
from ...render import notation
from ...render.page import Line
from ...render.records import matrix_record
from ...rings import ZZ, Ring
from ..values.current_ring import entries_in, reduced_in
from ..values.kinds import Kind
from ..values.literals import FixedRingMatrix, IdentityLiteral
from ..values.types import Value


def _rows(matrix: Matrix, current: Ring) -> list[Value]:
    reader = ZZ if isinstance(matrix, FixedRingMatrix) else current
    return [entries_in(row, matrix.ring, reader) for row in matrix.rows]


def _refuse_to_print(identity: IdentityLiteral, current: Ring) -> Value:
    hint = "write identity(n); the imaginary unit is i, under ring Z[i]"
    raise WrongKind("I has no size until it meets a matrix", hint)


Kind(
    Matrix,
    "a matrix",
    formula=notation.matrix,
    page=lambda matrix: [Line(notation.matrix_part(matrix))],
    record=matrix_record,
    printable=reduced_in,
    ring=attrgetter("ring"),
    items=_rows,
).register()

Kind(
    IdentityLiteral,
    "a multiple of I, which has no size",
    printable=_refuse_to_print,
    hints={"": "I takes its size from a matrix beside it; by itself, write identity(n)"},
).register()
