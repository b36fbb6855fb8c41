"""Some relations hold between different roots of one polynomial, whatever its Galois group."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from .roots import Root

Monomial = tuple[tuple[Root, int], ...]

# With more roots, the remainder can have millions of terms.
_MOST_ROOTS = 4


def vanishes_by_symmetry(terms: Mapping[Monomial, fmpq], roots: Sequence[Root]) -> bool:
    """True is a proof of zero. Different roots satisfy the divided differences of their polynomial."""
    if len(roots) > _MOST_ROOTS:
        return False
    roots = sorted(roots, key=lambda root: root.coefficients)
    context: Any = fmpq_mpoly_ctx.get(("r", len(roots)), "lex")
    # The last root is the first variable, so each divided difference leads with a power of its newest root.
    variables = list(context.gens())
    relations: list[Any] = []
    for coefficients, group in groupby(enumerate(reversed(roots)), key=lambda pair: pair[1].coefficients):
        first, *others = [place for place, _ in group][::-1]
        relations.append(sum(c * variables[first] ** k for k, c in enumerate(coefficients)))
        for old, new in zip([first, *others], others, strict=False):
            moved = relations[-1].compose(*variables[:old], variables[new], *variables[old + 1 :])
            relations.append((relations[-1] - moved) / (variables[old] - variables[new]))
    rest = context.from_dict({tuple(dict(m).get(root, 0) for root in reversed(roots)): c for m, c in terms.items()})
    for relation in reversed(relations):
        rest %= relation
    return not rest
