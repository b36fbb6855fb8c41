"""These are all the maps along which a module or an element moves unasked. Equal sizes are never enough.

Each tells whether it leads from the parent of the source to the target. All keep coordinates as they are.
"""

from __future__ import annotations

from enum import Enum

from ...algebra.modules import lattices
from ...algebra.modules.constructions import is_quotient_of_Z, regarded_over
from ...algebra.modules.module import Module
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Ring, maps_into


def _over_same_ring(source: Module, target: Module) -> tuple[Module, Module]:
    """A module over Z/n is the abelian group that it is."""
    if source.ring != target.ring and is_quotient_of_Z(source.ring) and is_quotient_of_Z(target.ring):
        return regarded_over(source.parent, ZZ), regarded_over(target.parent, ZZ)
    return source, target


def _identity(source: Module, target: Module) -> bool:
    return Module.shares_parent(*_over_same_ring(source, target))


def _projection(source: Module, target: Module) -> bool:
    """The target has the generators of the source, and more relations."""
    source, target = _over_same_ring(source, target)
    return target.receives(source)


def _coordinates(source: Module, target: Module) -> bool:
    """A vector of R^n gives the coefficients of n generators, over any ring that R maps into."""
    is_alike = source.frame.size == target.frame.size and not (
        target.frame.has_new_generators or target.frame.has_fractions
    )
    return source.is_plain and is_alike and maps_into(source.ring, target.ring)


class Route(Enum):
    """The place where a value stands decides which of the maps it may take."""

    # Both sides of ==, + and <= lie in one module.
    SUBMODULE = (_identity,)
    # What is divided out, or is given to a map or to N(v), may come from a module that maps onto this one.
    QUOTIENT = (_identity, _projection)
    ELEMENT = (_identity, _coordinates)

    def leads(self, source: Module, target: Module) -> bool:
        return any(canonical(source, target) for canonical in self.value)


def moved(vector: Vector, ring: Ring, target: Module) -> Vector:
    """Give the image of a vector over this ring, under a canonical map that exists."""
    if ring == target.ring:
        return vector
    if is_quotient_of_Z(ring) and is_quotient_of_Z(target.ring):
        return vectors.converted(vectors.lifted(vector), ZZ, target.ring)
    return vectors.converted(vector, ring, target.ring)


def over_denominator_of(module: Module, target: Module) -> Module:
    """Lattices with fractions all lie in the one vector space, so one is first written over the other's denominator."""
    frames = (module.frame, target.frame)
    if module.ring != target.ring or not any(frame.has_fractions for frame in frames):
        return module
    if not target.ring.is_domain or not all(frame.is_of_coordinates for frame in frames):
        return module
    return lattices.rescaled(module, target.frame.denominator(target.ring)) or module


def image_in(module: Module, target: Module, route: Route) -> Module | None:
    module = over_denominator_of(module, target)
    if not route.leads(module, target):
        return None
    return target.submodule(moved(vector, module.ring, target) for vector in module.generators)
