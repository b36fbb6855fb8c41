"""A literal is read in its ambient module, from the inside out."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ...algebra.modules import constructions, splitting
from ...algebra.modules.constructions import DirectSum
from ...algebra.modules.functors import TensorFrame
from ...algebra.modules.module import Module
from ...diagnostics.errors import DifferentModules
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ..values.casts import as_scalar
from ..values.literals import TensorLiteral
from ..values.module_literals import (
    AnyModule,
    DirectSumLiteral,
    IntersectionLiteral,
    MultipleLiteral,
    SpanLiteral,
    default_of,
    is_unresolved,
    is_unsized,
    is_zero_anywhere,
    summands_of,
)
from .canonical import Route, image_in
from .elements import as_element


class NotDirect(DifferentModules):
    """The summands of a direct sum share a non-zero element, inside the module that they lie in."""


def elaborate(module: AnyModule, ambient: Module, route: Route) -> Module | None:
    """Give the submodule of the whole module `ambient` that this is, or None if it does not land there.

    The route is for the modules among the parts, which keep their own parents.
    """
    if is_zero_anywhere(module):
        return ambient.submodule([])
    default = default_of(module)
    if not isinstance(module, DirectSumLiteral) and ambient.shares_parent(default):
        return default
    match module:
        case SpanLiteral():
            return _span(module, ambient) or image_in(default, ambient, route)
        case DirectSumLiteral() | DirectSum():
            placed = _summand_by_summand(module, ambient, route)
            if placed and placed.recipe == default.recipe:
                # The default knows its summands, which makes its structure quick to find.
                return default
            return placed or image_in(default, ambient, route) or internal_sum(module, ambient, route)
        case Module():
            return image_in(module, ambient, route)
    parts = _all(module.parts, ambient, route)
    if parts is None:
        return None
    if isinstance(module, MultipleLiteral):
        return constructions.multiple(as_scalar(module.scalar, ambient.ring), parts[0])
    return reduce(constructions.intersection, parts) if isinstance(module, IntersectionLiteral) else _sum(parts)


def _all(parts: Sequence[AnyModule], ambient: Module, route: Route) -> list[Module] | None:
    found = [each for part in parts if (each := elaborate(part, ambient, route))]
    return found if len(found) == len(parts) else None


def _sum(parts: list[Module]) -> Module:
    return parts[0].submodule(vector for part in parts for vector in part.generators)


def _span(span: SpanLiteral, ambient: Module) -> Module | None:
    own, wanted = span.default.frame.size, ambient.frame.size
    if any(isinstance(item, TensorLiteral) for item in span.items):
        fits = isinstance(ambient.frame, TensorFrame)
    else:
        fits = own == wanted or (own < wanted and is_unsized(span))
    return ambient.submodule(as_element(item, ambient) for item in span.items) if fits else None


def _widths(leaves: Sequence[AnyModule], ambient: Module) -> list[int] | None:
    """Count the ambient generators of each summand. Give None unless there is just one way, up to where zeros end."""
    fixed = [None if is_zero_anywhere(leaf) else default_of(leaf).frame.size for leaf in leaves]
    parent = ambient.parent
    for layout in (parent.summands, parent.leaves) if isinstance(parent, DirectSum) else ():
        sizes = [part.frame.size for part in layout]
        if len(sizes) == len(fixed) and all(own in (None, size) for own, size in zip(fixed, sizes, strict=True)):
            return sizes
    zeros = [k for k, size in enumerate(fixed) if size is None]
    sizes = [size or 0 for size in fixed]
    spare = ambient.frame.size - sum(sizes)
    if spare > 0 and zeros and zeros[-1] - zeros[0] == len(zeros) - 1:
        sizes[zeros[0]] = spare
    elif spare == len(zeros):
        sizes = [1 if size is None else size for size in fixed]
    elif spare:
        return None
    return sizes


def _summand_by_summand(total: AnyModule, ambient: Module, route: Route) -> Module | None:
    leaves = summands_of(total)
    sizes = _widths(leaves, ambient)
    found = splitting.places(ambient, sizes) if sizes is not None else None
    if found is None:
        return None
    (places, is_their_sum), generators, offset = found, list[Vector](), 0
    for leaf, place in zip(leaves, places, strict=True):
        part = elaborate(leaf, place, route)
        if part is None or not (route is Route.QUOTIENT or is_their_sum or is_unresolved(leaf)):
            return None
        generators += [vectors.shifted(vector, offset) for vector in part.generators]
        offset += place.frame.size
    return ambient.submodule(generators)


def internal_sum(total: AnyModule, ambient: Module, route: Route) -> Module | None:
    """Read a direct sum of submodules inside the module that all of them lie in."""
    leaves = summands_of(total)
    parts = None if default_of(total).is_whole else _all(leaves, ambient, route)
    if parts is None:
        return None
    if (shared := splitting.common_element(parts)) is not None:
        is_power = ambient.frame.size == 1 and all(leaf is leaves[0] for leaf in leaves)
        raise NotDirect(
            f"inside the module that they lie in, this sum is not direct: the summands share {ambient.format(shared)}",
            "a power of an ideal is written as in <a^2>" if is_power else "their sum in that module is written with +",
        )
    return _sum(parts)
