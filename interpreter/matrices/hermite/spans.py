"""A span is a submodule of R^n. It gives membership, normal forms, and the relations among vectors.

Over Z/n the work is done over Z, with n times each unit vector added, so nothing above this needs to know of it.
"""

from collections.abc import Sequence
from functools import cached_property

from ...rings import ZZ, Ring
from ..core.echelon import Echelon
from ..core.lattice_reduction import lll, shortened_modulo
from ..core.matrix import Matrix
from ..core.vectors import Vector, combine, converted, from_dense, lifted, scaled, shifted, to_dense
from .form import hermite_rows, hermite_with_transform, is_large_and_dense

# LLL is quick up to about this dimension.
_LLL_SIZE = 80
# Up to here a Hermite form is cheap, and then makes each reduction cheap.
_TIDY_SIZE = 100


class Span:
    def __init__(self, ring: Ring, width: int, generators: Sequence[Vector]) -> None:
        self.ring, self.width = ring, width
        self.domain = ring if ring.is_domain else ZZ
        self._rows = [self._lift(vector) for vector in generators]
        self._rows += [] if ring.is_domain else [{j: ring.characteristic} for j in range(width)]
        self._count = len(generators)

    def _lift(self, vector: Vector) -> Vector:
        return vector if self.ring.is_domain else lifted(vector)

    def _lower(self, vector: Vector) -> Vector:
        return converted(vector, self.domain, self.ring)

    @cached_property
    def echelon(self) -> Echelon:
        """Give the Hermite form, over `domain`."""
        return Echelon(self.domain, hermite_rows(Matrix.sparse(self.domain, self._rows, self.width)))

    @cached_property
    def _triangular(self) -> Echelon:
        """Any triangular basis gives the same normal forms. A long sparse one would fill in on its way to Hermite's."""
        matrix = Matrix.sparse(self.domain, self._rows, self.width)
        if min(matrix.shape) <= _TIDY_SIZE or is_large_and_dense(matrix) or "echelon" in vars(self):
            return self.echelon
        starts = {min(row): row for row in self._rows if row}
        result = Echelon(self.domain, (scaled(self.domain.normalizer(row[j]), row) for j, row in starts.items()))
        result.insert_all([row for row in self._rows if row and starts[min(row)] is not row])
        return result

    @property
    def basis(self) -> list[Vector]:
        """Give canonical generators, which over a domain are a basis."""
        return [vector for row in self.echelon.by_pivot.values() if (vector := self._lower(row))]

    def reduce(self, vector: Vector) -> Vector:
        return self._lower(self._triangular.reduce(self._lift(vector)))

    def __contains__(self, vector: Vector) -> bool:
        return not vector or not self.reduce(vector)

    @cached_property
    def _tracked(self) -> tuple[Echelon, list[Vector]]:
        """Give echelon rows, each followed by how it comes from the generators; and a basis of the relations."""
        form, transform = hermite_with_transform(Matrix.sparse(self.domain, self._rows, self.width))
        pairs = list(zip(form.sparse_rows, transform.sparse_rows, strict=True))
        rows = [row | shifted(origin, self.width) for row, origin in pairs if row]
        return Echelon(self.domain, rows), [origin for row, origin in pairs if not row]

    def _coefficients(self, origin: Vector, count: int | None) -> Vector:
        return self._lower({k: c for k, c in origin.items() if k < (self._count if count is None else count)})

    def relations(self, count: int | None = None) -> list[Vector]:
        """Give generators of the relations among the first `count` generators, modulo the others."""
        return [relation for origin in self._tracked[1] if (relation := self._coefficients(origin, count))]

    def express(self, vector: Vector, count: int | None = None) -> Vector | None:
        """Give coefficients of the first `count` generators that give the vector, modulo the others; or None."""
        rest = self._tracked[0].reduce(self._lift(vector))
        if any(j < self.width for j in rest):
            return None
        return self._coefficients(scaled(-self.domain.one, shifted(rest, -self.width)), count)

    @cached_property
    def short_basis(self) -> list[Vector]:
        """Give `basis`, or one in small numbers where the ring is Z."""
        if self.ring is not ZZ or self.width > _LLL_SIZE:
            return self.basis
        rows = [from_dense(row) for row in lll([to_dense(ZZ, row, self.width) for row in self.basis])]
        return [scaled(ZZ.normalizer(row[min(row)]), row) for row in rows]

    def shorten(self, vector: Vector) -> Vector:
        """Give a representative in small numbers."""
        if self.ring is not ZZ or self.width > _LLL_SIZE:
            return self.reduce(vector)
        basis = [to_dense(ZZ, row, self.width) for row in self.short_basis]
        return from_dense(shortened_modulo([to_dense(ZZ, vector, self.width)], basis)[0])

    def intersection(self, generators: Sequence[Vector]) -> list[Vector]:
        both = Span(self.ring, self.width, [*generators, *self.basis])
        return [combine(relation, generators) for relation in both.relations(len(generators))]
