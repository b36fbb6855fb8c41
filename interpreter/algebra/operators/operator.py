"""A square matrix over a field k is a k[x]-module, which gives its polynomials, its rational form, and similarity."""

from __future__ import annotations

from functools import cached_property

from ...answers import Answer
from ...diagnostics.errors import DoesNotExist, InfiniteSet, InvalidValue, ModlangError
from ...diagnostics.wording import shortened
from ...matrices.core import fields
from ...matrices.core.chance import Chance
from ...matrices.core.matrix import Matrix, check_shape
from ...matrices.core.vectors import Vector
from ...matrices.frobenius import krylov
from ...rings import QQ, Element, PolynomialRing, Ring, convert, polynomial_ring
from ...rings.algebraic.real_and_complex import ComplexNumbers
from ...rings.fields.rational_functions import RationalFunctions
from ..modules.constructions import cokernel
from ..modules.module import Module


def companion(polynomials: PolynomialRing, polynomial: Element) -> Matrix:
    field, degree = polynomials.base, polynomials.size(polynomial)
    if degree < 1 or polynomials.normalizer(polynomial) != polynomials.one:
        raise InvalidValue(
            "a companion matrix needs a monic polynomial of degree 1 or more, "
            f"not {shortened(polynomials.format(polynomial))}"
        )
    check_shape(degree, degree)
    last = {k: -c for k, c in enumerate(polynomials.coefficients(polynomial)[:-1]) if c}
    return Matrix.from_columns(field, [*({k: field.one} for k in range(1, degree)), last], degree)


def action(module: Module) -> Matrix:
    """Give the matrix of x. It is A itself for xI - A, and has a companion block for each summand as written."""
    ring = module.ring
    if not isinstance(ring, PolynomialRing):
        raise InvalidValue(
            f"this is a module over {ring}, so no variable acts on it", "it must be over a ring like Q[x]"
        )
    if module.rank:
        raise InfiniteSet(
            f"this module has a free summand, so its dimension over {ring.base} is infinite", "torsion(M) has a matrix"
        )
    size, relations = module.generator_count, module.own_relations
    if len(relations) == size:
        for sign in (ring.one, -ring.one):
            rest = Matrix.identity(ring, size).scaled(ring.generator) - module.presentation.scaled(sign)
            if constants := rest.constants():
                return constants
    is_diagonal = len(relations) == size and all(list(relation) == [k] for k, relation in enumerate(relations))
    orders = [relation[k] for k, relation in enumerate(relations)] if is_diagonal else module.invariant_factors
    return Matrix.block_diagonal(ring.base, [companion(ring, ring.canonical(p)) for p in orders if ring.size(p)])


class NotSimilar(DoesNotExist):
    """No change of basis takes the one matrix to the other."""


class Operator(Answer):
    """A * P = P * F, with F the rational canonical form."""

    def __init__(self, matrix: Matrix, polynomials: PolynomialRing) -> None:
        matrix.require_square("an operator")
        self.matrix, self.polynomials, self.field = matrix, polynomials, matrix.ring

    @cached_property
    def characteristic_matrix(self) -> Matrix:
        return krylov.characteristic_matrix(self.matrix, self.polynomials)

    @property
    def module(self) -> Module:
        return cokernel(self.characteristic_matrix)

    def over(self, field: Ring) -> Operator:
        return Operator(self.matrix.over(field), polynomial_ring(field, self.polynomials.variable))

    @cached_property
    def descended(self) -> Operator | None:
        """Give the same matrix over the prime field, where FLINT works, if RR, CC or k(a) is more than it needs."""
        if not isinstance(self.field, ComplexNumbers | RationalFunctions):
            return None
        try:
            return self.over(self.field.polynomials.base if isinstance(self.field, RationalFunctions) else QQ)
        except ModlangError:
            return None

    @cached_property
    def invariant_factors(self) -> list[Element]:
        if self.descended:
            return [convert(f, self.descended.polynomials, self.polynomials) for f in self.descended.invariant_factors]
        return krylov.invariant_factors(self.matrix, self.polynomials)

    @property
    def characteristic_polynomial(self) -> Element:
        if self.descended:
            return self.polynomials.product(self.invariant_factors)
        return krylov.characteristic_polynomial(self.matrix, self.polynomials)

    @property
    def minimal_polynomial(self) -> Element:
        return self.invariant_factors[-1] if self.invariant_factors else self.polynomials.one

    @property
    def is_diagonalizable(self) -> bool:
        """Tell whether it is diagonalizable over its own field."""
        factors = self.polynomials.factor(self.minimal_polynomial)
        return all(prime.degree() == 1 and exponent == 1 for prime, exponent in factors)

    def krylov_bases(self, factors: list[Element]) -> list[list[Vector]]:
        return krylov.krylov_bases(self.matrix, factors, self.polynomials, Chance())

    @cached_property
    def F(self) -> Matrix:
        return Matrix.block_diagonal(self.field, [companion(self.polynomials, f) for f in self.invariant_factors])

    @cached_property
    def P(self) -> Matrix:
        if self.descended:
            return self.descended.P.over(self.field)
        columns = [vector for basis in self.krylov_bases(self.invariant_factors) for vector in basis]
        return Matrix.from_columns(self.field, columns, self.matrix.nrows)

    def is_similar(self, other: Operator) -> bool:
        return self.invariant_factors == other.invariant_factors

    def similarity(self, other: Operator) -> Matrix:
        """Give a P with A * P = P * B, for this A and the other B."""
        if not self.is_similar(other):
            first, second = (
                shortened(", ".join(map(self.polynomials.format, x.invariant_factors))) for x in (self, other)
            )
            raise NotSimilar(
                f"these matrices are not similar over {self.field}: "
                f"their invariant factors are [{first}] and [{second}]",
                "is_similar(A, B) tests for it",
            )
        inverse = fields.inverse(other.P)
        assert inverse is not None
        return self.P * inverse
