"""Reading one value as the kind that is expected: a ring as a module, or a vector as a list."""

from __future__ import annotations

from typing import TypeGuard

from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...algebra.modules.constructions import free
from ...algebra.modules.functors import HomFrame
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...algebra.solving.congruences import Congruences
from ...algebra.solving.listing import AnySystem
from ...algebra.solving.systems import System
from ...diagnostics.errors import InvalidValue
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Element, Ring, Scalar
from ...rings.scalar import into, is_scalar, try_into
from .current_ring import entries_in, in_free_module
from .kinds import scalars, wrong_kind
from .literals import FixedRingMatrix, VectorLiteral
from .showing import shown
from .types import BracketedRange, Family, Rows, Value


def as_bool(value: Value) -> bool:
    if type(value) is not bool:
        raise wrong_kind("true or false", value, "compare it with something, as in n != 0")
    return value


def as_int(value: Value) -> int:
    number = try_into(value, ZZ) if isinstance(value, Scalar) else value
    if type(number) is not int:
        raise wrong_kind("a whole number", value)
    return number


def as_count(value: Value) -> int:
    if (number := as_int(value)) < 0:
        raise InvalidValue(f"a count cannot be negative, and this is {shown(number)}")
    return number


def as_string(value: Value) -> str:
    if not isinstance(value, str):
        raise wrong_kind("a string", value, 'put it in double quotes, as in "name"')
    return value


def as_scalar(value: Value, ring: Ring) -> Element:
    if type(value) is int:
        return ring.from_int(value)
    if not is_scalar(value):
        raise wrong_kind(f"an element of {ring}", value)
    return into(value, ring)


def as_list(value: Value, current: Ring) -> list[Value]:
    """The entries of a vector or a matrix are read in the current ring; with Z they are as they were written."""
    match value:
        case BracketedRange():
            raise value.refusal()
        case list():
            return value
        case VectorLiteral():
            ring, vector = value.ring, value.vector
            if not current.characteristic and current is not ZZ:
                element = in_free_module(value, current)
                ring, vector = element.ring, element.vector
            return entries_in(vectors.to_dense(ring, vector, value.size), ring, current)
        case ModuleElement():
            return scalars(*value.entries())
        case Matrix():
            reader = ZZ if isinstance(value, FixedRingMatrix) else current
            return [entries_in(row, value.ring, reader) for row in value.rows]
        case Family():
            return list(value.members.values())
        case Homology():
            return list(value.groups)
        case InducedMaps():
            return list(value.maps)
        case str():
            return list(value)
    hint = "elements(M) lists its elements, and gens(M) its generators" if isinstance(value, Module | Ring) else None
    if isinstance(value, AnySystem):
        hint = "elements(S) lists its solutions, and cardinality(S) counts them"
    raise wrong_kind("a list", value, "a range is written 1..n" if type(value) is int else hint)


def is_element(value: Value) -> TypeGuard[ModuleElement | VectorLiteral]:
    return isinstance(value, ModuleElement | VectorLiteral)


def is_vector(value: Value) -> bool:
    return isinstance(value, VectorLiteral) or (isinstance(value, ModuleElement) and value.module.is_plain)


def is_module(value: Value) -> TypeGuard[Module | Ring | IntegerPolynomials | System | Congruences]:
    return isinstance(value, Module | Ring | IntegerPolynomials) or (
        isinstance(value, System | Congruences) and value.is_module
    )


def is_plain_zero(value: Value) -> bool:
    """A plain 0 stands for the zero module, map or matrix too."""
    return type(value) is int and value == 0


def as_module(value: Value, ring: Ring) -> Module:
    if isinstance(value, Module):
        return value
    if isinstance(value, Ring):
        return free(value, 1)
    if isinstance(value, System | Congruences) and value.is_module:
        return value.solutions
    if isinstance(value, IntegerPolynomials):
        return value.group()
    if is_plain_zero(value):
        return free(ring, 0)
    hint = "coker(A) is the module that a matrix presents" if isinstance(value, Matrix | list) else None
    raise wrong_kind("a module", value, "<v> is the submodule that v generates" if is_element(value) else hint)


def is_map(value: Value) -> bool:
    return isinstance(value, Map) or (isinstance(value, ModuleElement) and isinstance(value.module.frame, HomFrame))


def as_map(value: Value) -> Map:
    if isinstance(value, ModuleElement) and isinstance(value.module.frame, HomFrame):
        return value.module.frame.as_map(value.vector)
    if not isinstance(value, Map):
        raise wrong_kind("a map", value, "define one with f: M -> N = {a -> u} or hom(M, N, images)")
    return value


def is_matrix(value: Value) -> TypeGuard[Matrix | list[Value]]:
    return isinstance(value, Matrix) or (isinstance(value, list) and bool(value) and isinstance(value[0], list))


def is_matrix_literal(value: Value) -> TypeGuard[list[list[Value]]]:
    if type(value) is not Rows or not value or not isinstance(value[0], list):
        return False
    width = len(value[0])
    return all(isinstance(row, list) and len(row) == width > 0 and all(map(is_scalar, row)) for row in value)
