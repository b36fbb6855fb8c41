"""Base change takes a module, a map or an element to another ring by a tensor product; or to Z, as a group."""

from __future__ import annotations

from ...diagnostics.errors import DifferentRings
from ...matrices.core import vectors
from ...rings import ZZ, Ring
from ...rings.numbers.quadratic import QuadraticRing
from .additive_groups import additive_group, over_integers, with_multiples_of_generator
from .constructions import base_change, is_quotient_of_Z
from .maps import Map, base_changed
from .module import Module, ModuleElement


def module_over(module: Module, ring: Ring) -> Module:
    if ring is ZZ and isinstance(module.ring, QuadraticRing):
        return additive_group(module, module.ring)
    return base_change(module, ring)


def map_over(f: Map, ring: Ring) -> Map:
    if ring is ZZ and isinstance(f.ring, QuadraticRing):
        ends = additive_group(f.source, f.ring), additive_group(f.target, f.ring)
        return Map(*ends, with_multiples_of_generator(f.images, f.ring))
    return base_changed(f, ring)


def element_over(element: ModuleElement, ring: Ring) -> ModuleElement:
    if element.module.frame.has_fractions and ring != element.ring:
        raise DifferentRings(f"an element of a quotient of lattices with fractions cannot be carried to {ring}")
    if ring is ZZ and isinstance(element.ring, QuadraticRing) and not element.module.is_plain:
        return additive_group(element.module, element.ring).element(over_integers(element.vector, element.ring))
    is_group = is_quotient_of_Z(element.ring)
    vector = vectors.lifted(element.vector) if is_group else element.vector
    return ModuleElement(
        base_change(element.module, ring),
        vectors.converted(vector, ZZ if is_group else element.ring, ring),
        is_verbatim=element.is_verbatim,
    )
