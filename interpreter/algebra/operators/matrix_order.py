"""The order of an invertible matrix is found over a field or over Z/n."""

from __future__ import annotations

import math

from flint import fmpz_poly

from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Element, PolynomialRing, PrimeField, polynomial_ring, try_convert
from ...rings.algebraic.real_and_complex import ComplexPolynomialRing
from ...rings.base import by_squaring
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.numbers.integers import coprime_part
from ...rings.polynomials.extension_polynomials import ExtensionPolynomialRing
from .operator import Operator


def order_over_field(operator: Operator) -> int:
    """Give 0 if the order is infinite."""
    polynomials, minimal = operator.polynomials, operator.minimal_polynomial
    if isinstance(operator.field, RationalFunctions):
        # Roots of unity do not depend on the parameter.
        constant = polynomial_ring(operator.field.polynomials.base, polynomials.variable)
        minimal, polynomials = try_convert(minimal, polynomials, constant), constant
        if minimal is None:
            return 0
    if not polynomials.characteristic:
        return _order_of_roots_of_unity(polynomials, minimal)
    # x is a unit modulo p^e, and that group's order is known.
    primes: set[int] = {polynomials.characteristic}
    order = 1
    for prime, exponent in polynomials.factor(minimal):
        units = (polynomials.residue_count(prime) or 0) - 1
        primes.update(p for p, _ in ZZ.factor(units))
        order = math.lcm(order, units * polynomials.characteristic ** (exponent - 1).bit_length())
    for p in primes:
        while order % p == 0 and _is_one(polynomials, order // p, minimal):
            order //= p
    return order


def _is_one(polynomials: PolynomialRing, exponent: int, modulus: Element) -> bool:
    """Tell whether this power of x is 1 modulo the polynomial."""
    power = by_squaring(polynomials.one, polynomials.generator, exponent, lambda power: power % modulus)
    return not (power - polynomials.one) % modulus


def _order_of_roots_of_unity(polynomials: PolynomialRing, minimal: Element) -> int:
    if polynomials.size(polynomials.gcd(minimal, polynomials.derivative(minimal))):
        return 0
    rational = minimal
    if isinstance(polynomials, ExtensionPolynomialRing | ComplexPolynomialRing):
        rational = polynomials.norm(minimal)
    factors = polynomial_ring(QQ, "x").factor(rational)
    return math.lcm(*(int(fmpz_poly(p.numer()).is_cyclotomic()) for p, _ in factors))


def order_modulo(matrix: Matrix) -> int:
    """Over Z/n, take the order modulo each prime of n, times what the higher powers of those primes add."""
    ring, whole = matrix.ring, matrix.lifted()
    order, primes = 1, [p for p, _ in ZZ.factor(ring.characteristic)]
    for field in map(PrimeField, primes):
        order = math.lcm(order, order_over_field(Operator(whole.over(field), polynomial_ring(field, "x"))))
    identity = Matrix.identity(ring, matrix.nrows)
    rest = by_squaring(identity, matrix, order)
    for p in primes:
        others = by_squaring(identity, rest, coprime_part(ring.characteristic, p))
        while others != identity:
            others, order = by_squaring(identity, others, p), order * p
    return order
