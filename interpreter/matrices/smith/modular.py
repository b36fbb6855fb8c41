"""The Smith diagonal of a dense integer matrix is found after Eberly, Giesbrecht and Villard 2000.

Denominators of random solutions give most of a maximal minor cheaply. What remains of it is a multiple of the product
of the diagonal, and elimination modulo that remainder finds the rest. The denominators are only ever used as divisors
that they provably are, so the result is certain.
"""

import math

from ... import progress
from ...rings.numbers.integers import ZZ, coprime_part
from ..core import lifting
from ..core.determinants import absolute_determinant, bound_in_bits
from ..core.matrix import Matrix
from ..core.rank_profile import Profile
from .local_elimination import LocalSmith, fastest_power, rough_part, small_primes

# A solve costs about as much as the determinant modulo a few primes.
_BITS_WORTH_A_SOLVE = 200
# An elimination modulo a prime power costs about as much as this many bits of the determinant.
_BITS_WORTH_AN_ELIMINATION = 600


def diagonal(profile: Profile, ignored: int = 1) -> list[int]:
    """Give the diagonal up to the primes of `ignored`."""
    matrix, chance = profile.matrix, profile.chance
    rank, square = profile.rank, profile.square.to_flint()
    if not rank:
        return []
    is_whole = profile.square is matrix
    progress.report("finding the largest invariant factor")
    # The gcd of the maximal minors is det(square) over the two indices, since minors of a rank r matrix multiply
    # crosswise: det(I, J) * det(I0, J0) = det(I, J0) * det(I0, J).
    indices = 1 if is_whole else profile.index_divisor() * profile.transposed.index_divisor()
    bits = bound_in_bits(profile.square)
    largest, divisor = 1, _with_repeated_primes(profile.square, indices, bits)
    if is_whole or bits - divisor.bit_length() > _BITS_WORTH_A_SOLVE:
        largest = lifting.denominator(square, lifting.random_columns(rank, 1, chance))
        divisor = _with_repeated_primes(profile.square, math.lcm(largest, divisor), bits)
    multiple = coprime_part(absolute_determinant(profile.square, divisor, bits, chance) // indices, ignored)

    # At the primes of `own`, the matrix has the Smith form of its square, whose last entry follows from the others.
    own = multiple if is_whole else rough_part(multiple)
    if not is_whole:
        own = coprime_part(own, profile.dependencies[1] * profile.transposed.dependencies[1]) if own >> 64 else 1
    result = LocalSmith(profile.square).diagonal(own // ZZ.gcd(own, largest), rank - 1, largest, bounds_product=True)
    result.append(own // ZZ.product(result))
    if own == multiple:
        return result
    rest = LocalSmith(matrix).diagonal(multiple // own, rank, largest, bounds_product=True)
    return [a * b for a, b in zip(result, rest, strict=True)]


def _with_repeated_primes(square: Matrix, divisor: int, bits: int) -> int:
    """Enlarge the divisor of the determinant, if much is missing: a denominator shows a prime in only one factor."""
    repeated = [prime for prime in small_primes(divisor) if divisor % prime**2 == 0]
    if not repeated or bits - divisor.bit_length() < _BITS_WORTH_AN_ELIMINATION * len(repeated):
        return divisor
    modulus = ZZ.gcd(divisor, math.prod(map(fastest_power, repeated)))
    return math.lcm(divisor, ZZ.product(LocalSmith(square).diagonal(modulus, square.nrows)))
