"""Vectors and matrices with fractions are written as whole ones over one denominator."""

from __future__ import annotations

from collections.abc import Sequence

from ..rings import Element, Ring
from ..rings.denominators import cleared, common_denominator, over_denominator
from .core.matrix import Matrix
from .core.vectors import Vector


def whole_vectors(vectors: Sequence[Vector], ring: Ring) -> tuple[list[Vector], Element]:
    """Multiply vectors over the ring's fractions by their least common denominator, and give that denominator too."""
    denominator = common_denominator((entry for vector in vectors for entry in vector.values()), ring)
    return [{j: cleared(entry, denominator, ring) for j, entry in vector.items()} for vector in vectors], denominator


def whole_matrix(matrix: Matrix, ring: Ring) -> tuple[Matrix, Element]:
    rows, denominator = whole_vectors(matrix.over(ring.fractions()).sparse_rows, ring)
    return Matrix.sparse(ring, rows, matrix.ncols), denominator


def divided(vector: Vector, denominator: Element, ring: Ring) -> Vector:
    """Divide a vector over the ring by the denominator, which gives one over its fractions."""
    return {j: over_denominator(entry, denominator, ring) for j, entry in vector.items()}
