"""A profile is a non-singular square of full rank inside an integer matrix.

The rank is found modulo a prime, and proved over Z.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from flint import fmpz_mat, nmod_mat

from ... import progress
from . import lifting
from .chance import Chance
from .matrix import Matrix


def independent_columns(matrix: Any) -> list[int]:
    """Give the first independent columns of one of FLINT's matrices over a prime field."""
    reduced, rank = matrix.rref()
    pivots, j = [], 0
    for i in range(rank):
        while not reduced[i, j]:
            j += 1
        pivots.append(j)
    return pivots


class Profile:
    def __init__(self, matrix: Matrix, rows: list[int], columns: list[int], chance: Chance) -> None:
        self.matrix, self.rows, self.columns, self.chance = matrix, rows, columns, chance
        self.rank = len(rows)
        self.other_rows = sorted(set(range(matrix.nrows)) - set(rows))
        self.other_columns = sorted(set(range(matrix.ncols)) - set(columns))

    @staticmethod
    def guesses(matrix: Matrix, chance: Chance) -> Iterator[Profile]:
        """Yield a profile for each prime. Its square is non-singular, but may fall short of the rank."""
        progress.report("finding the rank")
        for prime in chance.primes(30):
            reduced = nmod_mat(matrix.to_flint(), prime)
            columns = independent_columns(reduced)
            has_all_rows = len(columns) == matrix.nrows
            rows = list(range(matrix.nrows)) if has_all_rows else independent_columns(reduced.transpose())
            yield Profile(matrix, rows, columns, chance)

    @staticmethod
    def of(matrix: Matrix, chance: Chance, *, leftmost: bool = False) -> Profile:
        """`leftmost` asks for the first independent columns over Q, which a prime may miss at the right rank."""
        guesses = Profile.guesses(matrix, chance)
        return next(guess for guess in guesses if guess.has_full_rank() and (not leftmost or guess._is_leftmost()))

    def has_full_rank(self) -> bool:
        return (self if self.matrix.ncols <= self.matrix.nrows else self.transposed)._spans_all_columns()

    @cached_property
    def square(self) -> Matrix:
        is_all = not self.other_rows and not self.other_columns
        return self.matrix if is_all else self.matrix.select(self.rows, self.columns)

    @cached_property
    def transposed(self) -> Profile:
        return Profile(self.matrix.transpose(), self.columns, self.rows, self.chance)

    @cached_property
    def beside(self) -> Matrix:
        return self.matrix.select(self.rows, self.other_columns)

    @cached_property
    def dependencies(self) -> tuple[lifting.IntegerRows, int]:
        """Give (X, s), where s times the other columns are the combinations X of the square's."""
        if not self.other_columns or not self.rank:
            return [[] for _ in self.rows], 1
        return lifting.solve(self.square, self.beside, self.chance)

    def _spans_all_columns(self) -> bool:
        if not self.other_columns:
            return True
        if not self.rank:
            return not self.matrix.density
        combinations, scale = self.dependencies
        below, corner = (self.matrix.select(self.other_rows, j).to_flint() for j in (self.columns, self.other_columns))
        return bool(below * fmpz_mat(combinations) == corner * scale)

    def _is_leftmost(self) -> bool:
        if self.columns == list(range(self.rank)):
            return True
        pairs = zip(self.columns, self.dependencies[0], strict=True)
        return not any(x and pivot > j for pivot, row in pairs for j, x in zip(self.other_columns, row, strict=True))

    def index_divisor(self) -> int:
        """Give a divisor of the index of the square's column lattice in the lattice of all columns.

        It is usually the exponent of their quotient.
        """
        if len(self.other_columns) <= 2 or "dependencies" in vars(self):
            return self.dependencies[1]
        sample = self.beside.to_flint() * lifting.random_columns(len(self.other_columns), 1, self.chance)
        return lifting.denominator(self.square.to_flint(), sample)
