"""These steps are about the generators and relations of a module, and the orders of its elements."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from ...algebra.modules.constructions import cyclic_sum
from ...algebra.modules.invariants import domain_orders, element_order
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...formulas import (
    ZERO,
    Fenced,
    Formula,
    Infix,
    Name,
    as_factor,
    bracketed,
    call,
    equation,
    listed,
    side_by_side,
    term,
)
from ...matrices import linear
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...render import notation
from ...render.records import Record
from ...render.steps import generator_labels
from ...rings import Element, Ring
from .base import Sheet, Step
from .cyclic import Summands


@dataclass(frozen=True)
class Presents(Step):
    """The wording has a {} for the presentation."""

    wording: str
    module: Module
    presented: Module

    def holds(self) -> bool:
        return domain_orders(self.module) == domain_orders(self.presented)

    def write(self, sheet: Sheet) -> None:
        sheet.say(self.wording, notation.presentation(self.presented))


@dataclass(frozen=True)
class CyclicGenerators(Step):
    """The whole module is the direct sum of the spans of these vectors, which have these orders."""

    module: Module
    generators: list[Vector]
    orders: list[Element]

    def holds(self) -> bool:
        return _is_isomorphism(Map(cyclic_sum(self.module.ring, self.orders), self.module, self.generators))

    def write(self, sheet: Sheet) -> None:
        ring, labels = self.module.ring, generator_labels(self.module, self.generators)
        if not labels:
            sheet.say("No generator is left.")
            return
        sheet.say("Now no relation has more than one generator." if any(self.orders) else "No relation is left.")
        for label, order in zip(labels, self.orders, strict=True):
            if order:
                relation = equation(term(ring.formula(order), as_factor(label)), ZERO)
                summand = notation.cyclic(ring, ring.formula(order))
                sheet.say("{}, so {} spans a copy of {}.", relation, label, summand, indent=2)
        if free := [label for label, order in zip(labels, self.orders, strict=True) if not order]:
            verb = "has no relation, so it spans" if len(free) == 1 else "have no relation, so each spans"
            sheet.say(f"{{}} {verb} a copy of {{}}.", listed(free), ring, indent=2)


def _is_isomorphism(f: Map) -> bool:
    is_defined = all(f.target.is_zero(vectors.combine(relation, f.images)) for relation in f.source.own_relations)
    return is_defined and f.is_injective and f.is_surjective


def applied_to(name: Formula, module: Module, vector: Vector) -> Formula:
    argument = notation.vector(module, vector)
    return (
        side_by_side(name, argument)
        if isinstance(argument, Fenced) and argument.brackets == "()"
        else call(name, argument)
    )


def assignments(name: Formula, f: Map) -> list[Formula]:
    pairs = zip(f.source.generators, f.images, strict=True)
    return [equation(applied_to(name, f.source, each), notation.vector(f.target, image)) for each, image in pairs]


@dataclass(frozen=True)
class Isomorphism(Step):
    f: Map

    def holds(self) -> bool:
        return _is_isomorphism(self.f)

    def write(self, sheet: Sheet) -> None:
        if self.f.images:
            sheet.say("Matching the summands gives this map.")
        for line in assignments(Name("f"), self.f):
            sheet.state(line)

    def record(self, found: Record) -> None:
        found["images"] = [str(image) for _, image in notation.assignments(self.f)]


@dataclass(frozen=True)
class InNewGenerators(Step):
    module: Module
    vector: Vector
    generators: list[Vector]
    coefficients: Vector

    def holds(self) -> bool:
        one, found = self.module.ring.one, vectors.combine(self.coefficients, self.generators)
        return self.module.is_zero(vectors.combination([(one, found), (-one, self.vector)]))

    def write(self, sheet: Sheet) -> None:
        labels = list(map(as_factor, generator_labels(self.module, self.generators)))
        written = notation.combination(self.module.ring, self.coefficients, labels)
        sheet.say("In those generators the element is {}.", written)


@dataclass(frozen=True)
class OrderOfCoordinate(Step):
    """An entry of R/(modulus) has this order, which is 0 if it is infinite."""

    ring: Ring
    modulus: Element
    entry: Element
    order: Element

    def holds(self) -> bool:
        return bool(element_order(cyclic_sum(self.ring, [self.modulus]), {0: self.entry})[1] == self.order)

    def write(self, sheet: Sheet) -> None:
        ring = self.ring
        summand, (modulus, entry) = (
            Summands(ring, []).summand(self.modulus),
            map(ring.formula, (self.modulus, self.entry)),
        )
        if self.order:
            quotient = Infix("/", (bracketed(modulus), call("gcd", modulus, entry)))
            sheet.say(
                "In {}, the order of {} is {}.", summand, entry, equation(quotient, ring.formula(self.order)), indent=2
            )
        else:
            sheet.say("In {}, no scalar of {} but 0 kills {}.", summand, ring, entry, indent=2)


@dataclass(frozen=True)
class OrderOfElement(Step):
    """`parts` are the orders of its coordinates."""

    module: Module
    vector: Vector
    ring: Ring
    parts: list[Element]
    order: Element

    def holds(self) -> bool:
        is_lcm = reduce(self.ring.lcm, self.parts, self.ring.one) == self.order if self.order else not all(self.parts)
        return is_lcm and element_order(self.module, self.vector)[1] == self.order

    def write(self, sheet: Sheet) -> None:
        ring = self.ring
        if not self.order:
            sheet.say("So the element is not torsion over {}, and its order there is infinite.", ring)
            if ring.characteristic:
                sheet.say("That is not its order in the additive group, which is {}.", ring.characteristic)
        elif len(self.parts) > 1:
            lcm = equation(call("lcm", *map(ring.formula, self.parts)), ring.formula(self.order))
            sheet.say("A multiple is 0 when every coordinate is, so the order is {}.", lcm)
        else:
            sheet.say("So the order is {}.", ring.formula(self.order))

    def record(self, found: Record) -> None:
        found["order"] = self.ring.format(self.order) if self.order else "infinity"


@dataclass(frozen=True)
class AdaptedGenerators(Step):
    """The basis is one of the free module, and its first vectors times the factors generate the submodule."""

    free: Module
    submodule: Module
    coordinates: list[Vector]
    factors: list[Element]

    @property
    def _basis(self) -> list[Vector]:
        return list(map(self.free.from_own, self.coordinates))

    @property
    def _multiples(self) -> list[Vector]:
        return [vectors.scaled(factor, vector) for factor, vector in zip(self.factors, self._basis, strict=False)]

    def holds(self) -> bool:
        ring, spanned = self.free.ring, self.free.submodule(self._multiples)
        is_basis = ring.is_unit(linear.determinant(Matrix.from_columns(ring, self.coordinates, len(self.coordinates))))
        is_chain = all(ring.divides(a, b) for a, b in pairwise(self.factors))
        return is_basis and is_chain and spanned.equals(self.submodule)

    def write(self, sheet: Sheet) -> None:
        free, ring, labels = self.free, self.free.ring, generator_labels(self.free, self.coordinates)
        wording = "So {} is a basis of the module, and each column is a multiple of one of its vectors."
        sheet.say(wording, notation.vector_list(free, self._basis))
        for factor, multiple, label in zip(self.factors, self._multiples, labels, strict=False):
            product = Infix("·", (bracketed(ring.formula(factor)), as_factor(label)))
            sheet.state(equation(product, notation.vector(free, multiple)))
        killers = [
            (ring.annihilator(factor), multiple) for factor, multiple in zip(self.factors, self._multiples, strict=True)
        ]
        if torsion := next(((killer, multiple) for killer, multiple in killers if killer), None):
            sheet.say(
                "Those multiples generate the submodule, which is the direct sum of their spans. "
                "They are no basis of it, since {} kills {}.",
                ring.formula(torsion[0]), notation.vector(free, torsion[1]),
            )  # fmt: skip
        else:
            sheet.say("Those multiples are a basis of the submodule.")
        sheet.say("The factors are unique, and the basis is not.")

    def record(self, found: Record) -> None:
        basis = list(map(str, generator_labels(self.free, self.coordinates)))
        found |= {"basis": basis, "factors": list(map(self.free.ring.format, self.factors))}
