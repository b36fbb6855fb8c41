"""Read a matrix from a file in any format, told apart by content; and write one."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .. import limits
from ..errors import ModlangError, Source
from ..matrices.core.matrix import Matrix
from ..rings import QQ, ZZ, Ring
from . import coordinate_files, files, pasted, tables
from .cells import LOOKALIKES, Reading, number
from .headings import without_headings

# Each byte as a separator, a digit, or anything else.
_KINDS = b"".join(b" " if byte in b" ,;\t\n" else b"0" if byte in b"0123456789" else b"x" for byte in range(256))


def _check_size(text: str, name: str) -> None:
    """Before any slow pass over a long text."""
    if len(text) <= limits.current["dense"]:
        return
    kinds = text.encode(errors="replace").translate(_KINDS)
    limits.check("dense", kinds.count(b"0 ") + kinds.count(b"x "), f"{name} has too many numbers")
    limits.check("dense", text.count("\n"), f"{name} has too many lines")
    if b"0" * (min(limits.current["digits"], len(kinds)) + 1) in kinds:
        raise limits.exceeded("digits", f"{name} has a number that is too long")


def _open(
    data: bytes, name: str, ring: Ring, parse: Callable[[str], Any], note: Callable[[str], None]
) -> tuple[Reading, str, bool]:
    is_workbook = data.startswith(b"PK\x03\x04")
    if is_workbook:
        from .workbooks import workbook_text

        source = Source(name, workbook_text(data, name, note))
    else:
        source = files.to_source(data, name)
    text = source.text.translate(LOOKALIKES)
    _check_size(text, name)
    if "```" in text:
        # Markdown's fences are blanked, and not removed, so that places stay right.
        text = re.sub(r"(?m)^```.*", lambda fence: " " * len(fence[0]), text)
    return Reading(source, ring, parse, note), text, is_workbook


def read_matrix(data: bytes, name: str, ring: Ring, parse: Callable[[str], Any], note: Callable[[str], None]) -> Matrix:
    """See `Reading` for `parse` and `note`."""
    reading, text, is_workbook = _open(data, name, ring, parse, note)
    if is_workbook:
        return tables.to_matrix(reading, without_headings(reading, tables.split_rows(text, "\t")))
    if rows_of_integers := tables.plain_integer_rows(text):
        return Matrix(ZZ, rows_of_integers)
    if banner := coordinate_files.MARKET_BANNER.match(text):
        return coordinate_files.read_market(reading, text, banner[1])
    if stray := coordinate_files.MARKET_BANNER.search(text, 0, 2000):
        # Read as plain rows, its coordinates would pass for a matrix with three columns.
        raise reading.error(
            "a Matrix Market header must be the first thing in its file", stray.end() - len(stray[0].lstrip())
        )
    if coordinate_files.SMS_HEADER.match(text):
        return coordinate_files.read_sms(reading, text)
    if (rows := pasted.split_pasted(reading, text)) is not None:
        return tables.to_matrix(reading, rows)
    rows = tables.split_rows(pasted.without_side_brackets(text))
    return tables.to_matrix(reading, without_headings(reading, rows))


def read_facets(data: bytes, name: str, note: Callable[[str], None]) -> list[list[Any]]:
    """Rows of any length, of numbers or words. No line is taken for a header."""
    reading, text, is_workbook = _open(data, name, QQ, str, note)
    if is_workbook:
        rows = tables.split_rows(text, "\t")
    elif (bracketed := pasted.split_pasted(reading, text)) is not None:
        rows = bracketed
    else:
        rows = tables.split_rows(re.sub(r"[,;\t]", " ", text))
    labels = ([cell.text.strip("'\"") for cell in row if cell.text] for row in rows)
    return [[label if (value := number(label)) is None else value for label in row] for row in labels]


def write_matrix(matrix: Matrix, path: Path) -> None:
    """The format goes by the ending: .csv, .sms or .mtx, each perhaps followed by .gz."""
    is_packed = path.suffix.lower() == ".gz"
    ending, ring = (Path(path.stem) if is_packed else path).suffix.lower(), matrix.ring

    def triples() -> list[str]:
        rows = enumerate(matrix.sparse_rows, 1)
        return [f"{i} {j + 1} {ring.format(row[j]).replace(' ', '')}" for i, row in rows for j in sorted(row)]

    if ending == ".csv" and min(matrix.shape):
        lines = [",".join(map(ring.format, row)) for row in matrix.rows]
    elif ending == ".sms":
        lines = [f"{matrix.nrows} {matrix.ncols} M", *triples(), "0 0 0"]
    elif ending == ".mtx":
        entries = triples()
        if ring is not ZZ and not all(line.rpartition(" ")[2].lstrip("-").isdigit() for line in entries):
            raise ModlangError("Matrix Market can hold only whole numbers exactly", "save this matrix as .csv or .sms")
        lines = [
            "%%MatrixMarket matrix coordinate integer general",
            f"{matrix.nrows} {matrix.ncols} {len(entries)}",
            *entries,
        ]
    elif ending == ".csv":
        raise ModlangError(f"CSV cannot hold the shape of a {matrix.shape_text} matrix", "save it as .sms or .mtx")
    else:
        raise ModlangError(f"the name {path.name} does not say which format to write", "end it in .csv, .sms or .mtx")
    data = "".join(f"{line}\n" for line in lines).encode()
    if is_packed:
        import gzip

        data = gzip.compress(data, mtime=0)
    files.write_atomically(path, data)
