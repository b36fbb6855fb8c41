"""The Hermite form of a dense integer matrix of any shape comes from that of a non-singular square inside it."""

from operator import mul

from flint import fmpz_mat

from ...rings import ZZ
from ..core import lifting
from ..core.chance import Chance
from ..core.echelon import Echelon
from ..core.lifting import IntegerRows
from ..core.matrix import Matrix, check_dense
from ..core.rank_profile import Profile
from ..core.vectors import Vector, from_dense
from .square import Known, hermite_of_square


def hermite_rows(matrix: Matrix, chance: Chance) -> list[Vector]:
    """Give the non-zero rows. Rows beyond the rank are inserted, so a tall matrix costs little more."""
    profile = Profile.of(matrix, chance, leftmost=True)
    if not profile.rank:
        return []
    rows = hermite_of_square(profile.square, chance)
    if profile.other_columns:
        beside = _product_divided(rows, *profile.dependencies)
        rows = [
            {profile.columns[j]: x for j, x in row.items()} | {profile.other_columns[j]: x for j, x in rest.items()}
            for row, rest in zip(rows, beside, strict=True)
        ]
    return Echelon(ZZ, rows).extend([matrix.sparse_rows[i] for i in profile.other_rows])


def hermite_with_transform(matrix: Matrix, chance: Chance) -> tuple[Matrix, Matrix]:
    check_dense(matrix.nrows, matrix.nrows)
    profile = Profile.of(matrix, chance, leftmost=True)
    if not profile.rank:
        return matrix, Matrix.identity(ZZ, matrix.nrows)
    form, transform = _completed(profile)
    if profile.other_columns:
        return transform * matrix, transform
    return form.select(range(matrix.nrows), range(matrix.ncols)), transform


def row_transform(profile: Profile) -> Matrix:
    """Give the U that puts the profile's columns in Hermite form."""
    return _completed(profile)[1]


def _completed(profile: Profile) -> tuple[Matrix, Matrix]:
    """Give h and P of the profile's columns, made square with unit columns. Then P is H times the inverse."""
    matrix, size = profile.matrix, profile.matrix.nrows
    top, scale = lifting.inverse(profile.square, profile.chance)
    below = matrix.select(profile.other_rows, profile.columns).scaled(-1) * Matrix(ZZ, top)
    inverse = [[0] * size for _ in range(size)]
    for target, row in zip(inverse, top + below.rows, strict=True):
        for i, entry in zip(profile.rows, row, strict=True):
            target[i] = entry
    square = [row + [0] * (size - profile.rank) for row in matrix.select(range(size), profile.columns).rows]
    for k, i in enumerate(profile.other_rows, profile.rank):
        inverse[k][i], square[i][k] = scale, 1
    weights = profile.chance.integers(size, 1000)
    known = Known([sum(map(mul, row, weights)) for row in inverse], scale, profile.square)
    form = hermite_of_square(Matrix(ZZ, square), profile.chance, known)
    return Matrix.sparse(ZZ, form, size), Matrix.sparse(ZZ, _product_divided(form, inverse, scale), size)


def _product_divided(form: list[Vector], numerators: IntegerRows, scale: int) -> list[Vector]:
    """Give form * numerators / scale, which is known to be whole."""
    left, right = Matrix.sparse(ZZ, form, len(numerators)), Matrix(ZZ, numerators)
    if left.density > 0.05:
        return Matrix.from_flint(ZZ, left.to_flint() * right.to_flint() / scale).sparse_rows
    # FLINT's product would treat every entry of the form as if it were as long as the longest.
    rows = [fmpz_mat([row]) for row in numerators]
    zero = fmpz_mat(1, right.ncols)
    totals = (sum((rows[k] * c for k, c in row.items()), zero) / scale for row in form)
    return [from_dense(map(int, total.entries())) for total in totals]
