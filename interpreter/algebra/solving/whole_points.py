"""The whole points of a polyhedron are listed and counted.

It is cut into slices across the directions in which it is thinnest, as in Lenstra's algorithm, so that few slices are
empty and the time follows the number of points and not the size of the numbers.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ... import limits, progress
from ...matrices.core.lattice_reduction import lll
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.form import hermite_with_transform
from ...rings import ZZ
from .counting import points_of_polygon
from .simplex import Inequality, Polyhedron

Point = list[int]

# One slice takes as long as so many plain items of a list.
_SLICE_COST = 10
# In many dimensions its linear program takes longer: an item for so many entries of the tableaux.
_ENTRIES_PER_ITEM = 4
# The identity that records LLL's steps must weigh little beside the widths.
_WEIGHT = 2**10


def _dot(a: list[int], b: list[int]) -> int:
    return sum(x * y for x, y in zip(a, b, strict=True))


def _along(inequalities: list[Inequality], directions: list[Point]) -> list[Inequality]:
    """Write the inequalities in the coordinates that the directions give."""
    return [[row[0], *(_dot(row[1:], direction) for direction in directions)] for row in inequalities]


def _moved(start: Point, multiples: Point, directions: list[Point]) -> Point:
    return [x + sum(c * v[j] for c, v in zip(multiples, directions, strict=True)) for j, x in enumerate(start)]


def last_range(inequalities: list[Inequality], dimension: int) -> range:
    """Give the whole values that the last coordinate takes on a polytope that is not empty."""
    if dimension > 2:
        low, high = Polyhedron(inequalities, dimension).coordinate_range(dimension - 1)
        assert low is not None and high is not None
        return range(int(low.ceil()), int(high.floor()) + 1)
    if dimension == 2:
        left, right = [row for row in inequalities if row[1] > 0], [row for row in inequalities if row[1] < 0]
        level = [[c, b] for c, a, b in inequalities if not a]
        inequalities = level + [[c * -q + p * a, b * -q + r * a] for c, a, b in left for p, q, r in right]
    return range(max(-(c // a) for c, a in inequalities if a > 0), min(c // -a for c, a in inequalities if a < 0) + 1)


class WholePoints:
    def __init__(self, inequalities: list[Inequality], dimension: int) -> None:
        self._inequalities, self._dimension = inequalities, dimension
        self._polyhedron = Polyhedron(inequalities, dimension)

    @cached_property
    def _widths(self) -> dict[int, int]:
        """For each inequality whose left side is bounded above too, tell about how many values that takes."""
        ranges = enumerate(map(self._polyhedron.slack_range, range(len(self._inequalities))))
        return {i: int((high - low).floor()) + 1 for i, (low, high) in ranges if high is not None}

    @cached_property
    def _directions(self) -> tuple[list[Point], list[Point]]:
        """Give a basis of Z^k: the directions in which the polyhedron is bounded, longest first, and the others."""
        widest = max(self._widths.values(), default=1)
        weighted = [
            [a * (_WEIGHT * widest // width) for a in self._inequalities[i][1:]] for i, width in self._widths.items()
        ]
        normals = Matrix(ZZ, weighted, self._dimension).transpose()
        form, transform = hermite_with_transform(normals)
        rank = sum(map(bool, form.sparse_rows))
        if rank == self._dimension:
            form, transform = normals, Matrix.identity(ZZ, rank)
        reduced = lll(form.beside(Matrix.identity(ZZ, self._dimension)).rows[:rank])
        steps = [row[form.ncols : form.ncols + rank] for row in reduced]
        return [_moved([0] * self._dimension, step, transform.rows[:rank]) for step in steps], transform.rows[rank:]

    def _slices(self, kept: int) -> Iterator[tuple[Point, list[Inequality]]]:
        """Give each choice of all but the first `kept` bounded coordinates, with what it leaves of the inequalities."""
        bounded, visited, cost = self._directions[0], 0, 0

        def cut(fixed: Point, inequalities: list[Inequality]) -> Iterator[tuple[Point, list[Inequality]]]:
            nonlocal visited, cost
            dimension = len(bounded) - len(fixed)
            if dimension == kept:
                yield fixed, inequalities
                return
            remaining = [row for row in inequalities if any(row[1:-1])]
            for value in last_range(inequalities, dimension):
                visited += 1
                cost += max(_SLICE_COST, len(remaining) * (dimension - 1) ** 2 // _ENTRIES_PER_ITEM)
                limits.check("list", cost, "there are too many cases to go through")
                if not visited % 1000:
                    progress.report(f"searching, {visited:,} slices so far")
                yield from cut([value, *fixed], [[row[0] + row[-1] * value, *row[1:-1]] for row in remaining])

        return cut([], _along([self._inequalities[i] for i in self._widths], bounded))

    def lines(self) -> Iterator[tuple[Point, Point, int]]:
        """Give runs of points, each as its start, its step and its length. Unbounded directions are left out."""
        if self._polyhedron.is_empty:
            return
        bounded, origin = self._directions[0], [0] * self._dimension
        if not bounded:
            yield origin, origin, 1
            return
        for fixed, inequalities in self._slices(1):
            if values := last_range(inequalities, 1):
                yield _moved(origin, [values.start, *fixed], bounded), bounded[0], values.stop - values.start

    @cached_property
    def some(self) -> Point | None:
        start = next((start for start, _, _ in self.lines()), None)
        if start is None or not (unbounded := self._directions[1]):
            return start
        # There is a ray along which every other left side grows, so far enough along it they all hold.
        others = [row for i, row in enumerate(self._inequalities) if i not in self._widths]
        growing = Polyhedron([[-1, *row[1:]] for row in _along(others, unbounded)], len(unbounded))
        ray = _moved([0] * self._dimension, growing.vertex()[0], unbounded)
        distance = max((-((row[0] + _dot(row[1:], start)) // _dot(row[1:], ray)) for row in others), default=0)
        return _moved(start, [distance], [ray])

    @property
    def is_finite(self) -> bool:
        """An unbounded polyhedron with one whole point has infinitely many."""
        return self._polyhedron.is_empty or not self._directions[1] or self.some is None

    def count(self) -> int:
        """The set must be finite."""
        if self._polyhedron.is_empty or self._directions[1] or self._dimension < 2:
            return sum(length for _, _, length in self.lines())
        return sum(points_of_polygon(sides, last_range(sides, 2)) for _, sides in self._slices(2))
