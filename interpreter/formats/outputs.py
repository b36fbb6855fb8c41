"""No output replaces an input, or a file of another kind."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from ..context import holding
from ..diagnostics.errors import FileFault
from . import files

# Sessions may run inside one another, and what the inner one reads is an input of both.
_inputs: ContextVar[tuple[set[Path], ...]] = ContextVar("inputs", default=())
_watcher: ContextVar[Callable[[Path], None] | None] = ContextVar("watcher", default=None)


class FileKind(NamedTuple):
    """A file is of this kind if its name has one of the endings, or its text starts with the pattern."""

    name: str
    endings: tuple[str, ...]
    opening: bytes | None = None


WEB_PAGE = FileKind("a web page", (".html", ".htm"), rb"<!DOCTYPE html>\n")
PICTURE = FileKind("a picture", (".svg",))
MATRIX = FileKind("a matrix", (".csv", ".sms", ".mtx", ".gz"))


def inputs_noted(paths: set[Path]) -> AbstractContextManager[None]:
    return holding(_inputs, (*_inputs.get(), paths))


def reads_watched(hear: Callable[[Path], None]) -> AbstractContextManager[None]:
    """An editor hears of each path before it is read, even if nothing is there yet."""
    return holding(_watcher, hear)


def read_input(path: Path) -> bytes:
    if hear := _watcher.get():
        hear(path)
    data = files.read_bytes(path)
    for paths in _inputs.get():
        paths.add(path.absolute())
    return data


def is_input(path: Path) -> bool:
    """A file may have several names: through links, or where case does not count."""
    return any(_is_same_file(path, known) for paths in _inputs.get() for known in paths)


def _is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def require_no_input(path: Path) -> None:
    if is_input(path):
        raise FileFault(f"{path} was read as input, so it is not replaced", "write to another name")


def write_output(path: Path, data: bytes, kind: FileKind, *, may_update: bool = False) -> None:
    """With `may_update`, the caller has seen that the data can stand in for an input."""
    if not may_update:
        require_no_input(path)
    if _holds_another_kind(path, kind):
        raise FileFault(
            f"{path} exists and is not {kind.name}, so it is not replaced",
            f"write to another name, ending in {kind.endings[0]}",
        )
    files.write_atomically(path, data)


def _holds_another_kind(path: Path, kind: FileKind) -> bool:
    try:
        if not path.is_file() or path.resolve().suffix.lower() in kind.endings:
            return False
        with path.open("rb") as stream:
            start = stream.read(100)
    except (OSError, ValueError):
        # Writing will report what is wrong with the path.
        return False
    return bool(start) and not (kind.opening and re.match(kind.opening, start))
