"""Where the summands of a written direct sum go, in the module that it meets."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from ...algebra.modules import constructions
from ...algebra.modules.constructions import DirectSum
from ...algebra.modules.module import Module
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ..values.module_literals import AnyModule, default_of, is_zero_anywhere


def widths(leaves: Sequence[AnyModule], ambient: Module) -> list[int] | None:
    """How many generators of `home` each summand takes. None unless there is just one way, up to where zeros end."""
    fixed = [None if is_zero_anywhere(leaf) else default_of(leaf).frame.size for leaf in leaves]
    parent = ambient.parent
    for layout in (parent.summands, parent.leaves) if isinstance(parent, DirectSum) else ():
        sizes = [part.frame.size for part in layout]
        if len(sizes) == len(fixed) and all(own in (None, size) for own, size in zip(fixed, sizes, strict=True)):
            return sizes
    zeros = [k for k, size in enumerate(fixed) if size is None]
    sizes = [size or 0 for size in fixed]
    spare = ambient.frame.size - sum(sizes)
    if spare > 0 and zeros and zeros[-1] - zeros[0] == len(zeros) - 1:
        sizes[zeros[0]] = spare
    elif spare == len(zeros):
        sizes = [1 if size is None else size for size in fixed]
    elif spare:
        return None
    return sizes


def places(ambient: Module, sizes: Sequence[int]) -> tuple[list[Module], bool] | None:
    """The parts of `home` of these sizes, each with the relations within it; and whether there are no others."""
    frames = ambient.frame.split(sizes)
    if frames is None:
        return None
    starts, is_their_sum = [0, *accumulate(sizes)], True
    relations: list[list[Vector]] = [[] for _ in sizes]
    for relation in filter(None, ambient.relations):
        k = bisect_right(starts, min(relation)) - 1
        if max(relation) < starts[k + 1]:
            relations[k].append(vectors.shifted(relation, -starts[k]))
        else:
            is_their_sum = False
    return [Module(ambient.ring, frame, own) for frame, own in zip(frames, relations, strict=True)], is_their_sum


def common_element(parts: Sequence[Module]) -> Vector | None:
    """A non-zero element that one of these submodules shares with the sum of those before it."""
    before = parts[0]
    for part in parts[1:]:
        if shared := constructions.intersection(before, part).generators:
            return shared[0]
        before = before.submodule(before.generators + part.generators)
    return None
