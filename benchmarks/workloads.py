"""The benchmark matrices. Each is generated from a fixed seed, without modlang."""

import os
import random
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, permutations
from pathlib import Path
from typing import Any

from flint import fmpz_mat, fmpz_poly

# The path of the EDIM matrix goes to each solver's process in this variable.
EDIM_VARIABLE = "MODLANG_EDIM"


@dataclass
class Problem:
    """Entries are (row, column, value) from 0. A polynomial is its coefficients, constant first."""

    nrows: int
    ncols: int
    entries: list[tuple[int, int, Any]]
    ring: str = "Z"
    transforms: bool = False
    pencil: bool = False

    @property
    def is_sparse(self) -> bool:
        return 10 * len(self.entries) < self.nrows * self.ncols

    def rows(self) -> list[list[Any]]:
        rows: list[list[Any]] = [[0 if self.ring == "Z" else []] * self.ncols for _ in range(self.nrows)]
        for i, j, value in self.entries:
            rows[i][j] = value
        return rows


def from_rows(rows: list[list[Any]], **options: Any) -> Problem:
    entries = [(i, j, value) for i, row in enumerate(rows) for j, value in enumerate(row) if value]
    return Problem(len(rows), len(rows[0]), entries, **options)


def integers(matrix: fmpz_mat) -> list[list[int]]:
    return [[int(entry) for entry in row] for row in matrix.tolist()]


def random_rows(nrows: int, ncols: int, bound: int, seed: int) -> list[list[int]]:
    chance = random.Random(seed)
    return [[chance.randint(-bound, bound) for _ in range(ncols)] for _ in range(nrows)]


def unimodular(size: int, seed: int) -> fmpz_mat:
    """A product of a lower and an upper unit triangular matrix with entries in -1..1."""
    rows = random_rows(size, size, 1, seed)
    lower = [[rows[i][j] if j < i else int(i == j) for j in range(size)] for i in range(size)]
    upper = [[rows[i][j] if j > i else int(i == j) for j in range(size)] for i in range(size)]
    return fmpz_mat(lower) * fmpz_mat(upper)


def low_rank() -> Problem:
    return from_rows(integers(fmpz_mat(random_rows(300, 200, 10, 3)) * fmpz_mat(random_rows(200, 300, 10, 4))))


def scrambled() -> Problem:
    diagonal = fmpz_mat([[(i + 1) * (i == j) for j in range(200)] for i in range(200)])
    return from_rows(integers(unimodular(200, 5) * diagonal * unimodular(200, 6)))


def edim() -> Problem:
    lines = Path(os.environ[EDIM_VARIABLE]).read_text().splitlines()
    return from_rows([[int(cell) for cell in line.split()] for line in lines])


def laplacian(size: int, edges: list[tuple[int, int]]) -> Problem:
    rows = [[0] * size for _ in range(size)]
    for u, v in edges:
        rows[u][u] += 1
        rows[v][v] += 1
        rows[u][v] = rows[v][u] = -1
    return from_rows(rows)


def grid(side: int) -> Problem:
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return laplacian(side * side, across + [(v, v + side) for v in range(side * side - side)])


def cube(dimension: int) -> Problem:
    size = 2**dimension
    return laplacian(size, [(v, v | 1 << k) for v in range(size) for k in range(dimension) if not v >> k & 1])


def boundary(faces: list[tuple[Any, ...]]) -> Problem:
    """One row for each face, one column for each face of a face."""
    faces = sorted(faces)
    sides = sorted({face[:k] + face[k + 1 :] for face in faces for k in range(len(face))})
    place = {side: j for j, side in enumerate(sides)}
    entries = [
        (i, place[face[:k] + face[k + 1 :]], (-1) ** k) for i, face in enumerate(faces) for k in range(len(face))
    ]
    return Problem(len(faces), len(sides), sorted(entries))


def chessboard() -> Problem:
    rooks = [tuple(zip(r, c, strict=True)) for r in combinations(range(7), 5) for c in permutations(range(6), 5)]
    return boundary(rooks)


def matching() -> Problem:
    edges = list(combinations(range(11), 2))
    faces: list[tuple[Any, ...]] = [(edge,) for edge in edges]
    for _ in range(4):
        faces = [(*f, e) for f in faces for e in edges if e > f[-1] and all(v not in g for g in f for v in e)]
    return boundary(faces)


def pencil() -> Problem:
    """xI - A, where A hides the companion matrices of f | fg | fgh, of degrees 20, 30 and 50."""
    f, g, h = (fmpz_poly([*random_rows(1, degree, 2, 7 + k)[0], 1]) for k, degree in enumerate((20, 10, 20)))
    rows, start = [[0] * 100 for _ in range(100)], 0
    for factor in (f, f * g, f * g * h):
        degree = factor.degree()
        for k in range(degree):
            rows[start + k][start + degree - 1] = -int(factor[k])
            if k:
                rows[start + k][start + k - 1] = 1
        start += degree
    chance = random.Random(10)
    for _ in range(400):
        (i, j), sign = chance.sample(range(100), 2), chance.choice((-1, 1))
        rows[i] = [a + sign * b for a, b in zip(rows[i], rows[j], strict=True)]
        for row in rows:
            row[j] -= sign * row[i]
    cells = [[[-a, 1] if i == j else [-a] if a else [] for j, a in enumerate(row)] for i, row in enumerate(rows)]
    return from_rows(cells, ring="Q[x]", pencil=True)


def quadratics(size: int, low: int, high: int, ring: str) -> Problem:
    chance = random.Random(11)
    rows = [[[chance.randint(low, high) for _ in range(3)] for _ in range(size)] for _ in range(size)]
    return from_rows(rows, ring=ring)


WORKLOADS: dict[str, tuple[str, Callable[[], Problem]]] = {
    "dense": ("dense 400×400", lambda: from_rows(random_rows(400, 400, 100, 1))),
    "wide": ("dense 300×320", lambda: from_rows(random_rows(300, 320, 100, 2))),
    "low-rank": ("300×300 of rank 200", low_rank),
    "scrambled": ("scrambled diag(1..200)", scrambled),
    "edim": ("EDIM 242×242", edim),
    "grid": ("Laplacian, 30×30 grid", lambda: grid(30)),
    "cube": ("Laplacian, 8-cube", lambda: cube(8)),
    "chessboard": ("chessboard 7×6, 15120×12600", chessboard),
    "matching": ("matching M11, 10395×17325", matching),
    "transforms": ("dense 200×200 with P and Q", lambda: from_rows(random_rows(200, 200, 100, 12), transforms=True)),
    "pencil": ("xI − A over Q[x], 100×100", pencil),
    "rational": ("30×30 over Q[x], degree 2", lambda: quadratics(30, -9, 9, "Q[x]")),
    "finite": ("100×100 over GF(101)[x], degree 2", lambda: quadratics(100, 0, 100, "GF(101)[x]")),
}
