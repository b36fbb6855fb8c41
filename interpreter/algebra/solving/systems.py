"""A system holds linear equations and congruences over a ring."""

from dataclasses import dataclass
from functools import cached_property

from ...answers import Answer
from ...diagnostics.errors import DoesNotExist
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.denominators import whole_vectors
from ...matrices.hermite.spans import Span
from ...matrices.smith.form import SmithForm
from ...rings import ZZ, Element
from ..modules.constructions import free
from ..modules.module import Module


@dataclass(frozen=True)
class Obstruction:
    """The equations times `weights` sum to left = right (mod modulus), and `divisor` divides all of it but `right`."""

    weights: Vector
    left: Vector
    right: Element
    modulus: Element
    divisor: Element


class System(Answer):
    """Row i of the matrix times the unknowns equals right[i], modulo moduli[i] where there is one."""

    def __init__(self, matrix: Matrix, right: Vector, moduli: Vector, names: list[str] | None = None) -> None:
        self.ring, self.matrix, self.right, self.moduli = matrix.ring, matrix, right, moduli
        self.names = names or [f"x{k + 1}" for k in range(matrix.ncols)]

    @cached_property
    def with_slack(self) -> Matrix:
        """A congruence is an equation with one more unknown."""
        slack = [{i: -modulus} for i, modulus in self.moduli.items()]
        return self.matrix.beside(Matrix.from_columns(self.ring, slack, self.matrix.nrows))

    @cached_property
    def _columns(self) -> Span:
        return Span(self.ring, self.matrix.nrows, self.with_slack.sparse_columns)

    @cached_property
    def _homogeneous(self) -> Span:
        return Span(self.ring, self.matrix.ncols, self._columns.relations(self.matrix.ncols))

    @cached_property
    def _some_solution(self) -> Vector | None:
        return self._columns.express(self.right, self.matrix.ncols)

    @property
    def solvable(self) -> bool:
        return self._some_solution is not None

    @property
    def basis(self) -> list[Vector]:
        return self._homogeneous.short_basis

    @property
    def is_module(self) -> bool:
        return {} in self

    @cached_property
    def solutions(self) -> Module:
        """Give the solutions of the system with 0 on the right."""
        return free(self.ring, len(self.names)).submodule(self.basis)

    @cached_property
    def particular(self) -> Vector:
        if self._some_solution is None:
            raise DoesNotExist("this system has no solution", "print the system to see why; .solvable tests for it")
        # For x = 23 mod 105 people expect the least residue, not the shortest.
        is_periodic = all(len(vector) == 1 for vector in self.basis)
        return (self._homogeneous.reduce if is_periodic else self._homogeneous.shorten)(self._some_solution)

    def __contains__(self, vector: Vector) -> bool:
        ring = self.ring
        defect = vectors.combination([(ring.one, self.matrix.apply(vector)), (-ring.one, self.right)])
        return all(i in self.moduli and ring.divides(self.moduli[i], entry) for i, entry in defect.items())

    def obstruction(self) -> Obstruction:
        """Give the shortest of the single equations, or of the rows of P, that shows why there is no solution."""
        ring, form = self.ring, SmithForm(self.with_slack)
        diagonal = form.reduction.diagonal + [ring.zero] * self.matrix.nrows
        candidates = vectors.unit_vectors(ring, self.matrix.nrows) + [
            {i: r for i, c in row.items() if (r := c - d * ring.nearest_quotient(c, d) if d else c)}
            for row, d in zip(form.P.sparse_rows, diagonal, strict=False)
        ]
        found = filter(None, map(self._try_combination, candidates))
        return min(found, key=lambda o: (len(o.weights), max(map(ring.height, o.weights.values()))))

    def _try_combination(self, weights: Vector) -> Obstruction | None:
        ring = self.ring
        weights = vectors.scaled(ring.normalizer(weights[min(weights)]), weights) if weights else weights
        left, right = vectors.combine(weights, self.matrix.sparse_rows), vectors.dot(ring, weights, self.right)
        if not left and (unit := ring.normalizer(right)) != ring.one:
            weights, right = vectors.scaled(unit, weights), unit * right
        modulus = ring.zero
        for i, weight in weights.items():
            modulus = ring.gcd(modulus, weight * self.moduli.get(i, ring.zero))
        divisor = modulus
        for entry in left.values():
            divisor = ring.gcd(divisor, entry)
        return None if ring.divides(divisor, right) else Obstruction(weights, left, right, modulus, divisor)


def without_fractions(matrix: Matrix, right: Vector, moduli: Vector, names: list[str] | None = None) -> System:
    """Pose rational equations in whole unknowns. Each is multiplied by its denominator, and so is its modulus."""
    rows, whole_right, whole_moduli = [], Vector(), Vector()
    for i, row in enumerate(matrix.sparse_rows):
        parts = [row, *({i: side[i]} if i in side else {} for side in (right, moduli))]
        (whole_row, constant, modulus), _ = whole_vectors(parts, ZZ)
        rows.append(whole_row)
        whole_right |= constant
        whole_moduli |= modulus
    return System(Matrix.sparse(ZZ, rows, matrix.ncols), whole_right, whole_moduli, names)
