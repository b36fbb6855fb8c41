"""A bounded system has inequalities among its equations."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...answers import Answer
from ...diagnostics.errors import DoesNotExist, LimitExceeded, WrongRing
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...matrices.denominators import whole_vectors
from ...rings import QQ, ZZ, Element
from .congruences import Congruences
from .counting import ways_to_pay
from .knapsacks import Knapsack, as_knapsack
from .simplex import Inequality
from .systems import System
from .whole_points import Point, WholePoints

# Up to this degree, a generating function counts the solutions of one equation within a second.
_LARGEST_DEGREE = 20_000


class Bound(NamedTuple):
    """left * x + constant is at least 0, or more if it is strict. The numbers are in Q."""

    left: Vector
    constant: Element
    is_strict: bool

    def inequality(self, start: Vector, steps: list[Vector]) -> Inequality:
        """Give what it says of whole t, where x = start + t * steps."""
        row = [self.constant + vectors.dot(QQ, self.left, start), *(vectors.dot(QQ, self.left, v) for v in steps)]
        (whole,), _ = whole_vectors([vectors.from_dense(row)], ZZ)
        constant, *coefficients = vectors.to_dense(ZZ, whole, len(row))
        content = math.gcd(*coefficients) or 1
        return [(constant - self.is_strict) // content, *(a // content for a in coefficients)]


class BoundedSystem(Answer):
    """The solutions of `equations` lie on a lattice, and the bounds cut a polyhedron out of it."""

    def __init__(self, equations: System | Congruences, bounds: list[Bound]) -> None:
        if equations.ring is not ZZ and (equations.ring is not QQ or (equations.solvable and equations.basis)):
            raise WrongRing(
                f"bounds need unknowns that take whole steps, and these are in {equations.ring}", "work over Z"
            )
        self.equations, self.bounds, self.ring, self.names = equations, bounds, equations.ring, equations.names

    @property
    def steps(self) -> list[Vector]:
        return self.equations.steps if isinstance(self.equations, Congruences) else self.equations.basis

    @cached_property
    def inequalities(self) -> list[Inequality]:
        """Bound the multiples of the steps. Of bounds that differ only in their constant, the strongest is kept."""
        if not self.equations.solvable:
            return [[-1]]
        strongest: dict[tuple[int, ...], int] = {}
        for bound in self.bounds:
            constant, *left = bound.inequality(self.equations.particular, self.steps)
            strongest[tuple(left)] = min(constant, strongest.get(tuple(left), constant))
        return [[constant, *left] for left, constant in strongest.items() if any(left) or constant < 0]

    @cached_property
    def _points(self) -> WholePoints:
        return WholePoints(self.inequalities, len(self.steps) if self.equations.solvable else 0)

    @cached_property
    def _knapsack(self) -> Knapsack | None:
        system, size = self.equations, len(self.names)
        if system.ring is not ZZ or system.moduli or not system.solvable:
            return None
        units: list[Vector] = [{j: 1} for j in range(size)]
        rows = [bound.inequality({}, units) for bound in self.bounds]
        for i, row in enumerate(system.matrix.rows):
            rows += [[-sign * system.right.get(i, 0), *(sign * a for a in row)] for sign in (1, -1)]
        return as_knapsack([list(map(int, row)) for row in rows], size)

    def _combination(self, point: Point) -> Vector:
        return vectors.combination(zip(map(self.ring.from_int, point), self.steps, strict=True))

    def _solution(self, point: Point) -> Vector:
        one = self.ring.one
        return vectors.combination([(one, self.equations.particular), (one, self._combination(point))])

    @property
    def solvable(self) -> bool:
        return self._knapsack.count > 0 if self._knapsack else self._points.some is not None

    @property
    def particular(self) -> Vector:
        """The slices choose it where they can, so that it stays the one that earlier releases gave."""
        if not self.solvable:
            raise DoesNotExist("this system has no solution", "print the system to see why; .solvable tests for it")
        if self._knapsack and self._knapsack.count == 1:
            return next(self.lines())[0]
        try:
            point = self._points.some
        except LimitExceeded:
            if not self._knapsack:
                raise
            return next(self.lines())[0]
        assert point is not None
        return self._solution(point)

    @property
    def is_finite(self) -> bool:
        return self._knapsack is not None or self._points.is_finite

    def lines(self) -> Iterator[tuple[Vector, Vector, int]]:
        """Give the solutions of a finite system in runs, each as its start, its step and its length."""
        if self._knapsack:
            yield from ((vectors.from_dense(point), {}, 1) for point in self._knapsack.points())
            return
        for start, step, length in self._points.lines():
            yield self._solution(start), self._combination(step), length

    @cached_property
    def count(self) -> int | None:
        """Give None if there are infinitely many."""
        if not self.is_finite:
            return None
        if (as_coins := self._count_as_coins()) is not None:
            return as_coins
        return self._knapsack.count if self._knapsack else self._points.count()

    def _count_as_coins(self) -> int | None:
        """Count for one equation in many unknowns that are bounded one by one. Give None if that does not apply."""
        system, size = self.equations, len(self.names)
        if system.ring is not ZZ or system.moduli or system.matrix.nrows != 1 or size < 4:
            return None
        (row,), total = system.matrix.sparse_rows, system.right.get(0, 0)
        if len(row) < size or any(len(bound.left) != 1 for bound in self.bounds):
            return None
        coins, shortages = [abs(a) for a in row.values()], []
        for j, a in row.items():
            # The unknown is taken with the sign that makes its coin positive.
            own = [bound.inequality({}, [{j: ZZ.normalizer(a)}]) for bound in self.bounds if j in bound.left]
            least = max((-c for c, sign in own if sign > 0), default=None)
            most = min((c for c, sign in own if sign < 0), default=None)
            if least is None or (most is not None and most < least):
                return None
            total -= abs(a) * least
            shortages += [] if most is None else [abs(a) * (most - least + 1)]
        shortages = [shortage for shortage in shortages if shortage <= total]
        return ways_to_pay(total, coins, shortages) if sum(coins + shortages) <= _LARGEST_DEGREE else None

    def __contains__(self, vector: Vector) -> bool:
        return vector in self.equations and all(bound.inequality(vector, [])[0] >= 0 for bound in self.bounds)
