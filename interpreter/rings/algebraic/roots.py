"""The complex roots of rational polynomials come in a fixed order, as balls of any precision."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache, cmp_to_key, lru_cache
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from ...formulas import Formula, Name, call, integer, polynomial
from ...formulas.tree import SquareRoot

_FIRST_PRECISION = 256


@dataclass(frozen=True, order=True)
class Root:
    """This is root number `index`, from 0, of an irreducible primitive integer polynomial, constant first.

    Real roots come first, from the left; then the others by real part, each conjugate pair with the lower one first.
    """

    coefficients: tuple[int, ...]
    index: int

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def polynomial(self) -> fmpq_poly:
        return fmpq_poly(list(self.coefficients))

    def ball(self, precision: int) -> Any:
        return _balls(self.coefficients, precision)[self.index]

    def conjugate(self) -> Root:
        imaginary = self.ball(_FIRST_PRECISION).imag
        if imaginary.is_zero():
            return self
        return Root(self.coefficients, self.index + (1 if imaginary < 0 else -1))

    @property
    def formula(self) -> Formula:
        if self.degree == 2:
            return SquareRoot(integer(-self.coefficients[0]))
        return call("root", polynomial([integer(c) for c in self.coefficients], Name("x")), integer(self.index + 1))


def _isolate(coefficients: tuple[int, ...], precision: int) -> list[acb]:
    with ctx.workprec(precision):
        return [root for root, _ in fmpz_poly(list(coefficients)).complex_roots()]


class _Undecided(Exception):
    """The balls are too wide to put two roots in order."""


class _Ordering:
    """This compares the roots of one polynomial, given as disjoint balls. Overlap alone never passes for equality."""

    def __init__(self, coefficients: tuple[int, ...], balls: list[acb]) -> None:
        self._coefficients, self._balls = coefficients, balls

    def _is_only_root_at(self, root: acb, image: acb) -> bool:
        """Tell whether `image`, which holds some root, holds this one."""
        near = [ball for ball in self._balls if ball.overlaps(image)]
        return len(near) == 1 and near[0] is root

    def _lies_on_axis(self, root: acb) -> bool:
        """Tell whether the roots are symmetric about a vertical line, and this one is on it."""
        polynomial, degree = fmpq_poly(list(self._coefficients)), len(self._coefficients) - 1
        twice_mean = fmpq(-2 * self._coefficients[-2], degree * self._coefficients[-1])
        mirrored = polynomial(fmpq_poly([twice_mean, -1]))
        return mirrored in (polynomial, -polynomial) and self._is_only_root_at(root, twice_mean - root.conjugate())

    def _have_one_real_part(self, a: acb, b: acb) -> bool:
        if self._lies_on_axis(a) and self._lies_on_axis(b):
            return True
        # lead * (a + conj(a) - b - conj(b)) is an algebraic integer, so it is 0 or its norm is at least 1.
        degree, lead = len(self._coefficients) - 1, self._coefficients[-1]
        conjugate_bits = (4 * (lead + max(map(abs, self._coefficients)))).bit_length()
        bits = math.perm(degree, 4) // 4 * conjugate_bits + lead.bit_length() + 2
        return bool((a.real - b.real).abs_upper() < arb(2) ** -bits)

    def compare(self, a: acb, b: acb) -> int:
        if a.imag.is_zero() != b.imag.is_zero():
            return -1 if a.imag.is_zero() else 1
        if a.real < b.real or b.real < a.real:
            return -1 if a.real < b.real else 1
        if self._is_only_root_at(a, b.conjugate()):
            keys = a.imag, b.imag
        elif not a.imag.is_zero() and self._have_one_real_part(a, b):
            keys = abs(a.imag), abs(b.imag)
        else:
            raise _Undecided
        if not (keys[0] < keys[1] or keys[1] < keys[0]):
            raise _Undecided
        return -1 if keys[0] < keys[1] else 1


@cache
def _ordered(coefficients: tuple[int, ...]) -> list[acb]:
    precision = _FIRST_PRECISION
    while True:
        balls = _isolate(coefficients, precision)
        try:
            with ctx.workprec(precision):
                return sorted(balls, key=cmp_to_key(_Ordering(coefficients, balls).compare))
        except _Undecided:
            precision *= 2


@lru_cache(maxsize=256)
def _balls(coefficients: tuple[int, ...], precision: int) -> list[acb]:
    coarse = _ordered(coefficients)
    if precision <= _FIRST_PRECISION:
        return coarse
    fine = _isolate(coefficients, precision)
    matches = [[ball for ball in fine if ball.overlaps(root)] for root in coarse]
    return [found[0] for found in matches] if all(len(m) == 1 for m in matches) else _balls(coefficients, 2 * precision)
