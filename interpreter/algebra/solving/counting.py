"""Whole points are counted without being listed."""

from __future__ import annotations

from flint import fmpq, fmpz_poly

from .simplex import Inequality


def floor_sum(count: int, slope: int, constant: int, divisor: int) -> int:
    """Sum (slope*y + constant) // divisor over 0 <= y < count, in as many steps as Euclid's algorithm takes."""
    total = 0
    while count:
        (whole_slope, slope), (whole_constant, constant) = divmod(slope, divisor), divmod(constant, divisor)
        total += whole_slope * count * (count - 1) // 2 + whole_constant * count
        # What is left is a triangle, which is counted along its other side.
        count, constant = divmod(slope * count + constant, divisor)
        slope, divisor = divisor, slope
    return total


def _sum_under(lines: list[Inequality], rows: range) -> int:
    """Give the sum over y of the least (c + b*y) // |a|."""
    total, y = 0, rows.start
    while y < rows.stop:
        c, a, b = min(lines, key=lambda line: (fmpq(line[0] + line[2] * y, abs(line[1])), fmpq(line[2], abs(line[1]))))
        stop = rows.stop
        for other_c, other_a, other_b in lines:
            gain = b * abs(other_a) - other_b * abs(a)
            if gain > 0:
                stop = min(stop, (other_c * abs(a) - c * abs(other_a)) // gain + 1)
        total += floor_sum(stop - y, b, c + b * y, abs(a))
        y = stop
    return total


def points_of_polygon(sides: list[Inequality], rows: range) -> int:
    """`rows` are the whole values of the second coordinate at which the polygon is not empty."""
    left, right = [side for side in sides if side[1] > 0], [side for side in sides if side[1] < 0]
    return _sum_under(left, rows) + _sum_under(right, rows) + max(rows.stop - rows.start, 0)


def ways_to_pay(total: int, coins: list[int], shortages: list[int]) -> int:
    """Give the coefficient of z^total in the product of the 1 - z^s over that of the 1 - z^c (Bostan and Mori 2021)."""
    top, bottom = _product_of_binomials(shortages), _product_of_binomials(coins)
    while total > 0:
        mirrored = bottom(fmpz_poly([0, -1]))
        top = fmpz_poly((top * mirrored).coeffs()[total % 2 :: 2])
        bottom = fmpz_poly((bottom * mirrored).coeffs()[::2])
        total //= 2
    return int(top[0]) if total == 0 else 0


def _product_of_binomials(exponents: list[int]) -> fmpz_poly:
    product = fmpz_poly([1])
    for exponent in exponents:
        product -= product.left_shift(exponent)
    return product
