"""A vector is a literal until it is coerced into a module, and is an element from then on."""

from __future__ import annotations

from functools import partial
from operator import attrgetter

from ... import explain
from ...algebra.modules.change_of_ring import element_over
from ...algebra.modules.module import ModuleElement
from ...matrices.core import vectors
from ...render import notation
from ...render.records import element_record
from ...rings import ZZ, Ring
from ..coercion.matrices import as_matrix
from ..operators import comparison, element_arithmetic, matrix_arithmetic, sizeless
from ..operators.arithmetic import multiply, scaling, with_zero
from ..operators.table import additive
from ..values.casts import is_map
from ..values.current_ring import entries_in, in_free_module
from ..values.kinds import Kind
from ..values.literals import BasisLiteral, VectorLiteral, opened
from ..values.types import Family, Value, scalars


def _entries(written: VectorLiteral, current: Ring) -> list[Value]:
    ring, vector = written.ring, written.vector
    if not current.characteristic and current is not ZZ:
        element = in_free_module(written, current)
        ring, vector = element.ring, element.vector
    return entries_in(vectors.to_dense(ring, vector, written.size), ring, current)


def _add_elements(sign: str, left: Value, right: Value, ring: Ring) -> Value:
    return element_arithmetic.add_elements([left, right], ["+", sign], ring)


def _add_unsized(sign: str, left: BasisLiteral, right: BasisLiteral, ring: Ring) -> Value:
    return opened(sizeless.after_sizing(sign, left, right, ring))


Kind(
    VectorLiteral,
    "a vector",
    printable=in_free_module,
    items=_entries,
    roles=("vector",),
    operators={
        **additive("vector ± vector|list", matrix_arithmetic.add),
        **additive("list ± vector", matrix_arithmetic.add),
        **additive("vector ± scalar", _add_elements),
        **additive("scalar ± vector", _add_elements),
        **with_zero("vector"),
        **scaling("vector", matrix_arithmetic.scale),
    },
).register()

Kind(
    BasisLiteral,
    "a vector",
    printable=in_free_module,
    items=_entries,
    roles=("unsized", "vector"),
    operators={
        **additive("unsized ± unsized", _add_unsized),
        **additive("unsized ± vector|list", sizeless.after_sizing),
        **additive("vector|list ± unsized", sizeless.after_sizing),
        "unsized == vector|list": partial(sizeless.after_sizing, "=="),
        "matrix * unsized": lambda a, v, ring: multiply(a, v.sized(as_matrix(a, ring).ncols), ring),
        "unsized * matrix": lambda v, a, ring: multiply(v.sized(as_matrix(a, ring).nrows), a, ring),
    },
    hints={"": BasisLiteral.NO_EXPONENT},
).register()

Kind(
    ModuleElement,
    "an element of a module",
    formula=notation.element,
    record=element_record,
    name_of=lambda element: "a vector" if element.module.is_plain else "an element of a module",
    ring=attrgetter("ring"),
    items=lambda element, _: scalars(*element.entries()),
    base_change=element_over,
    derive=lambda element, _: explain.elements.normal_form(element),
    roles=lambda element: ("element", "map") if is_map(element) else ("element",),
    operators={
        **additive("element ± element|scalar|any", _add_elements),
        **additive("any ± element", _add_elements),
        **scaling("element", lambda scalar, element, _: element_arithmetic.scale_element(scalar, element)),
        "element / scalar": lambda element, scalar, _: element_arithmetic.divide_element(element, scalar),
        "element|vector ⊗ element|vector": element_arithmetic.pure_tensor,
        "element|vector == element|vector|scalar|list|rows": comparison.equal_elements,
    },
).register()

Kind(
    Family,
    "a family of generators",
    printable=lambda family, _: list(family.members.values()),
    items=lambda family, _: list(family.members.values()),
    roles=("family",),
    operators={"family == any": comparison.equal_lists},
).register()
