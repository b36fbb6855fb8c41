"""Elementary row and column operations act on a matrix, and its transforms keep track of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ...rings import Element
from .matrix import Matrix

Axis = Literal["R", "C"]
AXES: tuple[Axis, Axis] = ("R", "C")
Rows = list[list[Element]]


@dataclass(frozen=True)
class Swap:
    axis: Axis
    i: int
    j: int


@dataclass(frozen=True)
class Combine:
    """Line i becomes unit * line i + multiple * line j. A pure scaling has j = i and multiple 0."""

    axis: Axis
    i: int
    j: int
    unit: Element
    multiple: Element


@dataclass(frozen=True)
class Bezout:
    """Lines i and j become (a * line i + b * line j, c * line i + d * line j)."""

    axis: Axis
    i: int
    j: int
    a: Element
    b: Element
    c: Element
    d: Element


@dataclass(frozen=True)
class Drop:
    """Row i goes, with the column j that has a unit in it and so removes it. Or the zero column i goes, and j is i."""

    axis: Axis
    i: int
    j: int


Invertible = Swap | Combine | Bezout
Operation = Invertible | Drop


def _new_lines(operation: Invertible, u: list[Element], v: list[Element]) -> tuple[list[Element], list[Element]]:
    if isinstance(operation, Swap):
        return v, u
    pairs = list(zip(u, v, strict=True))
    if isinstance(operation, Combine):
        return [operation.unit * x + operation.multiple * y for x, y in pairs], v
    return [operation.a * x + operation.b * y for x, y in pairs], [operation.c * x + operation.d * y for x, y in pairs]


def act(operation: Operation, rows: Rows) -> Rows:
    """Give the rows after the operation. The given ones stay as they are."""
    i, j = operation.i, operation.j
    if isinstance(operation, Drop):
        return [row[:j] + row[j + 1 :] for k, row in enumerate(rows) if operation.axis == "C" or k != i]
    if operation.axis == "R":
        rows = list(rows)
        rows[j], rows[i] = reversed(_new_lines(operation, rows[i], rows[j]))
        return rows
    rows = [list(row) for row in rows]
    for row, x, y in zip(rows, *_new_lines(operation, [row[i] for row in rows], [row[j] for row in rows]), strict=True):
        row[j], row[i] = y, x
    return rows


@dataclass(frozen=True)
class Reduction:
    """A reduction holds P * A * Q = D, for the matrix A that it started from."""

    D: Matrix
    P: Matrix
    Q: Matrix

    @staticmethod
    def start(matrix: Matrix) -> Reduction:
        return Reduction(matrix, Matrix.identity(matrix.ring, matrix.nrows), Matrix.identity(matrix.ring, matrix.ncols))

    def after(self, operation: Operation) -> Reduction:
        def changed(matrix: Matrix) -> Matrix:
            return Matrix(matrix.ring, act(operation, matrix.rows), matrix.ncols)

        if operation.axis == "R":
            return Reduction(changed(self.D), changed(self.P), self.Q)
        return Reduction(changed(self.D), self.P, changed(self.Q))

    def transpose(self) -> Reduction:
        return Reduction(self.D.transpose(), self.Q.transpose(), self.P.transpose())

    def plus(self, other: Reduction) -> Reduction:
        """Give the reduction of the two matrices as diagonal blocks."""
        pairs = ([self.D, other.D], [self.P, other.P], [self.Q, other.Q])
        return Reduction(*(Matrix.block_diagonal(self.D.ring, pair) for pair in pairs))

    def then(self, core: Reduction) -> Reduction:
        """Continue with a reduction of the top left corner of D, outside which D is zero."""
        ring, (nrows, ncols) = self.D.ring, self.D.shape
        left = Matrix.block_diagonal(ring, [core.P, Matrix.identity(ring, nrows - core.P.nrows)])
        right = Matrix.block_diagonal(ring, [core.Q, Matrix.identity(ring, ncols - core.Q.nrows)])
        rows = core.D.sparse_rows + [{} for _ in range(nrows - core.D.nrows)]
        return Reduction(Matrix.sparse(ring, rows, ncols), left * self.P, self.Q * right)

    @property
    def diagonal(self) -> list[Element]:
        return [entry for k in range(min(self.D.shape)) if (entry := self.D.entry(k, k))]
