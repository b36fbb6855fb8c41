"""Reading a value as what is expected: a list of rows as a matrix, a ring as a module, (1, 2) as an element."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...algebra.constructions import free
from ...algebra.frames import Frame
from ...algebra.functors import HomFrame
from ...algebra.homology import Homology
from ...algebra.maps import Map
from ...algebra.modules import Module, ModuleElement
from ...errors import ModlangError, counted
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix, check_dense
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Element, Ring, Scalar, common_ring, convert, maps_into, try_convert
from ...rings.scalar import into, is_scalar, unwrap, wrap
from .kinds import kind, shown, wrong_kind
from .types import BracketedRange, Family


@dataclass(frozen=True, eq=False)
class AffineFrame(Frame):
    """The unknowns of a system, and last the constant 1."""


def as_bool(value: Any) -> bool:
    if type(value) is not bool:
        raise wrong_kind("true or false", value, "compare it with something, as in n != 0")
    return value


def as_int(value: Any) -> int:
    number = try_convert(value.value, value.ring, ZZ) if type(value) is Scalar else value
    if type(number) is not int:
        raise wrong_kind("a whole number", value)
    return number


def as_count(value: Any) -> int:
    if (number := as_int(value)) < 0:
        raise ModlangError(f"a count cannot be negative, and this is {shown(number)}")
    return number


def as_string(value: Any) -> str:
    if not isinstance(value, str):
        raise wrong_kind("a string", value, 'put it in double quotes, as in "name"')
    return value


def as_scalar(value: Any, ring: Ring) -> Element:
    if type(value) is int:
        return ring.from_int(value)
    if not is_scalar(value):
        raise wrong_kind(f"an element of {ring}", value)
    return into(value, ring)


def as_list(value: Any) -> list[Any]:
    match value:
        case BracketedRange():
            raise value.refusal()
        case list():
            return value
        case ModuleElement():
            entries = vectors.to_dense(value.ring, value.coordinates(), value.module.frame.size)
            return [wrap(value.ring, entry) for entry in entries]
        case Matrix():
            return [[wrap(value.ring, entry) for entry in row] for row in value.rows]
        case Family():
            return list(value.members.values())
        case Homology():
            return value.groups
        case str():
            return list(value)
    hint = "elements(M) lists its elements, and gens(M) its generators" if isinstance(value, Module | Ring) else None
    raise wrong_kind("a list", value, "a range is written 1..n" if type(value) is int else hint)


def is_module(value: Any) -> bool:
    return isinstance(value, Module | Ring)


def is_plain_zero(value: Any) -> bool:
    """A plain 0 stands for the zero module, map or matrix too."""
    return type(value) is int and value == 0


def as_module(value: Any, ring: Ring) -> Module:
    if isinstance(value, Module):
        return value
    if isinstance(value, Ring):
        return free(value, 1)
    if is_plain_zero(value):
        return free(ring, 0)
    hint = "coker(A) is the module that a matrix presents" if isinstance(value, Matrix | list) else None
    raise wrong_kind(
        "a module", value, "<v> is the submodule that v generates" if isinstance(value, ModuleElement) else hint
    )


def is_map(value: Any) -> bool:
    return isinstance(value, Map) or (isinstance(value, ModuleElement) and isinstance(value.module.frame, HomFrame))


def as_map(value: Any) -> Map:
    if isinstance(value, ModuleElement) and isinstance(value.module.frame, HomFrame):
        return value.module.frame.as_map(value.vector)
    if not isinstance(value, Map):
        raise wrong_kind("a map", value, "define one with f: M -> N = {a -> u} or hom(M, N, images)")
    return value


def ring_for(scalars: Sequence[Any], current: Ring) -> Ring:
    """The current ring if the scalars lie in it; failing that its fractions; failing that their own ring."""
    others = [unwrap(scalar) for scalar in scalars if type(scalar) is not int]

    def holds_all(ring: Ring | None) -> bool:
        return ring is not None and all(try_convert(value, source, ring) is not None for source, value in others)

    if holds_all(current):
        return current
    if current.is_domain and holds_all(fractions := current.fractions()):
        return fractions
    own: Ring | None = ZZ
    for source in dict.fromkeys(source for source, _ in others):
        own = own and common_ring(own, source)
    if own is None or not holds_all(own) or (current.characteristic and not own.characteristic):
        for source, value in others:
            convert(value, source, current)
    return own or current


def is_matrix(value: Any) -> bool:
    return isinstance(value, Matrix) or (isinstance(value, list) and bool(value) and isinstance(value[0], list))


def as_matrix(value: Any, current: Ring) -> Matrix:
    """For arithmetic, which passes to fractions when an entry has one."""
    if isinstance(value, Matrix):
        return _following(value, current)
    if not isinstance(value, list):
        raise wrong_kind("a matrix", value, "presentation(M) is the matrix of a module" if is_module(value) else None)
    for number, row in enumerate(value, 1):
        if isinstance(row, ModuleElement):
            raise ModlangError(
                "a list of vectors has two readings as a matrix: its rows or its columns",
                "matrix(list) takes them as rows, and transpose(matrix(list)) as columns",
            )
        if not isinstance(row, list):
            raise ModlangError(
                f"a matrix is a list of rows, but item {number} here is {kind(row)}",
                "a single row is written [[1, 2, 3]]",
            )
        if len(row) != len(value[0]):
            raise ModlangError(
                f"row {number} has {counted(len(row), 'entry', 'entries')}, but row 1 has {len(value[0])}",
                "every row of a matrix has the same length",
            )
    check_dense(len(value), len(value[0]) if value else 0)
    entries = [entry for row in value for entry in row]
    if current is ZZ and set(map(type, entries)) <= {int}:
        return Matrix(ZZ, list(value))
    for entry in entries:
        if not is_scalar(entry):
            raise ModlangError(
                f"the entries of a matrix are scalars, but one here is {kind(entry)}", "block_diag joins matrices"
            )
    ring = ring_for(entries, current)
    return Matrix(ring, [[as_scalar(entry, ring) for entry in row] for row in value])


def _following(matrix: Matrix, current: Ring) -> Matrix:
    if matrix.keeps_ring and maps_into(current, matrix.ring):
        return matrix
    try:
        return matrix.over(current)
    except ModlangError:
        if current.characteristic and not matrix.ring.characteristic and not matrix.keeps_ring:
            raise
        return matrix


def as_matrix_in_ring(value: Any, current: Ring) -> Matrix:
    """For Smith forms and modules, where the ring decides the answer and so never changes silently."""
    matrix = as_matrix(value, current)
    return matrix if matrix.keeps_ring else matrix.over(current)


def pinned(matrix: Matrix, keeps_ring: bool = True) -> Matrix:
    if matrix.keeps_ring == keeps_ring:
        return matrix
    result = copy.copy(matrix)
    result.keeps_ring = keeps_ring
    return result


def in_one_ring(a: Matrix, b: Matrix) -> tuple[Matrix, Matrix]:
    for ring in filter(None, (common_ring(a.ring, b.ring), a.ring, b.ring)):
        try:
            return a.over(ring), b.over(ring)
        except ModlangError:
            continue
    raise ModlangError(f"these are over different rings, {a.ring} and {b.ring}", "carry one across with over")


def literal_vector(entries: Sequence[Any], current: Ring) -> ModuleElement:
    for entry in entries:
        if not is_scalar(entry):
            raise ModlangError(
                f"the entries of a vector are scalars, but one here is {kind(entry)}", "a list goes in square brackets"
            )
    ring = ring_for(entries, current)
    vector = vectors.from_dense(as_scalar(entry, ring) for entry in entries)
    return ModuleElement(free(ring, len(entries)), vector, follows_ring=True)


def as_column(value: Any, current: Ring) -> Matrix:
    """A vector, a flat list or a single scalar, as a matrix with one column."""
    if is_matrix(value):
        return as_matrix(value, current)
    if not isinstance(value, ModuleElement):
        value = literal_vector([value] if is_scalar(value) else as_list(value), current)
    if value.module.relations:
        raise ModlangError(
            "a matrix acts on vectors, but this is an element of a module with relations", "use a map made by hom"
        )
    column = Matrix.from_columns(value.ring, [value.vector], value.module.frame.size)
    return _following(pinned(column, not value.follows_ring), current)


def as_element(value: Any, module: Module) -> Vector:
    """The value as an element of the module's parent. Plain vectors are coordinates; 0 is in every module."""
    ring, frame = module.ring, module.frame
    if isinstance(value, ModuleElement):
        if value.module is module.parent or module.shares_parent(value.module):
            return value.vector
        is_plain = value.module.is_plain and (value.follows_ring or maps_into(value.ring, ring))
        if is_plain and value.module.frame.size == frame.size:
            return vectors.converted(value.vector, value.ring, ring)
        if is_plain:
            raise _wrong_length(value.module.frame.size, frame.size)
        hint = "M.a is M's own generator a, and M(a + b) is read in M; a later presentation may have rebound the name"
        if module.receives(value.module):
            hint = "N(v) carries an element v into the quotient N"
        raise ModlangError(f"{value.module.format(value.vector)} is an element of another module", hint)
    if is_scalar(value):
        scalar = as_scalar(value, ring)
        if not scalar or isinstance(frame, AffineFrame) or (frame.size == 1 and not frame.names):
            return {frame.size - 1: scalar} if scalar else {}
        raise ModlangError(
            f"{shown(value)} is a constant, not an element of the module",
            "every term needs a generator: 2a = 0 is a relation, and 2a = 1 is not",
        )
    if isinstance(value, Map) and isinstance(frame, HomFrame):
        return frame.from_map(value)
    if not isinstance(value, list):
        raise wrong_kind(
            "an element of the module",
            value,
            f"give an index, as in {value.name}[1]" if isinstance(value, Family) else None,
        )
    if len(value) != frame.size:
        raise _wrong_length(len(value), frame.size)
    return vectors.from_dense(as_scalar(entry, ring) for entry in value)


def _wrong_length(given: int, wanted: int) -> ModlangError:
    return ModlangError(
        f"this vector has {counted(given, 'entry', 'entries')}, where {wanted} {'is' if wanted == 1 else 'are'} needed"
    )


def home_of(values: Sequence[Any], current: Ring) -> Module:
    """The module in which some elements, vectors and scalars are all to be read."""
    elements = [value for value in values if isinstance(value, ModuleElement)]
    settled = [element.module for element in elements if not element.follows_ring]
    if settled:
        return next((module for module in settled if not module.is_plain), settled[0])
    sizes = [element.module.frame.size for element in elements] + [
        len(value) for value in values if isinstance(value, list)
    ]
    return free(current, sizes[0] if sizes else int(bool(values)))
