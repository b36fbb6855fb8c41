"""Indices and fields: L[2], A[1, 2], e[k], S.P, M.a."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...algebra.constructions import free
from ...algebra.decomposition import AdaptedBasis, Decomposition
from ...algebra.derivations import Derivation
from ...algebra.homology import Homology
from ...algebra.jordan import JordanForm
from ...algebra.maps import Map
from ...algebra.modules import Module, ModuleElement
from ...algebra.operators import Operator
from ...algebra.rewriting import HandCalculation
from ...algebra.systems import System
from ...errors import ModlangError, counted, did_you_mean
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...render import formulas
from ...rings import Element, Ring
from ...rings.scalar import wrap
from ..values.kinds import kind, shown
from ..values.reading import as_int, as_list, pinned
from ..values.types import Family


def scalars(ring: Ring, elements: list[Element]) -> list[Any]:
    return [wrap(ring, element) for element in elements]


def verbatim(module: Module, vectors: list[Vector]) -> list[ModuleElement]:
    """Elements that were chosen to be short or were given by the user, and so print as they are."""
    return [ModuleElement(module.parent, vector, is_verbatim=True) for vector in vectors]


def _unknowns(system: System) -> Module:
    return free(system.ring, len(system.names))


def _reduction_fields(reduction: Callable[[Any], Any], origin: Callable[[Any], Matrix], names: str) -> dict[str, Any]:
    """These matrices keep their ring if the one that they came from did."""
    return {
        name: lambda value, name=name: pinned(getattr(reduction(value), name), origin(value).keeps_ring)
        for name in names
    }


FIELDS: dict[type, dict[str, Callable[[Any], Any]]] = {
    SmithForm: _reduction_fields(lambda form: form, lambda form: form.matrix, "DPQ"),
    HermiteForm: _reduction_fields(lambda form: form, lambda form: form.matrix, "HP"),
    HandCalculation: _reduction_fields(lambda work: work.reduction, lambda work: work.start, "DPQ")
    | {"done": lambda work: work.done},
    Derivation: _reduction_fields(lambda derivation: derivation.result, lambda derivation: derivation.matrix, "DPQ")
    | {
        "steps": lambda d: [
            formulas.operation(d.ring, operation) for step in d.steps for operation in step.move.operations
        ]
    },
    Operator: {"F": lambda form: form.F, "P": lambda form: pinned(form.P)},
    JordanForm: {
        "J": lambda form: form.J,
        "P": lambda form: pinned(form.P),
        "blocks": lambda form: [[wrap(form.field, block.eigenvalue), block.size] for block in form.blocks],
    },
    Decomposition: {
        "generators": lambda parts: verbatim(parts.module, parts.generators),
        "orders": lambda parts: scalars(parts.module.ring, parts.orders),
        "iso": lambda parts: parts.iso,
    },
    AdaptedBasis: {
        "basis": lambda adapted: verbatim(adapted.module, adapted.basis),
        "factors": lambda adapted: scalars(adapted.module.ring, adapted.factors),
    },
    System: {
        "solvable": lambda system: system.solvable,
        "particular": lambda system: _unknowns(system).element(system.particular),
        "basis": lambda system: verbatim(_unknowns(system), system.basis),
    },
    Map: {"source": lambda f: f.source, "target": lambda f: f.target},
}


def generator_names(module: Module) -> dict[str, Any]:
    """What each name of the module's generators stands for."""
    return _named_generators(module.parent)


@lru_cache(maxsize=32)
def _named_generators(module: Module) -> dict[str, Any]:
    names: dict[str, Any] = {}
    for position, name in enumerate(module.frame.names):
        stem, bracket, indices = name.partition("[")
        element = ModuleElement(module, {position: module.ring.one})
        if not stem or "⊗" in name:
            continue
        if not bracket:
            names[stem] = element
        elif isinstance(family := names.get(stem) or names.setdefault(stem, Family(stem, {})), Family):
            family.members[tuple(map(int, indices[:-1].split(",")))] = element
    return names


def field_names(value: Any) -> list[str]:
    return list(generator_names(value) if isinstance(value, Module) else FIELDS.get(type(value), ()))


def field(value: Any, name: str) -> Any:
    known = field_names(value) if not isinstance(value, Module) or name not in generator_names(value) else [name]
    if name not in known:
        listing = f"it has {', '.join(f'.{each}' for each in known[:12])}" if known else None
        what = "generator" if isinstance(value, Module) else "field"
        raise ModlangError(f"this is {kind(value)} with no {what} called {name}", did_you_mean(name, known) or listing)
    if not isinstance(value, Module):
        return FIELDS[type(value)][name](value)
    generator = generator_names(value)[name]
    if isinstance(generator, ModuleElement):
        value.member(generator.vector)
    return generator


def _position(index: Any, length: int, what: str) -> int:
    number = as_int(index)
    if not 1 <= number <= length:
        hint = "indices start at 1" + ("; the last item is L[len(L)]" if number < 0 else "") if number < 1 else None
        raise ModlangError(f"the index {shown(number)} is out of range: this has {counted(length, what)}", hint)
    return number - 1


def is_indexable(value: Any) -> bool:
    return isinstance(value, list | Matrix | Family | ModuleElement | Homology | str)


def index(value: Any, indices: list[Any]) -> Any:
    """A list of indices picks a list of items."""
    if not indices:
        raise ModlangError("an index is missing between these brackets")
    if isinstance(value, Family):
        return _member(value, indices)
    first, *rest = indices
    if isinstance(first, list):
        return [index(value, [each, *rest]) for each in first]
    if isinstance(value, Homology):
        item: Any = value.group(as_int(first))
    elif isinstance(value, Matrix) and len(rest) == 1 and not isinstance(rest[0], list):
        return wrap(
            value.ring, value.entry(_position(first, value.nrows, "row"), _position(rest[0], value.ncols, "column"))
        )
    elif isinstance(value, Matrix):
        item = as_list(value.select([_position(first, value.nrows, "row")], range(value.ncols)))[0]
    elif is_indexable(value):
        items = value if isinstance(value, str) else as_list(value)
        item = items[_position(first, len(items), "row" if rest else "item")]
    else:
        raise ModlangError(f"there are too many indices: {kind(value)} has no items")
    return index(item, rest) if rest else item


def _member(family: Family, indices: list[Any]) -> Any:
    for k, each in enumerate(indices):
        if isinstance(each, list):
            return [_member(family, [*indices[:k], one, *indices[k + 1 :]]) for one in each]
    key = tuple(map(as_int, indices))
    if key not in family.members:
        first, last = (f"{family.name}{list(end(family.members, default=()))}" for end in (min, max))
        hint = f"they run from {first} to {last}" if family.members else None
        raise ModlangError(f"there is no generator {family.name}{shown(list(key))}: the index is out of range", hint)
    return family.members[key]
