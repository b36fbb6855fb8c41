"""A script names a file relative to its own folder. In a Windows path, a backslash may be taken for an escape."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ...diagnostics.diagnostic import Fix
from ...diagnostics.errors import FileFault
from ..syntax import tree as s
from ..syntax.parser import parse
from ..values.showing import shown
from .scope import Scope


def path_named(name: str, scope: Scope) -> Path:
    path = scope.context.folder / name
    if os.path.exists(path):
        return path
    if "\n" in name:
        raise FileFault(
            f"in the path {shown(name)}, \\n is read as a line break",
            "write / between the folders, which works on Windows too",
            fixes=_with_slashes(name, scope),
        )
    if "\\" in name and os.path.exists(scope.context.folder / name.replace("\\", "/")):
        raise FileFault(
            f"there is no file {path}: on this system, a backslash does not separate folders",
            "write / between the folders, which works on Windows too",
            fixes=_with_slashes(name, scope),
        )
    return path


def _with_slashes(name: str, scope: Scope) -> list[Fix]:
    """Mend the string where it is written, which may be far from where it is used."""
    for statement in parse(scope.context.source):
        for node in statement.walk():
            if isinstance(node, s.Literal) and isinstance(node.value, str) and node.value == name:
                written = scope.context.source.text[node.start : node.end]
                return [Fix("separate the folders by /", scope.span(node), re.sub(r"\\\\?", "/", written))]
    return []
