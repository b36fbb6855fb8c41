"""Operators on I and on e1, e2, ..., which take their size from what stands beside them."""

from __future__ import annotations

from typing import Any

from ...algebra.modules import maps
from ...diagnostics.errors import TwoReadings
from ...matrices.core.matrix import Matrix
from ...rings import Ring
from ...rings.scalar import is_scalar
from ..coercion.matrices import as_matrix
from ..values.casts import as_map, as_scalar, is_map, is_matrix
from ..values.literals import BasisLiteral, IdentityLiteral, VectorLiteral
from ..values.types import Value
from . import matrix_arithmetic, scalar_arithmetic


def beside(value: Value, other: Value, ring: Ring) -> Value:
    """The value with the size that it needs to be added to the other, or compared with it."""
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


def scalar_matrix(scalar: Any, *, is_one_name: bool = False) -> IdentityLiteral:
    assert is_scalar(scalar)
    return IdentityLiteral(scalar, is_one_name)


def power(base: IdentityLiteral, exponent: Value, ring: Ring) -> IdentityLiteral:
    if base.is_one_name:
        raise TwoReadings(
            "this has two readings: a power of I alone, or of its product with the scalar",
            "put a space or * before the I, or brackets round both with a * between them",
        )
    return scalar_matrix(scalar_arithmetic.power(base.scalar, exponent, ring))
