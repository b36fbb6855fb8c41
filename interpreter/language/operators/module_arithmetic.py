"""Operators on modules and their elements."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ... import limits
from ...algebra import constructions, functors
from ...algebra.constructions import over_one_ring
from ...algebra.modules import Module, ModuleElement
from ...errors import ModlangError
from ...matrices.core import vectors
from ...rings import Ring
from ...rings.scalar import is_scalar
from ..values.kinds import shown
from ..values.reading import as_count, as_element, as_list, as_module, as_scalar, home_of, is_module, is_plain_zero
from ..values.types import Family


class WrittenSpan(Module):
    """The span of written vectors, as in <(1, 2)>. Like them, it can be read in any module of their length."""


def span(values: Sequence[Any], current: Ring) -> Module:
    values = [member for value in values for member in (as_list(value) if isinstance(value, Family) else [value])]
    home = home_of(values, current)
    generators = [as_element(value, home) for value in values]
    if any(isinstance(value, ModuleElement) and not value.follows_ring for value in values):
        return home.submodule(generators)
    written = WrittenSpan(home.ring, home.frame, [])
    written.parent, written.spanning = home, generators
    return written


def read_in(value: Any, module: Module) -> Module:
    """A module that is to meet another. 0, or a written span, becomes a submodule of the other's parent."""
    other = as_module(value, module.ring)
    is_written = isinstance(other, WrittenSpan)
    if not other.frame.size or (is_written and not any(other.generators)):
        return module.submodule([])
    if is_written and other.frame.size == module.frame.size:
        return module.submodule(vectors.converted(vector, other.ring, module.ring) for vector in other.generators)
    return other


def pair(left: Any, right: Any, current: Ring) -> tuple[Module, Module]:
    """Two modules that should be submodules of one parent."""
    a, b = as_module(left, current), as_module(right, current)
    if not a.frame.size or (isinstance(a, WrittenSpan) and b.frame.size and not isinstance(b, WrittenSpan)):
        a = read_in(a, b)
    first, second = over_one_ring([a, read_in(b, a)])
    return first, second


def submodule_of(module: Module, value: Any) -> Module:
    """A submodule, given as a module, an element or a list of elements, inside this module's parent."""
    if not is_module(value) and not is_plain_zero(value):
        return module.submodule(as_element(item, module) for item in (value if isinstance(value, list) else [value]))
    other = read_in(value, module)
    if other.ring != module.ring:
        same, other = over_one_ring([module, other])
        other = other if same is module else constructions.base_change(other, module.ring)
    if not module.receives(other):
        hint = "the names may belong to a later presentation: M.a is M's own a"
        if other.frame.size != module.frame.size:
            hint = f"its elements have {other.frame.size} coordinates, and the module's have {module.frame.size}"
        raise ModlangError("this is not a submodule of that module: it lies in another one", hint)
    return module.submodule(other.generators)


def add(left: Any, right: Any, current: Ring) -> Module:
    hint = "for the direct sum, write ++ or ⊕"
    if all(is_module(value) and as_module(value, current).is_whole for value in (left, right)):
        raise ModlangError(
            "+ of two whole modules has two readings: the direct sum, or the sum inside one module", hint
        )
    a, b = pair(left, right, current)
    constructions.require_shared_parent(a, b, "+", hint)
    return a.submodule(a.generators + b.generators)


def divide(module: Module, divisor: Any) -> Module:
    if is_scalar(divisor):
        killed = constructions.multiple(as_scalar(divisor, module.ring), module)
    elif isinstance(divisor, ModuleElement) and divisor.follows_ring and module.frame.size == 1:
        # R/(a, b) is the quotient by the ideal.
        killed = submodule_of(module, as_list(divisor))
    else:
        killed = submodule_of(module, divisor)
    return constructions.quotient(module, killed.generators)


def power(module: Module, exponent: Any) -> Module:
    count = as_count(exponent)
    limits.check(
        "list", count * max(module.generator_count, len(module.own_relations), 1), "this module has too many generators"
    )
    if module.is_plain and module.is_whole:
        return constructions.free(module.ring, module.frame.size * count)
    return constructions.direct_sum(module.ring, [module] * count)


def direct_sum(values: Sequence[Any], current: Ring) -> Module:
    summands = over_one_ring([as_module(value, current) for value in values])
    return constructions.direct_sum(summands[0].ring if summands else current, summands)


def tensor(left: Any, right: Any, current: Ring) -> Any:
    if not isinstance(left, ModuleElement) or not isinstance(right, ModuleElement):
        return functors.tensor(as_module(left, current), as_module(right, current))
    product = functors.tensor(left.module, right.module)
    u, v = (vectors.converted(each.vector, each.ring, product.ring) for each in (left, right))
    return product.element(functors.tensor_vectors(u, v, right.module.frame.size))


def add_elements(values: Sequence[Any], signs: Sequence[str], current: Ring) -> ModuleElement:
    """A whole sum at once, so that a long relation takes linear time."""
    home = home_of(values, current)
    factors = {"+": home.ring.one, "-": -home.ring.one}
    return home.element(
        vectors.combination((factors[sign], as_element(v, home)) for sign, v in zip(signs, values, strict=True))
    )


def scale_element(scalar: Any, element: ModuleElement) -> ModuleElement:
    return ModuleElement(element.module, vectors.scaled(as_scalar(scalar, element.ring), element.vector))


def divide_element(element: ModuleElement, scalar: Any) -> ModuleElement:
    ring = element.ring
    divisor = as_scalar(scalar, ring)
    if ring.is_unit(divisor):
        return element.module.element(vectors.scaled(ring.inverse(divisor), element.vector))
    if (
        divisor
        and ring.is_domain
        and not element.module.relations
        and all(ring.divides(divisor, c) for c in element.vector.values())
    ):
        return element.module.element({j: ring.quotient(c, divisor) for j, c in element.vector.items()})
    hint = "to allow fractions, put ring Q on a line before" if divisor and ring.name == "Z" else None
    raise ModlangError(
        f"{element.module.format(element.vector)} cannot be divided by {shown(scalar)}, which is not a unit of {ring}",
        hint,
    )
