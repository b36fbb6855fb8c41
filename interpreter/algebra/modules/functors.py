"""Hom, tensor, Ext and Tor take modules over one ring."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ... import limits
from ...diagnostics.errors import WrongShape
from ...formulas import Formula, Infix, generator
from ...formulas.building import label
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import Element, Ring
from .constructions import cyclic_sum, free
from .frames import Block, Frame, Origin
from .maps import Map
from .module import Construction, Module


def _check_pairs(a: int, b: int) -> None:
    limits.check("list", a * b, "the result has too many generators")


def _kernel_in_cyclic(ring: Ring, scalar: Element, order: Element) -> tuple[Element, Element]:
    """Give the generator of the elements of R/(order) that the scalar kills, and its order."""
    if ring.is_domain and not order:
        return ring.annihilator(scalar), ring.one if scalar else ring.zero
    shared = ring.gcd(scalar, order)
    if ring.is_domain:
        return ring.quotient(order, shared), shared
    return ring.from_int(ring.size(order) // ring.size(shared)), shared


@dataclass(frozen=True, eq=False, kw_only=True)
class HomFrame(Frame):
    """For parts[k] = (i, j, c), generator k sends summand i of the source to c times summand j of the target."""

    source: Module
    target: Module
    parts: list[tuple[int, int, Element]]

    @property
    def is_numbered(self) -> bool:
        return False

    def over_another_ring(self) -> Frame:
        """The elements are no longer maps."""
        return Frame(self.size, (), Origin("over", (self.identity,)))

    @cached_property
    def _source_coordinates(self) -> list[Vector]:
        source = self.source
        return [source.cyclic.coordinates({k: source.ring.one}) for k in range(source.generator_count)]

    def as_map(self, vector: Vector) -> Map:
        summand_images: list[Vector] = [{} for _ in self.source.cyclic.orders]
        for k, c in vector.items():
            i, j, factor = self.parts[k]
            vectors.add_multiple(summand_images[i], c * factor, self.target.from_own(self.target.cyclic.generators[j]))
        return Map(self.source, self.target, [vectors.combine(row, summand_images) for row in self._source_coordinates])

    def from_map(self, given: Map) -> Vector:
        source, target = self.source, self.target
        if not source.equals(given.source) or not target.shares_parent(given.target):
            raise WrongShape("this map has another source or target than the maps of this Hom")
        images = [given(source.from_own(generator)) for generator in source.cyclic.generators]
        rows = [target.cyclic.coordinates(target.own_coordinates(image)) for image in images]
        return {
            k: source.ring.quotient(rows[i][j], factor) for k, (i, j, factor) in enumerate(self.parts) if j in rows[i]
        }


def hom_module(source: Module, target: Module) -> Module:
    ring, parts, orders = source.ring, [], []
    _check_pairs(len(source.summand_orders), len(target.summand_orders))
    for i, d in enumerate(source.summand_orders):
        for j, e in enumerate(target.summand_orders):
            factor, order = _kernel_in_cyclic(ring, d, e)
            if not ring.is_unit(order):
                parts.append((i, j, factor))
                orders.append(order)
    frame = HomFrame(
        len(parts), identity=Origin("Hom", (source.recipe, target.recipe)), source=source, target=target, parts=parts
    )
    return Module(ring, frame, cyclic_sum(ring, orders).relations).made(Construction("Hom", (source, target)))


def dual(module: Module) -> Module:
    return hom_module(module, free(module.ring, 1))


@dataclass(frozen=True, eq=False, kw_only=True)
class TensorFrame(Frame):
    """Its generators are the products of the generators of two modules."""

    left: Module
    right: Module


def _factors(module: Module) -> tuple[object, ...]:
    """Give what a module adds to the origin of a tensor product. Neither brackets nor a factor R matter."""
    frame = module.frame
    if not module.is_whole:
        return (module.recipe,)
    if isinstance(frame.identity, Origin) and frame.identity.construction == "⊗":
        return frame.identity.parts
    return () if frame.matches(Frame(1)) else (Block(frame.identity, frame.size),)


def _pure_tensor(names: Sequence[str]) -> Formula:
    return Infix("⊗", [generator(name) for name in names])


def _tensor_frame(a: Module, b: Module) -> TensorFrame:
    are_whole = a.is_whole and b.is_whole
    names = (
        tuple(label(f"{u}⊗{v}", _pure_tensor, (u, v)) for u in a.frame.names for v in b.frame.names)
        if are_whole
        else ()
    )
    are_new = not are_whole or a.frame.has_new_generators or b.frame.has_new_generators
    identity: Hashable = Origin("⊗", _factors(a) + _factors(b), are_new)
    for cyclic, other in ((a, b), (b, a)):
        if are_whole and not _factors(cyclic) and other.frame.is_numbered:
            # R/(r) ⊗ M is M/rM.
            identity = other.frame.identity
    return TensorFrame(a.generator_count * b.generator_count, names, identity, left=a, right=b)


class _TensorProduct(Module):
    frame: TensorFrame

    def _simpler(self) -> Module:
        left, right = self.frame.left.summand_orders, self.frame.right.summand_orders
        return cyclic_sum(self.ring, [self.ring.gcd(d, e) for d in left for e in right])


def tensor(a: Module, b: Module) -> Module:
    """Present it on the products of the generators, so that elements can be multiplied into it."""
    m, n = a.generator_count, b.generator_count
    _check_pairs(m + len(a.own_relations), n + len(b.own_relations))
    relations = [{i * n + j: c for i, c in relation.items()} for relation in a.own_relations for j in range(n)]
    relations += [vectors.shifted(relation, i * n) for relation in b.own_relations for i in range(m)]
    return _TensorProduct(a.ring, _tensor_frame(a, b), relations).made(Construction("⊗", (a, b)))


def tensor_vectors(u: Vector, v: Vector, width: int) -> Vector:
    return {i * width + j: c for i, x in u.items() for j, y in v.items() if (c := x * y)}


def _periodic_homology(a: Module, b: Module, *, kernel_of_order: bool) -> Module:
    """R/(d) has the resolution ... -> R -> R -> R by d, then by its annihilator; over a domain that is 0."""
    ring, orders = a.ring, []
    _check_pairs(len(a.invariant_factors), len(b.summand_orders))
    for d in a.invariant_factors:
        kills, image = (d, ring.annihilator(d)) if kernel_of_order else (ring.annihilator(d), d)
        for e in b.summand_orders:
            generator, order = _kernel_in_cyclic(ring, kills, e)
            if not ring.is_unit(order):
                orders.append(ring.gcd(ring.quotient(ring.gcd(image, e), generator), order) if image else order)
    return cyclic_sum(ring, orders, Origin("Tor" if kernel_of_order else "Ext", (a.recipe, b.recipe)))


def ext(a: Module, b: Module) -> Module:
    return _periodic_homology(a, b, kernel_of_order=False).made(Construction("Ext", (a, b)))


def tor(a: Module, b: Module) -> Module:
    return _periodic_homology(a, b, kernel_of_order=True).made(Construction("Tor", (a, b)))
