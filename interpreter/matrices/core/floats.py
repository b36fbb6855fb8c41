"""Exact integer arithmetic is done in floating point, which lets BLAS multiply the matrices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# Integers below 2^53 are exact; the spare bit leaves room for one addition.
EXACT = 2.0**52


def balanced(values: Array, modulus: int) -> Array:
    """Give residues of size at most about modulus / 2. A multiple of the modulus always gives 0."""
    result: Array = values / modulus
    np.rint(result, out=result)
    result *= -modulus
    result += values
    return result
