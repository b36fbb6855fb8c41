"""The Smith diagonal of an integer matrix is found modulo a number, which is never factored beyond trial division.

Take out pivots that are units modulo N; divide what is left by its content; where no unit is left and the content is
1, an entry splits N into coprime parts. This follows Lübeck 2002 and Dumas, Saunders and Villard 2001.
"""

import math
from functools import cached_property

import numpy as np
from flint import fmpz, nmod_mat

from ... import progress
from ...rings.numbers.integers import ZZ, coprime_part, inverse_modulo
from ..core.floats import Array, balanced
from ..core.matrix import Matrix
from . import powers_of_two

# Updates wait for a block of pivots, and then are one matrix product. Below _FLOAT_MODULUS that product is exact.
_BLOCK = 96
_STRIP = 32
_FLOAT_MODULUS = 2**24
_TRIAL_BOUND = 2**12
_WORD_CELLS = 200_000


def small_primes(number: int) -> list[int]:
    return [int(prime) for prime, _ in fmpz(number).gcd(fmpz.primorial_ui(_TRIAL_BOUND)).factor()]


def rough_part(number: int) -> int:
    return coprime_part(number, math.prod(small_primes(number)))


def fastest_power(prime: int) -> int:
    """Give the highest power modulo which elimination still runs in floating point."""
    return int(prime ** int(math.log(_FLOAT_MODULUS, prime)))


class LocalSmith:
    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    @cached_property
    def _wide(self) -> Array:
        entries: Array = self.matrix.to_numpy()
        return entries if self.matrix.nrows <= self.matrix.ncols else entries.T.copy()

    def diagonal(self, modulus: int, count: int, likely: int = 0, *, bounds_product: bool = False) -> list[int]:
        """Give gcd(d, modulus) for the first `count` entries d of the Smith diagonal.

        `likely` is a guess at a multiple of those entries, and lets the work start with a smaller modulus.
        `bounds_product` promises that the product of those entries divides the modulus at each of its primes.
        """
        result, rough = [1] * count, rough_part(modulus)
        parts = [(modulus // coprime_part(modulus, p), p, fastest_power(p)) for p in small_primes(modulus)]
        parts += [(rough, 0, likely * likely * coprime_part(rough, likely))] if rough > 1 else []
        for done, (part, prime, start) in enumerate(parts if count else []):
            progress.report("elimination modulo primes", done, len(parts))
            found = self._by_rank(part, prime, count) if prime and (bounds_product or part == prime) else None
            found = found or self._by_elimination(part, prime, count, ZZ.gcd(part, start))
            result = [a * b for a, b in zip(result, found, strict=True)]
        return result

    def _by_rank(self, power: int, prime: int, count: int) -> list[int] | None:
        """The rank modulo p settles it if no entry has the factor p, or none has room to have it twice."""
        divisible = max(count - nmod_mat(self.matrix.to_flint(), prime).rank(), 0)
        is_settled = not divisible or power in (prime, prime**divisible)
        return [1] * (count - divisible) + [prime] * divisible if is_settled else None

    def _by_elimination(self, modulus: int, prime: int, count: int, precision: int) -> list[int]:
        while True:
            if prime == 2 and self._suits_words(precision):
                found = powers_of_two.diagonal(self._wide, precision, count)
            else:
                found = _diagonal(self._reduced(precision), precision, prime, count)
            # The precision was enough if the last entry stops short of it at every prime that was cut.
            if coprime_part(modulus // precision, precision // found[-1]) == 1:
                return found
            precision = ZZ.gcd(modulus, precision * precision)

    def _suits_words(self, modulus: int) -> bool:
        """Words update the whole matrix at each pivot, so on a large one they beat only Python's integers."""
        is_small = math.prod(self.matrix.shape) <= _WORD_CELLS
        return modulus <= powers_of_two.LARGEST_MODULUS and (is_small or modulus > _FLOAT_MODULUS)

    def _reduced(self, modulus: int) -> Array:
        if modulus <= _FLOAT_MODULUS:
            return balanced((self._wide % modulus).astype(float), modulus)
        return _to_fmpz(self._wide.astype(object) % modulus)


def _to_fmpz(block: Array) -> Array:
    result: Array = np.frompyfunc(fmpz, 1, 1)(block)
    return result


def _diagonal(block: Array, modulus: int, prime: int, count: int) -> list[int]:
    """`prime` is the prime of which the modulus is a power, or 0 if that is not known."""
    found: list[int] = []
    scale = 1
    while len(found) < count and modulus > 1 and block.size:
        if block.dtype == object and modulus <= _FLOAT_MODULUS:
            block = balanced((block % modulus).astype(np.int64).astype(float), modulus)
        content = _content(block, modulus)
        if content > 1:
            block, modulus, scale = block // content, modulus // content, scale * content
            continue
        pivots, block = _take_units(block, modulus, prime)
        found += [scale] * pivots
        if not pivots:
            first = next(part for entry in block.flat if (part := coprime_part(modulus, int(entry))) > 1)
            halves = [_diagonal(_reduce(block, n), n, 0, count - len(found)) for n in (first, modulus // first)]
            found += [scale * a * b for a, b in zip(*halves, strict=True)]
    return (found + [scale * modulus] * count)[:count]


def _reduce(values: Array, modulus: int) -> Array:
    return values % fmpz(modulus) if values.dtype == object else balanced(values, modulus)


def _content(block: Array, modulus: int) -> int:
    content = modulus
    for row in block:
        content = math.gcd(content, *(map(int, row) if row.dtype == object else row.astype(np.int64).tolist()))
        if content == 1:
            break
    return content


def _unit_position(row: Array, modulus: int, prime: int) -> int | None:
    if prime:
        units = _reduce(row, prime).nonzero()[0]
        return int(units[0]) if units.size else None
    return next((j for j, entry in enumerate(row) if entry and ZZ.gcd(int(entry), modulus) == 1), None)


def _take_units(block: Array, modulus: int, prime: int) -> tuple[int, Array]:
    """Pass once over the rows, and give the number of unit pivots and the Schur complement."""
    taken = passed = 0
    while passed < len(block):
        progress.report("elimination modulo a number, pivots", taken, taken + len(block))
        lower, upper = np.zeros((_BLOCK, len(block)), block.dtype), np.zeros((_BLOCK, block.shape[1]), block.dtype)
        rows: list[int] = []
        columns: list[int] = []
        for i in range(passed, len(block)):
            k = len(rows)
            row = _reduce(block[i] - lower[:k, i] @ upper[:k], modulus)
            j = _unit_position(row, modulus, prime)
            if j is None:
                passed += 1
                continue
            upper[k] = _reduce(row * inverse_modulo(int(row[j]) % modulus, modulus), modulus)
            lower[k] = _reduce(block[:, j] - upper[:k, j] @ lower[:k], modulus)
            rows.append(i)
            columns.append(j)
            if len(rows) == _BLOCK:
                break
        k, taken = len(rows), taken + len(rows)
        if k:
            block = _complement(block, lower[:k], upper[:k], rows, columns, modulus)
    return taken, block


def _complement(block: Array, lower: Array, upper: Array, rows: list[int], columns: list[int], modulus: int) -> Array:
    """Work a strip at a time, so that every step after the first finds its numbers in the cache."""
    kept_rows, kept_columns = np.delete(np.arange(len(block)), rows), np.delete(np.arange(block.shape[1]), columns)
    result, upper = np.empty((len(kept_rows), len(kept_columns)), block.dtype), upper.take(kept_columns, axis=1)
    for start in range(0, len(kept_rows), _STRIP):
        chosen = kept_rows[start : start + _STRIP]
        strip = block[chosen].take(kept_columns, axis=1)
        strip -= lower[:, chosen].T @ upper
        result[start : start + _STRIP] = _reduce(strip, modulus)
    return result
