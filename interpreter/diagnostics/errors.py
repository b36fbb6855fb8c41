"""The one exception that reaches users, and the place in a text that it points to."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Source:
    """A named text. `first_line` places a block that was cut out of a longer file.

    A text `is_guessed` if it is not Unicode, and so was taken for Windows-1252.
    """

    name: str
    text: str = field(repr=False)
    first_line: int = 1
    is_guessed: bool = False


@dataclass(frozen=True)
class SourceSpan:
    """The characters `start` up to `end` of a source."""

    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.first_line + self.source.text.count("\n", 0, self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def excerpt(self) -> list[str]:
        """The source line, cut to a readable width, with carets under the place."""
        text, offset = self.source.text, self.column - 1
        stop = text.find("\n", self.start)
        line = text[self.start - offset : len(text) if stop < 0 else stop]
        if offset > 80:
            line, offset = "..." + line[offset - 40 :], 43
        if len(line) > 120:
            line = line[:117] + "..."
        line = "".join(c if c.isprintable() else " " for c in line)
        width = max(1, min(self.end - self.start, len(line) - offset))
        return [f"    {line}".rstrip(), "    " + " " * offset + "^" * width]


class Placed:
    """An error or a warning, which may have a place."""

    place: SourceSpan | None

    @property
    def line(self) -> int | None:
        return self.place.line if self.place else None

    @property
    def column(self) -> int | None:
        return self.place.column if self.place else None


class ModlangError(Placed, Exception):
    """A fault in the input: what is wrong, where, and what to try. `str` gives the full report."""

    def __init__(self, message: str, hint: str | None = None, place: SourceSpan | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint
        self.place = place
        self.related: list[tuple[str, SourceSpan]] = []

    def __reduce__(self) -> tuple[object, ...]:
        """Private subclasses come back as this public class."""
        return ModlangError, (self.message, self.hint, self.place), {"related": self.related}

    def __str__(self) -> str:
        lines = [report("error", self.message, self.hint, self.place)]
        lines += [report("note", label, None, place) for label, place in self.related]
        return "\n".join(lines)


def report(level: str, message: str, hint: str | None, place: SourceSpan | None) -> str:
    lines = [f"{place or 'modlang'}: {level}: {message}"]
    if place:
        lines += place.excerpt()
    if hint:
        lines.append(f"hint: {hint}")
    return "\n".join(lines)


def did_you_mean(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    known = sorted(choices)
    close = [name for name in known if name.lower() == word.lower()] or get_close_matches(word, known, 1, 0.7)
    return f"did you mean {close[0]}?" if close else None


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def shortened(text: str, width: int = 200) -> str:
    """For messages: the two ends of a long text."""
    return text if len(text) <= width else f"{text[: width * 3 // 4]} ... {text[-width // 4 :]}"
