"""The algorithms make random choices. A bad one costs time and never changes an answer; tests supply bad ones."""

import random
from collections.abc import Iterator
from functools import cached_property

from flint import fmpz

from ... import machine


class Chance:
    """The choices are seeded, so that the same input always gives the same transforms."""

    @cached_property
    def _random(self) -> random.Random:
        return random.Random(0)

    def integers(self, count: int, bound: int) -> list[int]:
        return self._random.choices(range(-bound, bound + 1), k=count)

    def primes(self, bits: int) -> Iterator[int]:
        """Yield distinct primes below 2^bits that fit a word, the largest first."""
        bits = min(bits, machine.WORD_BITS - 2)
        return (candidate for candidate in range(2**bits - 1, 2, -2) if fmpz(candidate).is_prime())

    @cached_property
    def _unused_primes(self) -> Iterator[int]:
        return self.primes(59)

    def fresh_prime(self) -> int:
        return next(self._unused_primes)
