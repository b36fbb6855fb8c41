"""A module from its generators and relations."""

from __future__ import annotations

from collections import Counter

from ..algebra.modules.module import Module
from ..algebra.reductions import Stage, Step, Work
from ..matrices.core.operations import Drop, Swap
from ..matrices.core.vectors import Vector
from ..matrices.smith.teaching import presentation_moves
from ..render import notation
from ..render.page import Math, Part, listed
from ..render.steps import as_factor, generator_labels
from ..rings import Element, text
from .cyclic import Summands
from .sheet import Derivation


def cyclic_orders(module: Module) -> list[Element] | None:
    """The order of each generator, if a whole module is written as a sum of cyclic ones."""
    relations = [relation for relation in module.relations if relation]
    uses = Counter(k for relation in relations for k in relation)
    if not module.is_whole or any(len(relation) > 1 for relation in relations) or max(uses.values(), default=1) > 1:
        return None
    orders = {k: order for relation in relations for k, order in relation.items()}
    return [orders.get(k, module.ring.zero) for k in range(module.frame.size)]


def reduce_presentation(sheet: Derivation, module: Module, element: Vector | None = None) -> Work:
    """Of a whole module. The element is followed in a column of its own."""

    def labels(stage: Stage) -> list[str]:
        return generator_labels(module, stage.generators)

    def reading(step: Step) -> list[Part]:
        first = step.move.operations[0]
        last = step.move.operations[-1]
        if element and step.move.purpose == "eliminate" and last.i in step.before.in_generators(element):
            return ["Substitute it into the element too."]
        if first.axis == "C" or isinstance(first, Swap | Drop):
            return []
        parts: list[Part] = []
        for old, new in zip(labels(step.before), labels(step.after), strict=True):
            if old != new:
                parts += [
                    " and " if parts else "The relations stay true if the generator ",
                    Math(old),
                    " becomes ",
                    Math(new),
                ]
        return [*parts, "."]

    if min(module.presentation.shape):
        sheet.say(
            "Write one row for each generator and one column for each relation. "
            "A column operation combines relations, and a row operation changes generators."
        )
    work = sheet.write_out(
        Work(module.presentation, presentation_moves, is_joined=True), labels=labels, reading=reading, right=element
    )
    sheet.finish_with(work)
    return work


def read_off(sheet: Derivation, module: Module, work: Work) -> list[Element]:
    """The order of each generator that is left."""
    ring, matrix, labels = module.ring, work.end.matrix, generator_labels(module, work.end.generators)
    orders = [matrix.entry(k, k) if k < matrix.ncols else ring.zero for k in range(matrix.nrows)]
    if not labels:
        sheet.say("No generator is left.")
        return []
    sheet.say("Now no relation has more than one generator." if any(orders) else "No relation is left.")
    for label, order in zip(labels, orders, strict=True):
        if order:
            relation = f"{text.term(ring.format(order), as_factor(label))} = 0"
            sheet.say(
                "{}, so {} spans a copy of {}.", relation, label, notation.cyclic(ring, ring.format(order)), indent=2
            )
    if free := [label for label, order in zip(labels, orders, strict=True) if not order]:
        verb = "has no relation, so it spans" if len(free) == 1 else "have no relation, so each spans"
        sheet.say(f"{{}} {verb} a copy of {{}}.", listed(free), ring, indent=2)
    return orders


def summands_of(sheet: Derivation, module: Module) -> Summands:
    """Of a whole module, whose presentation has been stated."""
    orders = None if sheet.shows_transforms else cyclic_orders(module)
    if orders is None:
        return Summands.of(module.ring, read_off(sheet, module, reduce_presentation(sheet, module)))
    summands = Summands.of(module.ring, orders)
    if any(orders):
        sheet.say("No relation has more than one generator, so this is {}.", summands)
    return summands
