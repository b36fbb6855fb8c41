"""Sparse elimination works on any ring. It takes the shortest row first, then its unit entry in the emptiest column.

A pivot that divides its row and its column splits off one diagonal entry. What is left is the core.
"""

from __future__ import annotations

from collections import defaultdict, deque
from typing import NamedTuple

from ... import progress
from ...rings import Element, Ring
from ..core.matrix import Matrix
from ..core.operations import Reduction
from ..core.vectors import Vector, add_multiple, combination, unit_vectors

# Bézout steps fill in both rows, so they pay only on lines as short as this.
_SHORT_LINE = 8
_NOT_RECORDED: Vector = {}


class Pivot(NamedTuple):
    """Row k gained multiples[k] times `row`; `rest` is what else stood in `row`, divided by the pivot."""

    row: int
    column: int
    value: Element
    rest: Vector
    multiples: Vector


class Elimination:
    def __init__(self, ring: Ring, rows: list[Vector], *, record: bool = False, units_only: bool = False) -> None:
        """Without `record`, pivots have no `rest` and no `multiples`."""
        self.ring, self.record, self.units_only = ring, record, units_only
        self.rows = {i: dict(row) for i, row in enumerate(rows) if row}
        self.columns: dict[int, set[int]] = defaultdict(set)
        for i, row in self.rows.items():
            for j in row:
                self.columns[j].add(i)
        self.pivots: list[Pivot] = []
        # Row numbers by length. An entry is stale if its row has changed since.
        self._untouched: dict[int, deque[int]] = defaultdict(deque)
        self._changed: dict[int, deque[int]] = defaultdict(deque)
        self._rows_at_last_pass = 2 * len(self.rows) + 1

    def _start_pass(self) -> bool:
        """A row with no pivot may gain one when others leave its columns, so all are tried again while that pays."""
        if not self.rows or len(self.rows) > 0.97 * self._rows_at_last_pass or (self.units_only and self.pivots):
            return False
        self._rows_at_last_pass = len(self.rows)
        for i, row in self.rows.items():
            self._untouched[len(row)].append(i)
        return True

    def run(self, costliest: float = float("inf")) -> Elimination:
        """Eliminate until no pivot is left, or until the next would update more than `costliest` entries.

        Among rows of one length, those just changed go first. The pivots then spread from one place, like a
        breadth-first search, and in a triangulation that leaves next to no fill.
        """
        rows, columns, is_unit = self.rows, self.columns, self.ring.is_unit
        changed, untouched, total = self._changed, self._untouched, len(self.pivots) + min(len(rows), len(columns))
        while changed or untouched or self._start_pass():
            length = min(changed, default=0)
            queues = changed if length and length <= min(untouched, default=length) else untouched
            length = length if queues is changed else min(untouched)
            waiting = queues[length]
            while waiting and len(rows.get(waiting[0], ())) != length:
                waiting.popleft()
            if not waiting:
                del queues[length]
                continue
            i = waiting.popleft()
            units = [(len(columns[j]), j) for j, entry in rows[i].items() if is_unit(entry)]
            j = min(units)[1] if units else self._dividing_column(rows[i])
            if j is None:
                continue
            if (length - 1) * (len(columns[j]) - 1) > costliest:
                waiting.appendleft(i)
                break
            self._eliminate(i, j)
            if len(self.pivots) % 64 == 0:
                progress.report("sparse elimination, pivots", len(self.pivots), total)
        return self

    @property
    def is_stuck(self) -> bool:
        """Tell whether `run` ended for want of a pivot."""
        return not self._changed and not self._untouched

    def _dividing_column(self, row: Vector) -> int | None:
        if self.units_only:
            return None
        ring = self.ring
        j = min(row, key=lambda j: (ring.size(row[j]), len(self.columns[j])))
        divides_row = all(ring.divides(row[j], entry) for entry in row.values())
        return j if divides_row and all(ring.divides(row[j], self.rows[k][j]) for k in self.columns[j]) else None

    def _eliminate(self, i: int, j: int) -> None:
        ring, rows, columns, changed = self.ring, self.rows, self.columns, self._changed
        row = rows.pop(i)
        for column in row:
            columns[column].discard(i)
        value = row.pop(j)
        inverse = ring.inverse(value) if ring.is_unit(value) else None
        terms = [(column, entry, columns[column]) for column, entry in row.items()]
        multiples = {}
        for k in columns.pop(j):
            target = rows[k]
            multiple = multiples[k] = -(target.pop(j) * inverse if inverse else ring.quotient(target.pop(j), value))
            for column, entry, users in terms:
                if column in target:
                    if total := target[column] + multiple * entry:
                        target[column] = total
                    else:
                        del target[column]
                        users.discard(k)
                elif total := multiple * entry:
                    target[column] = total
                    users.add(k)
            if target:
                changed[len(target)].append(k)
            else:
                del rows[k]
        if self.record:
            self.pivots.append(
                Pivot(i, j, value, {k: ring.quotient(entry, value) for k, entry in row.items()}, multiples)
            )
        else:
            self.pivots.append(Pivot(i, j, value, _NOT_RECORDED, _NOT_RECORDED))

    def force_short_pivots(self, costliest: float) -> None:
        """Make pivots by Bézout steps in short rows, as in 2e[k] = 3e[k+1]. The steps are not recorded."""
        ring, rows = self.ring, self.rows
        # No minor is longer than this, so longer entries mean that the steps are doing harm.
        longest = sum(2 + max(map(ring.height, row.values())) for row in rows.values())
        # Small entries first, so that large ones meet only near the end.
        for level in range(2, longest.bit_length() + 1):
            for i in list(rows):
                while (j := self._short_column(i, 2**level)) is not None:
                    if self._bezout_step(i, j):
                        self._changed[len(rows[i])].append(i)
                    else:
                        self._eliminate(i, j)
                    self.run(costliest)

    def _short_column(self, i: int, bits: int) -> int | None:
        """Tell where to make a pivot in a row, if the row and the lines that cross it are short and small."""
        ring, rows, columns = self.ring, self.rows, self.columns
        if i not in rows or len(rows[i]) > _SHORT_LINE:
            return None
        j = min(rows[i], key=lambda j: (len(columns[j]), ring.size(rows[i][j])))
        if len(columns[j]) > _SHORT_LINE or any(max(map(ring.height, rows[k].values())) > bits for k in columns[j]):
            return None
        return j

    def _bezout_step(self, i: int, j: int) -> bool:
        ring, rows, row = self.ring, self.rows, self.rows[i]
        for k in self.columns[j]:
            if not ring.divides(row[j], rows[k][j]):
                s, t, u, v = ring.bezout(row[j], rows[k][j])
                self._replace(i, combination([(s, row), (t, rows[k])]))
                self._replace(k, combination([(u, row), (v, rows[k])]))
                return True
        for other in row:
            if not ring.divides(row[j], row[other]):
                s, t, u, v = ring.bezout(row[j], row[other])
                for k in self.columns[j] | self.columns[other]:
                    a, b = rows[k].get(j, ring.zero), rows[k].get(other, ring.zero)
                    changed = rows[k] | {j: s * a + t * b, other: u * a + v * b}
                    self._replace(k, {column: entry for column, entry in changed.items() if entry})
                return True
        return False

    def _replace(self, i: int, row: Vector) -> None:
        for j in self.rows.pop(i):
            self.columns[j].discard(i)
        for j in row:
            self.columns[j].add(i)
        if row:
            self.rows[i] = row

    @property
    def core_rows(self) -> list[int]:
        return sorted(self.rows)

    @property
    def core_columns(self) -> list[int]:
        return sorted(j for j, users in self.columns.items() if users)

    def core(self) -> Matrix:
        place = {j: k for k, j in enumerate(self.core_columns)}
        rows = [{place[j]: entry for j, entry in self.rows[i].items()} for i in self.core_rows]
        return Matrix.sparse(self.ring, rows, len(place))

    def reduction(self, nrows: int, ncols: int) -> Reduction:
        """Give the recorded steps as transforms, with the pivots moved to the diagonal and the core after them."""
        ring = self.ring
        left, right = unit_vectors(ring, nrows), unit_vectors(ring, ncols)
        for pivot in self.pivots:
            for k, multiple in pivot.multiples.items():
                add_multiple(left[k], multiple, left[pivot.row])
            for j, multiple in pivot.rest.items():
                add_multiple(right[j], -multiple, right[pivot.column])
        row_order = dict.fromkeys([*(pivot.row for pivot in self.pivots), *self.core_rows, *range(nrows)])
        column_order = dict.fromkeys([*(pivot.column for pivot in self.pivots), *self.core_columns, *range(ncols)])
        count, core = len(self.pivots), self.core()
        blocks = [Matrix.diagonal(ring, [pivot.value for pivot in self.pivots], count, count), core]
        blocks.append(Matrix.diagonal(ring, [], nrows - count - core.nrows, ncols - count - core.ncols))
        return Reduction(
            Matrix.block_diagonal(ring, blocks),
            Matrix.sparse(ring, [left[i] for i in row_order], nrows),
            Matrix.from_columns(ring, [right[j] for j in column_order], ncols),
        )
