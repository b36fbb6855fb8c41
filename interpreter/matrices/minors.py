"""These are the minors of a matrix, and what is made of them."""

import math
from itertools import accumulate, combinations
from operator import mul

from .. import limits, progress
from ..rings import Element, convert
from . import linear
from .core.matrix import Matrix
from .smith.form import SmithForm


def minors(matrix: Matrix, size: int) -> list[Element]:
    """List the minors in dictionary order of the rows, and then of the columns."""
    count = math.comb(matrix.nrows, size) * math.comb(matrix.ncols, size)
    limits.check("list", count * max(size, 1), "there are too many minors to list")
    return [
        linear.determinant(matrix.select(rows, columns))
        for rows in (combinations(range(matrix.nrows), size) if count else ())
        for columns in combinations(range(matrix.ncols), size)
    ]


def determinantal_divisors(matrix: Matrix) -> list[Element]:
    """Give the gcd of the minors of each size. These are the running products of the Smith diagonal."""
    ring, diagonal = matrix.ring, SmithForm(matrix).diagonal
    return [ring.canonical(d) for d in accumulate(diagonal + [ring.zero] * (min(matrix.shape) - len(diagonal)), mul)]


def adjugate(matrix: Matrix) -> Matrix:
    matrix.require_square("an adjugate")
    ring, size = matrix.ring, matrix.nrows
    if ring.is_domain and (determinant := linear.determinant(matrix)):
        field = ring.fractions()
        inverse = linear.inverse(matrix.over(field))
        assert inverse is not None
        return inverse.scaled(convert(determinant, ring, field)).over(ring)
    without, rows = [[k for k in range(size) if k != left_out] for left_out in range(size)], []
    for i in range(size):
        progress.report("cofactors, rows", i, size)
        cofactors = (linear.determinant(matrix.select(without[j], without[i])) for j in range(size))
        rows.append([-c if (i + j) % 2 else c for j, c in enumerate(cofactors)])
    return Matrix(ring, rows)
