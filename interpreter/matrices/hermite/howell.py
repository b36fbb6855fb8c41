"""The Howell form is the echelon form over Z/n that depends only on the span of the rows."""

from __future__ import annotations

from functools import cached_property

from ...answers import Answer
from ..core.matrix import Matrix
from .spans import Span


class HowellForm(Answer):
    """H is P * A. The rows that start after a column span all that is zero up to there, so H may be taller than A."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    @cached_property
    def _span(self) -> Span:
        return Span(self.matrix.ring, self.matrix.ncols, self.matrix.sparse_rows)

    @cached_property
    def H(self) -> Matrix:
        return Matrix.sparse(self.matrix.ring, self._span.basis, self.matrix.ncols)

    @cached_property
    def P(self) -> Matrix:
        rows = [self._span.express(row) or {} for row in self.H.sparse_rows]
        return Matrix.sparse(self.matrix.ring, rows, self.matrix.nrows)
