"""A vector is a literal until it meets a module, and is an element from then on."""

from __future__ import annotations

from dataclasses import replace
from operator import attrgetter

from ... import explain
from ...algebra.modules.additive_groups import additive_group, over_integers
from ...algebra.modules.constructions import base_change, is_quotient_of_Z
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import DifferentRings
from ...matrices.core import vectors
from ...render import notation
from ...render.records import element_record
from ...rings import ZZ, Ring
from ...rings.numbers.quadratic import QuadraticRing
from ..values.current_ring import entries_in, in_free_module
from ..values.kinds import Kind
from ..values.literals import BasisLiteral, VectorLiteral
from ..values.types import Family, Value, scalars


def _entries(written: VectorLiteral, current: Ring) -> list[Value]:
    ring, vector = written.ring, written.vector
    if not current.characteristic and current is not ZZ:
        element = in_free_module(written, current)
        ring, vector = element.ring, element.vector
    return entries_in(vectors.to_dense(ring, vector, written.size), ring, current)


def _element_over(element: ModuleElement, ring: Ring) -> ModuleElement:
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


_VECTOR = Kind(VectorLiteral, "a vector", printable=in_free_module, items=_entries)
_VECTOR.register()
replace(_VECTOR, type=BasisLiteral, hints={"": BasisLiteral.beside_a_number().hint or ""}).register()

Kind(
    ModuleElement,
    "an element of a module",
    formula=notation.element,
    record=element_record,
    name_of=lambda element: "a vector" if element.module.is_plain else "an element of a module",
    ring=attrgetter("ring"),
    items=lambda element, _: scalars(*element.entries()),
    base_change=_element_over,
    derive=lambda element, _: explain.elements.normal_form(element),
).register()

Kind(
    Family,
    "a family of generators",
    printable=lambda family, _: list(family.members.values()),
    items=lambda family, _: list(family.members.values()),
).register()
