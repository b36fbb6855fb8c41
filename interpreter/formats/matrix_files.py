"""Matrix files are read and written here. In reading, the formats are told apart by content."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .. import limits
from ..diagnostics.errors import FileFault, Unsupported, WrongArguments
from ..diagnostics.source import Source
from ..diagnostics.wording import shortened
from ..matrices.core.matrix import Matrix
from ..rings import ZZ, Ring
from . import coordinate_files, files, outputs, tables
from .cells import Reading
from .dialects import calls, consoles, drawn, latex, macaulay2
from .files import LOOKALIKES
from .headings import split_headings, warn_of_numbering
from .options import Options
from .totals import warn_of_totals

# Each byte as a separator, a digit, or anything else.
_KINDS = b"".join(b" " if byte in b" ,;\t\n" else b"0" if byte in b"0123456789" else b"x" for byte in range(256))


_DIALECTS: list[Callable[[Reading, str], list[tables.Row] | None]] = [
    latex.read_latex, macaulay2.read_macaulay2, consoles.read_julia, drawn.read_drawn, calls.read_bracketed,
    consoles.read_matlab,
]  # fmt: skip


# Lines of prose, but for a prompt or a word that could be a call.
_TITLE = re.compile(
    r"(?:\s*+(?![io]\d+ |sage:|(?i:transpose|inverse|diag|matrix)\w*[ \t]*\n)([^\W\d][\w ,.:'-]*)(?<![-,])\n)++"
)


def _check_size(text: str, name: str) -> None:
    """Refuse a text that is too long, before any slow pass over it."""
    if len(text) <= limits.current["dense"]:
        return
    kinds = text.encode(errors="replace").translate(_KINDS)
    limits.check("dense", kinds.count(b"0 ") + kinds.count(b"x "), f"{name} has too many numbers")
    limits.check("dense", text.count("\n"), f"{name} has too many lines")
    if b"0" * (min(limits.current["digits"], len(kinds)) + 1) in kinds:
        raise limits.exceeded("digits", f"{name} has a number that is too long")


def open_data(
    data: bytes, name: str, ring: Ring, parse: Callable[[str], Any], options: Options
) -> tuple[Reading, str, bool]:
    """Give the reading, its text, and whether that comes from a workbook."""
    is_workbook = data.startswith(b"PK\x03\x04")
    if is_workbook:
        from .workbooks import workbook_text

        source = Source(name, workbook_text(data, name, options.sheet))
    elif options.sheet is not None:
        raise WrongArguments(f"{name} is not a workbook, so it has no sheets", "leave out the sheet")
    else:
        source = files.to_source(data, name)
    text = source.text.translate(LOOKALIKES)
    _check_size(text, name)
    if "```" in text:
        # Markdown's fences are blanked, and not removed, so that places stay right.
        text = re.sub(r"(?m)^```.*", lambda fence: " " * len(fence[0]), text)
    return Reading(source, ring, parse, options), text, is_workbook


def read_matrix(data: bytes, name: str, ring: Ring, parse: Callable[[str], Any], options: Options) -> Matrix:
    """`parse` reads an entry such as x^2 - 1."""
    reading, text, is_workbook = open_data(data, name, ring, parse, options)
    if is_workbook:
        return _from_table(reading, tables.split_table(reading, text, "\t"))
    has_headings = options.header or options.labels
    if not has_headings and (integers := tables.plain_integer_rows(text)):
        if "," in text[:1000]:
            warn_of_numbering(reading, [*map(str, integers[0])], [str(row[0]) for row in integers], 0)
        return Matrix(ZZ, integers)
    matrix = _from_coordinates(reading, text)
    if not matrix and (rows := consoles.read_labelled(reading, text)) is not None:
        return tables.to_matrix(reading, rows)
    matrix = matrix or _from_dialect(reading, text)
    if matrix and has_headings:
        raise WrongArguments(f"{name} is not a table, so it has no header or labels", "leave out that option")
    return matrix or _from_table(reading, tables.split_table(reading, text))


def _from_table(reading: Reading, table: tables.Table) -> Matrix:
    parts = split_headings(reading, table)
    tables.warn_of_thousands(reading, table._replace(rows=parts.entries))
    matrix = tables.to_matrix(reading, parts.entries)
    warn_of_totals(reading, parts, matrix)
    return matrix


def _from_coordinates(reading: Reading, text: str) -> Matrix | None:
    if banner := coordinate_files.MARKET_BANNER.match(text):
        return coordinate_files.read_market(reading, text, banner[1])
    if stray := coordinate_files.MARKET_BANNER.search(text, 0, 2000):
        # Read as plain rows, its coordinates would pass for a matrix with three columns.
        raise reading.error(
            "a Matrix Market header must be the first thing in its file", stray.end() - len(stray[0].lstrip())
        )
    if sparse := re.search(r"(?m)^# type: sparse.*|^Compressed Column Sparse|^<Compressed Sparse|^<COOrd", text[:2000]):
        raise reading.error(
            "this lists the entries of a sparse matrix", sparse.start(), hint="save it as Matrix Market"
        )
    return coordinate_files.read_sms(reading, text) if coordinate_files.SMS_HEADER.match(text) else None


def _from_dialect(reading: Reading, text: str) -> Matrix | None:
    title = _TITLE.match(text)
    if title:
        text = re.sub(".", " ", title[0]) + text[title.end() :]
    for reader in _DIALECTS:
        if (rows := reader(reading, text)) is not None:
            if title:
                reading.tell(title.start(1), f"skipped the title: {shortened(title[1], 60)}")
            return tables.to_matrix(reading, rows)
    return None


def write_matrix(matrix: Matrix, path: Path) -> None:
    """The format goes by the ending: .csv, .sms or .mtx, each perhaps followed by .gz."""
    is_packed = path.suffix.lower() == ".gz"
    ending, ring = (Path(path.stem) if is_packed else path).suffix.lower(), matrix.ring

    def triples() -> list[str]:
        rows = enumerate(matrix.sparse_rows, 1)
        return [f"{i} {j + 1} {ring.format(row[j]).replace(' ', '')}" for i, row in rows for j in sorted(row)]

    if ending == ".csv" and min(matrix.shape):
        cells = ([f'"{cell}"' if "," in cell else cell for cell in map(ring.format, row)] for row in matrix.rows)
        lines = list(map(",".join, cells))
    elif ending == ".sms":
        lines = [f"{matrix.nrows} {matrix.ncols} M", *triples(), "0 0 0"]
    elif ending == ".mtx":
        entries = triples()
        if ring is not ZZ and not all(line.rpartition(" ")[2].lstrip("-").isdigit() for line in entries):
            raise Unsupported("Matrix Market can hold only whole numbers exactly", "save this matrix as .csv or .sms")
        lines = [
            "%%MatrixMarket matrix coordinate integer general",
            f"{matrix.nrows} {matrix.ncols} {len(entries)}",
            *entries,
        ]
    elif ending == ".csv":
        raise Unsupported(f"CSV cannot hold the shape of a {matrix.shape_text} matrix", "save it as .sms or .mtx")
    else:
        raise FileFault(f"the name {path.name} does not say which format to write", "end it in .csv, .sms or .mtx")
    text = "".join(f"{line}\n" for line in lines)
    data, is_update = text.encode(), outputs.is_input(path) and _holds_entries_only(path, ring)
    if is_packed:
        import gzip

        data = gzip.compress(data, mtime=0)
    outputs.write_output(path, data, outputs.MATRIX, may_update=is_update)


def _holds_entries_only(path: Path, ring: Ring) -> bool:
    """A script may bring its own matrix up to date, but must not wipe out a header, labels or comments."""
    data = files.read_bytes(path)
    if b"\0" in data and not data.startswith(codecs.BOM_UTF16):
        return False
    text = files.decode(data, str(path)).text
    body = re.sub(r"\A(%%MatrixMarket.*(\n%\s*$)?|\s*\d+ +\d+ +M\b)", "", text, flags=re.MULTILINE)
    return set(re.findall(r"[^\W\d]\w*|^,", re.sub(r"(?<=[\d.])[eE][-+]?\d", "", body))) <= ring.variables.keys()
