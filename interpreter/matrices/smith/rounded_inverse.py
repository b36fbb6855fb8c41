"""This finds the Smith diagonal over Z when the largest invariant factor is small, as for designs and regular graphs.

Invert a square of full rank in floating point, and guess a common denominator s, so that X = s * inverse is whole. If
A[:, J] * X * A[I, :] = s * A holds exactly, that proves the rank, and that s kills the torsion of the cokernel.
Elimination modulo s then gives the diagonal, and no determinant is needed. A wrong guess only fails the test.
"""

from fractions import Fraction

import numpy as np

from ..core.floats import EXACT, Array
from ..core.rank_profile import Profile
from .local_elimination import LocalSmith

# With larger entries, rounding errors hide any denominator.
_LARGEST_ENTRY = 2**30
_SAMPLED_COLUMNS = 8


def diagonal(guess: Profile) -> list[int] | None:
    """Give the diagonal, or None if the inverse has no small denominator. The guess's rank need not be proved."""
    whole = guess.matrix.to_numpy()
    if not guess.rank or whole.dtype == object or np.abs(entries := whole.astype(float)).max() > _LARGEST_ENTRY:
        return None
    columns, rows = entries[:, guess.columns], entries[guess.rows]
    square, identity = columns[guess.rows], np.eye(guess.rank)
    # One column of the inverse costs a third as much as all, and turns most matrices away.
    found = _whole_solution(square, identity[:, :1]) and _whole_solution(square, identity)
    if found is None or not _is_certificate(entries, columns, *found, rows):
        return None
    return LocalSmith(guess.matrix).diagonal(found[1], guess.rank)


def _whole_solution(square: Array, targets: Array) -> tuple[Array, int] | None:
    """Give a likely (X, s). Each round takes in the denominator of the entry that is furthest from whole."""
    with np.errstate(all="ignore"):
        try:
            solution = np.linalg.solve(square, targets)
            # A step of refinement shows the size of the rounding errors.
            correction = np.linalg.solve(square, (targets - square @ solution)[:, :_SAMPLED_COLUMNS])
        except np.linalg.LinAlgError:
            return None
        error, scale = 16 * float(np.abs(correction).max() + np.abs(solution).max() / EXACT), 1
    while scale * error < 0.01:
        whole = np.rint(scale * solution)
        furthest = float(np.abs(scale * solution - whole).max())
        # Fractions with denominators up to this one differ by more than the error.
        denominator = Fraction(furthest).limit_denominator(int((2 * scale * error) ** -0.5)).denominator
        if denominator == 1:
            return whole, scale
        scale *= denominator
    return None


def _is_certificate(entries: Array, columns: Array, inverse: Array, scale: int, rows: Array) -> bool:
    product = columns
    for factor in (inverse, rows):
        if np.abs(product).sum(axis=1).max() * np.abs(factor).max() >= EXACT:
            return False
        product = product @ factor
    return bool(scale * np.abs(entries).max() < EXACT and (product == scale * entries).all())
