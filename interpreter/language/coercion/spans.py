"""A span is made from elements, literal vectors and scalars."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.modules.module import Module, ModuleElement
from ...rings import ZZ, Ring, Scalar, maps_into, try_convert
from ..values.casts import is_plain_zero
from ..values.literals import BasisLiteral, TensorLiteral, VectorLiteral
from ..values.module_literals import AnyModule, SpanLiteral
from ..values.types import Family, Value
from .elements import ambient_of, as_element
from .lattices import wide_enough
from .matrices import vector_literal


def span(values: Sequence[Value], current: Ring) -> AnyModule:
    """A family stands for all its members. The span is a literal unless one of them is an element of a module."""
    values = [each for value in values for each in (value.members.values() if isinstance(value, Family) else [value])]
    ambient = wide_enough(ambient_of(values, _ring_of_span(values, current)), values)
    submodule = ambient.submodule(as_element(value, ambient) for value in values)
    if any(type(value) is ModuleElement for value in values):
        return submodule
    is_open = any(isinstance(value, BasisLiteral) for value in values)
    return SpanLiteral(submodule, items=[_as_written(value, ambient, current, is_open) for value in values])


def _ring_of_span(values: Sequence[Value], current: Ring) -> Ring:
    """Give the current ring, unless an entry has a variable that it lacks, as the x of Q[x]/<x> has under Z."""
    for value in values:
        if isinstance(value, Scalar | VectorLiteral) and not value.ring.variables.keys() <= current.variables.keys():
            entries = [value.value] if isinstance(value, Scalar) else value.vector.values()
            if maps_into(current, value.ring) and any(try_convert(e, value.ring, current) is None for e in entries):
                return value.ring
    return current


def _as_written(value: Value, ambient: Module, current: Ring, is_open: bool) -> VectorLiteral | TensorLiteral:
    if isinstance(value, VectorLiteral | TensorLiteral):
        return value
    if isinstance(value, list):
        return vector_literal(value, current)
    if is_plain_zero(value) and is_open:
        return BasisLiteral(ZZ, {})
    return vector_literal([value] if ambient.frame.size == 1 else [0] * ambient.frame.size, current)
