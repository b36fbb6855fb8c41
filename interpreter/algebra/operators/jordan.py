"""The Jordan form is found exactly, over the algebraic closure.

An elementary divisor p^e has a vector v whose Krylov space is k[x]/(p^e). For a root t of p, the polynomials
p^e / (x - t)^j, applied to v, are a Jordan chain. It is worked out once in k[t]/(p), and then each root is put for t.
"""

from __future__ import annotations

import math
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from flint import acb_mat, ctx

from ...answers import Answer
from ...matrices.core import fields
from ...matrices.core.matrix import Matrix, Structure
from ...matrices.core.vectors import Vector, to_dense
from ...rings import QQ, Element, Ring
from ...rings.algebraic.closure import CLOSURE, AlgebraicNumbers
from ...rings.algebraic.real_and_complex import CC, RR, ComplexNumbers
from ..modules.invariants import elementary_divisors
from .eigenvalues import at_root, roots, splitting_field
from .operator import Operator


class Block(NamedTuple):
    eigenvalue: Element
    size: int
    # Which elementary divisor it comes from.
    divisor: int


def jordan_block(ring: Ring, value: Element, size: int) -> Matrix:
    rows = [({k: value} if value else {}) | ({k + 1: ring.one} if k + 1 < size else {}) for k in range(size)]
    return Matrix.sparse(ring, rows, size)


class JordanForm(Answer):
    """A * P = P * J. Eigenvalues in the base field come first, rising; each has its largest block first."""

    def __init__(self, operator: Operator) -> None:
        self.operator = operator
        # Where the chains are worked out.
        self.worked = operator.descended or (operator.over(CC) if operator.field is RR else operator)
        self.polynomials = self.worked.polynomials
        polynomials, base = self.polynomials, self.worked.field
        self.divisors = elementary_divisors(polynomials, self.worked.invariant_factors)
        self.divisors.sort(key=lambda pair: (0, base.sort_key(-pair[0].coeffs()[0])) if pair[0].degree() == 1 else (1,))
        self.field = splitting_field(polynomials, [prime for prime, _ in self.divisors])
        if isinstance(operator.field, ComplexNumbers):
            self.field = CC
        elif self.field == base:
            self.field = operator.field
        self.blocks: list[Block] = []
        for prime, group in groupby(enumerate(self.divisors), key=lambda item: item[1][0]):
            powers = [(exponent, k) for k, (_, exponent) in group][::-1]
            self.blocks += [Block(root, *power) for root in roots(polynomials, prime, self.field) for power in powers]
        if self.field is CC:
            self.blocks.sort(key=lambda block: CC.sort_key(block.eigenvalue))

    @cached_property
    def J(self) -> Matrix:
        blocks = [jordan_block(self.field, block.eigenvalue, block.size) for block in self.blocks]
        return Matrix.block_diagonal(self.field, blocks)

    @cached_property
    def krylov(self) -> list[list[Vector]]:
        return self.worked.krylov_bases([self.polynomials.power(prime, e) for prime, e in self.divisors])

    @property
    def _krylov_matrix(self) -> Matrix:
        """Give the Krylov vectors as rows."""
        return Matrix.sparse(self.worked.field, [v for basis in self.krylov for v in basis], self.operator.matrix.nrows)

    @cached_property
    def P(self) -> Matrix:
        matrix = self._chain_vectors().transpose()
        if isinstance(self.field, AlgebraicNumbers) and self.worked.field is QQ:
            matrix.structure = Structure(self._determinant, self._inverse)
        return matrix

    @cached_property
    def chains(self) -> list[list[list[Element]]]:
        """Give each elementary divisor's chain, from the eigenvector up. The entries are polynomials in a root."""
        return [self._combine(self.chain_weights(k), basis) for k, basis in enumerate(self.krylov)]

    def _chain_vectors(self) -> Matrix:
        """Give the vectors of the chains as rows, block by block."""
        return self._at_roots(self.chains)

    def _divide_by_root(self, coefficients: list[Element], prime: Element) -> tuple[list[Element], Element]:
        """Do synthetic division by x - t, for coefficients in k[t]/(p)."""
        carry, quotient = self.polynomials.zero, []
        for c in reversed(coefficients):
            carry = (carry * self.polynomials.generator + c) % prime
            quotient.append(carry)
        return quotient[-2::-1], carry

    def chain_weights(self, divisor: int) -> list[list[Element]]:
        """Give the coefficients of p^e / (x - t)^j, for j from 1 to e."""
        polynomials, (prime, exponent) = self.polynomials, self.divisors[divisor]
        chain = [[polynomials.constant(c) for c in polynomials.power(prime, exponent).coeffs()]]
        for _ in range(exponent):
            chain.append(self._divide_by_root(chain[-1], prime)[0])
        return chain[1:]

    def _combine(self, weights: list[list[Element]], basis: list[Vector]) -> list[list[Element]]:
        """Combine vectors over k with weights in k[t], by one matrix product for each combination."""
        polynomials, base, size = self.polynomials, self.worked.field, self.operator.matrix.nrows
        result = []
        for row in weights:
            digits = [dict(enumerate(polynomials.coefficients(weight))) for weight in row]
            width = max(map(len, digits))
            spread = Matrix(base, [to_dense(base, digit, width) for digit in digits])
            entries = Matrix.from_columns(base, basis[: len(row)], size) * spread
            result.append([polynomials.from_coefficients(entry) for entry in entries.rows])
        return result

    def _at_roots(self, lines: list[list[list[Element]]]) -> Matrix:
        rows = [(line, block.eigenvalue) for block in self.blocks for line in lines[block.divisor]]
        return Matrix(
            self.field, [[at_root(self.polynomials, entry, root, self.field) for entry in line] for line, root in rows]
        )

    def _inverse(self) -> Matrix:
        """Use partial fractions: the coordinates of x^m in a chain are those of x^m / p^e at the pole t."""
        inverse = fields.inverse(self._krylov_matrix)
        assert inverse is not None
        duals = iter(inverse.sparse_columns)
        return self._at_roots(
            [self._combine(self._residues(k), [next(duals) for _ in basis]) for k, basis in enumerate(self.krylov)]
        )

    def _residues(self, divisor: int) -> list[list[Element]]:
        polynomials, (prime, exponent) = self.polynomials, self.divisors[divisor]
        cofactor, taylor = self.chain_weights(divisor)[-1], []
        for _ in range(exponent):
            cofactor, value = self._divide_by_root(cofactor, prime)
            taylor.append(value)
        series = [polynomials.xgcd(taylor[0], prime)[1]]
        for k in range(1, exponent):
            series.append(-series[0] * sum(taylor[j] * series[k - j] for j in range(1, k + 1)) % prime)
        columns = []
        for _ in range(exponent * polynomials.size(prime)):
            columns.append(series[::-1])
            series = [
                (polynomials.generator * c + lower) % prime for c, lower in zip(series, [0, *series], strict=False)
            ]
        return [list(row) for row in zip(*columns, strict=True)]

    def _determinant(self) -> Element:
        """Each divisor p^e contributes a confluent Vandermonde determinant, sqrt(disc p)^(e^2); balls fix the sign."""
        square = math.prod(
            (prime.discriminant() ** (e * e) for prime, e in self.divisors if prime.degree() > 1), start=QQ.one
        )
        value = CLOSURE.from_rational(fields.determinant(self._krylov_matrix)) * CLOSURE.square_root(square)
        precision = 256
        while True:
            with ctx.workprec(precision):
                balls = acb_mat([[entry.ball(precision) for entry in row] for row in self.P.rows])
                ratio = balls.det() / value.ball(precision)
            if ratio.real > 0 or ratio.real < 0:
                return value if ratio.real > 0 else -value
            precision *= 2
