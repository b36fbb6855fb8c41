"""Whether one module's parent is another's, or maps onto it. Sizes alone never decide."""

from __future__ import annotations

from ...algebra.modules.constructions import is_quotient_of_Z, regarded_over
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.warnings import warn
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Ring
from .rings_of_modules import maps_over_one_ring


def fits(other: Module, ambient: Module, *, may_project: bool = False) -> bool:
    """Whether the two have one parent; or, if `may_project`, that of `home` is a quotient of the other."""
    if other.ring != ambient.ring:
        if not is_quotient_of_Z(other.ring) or not is_quotient_of_Z(ambient.ring):
            return False
        other, ambient = regarded_over(other.parent, ZZ), regarded_over(ambient.parent, ZZ)
    return ambient.receives(other) if may_project else ambient.shares_parent(other)


def moved(vector: Vector, ring: Ring, ambient: Module) -> Vector:
    """A vector of a module that fits."""
    return vector if ring == ambient.ring else vectors.converted(vectors.lifted(vector), ZZ, ambient.ring)


def renumbered(other: Module, ambient: Module, *, may_project: bool = False) -> Module | None:
    """The other module on the generators of `home`, where only their numbering is alike, as for Z^2 ⊗ Z^2 and Z^4.

    That is no canonical map, but released scripts rely on it. So it is the last resort, and comes with a warning.
    """
    if not (other.frame.is_numbered and ambient.frame.is_numbered and other.frame.size == ambient.frame.size):
        return None
    parent = Module(other.ring, ambient.frame, other.relations)
    if not fits(parent, ambient, may_project=may_project):
        return None
    warn(
        "numbered-alike",
        "these lie in two different modules, which are taken as one only because their generators are numbered alike",
        "to ask whether they are isomorphic, write ≅; to number the generators of M on purpose, "
        "put coker(presentation(M)) in its place",
    )
    return parent if other.is_whole else parent.submodule(other.generators)


def _aligned(module: Module, ambient: Module) -> Module:
    return module if fits(module, ambient) else renumbered(module, ambient) or module


def composable(g: Map, f: Map) -> tuple[Map, Map]:
    """For g * f."""
    g, f = maps_over_one_ring(g, f)
    return g, Map(f.source, _aligned(f.target, g.source), f.images)


def parallel(f: Map, g: Map) -> tuple[Map, Map]:
    """For f + g."""
    f, g = maps_over_one_ring(f, g)
    return f, Map(_aligned(g.source, f.source), _aligned(g.target, f.target), g.images)
