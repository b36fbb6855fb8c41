"""Elements and literal vectors are coerced into one parent."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...algebra.modules import functors
from ...algebra.modules.constructions import free, is_quotient_of_Z
from ...algebra.modules.frames import Frame
from ...algebra.modules.functors import HomFrame, TensorFrame
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import DifferentModules, NotAMember, WrongKind, WrongShape
from ...diagnostics.wording import counted
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Ring, convert, maps_into, try_convert, unify
from ...rings.scalar import is_scalar, try_into
from .. import compat
from ..values.casts import as_scalar, is_vector
from ..values.kinds import kind, wrong_kind
from ..values.literals import BasisLiteral, PureTensor, TensorLiteral, VectorLiteral
from ..values.showing import shown
from ..values.types import Family, Value
from .canonical import Route, moved
from .rings_of_modules import different_rings


@dataclass(frozen=True, eq=False)
class UnknownsFrame(Frame):
    """Its symbols stand for scalars or rows, so a vector is no combination of them."""


@dataclass(frozen=True, eq=False)
class AffineFrame(UnknownsFrame):
    """It holds the unknowns of a system, and last the constant 1."""


class NotInLattice(NotAMember):
    """The vector has too large a denominator."""


def as_element(value: Value, module: Module) -> Vector:
    """Read the value as an element of the module's parent. Plain vectors are coordinates; 0 is in every module."""
    ring, frame = module.ring, module.frame
    route = Route.SUBMODULE if isinstance(frame, UnknownsFrame) else Route.ELEMENT
    if isinstance(value, ModuleElement) and (value.module is module.parent or route.leads(value.module, module)):
        return moved(value.vector, value.ring, module)
    if frame.has_fractions:
        return _numerators(value, module)
    if is_scalar(value):
        return _constant(value, module)
    if (
        isinstance(frame, UnknownsFrame)
        and not isinstance(value, BasisLiteral)
        and (is_vector(value) or isinstance(value, list))
    ):
        raise WrongKind(
            f"this is {kind(value)}, but each side here is one combination of the names",
            "write one equation for each entry, or solve(A, b) for a matrix" if type(frame) is AffineFrame else None,
        )
    if isinstance(value, ModuleElement):
        return _from_another_parent(value, module)
    if isinstance(value, BasisLiteral):
        if frame.names or frame.has_new_generators:
            raise WrongKind(
                "e1, e2, ... are the standard basis, but this module has generators of its own",
                "write those by their names, or as gens(M)[1]",
            )
        value = value.sized(frame.size)
    if isinstance(value, VectorLiteral):
        _require_length(value.size, frame.size)
        return vectors.converted(value.vector, value.ring, ring)
    if isinstance(value, Map) and isinstance(frame, HomFrame):
        return frame.from_map(value.regarded_over(ring) if is_quotient_of_Z(ring) and value.ring is ZZ else value)
    if not isinstance(value, list):
        hint = f"give an index, as in {value.name}[1]" if isinstance(value, Family) else None
        raise wrong_kind("an element of the module", value, hint)
    _require_length(len(value), frame.size)
    return vectors.from_dense(as_scalar(entry, ring) for entry in value)


def _numerators(value: Value, module: Module) -> Vector:
    ring, field = module.ring, module.ring.fractions()
    space = free(field, module.frame.size)
    vector = as_element(value, space)
    scaled = vectors.scaled(convert(module.frame.denominator(ring), ring, field), vector)
    if any(try_convert(entry, field, ring) is None for entry in scaled.values()):
        raise NotInLattice(f"{space.format(vector)} is not in this lattice")
    return vectors.converted(scaled, field, ring)


def _constant(value: Value, module: Module) -> Vector:
    frame = module.frame
    if isinstance(frame, AffineFrame) or (frame.size == 1 and not frame.names):
        scalar = as_scalar(value, module.ring)
        return {frame.size - 1: scalar} if scalar else {}
    if (known := try_into(value, module.ring)) is not None and not known:
        return {}
    raise NotAMember(
        f"{shown(value, module.ring)} is a constant, not an element of the module",
        "every term needs a generator: 2a = 0 is a relation, and 2a = 1 is not"
        if frame.names
        else f"an element here has {counted(frame.size, 'entry', 'entries')}, in round brackets",
    )


def _from_another_parent(value: ModuleElement, module: Module) -> Vector:
    frame, own = module.frame, value.module
    if isinstance(value, TensorLiteral) and isinstance(frame, TensorFrame):
        return vectors.combination(
            (convert(term.coefficient, value.ring, module.ring), _pure_tensor(term, frame)) for term in value.terms
        )
    if own.is_plain and not frame.has_new_generators:
        _require_length(own.frame.size, frame.size)
        raise different_rings(value.ring, module.ring)
    if compat.renumbered(own, module, Route.SUBMODULE if own.relations else Route.QUOTIENT):
        return moved(value.vector, value.ring, module)
    hint = None
    if frame.has_new_generators:
        hint = "this module has generators of its own, which gens lists"
    elif Route.QUOTIENT.leads(own, module):
        hint = "N(v) carries an element v into the quotient N"
    elif own.ring != module.ring and own.frame.matches(frame) and maps_into(own.ring, module.ring):
        hint = f"carry it across, as in (v over {module.ring})"
    elif set(own.frame.names) & set(frame.names):
        hint = "M.a is M's own generator a, and M(a + b) is read in M; a later presentation may have rebound the name"
    raise DifferentModules(f"{own.format(value.vector)} is an element of another module", hint)


def _pure_tensor(term: PureTensor, frame: TensorFrame) -> Vector:
    u = frame.left.own_coordinates(as_element(term.left, frame.left))
    v = frame.right.own_coordinates(as_element(term.right, frame.right))
    return functors.tensor_vectors(u, v, frame.right.generator_count)


def _require_length(given: int, wanted: int) -> None:
    if given != wanted:
        needed = f"{wanted} {'is' if wanted == 1 else 'are'} needed"
        raise WrongShape(f"this vector has {counted(given, 'entry', 'entries')}, where {needed}")


def projected(value: Value, module: Module) -> Vector:
    """Read the v of N(v), which may also be projected from its parent into a quotient."""
    if isinstance(value, ModuleElement) and Route.QUOTIENT.leads(value.module, module):
        return moved(value.vector, value.ring, module)
    return as_element(value, module)


def ambient_of(values: Sequence[Value], current: Ring) -> Module:
    """Give the module in which to read all these elements, vectors and scalars: the one that says the most."""
    elements = [value for value in values if isinstance(value, ModuleElement)]
    if any(isinstance(value, BasisLiteral) for value in values) and any(is_scalar(v) and v != 0 for v in values):
        raise BasisLiteral.beside_a_number()
    for element in elements:
        if type(element) is not TensorLiteral and not element.module.is_plain:
            return element.module
    if elements:
        ambient = next((element.module for element in elements if not element.module.is_plain), elements[0].module)
        for element in elements if ambient.is_plain else ():
            if element.ring != ambient.ring and unify(ambient.ring, element.ring) == element.ring:
                ambient = element.module
        return ambient
    sizes = [value.size for value in values if type(value) is VectorLiteral]
    sizes += [len(value) for value in values if isinstance(value, list)]
    sizes += sorted((value.least_size for value in values if isinstance(value, BasisLiteral)), reverse=True)
    return free(current, sizes[0] if sizes else int(bool(values)))
