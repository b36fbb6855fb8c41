"""The console writes to the user, and handles encodings, closed pipes and the progress line."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import TYPE_CHECKING, TextIO

from .. import progress
from ..diagnostics.errors import InternalFault, ModlangError
from ..language.output import Output
from ..render.spelling import to_ascii
from ..render.text import WIDTH, to_text
from .wrapping import fitted

if TYPE_CHECKING:
    from .ticker import Ticker


def takes_unicode(stream: TextIO) -> bool:
    return (stream.encoding or "").lower().replace("-", "").startswith("utf")


def is_interactive(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _columns(stream: TextIO) -> int | None:
    """Give the width of a terminal that tells it, and has room for words."""
    with suppress(OSError, ValueError):
        if is_interactive(stream) and (columns := os.get_terminal_size(stream.fileno()).columns) >= 20:
            return columns
    return None


def wants_colour(stream: TextIO) -> bool:
    return is_interactive(stream) and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


class Console:
    def __init__(self, format_name: str = "text") -> None:
        self.format = format_name
        self._ticker: Ticker | None = None

    def show(self, output: Output) -> None:
        # Rendering in ASCII from the start keeps matrices aligned.
        is_narrow = self.format == "text" and not takes_unicode(sys.stdout)
        self.write(output.render("ascii" if is_narrow else self.format), sys.stdout)

    def show_annotated(self, output: Output) -> None:
        """Where a program reads standard output, the aside keeps out of its way."""
        width = _columns(sys.stdout) if self.format == "text" and takes_unicode(sys.stdout) else None
        if width and isinstance(output.values[0], str) and not output.is_print:
            self.say(output.values[0])
        elif width:
            self.write(to_text(output.page(), width=min(width, WIDTH)), sys.stdout)
        else:
            self.show(output)
        if self.format in ("text", "ascii") and (page := output.annotation()):
            self.write(to_text(page), sys.stdout if is_interactive(sys.stdout) else sys.stderr)

    def say(self, text: str) -> None:
        self._write_prose(text, sys.stdout)

    def warn(self, text: str) -> None:
        self._write_prose(text, sys.stderr)

    def _write_prose(self, text: str, stream: TextIO) -> None:
        width = _columns(stream)
        self.write(fitted(text, width) if width else text, stream)

    def write(self, text: str, stream: TextIO) -> None:
        text = text if takes_unicode(stream) and self.format != "ascii" else to_ascii(text)
        with self._ticker.paused() if self._ticker else nullcontext():
            stream.write(text.encode("utf-8", "replace").decode() + "\n")
            stream.flush()

    @contextmanager
    def showing_progress(self) -> Iterator[None]:
        """On a terminal, work that has been silent for two seconds says what it is doing."""
        if not is_interactive(sys.stderr):
            yield
            return
        from .ticker import Ticker

        self._ticker = ticker = Ticker()
        progress.listener = ticker.report
        try:
            yield
        finally:
            progress.listener = self._ticker = None
            ticker.close()


def internal_error(error: Exception) -> ModlangError:
    if os.environ.get("MODLANG_DEBUG"):
        raise error
    return InternalFault(
        f"a fault in modlang itself stopped this calculation ({type(error).__name__}: {str(error)[:200]})",
        "please report it with the input; MODLANG_DEBUG=1 shows where it happened",
    )
