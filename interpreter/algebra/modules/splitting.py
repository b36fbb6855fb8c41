"""A module is split into parts side by side, and a sum of submodules is tested for being direct."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from . import constructions
from .module import Module


def places(ambient: Module, sizes: Sequence[int]) -> tuple[list[Module], bool] | None:
    """Split a whole module into parts of these sizes, each with its own relations; tell whether there are no others."""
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
    """Find a non-zero element that one of these submodules shares with the sum of those before it."""
    before = parts[0]
    for part in parts[1:]:
        if shared := constructions.intersection(before, part).generators:
            return shared[0]
        before = before.submodule(before.generators + part.generators)
    return None
