"""This reads indices and fields, as in L[2], A[1, 2], e[k], S.P and M.a."""

from __future__ import annotations

from functools import lru_cache

from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import OutOfRange, SyntaxMistake, Undefined, WrongShape
from ...diagnostics.wording import counted, did_you_mean
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Ring
from ..lints import generic
from ..values.casts import as_int, as_list
from ..values.current_ring import entries_in, out_of_lattice
from ..values.kinds import kind, kind_of
from ..values.literals import FixedRingMatrix, fix_ring_like
from ..values.module_literals import ModuleLiteral, default_of
from ..values.showing import shown
from ..values.types import Family, Value


def generator_names(module: Module) -> dict[str, Value]:
    """Give what each name of the module's generators stands for."""
    return _named_generators(module.parent)


@lru_cache(maxsize=32)
def _named_generators(module: Module) -> dict[str, Value]:
    names: dict[str, Value] = {}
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


def field_names(value: Value) -> list[str]:
    value = default_of(value) if isinstance(value, ModuleLiteral) else value
    return list(generator_names(value) if isinstance(value, Module) else kind_of(value).fields)


def field(value: Value, name: str) -> Value:
    value = default_of(value) if isinstance(value, ModuleLiteral) else value
    known = field_names(value) if not isinstance(value, Module) or name not in generator_names(value) else [name]
    if name not in known:
        listing = f"it has {', '.join(f'.{each}' for each in known[:12])}" if known else None
        what = "generator" if isinstance(value, Module) else "field"
        raise Undefined(f"this is {kind(value)} with no {what} called {name}", did_you_mean(name, known) or listing)
    if not isinstance(value, Module):
        found = kind_of(value).fields[name](value)
        if kind_of(value).caveat or isinstance(found, bool):
            generic.notice([value])
        return out_of_lattice(found)
    generator = generator_names(value)[name]
    if isinstance(generator, ModuleElement):
        value.member(generator.vector)
    return generator


def _position(index: Value, length: int, what: str) -> int:
    number = as_int(index)
    if not 1 <= number <= length:
        hint = "indices start at 1" + ("; the last item is L[len(L)]" if number < 0 else "") if number < 1 else None
        raise OutOfRange(f"the index {shown(number)} is out of range: this has {counted(length, what)}", hint)
    return number - 1


def is_indexable(value: Value) -> bool:
    return kind_of(value).items is not None


def index(value: Value, indices: list[Value], current: Ring) -> Value:
    """A list of indices picks a list of items."""
    if not indices:
        raise SyntaxMistake("an index is missing between these brackets")
    if isinstance(value, Family):
        return _member(value, indices)
    first, *rest = indices
    if isinstance(first, list):
        return [index(value, [each, *rest], current) for each in first]
    if in_degree := kind_of(value).in_degree:
        item = in_degree(value, as_int(first))
    elif isinstance(value, Matrix) and len(rest) == 1 and not isinstance(rest[0], list):
        entry = value.entry(_position(first, value.nrows, "row"), _position(rest[0], value.ncols, "column"))
        return entries_in([entry], value.ring, ZZ if isinstance(value, FixedRingMatrix) else current)[0]
    elif isinstance(value, Matrix):
        row = value.select([_position(first, value.nrows, "row")], range(value.ncols))
        item = as_list(fix_ring_like(row, value), current)[0]
    elif is_indexable(value):
        items = value if isinstance(value, str) else as_list(value, current)
        item = items[_position(first, len(items), "row" if rest else "item")]
    else:
        raise WrongShape(f"there are too many indices: {kind(value)} has no items")
    return index(item, rest, current) if rest else item


def _member(family: Family, indices: list[Value]) -> Value:
    for k, each in enumerate(indices):
        if isinstance(each, list):
            return [_member(family, [*indices[:k], one, *indices[k + 1 :]]) for one in each]
    key = tuple(map(as_int, indices))
    if key not in family.members:
        first, last = (f"{family.name}{list(end(family.members, default=()))}" for end in (min, max))
        hint = f"they run from {first} to {last}" if family.members else None
        raise OutOfRange(f"there is no generator {family.name}{shown(list(key))}: the index is out of range", hint)
    return family.members[key]
