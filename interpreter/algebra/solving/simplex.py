"""Linear programs are solved exactly by the simplex method in whole numbers, with Bland's rule against cycling."""

from __future__ import annotations

from flint import fmpq

# [c, a1, ..., ak] says that c + a1*t1 + ... + ak*tk >= 0.
Inequality = list[int]


class Polyhedron:
    """The tableau has a row for each inequality, and then one for each coordinate. Over the common denominator, a row
    gives that quantity in terms of the columns, which stand for the inequalities that are tight at this vertex."""

    def __init__(self, inequalities: list[Inequality], dimension: int) -> None:
        self._count = len(inequalities)
        coordinates = [[int(j == k + 1) for j in range(dimension + 1)] for k in range(dimension)]
        self._rows, self._denominator = [*inequalities, *coordinates], 1
        # A column that is missing here is a line inside the polyhedron.
        self._tight: dict[int, int] = {}
        for column in range(1, dimension + 1):
            row = next((i for i in range(self._count) if self._rows[i][column]), None)
            if row is not None:
                self._pivot(row, column)
        self.is_empty = not all(self._satisfy(row) for row in range(self._count))

    def _pivot(self, row: int, column: int) -> None:
        chosen = self._rows[row]
        pivot, sign = chosen[column], 1 if chosen[column] > 0 else -1
        divisor, rows = sign * self._denominator, []
        for old in self._rows:
            factor = old[column]
            new = [(a * pivot - factor * b) // divisor for a, b in zip(old, chosen, strict=True)]
            new[column] = sign * factor
            rows.append(new)
        self._rows, self._denominator, self._tight[column] = rows, abs(pivot), row

    def _rising_column(self, row: int, sign: int) -> int | None:
        rising = (column for column in self._tight if sign * self._rows[row][column] > 0)
        return min(rising, key=self._tight.__getitem__, default=None)

    def _first_to_block(self, column: int, count: int) -> tuple[fmpq, int] | None:
        """Tell how far the column can rise before one of the first inequalities fails, and which that is."""
        rows = enumerate(self._rows[:count])
        return min(((fmpq(row[0], -row[column]), i) for i, row in rows if row[column] < 0), default=None)

    def _satisfy(self, row: int) -> bool:
        """Move to a vertex where this inequality holds, and those before it still do."""
        while self._rows[row][0] < 0:
            column = self._rising_column(row, 1)
            if column is None:
                return False
            blocked = self._first_to_block(column, row)
            needed = fmpq(-self._rows[row][0], self._rows[row][column])
            self._pivot(blocked[1] if blocked and blocked[0] < needed else row, column)
        return True

    def _extreme(self, row: int, sign: int) -> fmpq | None:
        if any(entry for column, entry in enumerate(self._rows[row]) if column and column not in self._tight):
            return None
        while (column := self._rising_column(row, sign)) is not None:
            blocked = self._first_to_block(column, self._count)
            if blocked is None:
                return None
            self._pivot(blocked[1], column)
        return fmpq(self._rows[row][0], self._denominator)

    def slack_range(self, inequality: int) -> tuple[fmpq, fmpq | None]:
        """Give the least and the greatest value of its left side; None is infinity."""
        return self._extreme(inequality, -1), self._extreme(inequality, 1)

    def coordinate_range(self, position: int) -> tuple[fmpq | None, fmpq | None]:
        return self._extreme(self._count + position, -1), self._extreme(self._count + position, 1)

    def vertex(self) -> tuple[list[int], int]:
        """Give a point, as numerators and their denominator."""
        return [row[0] for row in self._rows[self._count :]], self._denominator
