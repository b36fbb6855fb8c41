"""This checks an assert, and words the message if it fails."""

from ...diagnostics.errors import FailedCheck
from ...diagnostics.wording import shortened
from ..syntax import tree as s
from ..values.casts import as_bool
from ..values.module_literals import AnyModule, default_of
from ..values.showing import shown
from ..values.types import Value
from .scope import Scope, evaluate_as


def check_assertion(node: s.Node, scope: Scope) -> None:
    """Each part of an `and` is checked alone, so that the message is about the one that fails."""
    inner = _unwrapped(node)
    if isinstance(inner, s.Logic) and inner.operators[0] == "and":
        for operand in inner.operands:
            check_assertion(operand, scope)
        return
    if evaluate_as(as_bool, node, scope):
        return
    compared = scope.setting.compared
    if not compared or not node.start <= compared[0][0].start < node.end:
        raise FailedCheck(f"assertion failed: {shortened(scope.text(node), 100)} is false", span=scope.span(node))
    comparison, left, right = compared[0]
    by_structure = isinstance(comparison, s.Comparison) and comparison.operators[0] in "≅≇"
    first, second = (_side(value, by_structure, scope) for value in (left, right))
    sides = f"the left side is {first}, and the right side is {second}"
    is_whole = comparison is inner or (isinstance(inner, s.Prefix) and comparison is _unwrapped(inner.operand))
    raise FailedCheck(
        f"assertion failed: {'' if is_whole else 'in the last comparison, '}{sides}",
        span=scope.span(node if is_whole else comparison),
    )


def _unwrapped(node: s.Node) -> s.Node:
    while isinstance(node, s.Group) and len(node.items) == 1:
        node = node.items[0]
    return node


def _side(value: Value, by_structure: bool, scope: Scope) -> str:
    if isinstance(value, AnyModule) and not default_of(value).is_whole and not by_structure:
        return f"{default_of(value).generators_text()} ≅ {shown(value)}"
    return shown(value, scope.ring)
