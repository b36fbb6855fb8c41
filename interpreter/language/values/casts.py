"""A cast reads one value as the kind that is expected: a ring as a module, or a vector as a list."""

from __future__ import annotations

from typing import TypeGuard

from ...algebra.modules.constructions import free
from ...algebra.modules.functors import HomFrame
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...algebra.solving.congruences import Congruences
from ...algebra.solving.systems import System
from ...diagnostics.errors import InvalidValue
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Element, Ring, Scalar
from ...rings.scalar import into, is_scalar, try_into
from .kinds import kind_of, wrong_kind
from .literals import VectorLiteral
from .module_literals import AnyModule
from .showing import shown
from .types import BracketedRange, Rows, Value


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
    if isinstance(value, BracketedRange):
        raise value.refusal()
    if items := kind_of(value).items:
        return items(value, current)
    raise wrong_kind("a list", value)


def is_element(value: Value) -> TypeGuard[ModuleElement | VectorLiteral]:
    return isinstance(value, ModuleElement | VectorLiteral)


def is_vector(value: Value) -> bool:
    return isinstance(value, VectorLiteral) or (isinstance(value, ModuleElement) and value.module.is_plain)


def is_module(value: Value) -> bool:
    """A system is one only if 0 solves it."""
    return value.is_module if isinstance(value, System | Congruences) else kind_of(value).module is not None


def is_plain_zero(value: Value) -> bool:
    """A plain 0 stands for the zero module, map or matrix too."""
    return type(value) is int and value == 0


def as_module(value: Value, ring: Ring) -> Module:
    if isinstance(value, Module):
        return value
    if (read := kind_of(value).module) and (module := read(value)):
        return module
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


def as_any_module(value: Value, ring: Ring) -> AnyModule:
    """Read a module, but leave a literal unresolved."""
    return value if isinstance(value, AnyModule) else as_module(value, ring)
