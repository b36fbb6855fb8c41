"""The denominator over which vectors with fractions meet a module."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...algebra.modules import lattices
from ...algebra.modules.module import Module
from ...diagnostics.errors import ModlangError
from ...rings import ZZ, Element, Ring, try_convert
from ...rings.denominators import common_denominator
from ...rings.scalar import is_scalar, unwrap
from ..values.literals import WrittenSpan, WrittenVector
from ..values.types import Value
from . import summands


def _written_entries(value: Value) -> list[tuple[Ring, Element]]:
    if isinstance(value, WrittenVector):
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


def wide_enough(home: Module, values: Iterable[Value]) -> Module:
    """The parent, over a denominator that lets it hold these values too."""
    ring = home.ring
    needed = denominator_of(values, ring) if _takes_fractions(home) else ring.one
    if needed == ring.one:
        return home
    return (lattices.rescaled(home, ring.lcm(needed, home.frame.denominator(ring))) or home).parent


def shared_homes(first: Module, second: Module) -> Iterator[Module]:
    """The parent of each over a denominator for both, if there is a fraction in either."""
    leaves = summands.leaves_of(first) + summands.leaves_of(second)
    written = [item for leaf in leaves if isinstance(leaf, WrittenSpan) for item in leaf.items]
    for module, other in ((first, second), (second, first)):
        home = module.parent
        if module is second and not summands.is_homeless(first):
            return
        if not (home.frame.is_of_coordinates and other.frame.is_of_coordinates and home.ring.is_domain):
            continue
        is_lattice = other.frame.has_fractions and other.ring == home.ring
        if is_lattice and (_takes_fractions(home) or not summands.is_homeless(other)):
            home = lattices.over_one_denominator([home, other])[0].parent
        home = wide_enough(home, written)
        if home.frame.has_fractions:
            yield home


def over_denominator_of(module: Module, home: Module) -> Module:
    """The module itself, unless it can be written over the other denominator of `home`."""
    frames = (module.frame, home.frame)
    if module.ring != home.ring or not any(frame.has_fractions for frame in frames):
        return module
    if not home.ring.is_domain or not all(frame.is_of_coordinates for frame in frames):
        return module
    return lattices.rescaled(module, home.frame.denominator(home.ring)) or module


def surrounding(module: Module) -> Module:
    """The parent, for a function whose answer depends on it."""
    if module.frame.has_fractions:
        raise ModlangError(
            "a lattice with fractions lies in no particular larger one", "give the larger lattice as an argument too"
        )
    return module.parent
