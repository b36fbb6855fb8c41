"""The standard finite field of each size, and how the smaller ones lie in it."""

from functools import cache
from itertools import count

from .base import Element, Ring
from .extension_polynomials import ExtensionPolynomialRing
from .extensions import ExtensionField
from .polynomial_rings import polynomial_ring
from .polynomials import PolynomialRing
from .prime_fields import PrimeField

# The generator of a standard field is the first of these that is free.
LETTERS = "zyw"


def irreducible_polynomial(polynomials: PolynomialRing, degree: int) -> Element:
    """A monic irreducible polynomial over a prime field, with small coefficients; always the same one."""
    for attempt in count(1):
        # A slowly growing radix, since for some large p no x^n + c is irreducible.
        radix = min(polynomials.characteristic, 2 + attempt.bit_length())
        digits = [attempt // radix**k % radix for k in range(degree)]
        candidate = polynomials.from_coefficients([*digits, 1])
        if polynomials.is_prime(candidate):
            break
    return candidate


@cache
def standard_field(prime: int, degree: int, letter: str) -> ExtensionField:
    polynomials = polynomial_ring(PrimeField(prime), letter)
    return ExtensionField(polynomials, irreducible_polynomial(polynomials, degree))


def roots_in(field: Ring, coefficients: list[Element]) -> list[Element]:
    """Of a polynomial that splits over this finite field, in order."""
    polynomials = ExtensionPolynomialRing(field, "x")
    factors = polynomials.factor(polynomials.from_coefficients(coefficients))
    return sorted((-factor.coeffs()[0] for factor, _ in factors), key=field.sort_key)


@cache
def standard_embedding(small: ExtensionField, large: ExtensionField) -> Element | None:
    """Where the generator of a proper subfield goes in a standard field: the first root of its equation.

    This rests on the names of the fields alone, so a splitting field that is typed back in holds what it did.
    """
    prime = small.characteristic
    if not prime or prime != large.characteristic or large.degree % small.degree or large.degree == small.degree:
        return None
    if large.variable not in LETTERS or large != standard_field(prime, large.degree, large.variable):
        return None
    return roots_in(large, [large.from_int(int(c)) for c in small.modulus.coeffs()])[0]
