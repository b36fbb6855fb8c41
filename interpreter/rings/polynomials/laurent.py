"""The Laurent polynomials form the ring k[t, 1/t]."""

from __future__ import annotations

from ...formulas import ONE, Formula, Name, fraction, linear_combination, power
from ..base import Element, adjoined
from ..fields.rational_functions import Fraction, RationalFunctions
from ..localisation import Localisation
from .ring import PolynomialRing


class LaurentRing(Localisation):
    inner: PolynomialRing

    def __init__(self, polynomials: PolynomialRing) -> None:
        self._field, variable = RationalFunctions(polynomials), polynomials.variable
        super().__init__(
            polynomials,
            polynomials.generator,
            adjoined(polynomials.base, Name(variable), fraction(ONE, Name(variable))),
        )

    @property
    def variables(self) -> dict[str, Element]:
        return self._field.variables

    def parts(self, a: Fraction) -> tuple[Element, Element]:
        return a.numerator, a.denominator

    def whole(self, a: Element) -> Fraction:
        return self._field.whole(a)

    def formula(self, a: Fraction) -> Formula:
        ring = self.inner
        terms = reversed(list(enumerate(ring.coefficients(a.numerator), -ring.size(a.denominator))))
        return linear_combination((ring.base.formula(c), power(Name(ring.variable), k)) for k, c in terms)
