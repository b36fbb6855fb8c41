"""Hom, tensor products, Ext and Tor are taken one pair of cyclic summands at a time."""

from __future__ import annotations

import math

from ..algebra.modules.module import Module
from ..formulas import Infix, Name, fraction, in_brackets, integer, times
from ..render import notation
from ..rings import ZZ, Element, Ring
from .derivation import Derivation
from .steps.cyclic import IsSum, Summands
from .steps.functors import OfCyclicPair, applied, is_periodic


def _recall_rule(derivation: Derivation, name: str, ring: Ring, over: Ring) -> None:
    a, other = Name("a"), Name("N")
    cyclic, modulo = (Infix("/", (top, in_brackets([by]))) for top, by in ((ring.symbol, a), (other, times(a, other))))
    if is_periodic(name, over):
        derivation.remark(
            f"Over {{}}, the resolution of {{}} multiplies by {{}} and by {{}} in turn. So {name} has the order of "
            "what the one kills, modulo the multiples of the other.",
            over, notation.cyclic(ZZ, a), a, fraction(integer(over.characteristic), a),
        )  # fmt: skip
    elif name == "Hom":
        derivation.remark(
            "A map from {} is fixed by the image of 1, which may be any element that {} kills.", cyclic, a
        )
    elif name == "⊗":
        derivation.remark("The product of {} with {} is {}.", cyclic, other, modulo)
    elif name == "Ext":
        derivation.remark("Multiplying by {} resolves {}, so its Ext into {} is {}.", a, cyclic, other, modulo)
    else:
        wording = "Multiplying by {} resolves {}, so its Tor with {} is what {} kills in {}."
        derivation.remark(wording, a, cyclic, other, a, other)


def _order(name: str, over: Ring, ring: Ring, a: Element, b: Element) -> Element:
    if is_periodic(name, over):
        return math.gcd(over.characteristic // a, b) // (b // math.gcd(a, b))
    if not a:
        return ring.one if name in ("Ext", "Tor") else b
    if not b:
        return ring.one if name in ("Hom", "Tor") else a
    return ring.gcd(a, b)


def by_summands(derivation: Derivation, name: str, left: Summands, right: Summands, module: Module) -> Summands:
    ring, over, whole = left.ring, module.ring, applied(name, left, right)
    if len(left.orders) * len(right.orders) > 1:
        word = "The tensor product" if name == "⊗" else name
        derivation.remark(f"{word} of two sums is the sum over all pairs of their summands. So take {{}} apart.", whole)
    else:
        derivation.remark("We want {}.", whole)
    _recall_rule(derivation, name, ring, over)
    pairs = [
        OfCyclicPair(name, over, ring, a, b, _order(name, over, ring, a, b)) for a in left.orders for b in right.orders
    ]
    distinct = {(ring.key(pair.a), ring.key(pair.b)): pair for pair in pairs}
    derivation.parts += distinct.values()
    result = Summands.of(ring, [pair.order for pair in pairs])
    if len(distinct) < len(pairs):
        derivation.add(IsSum("With each pair as often as it occurs, that is {}.", module, result))
    elif len(pairs) > 1:
        derivation.add(IsSum("Together that is {}.", module, result))
    return result
