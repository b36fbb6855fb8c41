"""The rings that users name are built here, or refused with the reason why they cannot be used."""

import math

from flint import fmpz

from .. import limits
from ..diagnostics.errors import ListedTwice, NoSuchRing, TwoReadings
from ..diagnostics.wording import shortened
from .algebraic.real_and_complex import ComplexNumbers
from .base import Element, Ring
from .denominators import denominator
from .fields.extensions import ExtensionField
from .fields.finite_fields import irreducible_polynomial
from .fields.prime_fields import QQ, PrimeField
from .localisation import Localisation
from .numbers.integers import ZZ, IntegersMod
from .numbers.localised_integers import LocalisedIntegers
from .numbers.quadratic import PRINCIPAL_DISCRIMINANTS, QuadraticRing
from .polynomials.laurent import LaurentRing
from .polynomials.parameters import parameter_field
from .polynomials.polynomial_rings import NotPrincipal, polynomial_ring, with_parameter
from .polynomials.ring import PolynomialRing

# Testing a characteristic for primality takes some seconds at this size.
_BITS_PER_SECOND = 3000


def galois_field(order: int) -> PrimeField:
    shown = shortened(ZZ.format(order), 60)
    limits.check("factor", order.bit_length() / _BITS_PER_SECOND, f"testing whether {shown} is prime would take long")
    if order > 1 and fmpz(order).is_probable_prime():
        return PrimeField(order)
    factors = fmpz(order).factor_smooth() if order > 1 else []
    if len(factors) == 1 and factors[0][1] > 1 and factors[0][0].is_probable_prime():
        prime, degree = map(int, factors[0])
        polynomials = polynomial_ring(PrimeField(prime), "a")
        relation = polynomials.format(irreducible_polynomial(polynomials, degree)) if degree <= 64 else "..."
        raise NoSuchRing(
            f"{shown} is not prime, so the field with {shown} elements needs a generator and its equation",
            f"write GF({prime})[a | {relation}]",
        )
    raise NoSuchRing(
        f"there is no field with {shown} elements: the size of a finite field is a power of a prime",
        f"for the integers modulo {shown}, write ring Z/{shown}" if order > 1 else None,
    )


def integers_modulo(modulus: int) -> Ring:
    if abs(modulus) == 1:
        raise NoSuchRing("Z/1 is the zero ring, and has no module but 0", "choose a modulus of 2 or more")
    return IntegersMod(abs(modulus)) if modulus else ZZ


def with_variable(base: Ring, variable: str) -> Ring:
    """Build the ring written base[variable]."""
    if variable in base.variables:
        raise ListedTwice(f"{variable} already names an element of {base}", "choose another letter for the variable")
    if variable == "i" and base == ZZ:
        return QuadraticRing("i", 0, 1)
    if variable == "i" and base == QQ:
        raise TwoReadings(
            "Q[i] has two readings: the Gaussian rationals, or polynomials in a variable i",
            "write Q[i | i^2 + 1] for the first, or use another letter, as in Q[t]",
        )
    if variable == "i" and isinstance(base, ComplexNumbers):
        raise TwoReadings(
            f"{base}[i] has two readings: the complex numbers, or polynomials in a variable i",
            f"write CC for the first, or use another letter, as in {base}[t]",
        )
    if base.is_field:
        return polynomial_ring(base, variable)
    if isinstance(base, IntegersMod) and fmpz(base.characteristic).is_probable_prime():
        return polynomial_ring(PrimeField(base.characteristic), variable)
    if not base.is_domain:
        raise NoSuchRing(
            f"({base})[{variable}] has zero divisors, so it is not a principal ideal domain",
            f"polynomials need a field of coefficients, such as GF(p)[{variable}]",
        )
    if isinstance(base, Localisation):
        raise NoSuchRing(
            f"{base}[{variable}] is not a principal ideal domain, since {base} is not a field",
            f"use one variable over a field, as in Q[{variable}]",
        )
    prime = base.variable if isinstance(base, PolynomialRing) else "2"
    field = base.base if isinstance(base, PolynomialRing) else base.fractions()
    name = f"{field}[{prime}, {variable}]" if isinstance(base, PolynomialRing) else f"{base}[{variable}]"
    raise NotPrincipal(
        f"{name} is not a principal ideal domain: the ideal ({prime}, {variable}) has no single generator, "
        "and the structure theorem fails",
        f"use one variable over a field, as in {field}[{variable}]",
        polynomial_ring(QQ, variable),
        [],
    )


def with_inverse(base: Ring, fraction: Element) -> Ring:
    """Build the ring written base[1/n]. With any fraction comes the inverse of its denominator."""
    inverted = denominator(fraction, base)
    if base.is_unit(inverted):
        return base
    inner = base.inner if isinstance(base, Localisation) else base
    if inner is ZZ:
        return LocalisedIntegers(int(inverted) * (base.inverted if isinstance(base, Localisation) else 1))
    if isinstance(base, PolynomialRing) and not parameter_field(base):
        without_variable, _ = base.remove(inverted, base.generator)
        if base.is_unit(without_variable):
            return LaurentRing(base)
    raise NoSuchRing(
        f"{shortened(base.format(inverted))} cannot be inverted in {base} here",
        "the rings of this kind are Z[1/n], and Laurent polynomials such as Q[t, 1/t]",
    )


def field_with_parameter(base: Ring, name: str) -> Ring:
    """Build the field written base(name)."""
    if name == "i" and not base.characteristic:
        raise TwoReadings(
            f"{base}(i) has two readings: the Gaussian rationals, or a field with a parameter i",
            "write Q[i | i^2 + 1] for the first, or use another letter, as in Q(a)",
        )
    if not base.is_field:
        prime = f"GF({base.characteristic})" if ZZ.is_prime(base.characteristic) else "Q"
        hint = f"{prime}({name})[{base.variable}]" if isinstance(base, PolynomialRing) else f"{prime}({name})"
        raise NoSuchRing(f"a parameter needs a field of constants, and {base} is not one", f"write {hint}")
    polynomials = with_variable(base, name)
    assert isinstance(polynomials, PolynomialRing)
    return with_parameter(polynomials)


def equation_ring(base: Ring, variable: str) -> PolynomialRing:
    """Give the ring in which the equation of base[variable | equation] is read."""
    if isinstance(base, ComplexNumbers):
        raise NoSuchRing(f"no root need be adjoined to {base}", "CC holds them all, as sqrt(q) and root(p, k)")
    if isinstance(base, PolynomialRing | Localisation) or base.variables or not base.is_domain:
        raise NoSuchRing(
            f"a root can be adjoined to Z, Q or GF(p), but not to {base}",
            "use one generator for the whole field: sqrt(2) and sqrt(3) both lie in Q[s | s^4 - 10s^2 + 1]",
        )
    return polynomial_ring(base.fractions(), variable)


def with_root(base: Ring, polynomials: PolynomialRing, equation: Element) -> Ring:
    """Build the ring written base[variable | equation]."""
    shown = shortened(polynomials.format(equation))
    if polynomials.size(equation) < 2:
        raise NoSuchRing(f"the equation {shown} = 0 adds no new number to {base}", "its degree must be at least 2")
    if not polynomials.is_prime(equation):
        divisor = shortened(polynomials.format(polynomials.factor(equation)[0][0]))
        raise NotPrincipal(
            f"{shown} is reducible (it has the factor {divisor}), so this ring has zero divisors "
            "and is not a principal ideal domain",
            f"use an irreducible polynomial; for the module, write {polynomials}/({shown})",
            polynomials,
            [equation],
        )
    return ExtensionField(polynomials, equation) if base.is_field else _quadratic_ring(polynomials, equation)


def _quadratic_ring(polynomials: PolynomialRing, equation: Element) -> Ring:
    variable, shown = polynomials.variable, polynomials.format(equation)
    name, field = f"Z[{variable} | {shown}]", f"the field Q[{variable} | {shown}] is available"
    if equation.denom() != 1 or abs(equation.leading_coefficient()) != 1:
        raise NoSuchRing(f"the equation of {name} must be monic, with whole coefficients", field)
    constant, linear, *higher = (int(c.p) for c in polynomials.canonical(equation).coeffs())
    discriminant = linear * linear - 4 * constant
    if len(higher) > 1 or discriminant > 0:
        raise NotPrincipal(
            f"{name} is not imaginary quadratic; it may be a principal ideal domain, but modlang cannot compute in it",
            field,
            polynomials,
            [equation],
        )
    if discriminant in PRINCIPAL_DISCRIMINANTS:
        return QuadraticRing(variable, linear, constant)
    raise NotPrincipal(
        f"{name} is not a principal ideal domain: {_why_not_principal(discriminant)}",
        f"the principal ones have discriminant {', '.join(map(str, PRINCIPAL_DISCRIMINANTS))}, and this has "
        f"{discriminant}; {field}",
        polynomials,
        [equation],
    )


def _why_not_principal(discriminant: int) -> str:
    for f in range(2, min(math.isqrt(-discriminant), 1000) + 1):
        if discriminant % (f * f) == 0 and discriminant // (f * f) % 4 < 2:
            return "it is not integrally closed, so factorisation in it is not unique"
    return "its class number is greater than 1, so some ideal has no single generator"
