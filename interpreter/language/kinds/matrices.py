"""A matrix follows the current ring unless its ring is fixed. I is a matrix that has no size yet."""

from __future__ import annotations

from functools import partial
from operator import attrgetter
from typing import cast

from ...diagnostics.errors import TwoReadings, WrongKind
from ...matrices.core.matrix import Matrix
from ...render import notation
from ...render.page import Line
from ...render.records import matrix_record
from ...rings import ZZ, Ring
from ...rings.scalar import AnyScalar
from ..coercion.matrices import as_matrix
from ..operators import comparison, matrix_arithmetic, scalar_arithmetic, sizeless
from ..operators.arithmetic import multiply, operate, scaling, with_zero
from ..operators.table import additive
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


def _times_i(scalar: Value) -> IdentityLiteral:
    return IdentityLiteral(cast(AnyScalar, scalar))


def _power_of_identity(base: IdentityLiteral, exponent: Value, ring: Ring) -> IdentityLiteral:
    if base.is_one_name:
        raise TwoReadings(
            "this has two readings: a power of I alone, or of its product with the scalar",
            "put a space or * before the I, or brackets round both with a * between them",
        )
    return _times_i(scalar_arithmetic.power(base.scalar, exponent, ring))


Kind(
    Matrix,
    "a matrix",
    formula=notation.matrix,
    page=lambda matrix: [Line(notation.matrix_part(matrix))],
    record=matrix_record,
    printable=reduced_in,
    ring=attrgetter("ring"),
    items=_rows,
    roles=("matrix",),
    operators={
        **additive("matrix ± matrix", matrix_arithmetic.add),
        **with_zero("matrix"),
        **scaling("matrix", matrix_arithmetic.scale),
        "matrix * matrix|vector|element|list": matrix_arithmetic.multiply,
        "vector|element|list * matrix": matrix_arithmetic.multiply,
        "matrix|map|identity ∘ matrix|map|identity": multiply,
        "matrix ^ any": matrix_arithmetic.power,
        "matrix == matrix|list": comparison.equal_matrices,
        "matrix == zero": lambda matrix, zero, ring: not as_matrix(matrix, ring).density,
    },
).register()

Kind(
    IdentityLiteral,
    "a multiple of I, which has no size",
    printable=_refuse_to_print,
    roles=("identity",),
    operators={
        **additive("identity ± identity", lambda sign, a, b, ring: _times_i(operate(sign, a.scalar, b.scalar, ring))),
        **additive("identity ± matrix|map", sizeless.after_sizing),
        **additive("matrix|map ± identity", sizeless.after_sizing),
        **scaling("identity", lambda scalar, a, ring: _times_i(multiply(scalar, a.scalar, ring))),
        "identity * identity|matrix|map|vector|element": lambda a, value, ring: multiply(a.scalar, value, ring),
        "matrix|map|vector|element * identity": lambda value, a, ring: multiply(a.scalar, value, ring),
        "identity ^ any": _power_of_identity,
        "identity == identity": lambda a, b, ring: comparison.equal(a.scalar, b.scalar, ring),
        "identity == matrix|map": partial(sizeless.after_sizing, "=="),
    },
    hints={"": "I takes its size from a matrix beside it; by itself, write identity(n)"},
).register()
