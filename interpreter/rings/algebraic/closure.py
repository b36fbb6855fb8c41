"""Algebraic numbers are held exactly, as polynomials in roots of rational polynomials.

No splitting field is built: for an irreducible polynomial of degree 12 that has degree 12!. Relations between different
roots stay hidden until a number is tested for zero, and that test is exact.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz

from ...diagnostics.errors import LimitExceeded, ModlangError
from ...formulas import ONE, Formula, Word, linear_combination, power, times
from ..base import Element, Field
from ..fields.prime_fields import QQ
from .conjugates import Monomial, vanishes_by_symmetry
from .roots import Root

# Beyond these a product, a proof of zero or an inverse takes minutes.
_MOST_TERM_PRODUCTS = 2_000_000
_MOST_PROOF_BITS = 4_000_000
_MOST_INVERSE_DIMENSION = 300


def too_many_roots(task: str) -> ModlangError:
    return LimitExceeded(
        f"{task} needs too many different algebraic numbers at once",
        "work with one eigenvalue at a time, or use rational_form, which needs no roots",
    )


@lru_cache(maxsize=4096)
def _reduced_power(root: Root, exponent: int) -> list[tuple[Monomial, fmpq]]:
    coefficients = (fmpq_poly([0] * exponent + [1]) % root.polynomial).coeffs()
    return [(((root, k),) if k else (), c) for k, c in enumerate(coefficients) if c]


def _multiply_monomials(a: Monomial, b: Monomial) -> list[tuple[Monomial, fmpq]]:
    exponents = dict(a)
    for root, exponent in b:
        exponents[root] = exponents.get(root, 0) + exponent
    terms: list[tuple[Monomial, fmpq]] = [((), fmpq(1))]
    for root in sorted(exponents):
        terms = [(m + n, c * d) for m, c in terms for n, d in _reduced_power(root, exponents[root])]
    return terms


class AlgebraicNumber:
    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Monomial, fmpq]]) -> None:
        totals: dict[Monomial, fmpq] = defaultdict(fmpq)
        for monomial, coefficient in terms:
            totals[monomial] += coefficient
        self.terms = {monomial: c for monomial, c in totals.items() if c}

    @staticmethod
    def in_root(root: Root, polynomial: fmpq_poly) -> AlgebraicNumber:
        coefficients = (polynomial % root.polynomial).coeffs()
        return AlgebraicNumber((((root, k),) if k else (), c) for k, c in enumerate(coefficients))

    @property
    def roots(self) -> list[Root]:
        return sorted({root for monomial in self.terms for root, _ in monomial})

    def conjugate(self) -> AlgebraicNumber:
        mirrored = {root: root.conjugate() for root in self.roots if root.degree > 2}
        terms = []
        for monomial, c in self.terms.items():
            # The conjugate of sqrt(-d) is written -sqrt(-d).
            flips = sum(k for root, k in monomial if root.degree == 2 and root.coefficients[0] > 0)
            terms.append((tuple(sorted((mirrored.get(root, root), k) for root, k in monomial)), c * (-1) ** flips))
        return AlgebraicNumber(terms)

    @property
    def is_real(self) -> bool:
        return self == self.conjugate()

    def sign(self) -> int:
        """Give the sign of a real number."""
        if not self:
            return 0
        precision = 128
        while (ball := self.ball(precision).real).contains(0):
            precision *= 2
        return 1 if ball > 0 else -1

    def __neg__(self) -> AlgebraicNumber:
        return AlgebraicNumber((monomial, -c) for monomial, c in self.terms.items())

    def __add__(self, other: AlgebraicNumber) -> AlgebraicNumber:
        return AlgebraicNumber([*self.terms.items(), *other.terms.items()])._with_traces_summed()

    def __sub__(self, other: AlgebraicNumber) -> AlgebraicNumber:
        return self + -other

    def __mul__(self, other: AlgebraicNumber) -> AlgebraicNumber:
        if len(self.terms) * len(other.terms) > _MOST_TERM_PRODUCTS:
            raise too_many_roots("this product")
        pairs = ((m, n, c * d) for m, c in self.terms.items() for n, d in other.terms.items())
        return AlgebraicNumber((monomial, c * e) for m, n, c in pairs for monomial, e in _multiply_monomials(m, n))

    def __truediv__(self, other: AlgebraicNumber) -> AlgebraicNumber:
        return self * other._inverse()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlgebraicNumber) and not self - other

    def __bool__(self) -> bool:
        if len(self.roots) <= 1:
            return bool(self.terms)
        if not self.ball(128).contains(0):
            return True
        if vanishes_by_symmetry(self.terms, self.roots):
            return False
        precision, proof_bits = 256, self._separation_bits()
        while (ball := self.ball(precision)).contains(0):
            if ball.abs_upper() < arb(2) ** -proof_bits:
                return False
            if precision > 4096 and proof_bits > _MOST_PROOF_BITS:
                raise too_many_roots("deciding whether this number is zero")
            precision *= 2
        return True

    def ball(self, precision: int) -> Any:
        with ctx.workprec(precision):
            total = acb(0)
            for monomial, c in self.terms.items():
                total += math.prod((root.ball(precision) ** k for root, k in monomial), start=acb(c))
            return total

    def _separation_bits(self) -> int:
        """A non-zero number is at least 2^-bits: a multiple of it is an algebraic integer, whose norm is at least 1."""
        roots = self.roots
        degree = math.prod(math.perm(len(p) - 1, used) for p, used in Counter(r.coefficients for r in roots).items())
        scale = math.lcm(*(int(c.q) for c in self.terms.values()))
        scale *= math.prod(root.coefficients[-1] ** (root.degree - 1) for root in roots)
        # Cauchy's bound holds for every conjugate of a root.
        radius = {root: 2 + max(map(abs, root.coefficients)) // root.coefficients[-1] for root in roots}
        largest = sum(int(abs(c).ceil()) * math.prod(radius[r] ** k for r, k in m) for m, c in self.terms.items())
        return degree * (scale * largest).bit_length()

    def _with_traces_summed(self) -> AlgebraicNumber:
        """Replace the sum of a power over all conjugates by the rational number that it is."""
        alike = Counter((m[0][0].coefficients, m[0][1], c) for m, c in self.terms.items() if len(m) == 1)
        for (coefficients, k, c), count in alike.items():
            if count == len(coefficients) - 1:
                conjugates = [Root(coefficients, index) for index in range(count)]
                powers = (dict(_reduced_power(conjugates[0], k + j)) for j in range(count))
                trace = sum((p.get(((conjugates[0], j),) if j else (), 0) for j, p in enumerate(powers)), fmpq(0))
                removed = [(((root, k),), -c) for root in conjugates]
                self.terms = AlgebraicNumber([*self.terms.items(), *removed, ((), c * trace)]).terms
        return self

    def _inverse(self) -> AlgebraicNumber:
        roots = self.roots
        if not roots:
            return AlgebraicNumber([((), 1 / self.terms[()])])
        if len(roots) == 1:
            coefficients = [self.terms.get(((roots[0], k),) if k else (), 0) for k in range(roots[0].degree)]
            return AlgebraicNumber.in_root(roots[0], fmpq_poly(coefficients).xgcd(roots[0].polynomial)[1])
        # Solve x^2 y = x. The polynomials in the roots form a product of fields, so there is a solution, and y = 1/x
        # in each field where x is not zero.
        if math.prod(root.degree for root in roots) > _MOST_INVERSE_DIMENSION:
            raise too_many_roots("this division")
        basis: list[Monomial] = [()]
        for root in roots:
            basis = [(*m, (root, k)) if k else m for m in basis for k in range(root.degree)]
        square = self * self
        columns = [*(square * AlgebraicNumber([(m, fmpq(1))]) for m in basis), self]
        reduced, rank = fmpq_mat([[column.terms.get(m, 0) for column in columns] for m in basis]).rref()
        rows = reduced.tolist()[:rank]
        return AlgebraicNumber((basis[next(j for j, c in enumerate(row) if c)], row[-1]) for row in rows)


class AlgebraicNumbers(Field):
    """This is the algebraic closure of Q, inside the complex numbers."""

    symbol: Formula = Word("the algebraic numbers")

    def __init__(self) -> None:
        self.zero, self.one = self.from_int(0), self.from_int(1)

    def from_int(self, number: int) -> AlgebraicNumber:
        return self.from_rational(fmpq(number))

    def from_rational(self, number: fmpq) -> AlgebraicNumber:
        return AlgebraicNumber([((), number)])

    def as_rational(self, a: AlgebraicNumber) -> fmpq | None:
        return None if a.roots else a.terms.get((), fmpq(0))

    def square_root(self, number: fmpq) -> AlgebraicNumber:
        """Give the positive root, or the one above the real axis."""
        whole = number.p * number.q
        outside, inside = fmpz(1), fmpz(-1 if whole < 0 else 1)
        for factor, exponent in abs(whole).factor_smooth() if whole else [(fmpz(0), 2)]:
            if factor.is_square():
                factor, exponent = factor.isqrt(), 2 * exponent
            outside, inside = outside * factor ** (exponent // 2), inside * factor ** (exponent % 2)
        monomial = () if inside == 1 else ((Root((-int(inside), 0, 1), 1), 1),)
        return AlgebraicNumber([(monomial, fmpq(outside, number.q))])

    def roots(self, irreducible: fmpq_poly) -> list[AlgebraicNumber]:
        """Give the roots of an irreducible polynomial, in the order of `Root`."""
        monic = irreducible / irreducible.leading_coefficient()
        if monic.degree() == 1:
            return [self.from_rational(-monic[0])]
        if monic.degree() == 2:
            middle, offset = self.from_rational(-monic[1] / 2), self.square_root(monic[1] ** 2 / 4 - monic[0])
            return [middle - offset, middle + offset]
        coefficients = tuple(int(c) for c in monic.numer().coeffs())
        return [AlgebraicNumber([(((Root(coefficients, k), 1),), fmpq(1))]) for k in range(monic.degree())]

    def embed(self, relation: Sequence[Element]) -> AlgebraicNumber:
        """Give the image of a number field's generator: the last root of its equation, so that i is sqrt(-1)."""
        return self.roots(fmpq_poly(list(relation)))[-1]

    def holds(self, a: AlgebraicNumber) -> bool:
        return True

    def height(self, a: AlgebraicNumber) -> int:
        return max((c.height_bits() for c in a.terms.values()), default=0)

    def formula(self, a: AlgebraicNumber) -> Formula:
        names = {m: times(*(power(root.formula, k) for root, k in m)) if m else ONE for m in a.terms}
        return linear_combination((QQ.formula(a.terms[m]), names[m]) for m in sorted(a.terms))


CLOSURE = AlgebraicNumbers()
