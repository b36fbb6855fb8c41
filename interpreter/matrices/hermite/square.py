"""The Hermite form of a non-singular integer matrix is found after Pauderis and Storjohann 2013.

Triangular factors are split off on the right until their determinants make up the whole, which proves the result.
One random solution gives nearly all of it, and an echelon form modulo a small prime gives each piece that is left.
Where that leaves large primes, or many, the columns of the whole inverse are used instead.
"""

import math
from typing import NamedTuple

from flint import fmpz_mat, nmod_mat

from ... import machine, progress
from ...rings import ZZ
from ..core import lifting
from ..core.chance import Chance
from ..core.echelon import Echelon
from ..core.matrix import Matrix
from ..core.rank_profile import independent_columns
from ..core.vectors import Vector, combination, combine, unit_vectors

# With more primes left over than this, the whole inverse is quicker than an echelon form for each power of each.
_MOST_PRIMES = 8
# Up to here inserting rows finishes before NumPy has been imported.
_SMALL_SQUARE = 20


class Known(NamedTuple):
    """The square takes the random `column` to 0 modulo `scale`, and its part `core` has its determinant, up to sign."""

    column: list[int]
    scale: int
    core: Matrix


def hermite_of_square(square: Matrix, chance: Chance, known: Known | None = None) -> list[Vector]:
    if square.nrows <= _SMALL_SQUARE:
        return Echelon(ZZ).extend(square.sparse_rows)
    if not machine.HAS_NUMPY:
        return Matrix.from_flint(ZZ, square.to_flint().hnf()).sparse_rows
    from ..core.determinants import absolute_determinant, bound_in_bits
    from ..smith.local_elimination import rough_part, small_primes

    progress.report("solving a linear system")
    column, scale, core = known or _random_solution(square, chance)
    first = _lattice_of([column], scale, scale)
    whole = absolute_determinant(core, _index(first), bound_in_bits(core), chance)
    missing = whole // _index(first)
    if rough_part(missing) > 1 or len(small_primes(missing)) > _MOST_PRIMES:
        inverse, scale = lifting.inverse(square, chance)
        return _lattice_of(Matrix(ZZ, inverse).transpose().rows, scale, whole).sparse_rows
    factor, rest, later = first, square, Matrix.identity(ZZ, square.nrows)
    while missing > 1:
        progress.report("Hermite form, bits", whole.bit_length() - missing.bit_length(), whole.bit_length())
        rest = _divided_on_right(rest, factor)
        factor = _lattice_modulo(rest, small_primes(missing)[0])
        missing //= _index(factor)
        later = factor * later
    # The first factor has the long numbers, so it is multiplied in last, and sparsely.
    return _tidied([combine(row, first.sparse_rows) for row in _tidied(later.sparse_rows)])


def _tidied(triangular: list[Vector]) -> list[Vector]:
    return Echelon(ZZ, triangular).extend([])


def _index(triangular: Matrix) -> int:
    return math.prod(row[k] for k, row in enumerate(triangular.sparse_rows))


def _random_solution(square: Matrix, chance: Chance) -> Known:
    numerators, scale = square.to_flint().solve(lifting.random_columns(square.nrows, 1, chance)).numer_denom()
    return Known(list(map(int, numerators.entries())), int(scale), square)


def _lattice_of(columns: lifting.IntegerRows, modulus: int, most: int) -> Matrix:
    """Give the Hermite basis of the rows v with v * column = 0 modulo the modulus. Its index cannot pass `most`."""
    basis, index = unit_vectors(ZZ, len(columns[0])), 1
    for done, column in enumerate(columns):
        progress.report("Hermite form, columns", done, len(columns))
        # `carrier` is a combination of the later rows whose value, `reach`, generates all their values.
        carrier: Vector = {}
        reach = modulus
        for i, row in reversed(list(enumerate(basis))):
            if value := sum(x * column[j] for j, x in row.items()) % modulus:
                g, s, t = ZZ.xgcd(reach, value) if value % reach else (reach, 1, 0)
                kept = combination([(reach // g, row), (-value // g, carrier)])
                basis[i] = {j: rest for j, x in kept.items() if (rest := x if j == i else x % modulus)}
                if g < reach:
                    carrier = {j: x % modulus for j, x in combination([(s, carrier), (t, row)]).items()}
                    reach = g
        index *= modulus // reach
        if index == most:
            break
    return Matrix.sparse(ZZ, _tidied(basis), len(basis))


def _lattice_modulo(square: Matrix, prime: int) -> Matrix:
    """Give the Hermite basis of the rows together with the multiples of the prime."""
    reduced = nmod_mat(square.to_flint(), prime).rref()[0]
    pivots = independent_columns(reduced)
    others = sorted(set(range(square.ncols)) - set(pivots))
    basis = [{j: prime} for j in range(square.ncols)]
    for i, pivot in enumerate(pivots):
        basis[pivot] = {pivot: 1} | {j: entry for j in others if (entry := int(reduced[i, j]))}
    return Matrix.sparse(ZZ, basis, square.ncols)


def _divided_on_right(matrix: Matrix, form: Matrix) -> Matrix:
    """Give the whole X with X * form = matrix. It differs from the matrix only where the form has no pivot 1."""
    changed = [(j, column) for j, column in enumerate(form.sparse_columns) if column[j] > 1]
    if not changed:
        return matrix
    under_ones = [[row.get(j, 0) if row[i] == 1 else 0 for j, _ in changed] for i, row in enumerate(form.sparse_rows)]
    known = Matrix.from_flint(ZZ, matrix.to_flint() * fmpz_mat(under_ones)).rows
    rows = [list(row) for row in matrix.rows]
    for k, (j, column) in enumerate(changed):
        above = [(i, column[i]) for i, _ in changed[:k] if i in column]
        for row, sums in zip(rows, known, strict=True):
            row[j] = (row[j] - sums[k] - sum(row[i] * entry for i, entry in above)) // column[j]
    return Matrix(ZZ, rows)
