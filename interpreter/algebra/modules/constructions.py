"""This builds free and cyclic modules, sums, quotients and intersections, and changes the ring of a module."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

from ... import limits
from ...diagnostics.errors import DifferentRings
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector, lifted
from ...rings import ZZ, Element, PolynomialRing, Ring, maps_into, try_convert
from ...rings.localisation import Localisation
from . import lattices
from .frames import Frame, Origin
from .module import Construction, Module

# Many summands up to this size are reduced faster together than one by one.
_SMALL_SUMMAND = 2


@lru_cache(maxsize=64)
def free(ring: Ring, rank: int) -> Module:
    return Module(ring, Frame(rank), [])


def cyclic_sum(ring: Ring, orders: Sequence[Element], origin: Origin | None = None) -> Module:
    return Module(ring, Frame(len(orders), (), origin), [{k: order} for k, order in enumerate(orders) if order])


def cokernel(matrix: Matrix) -> Module:
    return Module(matrix.ring, Frame(matrix.nrows), matrix.sparse_columns)


class DirectSum(Module):
    """A sum of submodules lies in the sum of their parents."""

    summands: list[Module]
    # These are the summands over the denominator of the sum.
    _parts: Sequence[Module] = ()

    def _simpler(self) -> Module | None:
        if not any(part.generator_count > _SMALL_SUMMAND for part in self._parts):
            return None
        orders = [d for part in self._parts for d in part.summand_orders]
        return cyclic_sum(self.ring, orders)

    @cached_property
    def own_relations(self) -> list[Vector]:
        if self.is_whole:
            return self.relations
        return _side_by_side([(part.own_relations, part.generator_count) for part in self._parts])

    @cached_property
    def leaves(self) -> list[Module]:
        """Give the summands, with those that are sums opened."""
        return [leaf for part in self.summands for leaf in (part.leaves if isinstance(part, DirectSum) else [part])]


def _side_by_side(parts: Sequence[tuple[list[Vector], int]]) -> list[Vector]:
    """Each part is some vectors and their length."""
    joined, offset = [], 0
    for rows, width in parts:
        joined += [vectors.shifted(row, offset) for row in rows]
        offset += width
    return joined


def _with_own_parent(module: Module) -> Module:
    frame = Frame(module.generator_count, (), Origin("own parent", module.recipe, are_new=True))
    return Module(module.ring, frame, module.own_relations)


def _lattices_side_by_side(parts: Sequence[Module]) -> list[Module]:
    """A frame has one denominator for all its entries, or none."""
    if parts[0].ring.is_domain and all(part.frame.is_of_coordinates for part in parts):
        return lattices.over_one_denominator(parts)
    return [_with_own_parent(part) if part.frame.has_fractions else part for part in parts]


def direct_sum(ring: Ring, summands: Sequence[Module]) -> DirectSum:
    parts = summands
    sizes = [(part.frame.size, part.generator_count, len(part.relations)) for part in parts]
    for counts in zip(*sizes, strict=True):
        limits.check("list", sum(counts), "this direct sum has too many generators or relations")
    if any(part.frame.has_fractions for part in parts):
        parts = _lattices_side_by_side(parts)
    frame = Frame.joined([part.frame for part in parts])
    result = DirectSum(ring, frame, _side_by_side([(part.relations, part.frame.size) for part in parts]))
    result.summands, result._parts = list(summands), parts
    if not all(part.is_whole for part in parts):
        result.parent = parent = DirectSum(ring, frame, result.relations)
        parent.summands = [part.parent for part in result.summands]
        result.spanning = _side_by_side([(part.generators, part.frame.size) for part in parts])
    return result


def quotient(module: Module, killed: Sequence[Vector]) -> Module:
    parent = Module(module.ring, module.frame, [*module.relations, *map(module.member, killed)])
    result = parent if module.is_whole else parent.submodule(module.generators)
    result.quotient_of = module
    return result.made(Construction("quotient", (module, module.submodule(killed))))


def quotient_by(module: Module, inner: Module) -> Module:
    """Divide by a submodule of the same parent, and keep how that submodule was made."""
    return quotient(module, inner.generators).made(Construction("quotient", (module, inner)))


def multiple(scalar: Element, module: Module) -> Module:
    return module.submodule(vectors.scaled(scalar, vector) for vector in module.generators)


def intersection(a: Module, b: Module) -> Module:
    """Intersect two submodules of one parent."""
    return a.tidy_submodule(b.span.intersection(a.generators)).made(Construction("intersection", (a, b)))


def is_flat(old: Ring, new: Ring) -> bool:
    """Over a principal ideal domain that means no torsion, so that the map between the rings is injective."""
    if old.is_field or (old is ZZ and not new.characteristic):
        return True
    if not old.is_domain or old.characteristic != new.characteristic:
        return False
    old, new = (ring.inner if isinstance(ring, Localisation) else ring for ring in (old, new))
    return not isinstance(old, PolynomialRing) or (isinstance(new, PolynomialRing) and new.variable == old.variable)


def base_change(module: Module, ring: Ring) -> Module:
    """Tensor with a ring. A submodule stays one if the ring is flat, and otherwise is its own parent."""
    old = module.ring
    if old == ring:
        return module
    if not old.is_domain and not maps_into(old, ring):
        return base_change(regarded_over(module, ZZ), ring)
    if not maps_into(old, ring):
        entries = (entry for relation in module.own_relations for entry in relation.values())
        can_be_rewritten = all(try_convert(entry, old, ring) is not None for entry in entries)
        hint = (
            f"to read the same relations there, write coker(presentation(M) over {ring})" if can_be_rewritten else None
        )
        if isinstance(old, PolynomialRing) and ring.is_field and old.base != ring and maps_into(old.base, ring):
            hint = f"to extend the coefficients, write over {ring}[{old.variable}]"
        raise DifferentRings(
            f"a module over {old} cannot be carried to {ring}: there is no natural map between the rings", hint
        )

    def carried(rows: list[Vector]) -> list[Vector]:
        return [vectors.converted(row, old, ring) for row in rows]

    if module.frame.has_fractions and is_flat(old, ring):
        generators, relations = (
            [vectors.converted(v, old.fractions(), ring.fractions()) for v in lattices.with_fractions(module, rows)]
            for rows in (module.generators, module.relations)
        )
        return lattices.lattice(ring, module.frame.size, generators, relations)
    if not module.frame.has_fractions and (module.is_whole or is_flat(old, ring)):
        parent = Module(ring, module.frame.over_another_ring(), carried(module.relations))
        return (parent if module.is_whole else parent.submodule(carried(module.generators))).styled(module.style)
    frame = Frame(module.generator_count, (), Origin("over", module.recipe, are_new=True))
    return Module(ring, frame, carried(module.own_relations))


def is_quotient_of_Z(ring: Ring) -> bool:
    """Modules over Z and Z/n are abelian groups and nothing more."""
    return ring is ZZ or not ring.is_domain


def is_killed_by(group: Module, number: int) -> bool:
    return not group.rank and not any(number % order for order in group.invariant_factors)


def regarded_over(group: Module, ring: Ring) -> Module:
    """Give the same abelian group in the same parent, as a module over Z, or over Z/n where n kills the parent."""
    if group.ring == ring:
        return group
    relations = [image for relation in group.relations if (image := vectors.converted(lifted(relation), ZZ, ring))]
    if order := ring.from_int(group.ring.characteristic):
        relations += [{j: order} for j in range(group.frame.size)]
    parent = Module(ring, group.frame.over_another_ring(), relations)
    if group.is_whole:
        return parent.styled(group.style)
    return parent.submodule(vectors.converted(lifted(vector), ZZ, ring) for vector in group.generators)
