"""Local names are bound by let, and by the clauses of comprehensions and families."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ... import limits, progress
from ...diagnostics.errors import WrongShape
from ...diagnostics.wording import counted
from ..syntax import tree as s
from ..values.casts import as_bool, as_list, is_element
from ..values.types import Rows, Value
from .scope import Code, Scope, compiled, compiles

# An action runs with the loop variables bound, and returns how many items it made.
Action = Callable[[Scope], int]

_REPORT_EVERY = 4096
# Nested loops may run this many times as often as a list may have items.
_TURNS_PER_ITEM = 20


def bind(pattern: s.Node, value: Value, scope: Scope) -> None:
    if isinstance(pattern, s.Name):
        scope.names[pattern.name] = value
        return
    assert isinstance(pattern, s.Listing)
    items = value if type(value) is list else scope.perform(pattern, as_list, value, scope.ring)
    if len(items) != len(pattern.items):
        raise WrongShape(
            f"this names {counted(len(pattern.items), 'item')}, but the value has {len(items)}",
            span=scope.span(pattern),
        )
    for inner, item in zip(pattern.items, items, strict=False):
        bind(inner, item, scope)


class Loops:
    def __init__(self, clauses: Sequence[s.Clause]) -> None:
        self._clauses = [(clause, compiled(clause.value)) for clause in clauses]

    def run(self, scope: Scope, action: Action, collector: _Collector | None = None) -> None:
        """Do the action for each choice of the loop variables."""
        turns = [0]
        for clause, code in reversed(self._clauses):
            action = _loop(clause, code, action, turns, collector) if clause.pattern else _filter(clause, code, action)
            collector = None
        action(scope)


def _filter(clause: s.Clause, condition: Code, action: Action) -> Action:
    def run(scope: Scope) -> int:
        holds = condition(scope)
        if holds is False or (holds is not True and not scope.perform(clause.value, as_bool, holds)):
            return 0
        return action(scope)

    return run


def _loop(clause: s.Clause, source: Code, action: Action, turns: list[int], collector: _Collector | None) -> Action:
    """`turns` counts the turns of all the nested loops together. A collector is a quicker way to do the action."""
    pattern, most = clause.pattern, limits.current["list"]
    assert pattern is not None
    name = pattern.name if isinstance(pattern, s.Name) else None

    def run(scope: Scope) -> int:
        items, inner = scope.perform(clause.value, as_list, source(scope), scope.ring), scope.child()
        made, before = 0, turns[0]
        # The first two turns show how long all of them will take.
        start, stop = 0, 2
        while batch := items[start:stop]:
            if name and collector:
                made += collector.for_each(name, batch, inner, most - made)
            else:
                for item in batch:
                    inner.names = {name: item} if name else {}
                    if not name:
                        bind(pattern, item, inner)
                    made += action(inner)
                    if made > most:
                        break
            if made > most:
                raise limits.exceeded("list", "this makes too many items")
            turns[0] += len(batch)
            if start == 0 and (turns[0] - before) // 2 * len(items) > _TURNS_PER_ITEM * most:
                raise limits.exceeded("list", "these loops run far too many times")
            if turns[0] - before > _REPORT_EVERY:
                progress.report("comprehension, items", start + len(batch), len(items))
            start, stop = stop, stop + max(1, _REPORT_EVERY * stop // (turns[0] - before))
        return made

    return run


class _Collector:
    """This is the action of a comprehension."""

    def __init__(self, code: Code, items: list[Value]) -> None:
        self._code, self._items = code, items

    def add(self, scope: Scope) -> int:
        item = self._code(scope)
        self._items.append(item)
        return _room(item)

    def for_each(self, name: str, values: list[Value], scope: Scope, most: int) -> int:
        """Run the innermost loop, with one call a turn. Stop early once its items take more room than `most`."""
        code, items, made = self._code, self._items, len(values)
        for value in values:
            scope.names = {name: value}
            items.append(item := code(scope))
            if type(item) is not int or item.bit_length() >= 2048:
                made += _room(item) - 1
                if made > most:
                    break
        return made


def _room(item: Value) -> int:
    if type(item) is int:
        return item.bit_length() >> 10 or 1
    if isinstance(item, list):
        return len(item) or 1
    return (len(item.vector) or 1) if is_element(item) else 1


@compiles(s.Comprehension)
def _comprehension(node: s.Comprehension) -> Code:
    loops, item_code, is_rows = Loops(node.clauses), compiled(node.item), isinstance(node.item, s.Comprehension)

    def run(scope: Scope) -> Value:
        items: list[Value] = Rows() if is_rows else []
        collector = _Collector(item_code, items)
        scope.perform(node, loops.run, scope, collector.add, collector)
        return items

    return run


@compiles(s.Let)
def _let(node: s.Let) -> Code:
    bindings = [(binding.pattern, compiled(binding.value)) for binding in node.bindings if binding.pattern]
    body = compiled(node.body)

    def run(scope: Scope) -> Value:
        inner = scope.child()
        for pattern, code in bindings:
            bind(pattern, code(inner), inner)
        return body(inner)

    return run
