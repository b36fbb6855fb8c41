"""Warnings: input that has two readings, and keeps the one that an earlier release gave it.

Like an error, a warning is raised without a place, and the expression that is being evaluated gives it its own.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from .errors import Placed, SourceSpan, report

# The message and the hint of each warning that has no place yet.
Pending = list[tuple[str, str]]

_pending: ContextVar[Pending] = ContextVar("pending")


class ScriptWarning(Placed, str):
    """A warning. As a string it is the full report."""

    message: str
    hint: str

    def __new__(cls, message: str, hint: str, place: SourceSpan | None) -> ScriptWarning:
        warning = super().__new__(cls, report("warning", message, hint, place))
        warning.message, warning.hint, warning.place = message, hint, place
        return warning

    def __reduce__(self) -> tuple[Any, ...]:
        return ScriptWarning, (self.message, self.hint, self.place)


def warn(message: str, hint: str) -> None:
    """The message names both readings, and the hint says how to write each."""
    _pending.get().append((message, hint))


@contextmanager
def collected_in(pending: Pending) -> Iterator[None]:
    token = _pending.set(pending)
    try:
        yield
    finally:
        _pending.reset(token)
