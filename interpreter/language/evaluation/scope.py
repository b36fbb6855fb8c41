"""A scope holds the names, the current ring and the source of an expression. Here too a tree becomes code."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from ...diagnostics.diagnostic import Fix
from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source, SourceSpan
from ...diagnostics.warnings import Reporter
from ...rings import Ring
from ..lints.unused_over import RingWatch
from ..syntax.tree import Node
from ..values.types import Value
from .stack import call_plainly

T = TypeVar("T")
V = TypeVar("V", bound=Value)
N = TypeVar("N", bound=Node)


@dataclass(slots=True)
class Context:
    """This is the text being evaluated. `root` is its whole statement, or the definition of its function."""

    source: Source
    folder: Path
    root: Node | None = None
    is_library: bool = False


@dataclass(slots=True)
class Setting:
    """A function takes this over from its caller, beside the ring."""

    reporter: Reporter
    most_calls: int
    # It holds the two sides of the last comparison inside an assert, for its message. It has at most one item.
    compared: list[tuple[Node, Value, Value]] = field(default_factory=list)
    # It watches whether the innermost `over` matters.
    watch: RingWatch | None = None
    # These are the variables that `over` has bound, for each script by the identity of its names.
    variables: dict[int, dict[str, Value]] = field(default_factory=dict)


class Scope:
    """Names are looked up where a function was defined; the ring is the caller's."""

    __slots__ = ("context", "depth", "names", "parent", "ring", "setting")

    def __init__(
        self, names: dict[str, Value], parent: Scope | None, ring: Ring, context: Context, setting: Setting, depth: int
    ) -> None:
        self.names = names
        self.parent = parent
        self.ring = ring
        self.context = context
        self.setting = setting
        self.depth = depth

    def child(self, names: dict[str, Value] | None = None, ring: Ring | None = None) -> Scope:
        return Scope({} if names is None else names, self, ring or self.ring, self.context, self.setting, self.depth)

    def find(self, name: str) -> Value | None:
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                return scope.names[name]
            scope = scope.parent
        return None

    def find_local(self, name: str) -> Value | None:
        """Look up a name as `find` does, but not at the top level."""
        return None if self.parent is None else self.names[name] if name in self.names else self.parent.find_local(name)

    def visible_names(self) -> Iterator[str]:
        yield from self.names
        yield from self.parent.visible_names() if self.parent else ()

    def span(self, node: Node) -> SourceSpan:
        return SourceSpan(self.context.source, node.start, node.end)

    def text(self, node: Node) -> str:
        return " ".join(self.context.source.text[node.start : node.end].split())

    def fix(self, title: str, node: Node, template: str) -> Fix:
        """Make the edit that puts the template in place of the node, whose own text stands for {}."""
        return Fix(title, self.span(node), template.replace("{}", self.context.source.text[node.start : node.end]))

    def locate(self, error: ModlangError, node: Node) -> ModlangError:
        """The innermost expression that sees an error without a place gives it its own."""
        if error.span is None:
            error.span = self.span(node)
        return error

    def perform(self, node: Node, operation: Callable[..., T], *operands: object) -> T:
        """Do the work of one node, to which its errors and warnings then point."""
        try:
            result = call_plainly(operation, operands)
        except ModlangError as error:
            self.locate(error, node)
            raise
        if self.setting.reporter.pending:
            self._place_warnings(node)
        if self.setting.watch and not self.setting.watch.request.is_used:
            self.setting.watch.see(operands, result, notes_outsiders=not self.context.is_library)
        return result

    def _place_warnings(self, node: Node) -> None:
        """A warning is about how a text reads, so the library's own text gets none."""
        if self.context.is_library:
            self.setting.reporter.pending.clear()
        self.setting.reporter.report_pending(self.span(node))


Code: TypeAlias = Callable[[Scope], Value]

_COMPILERS: dict[type, Callable[[Any], Code]] = {}


def compiles(kind: type[N]) -> Callable[[Callable[[N], Code]], Callable[[N], Code]]:
    """Register a compiler, for the nodes of inner loops. It looks at the tree once, and returns the code to run."""
    return lambda compiler: _COMPILERS.setdefault(kind, compiler)


def evaluates(kind: type[N]) -> Callable[[Callable[[N, Scope], V]], Callable[[N, Scope], V]]:
    """Register a handler, for the nodes whose work outweighs looking at the tree each time."""

    def register(handler: Callable[[N, Scope], V]) -> Callable[[N, Scope], V]:
        _COMPILERS[kind] = lambda node: lambda scope: scope.perform(node, handler, node, scope)
        return handler

    return register


def compiled(node: Node) -> Code:
    return _COMPILERS[type(node)](node)


def evaluate(node: Node, scope: Scope) -> Value:
    """Most of a long script runs only once, so code is kept from the second run on."""
    code: Code = node.code or compiled(node)
    if node.has_run:
        node.code = code
    node.has_run = True
    return code(scope)


def evaluate_as(reader: Callable[[Value], T], node: Node, scope: Scope) -> T:
    """Evaluate and read, with a failure of either pointing at the node."""
    return scope.perform(node, reader, evaluate(node, scope))
