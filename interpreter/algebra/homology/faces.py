"""The faces of a large simplicial complex are held in NumPy arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from ... import limits, progress
from ...matrices.core.floats import Array


def side_tables(facets: Sequence[Sequence[Any]], numbers: Mapping[Any, int]) -> list[Array]:
    """Give each degree a row for each face in dictionary order, whose entry k is the face without its vertex k.

    `numbers` counts the vertices from 0. In degree 0 the rows are empty.
    """
    by_size: dict[int, list[Sequence[Any]]] = defaultdict(list)
    for facet in facets:
        by_size[len(facet)].append(facet)
    vertex_count = len(numbers)
    top, kind = max(by_size), np.min_scalar_type(vertex_count)
    # One row for each position in a face, and one column for each face.
    faces = np.empty((top + 1, 0), dtype=kind)
    tables, total = [], 0
    for size in range(top, 0, -1):
        progress.report("listing faces, degrees", top - size, top)
        given = np.fromiter(map(numbers.__getitem__, chain.from_iterable(by_size[size])), dtype=kind).reshape(-1, size)
        given.sort(axis=1)
        table, faces = _with_sides(faces, given.T, vertex_count)
        tables.append(table)
        total += faces.shape[1]
        limits.check("list", total, "this complex has too many faces")
    return [np.empty((vertex_count, 0), dtype=np.int32), *tables[:0:-1]]


def _with_sides(faces: Array, given: Array, vertex_count: int) -> tuple[Array, Array]:
    """Give the table of these faces, and the faces one lower: their sides and the given ones."""
    size, count = faces.shape

    def position(j: int) -> Array:
        """Give vertex j of every lower face, with repeats. All of these at once would take much memory."""
        return np.concatenate([*(faces[j + 1 if j >= k else j] for k in range(size)), given[j]])

    keys, bound = np.zeros(size * count + given.shape[1], dtype=np.int64), 1
    for j in range(size - 1):
        if bound * vertex_count >= 2**63:
            keys[:], firsts = _ranks(keys, bound)
            bound = len(firsts)
        keys *= vertex_count
        keys += position(j)
        bound *= vertex_count
    places, firsts = _ranks(keys, bound)
    del keys
    table = np.ascontiguousarray(places[: size * count].reshape(size, count).T)
    return table, np.stack([position(j)[firsts] for j in range(size - 1)])


def _ranks(keys: Array, bound: int) -> tuple[Array, Array]:
    """Give the place of each key among the distinct ones, and where each of those occurs. This uses up the keys."""
    order = sorting_order(keys, bound)
    is_new = np.ones(len(keys), dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=is_new[1:])
    is_new[0] = False
    places = np.empty(len(keys), dtype=np.int32)
    places[order] = is_new.cumsum(out=keys)
    is_new[0] = True
    return places, order[is_new]


def sorting_order(keys: Array, bound: int) -> Array:
    """Sort 64-bit keys below the bound in place, and say where each came from."""
    spare = len(keys).bit_length()
    if bound.bit_length() + spare > 63:
        order = keys.argsort().astype(np.int32)
        keys[:] = keys[order]
        return order
    # With its place in its low bits, each key sorts in half the time that argsort takes.
    order = np.arange(len(keys), dtype=np.int32)
    keys <<= spare
    keys |= order
    keys.sort()
    np.bitwise_and(keys, 2**spare - 1, out=order, casting="unsafe")
    keys >>= spare
    return order


def vertices_of(tables: list[Array], degree: int) -> Array:
    """Give a row for each face: its first vertex, which its last side shares, and then its first side."""
    faces = np.arange(len(tables[0]))[:, None]
    for table in tables[1 : degree + 1]:
        faces = np.hstack([faces[table[:, -1], :1], faces[table[:, 0]]])
    return faces
