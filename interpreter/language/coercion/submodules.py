"""Two modules are brought into one parent, for +, ==, <=, a quotient and the like."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...algebra.modules import constructions
from ...algebra.modules.constructions import DirectSum, is_quotient_of_Z
from ...algebra.modules.module import Module
from ...diagnostics.errors import DifferentModules, ModlangError
from ...diagnostics.wording import counted
from ...matrices.core.vectors import Vector
from ...rings import Ring
from ...rings.scalar import is_scalar
from .. import compat
from ..lints import landing
from ..values.casts import as_any_module, is_element, is_module, is_plain_zero
from ..values.module_literals import (
    AnyModule,
    ModuleLiteral,
    default_of,
    is_direct_sum,
    is_unresolved,
    is_zero_anywhere,
    summands_of,
)
from ..values.types import Value
from .canonical import Route
from .elaboration import NotDirect, elaborate, internal_sum
from .elements import as_element
from .lattices import wide_enough, with_denominator_for
from .rings_of_modules import different_rings, over_one_ring
from .spans import span


def _by_parent(a: AnyModule, b: AnyModule) -> list[AnyModule]:
    """Put first the one whose parent says more. A group that is also over Z/n is taken over Z/n."""

    def vagueness(module: AnyModule) -> tuple[bool, bool, bool]:
        return (
            is_zero_anywhere(module),
            is_unresolved(module),
            default_of(module).ring.is_domain and not is_unresolved(module),
        )

    return sorted([a, b], key=vagueness)


def _ambients(a: AnyModule, b: AnyModule, route: Route) -> Iterator[Module]:
    """Yield the ambient modules to try, in order; the two are coerced into the first that takes both."""
    if is_direct_sum(a) and is_direct_sum(b) and len(summands_of(a)) == len(summands_of(b)):
        pairs = list(zip(summands_of(a), summands_of(b), strict=True))
        if any(is_unresolved(x) != is_unresolved(y) or not default_of(x).frame.size for x, y in pairs):
            parents = over_one_ring(*(default_of(_by_parent(x, y)[0]).parent for x, y in pairs))
            yield constructions.direct_sum(parents[0].ring, parents)
    first, second = (a, b) if route is Route.QUOTIENT and default_of(a).frame.size else _by_parent(a, b)
    yield with_denominator_for(first, second)
    yield with_denominator_for(second, first) if is_unresolved(first) else default_of(second).parent
    for total in filter(is_direct_sum, (a, b)):
        yield from [default_of(leaf).parent for leaf in summands_of(total) if not is_unresolved(leaf)][:1]


def _meet(a: AnyModule, b: AnyModule, ambients: Iterable[Module], route: Route) -> tuple[Module, Module] | None:
    """Coerce both into the first ambient module that takes them. The route is that of b."""
    own, refusal = default_of(a), None
    for ambient in ambients:
        try:
            second = elaborate(b, ambient, route)
            first = second and (own if own.parent is ambient else elaborate(a, ambient, Route.SUBMODULE))
        except NotDirect as error:
            refusal = refusal or error
            continue
        if first and second:
            landing.check(a, ambient)
            landing.check(b, ambient)
            return first, second
    if refusal:
        raise refusal
    other = compat.renumbered_submodule(b, a, route)
    return (own, other) if other else None


def pair(left: Value, right: Value, current: Ring, action: str, hint: str | None = None) -> tuple[Module, Module]:
    """Read two values as submodules of one parent."""
    a, b = as_any_module(left, current), as_any_module(right, current)
    if found := _meet(a, b, _ambients(a, b, Route.SUBMODULE), Route.SUBMODULE):
        return found
    _require_one_ring(default_of(a), default_of(b))
    raise DifferentModules(f"{action} needs two submodules of one module, and these have no common parent", hint)


def nested(module: AnyModule, value: Value) -> tuple[Module, Module]:
    """Read a module and what is to lie inside it, as for a quotient."""
    inner = _as_submodule(value, default_of(module))
    if found := _meet(module, inner, _ambients(module, inner, Route.QUOTIENT), Route.QUOTIENT):
        return found
    raise _not_inside(default_of(module), inner)


def submodule_of(module: Module, value: Value) -> Module:
    """Read a module, an element or a list of elements inside this module's parent."""
    inner = _as_submodule(value, module)
    if found := _meet(module, inner, [module.parent], Route.QUOTIENT):
        return found[1]
    raise _not_inside(module, inner)


def _as_submodule(value: Value, module: Module) -> AnyModule:
    if is_module(value) or is_plain_zero(value):
        return as_any_module(value, module.ring)
    items = value if isinstance(value, list) else [value]
    if any(map(is_scalar, items)):
        landing.number_in(module)
    ambient = wide_enough(module.parent, items)
    return ambient.submodule(as_element(item, ambient) for item in items)


def _require_one_ring(a: Module, b: Module) -> None:
    if a.ring != b.ring and not (is_quotient_of_Z(a.ring) and is_quotient_of_Z(b.ring)):
        raise different_rings(a.ring, b.ring, "(M over {})" if a.is_whole and b.is_whole else "span(gens(S) over {})")


def _not_inside(module: Module, given: AnyModule) -> ModlangError:
    inner = default_of(given)
    _require_one_ring(module, inner)
    if is_direct_sum(given) and any(map(is_zero_anywhere, summands_of(given))):
        hint = "say how wide each zero summand is, as in 0Z^2, and write the others as submodules, as in <2>"
    elif inner.frame.size != module.frame.size:
        hint = f"its elements have {counted(inner.frame.size, 'coordinate')}, and the module's have {module.frame.size}"
        hint += "; a whole sum is divided in brackets, as in (Z × Z)/S" if inner.frame.size > module.frame.size else ""
    elif set(inner.frame.names) & set(module.frame.names):
        hint = "the names may belong to a later presentation: M.a is M's own a"
    else:
        hint = "write a submodule by its generators, as in <2> or <(1, 2)>, or as a multiple, as in 2M"
    return DifferentModules("this is not a submodule of that module: it lies in another one", hint)


def with_element(container: AnyModule, value: Value) -> tuple[Module, Vector]:
    """Prepare for `in`, where an element can give a direct sum or a literal its ambient module."""
    module = default_of(container)
    try:
        return module, as_element(value, module)
    except ModlangError:
        if not isinstance(container, DirectSum | ModuleLiteral) or not (is_element(value) or is_scalar(value)):
            raise
    line = span([value], module.ring)
    found = _meet(container, line, _ambients(container, line, Route.SUBMODULE), Route.SUBMODULE)
    module = found[0] if found else module
    return module, as_element(value, module)


def inside_shared_parent(total: AnyModule) -> Module | None:
    """Read a direct sum as an internal one, if it can be."""
    if not is_direct_sum(total):
        return None
    try:
        return internal_sum(total, default_of(min(summands_of(total), key=is_unresolved)).parent, Route.SUBMODULE)
    except ModlangError:
        return None
