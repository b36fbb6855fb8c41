"""A diagnostic is what modlang has to say about some input. docs/diagnostics.md lists the codes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

from .source import Source, SourceSpan

Severity = Literal["error", "warning", "note"]


class Fix(NamedTuple):
    """Putting `text` in place of the span gives the reading that the title names."""

    title: str
    span: SourceSpan
    text: str

    def applied(self) -> str:
        """Return the whole source with this edit made."""
        before = self.span.source.text
        return before[: self.span.start] + self.text + before[self.span.end :]

    def mended_lines(self) -> list[str]:
        mended = Source("", self.applied())
        starts = [self.span.start + k + 1 for k, character in enumerate(self.text) if character == "\n"]
        return [SourceSpan(mended, start, start).excerpt()[0] for start in [self.span.start, *starts]]


class Diagnostic(NamedTuple):
    """The code stays from release to release, while the wording may improve. `data` holds what the message names."""

    code: str
    severity: Severity
    message: str
    hint: str | None = None
    span: SourceSpan | None = None
    fixes: tuple[Fix, ...] = ()
    data: Mapping[str, str] = {}
    # These are other places that led here, each with a label.
    related: tuple[tuple[str, SourceSpan], ...] = ()

    def __str__(self) -> str:
        lines = [f"{self.span or 'modlang'}: {self.severity}: {self.message}"]
        if self.span and self.severity != "note":
            lines += self.span.excerpt()
        if self.hint:
            lines.append(f"hint: {self.hint}")
        for fix in self.fixes:
            lines += [f"fix: {fix.title}", *fix.mended_lines()]
        for label, span in self.related:
            lines += [f"{span}: note: {label}", *span.excerpt()]
        return "\n".join(lines)


class Located:
    """An error or a warning tells Python code its line and column, if it has a span."""

    span: SourceSpan | None

    @property
    def line(self) -> int | None:
        return self.span.line if self.span else None

    @property
    def column(self) -> int | None:
        return self.span.column if self.span else None


class Report(Located, str):
    """Python code gets a warning or a note as its full report, with the attributes that an error has."""

    def __new__(cls, diagnostic: Diagnostic) -> Report:
        return super().__new__(cls, diagnostic)

    def __init__(self, diagnostic: Diagnostic) -> None:
        self.diagnostic, self.span = diagnostic, diagnostic.span
        self.code, self.message, self.hint = diagnostic.code, diagnostic.message, diagnostic.hint
        self.fixes = diagnostic.fixes

    def __reduce__(self) -> tuple[object, ...]:
        return Report, (self.diagnostic,)
