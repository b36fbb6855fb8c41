"""k[t, 1/t]: Laurent polynomials."""

from __future__ import annotations

from .. import text
from ..base import Element
from ..fields.rational_functions import Fraction, RationalFunctions
from ..localisation import Localisation
from .ring import PolynomialRing


class LaurentRing(Localisation):
    inner: PolynomialRing

    def __init__(self, polynomials: PolynomialRing) -> None:
        self._field, variable = RationalFunctions(polynomials), polynomials.variable
        super().__init__(polynomials, polynomials.generator, f"{polynomials.base}[{variable}, 1/{variable}]")

    @property
    def variables(self) -> dict[str, Element]:
        return self._field.variables

    def parts(self, a: Fraction) -> tuple[Element, Element]:
        return a.numerator, a.denominator

    def whole(self, a: Element) -> Fraction:
        return self._field.whole(a)

    def format(self, a: Fraction) -> str:
        ring = self.inner
        terms = reversed(list(enumerate(ring.coefficients(a.numerator), -ring.size(a.denominator))))
        return text.linear_combination((ring.base.format(c), text.power(ring.variable, k)) for k, c in terms)
