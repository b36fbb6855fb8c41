"""A worked reduction holds the moves that a teacher would make, with the stage after each."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import islice

from .. import limits
from ..diagnostics.errors import LimitExceeded
from ..matrices import linear
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Combine, Drop, Operation, Reduction, Swap
from ..matrices.core.vectors import Vector
from ..matrices.smith.schoolbook import Move, Strategy, economical_moves, natural_moves

# With the default limit this allows 200 moves, about twice what an 8×8 matrix of small numbers takes.
_MOVES_PER_LINE = 25


@dataclass(frozen=True)
class Stage:
    """Dropped lines stay in the reduction, out of sight: generators as ones in the corner, zero columns at the end."""

    reduction: Reduction
    eliminated: int = 0
    zeros: int = 0

    @cached_property
    def matrix(self) -> Matrix:
        """Give what has not been dropped."""
        nrows, ncols = self.reduction.D.shape
        return self.reduction.D.select(range(self.eliminated, nrows), range(self.eliminated, ncols - self.zeros))

    @cached_property
    def generators(self) -> list[Vector]:
        """Give what each row stands for, in the first generators."""
        inverse = linear.inverse(self.reduction.P)
        assert inverse is not None
        return inverse.sparse_columns[self.eliminated :]

    def in_generators(self, vector: Vector) -> Vector:
        """Write a combination of the first generators in those that the rows stand for now."""
        return {i - self.eliminated: c for i, c in self.reduction.P.apply(vector).items() if i >= self.eliminated}

    def after(self, operation: Operation) -> Stage:
        i, j, eliminated, zeros = (
            operation.i + self.eliminated,
            operation.j + self.eliminated,
            self.eliminated,
            self.zeros,
        )
        operations: list[Operation]
        if not isinstance(operation, Drop):
            operations = [replace(operation, i=i, j=j)]
        elif operation.axis == "C":
            operations, zeros = [Swap("C", k, k + 1) for k in range(i, self.reduction.D.ncols - zeros - 1)], zeros + 1
        else:
            operations, eliminated = self._into_corner(i, j), eliminated + 1
        return Stage(reduce(Reduction.after, operations, self.reduction), eliminated, zeros)

    def _into_corner(self, i: int, j: int) -> list[Operation]:
        """Make a unit 1 and alone in its lines, and move it up and left past the others, whose order stays."""
        matrix = self.reduction.D
        ring, inverse = matrix.ring, matrix.ring.inverse(matrix.entry(i, j))
        column, row = matrix.sparse_columns[j], matrix.sparse_rows[i]
        return [
            *(Combine("R", k, i, ring.one, -entry * inverse) for k, entry in column.items() if k != i),
            *(Combine("C", k, j, ring.one, -entry * inverse) for k, entry in row.items() if k != j),
            Combine("C", j, j, inverse, ring.zero),
            *(Swap("R", k, k - 1) for k in range(i, self.eliminated, -1)),
            *(Swap("C", k, k - 1) for k in range(j, self.eliminated, -1)),
        ]


@dataclass(frozen=True)
class WorkedMove:
    move: Move
    before: Stage
    after: Stage


def fits_on_paper(matrix: Matrix, strategy: Strategy, lines: int) -> bool:
    if max(matrix.shape) > lines:
        return False
    return next(islice(natural_moves(matrix.ring, matrix.rows, strategy), lines * _MOVES_PER_LINE, None), None) is None


class Work:
    """This reduces one matrix. One that `is_joined` from several may have twice the columns that the limit allows."""

    def __init__(self, matrix: Matrix, strategy: Strategy, *, is_joined: bool = False) -> None:
        lines = limits.current["explain"] * (2 if is_joined and matrix.nrows <= limits.current["explain"] else 1)
        if not fits_on_paper(matrix, strategy, lines):
            reason = "is too large to follow" if max(matrix.shape) > lines else "takes too many steps to follow"
            raise TooLong.of(f"the reduction of this {matrix.shape_text} matrix {reason}")
        self.matrix, self.ring = matrix, matrix.ring
        self.start = self.end = Stage(Reduction.start(matrix))
        self.steps: list[WorkedMove] = []
        for move in economical_moves(matrix.ring, matrix.rows, strategy):
            before, self.end = self.end, reduce(Stage.after, move.operations, self.end)
            self.steps.append(WorkedMove(move, before, self.end))

    @property
    def operations(self) -> list[Operation]:
        return [operation for step in self.steps for operation in step.move.operations]


class TooLong(LimitExceeded):
    @staticmethod
    def of(message: str) -> TooLong:
        error = limits.exceeded("explain", message)
        return TooLong(error.message, error.hint, limit="explain")
