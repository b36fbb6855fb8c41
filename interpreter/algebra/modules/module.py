"""A module is a subquotient V/W of a free module, so submodules, quotients, kernels and images are all one type."""

from __future__ import annotations

import copy
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ... import limits
from ...diagnostics.errors import ModlangError, NotAMember
from ...diagnostics.wording import shortened
from ...matrices.cokernel import Cokernel
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.form import is_large_and_dense
from ...matrices.hermite.spans import Span
from ...matrices.smith.form import SmithForm
from ...rings import Element, Ring
from .frames import Frame

Style = Literal["invariant", "primary", "presentation"]

# With more generators than this, a zero test goes through the sparse decomposition rather than the Hermite form.
_HERMITE_SIZE = 30
# Each generator that might be dropped costs a Hermite form.
_PRUNED_SIZE = 5


class Construction(NamedTuple):
    name: Literal["kernel", "image", "intersection", "quotient", "Hom", "Ext", "Tor", "⊗", "homology"]
    operands: tuple[Any, ...]


class Module:
    """A module is the span of `spanning` in `parent`, the frame modulo `relations`. A whole one is its own parent."""

    style: Style = "invariant"
    # What a quotient was made from, for its projection.
    quotient_of: Module | None = None
    # So that explain can start where the user did.
    made_by: Construction | None = None

    def __init__(self, ring: Ring, frame: Frame, relations: list[Vector]) -> None:
        limits.check("list", max(frame.size, len(relations)), "this module has too many generators or relations")
        self.ring, self.frame, self.relations = ring, frame, relations
        self.parent = self
        self.spanning: list[Vector] | None = None

    def submodule(self, spanning: Iterable[Vector]) -> Module:
        result = Module(self.ring, self.frame, self.relations)
        result.parent, result.spanning = self.parent, list(spanning)
        return result

    def tidy_submodule(self, spanning: Iterable[Vector]) -> Module:
        """Give the submodule with few and short generators. This is for submodules that we compute."""
        span = Span(self.ring, self.frame.size, [*spanning, *self.relations])
        basis = span.basis if self.relations else span.short_basis
        kept = [vector for vector in basis if not self.is_zero(vector)]
        # Modulo relations, a Hermite row may be a multiple of an earlier one.
        for k in reversed(range(1, len(kept))) if self.relations and len(kept) <= _PRUNED_SIZE else ():
            if kept[k] in self.submodule(kept[:k] + kept[k + 1 :]):
                del kept[k]
        return self.submodule(kept)

    def made(self, construction: Construction) -> Module:
        """Record the construction of a module that is still new."""
        self.made_by = construction
        return self

    def styled(self, style: Style) -> Module:
        result = copy.copy(self)
        result.style = style
        return result

    @property
    def is_whole(self) -> bool:
        return self.spanning is None

    @property
    def is_plain(self) -> bool:
        """Tell whether the parent is just R^n."""
        return self.frame.identity is None and not self.relations

    @property
    def recipe(self) -> tuple[object, ...]:
        """This is equal for modules written alike. It goes into the `Origin` of what is made from this one."""
        return self.ring, self.frame.size, self.frame.identity, self.relations, self.spanning

    @cached_property
    def generators(self) -> list[Vector]:
        return vectors.unit_vectors(self.ring, self.frame.size) if self.spanning is None else self.spanning

    @property
    def generator_count(self) -> int:
        return self.frame.size if self.spanning is None else len(self.spanning)

    @cached_property
    def relation_span(self) -> Span:
        return Span(self.ring, self.frame.size, self.relations) if self.parent is self else self.parent.relation_span

    @cached_property
    def span(self) -> Span:
        return Span(self.ring, self.frame.size, self.generators + self.relations)

    @cached_property
    def own_relations(self) -> list[Vector]:
        """Give the relations among `generators`."""
        return self.relations if self.is_whole else self.span.relations(self.generator_count)

    @cached_property
    def presentation(self) -> Matrix:
        return Matrix.from_columns(self.ring, self.own_relations, self.generator_count)

    def _simpler(self) -> Module | None:
        """Give an isomorphic module whose invariants cost less, if this one was built from others."""
        return None

    @cached_property
    def _invariants(self) -> tuple[list[Element], int]:
        if simpler := self._simpler():
            return simpler._invariants
        if not self.is_whole and not self.relations and self.ring.is_domain:
            return [], len(SmithForm(Matrix.sparse(self.ring, self.generators, self.frame.size)).diagonal)
        diagonal = SmithForm(Matrix.sparse(self.ring, self.own_relations, self.generator_count)).diagonal
        return [d for d in diagonal if not self.ring.is_unit(d)], self.generator_count - len(diagonal)

    @property
    def invariant_factors(self) -> list[Element]:
        return self._invariants[0]

    @property
    def rank(self) -> int:
        return self._invariants[1]

    @property
    def summand_orders(self) -> list[Element]:
        """Give the invariant factors, and a 0 for each free summand."""
        return self.invariant_factors + [self.ring.zero] * self.rank

    @cached_property
    def cyclic(self) -> Cokernel:
        """Give the decomposition, in terms of `generators`."""
        return Cokernel(self.ring, self.generator_count, self.own_relations)

    def own_coordinates(self, vector: Vector) -> Vector:
        """Find coefficients of `generators` that give a vector of the frame."""
        coordinates = vector if self.is_whole else self.span.express(vector, self.generator_count)
        if coordinates is None:
            raise self._not_inside(vector)
        return coordinates

    def member(self, vector: Vector) -> Vector:
        """Give the vector back, or refuse it if it lies outside."""
        if vector not in self:
            raise self._not_inside(vector)
        return vector

    def _not_inside(self, vector: Vector) -> ModlangError:
        return NotAMember(f"{self.format(vector)} is not in the submodule {self.generators_text()}")

    def from_own(self, coordinates: Vector) -> Vector:
        return coordinates if self.is_whole else vectors.combine(coordinates, self.generators)

    def is_zero(self, vector: Vector) -> bool:
        if not vector or not self.relations:
            return not vector
        if self.frame.size > _HERMITE_SIZE and not self.parent.has_dense_relations:
            return not self.parent.cyclic.coordinates(vector)
        return vector in self.relation_span

    @cached_property
    def has_dense_relations(self) -> bool:
        """Then the Hermite form is far cheaper than the decomposition, which needs the whole inverse."""
        return is_large_and_dense(Matrix.sparse(self.ring, self.relations, self.frame.size))

    def __contains__(self, vector: Vector) -> bool:
        return self.is_whole or vector in self.span

    def includes(self, other: Module) -> bool:
        return self.is_whole or all(vector in self for vector in other.generators)

    def receives(self, other: Module) -> bool:
        """Tell whether the parent is the other's parent, or a quotient of it."""
        if self.parent is other.parent:
            return True
        if self.ring != other.ring or not self.frame.matches(other.frame):
            return False
        return self.relations[: len(other.relations)] == other.relations or all(map(self.is_zero, other.relations))

    def shares_parent(self, other: Module) -> bool:
        return self.receives(other) and other.receives(self)

    def equals(self, other: Module) -> bool:
        return self.shares_parent(other) and self.includes(other) and other.includes(self)

    def element(self, vector: Vector) -> ModuleElement:
        return ModuleElement(self.parent, vector)

    def format(self, vector: Vector) -> str:
        """Write a vector, shortened for a message."""
        return shortened(self.frame.format(self.ring, vector))

    def generators_text(self) -> str:
        return shortened(f"<{', '.join(map(self.format, self.generators)) or '0'}>")


class ModuleElement:
    __slots__ = ("is_verbatim", "module", "vector")

    def __init__(self, module: Module, vector: Vector, *, is_verbatim: bool = False) -> None:
        """A verbatim element is not put in normal form."""
        self.module, self.vector, self.is_verbatim = module, vector, is_verbatim

    @property
    def ring(self) -> Ring:
        return self.module.ring

    def normal_form(self) -> Vector:
        return self.module.relation_span.reduce(self.vector) if self.module.relations else self.vector

    def coordinates(self) -> Vector:
        """Give the coordinates as they print."""
        return self.vector if self.is_verbatim else self.normal_form()

    def entries(self) -> tuple[Ring, list[Element]]:
        """Give the entries as they print, with the ring that they lie in."""
        ring, vector = self.module.frame.entries(self.ring, self.coordinates())
        return ring, vectors.to_dense(ring, vector, self.module.frame.size)

    def __str__(self) -> str:
        return self.module.frame.format(self.ring, self.coordinates())
