"""Checking a reduction that was done by hand."""

from __future__ import annotations

from ..errors import ModlangError, shortened
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Bezout, Combine, Operation, Reduction
from ..matrices.smith.schoolbook import Move, economical_moves, smith_moves
from ..rings import Element
from .derivations import fits_on_paper


class HandCalculation:
    def __init__(self, matrix: Matrix) -> None:
        self.start, self.ring = matrix, matrix.ring
        self.reduction = Reduction.start(matrix)
        self.operations: list[Operation] = []

    def _show(self, value: Element) -> str:
        return shortened(self.ring.format(value), 80)

    def apply(self, operation: Operation) -> None:
        """Refuses an operation that cannot be undone over the ring."""
        ring, line = self.ring, f"{operation.axis}{operation.i + 1}"
        if isinstance(operation, Combine) and not operation.unit:
            raise ModlangError(
                f"this step throws {line} away: its coefficient is 0, which is not a unit, "
                "so the step is not invertible",
                f"keep {line} on the right, as in {line} -> {line} + ...; to exchange two lines, use <->",
            )
        if isinstance(operation, Combine) and not ring.is_unit(operation.unit):
            raise ModlangError(
                f"this step multiplies {line} by {self._show(operation.unit)}, which is not a unit of {ring}, "
                "so it is not invertible and changes the module",
                f"add a multiple of another line to {line} itself, and leave a remainder if the division is not exact",
            )
        if isinstance(operation, Bezout):
            determinant = operation.a * operation.d - operation.b * operation.c
            if not ring.is_unit(determinant):
                raise ModlangError(
                    f"this step has determinant {self._show(determinant)}, which is not a unit of {ring}, "
                    "so it is not invertible",
                    "from sa + tb = g, the lines to use have coefficients (s, t) and (-b/g, a/g)",
                )
        self.reduction = self.reduction.after(operation)
        self.operations.append(operation)

    def check(self, claimed: Matrix) -> tuple[int, int, ModlangError] | None:
        """The first entry that differs, with its explanation."""
        actual = self.reduction.D
        if claimed.shape != actual.shape:
            raise ModlangError(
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
        error = ModlangError(
            f"the entry in row {i + 1}, column {j + 1} should be {self._show(actual.entry(i, j))}, "
            f"not {self._show(claimed.entry(i, j))}{others}",
            f"the steps so far give {shortened(f'[{rows}]')}",
        )
        return i, j, error

    @property
    def done(self) -> bool:
        return not smith_moves(self.ring, self.reduction.D.rows)

    def next_move(self) -> Move | None:
        matrix = self.reduction.D
        moves = economical_moves(self.ring, matrix.rows, smith_moves) if fits_on_paper(matrix, smith_moves) else None
        return next(moves or iter(smith_moves(self.ring, matrix.rows)), None)
