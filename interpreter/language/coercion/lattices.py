"""The denominator over which vectors with fractions meet a module."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...algebra.modules import lattices
from ...algebra.modules.module import Module
from ...diagnostics.errors import InvalidValue
from ...rings import ZZ, Element, Ring, try_convert
from ...rings.denominators import common_denominator
from ...rings.scalar import is_scalar, unwrap
from ..values.literals import SpanLiteral, VectorLiteral
from ..values.types import Value
from . import summands


def _written_entries(value: Value) -> list[tuple[Ring, Element]]:
    if isinstance(value, VectorLiteral):
        return [] if value.ring is ZZ else [(value.ring, entry) for entry in value.vector.values()]
    return [unwrap(item) for item in (value if isinstance(value, list) else [value]) if is_scalar(item)]


def denominator_of(values: Iterable[Value], ring: Ring) -> Element:
    """Of scalars and written vectors. An entry that is no fraction over the ring is refused later, where it is read."""
    entries = [(own, entry) for value in values for own, entry in _written_entries(value) if own not in (ZZ, ring)]
    if not entries or ring.is_field or not ring.is_domain:
        return ring.one
    fractions = (try_convert(entry, own, ring.fractions()) for own, entry in entries)
    return common_denominator(filter(None, fractions), ring)


def _takes_fractions(module: Module) -> bool:
    """In Z/3, a fraction is not meant as one of a larger lattice."""
    return module.frame.has_fractions or (module.frame.is_of_coordinates and not any(module.relations))


def wide_enough(ambient: Module, values: Iterable[Value]) -> Module:
    """The parent, over a denominator that lets it hold these values too."""
    ring = ambient.ring
    needed = denominator_of(values, ring) if _takes_fractions(ambient) else ring.one
    if needed == ring.one:
        return ambient
    return (lattices.rescaled(ambient, ring.lcm(needed, ambient.frame.denominator(ring))) or ambient).parent


def shared_ambients(first: Module, second: Module) -> Iterator[Module]:
    """The parent of each over a denominator for both, if there is a fraction in either."""
    leaves = summands.leaves_of(first) + summands.leaves_of(second)
    written = [item for leaf in leaves if isinstance(leaf, SpanLiteral) for item in leaf.items]
    for module, other in ((first, second), (second, first)):
        ambient = module.parent
        if module is second and not summands.is_unresolved(first):
            return
        if not (ambient.frame.is_of_coordinates and other.frame.is_of_coordinates and ambient.ring.is_domain):
            continue
        is_lattice = other.frame.has_fractions and other.ring == ambient.ring
        if is_lattice and (_takes_fractions(ambient) or not summands.is_unresolved(other)):
            ambient = lattices.over_one_denominator([ambient, other])[0].parent
        ambient = wide_enough(ambient, written)
        if ambient.frame.has_fractions:
            yield ambient


def over_denominator_of(module: Module, ambient: Module) -> Module:
    """The module itself, unless it can be written over the other denominator of `home`."""
    frames = (module.frame, ambient.frame)
    if module.ring != ambient.ring or not any(frame.has_fractions for frame in frames):
        return module
    if not ambient.ring.is_domain or not all(frame.is_of_coordinates for frame in frames):
        return module
    return lattices.rescaled(module, ambient.frame.denominator(ambient.ring)) or module


def surrounding(module: Module) -> Module:
    """The parent, for a function whose answer depends on it."""
    if module.frame.has_fractions:
        raise InvalidValue(
            "a lattice with fractions lies in no particular larger one", "give the larger lattice as an argument too"
        )
    return module.parent
