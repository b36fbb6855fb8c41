"""A Morse matching gives a small chain complex with the homology of a large simplicial one.

From the bottom up, a cell with one live side is paired with that side, which dies. When there is none, a side is
made critical. See Harker, Mischaikow, Mrozek and Nanda 2014. Any such matching gives the right groups, over any ring.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ... import progress
from ...matrices.core.floats import Array
from ...matrices.core.vectors import Vector
from .faces import sorting_order

# A value below this can be added to millions of its like in 64 bits.
_LARGEST_WORD = 2**40
# How many values one pass may hold, which bounds the memory.
_PASS_SIZE = 500_000
# With more passes over each side of each cell than this, sparse elimination is the quicker.
_MOST_WORK = 150


class _Round(NamedTuple):
    """A round holds cells that were paired at once, each with its side at that position."""

    cells: Array
    positions: Array
    sides: Array


class _Degree:
    """This holds the pairs between the cells of one degree and their sides."""

    def __init__(self, table: Array, is_live: Array) -> None:
        self.table, self.side_count = table, len(is_live)
        self.signs = (-1) ** np.arange(table.shape[1])
        self.rounds: list[_Round] = []
        self.is_unpaired = np.ones(len(table), dtype=bool)
        self.critical_sides = self._match(is_live.copy())

    def _match(self, is_live: Array) -> Array:
        table, is_critical = self.table, is_live.copy()
        has_live = is_live[table]
        counts = has_live.view(np.uint8) @ np.ones(table.shape[1], dtype=np.uint8)
        # The cells round each live side: those of side s are cofaces[ends[s] - sizes[s] : ends[s]].
        cofaces, sizes = _cofaces(table[has_live], counts, self.side_count)
        ends, owner = sizes.cumsum(dtype=np.int32), np.empty(self.side_count, dtype=np.int32)
        ready, halts = np.flatnonzero(counts == 1), 0
        while True:
            is_pairing = len(ready) > 0
            cells = ready if is_pairing else _least_blocked(counts, 1 + halts // 16)
            if not len(cells):
                return np.flatnonzero(is_critical)
            positions = is_live[table[cells]].argmax(axis=1)
            dying = table[cells, positions]
            # Of the cells that want one side, the last to write its number here gets it.
            tickets = np.arange(len(cells), dtype=np.int32)
            owner[dying] = tickets
            has_won = owner[dying] == tickets
            dying = dying[has_won]
            if is_pairing:
                self.rounds.append(_Round(cells[has_won], positions[has_won].astype(np.int8), dying))
                self.is_unpaired[cells[has_won]] = False
                is_critical[dying] = False
            else:
                halts += 1
            is_live[dying] = False
            lengths = sizes[dying]
            reach = lengths.cumsum()
            touched = cofaces[(ends[dying] - reach).repeat(lengths) + np.arange(reach[-1])]
            np.subtract.at(counts, touched, np.uint8(1))
            ready = touched[counts[touched] == 1]

    @cached_property
    def _round_of(self) -> Array:
        """Give the round of each side, or -1 if it is not paired."""
        numbers = np.full(self.side_count, -1, dtype=np.int32)
        for number, each in enumerate(self.rounds):
            numbers[each.sides] = number
        return numbers

    def cochains(self, sides: Array) -> Array:
        """Give each critical side a column: the cochain with 1 there, whose coboundary is 0 on every paired cell."""
        values = _units(self.side_count, sides)
        for cells, positions, sides in self.rounds:
            rows = self.table[cells]
            found = (self.signs @ values[rows]) * -self.signs[positions][:, None]
            values = _with_room(values, found)
            values[sides] = found
        return values

    def flows(self, cells: Array, chains: Array | None = None) -> Array:
        """Give each critical cell a column: its boundary, once paired cells are added to clear every paired side.

        Those are entered in `chains`, which must hold Python's integers.
        """
        boundary = np.zeros((self.side_count, len(cells)), dtype=np.int64)
        boundary[self.table[cells], np.arange(len(cells))[:, None]] = self.signs
        # Most flows reach few rounds.
        is_reached = np.zeros(len(self.rounds) + 1, dtype=bool)
        is_reached[self._round_of[self.table[cells]]] = True
        for number in reversed(range(len(self.rounds))):
            if is_reached[number]:
                paired, positions, sides = self.rounds[number]
                rows, columns = boundary[sides].nonzero()
                found = boundary[sides[rows], columns] * -self.signs[positions[rows]]
                boundary = _with_room(boundary, found)
                reached = self.table[paired[rows]]
                is_reached[self._round_of[reached]] = True
                places = reached * np.int64(len(cells)) + columns[:, None]
                np.add.at(boundary.reshape(-1), places.ravel(), (found[:, None] * self.signs).ravel())
                if chains is not None:
                    chains[paired[rows], columns] = found
        return boundary

    def chains(self, cells: Array) -> Array:
        values = _units(len(self.table), cells).astype(object)
        self.flows(cells, values)
        return values

    def passes(self, cells: Array) -> Iterator[Array]:
        width = max(1, _PASS_SIZE // max(self.table.shape[0], self.side_count))
        return (cells[start : start + width] for start in range(0, len(cells), width))

    def boundaries(self, cells: Array) -> list[Vector]:
        """Give the boundaries of these critical cells in the critical sides, working from whichever are fewer."""
        if not len(self.critical_sides):
            return [{} for _ in cells]
        if len(cells) <= len(self.critical_sides):
            return [v for part in self.passes(cells) for v in _columns(self.flows(part)[self.critical_sides])]
        parts = [self.signs @ self.cochains(part)[self.table[cells]] for part in self.passes(self.critical_sides)]
        return _columns(np.hstack(parts).T)


def _cofaces(sides: Array, counts: Array, side_count: int) -> tuple[Array, Array]:
    """Give the cells in the order of their sides, and how many each side has."""
    keys = sides.astype(np.int64)
    sizes = np.bincount(keys, minlength=side_count).astype(np.int32)
    return np.arange(len(counts), dtype=np.int32).repeat(counts)[sorting_order(keys, side_count)], sizes


def _least_blocked(counts: Array, wanted: int) -> Array:
    """Choose some of the cells with the fewest live sides, far apart in the list."""
    # Counts of 0 wrap round to the top.
    least = int((counts - np.uint8(1)).min()) + 1
    cells = np.flatnonzero(counts == least)
    return cells[:: max(1, len(cells) // wanted)][:wanted]


def _units(length: int, places: Array) -> Array:
    values = np.zeros((length, len(places)), dtype=np.int64)
    values[places, np.arange(len(places))] = 1
    return values


def _with_room(values: Array, found: Array) -> Array:
    """Change to Python's integers as soon as words might overflow."""
    is_tight = values.dtype != object and np.abs(found).max(initial=0) > _LARGEST_WORD
    return values.astype(object) if is_tight else values


def _columns(values: Array) -> list[Vector]:
    places = (np.flatnonzero(column) for column in values.T)
    return [
        dict(zip(at.tolist(), column[at].tolist(), strict=True)) for at, column in zip(places, values.T, strict=True)
    ]


class MorseComplex:
    """`critical[k]` lists the cells of degree k that are left."""

    def __init__(self, tables: list[Array]) -> None:
        self._degrees: list[_Degree] = []
        is_live = np.ones(len(tables[0]), dtype=bool)
        for degree, table in enumerate(tables[1:]):
            progress.report("pairing cells, degrees", degree, len(tables) - 1)
            self._degrees.append(_Degree(table, is_live))
            is_live = self._degrees[-1].is_unpaired
        self.critical = [*(degree.critical_sides for degree in self._degrees), np.flatnonzero(is_live)]

    @property
    def is_small(self) -> bool:
        """Tell whether its boundaries are cheap to find."""
        pairs = zip(self._degrees, self.critical[1:], strict=True)
        work = sum(degree.table.size * min(len(cells), len(degree.critical_sides)) for degree, cells in pairs)
        return bool(work <= _MOST_WORK * sum(degree.table.size for degree in self._degrees))

    def boundaries(self) -> list[list[Vector]]:
        pairs = zip(self._degrees, self.critical[1:], strict=True)
        return [[{} for _ in self.critical[0]], *(degree.boundaries(cells) for degree, cells in pairs)]

    def lifts(self, k: int, chosen: list[int], *, as_cochains: bool) -> list[Vector]:
        """Give the chains, or cochains, of the whole complex that these critical cells of degree k stand for."""
        cells = self.critical[k][chosen]
        if k == (len(self._degrees) if as_cochains else 0):
            return [{cell: 1} for cell in cells.tolist()]
        degree = self._degrees[k if as_cochains else k - 1]
        parts = (degree.cochains(part) if as_cochains else degree.chains(part) for part in degree.passes(cells))
        return [vector for part in parts for vector in _columns(part)]
