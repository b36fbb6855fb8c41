"""These built-ins read and write files. A path is relative to the script that names it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ...diagnostics.errors import FileFault, WrongArguments
from ...formats import outputs
from ...formats.options import Options
from ...render.svg import Picture
from ..coercion.matrices import as_matrix
from ..evaluation.loading import load_matrix
from ..evaluation.paths import path_named
from ..evaluation.scope import Scope
from ..values.types import Trait, Value
from .registry import NOTHING, Topic

builtin = Topic("files")

_SWITCHES: dict[str, dict[str, Any]] = {
    "header": {"header": True}, "no header": {"header": False}, "labels": {"labels": True},
    "no labels": {"labels": False}, "exact": {"is_exact": True}, "matrix": {}, "facets": {},
}  # fmt: skip


def _options(words: Sequence[str]) -> Options:
    options = Options()
    for word in words:
        if sheet := re.fullmatch(r"sheet(?: *[=:] *| +)(.+)", word):
            options = options._replace(sheet=sheet[1])
        elif word in _SWITCHES and f"no {word}" not in words:
            options = options._replace(**_SWITCHES[word])
        else:
            known = ", ".join(f'"{each}"' for each in [*_SWITCHES, "sheet NAME"])
            fault = f'both "{word}" and "no {word}"' if word in _SWITCHES else f'the option "{word}"'
            raise WrongArguments(f"load cannot take {fault}", f"its options are {known}")
    return options


@builtin(
    """load(path)
    The matrix in a file of any known format. load(path, "facets") reads rows of any length, with any labels.
    Further arguments settle a doubt: "header", "no header", "labels", "no labels", "sheet NAME" and "exact".
    > save([[2, 4], [6, 8]], "example.csv")
    > det(load("example.csv"))
    -8""",
    Trait.LOADS,
)
def _load(scope: Scope, name: str, *words: str) -> Value:
    from ...formats.facets import read_facets

    options, path = _options(words), path_named(name, scope)
    data = outputs.read_input(path)
    if "facets" in words:
        return read_facets(data, str(path), options)
    return load_matrix(data, str(path), scope, options)


@builtin(
    """save(x, path)
    Write a matrix as .csv, .sms or .mtx, or a picture as .svg. The file is replaced whole or not at all.
    > save(identity(3), "example.mtx")
    > load("example.mtx") == identity(3)
    true""",
    Trait.DECIDES_NOTHING,
)
def _save(scope: Scope, value: Value, name: str) -> Value:
    from ...formats import matrix_files

    path = path_named(name, scope)
    if not isinstance(value, Picture):
        matrix_files.write_matrix(as_matrix(value, scope.ring), path)
    elif path.suffix.lower() == ".svg":
        outputs.write_output(path, f"{value.svg}\n".encode(), outputs.PICTURE)
    else:
        raise FileFault("a picture is saved as SVG", "end the name in .svg")
    return NOTHING
