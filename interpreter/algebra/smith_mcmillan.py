"""A matrix with fractions has a Smith form under changes of basis that have none."""

from __future__ import annotations

from functools import cached_property

from ..answers import Answer
from ..matrices.core.matrix import Matrix
from ..matrices.denominators import whole_matrix
from ..matrices.smith.form import SmithForm
from ..rings import Element, Ring
from ..rings.denominators import over_denominator


class SmithMcMillanForm(Answer):
    """P * A * Q = D, with P and Q invertible over `ring`."""

    def __init__(self, matrix: Matrix, ring: Ring) -> None:
        self.matrix, self.ring = matrix, ring
        whole, self._denominator = whole_matrix(matrix, ring)
        self._form = SmithForm(whole)

    @cached_property
    def numerators(self) -> list[Element]:
        return [self._without_common_part(entry, self._denominator) for entry in self._form.diagonal]

    @cached_property
    def denominators(self) -> list[Element]:
        return [self._without_common_part(self._denominator, entry) for entry in self._form.diagonal]

    def _without_common_part(self, a: Element, b: Element) -> Element:
        return self.ring.canonical(self.ring.quotient(a, self.ring.gcd(a, b)))

    @property
    def D(self) -> Matrix:
        entries = [over_denominator(entry, self._denominator, self.ring) for entry in self._form.diagonal]
        return Matrix.diagonal(self.ring.fractions(), entries, *self.matrix.shape)

    @property
    def P(self) -> Matrix:
        return self._form.P

    @property
    def Q(self) -> Matrix:
        return self._form.Q
