"""The generators of a free module."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

from ..matrices.core import vectors
from ..matrices.core.vectors import Vector
from ..rings import Ring, text


@dataclass(frozen=True, eq=False)
class Frame:
    """The generators of a free module. Frames of one size and `identity` are the same; plain R^n has none."""

    size: int
    names: tuple[str, ...] = ()
    identity: Hashable = None

    def matches(self, other: Frame) -> bool:
        return self.size == other.size and self.identity == other.identity

    def over_another_ring(self) -> Frame:
        return self

    def format(self, ring: Ring, vector: Vector) -> str:
        if self.names:
            return text.linear_combination((ring.format(vector[j]), self.names[j]) for j in sorted(vector))
        entries = [ring.format(entry) for entry in vectors.to_dense(ring, vector, self.size)]
        return f"({', '.join(entries)})" if len(entries) > 1 else "".join(entries) or "0"
