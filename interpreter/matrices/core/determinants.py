"""An integer determinant is found from a large divisor of it (Abbott, Bronstein and Mulders 1999)."""

import math
from typing import Any

import numpy as np
from flint import nmod_mat

from ... import progress
from .chance import Chance
from .floats import Array
from .lifting import hadamard_bits
from .matrix import Matrix

# Scaled entries, and their squares, stay far from the ends of the floating-point range.
_MOST_BITS_FOR_FLOATS = 400


def bound_in_bits(square: Matrix) -> int:
    """The determinant is below 2^bits."""
    if (height := square.height()) > _MOST_BITS_FOR_FLOATS:
        return hadamard_bits(square.rows)
    entries = np.array(square.rows, dtype=float)
    if height <= 52:
        return _orthogonalised_bits(entries)
    # The rounding errors of long rows would swamp short ones, so all are scaled, exactly, to about 1.
    exponents = np.frexp(np.abs(entries).max(axis=1, keepdims=True))[1]
    return min(_orthogonalised_bits(np.ldexp(entries, -exponents)) + int(exponents.sum()), hadamard_bits(square.rows))


def _orthogonalised_bits(entries: Array) -> int:
    """Take Hadamard's bound after the columns have been made nearly orthogonal, where it is nearly exact.

    Any unit triangular T keeps the determinant, so errors in T do no harm. The rounding of A and of the product A T is
    at most (n + 1) 2^-53 |A| |T|, to first order, whatever the order of the additions; at least twice that is added.
    """
    size = len(entries)
    with np.errstate(all="ignore"):
        triangle: Any = np.linalg.qr(entries, mode="r")
        triangle = np.triu(np.nan_to_num(triangle / triangle.diagonal()[:, None]), 1) + np.eye(size)
        shear = np.triu(np.linalg.inv(triangle.clip(-1e100, 1e100)), 1) + np.eye(size)
        sizes = np.abs(entries @ shear) + size * 2.0**-51 * (np.abs(entries) @ np.abs(shear))
        bits = [np.log2(np.linalg.norm(columns, axis=0)).sum() for columns in (entries, sizes)]
    return math.ceil(min(filter(math.isfinite, map(float, bits)))) + 2


def absolute_determinant(square: Matrix, divisor: int, bits: int, chance: Chance) -> int:
    """It is below 2^bits. Only its quotient by the divisor is found by Chinese remaindering."""
    quotient, modulus, needed = 0, 1, bits - divisor.bit_length() + 3
    for prime in chance.primes(59):
        if modulus.bit_length() > needed:
            break
        if divisor % prime:
            progress.report("determinant, bits", modulus.bit_length(), needed)
            residue = int(nmod_mat(square.to_flint(), prime).det()) * pow(divisor, -1, prime)
            quotient += modulus * ((residue - quotient) * pow(modulus, -1, prime) % prime)
            modulus *= prime
    return divisor * (min(quotient, modulus - quotient) or 1)
