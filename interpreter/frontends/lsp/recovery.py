"""An editor goes on after a fault. It keeps quiet about whatever depends on the statement that failed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ... import limits
from ...diagnostics.diagnostic import Diagnostic
from ...diagnostics.errors import ModlangError, SyntaxMistake
from ...diagnostics.source import Source
from ...language.output import Output
from ...language.syntax import tree as s
from ...language.syntax.parser import parse
from ...language.syntax.tokens import plain_name
from ...language.values.types import Routine
from ..editing.trace import Trace
from ..editing.words import NAME, code_only
from .definitions import declared_in, generators_bound

_MOST_ERRORS = 20
# A statement is looked for over so many lines above its fault.
_MOST_LINES = 200

# What a line that does not parse may have meant to bind: all before its =, and what follows a <.
_BINDING = re.compile(r"(?m)(?:^|;)[^=;\n<⟨]*[=:]|[<⟨][^<⟨|∣=>⟩]*")
# Nothing after one of these can be judged without it.
_FOUNDATION = re.compile(r"(?:^|;)\s*(?:ring|use)\b")
# A statement goes on over a line break that has one of these before or after it.
_OPEN_END = re.compile(r"(?:[-+*/,|=⊕⊗]|\b(?:then|else|in))\s*$")
_OPEN_START = re.compile(r"\s*(?:[])}>⟩|,+*/⊕⊗]|(?:then|else|in|for|and|or|over)\b)")


class _Broken(NamedTuple):
    start: int
    text: str


def _names_meant(code: str) -> set[str]:
    """An expression binds _."""
    return {plain_name(name) for name in NAME.findall(" ".join(_BINDING.findall(code)))} or {"_"}


def _names_used_and_bound(statement: s.Node) -> tuple[set[str], set[str]]:
    """A file counts as a name, written in quotes."""
    nodes = list(statement.walk())
    files = {f'"{node.value}"' for node in nodes if isinstance(node, s.Literal) and isinstance(node.value, str)}
    names = {node.name for node in nodes if isinstance(node, s.Name)}
    own = {name.name for node in nodes for name in declared_in(node) if isinstance(name, s.Name)}
    used = (names - own - set(getattr(statement, "parameters", ()))) | files
    bound = {getattr(statement, "name", None) or "_", *(name.name for name in generators_bound(statement))}
    if "save" in used:
        bound |= files
    return used, bound


def _syntax_mistake(source: Source) -> SyntaxMistake | None:
    try:
        with limits.applied({}):
            parse(source)
    except SyntaxMistake as mistake:
        return mistake
    except (ModlangError, RecursionError):
        pass  # The run will report it.
    return None


def _statement_start(text: str, offset: int) -> int:
    """It is on the last line above which all is whole."""
    start = text.rfind("\n", 0, offset) + 1
    for _ in range(_MOST_LINES):
        if not start or not _syntax_mistake(Source("", text[:start])):
            return start
        start = text.rfind("\n", 0, start - 1) + 1
    return 0


def _statement_end(text: str, start: int, offset: int) -> int:
    """It goes on while its lines do, and as far as the bracket that closes it, if there is one."""
    lines = [line for line in re.finditer(r".+", code_only(text)) if line.start() >= start and line[0].strip()]
    depth, first_break = 0, None
    for line, following in zip_longest(lines, lines[1:]):
        depth += sum(map(line[0].count, "([{")) - sum(map(line[0].count, ")]}"))
        goes_on = following and (_OPEN_END.search(line[0]) or _OPEN_START.match(following[0]))
        if line.end() >= offset and not goes_on:
            if depth <= 0:
                return line.end()
            first_break = first_break or line.end()
    return first_break or len(text)


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + re.sub(r"[^\n]", " ", text[start:end]) + text[end:]


class RecoveringTrace(Trace):
    def __init__(self) -> None:
        super().__init__()
        self._broken: list[_Broken] = []
        self._spoiled: set[str] = set()
        # For each function, the names that it looks up when it is called.
        self._needs: dict[str, set[str]] = {}
        self._reported: set[object] = set()
        self._errors, self._is_quiet = 0, False

    def run(self, source: Source, folder: Path, *, as_script: bool = True) -> bool:
        while mistake := _syntax_mistake(source):
            self._source, place = source, min(mistake.span.start if mistake.span else 0, len(source.text.rstrip()))
            self._report(mistake.diagnostic)
            start = _statement_start(source.text, place)
            end = _statement_end(source.text, start, place)
            self._errors += 1
            if self._errors >= _MOST_ERRORS or not source.text[start:end].strip():
                return False
            self._broken.append(_Broken(start, code_only(source.text[start:end])))
            source = Source(source.name, _blanked(source.text, start, end))
        end = min((each.start for each in self._broken if _FOUNDATION.search(each.text)), default=len(source.text))
        has_ended = super().run(Source(source.name, source.text[:end]), folder, as_script=as_script)
        return has_ended and not self._errors

    def _spoil(self, names: set[str]) -> None:
        self._spoiled |= names
        for name in names:
            self.session.names.pop(name, None)

    def _depends_on_a_fault(self, names: set[str]) -> bool:
        waiting, seen = set(names), set(names)
        while waiting:
            needed = self._needs.get(waiting.pop(), set()) - seen
            waiting |= needed
            seen |= needed
        return bool(seen & self._spoiled)

    @contextmanager
    def _watching(self, statement: s.Node) -> Iterator[None]:
        while self._broken and self._broken[0].start < statement.start:
            self._spoil(_names_meant(self._broken.pop(0).text))
        keyword = getattr(statement, "keyword", None)
        used, bound = _names_used_and_bound(statement)
        # A function's names are looked up later, and a ring's are its own.
        is_independent = keyword == "ring" or isinstance(statement, s.FunctionDefinition)
        self._is_quiet = not is_independent and self._depends_on_a_fault(used)
        has_failed = False
        try:
            with super()._watching(statement):
                yield
        except ModlangError as error:
            self._errors += 0 if self._is_quiet else 1
            if keyword in ("ring", "use") or self._errors >= _MOST_ERRORS:
                raise
            self._report(error.diagnostic)
            has_failed = True
        if has_failed or self._is_quiet:
            self._spoil(bound)
            return
        self._spoiled -= bound
        if keyword == "ring":
            self._spoiled -= set(self.session.ring.variables)
        for name in bound:
            self._needs[name] = used if isinstance(self.session.names.get(name), Routine) else set()

    def _emit(self, output: Output) -> None:
        if not self._is_quiet:
            super()._emit(output)

    def _report(self, diagnostic: Diagnostic) -> None:
        """A fault in a function would come again at each call."""
        identity = diagnostic.span and (diagnostic.span.start, diagnostic.message)
        if not self._is_quiet and not (identity and identity in self._reported):
            self._reported.add(identity)
            super()._report(diagnostic)
