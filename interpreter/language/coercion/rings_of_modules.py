"""Modules and maps are coerced to one ring. Each keeps its own, except that a group killed by n is a Z/n-module."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.modules.constructions import free, is_killed_by, is_quotient_of_Z, regarded_over
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.errors import DifferentRings, ModlangError
from ...rings import ZZ, Ring, maps_into
from ...rings.numbers.quadratic import QuadraticRing


def _shared_ring(modules: Sequence[Module]) -> Ring:
    rings = list(dict.fromkeys(module.ring for module in modules if module.frame.size)) or [modules[0].ring]
    if len(rings) == 1:
        return rings[0]
    if not all(map(is_quotient_of_Z, rings)):
        raise different_rings(rings[0], rings[1])
    residues = [ring for ring in rings if ring is not ZZ]
    groups = [module.parent for module in modules if module.ring is ZZ]
    if len(residues) == 1 and all(is_killed_by(group, residues[0].characteristic) for group in groups):
        return residues[0]
    return ZZ


def different_rings(first: Ring, second: Ring, carry: str = "(M over {})") -> ModlangError:
    """Make the error for modules over two rings. `carry` shows how to write the base change."""
    target = next((b for a, b in ((first, second), (second, first)) if maps_into(a, b)), None)
    hint = None
    if ZZ in (first, second) and (other := second if first is ZZ else first).is_field and not other.characteristic:
        return DifferentRings(
            f"these are modules over different rings, {first} and {second}; "
            f"as an abelian group, {other} is not finitely generated, so the structure theorem does not cover it",
            f"for vector spaces, carry the one over Z across, as in {carry.format(other)}",
        )
    if ZZ in (first, second) and isinstance(other := second if first is ZZ else first, QuadraticRing):
        hint = f"carry the one over Z across, as in {carry.format(other)}; or see the other as a group, with (N over Z)"
    elif target:
        source = second if target is first else first
        hint = f"carry the one over {source} across, as in {carry.format(target)}"
    return DifferentRings(f"these are modules over different rings, {first} and {second}", hint)


def over_one_ring(*modules: Module) -> list[Module]:
    """Coerce to one ring the modules that are combined without a common parent. 0 fits any ring."""
    ring = _shared_ring(modules)
    return [regarded_over(module, ring) if module.frame.size else free(ring, 0) for module in modules]


def maps_over_one_ring(f: Map, g: Map) -> tuple[Map, Map]:
    if f.ring == g.ring or not (is_quotient_of_Z(f.ring) and is_quotient_of_Z(g.ring)):
        return f, g
    ring = _shared_ring([f.source, f.target, g.source, g.target])
    return f.regarded_over(ring), g.regarded_over(ring)


def over_current_residues(cyclic: Module, current: Ring) -> Module:
    """Z/d under ring Z/n is a module over Z/n, if d divides n."""
    if current.is_domain or not is_killed_by(cyclic, current.characteristic):
        return cyclic
    result = regarded_over(cyclic, current)
    result.quotient_of = cyclic.quotient_of
    return result


def all_over_one_ring(maps: Sequence[Map]) -> list[Map]:
    ring = _shared_ring([module for f in maps for module in (f.source, f.target)])
    zero = Map(free(ring, 0), free(ring, 0), [])
    return [f.regarded_over(ring) if f.source.frame.size or f.target.frame.size else zero for f in maps]
