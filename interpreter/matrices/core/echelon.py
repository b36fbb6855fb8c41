"""The Hermite form grows one sparse row at a time (Kannan and Bachem 1979), over any principal ideal domain.

A row is reduced by the later pivots whenever it changes, so every stored row belongs to the Hermite form of the rows
inserted so far. That bounds the entries.
"""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from ... import progress
from ...rings import Ring
from .matrix import Matrix
from .vectors import Vector, add_multiple, combination, scaled

# Up to this many rows, reducing all of them after each insertion costs less than the larger numbers would.
_EAGER_ROWS = 100


class Echelon:
    def __init__(self, ring: Ring, triangular: Iterable[Vector] = ()) -> None:
        """`triangular` are rows that start in different columns, with canonical pivots."""
        self.ring = ring
        self.by_pivot: dict[int, Vector] = {min(row): row for row in triangular}

    def reduce(self, vector: Vector, after: int = -1) -> Vector:
        """Give the canonical representative of a vector modulo the rows that start after the given column."""
        vector, rows = dict(vector), self.by_pivot
        waiting = [j for j in vector if j > after and j in rows]
        heapify(waiting)
        while waiting:
            j = heappop(waiting)
            if j > after and j in vector and (quotient := self.ring.divmod(vector[j], rows[j][j])[0]):
                for k in rows[j]:
                    if k not in vector and k in rows:
                        heappush(waiting, k)
                add_multiple(vector, -quotient, rows[j])
            after = j
        return vector

    def insert(self, vector: Vector) -> None:
        ring, rows, changed = self.ring, self.by_pivot, []
        vector = self.reduce(vector)
        while vector:
            j = min(vector)
            changed.append(j)
            if j in rows:
                s, t, u, v = ring.bezout(rows[j][j], vector[j])
                row, vector = combination([(s, rows[j]), (t, vector)]), combination([(u, rows[j]), (v, vector)])
            else:
                row, vector = vector, {}
            rows[j] = scaled(ring.normalizer(row[j]), row)
            vector = self.reduce(vector)
        self._tidy(sorted(rows) if changed and len(rows) <= _EAGER_ROWS else changed)

    def _tidy(self, pivots: list[int]) -> None:
        for j in reversed(pivots):
            self.by_pivot[j] = self.reduce(self.by_pivot[j], after=j)

    def insert_all(self, vectors: list[Vector]) -> None:
        for done, vector in enumerate(vectors):
            progress.report("Hermite form, rows", done, len(vectors))
            self.insert(vector)

    def extend(self, vectors: list[Vector]) -> list[Vector]:
        """Insert the vectors, and return the non-zero rows of the Hermite form."""
        self.insert_all(vectors)
        pivots = sorted(self.by_pivot)
        self._tidy(pivots)
        return [self.by_pivot[j] for j in pivots]


def with_transform(matrix: Matrix) -> tuple[Matrix, Matrix]:
    """Give (H, P) from the Hermite form of [A | I]. I is reversed, so a new relation never disturbs the old ones."""
    ring, width, last = matrix.ring, matrix.ncols, matrix.ncols + matrix.nrows - 1
    rows = Echelon(ring).extend([row | {last - i: ring.one} for i, row in enumerate(matrix.sparse_rows)])
    form = [{j: entry for j, entry in row.items() if j < width} for row in rows]
    transform = [{last - j: entry for j, entry in row.items() if j >= width} for row in rows]
    return Matrix.sparse(ring, form, width), Matrix.sparse(ring, transform, matrix.nrows)
