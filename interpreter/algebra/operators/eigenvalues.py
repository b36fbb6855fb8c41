"""One field is found that holds every root of some irreducible polynomials."""

import math

from ...diagnostics.errors import WrongRing
from ...diagnostics.wording import shortened
from ...rings import QQ, Element, PolynomialRing, Ring, convert, polynomial_ring
from ...rings.algebraic.closure import CLOSURE, AlgebraicNumber, AlgebraicNumbers
from ...rings.conversion import horner
from ...rings.fields.extensions import ExtensionField
from ...rings.fields.finite_fields import LETTERS, roots_in, standard_field
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.polynomials.extension_polynomials import ExtensionPolynomialRing


def splitting_field(polynomials: PolynomialRing, primes: list[Element]) -> Ring:
    field, degree = polynomials.base, math.lcm(*map(polynomials.size, primes))
    if degree == 1:
        return field
    if isinstance(field, RationalFunctions):
        prime = shortened(polynomials.format(max(primes, key=polynomials.size)))
        raise WrongRing(
            f"some eigenvalues are not in {field}: they are the roots of {prime}",
            "rational_form(A) needs no eigenvalues, and jordan(evaluate(A, 2)) is the form at one value",
        )
    if not field.characteristic:
        return CLOSURE
    letter = next(letter for letter in LETTERS if letter not in polynomials.variables)
    return standard_field(field.characteristic, degree * _degree(field), letter)


def _degree(field: Ring) -> int:
    return field.degree if isinstance(field, ExtensionField) else 1


def roots(polynomials: PolynomialRing, prime: Element, field: Ring) -> list[Element]:
    coefficients = [convert(c, polynomials.base, field) for c in polynomials.coefficients(prime)]
    if len(coefficients) == 2:
        return [-coefficients[0]]
    if isinstance(field, ExtensionField) and field.characteristic:
        return roots_in(field, coefficients, prime.degree() * _degree(polynomials.base))
    if not isinstance(polynomials, ExtensionPolynomialRing):
        return CLOSURE.roots(prime)
    candidates = CLOSURE.roots(polynomial_ring(QQ, "x").factor(polynomials.norm(prime))[0][0])
    return [root for root in candidates if not horner(coefficients, root, CLOSURE)]


def at_root(polynomials: PolynomialRing, polynomial: Element, root: Element, field: Ring) -> Element:
    if (
        isinstance(field, AlgebraicNumbers)
        and polynomials.base is QQ
        and (symbols := root.roots)
        and symbols[0].degree > 2
    ):
        return AlgebraicNumber.in_root(symbols[0], polynomial)
    return horner([convert(c, polynomials.base, field) for c in polynomials.coefficients(polynomial)], root, field)
