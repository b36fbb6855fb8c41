"""At textbook sizes, integer transforms are made readable: try several starts, shrink each, and keep the smallest."""

import math
from operator import mul

from ...rings import ZZ
from ..core.chance import Chance
from ..core.lattice_reduction import compress_rows, lll, shortened_modulo
from ..core.lifting import IntegerRows
from ..core.matrix import Matrix
from ..core.operations import Reduction
from . import massager, schoolbook

# Descent has nearly always stopped by itself long before this.
_MOST_SWEEPS = 40


def reduce(matrix: Matrix, chance: Chance) -> Reduction:
    starts = [schoolbook.reduce(matrix)] if max(matrix.shape) <= 5 and matrix.height() <= 20 else []
    starts.append(massager.reduce(matrix, chance))
    starts.append(_after_lll(matrix, len(starts[0].diagonal), chance))
    return min(map(_shrunk, starts), key=lambda reduction: max(reduction.P.height(), reduction.Q.height()))


def _after_lll(matrix: Matrix, rank: int, chance: Chance) -> Reduction:
    """LLL on rows and columns undoes most of the scrambling of a matrix that was made from a small diagonal."""
    reduction = Reduction.start(matrix)
    for _ in range(4):
        transform = compress_rows(reduction.D, rank)
        reduction = Reduction(transform * reduction.D, transform * reduction.P, reduction.Q).transpose()
    return reduction.then(massager.reduce(reduction.D.select(range(rank), range(rank)), chance))


def _shrunk(reduction: Reduction) -> Reduction:
    diagonal, sides = reduction.diagonal, (list(reduction.P.rows), list(reduction.Q.transpose().rows))
    rank = len(diagonal)
    for lines in sides:
        lines[rank:] = lll(lines[rank:])
    for _ in range(_MOST_SWEEPS):
        for lines in sides:
            lines[:rank] = shortened_modulo(lines[:rank], lines[rank:])
        if not _sweep(diagonal, *sides):
            break
    return Reduction(reduction.D, Matrix(ZZ, sides[0]), Matrix(ZZ, sides[1]).transpose())


def _sweep(diagonal: list[int], left: IntegerRows, right: IntegerRows) -> bool:
    """Q_j += a Q_i with P_i -= b P_j keeps D when a d_i = b d_j. Take the best such move for each pair."""

    def dot(u: list[int], v: list[int]) -> int:
        return int(sum(map(mul, u, v)))

    moved = False
    for i, d_i in enumerate(diagonal):
        for j, d_j in enumerate(diagonal):
            a, b = (d // math.gcd(d_i, d_j) for d in (d_j, d_i))
            slope = b * dot(left[i], left[j]) - a * dot(right[j], right[i])
            curvature = b * b * dot(left[j], left[j]) + a * a * dot(right[i], right[i])
            if i != j and (c := ZZ.nearest_quotient(slope, curvature)):
                right[j] = [x + c * a * y for x, y in zip(right[j], right[i], strict=True)]
                left[i] = [x - c * b * y for x, y in zip(left[i], left[j], strict=True)]
                moved = True
    return moved
