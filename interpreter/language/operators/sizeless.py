"""These operators act on I and on e1, e2, ..., which take their size from what stands beside them."""

from __future__ import annotations

from ...algebra.modules import maps
from ...matrices.core.matrix import Matrix
from ...rings import Ring
from ..coercion.matrices import as_matrix
from ..values.casts import as_map, as_scalar, is_map, is_matrix
from ..values.literals import BasisLiteral, IdentityLiteral, VectorLiteral
from ..values.types import Value
from . import matrix_arithmetic
from .arithmetic import operate


def _beside(value: Value, other: Value, ring: Ring) -> Value:
    """Give the value the size that it needs to be added to the other, or compared with it."""
    if isinstance(value, IdentityLiteral) and is_matrix(other):
        matrix = as_matrix(other, ring)
        matrix.require_square("I beside it")
        return matrix_arithmetic.scale(value.scalar, Matrix.identity(ring, matrix.nrows), ring)
    if isinstance(value, IdentityLiteral) and is_map(other):
        f = as_map(other)
        return maps.identity(f.source).scaled(as_scalar(value.scalar, f.ring))
    if isinstance(value, BasisLiteral) and isinstance(other, BasisLiteral):
        return value.sized(max(value.least_size, other.least_size))
    if isinstance(value, BasisLiteral) and isinstance(other, VectorLiteral):
        return value.sized(other.size)
    if isinstance(value, BasisLiteral) and isinstance(other, list) and not is_matrix(other):
        return value.sized(len(other))
    return value


def after_sizing(symbol: str, left: Value, right: Value, ring: Ring) -> Value:
    return operate(symbol, _beside(left, right, ring), _beside(right, left, ring), ring)
