"""A reduction that was done by hand is checked."""

from __future__ import annotations

from .. import limits
from ..answers import Answer
from ..diagnostics.errors import FailedCheck, InvalidStep, ModlangError, WrongShape
from ..diagnostics.wording import shortened
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Axis, Bezout, Combine, Drop, Operation, Reduction
from ..matrices.core.vectors import Vector
from ..matrices.smith.schoolbook import Move, economical_moves, smith_moves
from ..matrices.smith.teaching import matrix_moves, presentation_moves, removing_column
from ..rings import Element
from .modules.module import Module
from .reductions import Stage, fits_on_paper


class HandCalculation(Answer):
    def __init__(self, matrix: Matrix, module: Module | None = None) -> None:
        """With a module, the matrix is its presentation."""
        self.start, self.ring, self.module = matrix, matrix.ring, module
        self.stage = Stage(Reduction.start(matrix))

    @property
    def reduction(self) -> Reduction:
        return self.stage.reduction

    @property
    def generators(self) -> list[Vector]:
        """Give what each row stands for."""
        return list(map(self.module.from_own, self.stage.generators)) if self.module else self.stage.generators

    def drop(self, axis: Axis, k: int) -> None:
        matrix = self.stage.matrix
        if axis == "C" and matrix.sparse_columns[k]:
            raise InvalidStep(
                f"column {k + 1} is not zero, so dropping it would lose a relation",
                "a relation that removes a generator goes with that row, as in drop R2",
            )
        column = k if axis == "C" else removing_column(self.ring, matrix.rows, k)
        if column is None:
            has_unit = any(map(self.ring.is_unit, matrix.sparse_rows[k].values()))
            raise InvalidStep(
                f"generator {k + 1} is still needed: "
                + ("other relations use it" if has_unit else f"no relation has it with a unit of {self.ring}"),
                "clear the rest of its row first, by column steps" if has_unit else "make a unit in its row first",
            )
        self.apply(Drop(axis, k, column))

    def _show(self, value: Element) -> str:
        return shortened(self.ring.format(value), 80)

    def apply(self, operation: Operation) -> None:
        """Refuse an operation that cannot be undone over the ring."""
        ring, line = self.ring, f"{operation.axis}{operation.i + 1}"
        if isinstance(operation, Combine) and not operation.unit:
            raise InvalidStep(
                f"this step throws {line} away: its coefficient is 0, which is not a unit, "
                "so the step is not invertible",
                f"keep {line} on the right, as in {line} -> {line} + ...; to exchange two lines, use <->",
            )
        if isinstance(operation, Combine) and not ring.is_unit(operation.unit):
            raise InvalidStep(
                f"this step multiplies {line} by {self._show(operation.unit)}, which is not a unit of {ring}, "
                "so it is not invertible and changes the module",
                f"add a multiple of another line to {line} itself, and leave a remainder if the division is not exact",
            )
        if isinstance(operation, Bezout):
            determinant = operation.a * operation.d - operation.b * operation.c
            if not ring.is_unit(determinant):
                raise InvalidStep(
                    f"this step has determinant {self._show(determinant)}, which is not a unit of {ring}, "
                    "so it is not invertible",
                    "from sa + tb = g, the lines to use have coefficients (s, t) and (-b/g, a/g)",
                )
        self.stage = self.stage.after(operation)

    def check(self, claimed: Matrix) -> tuple[int, int, ModlangError] | None:
        """Give the first entry that differs, with its explanation."""
        actual = self.stage.matrix
        if not claimed.nrows * claimed.ncols and not actual.nrows * actual.ncols:
            return None
        if claimed.shape != actual.shape:
            raise WrongShape(
                f"the matrix here is {actual.shape_text}, but the one in the check is {claimed.shape_text}"
            )
        wrong = [
            (i, j) for i, row in enumerate(actual.rows) for j, entry in enumerate(row) if entry != claimed.entry(i, j)
        ]
        if not wrong:
            return None
        i, j = wrong[0]
        others = "" if len(wrong) == 1 else f" ({len(wrong)} entries differ)"
        rows = ", ".join(f"[{', '.join(map(self.ring.format, row))}]" for row in actual.rows)
        error = FailedCheck(
            f"the entry in row {i + 1}, column {j + 1} should be {self._show(actual.entry(i, j))}, "
            f"not {self._show(claimed.entry(i, j))}{others}",
            f"the steps so far give {shortened(f'[{rows}]')}",
        )
        return i, j, error

    @property
    def done(self) -> bool:
        return not smith_moves(self.ring, self.reduction.D.rows)

    def next_move(self) -> Move | None:
        if self.done:
            return None
        matrix, strategy = self.stage.matrix, presentation_moves if self.module else matrix_moves
        if fits_on_paper(matrix, strategy, limits.current["explain"]):
            return next(economical_moves(self.ring, matrix.rows, strategy))
        return strategy(self.ring, matrix.rows)[0]
