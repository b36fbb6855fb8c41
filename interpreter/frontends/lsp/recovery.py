"""An editor goes on after a fault. It keeps quiet about whatever depends on the statement that failed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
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
from ..editing.trace import Trace
from ..editing.words import NAME, code_only

_MOST_ERRORS = 20
# A statement is looked for over so many lines above its fault.
_MOST_LINES = 200

_DEFINED = re.compile(rf"(?:^|;)\s*(?:fn\s+({NAME.pattern})|({NAME.pattern})\s*(?:=(?!=)|:))")
_GENERATORS = re.compile(r"[<⟨]([^<⟨|∣]*)[|∣]")
# Nothing after one of these can be judged without it.
_FOUNDATION = re.compile(r"(?:^|;)\s*(?:ring|use)\b")
# These lines carry on the statement above them.
_REST_OF_STATEMENT = re.compile(r"[^\n]*(?:\n[ \t\])}>⟩|,][^\n]*)*")


class _Broken(NamedTuple):
    start: int
    text: str


def _names_in(code: str) -> set[str]:
    return {plain_name(found[0]) for found in NAME.finditer(code)}


def _names_bound(code: str) -> set[str]:
    """Read them off the text, which may not parse. An expression binds _."""
    defined = {plain_name(function or variable) for function, variable in _DEFINED.findall(code)}
    return (defined or {"_"}) | _names_in(" ".join(_GENERATORS.findall(code)))


def _syntax_mistake(source: Source) -> SyntaxMistake | None:
    try:
        with limits.applied({}):
            parse(source)
    except SyntaxMistake as mistake:
        return mistake
    except (ModlangError, RecursionError):
        pass  # The run will report it.
    return None


def _statement_around(text: str, offset: int) -> tuple[int, int]:
    """It starts on the last line above which all is whole."""
    start = text.rfind("\n", 0, offset) + 1
    for _ in range(_MOST_LINES):
        if not start or not _syntax_mistake(Source("", text[:start])):
            rest = _REST_OF_STATEMENT.match(text, offset)
            return start, rest.end() if rest else len(text)
        start = text.rfind("\n", 0, start - 1) + 1
    return 0, len(text)


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + re.sub(r"[^\n]", " ", text[start:end]) + text[end:]


class RecoveringTrace(Trace):
    def __init__(self) -> None:
        super().__init__()
        self._broken: list[_Broken] = []
        self._spoiled: set[str] = set()
        # For each function, the names that it looks up when it is called.
        self._needs: dict[str, set[str]] = {}
        self._errors, self._is_quiet = 0, False

    def run(self, source: Source, folder: Path, *, as_script: bool = True) -> bool:
        while mistake := _syntax_mistake(source):
            self._source, place = source, min(mistake.span.start if mistake.span else 0, len(source.text.rstrip()))
            self._report(mistake.diagnostic)
            start, end = _statement_around(source.text, place)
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
            self._spoil(_names_bound(self._broken.pop(0).text))
        code = code_only(self._source.text[statement.start : statement.end])
        bound, is_function = _names_bound(code), isinstance(statement, s.FunctionDefinition)
        used = {node.name for node in statement.walk() if isinstance(node, s.Name)}
        if isinstance(statement, s.FunctionDefinition):
            self._needs[statement.name] = used - set(statement.parameters)
        own_generators = _names_in(" ".join(_GENERATORS.findall(code)))
        self._is_quiet = not is_function and self._depends_on_a_fault(used - own_generators)
        has_failed = False
        try:
            with super()._watching(statement):
                yield
        except ModlangError as error:
            self._errors += 0 if self._is_quiet else 1
            if _FOUNDATION.match(code) or self._errors >= _MOST_ERRORS:
                raise
            self._report(error.diagnostic)
            has_failed = True
        if has_failed or self._is_quiet:
            self._spoil(bound)
        else:
            self._spoiled -= bound

    def _emit(self, output: Output) -> None:
        if not self._is_quiet:
            super()._emit(output)

    def _report(self, diagnostic: Diagnostic) -> None:
        if not self._is_quiet:
            super()._report(diagnostic)
