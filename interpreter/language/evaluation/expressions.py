"""This compiles names, literals and brackets."""

from __future__ import annotations

from dataclasses import replace

from flint import fmpq

from ...diagnostics.errors import SyntaxMistake
from ..coercion.matrices import vector_literal
from ..coercion.spans import span
from ..operators import scalar_arithmetic
from ..syntax import tree as s
from ..values.casts import as_bool, as_list, is_element
from ..values.module_literals import ModuleLiteral
from ..values.types import BracketedRange, Rows, Value
from .book_names import book_value
from .names import UnknownName, lookup, unknown_name
from .ring_expressions import variable_named_later
from .scope import Code, Scope, compiled, compiles, evaluate, evaluates


@compiles(s.Literal)
def _literal(node: s.Literal) -> Code:
    value: Value = node.value
    if type(value) is fmpq:
        # 0.5 is 1/2, which in GF(7) is 4.
        return lambda scope: scope.perform(node, scalar_arithmetic.divide, value, 1, scope.ring)
    return lambda scope: value


@compiles(s.Name)
def _name(node: s.Name) -> Code:
    name = node.name

    def run(scope: Scope) -> Value:
        value = scope.names.get(name)
        if type(value) is int:
            return value
        outer = scope.parent
        while value is None and outer is not None:
            value, outer = outer.names.get(name), outer.parent
        if value is None:
            value = lookup(name, scope)
        if value is None:
            value = scope.perform(node, _unbound, node, scope)
        return replace(value, name=name) if isinstance(value, ModuleLiteral) and not value.name else value

    return run


def _unbound(node: s.Name, scope: Scope) -> Value:
    value = variable_named_later(node.name, scope)
    if value is None:
        value = book_value(node.name, scope)
    if value is None:
        raise unknown_name(node.name, scope, node.start)
    return value


@compiles(s.Group)
def _group(node: s.Group) -> Code:
    items = [compiled(item) for item in node.items]
    if len(items) == 1 and not node.has_comma:
        return items[0]

    def run(scope: Scope) -> Value:
        if not items:
            raise SyntaxMistake(
                "there is nothing between these brackets", "only a function is called with ()", scope.span(node)
            )
        return scope.perform(node, vector_literal, [code(scope) for code in items], scope.ring)

    return run


@compiles(s.Listing)
def _listing(node: s.Listing) -> Code:
    rows = [item.value for item in node.items if isinstance(item, s.Literal) and isinstance(item.value, list)]
    if rows and len(rows) == len(node.items):
        return lambda scope: Rows(rows)
    items = [compiled(item) for item in node.items]
    if len(items) == 1 and type(node.items[0]) is s.Infix and node.items[0].operators == [".."]:
        return lambda scope: BracketedRange([items[0](scope)])

    def run(scope: Scope) -> Value:
        values = [code(scope) for code in items]
        return Rows(values) if values and isinstance(values[0], list) else values

    return run


def _stray_trailer(node: s.Node, scope: Scope) -> Value:
    raise SyntaxMistake("this has nothing to apply to", "put brackets round what comes before it")


evaluates(s.Field)(_stray_trailer)
evaluates(s.Adjoin)(_stray_trailer)


@compiles(s.Choice)
def _choice(node: s.Choice) -> Code:
    condition, if_true, if_false = compiled(node.condition), compiled(node.if_true), compiled(node.if_false)

    def run(scope: Scope) -> Value:
        holds = condition(scope)
        if holds is False or (holds is not True and not scope.perform(node.condition, as_bool, holds)):
            return if_false(scope)
        return if_true(scope)

    return run


@evaluates(s.SpanOf)
def _span(node: s.SpanOf, scope: Scope) -> Value:
    try:
        value = evaluate(node.items, scope)
    except UnknownName as error:
        if isinstance(node.items, s.Listing) and all(isinstance(item, s.Name) for item in node.items.items):
            error.hint = "with no bar this is the span of known elements; a free module on new generators is <a, b | >"
        raise
    # e[1..3] inside a span is a list of elements.
    spread = [
        inner
        for item in (value if isinstance(value, list) else as_list(value, scope.ring))
        for inner in (item if isinstance(item, list) and item and is_element(item[0]) else [item])
    ]
    return span(spread, scope.ring)
