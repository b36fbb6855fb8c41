"""B X = C is solved exactly over Q, for a non-singular integer matrix B."""

import math
from typing import Any

from flint import fmpz_mat, nmod_mat

from ... import machine, progress
from .chance import Chance
from .matrix import Matrix

IntegerRows = list[list[int]]

# With fewer entries in the solution than this, or fewer columns, FLINT's solver beats lifting in NumPy.
_LIFTING_ENTRIES = 2000
_LIFTING_COLUMNS = 6
_LEAST_PRIME_BITS = 14


def hadamard_bits(rows: IntegerRows) -> int:
    """No minor reaches 2^bits."""
    squares = [sum(entry * entry for entry in row) for row in rows]
    return math.ceil(sum(math.log2(square) for square in squares if square) / 2) + 1


def denominator(square: Any, targets: Any) -> int:
    """Give the least s that makes s * square^-1 * targets whole, for FLINT matrices."""
    return int(square.solve(targets).numer_denom()[1])


def random_columns(nrows: int, ncols: int, chance: Chance) -> Any:
    return fmpz_mat(nrows, ncols, chance.integers(nrows * ncols, 1000))


def solve(square: Matrix, targets: Matrix, chance: Chance) -> tuple[IntegerRows, int]:
    """Give (X, s) with B X = s C, and the least such s."""
    size, flint_square, flint_targets = square.nrows, square.to_flint(), targets.to_flint()
    progress.report("solving a linear system")
    if machine.HAS_NUMPY and targets.ncols >= _LIFTING_COLUMNS and size * targets.ncols >= _LIFTING_ENTRIES:
        room = 51 - size.bit_length()
        prime_bits = min(room // 2, room - max(square.height(), targets.height()))
        scale = 1
        for attempt in range(3 if prime_bits >= _LEAST_PRIME_BITS else 0):
            sample = flint_targets * random_columns(targets.ncols, 3 + 8 * attempt, chance)
            scale = math.lcm(scale, denominator(flint_square, sample))
            solution = _lift(square, targets, scale, prime_bits, chance)
            if solution is not None:
                return solution, scale
    numerators, scale = flint_square.solve(flint_targets).numer_denom()
    return Matrix.from_flint(square.ring, numerators).rows, int(scale)


def inverse(square: Matrix, chance: Chance) -> tuple[IntegerRows, int]:
    return solve(square, Matrix.identity(square.ring, square.nrows), chance) if square.nrows else ([], 1)


def _lift(square: Matrix, targets: Matrix, scale: int, prime_bits: int, chance: Chance) -> IntegerRows | None:
    """Solve B X = scale * C by Dixon's p-adic lifting, or give None if X is not whole.

    The digits of scale are fed in one at a time. The residual reaches zero exactly when X is complete, which proves it.
    """
    import numpy as np

    from .floats import balanced

    flint_square = square.to_flint()
    prime = next((p for p in chance.primes(prime_bits) if nmod_mat(flint_square, p).det()), None)
    if prime is None:
        return None
    inverse = np.array(list(map(int, nmod_mat(flint_square, prime).inv().entries())), dtype=float).reshape(square.shape)
    left, right = np.array(square.rows, dtype=float), np.array(targets.rows, dtype=float)
    residual, digits = np.zeros(targets.shape), list[Any]()
    most = (hadamard_bits(square.rows) + targets.height() + square.nrows.bit_length()) // (prime.bit_length() - 1) + 3
    while scale or residual.any():
        if len(digits) > most:
            return None
        progress.report("p-adic lifting, digits", len(digits), most)
        scale, digit = divmod(scale, prime)
        residual += digit * right
        solution = balanced(inverse @ balanced(residual, prime), prime)
        residual = (residual - left @ solution) / prime
        digits.append(solution.astype(np.int32))
    return _from_digits(digits or [np.zeros(targets.shape, dtype=np.int32)], prime)


def _from_digits(digits: list[Any], base: int) -> IntegerRows:
    """Two digits fit a machine word; from there FLINT joins neighbours, doubling the base each time."""

    def joined(parts: list[Any], base: int) -> list[Any]:
        unpaired = parts[len(parts) & ~1 :]
        return [low + high * base for low, high in zip(parts[::2], parts[1::2], strict=False)] + unpaired

    level = [fmpz_mat(part.tolist()) for part in joined([digit.astype("int64") for digit in digits], base)]
    while len(level) > 1:
        base *= base
        level = joined(level, base)
    return [list(map(int, row)) for row in level[0].tolist()]
