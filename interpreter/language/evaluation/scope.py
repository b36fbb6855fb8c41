"""Where an expression is evaluated: its names, its current ring and its source."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import ModlangError, Place, Source
from ...rings import Ring
from ..syntax.tree import Node


@dataclass(slots=True)
class Context:
    """What stays the same through one statement, or one call of a function. `root` is its whole expression."""

    source: Source
    folder: Path
    note: Callable[[str], None]
    root: Node | None = None
    depth: int = 0
    is_library: bool = False
    # The two sides of the last comparison, for the message of a failed assert.
    compared: tuple[Node, Any, Any] | None = None


class Scope:
    """Names are looked up where a function was defined; the ring is the caller's."""

    __slots__ = ("context", "names", "parent", "ring")

    def __init__(self, names: dict[str, Any], parent: Scope | None, ring: Ring, context: Context) -> None:
        self.names, self.parent, self.ring, self.context = names, parent, ring, context

    def child(self, names: dict[str, Any] | None = None, ring: Ring | None = None) -> Scope:
        return Scope({} if names is None else names, self, ring or self.ring, self.context)

    def find(self, name: str) -> Any:
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                return scope.names[name]
            scope = scope.parent
        return None

    def find_local(self, name: str) -> Any:
        """As `find`, but not at the top level."""
        return None if self.parent is None else self.names[name] if name in self.names else self.parent.find_local(name)

    def visible_names(self) -> Iterator[str]:
        yield from self.names
        yield from self.parent.visible_names() if self.parent else ()

    def place(self, node: Node) -> Place:
        return Place(self.context.source, node.start, node.end)

    def error(self, node: Node, message: str, hint: str | None = None) -> ModlangError:
        return ModlangError(message, hint, self.place(node))

    def locate(self, error: ModlangError, start: int, end: int) -> ModlangError:
        """The innermost expression that sees an error without a place gives it its own."""
        if error.place is None:
            error.place = Place(self.context.source, start, end)
        return error


_HANDLERS: dict[type, Callable[[Any, Scope], Any]] = {}


def evaluates(kind: type) -> Callable[[Callable[[Any, Scope], Any]], Callable[[Any, Scope], Any]]:
    return lambda handler: _HANDLERS.setdefault(kind, handler)


def evaluate(node: Node, scope: Scope) -> Any:
    try:
        return _HANDLERS[type(node)](node, scope)
    except ModlangError as error:
        scope.locate(error, node.start, node.end)
        raise


def evaluate_as(converter: Callable[[Any], Any], node: Node, scope: Scope) -> Any:
    """Evaluate and convert, with a failure of either pointing at the node."""
    value = evaluate(node, scope)
    try:
        return converter(value)
    except ModlangError as error:
        scope.locate(error, node.start, node.end)
        raise
