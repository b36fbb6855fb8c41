"""Smith and Hermite reduction are done as by hand, on any ring. Entries grow fast, so this is for small input.

The next move depends on the matrix alone, which lets `rewrite` suggest one from wherever a student has got to.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from ...rings import Element, Ring
from ..core.matrix import Matrix
from ..core.operations import AXES, Axis, Bezout, Combine, Operation, Reduction, Rows, Swap, act

Position = tuple[int, int]
Purpose = Literal["move", "clear", "divide", "bezout", "repair", "normalise", "reduce", "scale", "eliminate", "drop"]


@dataclass(frozen=True)
class Move:
    """The operations of a move have one purpose.

    `pivot` is the pivot's place before them; `obstacle` is an entry that it fails to divide.
    """

    purpose: Purpose
    operations: list[Operation]
    pivot: Position
    obstacle: Position | None = None

    def result(self, rows: Rows) -> Rows:
        for operation in self.operations:
            rows = act(operation, rows)
        return rows


Strategy = Callable[[Ring, Rows], list[Move]]


def weight(ring: Ring, entry: Element) -> tuple[int, int]:
    return ring.size(entry), ring.height(entry)


def rest_of_line(rows: Rows, pivot: Position, axis: Axis) -> dict[int, Element]:
    """Give the other non-zero entries of the pivot's column (for row operations) or row."""
    i, j = pivot
    entries = [row[j] for row in rows] if axis == "R" else rows[i]
    return {k: entry for k, entry in enumerate(entries) if entry and k != (i if axis == "R" else j)}


def division(ring: Ring, rows: Rows, pivot: Position, axis: Axis, line: dict[int, Element]) -> Move:
    """Take multiples of the pivot from the entries of a line, or make a Bézout step if that leaves nothing smaller."""
    value, source = rows[pivot[0]][pivot[1]], pivot[axis == "C"]
    quotients = {k: ring.nearest_quotient(entry, value) for k, entry in line.items()}
    remainders = {k: r for k, entry in line.items() if (r := entry - quotients[k] * value)}
    operations: list[Operation] = [Combine(axis, k, source, ring.one, -q) for k, q in quotients.items() if q]
    if not remainders:
        return Move("clear", operations, pivot)
    k = min(remainders, key=lambda k: ring.size(remainders[k]))
    obstacle = (k, pivot[1]) if axis == "R" else (pivot[0], k)
    if ring.size(remainders[k]) < ring.size(value):
        return Move("divide", operations, pivot, obstacle)
    return Move("bezout", [Bezout(axis, source, k, *ring.bezout(value, line[k]))], pivot, obstacle)


def _normalisation(ring: Ring, rows: Rows, pivot: Position) -> list[Move]:
    unit = ring.normalizer(rows[pivot[0]][pivot[1]])
    return [] if unit == ring.one else [Move("normalise", [Combine("R", pivot[0], pivot[0], unit, ring.zero)], pivot)]


def smith_moves(ring: Ring, rows: Rows, *, scales_first: bool = True) -> list[Move]:
    """Give the sensible next moves, the most natural first. There are none once the matrix is in Smith form."""
    for corner in range(min(len(rows), len(rows[0]) if rows else 0)):
        block = [(i, j) for i in range(corner, len(rows)) for j in range(corner, len(rows[0])) if rows[i][j]]
        if not block:
            break
        value, here = rows[corner][corner], (corner, corner)
        if value and all(ring.divides(value, rows[i][j]) for i, j in block):
            lines = [(axis, line) for axis in AXES if (line := rest_of_line(rows, here, axis))]
            # A unit pivot is made 1 first, as on paper, unless that only changes its sign.
            scale_first = scales_first and ring.is_unit(value) and value != -ring.one
            moves = _normalisation(ring, rows, here) if scale_first or not lines else []
            if moves or lines:
                return moves or [division(ring, rows, here, *lines[0])]
        else:
            least = min(weight(ring, rows[i][j]) for i, j in block)
            pivots = [(i, j) for i, j in block if weight(ring, rows[i][j]) == least]
            pivots.sort(key=lambda pivot: (pivot[0] != corner) + (pivot[1] != corner))
            return [move for pivot in pivots[:6] for move in _moves_with_pivot(ring, rows, corner, pivot, block)]
    return []


def best_divisions(ring: Ring, rows: Rows, pivot: Position) -> list[Move]:
    """Give the divisions that leave a smaller entry, or else one that clears a line.

    There are none if the pivot is alone in its row and its column.
    """
    divisions = [division(ring, rows, pivot, axis, line) for axis in AXES if (line := rest_of_line(rows, pivot, axis))]
    return [move for move in divisions if move.purpose != "clear"] or divisions[:1]


def _moves_with_pivot(ring: Ring, rows: Rows, corner: int, pivot: Position, block: list[Position]) -> list[Move]:
    """The pivot moves to the corner only once it divides everything, which saves a swap in each round of division."""
    value = rows[pivot[0]][pivot[1]]
    obstacle = next(((i, j) for i, j in block if not ring.divides(value, rows[i][j])), None)
    if obstacle is None:
        swaps: list[Operation] = [Swap(axis, corner, k) for axis, k in zip(AXES, pivot, strict=True) if k != corner]
        return [Move("move", swaps, pivot)]
    if divisions := best_divisions(ring, rows, pivot):
        return divisions
    return [Move("repair", [Combine("R", pivot[0], obstacle[0], ring.one, ring.one)], pivot, obstacle)]


def hermite_moves(ring: Ring, rows: Rows) -> list[Move]:
    """Give the next moves as `smith_moves` does, but with row operations alone, towards the Hermite form."""
    top = 0
    for j in range(len(rows[0]) if rows else 0):
        below = {i: rows[i][j] for i in range(top, len(rows)) if rows[i][j]}
        if not below:
            continue
        i = min(below, key=lambda i: weight(ring, below[i]))
        value = below.pop(i)
        if i != top and all(ring.divides(value, entry) for entry in below.values()):
            return [Move("move", [Swap("R", top, i)], (i, j))]
        if below:
            return [division(ring, rows, (i, j), "R", below)]
        if moves := _normalisation(ring, rows, (top, j)):
            return moves
        above = {k: q for k in range(top) if (q := ring.divmod(rows[k][j], value)[0])}
        if above:
            return [Move("reduce", [Combine("R", k, top, ring.one, -q) for k, q in above.items()], (top, j))]
        top += 1
    return []


def natural_moves(ring: Ring, rows: Rows, strategy: Strategy) -> Iterator[Move]:
    while moves := strategy(ring, rows):
        yield moves[0]
        rows = moves[0].result(rows)


def economical_moves(ring: Ring, rows: Rows, strategy: Strategy) -> Iterator[Move]:
    """Among equally good pivots, take the one from which the rest needs the fewest steps and the smallest numbers."""

    def cost(first: Move) -> int:
        state, steps, height = rows, 0, 0
        for move in (first, *natural_moves(ring, first.result(rows), strategy)):
            state, steps = move.result(state), steps + len(move.operations)
            height = max([height, *(ring.height(entry) for row in state for entry in row)])
        return 2 * steps + height

    while moves := strategy(ring, rows):
        best = min(moves, key=cost) if len(moves) > 1 and len(rows) * len(rows[0]) <= 36 else moves[0]
        yield best
        rows = best.result(rows)


def reduce(matrix: Matrix, strategy: Strategy = smith_moves) -> Reduction:
    reduction = Reduction.start(matrix)
    for move in natural_moves(matrix.ring, matrix.rows, strategy):
        for operation in move.operations:
            reduction = reduction.after(operation)
    return reduction
