"""What the language knows of each kind of value: its name in messages, its ring, its fields and its base change."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from flint import fmpq

from ...algebra.homology.complexes import ChainComplex
from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ...algebra.modules.additive_groups import (
    IntegerPolynomials,
    additive_group,
    over_integers,
    with_multiples_of_generator,
)
from ...algebra.modules.constructions import base_change, free, is_quotient_of_Z
from ...algebra.modules.decomposition import AdaptedBasis, Decomposition
from ...algebra.modules.maps import Map, base_changed
from ...algebra.modules.module import Module, ModuleElement
from ...algebra.modules.rules import ElementDerivation, RuleSystem
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import Operator
from ...algebra.rewriting import HandCalculation
from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...algebra.solving.bounds import BoundedSystem
from ...algebra.solving.congruences import Congruences, system_over
from ...algebra.solving.systems import System
from ...diagnostics.errors import DifferentRings, ModlangError, WrongKind
from ...explain.sheet import Derivation
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.form import HermiteForm
from ...matrices.hermite.howell import HowellForm
from ...matrices.smith.form import SmithForm
from ...render import notation
from ...render.svg import Picture
from ...rings import QQ, ZZ, Element, Ring, Scalar
from ...rings.numbers.quadratic import QuadraticRing
from ...rings.scalar import wrap
from .literals import BasisLiteral, IdentityLiteral, VectorLiteral, fix_ring, fix_ring_like
from .types import Family, Routine, Value


class Kind(NamedTuple):
    """Each function takes a value of the kind. One with no `carried` is left alone by `over`."""

    name: str
    ring: Callable[[Any], Ring] | None = None
    fields: Mapping[str, Callable[[Any], Value]] = {}
    carried: Callable[[Any, Ring], Value] | None = None


def scalars(ring: Ring, elements: list[Element]) -> list[Value]:
    return [wrap(ring, element) for element in elements]


def verbatim(module: Module, chosen: list[Vector]) -> list[ModuleElement]:
    """Elements that were chosen to be short or were given by the user, and so print as they are."""
    return [ModuleElement(module.parent, vector, is_verbatim=True) for vector in chosen]


def _matrix_fields(names: str, holder: str, origin: str) -> dict[str, Callable[[Any], Value]]:
    def field(name: str) -> Callable[[Any], Value]:
        return lambda value: fix_ring_like(attrgetter(holder + name)(value), getattr(value, origin))

    return {name: field(name) for name in names}


def _operations(derivation: Derivation) -> Value:
    return [notation.operation(work.ring, each) for work in derivation.works[:1] for each in work.operations]


def _generators_so_far(work: HandCalculation) -> Value:
    return verbatim(work.module or free(work.ring, work.start.nrows), work.generators)


def _carried_module(module: Module, ring: Ring) -> Module:
    if ring is ZZ and isinstance(module.ring, QuadraticRing):
        return additive_group(module, module.ring)
    return base_change(module, ring)


def _carried_map(f: Map, ring: Ring) -> Map:
    if ring is ZZ and isinstance(f.ring, QuadraticRing):
        ends = additive_group(f.source, f.ring), additive_group(f.target, f.ring)
        return Map(*ends, with_multiples_of_generator(f.images, f.ring))
    return base_changed(f, ring)


def _carried_element(element: ModuleElement, ring: Ring) -> ModuleElement:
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


def _carried_system(system: System | Congruences, ring: Ring) -> System | Congruences:
    if system.ring == ring:
        return system
    return system_over(ring, system.matrix, system.right, system.moduli, system.names)


def _carried_bounded(system: BoundedSystem, ring: Ring) -> BoundedSystem:
    return system if system.ring == ring else BoundedSystem(_carried_system(system.equations, ring), system.bounds)


def _rational_vectors(system: Congruences, chosen: list[Vector]) -> list[VectorLiteral]:
    """They stay written, so that their span is a lattice under Z."""
    return [VectorLiteral(QQ, len(system.names), vector) for vector in chosen]


def _carried_homology(homology: Homology, ring: Ring) -> Homology:
    return homology if homology.ring == ring else Homology(homology.complex, ring, is_cohomology=homology.is_cohomology)


_OWN, _OF_MATRIX, _OF_MODULE = attrgetter("ring"), attrgetter("matrix.ring"), attrgetter("module.ring")

# Scalars, vectors and matrices follow the current ring, so meeting/carrying.py carries them.
KINDS: dict[type, Kind] = {
    bool: Kind("true or false"),
    int: Kind("a whole number"),
    fmpq: Kind("a fraction"),
    float: Kind("infinity"),
    str: Kind("a string"),
    list: Kind("a list"),
    Scalar: Kind("a scalar", _OWN),
    VectorLiteral: Kind("a vector"),
    Matrix: Kind("a matrix", _OWN),
    IdentityLiteral: Kind("a multiple of I, which has no size"),
    Ring: Kind("a ring", carried=lambda own, ring: _carried_module(free(own, 1), ring)),
    Module: Kind("a module", _OWN, carried=_carried_module),
    IntegerPolynomials: Kind(
        "a quotient of polynomials over Z", carried=lambda each, ring: base_change(each.group(), ring)
    ),
    ModuleElement: Kind("an element of a module", _OWN, carried=_carried_element),
    Family: Kind("a family of generators"),
    Routine: Kind("a function"),
    Map: Kind("a map", _OWN, {"source": attrgetter("source"), "target": attrgetter("target")}, _carried_map),
    SmithForm: Kind(
        "a Smith form",
        _OF_MATRIX,
        _matrix_fields("DPQ", "", "matrix"),
        lambda form, ring: SmithForm(
            fix_ring(form.matrix.over(ring)), form.method if form.matrix.ring == ring else "auto"
        ),
    ),
    SmithMcMillanForm: Kind(
        "a Smith–McMillan form",
        _OWN,
        _matrix_fields("DPQ", "", "matrix")
        | {
            "numerators": lambda form: scalars(form.ring, form.numerators),
            "denominators": lambda form: scalars(form.ring, form.denominators),
        },
    ),
    HermiteForm: Kind(
        "a Hermite form",
        _OF_MATRIX,
        _matrix_fields("HP", "", "matrix"),
        lambda form, ring: HermiteForm(fix_ring(form.matrix.over(ring))),
    ),
    HowellForm: Kind(
        "a Howell form",
        _OF_MATRIX,
        _matrix_fields("HP", "", "matrix"),
        lambda form, ring: HowellForm(fix_ring(form.matrix.over(ring))),
    ),
    Operator: Kind("a rational form", _OF_MATRIX, {"F": attrgetter("F"), "P": lambda form: fix_ring(form.P)}),
    JordanForm: Kind(
        "a Jordan form",
        attrgetter("field"),
        {
            "J": attrgetter("J"),
            "P": lambda form: fix_ring(form.P),
            "blocks": lambda form: [[wrap(form.field, block.eigenvalue), block.size] for block in form.blocks],
        },
    ),
    Decomposition: Kind(
        "a decomposition",
        _OF_MODULE,
        {
            "generators": lambda parts: verbatim(parts.module, parts.generators),
            "orders": lambda parts: scalars(parts.module.ring, parts.orders),
            "iso": attrgetter("iso"),
        },
        lambda parts, ring: parts if parts.module.ring == ring else Decomposition(_carried_module(parts.module, ring)),
    ),
    AdaptedBasis: Kind(
        "an adapted basis",
        _OF_MODULE,
        {
            "basis": lambda adapted: verbatim(adapted.module, adapted.basis),
            "factors": lambda adapted: scalars(adapted.module.ring, adapted.factors),
        },
    ),
    System: Kind(
        "a system of equations",
        _OWN,
        {
            "solvable": attrgetter("solvable"),
            "particular": lambda system: free(system.ring, len(system.names)).element(system.particular),
            "basis": lambda system: verbatim(free(system.ring, len(system.names)), system.basis),
        },
        _carried_system,
    ),
    Congruences: Kind(
        "a system of congruences over Q",
        _OWN,
        {
            "solvable": attrgetter("solvable"),
            "particular": lambda system: free(QQ, len(system.names)).element(system.particular),
            "basis": lambda system: verbatim(free(QQ, len(system.names)), system.basis),
            "steps": lambda system: _rational_vectors(system, system.steps),
            "points": lambda system: _rational_vectors(system, system.points),
        },
        _carried_system,
    ),
    BoundedSystem: Kind(
        "a system with bounds",
        _OWN,
        {
            "solvable": attrgetter("solvable"),
            "particular": lambda system: free(system.ring, len(system.names)).element(system.particular),
        },
        _carried_bounded,
    ),
    ChainComplex: Kind("a complex", _OWN),
    Homology: Kind("a list of homology groups", _OWN, carried=_carried_homology),
    SimplicialMap: Kind("a simplicial map", fields={"source": attrgetter("source"), "target": attrgetter("target")}),
    InducedMaps: Kind(
        "a list of induced maps",
        _OWN,
        carried=lambda maps, ring: InducedMaps(maps.f, ring, is_cohomology=maps.is_cohomology),
    ),
    Derivation: Kind("a derivation", _OWN, _matrix_fields("DPQ", "result.", "matrix") | {"steps": _operations}),
    ElementDerivation: Kind("a derivation", attrgetter("element.ring")),
    RuleSystem: Kind("a set of rules", _OF_MODULE),
    HandCalculation: Kind(
        "a hand calculation",
        _OWN,
        _matrix_fields("DPQ", "reduction.", "start") | {"done": attrgetter("done"), "generators": _generators_so_far},
    ),
    Picture: Kind("a picture"),
}


@cache
def _kind_of_type(type_: type) -> Kind:
    return next((KINDS[base] for base in type_.__mro__ if base in KINDS), Kind("nothing"))


def kind_of(value: object) -> Kind:
    type_: type = type(value)
    return _kind_of_type(type_)


def own_ring(value: object) -> Ring | None:
    find = kind_of(value).ring
    return find(value) if find else None


def kind(value: Value) -> str:
    """For messages."""
    if isinstance(value, Scalar):
        return f"an element of {value.ring}"
    return "a vector" if isinstance(value, ModuleElement) and value.module.is_plain else kind_of(value).name


def wrong_kind(wanted: str, value: Value, hint: str | None = None) -> ModlangError:
    field = next((name for name in "DHFJ" if name in kind_of(value).fields), None)
    if field and "matrix" in wanted:
        hint = f"add .{field} to get its matrix"
    elif isinstance(value, BasisLiteral):
        hint = BasisLiteral.beside_a_number().hint
    elif isinstance(value, IdentityLiteral):
        hint = "I takes its size from a matrix beside it; by itself, write identity(n)"
    elif isinstance(value, System) and "module" in wanted:
        hint = "0 does not solve it, so its solutions are no submodule; span(S.basis) holds their differences"
    elif isinstance(value, SimplicialMap | InducedMaps):
        hint = "homology(f)[k] is the map of modules in degree k"
    elif isinstance(value, ChainComplex) and "module" in wanted:
        hint = (
            "homology(C)[k] is a module; C ⊗ D takes two complexes, and homology(C) over GF(2) changes the coefficients"
        )
    elif isinstance(value, Routine):
        hint = f"call it with brackets, as in {value.name}(...)"
    return WrongKind(f"{wanted} is needed here, but this is {kind(value)}", hint, wanted=wanted, found=kind(value))
