"""This finds the standard library, and what it defines."""

import re
from functools import cache
from pathlib import Path

from .syntax.parser import package_file


@cache
def libraries() -> dict[str, Path]:
    return {path.stem: path for path in sorted(package_file("stdlib", "").glob("*.mod"))}


def library_defining(name: str) -> str | None:
    definition = re.compile(rf"^fn {re.escape(name)}\(", re.MULTILINE)
    return next(
        (library for library, path in libraries().items() if definition.search(path.read_text(encoding="utf-8"))), None
    )
