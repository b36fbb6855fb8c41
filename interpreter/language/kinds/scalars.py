"""Numbers, and the elements of other rings, are scalars."""

from __future__ import annotations

from operator import attrgetter

from flint import fmpq

from ...formulas import Formula, Symbol, integer, negated
from ...render import notation
from ...rings import Scalar
from ...rings.scalar import FactoredScalar, Numeral, unwrap
from ..values.current_ring import numeral_in
from ..values.kinds import Kind
from ..values.types import Value


def _formula(scalar: Value) -> Formula:
    ring, element = unwrap(scalar)
    return notation.factored(ring, element) if type(scalar) is FactoredScalar else ring.formula(element)


Kind(int, "a whole number", formula=integer, hints={"list": "a range is written 1..n"}).register()
Kind(fmpq, "a fraction", formula=_formula).register()
Kind(float, "infinity", formula=lambda sign: Symbol("infinity") if sign > 0 else negated(Symbol("infinity"))).register()

Kind(
    Scalar,
    "a scalar",
    formula=_formula,
    printable=lambda scalar, current: numeral_in(scalar, current) if isinstance(scalar, Numeral) else scalar,
    name_of=lambda scalar: f"an element of {scalar.ring}",
    ring=attrgetter("ring"),
).register()
