"""explain looks at how its argument is written, since the answer to a question may not show how it was found."""

from __future__ import annotations

from ...algebra.operators.operator import NotSimilar
from ...diagnostics.errors import WrongArguments
from ...explain.derivation import Derivation
from ..evaluation.calls import call
from ..evaluation.names import named_value
from ..evaluation.over import scope_under
from ..evaluation.routines import Builtin, Call
from ..evaluation.scope import Scope, evaluate
from ..lints import generic
from ..operators.comparison import compare
from ..syntax import tree as s
from ..values.types import Value
from . import derivations
from .registry import Topic

builtin = Topic("explaining")
_COMPARISONS = ("≅", "≇", "in", "not in")


def _called_builtin(node: s.Node, scope: Scope) -> tuple[Builtin, list[s.Node]] | None:
    match node:
        case s.Juxtaposition(parts=[head, s.Group(items=items)]) if isinstance(
            callee := named_value(head, scope), Builtin
        ):
            return callee, items
    return None


def _is_question(node: s.Node, scope: Scope) -> bool:
    if isinstance(node, s.Over):
        return _is_question(node.body, scope)
    if isinstance(node, s.Group) and len(node.items) == 1 and not node.has_comma:
        return _is_question(node.items[0], scope)
    if isinstance(node, s.Comparison):
        return len(node.operators) == 1 and node.operators[0] in _COMPARISONS
    called = _called_builtin(node, scope)
    return called is not None and called[0].derive is not None


def _derived(node: s.Node, scope: Scope, transforms: bool) -> Derivation:
    """Ask the question that the node writes out, and work through it."""
    if isinstance(node, s.Over):
        with scope_under(node, scope) as inner:
            derivation = _derived(node.body, inner, transforms)
        assert inner.setting.watch is not None
        scope.perform(node.ring, inner.setting.watch.warn_if_idle, True)
        return derivation
    if isinstance(node, s.Group):
        return _derived(node.items[0], scope, transforms)
    if isinstance(node, s.Comparison):
        sides = [evaluate(operand, scope) for operand in node.operands]
        answer = scope.perform(node, compare, node.operators[0], *sides, scope.ring)
        return derivations.of_comparison(Call(node.operators[0], sides, answer, scope), transforms)
    called = _called_builtin(node, scope)
    assert called is not None and called[0].derive is not None
    arguments = [evaluate(item, scope) for item in called[1]]
    try:
        found = scope.perform(node, call, called[0], arguments, scope)
    except NotSimilar:
        # The derivation says why.
        found = False
    return called[0].derive(Call(called[0].name, arguments, found, scope), transforms)


def _wants_transforms(option: Value) -> bool:
    if option is not True and option is not False and option != "transforms":
        raise WrongArguments(
            'the one option of explain is "transforms"',
            "a larger matrix is allowed by --limit explain=N, or :limit explain N in the REPL",
        )
    return bool(option)


def _as_written(nodes: list[s.Node], scope: Scope) -> list[Value]:
    if len(nodes) not in (1, 2):
        return [evaluate(node, scope) for node in nodes]
    subject, transforms = nodes[0], len(nodes) == 2 and _wants_transforms(evaluate(nodes[1], scope))
    if _is_question(subject, scope):
        return [_derived(subject, scope, transforms)]
    called = _called_builtin(subject, scope)
    value = evaluate(subject, scope)
    generic.notice([value])
    return [derivations.of_value(value, scope, transforms, called[0].name if called else None)]


@builtin(
    """explain(x)
    The calculation step by step, from what was written. x is a matrix, an element, a system, a module however it was
    made, or the result of smith, hermite, smith_mcmillan, rational_form, jordan, adapted_basis or homology.
    Or it is a question, written out: M ≅ N, v in S, or a call of order, index, is_similar, minpoly, is_exact, or
    another that the structure answers, such as rank.
    explain(x, "transforms") shows P and Q beside each step. The field steps lists the first reduction's operations.
    > explain([[1, 2], [3, 7]]).steps
    ["R2 -> R2 - 3R1", "C2 -> C2 - 2C1"]""",
    prepare=_as_written,
)
def _explain(scope: Scope, subject: Value, option: Value = False) -> Value:
    return derivations.of_value(subject, scope, _wants_transforms(option))
