"""The parent in which two modules meet, for +, ==, <=, a quotient and the like.

A module can be read in its own parent; a written span in any module of its length; and a direct sum summand by summand,
or else inside the parent that its summands share. Candidate parents are tried in turn, until one takes both.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...algebra.modules import constructions
from ...algebra.modules.constructions import DirectSum, is_quotient_of_Z
from ...algebra.modules.functors import TensorFrame
from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import DifferentModules, ModlangError
from ...diagnostics.warnings import warn
from ...diagnostics.wording import counted
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Ring, Scalar, maps_into, try_convert
from ...rings.scalar import is_scalar
from ..values.casts import as_module, is_element, is_module, is_plain_zero
from ..values.literals import BasisLiteral, SpanLiteral, TensorLiteral, VectorLiteral
from ..values.showing import shown
from ..values.types import Value
from . import summands
from .canonical import fits, moved, renumbered
from .elements import ambient_of, as_element
from .lattices import over_denominator_of, shared_ambients, wide_enough
from .matrices import vector_literal
from .rings_of_modules import different_rings, over_one_ring


class _NotDirect(DifferentModules):
    """Reported only if no other parent will do."""


def _read(module: Module, ambient: Module, may_project: bool) -> Module | None:
    if summands.is_zero_anywhere(module):
        return ambient.submodule([])
    is_sum = isinstance(module, DirectSum)
    if (
        not (is_sum and summands.is_unresolved(module))
        and module.ring == ambient.ring
        and ambient.shares_parent(module)
    ):
        return module
    if isinstance(module, DirectSum):
        placed = _read_summand_by_summand(module, ambient, may_project)
        if placed:
            return module if module.ring == ambient.ring and placed.recipe == module.recipe else placed
    if isinstance(module, SpanLiteral) and _can_be_written_in(module, ambient):
        return ambient.submodule(as_element(item, ambient) for item in module.items)
    alike = over_denominator_of(module, ambient)
    if fits(alike, ambient, may_project=may_project):
        return ambient.submodule(moved(vector, module.ring, ambient) for vector in alike.generators)
    return _read_inside(module, ambient, may_project) if isinstance(module, DirectSum) else None


def _can_be_written_in(span: SpanLiteral, ambient: Module) -> bool:
    if any(isinstance(item, TensorLiteral) for item in span.items):
        return isinstance(ambient.frame, TensorFrame)
    return span.frame.size == ambient.frame.size or (span.is_open and span.frame.size < ambient.frame.size)


def _read_summand_by_summand(total: DirectSum, ambient: Module, may_project: bool) -> Module | None:
    sizes = summands.widths(total.leaves, ambient)
    found = summands.places(ambient, sizes) if sizes is not None else None
    if found is None:
        return None
    (places, is_their_sum), generators, offset = found, list[Vector](), 0
    for leaf, place in zip(total.leaves, places, strict=True):
        part = _read(leaf, place, may_project)
        if part is None or not (may_project or is_their_sum or summands.is_unresolved(leaf)):
            return None
        generators += [vectors.shifted(vector, offset) for vector in part.generators]
        offset += place.frame.size
    return ambient.submodule(generators)


def _read_inside(total: DirectSum, ambient: Module, may_project: bool) -> Module | None:
    """As an internal direct sum."""
    if total.is_whole:
        return None
    read = [_read(leaf, ambient, may_project) for leaf in total.leaves]
    parts = [part for part in read if part is not None]
    if len(parts) < len(read):
        return None
    if (shared := summands.common_element(parts)) is not None:
        raise _NotDirect(
            f"inside the module that they lie in, this sum is not direct: the summands share {ambient.format(shared)}",
            "a power of an ideal is written as in <a^2>"
            if ambient.frame.size == 1 and all(leaf is total.leaves[0] for leaf in total.leaves)
            else "their sum in that module is written with +",
        )
    return ambient.submodule(vector for part in parts for vector in part.generators)


def _ambients(a: Module, b: Module, may_project: bool) -> Iterator[Module]:
    if isinstance(a, DirectSum) and isinstance(b, DirectSum) and len(a.leaves) == len(b.leaves):
        pairs = list(zip(a.leaves, b.leaves, strict=True))
        if any(summands.is_unresolved(x) != summands.is_unresolved(y) or not x.frame.size for x, y in pairs):
            parents = [_better_known(x, y)[0].parent for x, y in pairs]
            parents = over_one_ring(*parents)
            yield constructions.direct_sum(parents[0].ring, parents)
    first, second = (a, b) if may_project and a.frame.size else _better_known(a, b)
    yield from shared_ambients(first, second)
    yield first.parent
    yield second.parent
    for total in (a, b):
        if isinstance(total, DirectSum):
            yield from [leaf.parent for leaf in total.leaves if not summands.is_unresolved(leaf)][:1]


def _better_known(a: Module, b: Module) -> list[Module]:
    """First the one whose parent says more. A group that is also over Z/n is taken over Z/n."""

    def warning(module: Module) -> tuple[bool, bool, bool]:
        is_unplaced = summands.is_unresolved(module)
        return summands.is_zero_anywhere(module), is_unplaced, module.ring.is_domain and not is_unplaced

    return sorted([a, b], key=warning)


def _meet(a: Module, b: Module, ambients: Iterable[Module], may_project: bool) -> tuple[Module, Module] | None:
    """If `may_project`, b may come from a module of which the parent is a quotient."""
    refusal = None
    for ambient in ambients:
        try:
            second = _read(b, ambient, may_project)
            first = second and (a if a.parent is ambient else _read(a, ambient, False))
        except _NotDirect as error:
            refusal = refusal or error
            continue
        if first and second:
            _warn_of_hidden_readings(a, ambient)
            _warn_of_hidden_readings(b, ambient)
            return first, second
    if refusal:
        raise DifferentModules(refusal.message, refusal.hint)
    is_corrected = any(isinstance(module, DirectSum) and not module.is_whole for module in (a, b))
    if not is_corrected and (other := renumbered(b, a, may_project=may_project)):
        return a, a.submodule(moved(vector, other.ring, a) for vector in other.generators)
    return None


def _warn_of_hidden_readings(module: Module, ambient: Module) -> None:
    if not any(ambient.relations):
        return
    for leaf in summands.leaves_of(module):
        if isinstance(leaf, SpanLiteral) and leaf.name and not fits(leaf, ambient):
            warn(
                "named-literal",
                f"{leaf.name} was written with no module, so by itself it lies in {shown(leaf.parent)}; "
                "here its generators are read again, in a module with relations",
                "name that module where the span is written, as in <M(1, 2)>; "
                "or write the span itself here, as in M/<(1, 2)>",
            )
    if module.is_whole and any(module.relations) and not summands.is_unresolved(module) and not fits(module, ambient):
        warn(
            "image-as-submodule",
            f"{shown(module)} is no submodule of this module, but maps onto it; its image is taken",
            "write a submodule by its generators, as in <2>, or as a multiple, as in 2M",
        )


def pair(left: Value, right: Value, current: Ring, action: str, hint: str | None = None) -> tuple[Module, Module]:
    """Two submodules of one parent."""
    a, b = as_module(left, current), as_module(right, current)
    found = _meet(a, b, _ambients(a, b, False), False)
    if found is None:
        _require_one_ring(a, b)
        raise DifferentModules(f"{action} needs two submodules of one module, and these have no common parent", hint)
    return found


def nested(module: Module, value: Value) -> tuple[Module, Module]:
    """A module and what is to lie inside it, as for a quotient. The module too may have yet to find its place."""
    inner = _as_submodule(value, module)
    return _found(_meet(module, inner, _ambients(module, inner, True), True), module, inner)


def submodule_of(module: Module, value: Value) -> Module:
    """A submodule, given as a module, an element or a list of elements, inside this module's parent."""
    inner = _as_submodule(value, module)
    return _found(_meet(module, inner, [module.parent], True), module, inner)[1]


def _as_submodule(value: Value, module: Module) -> Module:
    if is_module(value) or is_plain_zero(value):
        return as_module(value, module.ring)
    items = value if isinstance(value, list) else [value]
    ambient = wide_enough(module.parent, items)
    return ambient.submodule(as_element(item, ambient) for item in items)


def _require_one_ring(a: Module, b: Module) -> None:
    if a.ring != b.ring and not (is_quotient_of_Z(a.ring) and is_quotient_of_Z(b.ring)):
        raise different_rings(a.ring, b.ring, "(M over {})" if a.is_whole and b.is_whole else "span(gens(S) over {})")


def _found(found: tuple[Module, Module] | None, module: Module, inner: Module) -> tuple[Module, Module]:
    if found:
        return found
    _require_one_ring(module, inner)
    if isinstance(inner, DirectSum) and any(map(summands.is_zero_anywhere, inner.leaves)):
        hint = "say how wide each zero summand is, as in 0Z^2, and write the others as submodules, as in <2>"
    elif inner.frame.size != module.frame.size:
        hint = f"its elements have {counted(inner.frame.size, 'coordinate')}, and the module's have {module.frame.size}"
        hint += "; a whole sum is divided in brackets, as in (Z × Z)/S" if inner.frame.size > module.frame.size else ""
    elif set(inner.frame.names) & set(module.frame.names):
        hint = "the names may belong to a later presentation: M.a is M's own a"
    else:
        hint = "write a submodule by its generators, as in <2> or <(1, 2)>, or as a multiple, as in 2M"
    raise DifferentModules("this is not a submodule of that module: it lies in another one", hint)


def span(values: Sequence[Value], current: Ring) -> Module:
    ambient = wide_enough(ambient_of(values, _ring_of_span(values, current)), values)
    submodule = ambient.submodule(as_element(value, ambient) for value in values)
    if any(type(value) is ModuleElement for value in values):
        return submodule
    is_open = any(isinstance(value, BasisLiteral) for value in values)
    return SpanLiteral(submodule, [_as_written(value, ambient, current, is_open) for value in values])


def _ring_of_span(values: Sequence[Value], current: Ring) -> Ring:
    """The current ring, unless an entry has a variable that it lacks, as the x of Q[x]/<x> has under Z."""
    for value in values:
        if isinstance(value, Scalar | VectorLiteral) and not value.ring.variables.keys() <= current.variables.keys():
            entries = [value.value] if isinstance(value, Scalar) else value.vector.values()
            if maps_into(current, value.ring) and any(try_convert(e, value.ring, current) is None for e in entries):
                return value.ring
    return current


def _as_written(value: Value, ambient: Module, current: Ring, is_open: bool) -> VectorLiteral | TensorLiteral:
    if isinstance(value, VectorLiteral | TensorLiteral):
        return value
    if isinstance(value, list):
        return vector_literal(value, current)
    if is_plain_zero(value) and is_open:
        return BasisLiteral(ZZ, {})
    return vector_literal([value] if ambient.frame.size == 1 else [0] * ambient.frame.size, current)


def with_element(module: Module, value: Value) -> tuple[Module, Vector]:
    """For `in`: an element can show a direct sum or a written span where it lies."""
    try:
        return module, as_element(value, module)
    except ModlangError as error:
        if not isinstance(module, DirectSum | SpanLiteral) or not (is_element(value) or is_scalar(value)):
            raise
        line = span([value], module.ring)
        found = _meet(module, line, _ambients(module, line, False), False)
        if found is None:
            raise error from None
        return found[0], as_element(value, found[0])


def inside_shared_parent(total: Module) -> Module | None:
    """A direct sum read as an internal one, if it can be."""
    if not isinstance(total, DirectSum) or total.is_whole:
        return None
    try:
        return _read_inside(total, min(total.leaves, key=summands.is_unresolved).parent, False)
    except ModlangError:
        return None
