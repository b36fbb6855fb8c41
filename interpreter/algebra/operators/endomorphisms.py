"""A map of a free module to itself is an operator, once a basis is chosen."""

from __future__ import annotations

from ...diagnostics.errors import InvalidValue
from ...matrices.core import vectors
from ...rings import Ring
from ..modules.constructions import base_change
from ..modules.decomposition import basis
from ..modules.maps import Map
from ..modules.module import Module


def require_endomorphism(f: Map, subject: str, hint: str) -> None:
    if not f.source.shares_parent(f.target) or not f.source.includes(f.image):
        raise InvalidValue(f"{subject} maps a module to itself, and this map does not", hint)


def space_of(f: Map) -> Module:
    """Give the free module that a map acts on, spanned by a basis: its own generators, if they are one."""
    require_endomorphism(f, "an operator", "matrix(f) is its matrix")
    if f.source.invariant_factors:
        hint = "a vector space over GF(p) is GF(p)^n"
        raise InvalidValue("an operator acts on a free module, and this one has torsion", hint)
    return f.source.submodule(basis(f.source)) if any(f.source.own_relations) else f.source


def space_over(space: Module, field: Ring) -> Module:
    """Extend the scalars of a space. Over the ring's fractions, a submodule always stays inside its parent."""
    if space.frame.has_fractions or not space.ring.is_domain or space.ring.fractions() != field:
        return base_change(space, field)
    generators = (vectors.converted(vector, space.ring, field) for vector in space.generators)
    return base_change(space.parent, field).submodule(generators)
