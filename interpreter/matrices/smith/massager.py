"""The Smith form of a dense integer matrix is found with transforms no larger than its minors.

For a non-singular A, the columns of A^-1 modulo 1 form a group isomorphic to the cokernel. Splitting it into cyclic
groups, largest first, gives Q, with each column reduced modulo its invariant factor: a Smith massager, in the words of
Birmpilis, Labahn and Storjohann. The same steps, applied to A^-1, leave P.
"""

import math

from ... import progress
from ...rings import ZZ
from ...rings.numbers.integers import coprime_part, inverse_modulo, stabilizer
from ..core import lifting
from ..core.chance import Chance
from ..core.lifting import IntegerRows
from ..core.matrix import Matrix, check_dense
from ..core.operations import Reduction
from ..core.rank_profile import Profile
from ..core.vectors import Vector, add_multiple, unit_vectors
from ..hermite.integers import row_transform


def reduce(matrix: Matrix, chance: Chance) -> Reduction:
    """Give the Smith form of any integer matrix."""
    check_dense(max(matrix.shape), max(matrix.shape))
    profile, reduction = Profile.of(matrix, chance), Reduction.start(matrix)
    rank, corner = profile.rank, range(profile.rank)
    if 0 < rank < matrix.nrows:
        transform = row_transform(profile)
        reduction = Reduction(transform * matrix, transform, reduction.Q)
    if 0 < rank < matrix.ncols:
        top = reduction.D.select(corner, range(matrix.ncols)).transpose()
        transform = row_transform(Profile(top, profile.columns, list(corner), chance)).transpose()
        reduction = Reduction(reduction.D * transform, reduction.P, transform)
    core = _split(*lifting.inverse(reduction.D.select(corner, corner), chance))
    return core if rank == max(matrix.shape) else reduction.then(core)


def reduce_diagonal(entries: list[int]) -> Reduction:
    scale = math.lcm(*entries)
    return _split(Matrix.diagonal(ZZ, [scale // entry for entry in entries], len(entries), len(entries)).rows, scale)


def _split(inverse: IntegerRows, scale: int) -> Reduction:
    """Give the Smith form of the matrix whose inverse is inverse / scale."""
    size = len(inverse)
    # Always: rows = scale * Q^-1 * A^-1, in the rows that are not finished.
    rows, columns = dict(enumerate(inverse)), unit_vectors(ZZ, size)
    finished: list[tuple[int, list[int], Vector]] = []
    while rows:
        progress.report("transforms, invariant factors", len(finished), size)
        content = scale
        for row in rows.values():
            content = content if content == 1 else math.gcd(content, *row)
        if content > 1:
            rows, scale = {i: [x // content for x in row] for i, row in rows.items()}, scale // content
        if scale == 1:
            break
        element = _element_of_full_order(rows, scale)
        i = next((i for i in reversed(rows) if ZZ.gcd(element[i], scale) == 1), max(rows))
        for j in rows:
            if ZZ.gcd(element[i], scale) > 1 and (c := stabilizer(element[i], element[j], scale)):
                element[i] += c * element[j]
                rows[i] = [x + c * y for x, y in zip(rows[i], rows[j], strict=True)]
                add_multiple(columns[j], -c, columns[i])
        unit, pivot_row, half = inverse_modulo(element[i] % scale, scale), rows.pop(i), scale // 2
        for j in rows:
            if c := (element[j] * unit + half) % scale - half:
                rows[j] = [x - c * y for x, y in zip(rows[j], pivot_row, strict=True)]
                add_multiple(columns[i], c, columns[j])
        finished.append((scale, pivot_row, columns[i]))
    finished = [(1, row, columns[i]) for i, row in rows.items()] + finished[::-1]
    return Reduction(
        Matrix.diagonal(ZZ, [d for d, _, _ in finished], size, size),
        Matrix(ZZ, [row for _, row, _ in finished]),
        Matrix.from_columns(ZZ, [column for _, _, column in finished], size),
    )


def _element_of_full_order(rows: dict[int, list[int]], modulus: int) -> dict[int, int]:
    """Give a combination of columns whose entries are together coprime to the modulus."""
    element, missing = dict.fromkeys(rows, 0), modulus
    for column in zip(*rows.values(), strict=True):
        if coprime_part(missing, math.gcd(missing, *column)) > 1:
            weight = coprime_part(modulus, missing)
            element = {i: (x + weight * y) % modulus for (i, x), y in zip(element.items(), column, strict=True)}
            missing = math.gcd(modulus, *element.values())
            if missing == 1:
                break
    return element
