"""Running a script for an editor, which wants each result and each fault with the text that it belongs to."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from ...diagnostics.errors import ModlangError, Source, SourceSpan
from ...diagnostics.warnings import ScriptWarning
from ...language.session import Session
from ...language.syntax import tree as s
from ...language.values.types import Value
from ...render.output import Output
from ..terminal import internal_error


class Problem(NamedTuple):
    level: Literal["error", "warning", "note"]
    message: str
    hint: str | None
    start: int
    end: int


class Trace:
    """One session, which may run several texts. A subclass says what to do with each thing that happens."""

    def __init__(self) -> None:
        self.session = Session(note=self._note, warn=self._warn)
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
        """Whether it ran to its end."""
        self._source, self._statement = source, s.Node(0, 0)
        try:
            (self.session.run_script if as_script else self.session.run)(source, self._emit, folder)
        except ModlangError as error:
            places = [error.place, *(place for _, place in error.related)]
            self._report("error", error.message, error.hint, [place for place in places if place])
        except Exception as error:
            fault = internal_error(error)
            self._report("error", fault.message, fault.hint, [])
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

    def _note(self, text: str) -> None:
        self._report("note", text.rpartition("note: ")[2], None, [])

    def _warn(self, warning: ScriptWarning) -> None:
        self._report("warning", warning.message, warning.hint, [warning.place] if warning.place else [])

    def _report(
        self, level: Literal["error", "warning", "note"], message: str, hint: str | None, places: list[SourceSpan]
    ) -> None:
        """What happened in another file is shown where this text led to it."""
        here = next((place for place in places if place.source is self._source), self._statement)
        if places and places[0].source is not self._source:
            message = f"{places[0]}: {message}"
        size = len(self._source.text)
        self.found(Problem(level, message, hint, min(here.start, size), min(here.end, size)))
