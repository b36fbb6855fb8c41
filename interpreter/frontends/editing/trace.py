"""A trace runs a script for an editor, which wants each result and each fault with the text that it belongs to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ...diagnostics.diagnostic import Diagnostic, Severity
from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source
from ...language.output import Output
from ...language.session import Session
from ...language.syntax import tree as s
from ...language.values.types import Value
from ..terminal import internal_error


class Problem(NamedTuple):
    level: Severity
    message: str
    hint: str | None
    start: int
    end: int
    code: str
    data: Mapping[str, str] = {}


class Trace:
    """A trace has one session, which may run several texts. A subclass says what to do with each thing that happens."""

    def __init__(self) -> None:
        self.session = Session(listener=self._report)
        self.session.around_statement = self._watching
        self._source, self._statement = Source("", ""), s.Node(0, 0)
        self._binders: dict[str, s.Node] = {}
        self._is_inside = False

    def started(self, statement: s.Node) -> None:
        pass

    def printed(self, statement: s.Node, output: Output) -> None:
        pass

    def bound(self, statement: s.Node, names: dict[str, Value]) -> None:
        pass

    def found(self, problem: Problem) -> None:
        pass

    def run(self, source: Source, folder: Path, *, as_script: bool = True) -> bool:
        """Run a text, and tell whether it ran to its end."""
        self._source, self._statement = source, s.Node(0, 0)
        try:
            (self.session.run_script if as_script else self.session.run)(source, self._emit, folder)
        except ModlangError as error:
            self._report(error.diagnostic)
        except Exception as error:
            self._report(internal_error(error).diagnostic)
        else:
            return True
        return False

    @contextmanager
    def _watching(self, statement: s.Node) -> Iterator[None]:
        self._statement, self._is_inside, before = statement, True, dict(self.session.names)
        self.started(statement)
        yield
        self._is_inside = False
        names = {name: value for name, value in self.session.names.items() if before.get(name) is not value}
        if name := getattr(statement, "name", None):
            names |= {name: self.session.names[name]} if name in self.session.names else {}
            self._binders[name] = statement
        self.bound(statement, names)

    def _emit(self, output: Output) -> None:
        """After its last statement, a silent script prints the modules that it declared."""
        self.printed(self._statement if self._is_inside else self._binders[output.name or ""], output)

    def _report(self, diagnostic: Diagnostic) -> None:
        """What happened in another file is shown where this text led to it."""
        spans = [span for span in (diagnostic.span, *(span for _, span in diagnostic.related)) if span]
        here = next((span for span in spans if span.source is self._source), self._statement)
        message, size = diagnostic.message, len(self._source.text)
        if spans and spans[0].source is not self._source:
            message = f"{spans[0]}: {message}"
        start, end = min(here.start, size), min(here.end, size)
        self.found(Problem(diagnostic.severity, message, diagnostic.hint, start, end, diagnostic.code, diagnostic.data))
