"""A span is a stretch of a named text."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Source:
    """A source is a named text. `first_line` places a block that was cut out of a longer file.

    A text `is_guessed` if it is not Unicode, and so was taken for Windows-1252.
    """

    name: str
    text: str = field(repr=False)
    first_line: int = 1
    is_guessed: bool = False


@dataclass(frozen=True)
class SourceSpan:
    """A span covers the characters `start` up to `end` of a source."""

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
        """Give the source line, cut to a readable width, with carets under the span."""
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
