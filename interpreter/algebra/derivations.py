"""Worked calculations: the moves that a teacher would make, with the state after each."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from .. import limits
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Reduction
from ..matrices.smith.schoolbook import Move, Strategy, economical_moves, natural_moves, smith_moves

# With the default limit this allows 200 moves, about twice what an 8×8 matrix of small numbers takes.
_MOVES_PER_LINE = 25


@dataclass(frozen=True)
class Step:
    move: Move
    before: Reduction
    after: Reduction


def fits_on_paper(matrix: Matrix, strategy: Strategy) -> bool:
    size = limits.current["explain"]
    if max(matrix.shape) > size:
        return False
    return next(islice(natural_moves(matrix.ring, matrix.rows, strategy), size * _MOVES_PER_LINE, None), None) is None


class Derivation:
    """The reduction of `matrix`, which settles the question about `subject`."""

    def __init__(
        self, subject: object, matrix: Matrix, strategy: Strategy = smith_moves, *, transforms: bool = False
    ) -> None:
        if not fits_on_paper(matrix, strategy):
            is_large = max(matrix.shape) > limits.current["explain"]
            reason = "is too large to follow" if is_large else "takes too many steps to follow"
            raise limits.exceeded("explain", f"the reduction of this {matrix.shape_text} matrix {reason}")
        self.subject, self.matrix, self.ring, self.shows_transforms = subject, matrix, matrix.ring, transforms
        self.steps: list[Step] = []
        self.result = Reduction.start(matrix)
        for move in economical_moves(matrix.ring, matrix.rows, strategy):
            before = self.result
            for operation in move.operations:
                self.result = self.result.after(operation)
            self.steps.append(Step(move, before, self.result))
