"""There is one immutable matrix type. It holds dense rows or sparse ones, whichever it was given."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from flint import fmpq_mat, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat, nmod_mat

from ... import limits
from ...diagnostics.errors import WrongShape
from ...rings import QQ, ZZ, Element, PolynomialRing, PrimeField, Ring, convert
from . import vectors
from .vectors import Vector


def check_shape(nrows: int, ncols: int) -> None:
    limits.check("list", max(nrows, ncols), f"a {nrows}×{ncols} matrix is too large")


def check_dense(nrows: int, ncols: int) -> None:
    limits.check("dense", nrows * ncols, f"this needs every entry of a {nrows}×{ncols} matrix")


def has_flint_matrices(ring: Ring) -> bool:
    return ring is ZZ or ring is QQ or isinstance(ring, PrimeField)


class Structure(NamedTuple):
    """The maker of an invertible matrix may know a far cheaper way than elimination to its determinant and inverse."""

    determinant: Callable[[], Element]
    inverse: Callable[[], Matrix]


class Matrix:
    """Callers must not change the rows that they give to a matrix or get from it."""

    structure: Structure | None = None

    def __init__(self, ring: Ring, rows: list[list[Element]], ncols: int | None = None) -> None:
        self.ring, self.nrows = ring, len(rows)
        self.ncols = ncols if ncols is not None else len(rows[0]) if rows else 0
        self._rows: list[list[Element]] | None = rows
        self._sparse_rows: list[Vector] | None = None

    @staticmethod
    def sparse(ring: Ring, rows: list[Vector], ncols: int) -> Matrix:
        matrix = Matrix(ring, [], ncols)
        matrix.nrows, matrix._rows, matrix._sparse_rows = len(rows), None, rows
        return matrix

    @staticmethod
    def from_columns(ring: Ring, columns: list[Vector], nrows: int) -> Matrix:
        return Matrix.sparse(ring, columns, nrows).transpose()

    @staticmethod
    def diagonal(ring: Ring, entries: Sequence[Element], nrows: int, ncols: int) -> Matrix:
        check_shape(nrows, ncols)
        rows: list[Vector] = [{k: entries[k]} if k < len(entries) and entries[k] else {} for k in range(nrows)]
        return Matrix.sparse(ring, rows, ncols)

    @staticmethod
    def identity(ring: Ring, size: int) -> Matrix:
        check_shape(size, size)
        return Matrix.sparse(ring, vectors.unit_vectors(ring, size), size)

    @staticmethod
    def block_diagonal(ring: Ring, blocks: Sequence[Matrix]) -> Matrix:
        check_shape(sum(block.nrows for block in blocks), sum(block.ncols for block in blocks))
        rows, offset = [], 0
        for block in blocks:
            rows += [vectors.shifted(row, offset) for row in block.sparse_rows]
            offset += block.ncols
        return Matrix.sparse(ring, rows, offset)

    @staticmethod
    def from_flint(ring: Ring, matrix: Any) -> Matrix:
        rows = matrix.tolist()
        return Matrix(ring, [list(map(int, row)) for row in rows] if ring is ZZ else rows, matrix.ncols())

    @property
    def rows(self) -> list[list[Element]]:
        if self._rows is None:
            check_dense(self.nrows, self.ncols)
            self._rows = [vectors.to_dense(self.ring, row, self.ncols) for row in self.sparse_rows]
        return self._rows

    @property
    def sparse_rows(self) -> list[Vector]:
        if self._sparse_rows is None:
            self._sparse_rows = [vectors.from_dense(row) for row in self.rows]
        return self._sparse_rows

    @property
    def sparse_columns(self) -> list[Vector]:
        if self._sparse_rows is None and self._rows:
            return list(map(vectors.from_dense, zip(*self._rows, strict=True)))
        columns: list[Vector] = [{} for _ in range(self.ncols)]
        for i, row in enumerate(self.sparse_rows):
            for j, entry in row.items():
                columns[j][i] = entry
        return columns

    @property
    def shape(self) -> tuple[int, int]:
        return self.nrows, self.ncols

    @property
    def shape_text(self) -> str:
        return f"{self.nrows}×{self.ncols}"

    @property
    def density(self) -> float:
        if self._sparse_rows is None:
            filled = sum(sum(map(bool, row)) for row in self.rows)
        else:
            filled = sum(map(len, self._sparse_rows))
        return filled / (self.nrows * self.ncols or 1)

    def entry(self, i: int, j: int) -> Element:
        return self.sparse_rows[i].get(j, self.ring.zero) if self._rows is None else self._rows[i][j]

    def require_square(self, purpose: str) -> None:
        if self.nrows != self.ncols:
            raise WrongShape(f"{purpose} needs a square matrix, and this one is {self.shape_text}")

    def transpose(self) -> Matrix:
        if self._rows and self.ncols:
            return Matrix(self.ring, [list(column) for column in zip(*self._rows, strict=True)])
        return Matrix.sparse(self.ring, self.sparse_columns, self.nrows)

    def select(self, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
        if self._rows is not None:
            return Matrix(self.ring, [[row[j] for j in columns] for row in (self._rows[i] for i in rows)], len(columns))
        place = {j: k for k, j in enumerate(columns)}
        chosen = [{place[j]: entry for j, entry in self.sparse_rows[i].items() if j in place} for i in rows]
        return Matrix.sparse(self.ring, chosen, len(columns))

    def beside(self, other: Matrix) -> Matrix:
        pairs = zip(self.sparse_rows, other.sparse_rows, strict=True)
        return Matrix.sparse(
            self.ring, [a | vectors.shifted(b, self.ncols) for a, b in pairs], self.ncols + other.ncols
        )

    def over(self, ring: Ring) -> Matrix:
        if ring == self.ring:
            return self
        if self._sparse_rows is None:
            return Matrix(ring, [[convert(entry, self.ring, ring) for entry in row] for row in self.rows], self.ncols)
        return Matrix.sparse(ring, [vectors.converted(row, self.ring, ring) for row in self.sparse_rows], self.ncols)

    def lifted(self) -> Matrix:
        """Lift the matrix from Z/n to Z."""
        return Matrix.sparse(ZZ, list(map(vectors.lifted, self.sparse_rows)), self.ncols)

    def constants(self) -> Matrix | None:
        """Give a matrix of constant polynomials over their field, where FLINT can work on it whole."""
        ring = self.ring
        if not isinstance(ring, PolynomialRing) or any(e.degree() for row in self.sparse_rows for e in row.values()):
            return None
        rows = [{j: entry.leading_coefficient() for j, entry in row.items()} for row in self.sparse_rows]
        return Matrix.sparse(ring.base, rows, self.ncols)

    def to_flint(self) -> Any:
        return self._flint

    def to_numpy(self) -> Any:
        """Give an integer matrix in 64-bit words if it fits, and otherwise in Python's integers."""
        return self._numpy

    @cached_property
    def _numpy(self) -> Any:
        import numpy as np

        try:
            if self._rows is not None:
                return np.array(self._rows, dtype=np.int64).reshape(self.shape)
            check_dense(*self.shape)
            entries, rows = np.zeros(self.shape, dtype=np.int64), self.sparse_rows
            places = np.arange(self.nrows).repeat(list(map(len, rows))), list(chain.from_iterable(rows))
            entries[places] = np.array(list(chain.from_iterable(map(dict.values, rows))), dtype=np.int64)
            return entries
        except OverflowError:
            return np.array(self.rows, dtype=object)

    @cached_property
    def _flint(self) -> Any:
        if self.ring is ZZ and self._rows is None and self.density < 0.5:
            check_dense(*self.shape)
            matrix = fmpz_mat(*self.shape)
            for i, row in enumerate(self.sparse_rows):
                for j, entry in row.items():
                    matrix[i, j] = entry
            return matrix
        ring, entries = self.ring, list(chain.from_iterable(self.rows))
        if not isinstance(ring, PrimeField):
            return (fmpz_mat if ring is ZZ else fmpq_mat)(self.nrows, self.ncols, entries)
        if ring.is_word_size:
            return nmod_mat(self.nrows, self.ncols, entries, ring.characteristic)
        return fmpz_mod_mat(self.nrows, self.ncols, entries, fmpz_mod_ctx(ring.characteristic))

    def __eq__(self, other: object) -> bool:
        same_kind = isinstance(other, Matrix) and self.ring == other.ring and self.shape == other.shape
        return same_kind and isinstance(other, Matrix) and self.sparse_rows == other.sparse_rows

    def __repr__(self) -> str:
        return f"Matrix({self.ring}, {[[self.ring.format(entry) for entry in row] for row in self.rows]})"

    def scaled(self, multiple: Element) -> Matrix:
        return Matrix.sparse(self.ring, [vectors.scaled(multiple, row) for row in self.sparse_rows], self.ncols)

    def __add__(self, other: Matrix) -> Matrix:
        one, pairs = self.ring.one, zip(self.sparse_rows, other.sparse_rows, strict=True)
        return Matrix.sparse(self.ring, [vectors.combination([(one, a), (one, b)]) for a, b in pairs], self.ncols)

    def __sub__(self, other: Matrix) -> Matrix:
        return self + other.scaled(-self.ring.one)

    def __mul__(self, other: Matrix) -> Matrix:
        if (left := self.constants()) and (right := other.constants()):
            return (left * right).over(self.ring)
        densities = self.density * other.density
        if densities * self.ncols >= 1:
            check_dense(self.nrows, other.ncols)
        if has_flint_matrices(self.ring) and densities > 0.02:
            return Matrix.from_flint(self.ring, self.to_flint() * other.to_flint())
        return Matrix.sparse(
            self.ring, [vectors.combine(row, other.sparse_rows) for row in self.sparse_rows], other.ncols
        )

    def apply(self, vector: Vector) -> Vector:
        """Give the product with a column vector."""
        return vectors.from_dense(vectors.dot(self.ring, row, vector) for row in self.sparse_rows)

    def height(self) -> int:
        rows = map(dict.values, self.sparse_rows) if self._rows is None else self._rows
        return max((max(map(self.ring.height, row), default=0) for row in rows), default=0)
