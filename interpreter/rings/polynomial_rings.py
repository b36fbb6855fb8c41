"""The polynomial ring over each field."""

from functools import cache

from ..errors import ModlangError
from .base import Generated, Ring
from .extension_polynomials import ExtensionPolynomialRing
from .polynomials import PolynomialRing
from .prime_fields import QQ, PrimeField
from .real_and_complex import ComplexNumbers, ComplexPolynomialRing


@cache
def polynomial_ring(field: Ring, variable: str) -> PolynomialRing:
    if field == QQ or isinstance(field, PrimeField):
        return PolynomialRing(field, variable)
    if isinstance(field, ComplexNumbers):
        return ComplexPolynomialRing(field, variable)
    if not isinstance(field, Generated):
        raise ModlangError(f"there are no polynomials over {field} here", f"work over CC[{variable}]")
    return ExtensionPolynomialRing(field, variable)
