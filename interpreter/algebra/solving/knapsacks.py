"""A knapsack has unknowns that are bounded one by one, and one weighted sum of them that must lie in a range.

The sums of each half of the unknowns are tabulated and then matched (Horowitz and Sahni 1974), so that
40 items take about 2^20 steps.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ... import limits
from .simplex import Inequality

# With fewer unknowns, slicing is quick whatever their ranges.
_FEWEST_ITEMS = 6


class Item(NamedTuple):
    weight: int
    values: range


class _Half:
    """`tables[k]` tells in how many ways the first k items make each sum."""

    def __init__(self, items: list[Item]) -> None:
        self._items, self.tables = items, [{0: 1}]
        for weight, values in items:
            table: dict[int, int] = {}
            for value in values:
                shift = weight * value
                for total, ways in self.tables[-1].items():
                    table[total + shift] = table.get(total + shift, 0) + ways
            self.tables.append(table)

    def choices(self, total: int, count: int | None = None) -> Iterator[list[int]]:
        """Give the values of the first `count` items that make this sum."""
        count = len(self._items) if count is None else count
        if not count:
            yield []
            return
        weight, values = self._items[count - 1]
        for value in values:
            if total - weight * value in self.tables[count - 1]:
                yield from ([*rest, value] for rest in self.choices(total - weight * value, count - 1))


def _steps_to_tabulate(items: list[Item]) -> int:
    steps, sums, spread = 0, 1, 1
    for weight, values in items:
        size = values.stop - values.start
        steps += sums * size
        spread += abs(weight) * size
        sums = min(sums * size, spread)
    return steps


class Knapsack:
    def __init__(self, items: list[Item], totals: range) -> None:
        self._totals = totals
        # The cut that leaves the least work.
        self.steps, cut = min(
            (_steps_to_tabulate(items[:k]) + _steps_to_tabulate(items[k:]), k) for k in _cuts(len(items))
        )
        self._parts = items[:cut], items[cut:]

    @cached_property
    def _halves(self) -> tuple[_Half, _Half, list[int]]:
        left, right = map(_Half, self._parts)
        return left, right, sorted(right.tables[-1])

    def _matches(self) -> Iterator[tuple[int, int, int]]:
        """Give each sum of the left half that can be completed, with the stretch of right sums that do it."""
        left, _, sums = self._halves
        for total in sorted(left.tables[-1]):
            start = bisect_left(sums, self._totals.start - total)
            stop = bisect_right(sums, self._totals.stop - 1 - total, start)
            if start < stop:
                yield total, start, stop

    @cached_property
    def count(self) -> int:
        left, right, sums = self._halves
        before = [0, *accumulate(map(right.tables[-1].__getitem__, sums))]
        return sum(left.tables[-1][total] * (before[stop] - before[start]) for total, start, stop in self._matches())

    def points(self) -> Iterator[list[int]]:
        left, right, sums = self._halves
        for total, start, stop in self._matches():
            for first in left.choices(total):
                yield from (first + second for k in range(start, stop) for second in right.choices(sums[k]))


def _cuts(count: int) -> range:
    return range(0, count + 1, max(count // 50, 1))


def as_knapsack(inequalities: list[Inequality], size: int) -> Knapsack | None:
    """Give None if the inequalities on `size` unknowns have another shape, or the tables would pass the limit."""
    if size < _FEWEST_ITEMS:
        return None
    # For each linear form, with its first coefficient positive: its lower bounds and its upper bounds.
    ends: dict[tuple[int, ...], tuple[list[int], list[int]]] = {}
    for constant, *left in inequalities:
        if not (content := math.gcd(*left)):
            return None
        sign = 1 if next(filter(None, left)) > 0 else -1
        lows, highs = ends.setdefault(tuple(sign * a // content for a in left), ([], []))
        (lows if sign > 0 else highs).append(-sign * (constant // content))
    own = [ends.pop(tuple(int(j == k) for j in range(size)), ([], [])) for k in range(size)]
    if len(ends) > 1 or not all(lows and highs for lows, highs in own):
        return None
    weights, (lows, highs) = next(iter(ends.items()), ((0,) * size, ([], [])))
    items = [Item(weight, range(max(low), min(high) + 1)) for weight, (low, high) in zip(weights, own, strict=True)]
    if not all(item.values for item in items):
        return None
    reach = sum(abs(weight) * max(abs(values.start), abs(values.stop)) for weight, values in items)
    knapsack = Knapsack(items, range(max(lows, default=-reach), min(highs, default=reach) + 1))
    return knapsack if knapsack.steps <= limits.current["list"] else None
