"""A module may be read in another ambient module than its reader thinks."""

from __future__ import annotations

from weakref import WeakSet

from ...algebra.modules.module import Module
from ...diagnostics.warnings import warn
from ..coercion.canonical import Route
from ..values.module_literals import (
    AnyModule,
    ModuleLiteral,
    SpanLiteral,
    default_of,
    is_direct_sum,
    literals_in,
    vectors_in,
)
from ..values.showing import shown

# These came from unit_group, so a reader takes a number in them for a residue.
UNIT_GROUPS: WeakSet[Module] = WeakSet()


def check(module: AnyModule, ambient: Module) -> None:
    """The module has been read inside `ambient`."""
    for literal in literals_in(module):
        if (
            literal.asked_ring
            and literal.asked_ring != ambient.ring
            and not Route.SUBMODULE.leads(literal.default, ambient)
        ):
            warn(
                "unused-over",
                f"over {literal.asked_ring} changes nothing here, "
                f"since this span is read in a module over {ambient.ring}",
                f"leave it out, or carry that module to {literal.asked_ring} too",
            )
        if literal.name and any(ambient.relations) and not Route.SUBMODULE.leads(literal.default, ambient):
            _named_literal(literal)
    if not ambient.relations:
        return
    if any(item.vector for item in vectors_in(module)):
        number_in(ambient)
    is_quotient = isinstance(module, Module) and module.is_whole and any(module.relations) and any(ambient.relations)
    if is_quotient and not Route.SUBMODULE.leads(default_of(module), ambient):
        warn(
            "image-as-submodule",
            f"{shown(module)} is no submodule of this module, but maps onto it; its image is taken",
            "write a submodule by its generators, as in <2>, or as a multiple, as in 2M",
        )


def _named_literal(literal: ModuleLiteral) -> None:
    if span := next((each for each in literals_in(literal) if isinstance(each, SpanLiteral)), None):
        name = f"a summand of {literal.name}" if is_direct_sum(literal) else literal.name
        warn(
            "named-literal",
            f"{name} was written with no module, so by itself it lies in {shown(span.default.parent)}; "
            "here its generators are read again, in a module with relations",
            "name that module where the span is written, as in <M(1, 2)>; "
            "or write the span itself here, as in M/<(1, 2)>",
        )


def number_in(module: Module) -> None:
    """A number has been read as an element of the module."""
    if module.frame.size == 1 and module.parent in UNIT_GROUPS:
        warn(
            "residue-or-multiple",
            "a number k in a unit group is read as k times its generator, but may mean the residue k",
            "write k * gens(G)[1] for that multiple; residues are the elements of units(Z/n), "
            "and order([[k]]) over Z/n is the order of one",
        )
