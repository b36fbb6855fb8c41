"""The script that :save writes replays a REPL's entries."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ...diagnostics.source import Source
from ...formats import files
from ...language.syntax import tree as s
from ...language.syntax.parser import parse
from ...language.values.showing import shown

_HEADER = "# Saved from the modlang REPL."


class Entry(NamedTuple):
    """The paths in the text are relative to the folder."""

    text: str
    folder: Path


def is_saved_work(path: Path) -> bool:
    return files.read_bytes(path).startswith(_HEADER.encode())


def save_work(entries: list[Entry], changed_limits: Mapping[str, int], path: Path) -> None:
    notes = [f"# Run it with --limit {name}={value}." for name, value in changed_limits.items()]
    body = [_with_paths_moved(text, folder, path.parent).replace(f"{_HEADER}\n", "") for text, folder in entries]
    files.write_atomically(path, "".join(f"{line}\n" for line in [_HEADER, *notes, *body]).encode("utf-8", "replace"))


def _with_paths_moved(text: str, old: Path, new: Path) -> str:
    """A path is relative to its script, so those that are written out must follow the script to its new folder."""
    if old.resolve() == new.resolve():
        return text
    literals = []
    for node in (node for statement in parse(Source("", text)) for node in statement.walk()):
        match node:
            case s.Statement(keyword="use", values=[s.Literal() as path]):
                literals.append(path)
            case s.Juxtaposition(parts=[s.Name(name="load"), s.Group(items=[s.Literal(value=str()) as path, *_]), *_]):
                literals.append(path)
            case s.Juxtaposition(parts=[s.Name(name="save"), s.Group(items=[_, s.Literal(value=str()) as path]), *_]):
                literals.append(path)
    for path in sorted(literals, key=lambda literal: literal.start, reverse=True):
        if not Path(path.value).is_absolute():
            moved = Path(os.path.relpath((old / path.value).resolve(), new.resolve())).as_posix()
            text = f"{text[: path.start]}{shown(moved)}{text[path.end :]}"
    return text
