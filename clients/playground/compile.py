"""Runs inside Pyodide during the build: compiles everything for that Python, so that a visit compiles nothing."""

from __future__ import annotations

import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER
from pathlib import Path

PACKAGES, SITE = Path("/build/packages"), Path("/dist/engine")
# These are imported straight from their archive, and only when a workbook is loaded.
_WORKBOOKS = ("openpyxl", "et_xmlfile")
_PARSER_CACHE = Path.home() / ".cache" / "modlang"


def add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    if name.endswith(".py"):
        header = MAGIC_NUMBER + bytes(12)
        name, data = f"{name}c", header + marshal.dumps(compile(data, name, "exec", dont_inherit=True))
    if not name.endswith((".pyi", ".pxd", ".pyx", ".typed")):
        # A fixed date makes two builds the same.
        archive.writestr(zipfile.ZipInfo(name, (2020, 1, 1, 0, 0, 0)), data, zipfile.ZIP_DEFLATED)


def compile_library() -> None:
    source = next(path for path in sys.path if path.endswith(".zip"))
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(SITE / "python_stdlib.zip", "w") as new:
        for name in old.namelist():
            add(new, name, old.read(name))


def compile_packages() -> None:
    from modlang.language.syntax.parser import is_unfinished

    # The first parse writes the parser's tables to its cache.
    is_unfinished("1")
    with zipfile.ZipFile(SITE / "packages.zip", "w") as main, zipfile.ZipFile(SITE / "workbooks.zip", "w") as rest:
        for path in sorted(PACKAGES.rglob("*")):
            name = str(path.relative_to(PACKAGES))
            if path.is_file() and not name.startswith(("flint", "python_flint")):
                add(rest if name.startswith(_WORKBOOKS) else main, name, path.read_bytes())
        for path in _PARSER_CACHE.iterdir():
            add(main, f"cache/{path.name}", path.read_bytes())


sys.dont_write_bytecode = True
sys.path.append(str(PACKAGES))
compile_library()
compile_packages()
