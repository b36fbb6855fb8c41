"""An operator is looked up by the roles of its operands, in the table that the kinds fill."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any

from ...rings import Ring
from ..values.kinds import OPERATORS, Binary, roles_of
from ..values.types import Value


def _swapped(operation: Binary) -> Binary:
    return lambda left, right, ring: operation(right, left, ring)


@cache
def _find(lefts: tuple[str, ...], symbol: str, rights: tuple[str, ...]) -> Binary | None:
    for left, right in sorted(product((*lefts, "any"), (*rights, "any")), key=lambda pair: pair.count("any")):
        if operation := OPERATORS.get((left, symbol, right)):
            return operation
        if symbol == "==" and (operation := OPERATORS.get((right, symbol, left))):
            return _swapped(operation)
    return None


def operation_for(left: Value, symbol: str, right: Value) -> Binary | None:
    return _find(roles_of(left), symbol, roles_of(right))


def additive(pattern: str, operation: Callable[[str, Any, Any, Ring], Value]) -> dict[str, Binary]:
    """Make the entries for + and - from a pattern with ±. The operation is given the sign first."""
    return {pattern.replace("±", sign): partial(operation, sign) for sign in "+-"}
