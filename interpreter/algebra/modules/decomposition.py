"""The structure theorem is made explicit by a generator for each cyclic summand, and more follows from those."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...answers import Answer
from ...diagnostics.errors import DoesNotExist
from ...matrices.cokernel import new_generators
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.spans import Span
from ...matrices.smith.form import SmithForm
from ...rings import Element
from .constructions import cyclic_sum
from .frames import Frame, new_identity
from .invariants import are_isomorphic, prime_powers
from .maps import Map
from .module import Module

# The search for plainer generators is cubic in their number.
_POLISHED_SIZE = 60


class Decomposition(Answer):
    """A decomposition is in the primary form if the module is styled so, and otherwise by invariant factors."""

    def __init__(self, module: Module) -> None:
        self.module, ring = module, module.ring
        orders, generators = module.cyclic.orders, [module.from_own(vector) for vector in module.cyclic.generators]
        polish = module.generator_count <= _POLISHED_SIZE
        generators = _prefer_given_generators(module, generators) if polish else generators
        # For the primary form: a prime and its exponent, for each torsion summand.
        self.prime_powers: list[tuple[Element, int]] = []
        if module.style == "primary":
            count = len(module.invariant_factors)
            parts = [(p, e, k) for p, column in prime_powers(ring, orders[:count]) for k, e in enumerate(column) if e]
            self.prime_powers = [(p, e) for p, e, _ in parts]
            powers = [ring.canonical(ring.power(p, e)) for p, e in self.prime_powers]
            split = [
                vectors.scaled(ring.quotient(orders[k], q), generators[k])
                for q, (_, _, k) in zip(powers, parts, strict=True)
            ]
            orders, generators = powers + orders[count:], split + generators[count:]
        self.orders: list[Element] = orders
        self.generators = [_shortest(module, vector) for vector in generators] if polish else generators

    @cached_property
    def iso(self) -> Map:
        return Map(cyclic_sum(self.module.ring, self.orders), self.module, self.generators)


def _shortest(module: Module, vector: Vector) -> Vector:
    ring, span = module.ring, module.relation_span
    choices = (vector, span.shorten(vector), span.reduce(vector))
    best = min(choices, key=lambda v: len(module.frame.format(ring, v).lstrip("-")))
    return _with_canonical_start(module, best)


def _with_canonical_start(module: Module, vector: Vector) -> Vector:
    return vectors.scaled(module.ring.normalizer(vector[min(vector)]), vector) if vector else vector


def _prefer_given_generators(module: Module, generators: list[Vector]) -> list[Vector]:
    """A given generator can stand for summand k if the order of k kills it and its k-th coordinate is invertible."""
    ring, orders = module.ring, module.cyclic.orders
    given = [module.cyclic.coordinates({j: ring.one}) for j in range(module.generator_count)]
    for k, order in reversed(list(enumerate(orders))):
        for j, candidate in enumerate(given):
            g, inverse, _ = ring.xgcd(candidate.get(k, ring.zero), order)
            if g == ring.one and all(ring.divides(orders[i], order * c) for i, c in candidate.items()):
                generators[k] = module.generators[j]
                for n, other in enumerate(given):
                    share = inverse * other.get(k, ring.zero)
                    changed = vectors.combination([(ring.one, other), (-share, candidate)]) | {k: share}
                    given[n] = {i: r for i, c in changed.items() if (r := ring.reduce(c, orders[i]))}
                break
    return generators


def isomorphism(source: Module, target: Module) -> Map:
    if not are_isomorphic(source, target):
        raise DoesNotExist("these modules are not isomorphic", "print them to compare their invariant factors")
    first, second = (Decomposition(module.styled("invariant")) for module in (source, target))
    images = second.iso.after(first.iso.inverse()).images
    return Map(source, target, [target.relation_span.shorten(image) for image in images])


def simplify(module: Module) -> Module:
    """Give each invariant factor and free summand one generator. One that is a given generator keeps its name."""
    decomposition, old = Decomposition(module.styled("invariant")), module.frame.names
    fresh = (name for k in range(1, len(old) + len(decomposition.orders) + 1) if (name := f"g{k}") not in old)
    kept = (old[min(v)] if old and list(v.values()) == [module.ring.one] else "" for v in decomposition.generators)
    names = tuple(name if name.isidentifier() else next(fresh) for name in kept)
    relations = cyclic_sum(module.ring, decomposition.orders).relations
    return Module(module.ring, Frame(len(names), names, new_identity()), relations).styled("presentation")


def require_free(module: Module) -> None:
    if module.invariant_factors:
        raise DoesNotExist(
            "this module is not free, so it has no basis", "gens(M) lists its generators, and decompose(M) the fewest"
        )


def basis(module: Module) -> list[Vector]:
    require_free(module)
    if module.generator_count == module.rank:
        return module.generators
    if not module.relations and module.ring.is_domain:
        return module.span.basis
    return Decomposition(module).generators


def coordinates(module: Module, vector: Vector, generators: list[Vector]) -> Vector:
    """Where there is a choice, take the least residues if it is periodic, and otherwise small numbers."""
    spanned = module.submodule(generators)
    found, choice = spanned.own_coordinates(vector), Span(module.ring, len(generators), spanned.own_relations)
    return choice.reduce(found) if all(len(row) == 1 for row in choice.basis) else choice.shorten(found)


@dataclass(frozen=True)
class AdaptedBasis(Answer):
    """This is a basis of `module`, whose first vectors times `factors` are a basis of `submodule`."""

    module: Module
    submodule: Module
    basis: list[Vector]
    factors: list[Element]

    @property
    def multiples(self) -> list[Vector]:
        return [vectors.scaled(factor, vector) for factor, vector in zip(self.factors, self.basis, strict=False)]


def adapted_basis(module: Module, submodule: Module) -> AdaptedBasis:
    frame = module.submodule(basis(module))
    columns = [frame.own_coordinates(vector) for vector in submodule.generators]
    form = SmithForm(Matrix.from_columns(module.ring, columns, module.rank))
    found = [_with_canonical_start(module, frame.from_own(vector)) for vector in new_generators(form)]
    return AdaptedBasis(module, submodule, found, form.diagonal)
