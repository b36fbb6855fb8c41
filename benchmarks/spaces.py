"""The facets of the benchmark's simplicial complexes."""

import random
from collections.abc import Iterator
from itertools import accumulate, combinations, permutations, product
from typing import Any

_PROJECTIVE_PLANE = [
    [1, 2, 3], [1, 3, 4], [1, 4, 5], [1, 5, 6], [1, 2, 6], [2, 3, 5], [3, 4, 6], [2, 4, 5], [3, 5, 6], [2, 4, 6],
]  # fmt: skip


def four_torus() -> list[list[int]]:
    """Freudenthal's triangulation of an 8×8×8×9 grid: 110,592 facets, with shuffled vertex numbers."""
    sides = (8, 8, 8, 9)
    corners = list(product(*map(range, sides)))
    number = dict(zip(corners, random.Random(2).sample(range(len(corners)), len(corners)), strict=True))
    return [
        [number[tuple((c + (axis in order[:k])) % sides[axis] for axis, c in enumerate(corner))] for k in range(5)]
        for corner in corners
        for order in permutations(range(4))
    ]


def _product(left: list[list[Any]], right: list[list[Any]]) -> Iterator[list[Any]]:
    """A facet for each staircase through a pair of facets, whose vertices must be rising."""
    for a, b in product(left, right):
        steps = range(len(a) + len(b) - 2)
        for across in combinations(steps, len(a) - 1):
            places = accumulate((step in across for step in steps), initial=0)
            yield [(a[i], b[k - i]) for k, i in enumerate(places)]


def planes_by_circle() -> list[list[int]]:
    """Two projective planes times a circle of 31 edges, with shuffled vertex numbers."""
    circle = [sorted([k, (k + 1) % 31]) for k in range(31)]
    planes = list(_product(_PROJECTIVE_PLANE, _PROJECTIVE_PLANE))
    vertices = list(product(product(range(1, 7), repeat=2), range(31)))
    number = dict(zip(vertices, random.Random(1).sample(range(len(vertices)), len(vertices)), strict=True))
    return [[number[vertex] for vertex in facet] for facet in _product(planes, circle)]


def high_facets() -> list[list[int]]:
    chance = random.Random(1)
    return [chance.sample(range(60), chance.randint(9, 12)) for _ in range(441)]
