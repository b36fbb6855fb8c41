"""Hom, the tensor product and the direct sum act on maps."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from . import functors
from .constructions import direct_sum
from .functors import HomFrame
from .maps import Map


def hom(before: Map, after: Map) -> Map:
    """It sends h to after * h * before."""
    source = functors.hom_module(before.target, after.source)
    target = functors.hom_module(before.source, after.target)
    assert isinstance(source.frame, HomFrame) and isinstance(target.frame, HomFrame)
    composed = [after.after(source.frame.as_map(h).after(before)) for h in source.generators]
    return Map(source, target, list(map(target.frame.from_map, composed)))


def tensor(f: Map, g: Map) -> Map:
    left, right = f.matrix.sparse_columns, g.matrix.sparse_columns
    source, target = functors.tensor(f.source, g.source), functors.tensor(f.target, g.target)
    return Map(source, target, [functors.tensor_vectors(u, v, g.target.generator_count) for u in left for v in right])


def sum_of(maps: Sequence[Map]) -> Map:
    ring = maps[0].ring
    source, target = direct_sum(ring, [f.source for f in maps]), direct_sum(ring, [f.target for f in maps])
    if any(f.target.frame.has_fractions for f in maps):
        # The sum has put its summands over another denominator.
        columns = Matrix.block_diagonal(ring, [f.matrix for f in maps]).sparse_columns
        return Map(source, target, list(map(target.from_own, columns)))
    offsets = accumulate((f.target.frame.size for f in maps), initial=0)
    images = [vectors.shifted(image, offset) for f, offset in zip(maps, offsets, strict=False) for image in f.images]
    return Map(source, target, images)
