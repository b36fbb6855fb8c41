"""The solutions of any system are listed and counted."""

from __future__ import annotations

from typing import TypeAlias

from ... import limits
from ...diagnostics.errors import InfiniteSet
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import ZZ
from ..modules import finite, invariants
from .bounds import BoundedSystem
from .congruences import Congruences
from .systems import System

AnySystem: TypeAlias = System | Congruences | BoundedSystem


def solution_count(system: AnySystem) -> int | None:
    """Give None if there are infinitely many."""
    if isinstance(system, BoundedSystem):
        return system.count
    if not system.solvable:
        return 0
    if isinstance(system, Congruences):
        return None if system.steps or system.basis else 1
    return invariants.cardinality(system.solutions)


def has_at_most(system: BoundedSystem, most: int) -> bool:
    """It stops early, where counting them all could take long."""
    if not system.is_finite:
        return False
    seen = 0
    for _, _, length in system.lines():
        seen += length
        if seen > most:
            return False
    return True


def all_solutions(system: AnySystem) -> list[Vector]:
    """List them in the order of a dictionary."""
    ring = system.ring
    if not (system.is_finite if isinstance(system, BoundedSystem) else solution_count(system) is not None):
        hint = "bound the unknowns, as in 0 <= x <= 100, or print the system for a formula"
        if isinstance(system, Congruences):
            hint = "S.points has one of each class modulo whole vectors"
        elif ring is not ZZ:
            hint = "print the system for a formula"
        raise InfiniteSet("this system has infinitely many solutions, so they cannot be listed", hint)
    if isinstance(system, BoundedSystem):
        found = _within_bounds(system)
    elif system.solvable:
        differences = finite.elements(system.solutions) if isinstance(system, System) else [{}]
        found = [vectors.combination([(ring.one, system.particular), (ring.one, v)]) for v in differences]
    else:
        found = []
    return sorted(found, key=lambda v: [ring.sort_key(x) for x in vectors.to_dense(ring, v, len(system.names))])


def _within_bounds(system: BoundedSystem) -> list[Vector]:
    ring, found = system.ring, list[Vector]()
    for start, step, length in system.lines():
        cost = (len(found) + length) * finite.ELEMENT_COST
        limits.check("list", cost, "there are too many solutions to list, though cardinality may count them")
        found += [vectors.combination([(ring.one, start), (ring.from_int(k), step)]) for k in range(length)]
    return found
