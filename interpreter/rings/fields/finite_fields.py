"""There is a standard finite field of each size, and its subfields lie in it in a fixed way."""

import random
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, count
from operator import mul

from flint import fmpz_mod_ctx, fmpz_mod_mat

from ..base import Element
from ..polynomials.extension_polynomials import ExtensionPolynomialRing
from ..polynomials.polynomial_rings import polynomial_ring
from ..polynomials.ring import PolynomialRing
from .extensions import ExtensionField
from .prime_fields import PrimeField

# The generator of a standard field is the first of these that is free.
LETTERS = "zyw"


def irreducible_polynomial(polynomials: PolynomialRing, degree: int) -> Element:
    """Give a monic irreducible polynomial over a prime field, with small coefficients. It is always the same one."""
    for attempt in count(1):
        # A slowly growing radix, since for some large p no x^n + c is irreducible.
        radix = min(polynomials.characteristic, 2 + attempt.bit_length())
        digits = [attempt // radix**k % radix for k in range(degree)]
        candidate = polynomials.from_coefficients([*digits, 1])
        if _is_irreducible(polynomials, candidate):
            break
    return candidate


def _is_irreducible(polynomials: PolynomialRing, candidate: Element) -> bool:
    """Ben-Or's test tries the factors by rising degree, so it drops most candidates at once."""
    power = polynomials.generator
    for _ in range(candidate.degree() // 2):
        power = power.pow_mod(polynomials.characteristic, candidate)
        if (power - polynomials.generator).gcd(candidate).degree():
            return False
    return True


@cache
def standard_field(prime: int, degree: int, letter: str) -> ExtensionField:
    polynomials = polynomial_ring(PrimeField(prime), letter)
    return ExtensionField(polynomials, irreducible_polynomial(polynomials, degree))


def roots_in(field: ExtensionField, coefficients: list[Element], degree: int) -> list[Element]:
    """List in order the roots of a polynomial that splits in the subfield of this degree.

    Factoring there costs far less.
    """
    if degree == field.degree:
        return sorted(_roots(field, coefficients), key=field.sort_key)
    polynomials = field.polynomials
    for powers in _powers_in_subfield(field, degree):
        # The columns after the powers of the generator come out as coordinates in those powers.
        columns = [[int(c) for c in field.coefficients(a)] + [0] * field.degree for a in powers + coefficients]
        rows = [[column[i] for column in columns] for i in range(field.degree)]
        reduced = fmpz_mod_mat(rows, fmpz_mod_ctx(field.characteristic)).rref()[0]
        if reduced[degree - 1, degree - 1]:
            break
    top, *own = (
        polynomials.from_coefficients([int(reduced[i, j]) for i in range(degree)]) for j in range(degree, len(columns))
    )
    subfield = ExtensionField(polynomials, polynomials.generator**degree - top)
    found = [
        sum(
            (field.from_int(int(c)) * power for c, power in zip(subfield.coefficients(root), powers, strict=False)),
            field.zero,
        )
        for root in _roots(subfield, list(map(subfield.residue, own)))
    ]
    return sorted(found, key=field.sort_key)


def _powers_in_subfield(field: ExtensionField, degree: int) -> Iterator[list[Element]]:
    """Yield the powers, up to the degree, of the traces of random elements. Most of them generate the subfield."""
    chance, prime = random.Random(0), field.characteristic
    while True:
        trace = image = field.polynomials.from_coefficients([chance.randrange(prime) for _ in range(field.degree)])
        for step in range(1, field.degree):
            image = image.pow_mod(prime, field.modulus)
            if step % degree == 0:
                trace = trace + image
        yield list(accumulate([field.residue(trace)] * degree, mul, initial=field.one))


def _roots(field: ExtensionField, coefficients: list[Element]) -> list[Element]:
    polynomials = ExtensionPolynomialRing(field, "x")
    return [-factor.coeffs()[0] for factor, _ in polynomials.factor(polynomials.from_coefficients(coefficients))]


@cache
def standard_embedding(small: ExtensionField, large: ExtensionField) -> Element | None:
    """Give the image of a proper subfield's generator in a standard field: the first root of its equation.

    This rests on the names of the fields alone, so a splitting field that is typed back in holds what it did.
    """
    prime = small.characteristic
    if not prime or prime != large.characteristic or large.degree % small.degree or large.degree == small.degree:
        return None
    if large.variable not in LETTERS or large != standard_field(prime, large.degree, large.variable):
        return None
    return roots_in(large, [large.from_int(int(c)) for c in small.modulus.coeffs()], small.degree)[0]
