"""A value in terms that the renderers know."""

from __future__ import annotations

from ... import limits
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...diagnostics.errors import WrongKind
from ...diagnostics.wording import shortened
from ...matrices.core.matrix import Matrix
from ...render.describe import inline
from ...rings import ZZ, Ring
from ...rings.scalar import Numeral
from .current_ring import in_free_module, numeral_in, reduced_in
from .literals import IdentityLiteral, VectorLiteral
from .types import BracketedRange, Family, Routine, Value


def printable(value: Value, current: Ring = ZZ) -> Value:
    """What follows the current ring is shown as it is read there."""
    budget = limits.current["list"]

    def plain(item: Value, depth: int) -> Value:
        nonlocal budget
        if isinstance(item, Routine):
            return item.name if depth else item.help
        if isinstance(item, Family):
            return list(item.members.values())
        if isinstance(item, VectorLiteral):
            return in_free_module(item, current)
        if isinstance(item, IdentityLiteral):
            raise WrongKind(
                "I has no size until it meets a matrix", "write identity(n); the imaginary unit is i, under ring Z[i]"
            )
        if isinstance(item, IntegerPolynomials):
            return item.group()
        if isinstance(item, Numeral):
            return numeral_in(item, current)
        if isinstance(item, Matrix):
            return reduced_in(item, current)
        if not isinstance(item, list):
            return item
        if isinstance(item, BracketedRange):
            raise item.refusal()
        budget -= len(item)
        if budget < 0 or depth >= limits.current["nesting"]:
            raise limits.exceeded("list" if budget < 0 else "nesting", "this list is too large to print")
        return [plain(inner, depth + 1) for inner in item]

    return plain(value, 0)


def shown(value: Value, current: Ring = ZZ) -> str:
    """For messages."""
    return shortened(value.name if isinstance(value, Routine) else inline(printable(value, current)), 300)
