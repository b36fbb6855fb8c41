"""Reading and writing files. A path is relative to the script that names it."""

from __future__ import annotations

from ...errors import ModlangError
from ...formats import files, matrix_files
from ...render.svg import Picture
from ..evaluation.loading import load_matrix
from ..evaluation.scope import Scope
from ..meeting.matrices import as_matrix
from ..values.types import Value
from .registry import NOTHING, builtin


@builtin("""load(path)
    The matrix in a file of any known format. load(path, "facets") reads rows of any length, with any labels.
    > save([[2, 4], [6, 8]], "example.csv")
    > det(load("example.csv"))
    -8""")
def _load(scope: Scope, name: str, what: str = "matrix") -> Value:
    if what not in ("matrix", "facets"):
        raise ModlangError(
            f'load reads a "matrix" or "facets", not "{what}"', "the file's format is told from its content"
        )
    path = scope.context.folder / name
    data = files.read_bytes(path)
    return (
        load_matrix(data, str(path), scope)
        if what == "matrix"
        else matrix_files.read_facets(data, str(path), scope.setting.note)
    )


@builtin("""save(x, path)
    Write a matrix as .csv, .sms or .mtx, or a picture as .svg. The file is replaced whole or not at all.
    > save(identity(3), "example.mtx")
    > load("example.mtx") == identity(3)
    true""")
def _save(scope: Scope, value: Value, name: str) -> Value:
    path = scope.context.folder / name
    if not isinstance(value, Picture):
        matrix_files.write_matrix(as_matrix(value, scope.ring), path)
    elif path.suffix.lower() == ".svg":
        files.write_atomically(path, f"{value.svg}\n".encode())
    else:
        raise ModlangError("a picture is saved as SVG", "end the name in .svg")
    return NOTHING
