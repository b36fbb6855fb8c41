"""The Smith diagonal modulo a power of two is found in unsigned machine words, where overflow is the reduction."""

import numpy as np

from ... import progress
from ..core.floats import Array

LARGEST_MODULUS = 2**64


def diagonal(entries: Array, modulus: int, count: int) -> list[int]:
    """Give gcd(d, modulus) for the first `count` entries d of the Smith diagonal."""
    word = np.min_scalar_type(modulus - 1)
    block = (entries % modulus if entries.dtype == object else entries).astype(word)
    found: list[int] = []
    for level in range(modulus.bit_length() - 1):
        # Every entry is now a multiple of `power`, so one with that bit divides all the others.
        power = 1 << level
        block = block[block.any(axis=1)][:, block.any(axis=0)]
        for i in np.flatnonzero((block & power).any(axis=1)).tolist():
            progress.report("elimination modulo a power of two, pivots", len(found), count)
            j = (block[i] & power).argmax()
            if (pivot := int(block[i, j])) & power:
                inverse = pow(pivot >> level, -1, 1 << 8 * word.itemsize)
                block -= (block[:, j, None] >> level) * (block[i] * inverse)
                found.append(power)
    return (found + [modulus] * count)[:count]
