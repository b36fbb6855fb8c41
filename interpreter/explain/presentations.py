"""A module is found from its generators and relations."""

from __future__ import annotations

from collections import Counter
from functools import partial

from ..algebra.modules.module import Module
from ..algebra.reductions import Stage, Work, WorkedMove
from ..formulas import Formula
from ..matrices.core.operations import Drop, Swap
from ..matrices.core.vectors import Vector
from ..matrices.smith.teaching import presentation_moves
from ..render.page import Part
from ..render.steps import generator_labels
from ..rings import Element
from .derivation import Derivation
from .forms import write_out
from .steps.cyclic import IsSum, Summands
from .steps.presentations import CyclicGenerators


def cyclic_orders(module: Module) -> list[Element] | None:
    """Give the order of each generator, if a whole module is written as a sum of cyclic ones."""
    relations = [relation for relation in module.relations if relation]
    uses = Counter(k for relation in relations for k in relation)
    if not module.is_whole or any(len(relation) > 1 for relation in relations) or max(uses.values(), default=1) > 1:
        return None
    orders = {k: order for relation in relations for k, order in relation.items()}
    return [orders.get(k, module.ring.zero) for k in range(module.frame.size)]


def row_labels(module: Module, stage: Stage) -> list[Formula]:
    return generator_labels(module, stage.generators)


def _reading(module: Module, element: Vector | None, step: WorkedMove) -> list[Part]:
    first, last = step.move.operations[0], step.move.operations[-1]
    if element and step.move.purpose == "eliminate" and last.i in step.before.in_generators(element):
        return ["Substitute it into the element too."]
    if first.axis == "C" or isinstance(first, Swap | Drop):
        return []
    parts: list[Part] = []
    for old, new in zip(row_labels(module, step.before), row_labels(module, step.after), strict=True):
        if old != new:
            parts += [" and " if parts else "The relations stay true if the generator ", old, " becomes ", new]
    return [*parts, "."]


def reduce_presentation(
    derivation: Derivation, module: Module, element: Vector | None = None
) -> tuple[Stage, list[Element]]:
    """Give the last stage for a whole module, and the order of each generator that is left.

    The element is followed in a column of its own.
    """
    if min(module.presentation.shape):
        derivation.remark(
            "Write one row for each generator and one column for each relation. "
            "A column operation combines relations, and a row operation changes generators."
        )
    work = Work(module.presentation, presentation_moves, is_joined=True)
    write_out(
        derivation, work, labels=partial(row_labels, module), reading=partial(_reading, module, element), right=element
    )
    derivation.finish_with(work)
    matrix = work.end.matrix
    orders = [matrix.entry(k, k) if k < matrix.ncols else module.ring.zero for k in range(matrix.nrows)]
    derivation.add(CyclicGenerators(module, work.end.generators, orders))
    return work.end, orders


def summands_of(derivation: Derivation, module: Module) -> Summands:
    """The module is whole, and its presentation has been stated."""
    orders = None if derivation.shows_transforms else cyclic_orders(module)
    if orders is None:
        return Summands.of(module.ring, reduce_presentation(derivation, module)[1])
    summands = Summands.of(module.ring, orders)
    if any(orders):
        derivation.add(IsSum("No relation has more than one generator, so this is {}.", module, summands))
    return summands
