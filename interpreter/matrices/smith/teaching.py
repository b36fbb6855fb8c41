"""A teacher's roads have no fractions over Q[x] and no swap that is not needed, and their presentations shrink.

Each is a strategy as in schoolbook.py, so its next move depends on the matrix alone.
"""

from __future__ import annotations

import math
from dataclasses import replace

from flint import fmpq

from ...rings import QQ, Element, PolynomialRing, Ring
from ..core.operations import AXES, Axis, Combine, Drop, Operation, Rows
from .schoolbook import Move, Position, best_divisions, division, rest_of_line, smith_moves, weight

# Each choice of pivot is followed to the end, so only the most promising are offered.
_CHOICES = 6


def _has_rational_coefficients(ring: Ring) -> bool:
    return isinstance(ring, PolynomialRing) and ring.base is QQ


def _without_fractions(ring: Ring, move: Move) -> Move:
    """Write r2 -> 3R2 - x R1, in place of R2 -> R2 - x/3 R1."""
    if not _has_rational_coefficients(ring):
        return move

    def whole(operation: Operation) -> Operation:
        if not isinstance(operation, Combine) or not operation.multiple:
            return operation
        scale = operation.multiple.denom()
        return replace(operation, unit=operation.unit * scale, multiple=operation.multiple * scale)

    return replace(move, operations=list(map(whole, move.operations)))


def _entries(rows: Rows) -> list[Position]:
    return [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]


def _unfinished(rows: Rows) -> list[Position]:
    """Give the entries that share a row or a column with another."""
    return [place for place in _entries(rows) if any(rest_of_line(rows, place, axis) for axis in AXES)]


def _scaling(ring: Ring, rows: Rows, axes: tuple[Axis, ...]) -> list[Move]:
    """Make the coefficients of each unfinished line whole and coprime."""
    if not _has_rational_coefficients(ring):
        return []
    unfinished = _unfinished(rows)
    for axis in axes:
        operations: list[Operation] = []
        for k in sorted({place[axis == "C"] for place in unfinished}):
            line = rows[k] if axis == "R" else [row[k] for row in rows]
            content = math.gcd(*(int(entry.numer().content()) for entry in line))
            factor = fmpq(math.lcm(*(int(entry.denom()) for entry in line)), content)
            first, *others = filter(None, line)
            if factor != 1 and not others and first.leading_coefficient() < 0:
                factor = -factor
            operations += [Combine(axis, k, k, ring.one * factor, ring.zero)] if factor != 1 else []
        if operations:
            return [Move("scale", operations, unfinished[0])]
    return []


def _smith_moves(ring: Ring, rows: Rows, scaled_axes: tuple[Axis, ...]) -> list[Move]:
    if not _has_rational_coefficients(ring):
        return smith_moves(ring, rows)
    moves = _scaling(ring, rows, scaled_axes) or smith_moves(ring, rows, scales_first=False)
    return [_without_fractions(ring, move) for move in moves]


def matrix_moves(ring: Ring, rows: Rows) -> list[Move]:
    """Give the next moves towards the Smith form."""
    return _smith_moves(ring, rows, AXES)


def removing_column(ring: Ring, rows: Rows, i: int) -> int | None:
    """Find a relation that removes generator i: it has a unit there, and that is alone in its row or its column."""
    units = [j for j, entry in enumerate(rows[i]) if entry and ring.is_unit(entry)]
    return next((j for j in units if not all(rest_of_line(rows, (i, j), axis) for axis in AXES)), None)


def _elimination(ring: Ring, rows: Rows, pivot: Position) -> Move:
    i, j = pivot
    if (column := removing_column(ring, rows, i)) is not None:
        return Move("eliminate", [Drop("R", i, column)], (i, column))
    substitution = _without_fractions(ring, division(ring, rows, pivot, "C", rest_of_line(rows, pivot, "C")))
    return Move("eliminate", [*substitution.operations, Drop("R", i, j)], pivot)


def presentation_moves(ring: Ring, rows: Rows) -> list[Move]:
    """Move towards the Smith form without its units and zero columns. Leave the generators alone where possible."""
    zero = [j for j, column in enumerate(zip(*rows, strict=True)) if not any(column)]
    if zero:
        return [Move("drop", [Drop("C", j, j) for j in reversed(zero)], (0, zero[0]))]
    units = [(i, j) for i, j in _entries(rows) if ring.is_unit(rows[i][j])]
    if units:
        # The last generators go first, since c = a + b is more common than a = c - b.
        units.sort(key=lambda place: (ring.height(rows[place[0]][place[1]]), -place[0]))
        return [_elimination(ring, rows, pivot) for pivot in units[:_CHOICES]]
    moves = _smith_moves(ring, rows, ("C",))
    if isinstance(ring, PolynomialRing):
        moves = [move for move in moves if move.operations[0].axis == "C"] or moves
    return [
        replace(move, operations=[replace(move.operations[0], axis="C")]) if move.purpose == "normalise" else move
        for move in moves
    ]


def _lightest(ring: Ring, rows: Rows, places: list[Position]) -> list[Position]:
    least = min((weight(ring, rows[i][j]) for i, j in places), default=None)
    return [(i, j) for i, j in places if weight(ring, rows[i][j]) == least][:_CHOICES]


def diagonal_moves(ring: Ring, rows: Rows) -> list[Move]:
    """Move until no row or column has two entries. Their places, signs and divisibility are left as they fall."""
    if scaling := _scaling(ring, rows, AXES):
        return scaling
    pivots = _lightest(ring, rows, _unfinished(rows))
    return [_without_fractions(ring, move) for pivot in pivots for move in best_divisions(ring, rows, pivot)]


def column_pivots(rows: Rows) -> list[Position]:
    """Give entries that are each alone in their row once the columns of those before them are left out."""
    pivots: list[Position] = []
    while True:
        used = {j for _, j in pivots}
        rests = ([(i, j) for j, entry in enumerate(row) if entry and j not in used] for i, row in enumerate(rows))
        alone = next((rest[0] for rest in rests if len(rest) == 1), None)
        if alone is None:
            return pivots
        pivots.append(alone)


def column_moves(ring: Ring, rows: Rows) -> list[Move]:
    """Move by column operations alone, over a domain, until every column has a pivot or is zero."""
    used = {j for _, j in column_pivots(rows)}
    unfinished = [(i, j) for i, j in _entries(rows) if j not in used]
    moves = []
    for i, j in _lightest(ring, rows, unfinished):
        line: dict[int, Element] = {k: entry for k, entry in rest_of_line(rows, (i, j), "C").items() if k not in used}
        moves.append(_without_fractions(ring, division(ring, rows, (i, j), "C", line)))
    return moves
