"""Warnings and notes go to the reporter of the running session.

Like an error, one may be raised without a span. The expression that is being evaluated then gives it its own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from .diagnostic import Diagnostic, Fix
from .errors import ModlangError
from .source import SourceSpan

Listener = Callable[[Diagnostic], None]


class Reporter:
    """It passes each diagnostic on once a place. If it is strict, it raises a warning as an error."""

    def __init__(self, listener: Listener | None, *, is_strict: bool) -> None:
        self._listener, self._is_strict = listener, is_strict
        self._places: dict[tuple[int, int, str], SourceSpan] = {}
        self.warnings: list[Diagnostic] = []
        # These wait for their span.
        self.pending: list[Diagnostic] = []

    def report(self, diagnostic: Diagnostic) -> None:
        is_warning, span = diagnostic.severity == "warning", diagnostic.span
        if is_warning and self._is_strict:
            raise ModlangError.from_diagnostic(diagnostic)
        if span:
            # The same line typed again is a new place, so sources go by identity. The span keeps its source alive.
            key = id(span.source), span.start, "" if is_warning else diagnostic.message
            if key in self._places:
                return
            self._places[key] = span
        if is_warning:
            self.warnings.append(diagnostic)
        if self._listener:
            self._listener(diagnostic)

    def report_pending(self, span: SourceSpan | None) -> None:
        while self.pending:
            self.report(self.pending.pop(0)._replace(span=span))

    @contextmanager
    def listening(self) -> Iterator[None]:
        token = _reporter.set(self)
        try:
            yield
            self.report_pending(None)
        finally:
            self.pending.clear()
            _reporter.reset(token)


_reporter: ContextVar[Reporter] = ContextVar("reporter")


def _send(diagnostic: Diagnostic) -> None:
    if diagnostic.span:
        _reporter.get().report(diagnostic)
    else:
        _reporter.get().pending.append(diagnostic)


def warn(code: str, message: str, hint: str, span: SourceSpan | None = None, *, fixes: Sequence[Fix] = ()) -> None:
    """Warn of input that has two readings. The message names both, and the hint says how to write each."""
    _send(Diagnostic(code, "warning", message, hint, span, tuple(fixes)))


def note(code: str, message: str, span: SourceSpan | None = None) -> None:
    """Say something that a reader may want to know. A note is never an error."""
    _send(Diagnostic(code, "note", message, None, span))
