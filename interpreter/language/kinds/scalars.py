"""Numbers, and the elements of other rings, are scalars."""

from __future__ import annotations

from functools import partial
from operator import attrgetter

from flint import fmpq

from ... import limits
from ...formulas import Formula, Symbol, integer, negated
from ...render import notation
from ...rings import Ring, Scalar
from ...rings.scalar import FactoredScalar, Numeral, unwrap
from ..coercion.scalars import coerce_scalars
from ..operators import scalar_arithmetic
from ..operators.arithmetic import multiply
from ..values.casts import as_int
from ..values.current_ring import numeral_in
from ..values.kinds import Kind
from ..values.types import Value


def _formula(scalar: Value) -> Formula:
    ring, element = unwrap(scalar)
    return notation.factored(ring, element) if type(scalar) is FactoredScalar else ring.formula(element)


def _range(first: Value, last: Value, _: Ring) -> list[int]:
    first, last = as_int(first), as_int(last)
    limits.check(
        "list", (last - first + 1) * (1 + max(abs(first), abs(last)).bit_length() // 256), "this range is too long"
    )
    return list(range(first, last + 1))


def _equal(left: Value, right: Value, current: Ring) -> bool:
    _, x, y = coerce_scalars(left, right, current)
    return bool(x == y)


Kind(
    int,
    "a whole number",
    formula=integer,
    roles=lambda number: ("scalar",) if number else ("zero", "scalar"),
    operators={"any .. any": _range},
    hints={"list": "a range is written 1..n"},
).register()

Kind(fmpq, "a fraction", formula=_formula, roles=("scalar",)).register()

Kind(
    float,
    "infinity",
    formula=lambda sign: Symbol("infinity") if sign > 0 else negated(Symbol("infinity")),
    roles=("infinity",),
    operators={"infinity == infinity|scalar": lambda a, b, _: isinstance(b, float) and a == b},
).register()

Kind(
    Scalar,
    "a scalar",
    formula=_formula,
    printable=lambda scalar, current: numeral_in(scalar, current) if isinstance(scalar, Numeral) else scalar,
    name_of=lambda scalar: f"an element of {scalar.ring}",
    ring=attrgetter("ring"),
    roles=("scalar",),
    operators={
        **{f"scalar {sign} scalar": partial(scalar_arithmetic.combine, sign) for sign in "+-*"},
        **{f"scalar {sign} scalar": partial(scalar_arithmetic.euclidean_division, sign) for sign in ("//", "%")},
        "scalar / scalar": scalar_arithmetic.divide,
        "any / scalar": lambda value, scalar, ring: multiply(scalar_arithmetic.divide(1, scalar, ring), value, ring),
        "scalar ^ any": scalar_arithmetic.power,
        "scalar == scalar": _equal,
    },
).register()
