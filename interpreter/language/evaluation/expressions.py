"""Evaluation of the plain expressions. Chains, presentations and rewrite blocks have files of their own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpq

from ... import limits, progress
from ...algebra.modules import ModuleElement
from ...errors import ModlangError, counted
from ...rings.scalar import is_scalar
from ..operators import arithmetic, module_arithmetic
from ..operators.comparison import compare
from ..syntax import tree as s
from ..values.carrying import carry
from ..values.kinds import BracketedRange, Rows
from ..values.reading import as_bool, as_list, as_module, is_module, is_plain_zero, literal_vector
from .names import lookup, unknown_name
from .ring_expressions import evaluate_ring, variable_named_later, variables_of
from .scope import Scope, evaluate, evaluate_as, evaluates


@evaluates(s.Literal)
def _literal(node: s.Literal, scope: Scope) -> Any:
    # 0.5 is 1/2, which in GF(7) is 4.
    return arithmetic.divide(node.value, 1, scope.ring) if type(node.value) is fmpq else node.value


@evaluates(s.Name)
def _name(node: s.Name, scope: Scope) -> Any:
    value = lookup(node.name, scope)
    if value is None and (value := variable_named_later(node.name, scope)) is None:
        raise unknown_name(node.name, scope, node.start)
    return value


@evaluates(s.Group)
def _group(node: s.Group, scope: Scope) -> Any:
    if not node.items:
        raise ModlangError("there is nothing between these brackets", "only a function is called with ()")
    values = [evaluate(item, scope) for item in node.items]
    return literal_vector(values, scope.ring) if node.has_comma else values[0]


@evaluates(s.Listing)
def _listing(node: s.Listing, scope: Scope) -> Any:
    values = [evaluate(item, scope) for item in node.items]
    if len(values) == 1 and type(node.items[0]) is s.Infix and node.items[0].operators == [".."]:
        return BracketedRange(values)
    return Rows(values) if values and isinstance(values[0], list) else values


@evaluates(s.Field)
@evaluates(s.Adjoin)
def _stray_trailer(node: s.Node, scope: Scope) -> Any:
    raise ModlangError("this has nothing to apply to", "put brackets round what comes before it")


def bind(pattern: s.Node, value: Any, scope: Scope) -> None:
    if isinstance(pattern, s.Name):
        scope.names[pattern.name] = value
        return
    assert isinstance(pattern, s.Listing)
    items = as_list(value)
    if len(items) != len(pattern.items):
        raise scope.error(pattern, f"this names {counted(len(pattern.items), 'item')}, but the value has {len(items)}")
    for inner, item in zip(pattern.items, items, strict=True):
        bind(inner, item, scope)


def for_each(clauses: Sequence[s.Clause], scope: Scope, action: Callable[[Scope], int]) -> None:
    """Run the action for each choice of the loop variables. It returns how many items it made, for the limit."""
    made = tried = 0
    most = limits.current["list"]

    def run(k: int, scope: Scope) -> None:
        nonlocal made, tried
        if k == len(clauses):
            made += action(scope)
            if made > most:
                raise limits.exceeded("list", "this makes too many items")
        elif (pattern := clauses[k].pattern) is None:
            if evaluate_as(as_bool, clauses[k].value, scope):
                run(k + 1, scope)
        else:
            items, inner = evaluate_as(as_list, clauses[k].value, scope), scope.child()
            # The first pass through nested loops shows how long all of them will take.
            before = tried
            for done, item in enumerate(items, 1):
                bind(pattern, item, inner)
                run(k + 1, inner)
                tried += 1
                if tried % 4096 == 0:
                    progress.report("comprehension, items", done, len(items))
                if done == 2 and (tried - before) // 2 * len(items) > 20 * most:
                    raise limits.exceeded("list", "these loops run far too many times")

    run(0, scope)


@evaluates(s.Comprehension)
def _comprehension(node: s.Comprehension, scope: Scope) -> Any:
    items: list[Any] = Rows() if isinstance(node.item, s.Comprehension) else []

    def add(inner: Scope) -> int:
        items.append(item := evaluate(node.item, inner))
        size = len(item) if isinstance(item, list) else len(item.vector) if type(item) is ModuleElement else 1
        return max(size, item.bit_length() >> 10 if type(item) is int else 1)

    for_each(node.clauses, scope, add)
    return items


@evaluates(s.Let)
def _let(node: s.Let, scope: Scope) -> Any:
    inner = scope.child()
    for binding in node.bindings:
        assert binding.pattern is not None
        bind(binding.pattern, evaluate(binding.value, inner), inner)
    return evaluate(node.body, inner)


@evaluates(s.Choice)
def _choice(node: s.Choice, scope: Scope) -> Any:
    return evaluate(node.if_true if evaluate_as(as_bool, node.condition, scope) else node.if_false, scope)


@evaluates(s.Over)
def _over(node: s.Over, scope: Scope) -> Any:
    ring = evaluate_ring(node.ring, scope)
    return carry(evaluate(node.body, scope.child(variables_of(ring), ring)), ring)


@evaluates(s.Prefix)
def _prefix(node: s.Prefix, scope: Scope) -> Any:
    if node.operator == "not":
        return not evaluate_as(as_bool, node.operand, scope)
    value = evaluate(node.operand, scope)
    return arithmetic.negate(value, scope.ring) if node.operator == "-" else value


@evaluates(s.Logic)
def _logic(node: s.Logic, scope: Scope) -> bool:
    decisive = node.operators[0] == "or"
    for operand in node.operands:
        if evaluate_as(as_bool, operand, scope) == decisive:
            return decisive
    return not decisive


@evaluates(s.Comparison)
def _comparison(node: s.Comparison, scope: Scope) -> bool:
    left = evaluate(node.operands[0], scope)
    for symbol, operand in zip(node.operators, node.operands[1:], strict=True):
        right = evaluate(operand, scope)
        holds = compare(symbol, left, right, scope.ring)
        scope.context.compared = node, left, right
        if not holds:
            return False
        left = right
    return True


@evaluates(s.Sum)
def _sum(node: s.Sum, scope: Scope) -> Any:
    values = [evaluate(operand, scope) for operand in node.operands]
    if len(values) == 2 and type(values[0]) is type(values[1]) is int:
        return values[0] + values[1] if node.operators[0] == "+" else values[0] - values[1]
    return arithmetic.add_all(values, ["+", *node.operators], scope.ring)


@evaluates(s.DirectSum)
def _direct_sum(node: s.DirectSum, scope: Scope) -> Any:
    values = [evaluate(operand, scope) for operand in node.operands]
    for operand, value in zip(node.operands, values, strict=True):
        if not is_module(value) and not is_plain_zero(value):
            hint = "write * to multiply" if is_scalar(value) else "block_diag joins matrices, and concat joins lists"
            raise scope.error(operand, f"{node.operators[0]} is the direct sum, and this is not a module", hint)
    return module_arithmetic.direct_sum(values, scope.ring)


@evaluates(s.Infix)
def _infix(node: s.Infix, scope: Scope) -> Any:
    value = evaluate(node.operands[0], scope)
    for symbol, operand in zip(node.operators, node.operands[1:], strict=True):
        inner = scope
        if (
            symbol == "/"
            and is_module(value)
            and (isinstance(operand, s.SpanOf) or getattr(operand, "has_comma", False))
        ):
            # In Q[x]^2 / <(x, 1)>, the vectors are in Q[x]^2 whatever the current ring is.
            inner = scope.child(ring=as_module(value, scope.ring).ring)
        value = arithmetic.BINARY[symbol](value, evaluate(operand, inner), scope.ring)
    return value


@evaluates(s.SpanOf)
def _span(node: s.SpanOf, scope: Scope) -> Any:
    try:
        items = list(evaluate(node.items, scope))
    except ModlangError as error:
        if error.message.endswith("is not defined") and all(
            isinstance(item, s.Name) for item in getattr(node.items, "items", [None])
        ):
            error.hint = "with no bar this is the span of known elements; a free module on new generators is <a, b | >"
        raise
    # e[1..3] inside a span is a list of elements.
    spread = [
        inner
        for item in items
        for inner in (item if isinstance(item, list) and item and type(item[0]) is ModuleElement else [item])
    ]
    return module_arithmetic.span(spread, scope.ring)
