"""These steps reduce a matrix, and say which normal form was reached."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

from ...algebra.reductions import Stage, Work, WorkedMove
from ...diagnostics.wording import counted
from ...formulas import Formula, Name, Symbol, equation, listed
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.operations import Bezout, Combine, Drop, Operation, Rows, act
from ...matrices.core.vectors import Vector
from ...matrices.smith.form import SmithForm
from ...matrices.smith.schoolbook import Move
from ...render import notation
from ...render.page import BLANK, Grid, Line, Part, cells
from ...render.records import Record
from ...render.steps import marked, reason, worked
from ...rings import QQ, ZZ, Element, PolynomialRing, Ring, convert
from .base import Sheet, Step

Labels = Callable[[Stage], list[Formula]]
Beside = Callable[[Stage], dict[str, Matrix]]


def _is_allowed(operation: Operation, rows: Rows, ring: Ring) -> bool:
    match operation:
        case Combine():
            return ring.is_unit(operation.unit) and (operation.i != operation.j or not operation.multiple)
        case Bezout():
            return ring.is_unit(operation.a * operation.d - operation.b * operation.c)
        case Drop("C", j):
            return not any(row[j] for row in rows)
        case Drop(_, i, j):
            is_alone = sum(map(bool, rows[i])) == 1 or sum(bool(row[j]) for row in rows) == 1
            return is_alone and ring.is_unit(rows[i][j])
    return True


def _has_its_reason(move: Move, before: Matrix) -> bool:
    ring, (i, j) = before.ring, move.pivot
    if move.purpose == "clear":
        places = [(each.i, j) if each.axis == "R" else (i, each.i) for each in move.operations]
        return all(ring.divides(before.entry(i, j), before.entry(*place)) for place in places)
    return move.obstacle is None or not ring.divides(before.entry(i, j), before.entry(*move.obstacle))


@dataclass(frozen=True)
class Reduced(Step):
    """Each move is invertible, is made for the reason that is given, and leads to the matrix that is drawn.

    `labels` names the rows, `right` is a column that row operations carry along, and `reading` comments on a move.
    """

    reduction: Work
    is_first: bool
    labels: Labels | None
    right: Vector | None
    beside: Beside | None
    reading: Callable[[WorkedMove], list[Part]] | None

    @property
    def work(self) -> Work:
        return self.reduction

    def holds(self) -> bool:
        ring, rows, end = self.work.ring, self.work.matrix.rows, self.work.end.reduction
        for step in self.work.steps:
            if rows != step.before.matrix.rows or not _has_its_reason(step.move, step.before.matrix):
                return False
            for operation in step.move.operations:
                if not _is_allowed(operation, rows, ring):
                    return False
                rows = act(operation, rows)
        return rows == self.work.end.matrix.rows and end.P * self.work.matrix * end.Q == end.D

    def _draw(self, sheet: Sheet, stage: Stage, following: Move | None) -> None:
        matrix = stage.matrix
        if not min(matrix.shape):
            return
        rows = cells(matrix)
        if self.right is not None:
            # Over Z the right side may have fractions.
            ring = QQ if matrix.ring is ZZ else matrix.ring
            column = vectors.to_dense(ring, stage.in_generators(self.right), matrix.nrows)
            rows = [[*row, Symbol("|"), ring.formula(ring.zero + c)] for row, c in zip(rows, column, strict=True)]
        grid = Grid(rows, True, marked(following), self.labels(stage) if self.labels else [])
        others = self.beside(stage) if self.beside else {}
        sheet.show((None, grid), *((Name(name), worked(other)) for name, other in others.items()))

    def write(self, sheet: Sheet) -> None:
        work = self.work
        moves: list[Move | None] = [*(step.move for step in work.steps), None]
        if work.steps and self.is_first:
            sheet.say("The pivot of the next step is marked.")
        self._draw(sheet, work.start, moves[0])
        for number, step in enumerate(work.steps, 1):
            why = reason(step.before.matrix, step.move, self.labels(step.before) if self.labels else None)
            sheet.page += [BLANK, Line(f"{number}. ", *why, wraps=True)]
            sheet.page += [Line(notation.operation(work.ring, each), indent=2) for each in step.move.operations]
            if self.reading and (meaning := self.reading(step)):
                sheet.page.append(Line(*meaning, indent=2, wraps=True))
            self._draw(sheet, step.after, moves[number])
        sheet.gap()


def both_transforms(stage: Stage) -> dict[str, Matrix]:
    return {"P": stage.reduction.P, "Q": stage.reduction.Q}


def with_factors(ring: Ring, value: Element) -> Formula:
    """Write a scalar, and then its factors if it is a polynomial that has some."""
    plain = ring.formula(value)
    factored = notation.factored(ring, value) if isinstance(ring, PolynomialRing) else plain
    return plain if str(factored) == str(plain) else equation(plain, factored)


@dataclass(frozen=True)
class SmithDiagonal(Step):
    matrix: Matrix
    diagonal: list[Element]
    operation_count: int

    def holds(self) -> bool:
        return self.diagonal == SmithForm(self.matrix).diagonal

    def write(self, sheet: Sheet) -> None:
        count, ring = counted(self.operation_count, "operation"), self.matrix.ring
        sheet.say(f"Smith form, after {count}: it is diagonal, and each entry divides the next.")
        if self.diagonal:
            sheet.say("The invariant factors are {}.", listed(with_factors(ring, d) for d in self.diagonal))

    def record(self, found: Record) -> None:
        found["diagonal"] = list(map(self.matrix.ring.format, self.diagonal))


@dataclass(frozen=True)
class InHermiteForm(Step):
    matrix: Matrix
    operation_count: int

    def holds(self) -> bool:
        ring, rows = self.matrix.ring, self.matrix.sparse_rows
        pivots = [min(row) for row in rows if row]
        is_echelon = all(rows[: len(pivots)]) and all(a < b for a, b in pairwise(pivots))
        above = ((self.matrix.entry(k, j), rows[i][j]) for i, j in enumerate(pivots) for k in range(i))
        return is_echelon and all(ring.reduce(entry, pivot) == entry for entry, pivot in above)

    def write(self, sheet: Sheet) -> None:
        count = counted(self.operation_count, "operation")
        sheet.say(f"Hermite form, after {count}: echelon form, with remainders above each pivot.")


@dataclass(frozen=True)
class CommonDenominator(Step):
    matrix: Matrix
    denominator: Element
    whole: Matrix

    def holds(self) -> bool:
        ring, field = self.whole.ring, self.whole.ring.fractions()
        content = reduce(ring.gcd, (entry for row in self.whole.rows for entry in row), self.denominator)
        scaled = self.matrix.over(field).scaled(convert(self.denominator, ring, field))
        return ring.is_unit(content) and scaled == self.whole.over(field)

    def write(self, sheet: Sheet) -> None:
        denominator = with_factors(self.whole.ring, self.denominator)
        sheet.say("Multiply the matrix by its least common denominator, {}.", denominator)


@dataclass(frozen=True)
class Cancelled(Step):
    whole: Matrix
    denominator: Element
    form: Matrix

    def holds(self) -> bool:
        ring, field = self.whole.ring, self.whole.ring.fractions()
        return self.form.over(field).scaled(convert(self.denominator, ring, field)) == self.whole.over(field)

    def write(self, sheet: Sheet) -> None:
        sheet.say("Divide by the denominator again, and cancel. That is the Smith-McMillan form.")
        sheet.show((Name("D"), worked(self.form)))


@dataclass(frozen=True)
class ReadOff(Step):
    """A function gives the same on the subject as on the normal form that was found. `read` applies it."""

    function: str
    answer: Formula
    outcome: object
    read: Callable[[Any], Formula]

    def holds(self) -> bool:
        return self.read(self.outcome) == self.answer

    def write(self, sheet: Sheet) -> None:
        sheet.say(f"So {self.function} gives {{}}.", self.answer)
