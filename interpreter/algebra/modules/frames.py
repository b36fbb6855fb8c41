"""A frame holds the generators of a free module, and what tells them from those of another of the same size."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...formulas import ZERO, Formula, generator, in_brackets, linear_combination
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...matrices.denominators import divided
from ...rings import Element, Ring


def new_identity() -> bytes:
    """Give an identity that nothing else has. It is a value and not an object, so it survives pickling."""
    return os.urandom(16)


@dataclass(frozen=True)
class Origin:
    """An origin identifies a frame that a construction made. The same construction on the same parts makes it again.

    The generators `are_new` if the parts' own elements look like them and are not: 2 in 2Z is 1 in 2Z ⊗ Z.
    """

    construction: str
    parts: tuple[object, ...] = field(hash=False)
    are_new: bool = False


@dataclass(frozen=True)
class Fractions:
    """This is the identity of (1/d) R^n, where a lattice with fractions lies. A vector of it holds the numerators."""

    ring: Ring
    key: Hashable
    denominator: Element = field(compare=False)


class Block(NamedTuple):
    identity: Hashable
    size: int


@dataclass(frozen=True)
class Sum:
    """This is the identity of frames side by side. Neighbouring plain blocks are merged, so Z^2 ⊕ Z is Z^3."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True, eq=False)
class Frame:
    """Frames of one size and `identity` are the same. Plain R^n has none, and each presentation has its own."""

    size: int
    names: tuple[str, ...] = ()
    identity: Hashable = None

    @staticmethod
    def over(denominator: Element, ring: Ring, size: int) -> Frame:
        """The denominator must be canonical."""
        is_whole = ring.is_unit(denominator)
        return Frame(size, (), None if is_whole else Fractions(ring, ring.key(denominator), denominator))

    @property
    def has_fractions(self) -> bool:
        return type(self.identity) is Fractions

    @property
    def is_of_coordinates(self) -> bool:
        """Tell whether its vectors are those of R^n, with or without fractions."""
        return not self.names and (self.identity is None or self.has_fractions)

    def denominator(self, ring: Ring) -> Element:
        return self.identity.denominator if isinstance(self.identity, Fractions) else ring.one

    def entries(self, ring: Ring, vector: Vector) -> tuple[Ring, Vector]:
        """Give the vector as it is written, and the ring of its entries."""
        if not isinstance(self.identity, Fractions):
            return ring, vector
        own, numerators = self.identity.ring, vector if ring.is_domain else vectors.lifted(vector)
        return own.fractions(), divided(numerators, self.identity.denominator, own)

    @staticmethod
    def joined(frames: Sequence[Frame]) -> Frame:
        """Names survive where they are all different."""
        size, names = sum(frame.size for frame in frames), tuple(name for frame in frames for name in frame.names)
        identity = _identity_of([block for frame in frames for block in frame.blocks])
        return Frame(size, names if len(set(names)) == size == len(names) else (), identity)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.identity.blocks if isinstance(self.identity, Sum) else (Block(self.identity, self.size),)

    def split(self, sizes: Sequence[int]) -> list[Frame] | None:
        """Give consecutive parts of these sizes, or None if that would cut a block which is not plain."""
        waiting, parts = [block for block in reversed(self.blocks) if block.size], []
        for size in sizes:
            taken, wanted = [], size
            while wanted:
                block = waiting.pop()
                if block.size > wanted:
                    if block.identity is not None:
                        return None
                    waiting.append(Block(None, block.size - wanted))
                    block = Block(None, wanted)
                taken.append(block)
                wanted -= block.size
            parts.append(Frame(size, (), _identity_of(taken)))
        return parts

    def matches(self, other: Frame) -> bool:
        return self.size == other.size and (self.identity == other.identity or not self.size)

    @property
    def has_new_generators(self) -> bool:
        return any(isinstance(block.identity, Origin) and block.identity.are_new for block in self.blocks)

    @property
    def is_numbered(self) -> bool:
        """Tell whether its elements print as those of R^n do, so that a reader may take the one for the other."""
        return not self.names and not self.has_new_generators and not self.has_fractions

    def over_another_ring(self) -> Frame:
        return Frame(self.size, self.names, self.identity)

    def formula(self, ring: Ring, vector: Vector) -> Formula:
        if self.names:
            return linear_combination((ring.formula(vector[j]), generator(self.names[j])) for j in sorted(vector))
        ring, vector = self.entries(ring, vector)
        entries = [ring.formula(entry) for entry in vectors.to_dense(ring, vector, self.size)]
        if len(entries) > 1:
            return in_brackets(entries)
        return entries[0] if entries else ZERO

    def format(self, ring: Ring, vector: Vector) -> str:
        return str(self.formula(ring, vector))


def _identity_of(blocks: Sequence[Block]) -> Hashable:
    merged: list[Block] = []
    for block in blocks:
        is_of_coordinates = block.identity is None or isinstance(block.identity, Fractions)
        if merged and is_of_coordinates and merged[-1].identity == block.identity:
            merged[-1] = Block(block.identity, merged[-1].size + block.size)
        elif block.size:
            merged.append(block)
    if len(merged) > 1:
        return Sum(tuple(merged))
    return merged[0].identity if merged else None
