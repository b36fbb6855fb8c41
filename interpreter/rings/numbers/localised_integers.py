"""Z[1/n] holds the fractions whose denominators divide a power of n."""

from __future__ import annotations

from flint import fmpq

from ...formulas import ONE, Formula, fraction, integer
from ..base import Element, adjoined
from ..fields.prime_fields import QQ
from ..localisation import Localisation
from .integers import ZZ


class LocalisedIntegers(Localisation):
    def __init__(self, number: int) -> None:
        """Only the primes of the number matter, so Z[1/4] is Z[1/2]."""
        radical = ZZ.product(prime for prime, _ in ZZ.factor(number))
        super().__init__(ZZ, radical, adjoined(ZZ, fraction(ONE, integer(radical))))

    def parts(self, a: Element) -> tuple[int, int]:
        return int(a.p), int(a.q)

    def whole(self, a: int) -> Element:
        return fmpq(a)

    def formula(self, a: Element) -> Formula:
        return QQ.formula(a)
