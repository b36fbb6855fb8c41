"""This step gives Hom, the tensor product, Ext or Tor of two cyclic modules."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...algebra.modules import functors
from ...formulas import Formula, Infix, call, equation, in_brackets
from ...render import notation
from ...render.page import Insert
from ...rings import Element, Ring
from .base import Sheet, Step
from .cyclic import Summands

_FUNCTORS = {"Hom": functors.hom_module, "⊗": functors.tensor, "Ext": functors.ext, "Tor": functors.tor}


def applied(name: str, left: Summands, right: Summands) -> Formula:
    sides = left.formula, right.formula
    if name != "⊗":
        return call(name, *sides)
    return Infix(" ⊗ ", [in_brackets([s]) if isinstance(s, Infix) and s.operator == " ⊕ " else s for s in sides])


def is_periodic(name: str, over: Ring) -> bool:
    """Over Z/n, the resolution of a cyclic module never ends."""
    return not over.is_domain and name in ("Ext", "Tor")


@dataclass(frozen=True)
class OfCyclicPair(Step):
    """The orders a, b and `order` are in `ring`, which is Z if the modules are over Z/n."""

    name: str
    over: Ring
    ring: Ring
    a: Element
    b: Element
    order: Element

    def _cyclic(self, order: Element) -> Summands:
        return Summands.of(self.ring, [order])

    def holds(self) -> bool:
        modules = (self._cyclic(order).module(self.over) for order in (self.a, self.b))
        return self._cyclic(self.order).describe(_FUNCTORS[self.name](*modules))

    def _reason(self) -> tuple[str, list[Insert]]:
        ring, a, b, name = self.ring, self.a, self.b, self.name
        if is_periodic(name, self.over):
            other = self.over.characteristic // a
            wording = "since {} kills {} elements of the second, of which {} are multiples of {}"
            return wording, [other, math.gcd(other, b), math.gcd(other, b) // self.order, a]
        first = ring.formula(a)
        if not a:
            return "since 1 may go anywhere" if name == "Hom" else "since the first is free", []
        if not b:
            return "since {} kills only 0 there" if name in ("Hom", "Tor") else "which is the second modulo {}", [first]
        gcd = equation(call("gcd", first, ring.formula(b)), ring.formula(self.order))
        if name in ("⊗", "Ext") or ring.is_unit(self.order):
            return "since {}", [gcd]
        if self.order == b:
            return "since {} kills all of the second", [first]
        return "since {}, and so {} kills the multiples of {}", [gcd, first, ring.formula(ring.quotient(b, self.order))]

    def write(self, sheet: Sheet) -> None:
        wording, inserts = self._reason()
        pair = applied(self.name, self._cyclic(self.a), self._cyclic(self.b))
        sheet.say(f"{{}}, {wording}.", notation.isomorphic(pair, self._cyclic(self.order).formula), *inserts, indent=2)
