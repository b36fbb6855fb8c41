"""Hom, tensor products, Ext and Tor, one pair of cyclic summands at a time."""

from __future__ import annotations

import math

from ..rings import Element, Ring
from .cyclic import Summands
from .sheet import Derivation


def _rule(sheet: Derivation, name: str, ring: Ring) -> None:
    cyclic = f"{ring}/(a)"
    if name == "Hom":
        sheet.say("A map from {} is fixed by the image of 1, which may be any element that {} kills.", cyclic, "a")
    elif name == "⊗":
        sheet.say("The product of {} with {} is {}.", cyclic, "N", "N/(a*N)")
    elif name == "Ext":
        sheet.say("Multiplying by {} resolves {}, so its Ext into {} is {}.", "a", cyclic, "N", "N/(a*N)")
    else:
        sheet.say(
            "Multiplying by {} resolves {}, so its Tor with {} is what {} kills in {}.", "a", cyclic, "N", "a", "N"
        )


def _applied(name: str, left: str, right: str) -> str:
    if name != "⊗":
        return f"{name}({left}, {right})"
    return " ⊗ ".join(f"({side})" if "⊕" in side else side for side in (left, right))


def _pair(name: str, ring: Ring, a: Element, b: Element) -> tuple[Element, str, list[str]]:
    """The order of the result, and a reason with its formulas."""
    shared, first, second = ring.gcd(a, b), ring.format(a), ring.format(b)
    if not a:
        if name in ("Ext", "Tor"):
            return ring.one, "since the first is free", []
        return b, "since 1 may go anywhere" if name == "Hom" else "since the first is free", []
    if not b:
        if name in ("Hom", "Tor"):
            return ring.one, "since {} kills only 0 there", [first]
        return a, "which is the second modulo {}", [first]
    gcd = f"gcd({first}, {second}) = {ring.format(shared)}"
    if name in ("⊗", "Ext") or ring.is_unit(shared):
        return shared, "since {}", [gcd]
    if shared == b:
        return shared, "since {} kills all of the second", [first]
    return shared, "since {}, and so {} kills the multiples of {}", [gcd, first, ring.format(ring.quotient(b, shared))]


def _modulo(n: int, a: int, b: int) -> tuple[Element, str, list[str]]:
    """Ext and Tor over Z/n have the same order."""
    kernel, image = math.gcd(n // a, b), b // math.gcd(a, b)
    why = "since {} kills {} elements of the second, of which {} are multiples of {}"
    return kernel // image, why, [str(n // a), str(kernel), str(image), str(a)]


def by_summands(sheet: Derivation, name: str, left: Summands, right: Summands, over: Ring) -> Summands:
    ring, word = left.ring, "The tensor product" if name == "⊗" else name
    is_periodic = not over.is_domain and name in ("Ext", "Tor")
    whole = _applied(name, str(left), str(right))
    if len(left.orders) * len(right.orders) > 1:
        sheet.say(f"{word} of two sums is the sum over all pairs of their summands. So take {{}} apart.", whole)
    else:
        sheet.say("We want {}.", whole)
    if is_periodic:
        n = over.characteristic
        sheet.say(
            f"Over {{}}, the resolution of {{}} multiplies by {{}} and by {{}} in turn. So {name} has the order of "
            "what the one kills, modulo the multiples of the other.",
            over, "Z/a", "a", f"{n}/a",
        )  # fmt: skip
    else:
        _rule(sheet, name, ring)
    orders, said = [], set()
    for a in left.orders:
        for b in right.orders:
            order, why, parts = _modulo(over.characteristic, a, b) if is_periodic else _pair(name, ring, a, b)
            orders.append(order)
            claim = f"{_applied(name, left.summand(a), right.summand(b))} ≅ {left.summand(order)}"
            if claim not in said:
                sheet.say(f"{{}}, {why}.", claim, *parts, indent=2)
            said.add(claim)
    result = Summands.of(ring, orders)
    if len(said) < len(orders):
        sheet.say("With each pair as often as it occurs, that is {}.", result)
    elif len(orders) > 1:
        sheet.say("Together that is {}.", result)
    return result
