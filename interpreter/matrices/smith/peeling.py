"""Peeling takes the unit pivots of a sparse integer matrix without fill.

It is for matrices, such as matching complexes, that fill in badly.
Read each row as an equation. One with a single unknown left, whose coefficient is a unit, expresses that unknown in a
few parameters; when there is none, another unknown becomes a parameter. The unused equations, written in the
parameters, are the Schur complement. This is the inactivation step of structured Gaussian elimination.
"""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from ... import limits, progress
from ..core.floats import EXACT, Array
from ..core.matrix import Matrix
from ..core.vectors import Vector

# Python integers cost a hundred times as much as floats.
_MOST_EXACT_CELLS = 3_000_000


class Plan(NamedTuple):
    rows: list[Vector]
    ncols: int
    parameters: list[int]
    # Row -> the column that it solves for, in the order of solving.
    solved: dict[int, int]

    @property
    def cells(self) -> int:
        return len(self.parameters) * (self.ncols + len(self.rows) - len(self.solved))


def _plan(rows: list[Vector], columns: list[Vector]) -> Plan:
    plan, known = Plan(rows, len(columns), [], {}), [False] * len(columns)
    unknowns = [len(row) for row in rows]
    by_count = {count: deque(i for i, left in enumerate(unknowns) if left == count) for count in (1, 2, 3)}
    in_order = (j for j in range(len(columns)) if columns[j] and not known[j])
    while True:
        count = next((count for count, waiting in by_count.items() if waiting), 0)
        if count:
            i = by_count[count].popleft()
            if unknowns[i] != count:
                continue
            j = next(j for j in rows[i] if not known[j])
            if count == 1 and rows[i][j] not in (1, -1):
                continue
        elif (j := next(in_order, -1)) < 0:
            return plan
        if count == 1:
            plan.solved[i] = j
        else:
            plan.parameters.append(j)
        known[j] = True
        for k in columns[j]:
            unknowns[k] -= 1
            if unknowns[k] in by_count:
                by_count[unknowns[k]].append(k)


def plan(matrix: Matrix) -> Plan:
    """Plan in the orientation that needs less work."""
    rows, columns = matrix.sparse_rows, matrix.sparse_columns
    plans = [_plan(rows, columns)] + ([] if rows == columns else [_plan(columns, rows)])
    return min(plans, key=lambda plan: plan.cells)


def complement(plan: Plan) -> Array | None:
    """Give the Schur complement, in floats while those are exact and else in integers, or None if it is too large."""
    weight = max((sum(map(abs, row.values())) for row in plan.rows), default=0)
    fits = plan.cells <= 4 * limits.current["dense"] and weight < EXACT
    with np.errstate(over="ignore", invalid="ignore"):
        block = _substituted(plan, float, EXACT / max(weight, 1)) if fits else None
    return _substituted(plan, object, math.inf) if block is None and plan.cells <= _MOST_EXACT_CELLS else block


def _substituted(plan: Plan, kind: type, largest: float) -> Array | None:
    width = len(plan.parameters)
    values: Array = np.zeros((plan.ncols, width), kind)
    values[plan.parameters, range(width)] = 1

    def substitute(row: Vector) -> Array:
        result: Array = np.array(list(row.values()), kind) @ values[list(row)]
        return result

    for done, (i, j) in enumerate(plan.solved.items()):
        values[j] = -plan.rows[i][j] * substitute(plan.rows[i])
        if done % 16 == 0:
            progress.report("substitution, pivots", done, len(plan.solved))
            if kind is float and np.abs(values[j]).max(initial=0) >= largest:
                return None
    if kind is float and not max(values.max(initial=0), -values.min(initial=0)) < largest:
        return None
    rest = [line for i, row in enumerate(plan.rows) if row and i not in plan.solved and (line := substitute(row)).any()]
    return np.array(rest, kind).reshape(len(rest), width)
