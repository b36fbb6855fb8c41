"""LLL finds short integer vectors."""

from flint import fmpq, fmpz_mat

from ... import machine
from ...rings import ZZ
from . import integer_lll
from .lifting import IntegerRows, hadamard_bits
from .matrix import Matrix

_HALF = fmpq(1, 2)


def lll(independent_rows: IntegerRows) -> IntegerRows:
    if not machine.HAS_FLINT_LLL:
        return integer_lll.reduced(independent_rows)
    return Matrix.from_flint(ZZ, fmpz_mat(independent_rows).lll()).rows if independent_rows else []


def pairwise_reduced(independent_rows: IntegerRows) -> IntegerRows:
    """After LLL, take Gauss's steps until no row is shortened by another. The shortest come first."""
    rows, before = lll(independent_rows), None
    while rows != before:
        before = list(rows)
        for k in range(len(rows)):
            rows[k] = min(rows[k], _descend(rows[k], rows[:k] + rows[k + 1 :]), key=_square)
    return sorted(rows, key=_square)


def shortened_modulo(rows: IntegerRows, basis: IntegerRows) -> IntegerRows:
    """Take from each row a nearby vector of the lattice with this LLL-reduced basis (Babai's rounding)."""
    if not basis or not rows:
        return rows
    lattice, targets = fmpz_mat(basis), fmpz_mat(rows)
    coordinates = (lattice * lattice.transpose()).solve(lattice * targets.transpose()).transpose()
    nearest = fmpz_mat([[(c + _HALF).floor() for c in row] for row in coordinates.tolist()])
    rounded = Matrix.from_flint(ZZ, targets - nearest * lattice).rows
    return [_descend(min(row, candidate, key=_square), basis) for row, candidate in zip(rows, rounded, strict=True)]


def _square(row: list[int]) -> int:
    return sum(x * x for x in row)


def _descend(row: list[int], basis: IntegerRows) -> list[int]:
    for step in basis * 2:
        if c := ZZ.nearest_quotient(sum(x * y for x, y in zip(row, step, strict=True)), _square(step)):
            row = [x - c * y for x, y in zip(row, step, strict=True)]
    return row


def compress_rows(matrix: Matrix, rank: int) -> Matrix:
    """Give a small unimodular U for which U * A has `rank` short rows and then zeros.

    The method is that of Havas, Majewski and Matthews 1998.
    """
    weight = 2 ** (hadamard_bits(matrix.rows) + matrix.nrows + 4)
    while True:
        rows = lll(matrix.scaled(weight).beside(Matrix.identity(ZZ, matrix.nrows)).rows)
        rows.sort(key=lambda row: not any(row[: matrix.ncols]))
        if not any(any(row[: matrix.ncols]) for row in rows[rank:]):
            return Matrix(ZZ, [row[matrix.ncols :] for row in rows])
        weight *= weight
