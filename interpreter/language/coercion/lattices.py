"""Vectors with fractions are coerced into a module over a common denominator."""

from __future__ import annotations

from collections.abc import Iterable

from ...algebra.modules import lattices
from ...algebra.modules.module import Module
from ...diagnostics.errors import InvalidValue
from ...rings import ZZ, Element, Ring, try_convert
from ...rings.denominators import common_denominator
from ...rings.scalar import is_scalar, unwrap
from ..values.literals import VectorLiteral
from ..values.module_literals import AnyModule, default_of, is_unresolved, vectors_in
from ..values.types import Value


def _written_entries(value: Value) -> list[tuple[Ring, Element]]:
    if isinstance(value, VectorLiteral):
        return [] if value.ring is ZZ else [(value.ring, entry) for entry in value.vector.values()]
    return [unwrap(item) for item in (value if isinstance(value, list) else [value]) if is_scalar(item)]


def denominator_of(values: Iterable[Value], ring: Ring) -> Element:
    """Give the common denominator of scalars and literal vectors.

    An entry that is no fraction over the ring is refused later, where it is read.
    """
    entries = [(own, entry) for value in values for own, entry in _written_entries(value) if own not in (ZZ, ring)]
    if not entries or ring.is_field or not ring.is_domain:
        return ring.one
    fractions = (try_convert(entry, own, ring.fractions()) for own, entry in entries)
    return common_denominator(filter(None, fractions), ring)


def _takes_fractions(module: Module) -> bool:
    """In Z/3, a fraction is not meant as one of a larger lattice."""
    return module.frame.has_fractions or (module.frame.is_of_coordinates and not any(module.relations))


def wide_enough(ambient: Module, values: Iterable[Value]) -> Module:
    """Give the parent, over a denominator that lets it hold these values too."""
    ring = ambient.ring
    needed = denominator_of(values, ring) if _takes_fractions(ambient) else ring.one
    if needed == ring.one:
        return ambient
    return (lattices.rescaled(ambient, ring.lcm(needed, ambient.frame.denominator(ring))) or ambient).parent


def with_denominator_for(module: AnyModule, other: AnyModule) -> Module:
    """Give the parent of the module, over a denominator for the fractions of both."""
    ambient, beside = default_of(module).parent, default_of(other)
    if not (ambient.frame.is_of_coordinates and beside.frame.is_of_coordinates and ambient.ring.is_domain):
        return ambient
    is_lattice = beside.frame.has_fractions and beside.ring == ambient.ring
    if is_lattice and (_takes_fractions(ambient) or not is_unresolved(other)):
        ambient = lattices.over_one_denominator([ambient, beside])[0].parent
    return wide_enough(ambient, vectors_in(module) + vectors_in(other))


def surrounding(module: Module) -> Module:
    """Give the parent, for a function whose answer depends on it."""
    if module.frame.has_fractions:
        raise InvalidValue(
            "a lattice with fractions lies in no particular larger one", "give the larger lattice as an argument too"
        )
    return module.parent
