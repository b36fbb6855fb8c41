"""A span of literal vectors is no module yet, and neither is what is made from such spans.

It keeps how it was written, and coercion/elaboration.py reads that in its ambient module.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...algebra.modules.constructions import DirectSum
from ...algebra.modules.module import Module
from ...answers import Answer
from ...rings import Ring
from .literals import BasisLiteral, TensorLiteral, VectorLiteral
from .types import Value


@dataclass(frozen=True, eq=False)
class ModuleLiteral(Answer):
    # This is the module that it is while it is unresolved, as when it is printed.
    default: Module
    parts: Sequence[AnyModule] = ()
    # Once it has been reached through a name, a reader can no longer see that it is a literal.
    name: str | None = None
    # This is the ring of an `over` that it stood under.
    asked_ring: Ring | None = None


AnyModule: TypeAlias = Module | ModuleLiteral


@dataclass(frozen=True, eq=False)
class SpanLiteral(ModuleLiteral):
    items: Sequence[VectorLiteral | TensorLiteral] = ()


class SumLiteral(ModuleLiteral):
    """It is the sum of its parts inside one module."""


class IntersectionLiteral(ModuleLiteral):
    """It is the intersection of its parts."""


@dataclass(frozen=True, eq=False)
class MultipleLiteral(ModuleLiteral):
    """Its one part is an intersection, which a factor cannot be moved into."""

    scalar: Value = 1


class DirectSumLiteral(ModuleLiteral):
    """At least one of its parts is a literal or 0, and the others may be modules."""


def default_of(module: AnyModule) -> Module:
    return module.default if isinstance(module, ModuleLiteral) else module


def literals_in(module: AnyModule) -> list[ModuleLiteral]:
    if not isinstance(module, ModuleLiteral):
        return []
    return [module, *(each for part in module.parts for each in literals_in(part))] if module.parts else [module]


def vectors_in(module: AnyModule) -> list[VectorLiteral | TensorLiteral]:
    if isinstance(module, SpanLiteral):
        return list(module.items)
    return [item for part in module.parts for item in vectors_in(part)] if isinstance(module, ModuleLiteral) else []


def summands_of(module: AnyModule) -> Sequence[AnyModule]:
    """Flatten a direct sum, and the direct sums among its summands. Any other module is its own one summand."""
    if isinstance(module, DirectSumLiteral):
        return [summand for part in module.parts for summand in summands_of(part)]
    return module.leaves if isinstance(module, DirectSum) else [module]


def is_direct_sum(module: AnyModule) -> bool:
    return isinstance(module, DirectSum | DirectSumLiteral)


def is_unresolved(module: AnyModule) -> bool:
    """Tell whether it gets an ambient module only by coercion with another module, as a literal and 0 do."""
    return isinstance(module, ModuleLiteral) or not module.frame.size


def names_no_module(module: AnyModule) -> bool:
    return is_unresolved(module) and all(is_unresolved(part) for each in literals_in(module) for part in each.parts)


def is_zero_anywhere(module: AnyModule) -> bool:
    """0 and <0> have no size of their own."""
    if not default_of(module).frame.size:
        return True
    if not isinstance(module, ModuleLiteral) or isinstance(module, DirectSumLiteral):
        return False
    if isinstance(module, IntersectionLiteral):
        return any(map(is_zero_anywhere, module.parts))
    return not any(item.vector for item in vectors_in(module)) and names_no_module(module)


def is_unsized(module: AnyModule) -> bool:
    """Tell whether it is written in e1, e2, ..., so that it fits any length from its own up."""
    return {type(item) for item in vectors_in(module)} == {BasisLiteral}
