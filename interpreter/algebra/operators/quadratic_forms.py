"""Gauss's reduction tells whether a binary quadratic form a*u^2 + b*u*v + c*v^2 takes the value 1 or -1."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import count

from flint import fmpz_mat

from ... import limits
from ...rings import ZZ

Form = tuple[int, int, int]


def unit_value(form: Form) -> tuple[int, int] | None:
    """Give a (u, v) at which the form is 1 or -1, if there is one."""
    a, b, c = form
    discriminant = b * b - 4 * a * c
    if math.gcd(a, b, c) != 1:
        return None
    if discriminant >= 0 and math.isqrt(discriminant) ** 2 == discriminant:
        return _of_product(form, math.isqrt(discriminant))
    # A cycle can be long, and the answer is often a few steps away in one of its two directions.
    walks = [_neighbours(form, discriminant), _neighbours((c, b, a), discriminant)]
    shifts: list[list[int]] = [[], []]
    for step in count():
        limits.check("list", step, "this is undecided: the cycle of reduced quadratic forms is too long")
        side = step % 2
        leading, shift = next(walks[side], (0, 0))
        if not leading:
            break
        if abs(leading) == 1:
            change = ZZ.product(fmpz_mat([[0, -1], [1, s]]) for s in shifts[side]) * fmpz_mat([[1], [0]])
            u, v = int(change[0, 0]), int(change[1, 0])
            return (v, u) if side else (u, v)
        shifts[side].append(shift)
    return None


def _neighbours(form: Form, discriminant: int) -> Iterator[tuple[int, int]]:
    """Give the first coefficient of each equivalent form on the way to the reduced ones and once round them, with the
    shift that leads to the next. Every small value of the form is among those coefficients."""
    (a, b, c), root, first_reduced = form, math.isqrt(max(discriminant, 0)), None
    while (a, b, c) != first_reduced:
        is_reduced = abs(b) <= abs(a) <= abs(c) if discriminant < 0 else 0 < b <= root < 2 * abs(a) + b <= root + 2 * b
        highest = max(root, abs(c))
        following = highest - (highest + b) % (2 * abs(c))
        yield a, (following + b) // (2 * c)
        if is_reduced and discriminant < 0:
            return
        if is_reduced and first_reduced is None:
            first_reduced = a, b, c
        a, b, c = c, following, (following * following - discriminant) // (4 * c)


def _of_product(form: Form, root: int) -> tuple[int, int] | None:
    """The form factors. In a basis that starts with a zero of it, it is v * (linear*u + last*v)."""
    a, b, c = form
    p, q = (root - b, 2 * a) if a else (1, 0)
    shared, s, t = ZZ.xgcd(p, q)
    p, q = p // shared, q // shared
    last = a * t * t - b * t * s + c * s * s
    linear = -2 * a * p * t + b * (p * s - q * t) + 2 * c * q * s
    for value in (1, -1):
        if (u := ZZ.divide(value - last, linear)) is not None:
            return u * p - t, u * q + s
    return None
