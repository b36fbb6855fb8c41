"""These congruences have rational unknowns, and mod r means up to a whole multiple of r."""

from __future__ import annotations

import math
from functools import cached_property

from flint import fmpq

from ...answers import Answer
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.denominators import divided, whole_vectors
from ...matrices.hermite.spans import Span
from ...rings import QQ, ZZ, Ring
from ..modules import finite, invariants
from ..modules.constructions import free, quotient
from ..modules.lattices import lattice
from ..modules.module import Module
from .systems import Obstruction, System, without_fractions


def _primitive(vector: Vector) -> Vector:
    """Give the shortest whole vector in its direction, with a positive first entry."""
    (whole,), _ = whole_vectors([vector], ZZ)
    content = math.gcd(*whole.values()) * ZZ.normalizer(whole[min(whole)])
    return {j: fmpq(entry // content) for j, entry in whole.items()}


class Congruences(Answer):
    """A x = right + moduli * k, for whole k. The solutions are `particular`, plus whole multiples of the `steps`, plus
    any multiples of the `basis`."""

    ring = QQ

    def __init__(self, matrix: Matrix, right: Vector, moduli: Vector, names: list[str]) -> None:
        self.matrix, self.right, self.moduli, self.names = matrix, right, moduli, names

    @cached_property
    def _columns(self) -> Span:
        return Span(QQ, self.matrix.nrows, self.matrix.sparse_columns)

    @cached_property
    def _directions(self) -> Span:
        return Span(QQ, len(self.names), self._columns.relations())

    @cached_property
    def _dependencies(self) -> list[Vector]:
        """Give the combinations of the equations in which every unknown cancels."""
        return list(map(_primitive, Span(QQ, len(self.names), self.matrix.sparse_rows).relations()))

    @cached_property
    def _multiples(self) -> System:
        """Give the system of the k for which there is an x."""
        rows = [{k: w[i] * r for k, (i, r) in enumerate(self.moduli.items()) if i in w} for w in self._dependencies]
        right = vectors.from_dense(-vectors.dot(QQ, w, self.right) for w in self._dependencies)
        return without_fractions(Matrix.sparse(QQ, rows, len(self.moduli)), right, {})

    def _solution(self, multiples: Vector, right: Vector) -> Vector:
        added = {i: r * multiples[k] for k, (i, r) in enumerate(self.moduli.items()) if k in multiples}
        found = self._columns.express(vectors.combination([(QQ.one, right), (QQ.one, added)]))
        assert found is not None
        return self._directions.reduce(found)

    @property
    def solvable(self) -> bool:
        return self._multiples.solvable

    @property
    def basis(self) -> list[Vector]:
        return list(map(_primitive, self._directions.basis))

    @cached_property
    def steps(self) -> list[Vector]:
        whole, denominator = whole_vectors([self._solution(k, {}) for k in self._multiples.basis], ZZ)
        return [divided(row, denominator, ZZ) for row in Span(ZZ, len(self.names), whole).basis]

    @cached_property
    def particular(self) -> Vector:
        (some, *steps), denominator = whole_vectors(
            [self._solution(self._multiples.particular, self.right), *self.steps], ZZ
        )
        return divided(Span(ZZ, len(self.names), steps).reduce(some), denominator, ZZ)

    @property
    def is_module(self) -> bool:
        """Tell whether the solutions are a lattice."""
        return {} in self and not self.basis

    @cached_property
    def solutions(self) -> Module:
        return lattice(ZZ, len(self.names), self.steps)

    @cached_property
    def periods(self) -> Module:
        """Give the whole vectors that can be added to a solution. That is Z^n for whole coefficients modulo 1."""
        found = without_fractions(self.matrix, {}, self.moduli).solutions
        return found.submodule(found.span.basis)

    @cached_property
    def _cell(self) -> tuple[Module, Vector, int]:
        """Give the steps modulo the periods and a solution, both times a denominator, and then that denominator."""
        periods = [self._directions.reduce(vectors.converted(v, ZZ, QQ)) for v in self.periods.generators]
        (start, *rest), denominator = whole_vectors([self.particular, *self.steps, *periods], ZZ)
        steps = free(ZZ, len(self.names)).submodule(rest[: len(self.steps)])
        return quotient(steps, rest[len(self.steps) :]), start, denominator

    @property
    def point_count(self) -> int:
        return (invariants.cardinality(self._cell[0]) or 0) if self.solvable else 0

    @cached_property
    def points(self) -> list[Vector]:
        """Give one solution of each class modulo the periods and the basis, in order."""
        if not self.solvable:
            return []
        group, start, denominator = self._cell
        found = (group.relation_span.reduce(vectors.combination([(1, start), (1, v)])) for v in finite.elements(group))
        in_order = sorted(found, key=lambda point: vectors.to_dense(ZZ, point, len(self.names)))
        return [divided(point, denominator, ZZ) for point in in_order]

    def __contains__(self, vector: Vector) -> bool:
        defect = vectors.combination([(QQ.one, self.matrix.apply(vector)), (-QQ.one, self.right)])
        return all(i in self.moduli and (entry / self.moduli[i]).q == 1 for i, entry in defect.items())

    def obstruction(self) -> Obstruction:
        """Give a combination that reads 0 = right (mod modulus), where that is false."""
        weights = []
        for i, c in self._multiples.obstruction().weights.items():
            w = self._dependencies[i]
            sides = [{j: w[j] * r for j, r in self.moduli.items() if j in w}, {0: vectors.dot(QQ, w, self.right)}]
            weights.append((fmpq(c * whole_vectors(sides, ZZ)[1]), w))
        combined = _primitive(vectors.combination(weights))
        (moduli,), denominator = whole_vectors(
            [{i: combined[i] * r for i, r in self.moduli.items() if i in combined}], ZZ
        )
        modulus = fmpq(math.gcd(*moduli.values()), denominator)
        return Obstruction(combined, {}, vectors.dot(QQ, combined, self.right), modulus, QQ.zero)


def system_over(ring: Ring, matrix: Matrix, right: Vector, moduli: Vector, names: list[str]) -> System | Congruences:
    """Make the system with these coefficients, and its unknowns in the ring."""
    if ring is ZZ and matrix.ring is QQ:
        return without_fractions(matrix, right, moduli, names)
    right, moduli = (vectors.converted(part, matrix.ring, ring) for part in (right, moduli))
    kind = Congruences if ring is QQ and moduli else System
    return kind(matrix.over(ring), right, moduli, names)
