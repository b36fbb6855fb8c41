"""The definition of a name is found from the text alone, and across `use`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ... import limits
from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source
from ...language.library import libraries
from ...language.syntax import tree as s
from ...language.syntax.parser import parse
from ...language.syntax.tokens import plain_name
from ..editing.words import NAME, code_only, word_at

# A line that does not parse is left out, up to so many times.
_BROKEN_LINES = 5

Reader = Callable[[Path], str | None]


class Definition(NamedTuple):
    path: Path
    text: str
    start: int
    end: int


def statements_of(text: str) -> list[s.Node]:
    for _ in range(_BROKEN_LINES):
        try:
            with limits.applied({}):
                return parse(Source("", text))
        except ModlangError as error:
            if error.span is None:
                break
            start, end = text.rfind("\n", 0, error.span.start) + 1, (text + "\n").find("\n", error.span.start)
            text = text[:start] + " " * (end - start) + text[end:]
    return []


def _written(name: str, text: str, start: int, end: int) -> tuple[int, int] | None:
    """Give the first place of a name in a stretch of text."""
    words = NAME.finditer(code_only(text[start:end]))
    return next(((start + word.start(), start + word.end()) for word in words if plain_name(word[0]) == name), None)


def declared_in(node: s.Node) -> Iterator[s.Node]:
    """Give the names that a node declares for its own inside."""
    if isinstance(node, s.Presentation):
        for generator in node.generators:
            yield from generator.parts[:1] if isinstance(generator, s.Juxtaposition) else generator.walk()
    clauses = node.bindings if isinstance(node, s.Let) else getattr(node, "clauses", [])
    for clause in clauses:
        yield from clause.pattern.walk() if clause.pattern else ()


def _local(name: str, statement: s.Node, text: str, offset: int) -> tuple[int, int] | None:
    around = sorted((n for n in statement.walk() if n.start <= offset <= n.end), key=lambda n: n.end - n.start)
    for node in around:
        for declared in declared_in(node):
            if isinstance(declared, s.Name) and declared.name == name:
                return declared.start, declared.end
    if isinstance(statement, s.FunctionDefinition) and name in statement.parameters:
        return _written(name, text, text.index("(", statement.start), statement.body.start)
    return None


def _bound_by(name: str, statement: s.Node, text: str) -> tuple[int, int] | None:
    is_use = isinstance(statement, s.Statement) and statement.keyword == "use"
    if getattr(statement, "name", None) == name and not is_use:
        return _written(name, text, statement.start, statement.end)
    if not isinstance(statement, s.Statement) or is_use:
        return None
    if statement.keyword == "ring":
        bracket = re.compile(r"[\[(]").search(text, statement.start, statement.end)
        return _written(name, text, bracket.end(), statement.end) if bracket else None
    return next(((n.start, n.end) for n in generators_bound(statement) if n.name == name), None)


def generators_bound(statement: s.Node) -> list[s.Name]:
    if not isinstance(statement, s.Statement) or statement.keyword not in ("assign", "show"):
        return []
    value = statement.values[0]
    while isinstance(value, s.Over):
        value = value.body
    generators = declared_in(value) if type(value) is s.Presentation else ()
    return [node for node in generators if isinstance(node, s.Name)]


def used_file(statement: s.Node, folder: Path) -> Path | None:
    match statement:
        case s.Statement(keyword="use", values=[s.Name(name=library)]):
            return libraries().get(library)
        case s.Statement(keyword="use", values=[s.Literal(value=str(name))]) if "\0" not in name:
            return folder / name
    return None


def _search(
    name: str, statements: list[s.Node], path: Path, text: str, read: Reader, seen: set[Path]
) -> Definition | None:
    """Search the statements in the order given."""
    for statement in statements:
        if place := _bound_by(name, statement, text):
            return Definition(path, text, *place)
        used = used_file(statement, path.parent)
        if used and not name.startswith("_") and used.resolve() not in seen and (inner := read(used)) is not None:
            seen.add(used.resolve())
            passed_on = [each for each in statements_of(inner) if getattr(each, "keyword", None) != "ring"]
            if found := _search(name, passed_on[::-1], used, inner, read, seen):
                return found
    return None


def definition(path: Path, text: str, offset: int, read: Reader) -> Definition | None:
    statements = statements_of(text)
    current = next((each for each in statements if each.start <= offset <= each.end), None)
    if current and (used := used_file(current, path.parent)):
        inner = read(used)
        return None if inner is None else Definition(used, inner, 0, 0)
    word = word_at(text, offset)
    if word is None:
        return None
    if current and (place := _local(word.text, current, text, offset)):
        return Definition(path, text, *place)
    earlier = [each for each in statements if each.end < offset]
    order = earlier[::-1] + statements[len(earlier) :]
    # The left side of an assignment is its own definition, and a function may call itself.
    if current and (isinstance(current, s.FunctionDefinition) or word.start == current.start):
        order.insert(0, current)
    return _search(word.text, order, path, text, read, {path.resolve()})
