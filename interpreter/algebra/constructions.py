"""New modules from old: free and cyclic modules, sums, quotients, intersections, and change of ring."""

from collections.abc import Sequence
from functools import lru_cache

from .. import limits
from ..errors import ModlangError
from ..matrices.core import vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector, lifted
from ..rings import ZZ, Element, Ring, maps_into
from .frames import Frame
from .modules import Module


@lru_cache(maxsize=64)
def free(ring: Ring, rank: int) -> Module:
    return Module(ring, Frame(rank), [])


def cyclic_sum(ring: Ring, orders: Sequence[Element]) -> Module:
    return Module(ring, Frame(len(orders)), [{k: order} for k, order in enumerate(orders) if order])


def cokernel(matrix: Matrix) -> Module:
    return Module(matrix.ring, Frame(matrix.nrows), matrix.sparse_columns)


def direct_sum(ring: Ring, summands: Sequence[Module]) -> Module:
    """A submodule enters through its own generators. Names survive where they are all different."""
    counts = (sum(m.generator_count for m in summands), sum(len(m.own_relations) for m in summands))
    limits.check("list", max(counts), "this direct sum has too many generators or relations")
    relations: list[Vector] = []
    size, frames = 0, [summand.frame for summand in summands if summand.generator_count]
    for summand in summands:
        relations += [vectors.shifted(relation, size) for relation in summand.own_relations]
        size += summand.generator_count
    names = tuple(name for frame in frames for name in frame.names)
    if size and len(set(names)) == size == len(names) and all(summand.is_whole for summand in summands):
        identity = frames[0].identity if len(frames) == 1 else tuple(frame.identity for frame in frames)
        return Module(ring, Frame(size, names, identity), relations)
    return Module(ring, Frame(size), relations)


def quotient(module: Module, killed: Sequence[Vector]) -> Module:
    parent = Module(module.ring, module.frame, [*module.relations, *map(module.member, killed)])
    result = parent if module.is_whole else parent.submodule(module.generators)
    result.quotient_of = module
    return result


def multiple(scalar: Element, module: Module) -> Module:
    return module.submodule(vectors.scaled(scalar, vector) for vector in module.generators)


def require_shared_parent(a: Module, b: Module, action: str, hint: str | None = None) -> None:
    if not a.shares_parent(b):
        raise ModlangError(f"{action} needs two submodules of one module, and these have no common parent", hint)


def intersection(a: Module, b: Module) -> Module:
    require_shared_parent(a, b, "an intersection")
    return a.tidy_submodule(b.span.intersection(a.generators))


def base_change(module: Module, ring: Ring) -> Module:
    """The tensor product with a ring. A submodule of R^n stays one when the new ring is flat."""
    old = module.ring
    if old == ring:
        return module
    if not old.is_domain and not maps_into(old, ring):
        return base_change(_as_group(module), ring)
    if not maps_into(old, ring):
        raise ModlangError(
            f"a module over {old} cannot be carried to {ring}: there is no natural map between the rings",
            f"write the module's own presentation followed by over {ring}",
        )

    def carried(rows: list[Vector]) -> list[Vector]:
        return [vectors.converted(row, old, ring) for row in rows]

    is_flat = old.is_field or (old is ZZ and not ring.characteristic)
    if module.is_whole or is_flat:
        parent = Module(ring, module.frame.over_another_ring(), carried(module.relations))
        return (parent if module.is_whole else parent.submodule(carried(module.generators))).styled(module.style)
    return Module(ring, Frame(module.generator_count), carried(module.own_relations))


def _as_group(module: Module) -> Module:
    torsion = [{j: module.ring.characteristic} for j in range(module.frame.size)]
    parent = Module(ZZ, module.frame.over_another_ring(), [*map(lifted, module.relations), *torsion])
    return parent if module.is_whole else parent.submodule(map(lifted, module.generators))


def over_one_ring(modules: Sequence[Module]) -> list[Module]:
    """Modules that are to be combined. 0 fits any ring, and a group killed by n is a module over Z/n."""
    rings = {module.ring for module in modules if module.frame.size} or {module.ring for module in modules[:1]}
    if len(rings) > 1:
        residue_rings = [ring for ring in rings if not ring.is_domain]
        if len(residue_rings) + (ZZ in rings) < len(rings):
            first, second, *_ = sorted(map(str, rings))
            raise ModlangError(
                f"these are modules over different rings, {first} and {second}",
                "write R for the current ring, as in R/(2), or carry a module across with over",
            )
        groups = [module.parent for module in modules if module.ring is ZZ]
        n = residue_rings[0].characteristic
        fits = all(not group.rank and not any(n % d for d in group.invariant_factors) for group in groups)
        rings = set(residue_rings) if fits and len(residue_rings) == 1 else {ZZ}
    return [_regarded_over(module, ring) for ring in rings for module in modules]


def _regarded_over(module: Module, ring: Ring) -> Module:
    if module.ring == ring:
        return module
    if not module.frame.size:
        return free(ring, 0)
    parent = base_change(module.parent, ring)
    if module.is_whole:
        return parent
    return parent.submodule(vectors.converted(lifted(vector), ZZ, ring) for vector in module.generators)
