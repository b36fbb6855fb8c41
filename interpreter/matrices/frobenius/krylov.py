"""A square matrix over a field has invariant factors, and a basis of Krylov spaces shows them."""

import math
from collections.abc import Iterator

from flint import nmod_mat

from ... import progress
from ...rings import QQ, Element, PolynomialRing
from ...rings.fields.extensions import ExtensionField
from ..core import fields
from ..core.chance import Chance
from ..core.matrix import Matrix, has_flint_matrices
from ..core.vectors import Vector, combination


def characteristic_polynomial(matrix: Matrix, polynomials: PolynomialRing) -> Element:
    progress.report("characteristic polynomial")
    if has_flint_matrices(matrix.ring) and matrix.nrows:
        return polynomials.from_coefficients(matrix.to_flint().charpoly().coeffs())
    if matrix.ring.characteristic and isinstance(matrix.ring, ExtensionField):
        return _by_hessenberg(matrix, polynomials)
    return fields.determinant(characteristic_matrix(matrix, polynomials))


def _by_hessenberg(matrix: Matrix, polynomials: PolynomialRing) -> Element:
    """This takes n^3 steps, but suits only finite fields: elsewhere its entries grow out of bounds."""
    field, size, rows = matrix.ring, matrix.nrows, [list(row) for row in matrix.rows]
    for k in range(1, size - 1):
        found = next((i for i in range(k, size) if rows[i][k - 1]), k)
        rows[k], rows[found] = rows[found], rows[k]
        for row in rows:
            row[k], row[found] = row[found], row[k]
        below = [(i, rows[i][k - 1] / rows[k][k - 1]) for i in range(k + 1, size) if rows[i][k - 1]]
        for i, c in below:
            rows[i] = [a - c * b if b else a for a, b in zip(rows[i], rows[k], strict=True)]
        for row in rows:
            row[k] = sum((c * row[i] for i, c in below if row[i]), row[k])
    # Of the corners of each size.
    corners = [polynomials.one]
    for k in range(size):
        total, weight = polynomials.generator * corners[k], field.one
        for i in reversed(range(k + 1)):
            total -= polynomials.constant(weight * rows[i][k]) * corners[i]
            if not i or not (weight := weight * rows[i][i - 1]):
                break
        corners.append(total)
    return corners[-1]


def characteristic_matrix(matrix: Matrix, polynomials: PolynomialRing) -> Matrix:
    """Give xI - A."""
    return Matrix.identity(polynomials, matrix.nrows).scaled(polynomials.generator) - matrix.over(polynomials)


def evaluate(coefficients: list[Element], matrix: Matrix) -> Matrix:
    """Evaluate a polynomial at a matrix, with about 2 sqrt(degree) products (Paterson and Stockmeyer)."""
    ring, size, native = matrix.ring, matrix.nrows, has_flint_matrices(matrix.ring)
    base, one = (m.to_flint() if native else m for m in (matrix, Matrix.identity(ring, size)))

    def times(power: Element, c: Element) -> Element:
        return power * c if native else power.scaled(c)

    stride, powers = math.isqrt(len(coefficients)) + 1, [one]
    for _ in range(stride):
        powers.append(powers[-1] * base)
    result = times(one, ring.zero)
    for start in reversed(range(0, len(coefficients), stride)):
        terms = zip(powers, coefficients[start : start + stride], strict=False)
        result = sum((times(power, c) for power, c in terms if c), result * powers[stride])
    return Matrix.from_flint(ring, result) if native else result


def invariant_factors(matrix: Matrix, polynomials: PolynomialRing) -> list[Element]:
    """Each divides the next. Only a repeated prime p of the characteristic polynomial needs ranks of p(A)^k."""
    rest, size = characteristic_polynomial(matrix, polynomials), matrix.nrows
    repeated = polynomials.factor(polynomials.gcd(rest, polynomials.derivative(rest)))
    factors = [polynomials.one] * size
    for done, (prime, _) in enumerate(repeated):
        progress.report("repeated eigenvalues", done, len(repeated))
        rest, multiplicity = polynomials.remove(rest, prime)
        power = step = evaluate(polynomials.coefficients(prime), matrix)
        found, blocks = 0, multiplicity
        while found < multiplicity:
            # The number of blocks that reach this level; once it is 1, it stays 1.
            if blocks > 1:
                power = power * step if found else power
                blocks = (size - fields.rank(power)) // polynomials.size(prime) - found
            factors[-blocks:] = [factor * prime for factor in factors[-blocks:]]
            found += blocks
    factors[-1:] = [factor * rest for factor in factors[-1:]]
    return [factor for factor in factors if not polynomials.is_unit(factor)]


def krylov_bases(
    matrix: Matrix, factors: list[Element], polynomials: PolynomialRing, chance: Chance
) -> list[list[Vector]]:
    """Give for each f the vectors v, Av, A^2 v, ... with f(A)v = 0. Together they form a basis.

    The f are the invariant factors, or the elementary divisors with each prime's powers rising. The largest goes first:
    any v that f kills and whose Krylov space is independent of the earlier ones spans a direct summand.
    """
    ring, size = matrix.ring, matrix.nrows
    bases: list[list[Vector]] = []
    previous, candidates = None, iter(list[Vector]())
    for factor in reversed(factors):
        progress.report("Krylov spaces", len(bases), len(factors))
        if previous is None or factor != previous:
            kills_all = all(polynomials.divides(other, factor) for other in factors)
            killed = Matrix.diagonal(ring, [], 0, size) if kills_all else evaluate(factor.coeffs(), matrix)
            previous, candidates = factor, _candidates(matrix, fields.nullspace(killed), chance)
        for start in candidates:
            basis = [start]
            while len(basis) < polynomials.size(factor):
                basis.append(matrix.apply(basis[-1]))
            if _are_independent(Matrix.sparse(ring, [v for earlier in bases for v in earlier] + basis, size), chance):
                # Equal blocks stay in the order in which they were found, so a matrix in this form gets P = I.
                bases.insert(sum(other == factor for other in factors[len(factors) - len(bases) :]), basis)
                break
    return bases


def _candidates(matrix: Matrix, space: list[Vector], chance: Chance) -> Iterator[Vector]:
    """Yield plain vectors first, since they give the smallest numbers; then random ones from ever wider ranges."""
    ring = matrix.ring
    if ring is QQ:
        space = [combination([(QQ.from_int(math.lcm(*(int(c.q) for c in v.values()))), v)]) for v in space]
    yield from space if matrix.nrows <= 20 else space[:1]
    # Over GF(p^k), combinations with integer coefficients alone may all fail.
    scalars = [ring.power(g, k) for g in ring.variables.values() for k in range(1, 4)] if ring.characteristic else []
    space = space + [combination([(c, v)]) for c in scalars for v in space]
    bound = 4
    while True:
        yield combination(zip(map(ring.from_int, chance.integers(len(space), bound // 4)), space, strict=True))
        bound += 1


def _are_independent(rows: Matrix, chance: Chance) -> bool:
    """Over Q a prime decides: independence modulo it is a proof, and a false alarm only costs another try."""
    if rows.ring is not QQ:
        return fields.rank(rows) == rows.nrows
    return bool(nmod_mat(rows.to_flint().numer_denom()[0], chance.fresh_prime()).rank() == rows.nrows)
