"""Algebraic numbers lead back to rational polynomials, which give minimal polynomials and any polynomial's roots."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from flint import acb, acb_poly, ctx, fmpq, fmpq_mpoly_ctx, fmpq_poly

from .closure import CLOSURE, AlgebraicNumber, too_many_roots
from .conjugates import Monomial

T = TypeVar("T")

# Beyond this, the resultants and their factoring take minutes.
_LARGEST_NORM_DEGREE = 700


def _norm_factors(monic: Sequence[AlgebraicNumber]) -> list[fmpq_poly]:
    """Give irreducible rational polynomials, among whose roots are all those of a monic polynomial."""
    roots = sorted({root for c in monic for root in c.roots})
    if (len(monic) - 1) * math.prod(root.degree for root in roots) > _LARGEST_NORM_DEGREE:
        raise too_many_roots("finding a rational polynomial for this")
    context: Any = fmpq_mpoly_ctx.get(("r", len(roots) + 1), "lex")
    terms = {
        (*(dict(monomial).get(root, 0) for root in roots), k): q
        for k, c in enumerate(monic)
        for monomial, q in c.terms.items()
    }
    norm = context.from_dict(terms)
    for place, root in enumerate(roots):
        norm = norm.resultant(sum(c * context.gen(place) ** k for k, c in enumerate(root.coefficients)), place)
    by_degree = {exponents[-1]: q for exponents, q in norm.to_dict().items()}
    return [factor for factor, _ in fmpq_poly([by_degree.get(k, 0) for k in range(max(by_degree) + 1)]).factor()[1]]


def _vanishing(candidates: list[T], count: int, ball_of: Callable[[T, int], Any]) -> list[T]:
    """Keep the `count` candidates whose value is 0. All others show at some precision that theirs is not."""
    precision = 128
    while len(candidates) > count:
        with ctx.workprec(precision):
            candidates = [each for each in candidates if ball_of(each, precision).contains(0)]
        precision *= 2
    return candidates


def roots_of_squarefree(monic: Sequence[AlgebraicNumber]) -> list[AlgebraicNumber]:
    def value_at(point: AlgebraicNumber, precision: int) -> Any:
        return acb_poly([c.ball(precision) for c in monic])(point.ball(precision))

    candidates = [root for factor in _norm_factors(monic) for root in CLOSURE.roots(factor)]
    return _vanishing(candidates, len(monic) - 1, value_at)


def minimal_polynomial(number: AlgebraicNumber) -> fmpq_poly:
    return _minimal_polynomial(frozenset(number.terms.items()))


@lru_cache(maxsize=4096)
def _minimal_polynomial(terms: frozenset[tuple[Monomial, fmpq]]) -> fmpq_poly:
    number = AlgebraicNumber(terms)

    def value_of(factor: fmpq_poly, precision: int) -> Any:
        return acb_poly([acb(c) for c in factor.coeffs()])(number.ball(precision))

    return _vanishing(_norm_factors([-number, CLOSURE.one]), 1, value_of)[0]


def as_single_root(number: AlgebraicNumber) -> AlgebraicNumber:
    """Write the number in its one form as a rational, a + b sqrt(d), or root(p, k)."""
    if all(root.degree == 2 for root in number.roots) and len(number.roots) < 2:
        return number
    candidates = CLOSURE.roots(minimal_polynomial(number))
    return _vanishing(candidates, 1, lambda each, precision: each.ball(precision) - number.ball(precision))[0]
