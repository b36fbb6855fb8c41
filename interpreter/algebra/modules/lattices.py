"""A lattice is a module over R whose vectors have fractions. It is a submodule of (1/d) R^n."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ...diagnostics.errors import InvalidValue
from ...matrices import linear
from ...matrices.core import vectors
from ...matrices.core.lattice_reduction import pairwise_reduced
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.denominators import whole_vectors
from ...rings import ZZ, Element, Ring
from .frames import Frame
from .module import Module


def lattice(ring: Ring, size: int, generators: Sequence[Vector], relations: Sequence[Vector] = ()) -> Module:
    """Make a lattice from vectors over the fractions of the ring. With no fraction among them, it lies in R^n."""
    whole, denominator = whole_vectors([*generators, *relations], ring)
    parent = Module(ring, Frame.over(denominator, ring, size), whole[len(generators) :])
    return parent.submodule(whole[: len(generators)])


def with_fractions(module: Module, chosen: Sequence[Vector]) -> list[Vector]:
    """Write vectors of the module's frame over the fractions of its ring."""
    written = (module.frame.entries(module.ring, vector) for vector in chosen)
    return [vectors.converted(vector, ring, module.ring.fractions()) for ring, vector in written]


def in_lowest_terms(module: Module) -> Module:
    if not module.frame.has_fractions or module.relations:
        return module
    result = lattice(module.ring, module.frame.size, with_fractions(module, module.generators))
    result.made_by = module.made_by
    return result


def rescaled(module: Module, denominator: Element) -> Module | None:
    """Give the same module with its vectors over this denominator, if they can be."""
    ring, own = module.ring, module.frame.denominator(module.ring)
    if own == denominator:
        return module
    moved = [
        {j: ring.divide(entry * denominator, own) for j, entry in vector.items()}
        for vector in module.generators + module.relations
    ]
    if any(entry is None for vector in moved for entry in vector.values()):
        return None
    count = module.generator_count
    return Module(ring, Frame.over(denominator, ring, module.frame.size), moved[count:]).submodule(moved[:count])


def over_one_denominator(modules: Sequence[Module]) -> list[Module]:
    ring = modules[0].ring
    denominator = reduce(ring.lcm, (module.frame.denominator(ring) for module in modules))
    return [rescaled(module, denominator) or module for module in modules]


def require_lattice(module: Module, purpose: str) -> None:
    if any(module.relations) or not module.frame.is_of_coordinates or not module.ring.is_domain:
        raise InvalidValue(f"{purpose} needs a lattice, and this module is not one", "write it as a span of vectors")


def dual(module: Module, form: Matrix | None = None) -> Module:
    """Give the vectors in its span whose product with each of its own is whole. `form` is the product's Gram matrix."""
    ring, field, size = module.ring, module.ring.fractions(), module.frame.size
    rows = Matrix.sparse(field, with_fractions(module, module.span.basis), size)
    paired = rows if form is None else rows * form.over(field)
    inverse = linear.inverse(paired * rows.transpose())
    if inverse is None:
        raise InvalidValue("the product is degenerate on this lattice, so its dual is not finitely generated")
    return lattice(ring, size, (inverse * rows).sparse_rows)


def short_basis(module: Module) -> list[Vector]:
    """Give a basis over Z, with the shortest vector first. Up to rank 2 no basis is shorter."""
    rows = pairwise_reduced([vectors.to_dense(ZZ, vector, module.frame.size) for vector in module.span.basis])
    found = map(vectors.from_dense, rows)
    return [vectors.scaled(ZZ.normalizer(vector[min(vector)]), vector) for vector in found]
