"""A homomorphism is given by the images of the source's generators."""

from __future__ import annotations

from functools import cached_property

from ...answers import Answer
from ...diagnostics.errors import InvalidValue, NotAMap, NotInvertible, WrongShape
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.spans import Span
from ...rings import ZZ, Element, Ring
from .constructions import base_change, quotient_by, regarded_over
from .module import Construction, Module


class Map(Answer):
    def __init__(self, source: Module, target: Module, images: list[Vector]) -> None:
        """This trusts that the images respect the relations; `checked` does not."""
        self.source, self.target, self.images, self.ring = source, target, images, source.ring

    @staticmethod
    def checked(source: Module, target: Module, images: list[Vector]) -> Map:
        images = list(map(target.member, images))
        for relation in source.own_relations:
            image = vectors.combine(relation, images)
            if not target.is_zero(image):
                raise NotAMap(
                    f"this is not a homomorphism: the relation {_relation_text(source, relation)} = 0 of the source "
                    f"maps to {target.format(image)}, which is not 0 in the target",
                    "the images must satisfy every relation that the generators satisfy",
                )
        return Map(source, target, images)

    def __call__(self, vector: Vector) -> Vector:
        return vectors.combine(self.source.own_coordinates(vector), self.images)

    @cached_property
    def image(self) -> Module:
        return self.target.submodule(self.images).made(Construction("image", (self,)))

    @property
    def cokernel(self) -> Module:
        return quotient_by(self.target, self.image)

    @cached_property
    def kernel(self) -> Module:
        return self.preimage([]).made(Construction("kernel", (self,)))

    def preimage(self, generators: list[Vector]) -> Module:
        span = Span(self.ring, self.target.frame.size, self.images + generators + self.target.relations)
        return self.source.tidy_submodule(map(self.source.from_own, span.relations(len(self.images))))

    @property
    def is_injective(self) -> bool:
        return not self.kernel.generators

    @property
    def is_surjective(self) -> bool:
        return self.image.includes(self.target)

    @property
    def matrix(self) -> Matrix:
        """Column k holds the image of generator k, in the target's generators."""
        columns = [self.target.own_coordinates(image) for image in self.images]
        return Matrix.from_columns(self.ring, columns, self.target.generator_count)

    def inverse(self) -> Map:
        if not self.is_injective:
            raise NotInvertible(
                "this map is not injective, so it has no inverse: "
                f"it sends {self.source.format(self.kernel.generators[0])} to 0"
            )
        for vector in self.target.generators:
            if vector not in self.image:
                raise NotInvertible(
                    f"this map is not surjective, so it has no inverse: nothing maps to {self.target.format(vector)}"
                )
        origins = (self.source.from_own(self.image.own_coordinates(vector)) for vector in self.target.generators)
        return Map(self.target, self.source, [self.source.relation_span.shorten(origin) for origin in origins])

    def after(self, first: Map) -> Map:
        if not self.source.shares_parent(first.target) or not self.source.includes(first.image):
            raise WrongShape(
                "these maps cannot be composed: the second does not start where the first ends",
                "g * f applies f first, so the target of f must be the source of g",
            )
        return Map(first.source, self.target, [self(image) for image in first.images])

    def regarded_over(self, ring: Ring) -> Map:
        """Give the same map of abelian groups, over Z or Z/n."""
        if ring == self.ring:
            return self
        images = [vectors.converted(vectors.lifted(image), ZZ, ring) for image in self.images]
        return Map(regarded_over(self.source, ring), regarded_over(self.target, ring), images)

    def scaled(self, scalar: Element) -> Map:
        return Map(self.source, self.target, [vectors.scaled(scalar, image) for image in self.images])

    def __add__(self, other: Map) -> Map:
        if not self.source.equals(other.source) or not self.target.shares_parent(other.target):
            raise WrongShape("maps can be added or compared only when they have the same source and the same target")
        one, pairs = self.ring.one, zip(self.images, map(other, self.source.generators), strict=True)
        target = self.target if self.target.includes(other.target) else self.target.parent
        return Map(self.source, target, [vectors.combination([(one, u), (one, v)]) for u, v in pairs])

    @property
    def is_zero(self) -> bool:
        return all(map(self.target.is_zero, self.images))


def _relation_text(module: Module, relation: Vector) -> str:
    if module.is_whole:
        return module.format(relation)
    terms = (f"({module.ring.format(c)})*({module.format(module.generators[k])})" for k, c in sorted(relation.items()))
    return " + ".join(terms)


def identity(module: Module) -> Map:
    return Map(module, module, module.generators)


def inclusion(submodule: Module, container: Module) -> Map:
    return Map.checked(submodule, container, submodule.generators)


def projection(module: Module) -> Map:
    """Map onto a quotient from what was divided, and onto any other module from the free one on its generators."""
    whole = module.quotient_of or Module(module.ring, module.frame, [])
    if not module.is_whole and module.quotient_of is None:
        raise InvalidValue("this submodule is not a quotient, so it has no projection", "write projection(M / S)")
    return Map(whole, regarded_over(module, whole.ring), whole.generators)


def base_changed(f: Map, ring: Ring) -> Map:
    if f.ring == ring:
        return f
    f = f if f.ring.is_domain else f.regarded_over(ZZ)
    source, target = base_change(f.source, ring), base_change(f.target, ring)
    return Map(source, target, [target.from_own(column) for column in f.matrix.over(ring).sparse_columns])
