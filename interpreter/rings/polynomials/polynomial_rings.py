"""Each field gets its polynomial ring here."""

from functools import cache

from ... import machine
from ...diagnostics.errors import NoSuchRing
from ...diagnostics.wording import shortened
from ..algebraic.real_and_complex import ComplexNumbers, ComplexPolynomialRing
from ..base import Element, Generated, Ring
from ..fields.prime_fields import QQ, PrimeField
from ..fields.rational_functions import RationalFunctions
from .extension_polynomials import ExtensionPolynomialRing
from .parameters import ParameterPolynomialRing
from .ring import PolynomialRing


class NotPrincipal(NoSuchRing):
    """Z[x] modulo these equations cannot be the ring of a module. Its elements lie in `polynomials`, which is Q[x]."""

    def __init__(self, message: str, hint: str, polynomials: PolynomialRing, equations: list[Element]) -> None:
        super().__init__(message, hint)
        self.polynomials, self.equations = polynomials, equations


@cache
def polynomial_ring(field: Ring, variable: str) -> PolynomialRing:
    if field == QQ or isinstance(field, PrimeField):
        return PolynomialRing(field, variable)
    if isinstance(field, ComplexNumbers):
        return ComplexPolynomialRing(field, variable)
    if isinstance(field, RationalFunctions):
        return ParameterPolynomialRing(with_parameter(field.polynomials), variable)
    if not isinstance(field, Generated):
        raise NoSuchRing(f"there are no polynomials over {field} here", f"work over CC[{variable}]")
    return ExtensionPolynomialRing(field, variable)


@cache
def with_parameter(polynomials: Generated) -> RationalFunctions:
    """Build the field written k(a), from k[a]."""
    base, name = polynomials.base, polynomials.variable
    if base is QQ or (isinstance(base, PrimeField) and base.is_word_size):
        return RationalFunctions(polynomials, has_parameter=True)
    if isinstance(base, RationalFunctions):
        raise NoSuchRing(f"{base.name} already has a parameter, and there can be only one", f"give {name} a value")
    raise NoSuchRing(
        f"a parameter can be added to Q, or to GF(p) for p below 2^{machine.WORD_BITS - 1}, "
        f"but not to {shortened(str(base), 60)}",
        None if base.characteristic else f"what holds over Q({name}) holds for all but finitely many complex {name}",
    )
