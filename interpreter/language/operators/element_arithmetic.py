"""These operators act on elements. Literal vectors and tensors stay literals, with no ambient module yet."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.modules import functors
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import NotInvertible
from ...matrices.core import vectors
from ...rings import QQ, ZZ, Element, Ring, Scalar
from ...rings.conversion import OutsideRing
from ...rings.denominators import over_denominator
from ...rings.scalar import as_typed
from ..coercion.elements import ambient_of, as_element
from ..coercion.lattices import denominator_of, wide_enough
from ..coercion.rings_of_modules import over_one_ring
from ..values.casts import as_scalar
from ..values.current_ring import as_written, in_free_module, out_of_lattice
from ..values.literals import PureTensor, TensorLiteral, VectorLiteral
from ..values.showing import shown
from ..values.types import Value
from . import matrix_arithmetic


def add_elements(values: Sequence[Value], signs: Sequence[str], current: Ring) -> Value:
    """Add a whole sum at once, so that a long relation takes linear time."""
    ambient = wide_enough(ambient_of(values, current), values)
    factors = {"+": ambient.ring.one, "-": -ambient.ring.one}
    pairs = [(factors[sign], value) for sign, value in zip(signs, values, strict=True)]
    total = ambient.element(vectors.combination((factor, as_element(value, ambient)) for factor, value in pairs))
    if not all(isinstance(value, TensorLiteral) and value.ring == ambient.ring for value in values):
        return out_of_lattice(total)
    return TensorLiteral(total, [term for factor, value in pairs for term in _scaled_terms(factor, value)])


def _scaled_terms(factor: Element, value: Value) -> list[PureTensor]:
    terms = value.terms if isinstance(value, TensorLiteral) else []
    return [term._replace(coefficient=factor * term.coefficient) for term in terms]


def _scaled(factor: Element, element: ModuleElement) -> ModuleElement:
    result = ModuleElement(element.module, vectors.scaled(factor, element.vector))
    return TensorLiteral(result, _scaled_terms(factor, element)) if isinstance(element, TensorLiteral) else result


def _with_fractions(factor: Element, element: ModuleElement) -> Value:
    """Multiply a vector of R^n by a fraction."""
    field = element.ring.fractions()
    vector = vectors.scaled(factor, vectors.converted(element.vector, element.ring, field))
    return as_written(field, element.module.frame.size, vector)


def scale_element(scalar: Value, element: ModuleElement) -> Value:
    if element.module.is_plain and denominator_of([scalar], element.ring) != element.ring.one:
        return _with_fractions(as_scalar(scalar, element.ring.fractions()), element)
    return _scaled(as_scalar(scalar, element.ring), element)


def scale_literal(scalar: Value, item: VectorLiteral | TensorLiteral, current: Ring) -> VectorLiteral | TensorLiteral:
    """Rational numbers are multiplied as they were written, since the literal may be coerced to another ring."""
    number = as_typed(scalar)
    if isinstance(item, TensorLiteral):
        result = scale_element(scalar, item)
    elif item.ring in (ZZ, QQ) and not isinstance(number, Scalar):
        result = matrix_arithmetic.scale(number, item, ZZ)
    else:
        result = matrix_arithmetic.scale(scalar, item, current)
    assert isinstance(result, VectorLiteral | TensorLiteral)
    return result


def divide_element(element: ModuleElement, scalar: Value) -> Value:
    ring = element.ring
    divisor = as_scalar(scalar, ring)
    if ring.is_unit(divisor):
        return _scaled(ring.inverse(divisor), element)
    if (
        divisor
        and ring.is_domain
        and not element.module.relations
        and all(ring.divides(divisor, c) for c in element.vector.values())
    ):
        return element.module.element({j: ring.quotient(c, divisor) for j, c in element.vector.items()})
    if divisor and ring.is_domain and element.module.is_plain:
        return _with_fractions(over_denominator(ring.one, divisor, ring), element)
    message = (
        f"{element.module.format(element.vector)} cannot be divided by {shown(scalar)}, which is not a unit of {ring}"
    )
    raise OutsideRing(message, QQ, ZZ) if divisor and ring is ZZ else NotInvertible(message)


def pure_tensor(left: ModuleElement | VectorLiteral, right: ModuleElement | VectorLiteral, current: Ring) -> Value:
    """A literal vector takes the ring of the other factor."""
    ring = next((factor.ring for factor in (left, right) if isinstance(factor, ModuleElement)), current)
    ambients = (
        each.module if isinstance(each, ModuleElement) else in_free_module(each, ring).module for each in (left, right)
    )
    first, second = over_one_ring(*ambients)
    product = functors.tensor(first, second)
    vector = functors.tensor_vectors(as_element(left, first), as_element(right, second), second.frame.size)
    return TensorLiteral(product.element(vector), [PureTensor(product.ring.one, left, right)])
