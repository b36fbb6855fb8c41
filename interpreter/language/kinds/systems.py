"""A system of equations stands for its solutions."""

from __future__ import annotations

from collections.abc import Callable
from operator import attrgetter

from ... import explain
from ...algebra.modules.constructions import free
from ...algebra.modules.module import Module
from ...algebra.solving.bounds import BoundedSystem
from ...algebra.solving.congruences import Congruences, system_over
from ...algebra.solving.listing import AnySystem
from ...algebra.solving.systems import System
from ...algebra.special_values import special_values
from ...explain.derivation import Derivation
from ...matrices.core.vectors import Vector
from ...render import solutions
from ...rings import QQ, Ring
from ..values.kinds import Kind
from ..values.literals import VectorLiteral
from ..values.types import Value, verbatim

_FIELDS: dict[str, Callable[[AnySystem], Value]] = {
    "solvable": attrgetter("solvable"),
    "particular": lambda system: free(system.ring, len(system.names)).element(system.particular),
}
_NO_LIST = {"list": "elements(S) lists its solutions, and cardinality(S) counts them"}


def _basis(system: System | Congruences) -> Value:
    return verbatim(free(system.ring, len(system.names)), system.basis)


def _rational_vectors(system: Congruences, chosen: list[Vector]) -> Value:
    """They stay literals, so that their span is a lattice under Z."""
    return [VectorLiteral(QQ, len(system.names), vector) for vector in chosen]


def _module(system: System | Congruences) -> Module | None:
    return system.solutions if system.is_module else None


def _derive(system: AnySystem, transforms: bool) -> Derivation:
    return explain.systems.solve(system, transforms)


def _system_over(system: System | Congruences, ring: Ring) -> System | Congruences:
    if system.ring == ring:
        return system
    return system_over(ring, system.matrix, system.right, system.moduli, system.names)


def _bounded_over(system: BoundedSystem, ring: Ring) -> BoundedSystem:
    return system if system.ring == ring else BoundedSystem(_system_over(system.equations, ring), system.bounds)


Kind(
    System,
    "a system of equations",
    page=solutions.describe_system,
    record=solutions.system_record,
    ring=attrgetter("ring"),
    fields={**_FIELDS, "basis": _basis},
    module=_module,
    roles=lambda system: ("module",) if system.is_module else (),
    base_change=_system_over,
    derive=_derive,
    caveat=special_values,
    hints={"module": "0 does not solve it, so its solutions are no submodule; span(S.basis) holds their differences"}
    | _NO_LIST,
).register()

Kind(
    Congruences,
    "a system of congruences over Q",
    page=solutions.describe_congruences,
    record=solutions.congruences_record,
    ring=attrgetter("ring"),
    fields={
        **_FIELDS,
        "basis": _basis,
        "steps": lambda system: _rational_vectors(system, system.steps),
        "points": lambda system: _rational_vectors(system, system.points),
    },
    module=_module,
    roles=lambda system: ("module",) if system.is_module else (),
    base_change=_system_over,
    derive=_derive,
    hints=_NO_LIST,
).register()

Kind(
    BoundedSystem,
    "a system with bounds",
    page=solutions.describe_bounded,
    record=solutions.bounded_record,
    ring=attrgetter("ring"),
    fields=_FIELDS,
    base_change=_bounded_over,
    derive=_derive,
    hints=_NO_LIST,
).register()
