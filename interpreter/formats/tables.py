"""Rows of cells: split from delimited text, and read as a matrix."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..errors import counted
from ..matrices.core.matrix import Matrix
from .cells import Reading


class Cell(NamedTuple):
    text: str
    start: int


Row = list[Cell]

_LINE = re.compile(r"^[^\S\n]*+\S.*", re.MULTILINE)
_COMMENT = re.compile(r"\s*(#(?![A-Z/0!?]+\s*([,;\t]|$))|%|//)")
_WORD = re.compile(r'"([^"]*)"|\S+')
# A polynomial may have spaces round its signs, as Sage prints it: x + 1     2.
_TERMS = re.compile(r'"([^"]*)"|\S+(?: [-+] \S+)*')


def plain_integer_rows(text: str) -> list[list[int]] | None:
    """A shortcut, ten times as fast, for the commonest large file. Anything irregular is left to the full reader."""
    if not re.fullmatch(r"[-0-9 \n]*+|[-0-9,\n]*+", text) or re.search(r"[0-9]{100}", text):
        return None
    try:
        rows = [
            list(map(int, line.split("," if "," in text[:1000] else None))) for line in text.split("\n") if line.strip()
        ]
    except ValueError:
        return None
    return rows if len(set(map(len, rows))) == 1 else None


def split_rows(text: str, delimiter: str | None = None) -> list[Row]:
    """Unless given, the delimiter is the one that the last lines use: a title may hold any punctuation."""
    lines = [line for line in _LINE.finditer(text) if not _COMMENT.match(line[0])]
    declared = lines and re.fullmatch(r'"?sep=(.)"?\s*', lines[0][0])
    lines = lines[1:] if declared else lines
    delimiter = declared[1] if declared else delimiter or _delimiter_of([line[0] for line in lines[-3:]])
    rows = [split_line(line[0], line.start(), delimiter) for line in lines]
    return [row for row in rows if any(cell.text for cell in row) and not (delimiter == "|" and _is_table_rule(row))]


def _is_table_rule(row: Row) -> bool:
    """The rule under the header of a Markdown table."""
    return all(re.fullmatch(r":?-{2,}:?|", cell.text) for cell in row)


def _delimiter_of(last_lines: list[str]) -> str | None:
    samples = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in last_lines if re.search(r"\d", line)]
    # The first of several may still be a title.
    samples = samples[1:] or samples or last_lines[-1:]
    return next((delimiter for delimiter in ";\t|," if any(_splits(line, delimiter) for line in samples)), None)


def _splits(line: str, delimiter: str) -> bool:
    if delimiter == "\t":
        # Tabs that merely pad other delimiters, or mix with spaces between numbers, are white space.
        return "\t" in line.strip() and not re.search(r",\s*\t|\t\s*,|\d +[-+]?\d", line)
    return delimiter in line.rstrip(delimiter + " \t") or (delimiter in line and len(line.split()) == 1)


def split_line(line: str, offset: int, delimiter: str | None) -> Row:
    if delimiter is None:
        words = (_TERMS if re.search(r"[^\W\d]", line) else _WORD).finditer(line.rstrip(",; \t"))
        return [Cell(word[0] if word[1] is None else word[1].strip(), offset + word.start()) for word in words]
    field = re.compile(rf' *"((?:[^"]|"")*)" *(?={re.escape(delimiter)}|$)|[^{re.escape(delimiter)}]*')
    row, position = [], 0
    while position <= len(line):
        match = field.match(line, position)
        assert match is not None
        text = match[0] if match[1] is None else match[1]
        row.append(Cell(text.strip(), offset + position + len(match[0]) - len(match[0].lstrip())))
        position = match.end() + 1
    return row


def to_matrix(reading: Reading, rows: list[Row]) -> Matrix:
    if not rows:
        raise reading.error(
            "this file holds no matrix", 0, hint="write one row a line, with spaces or commas between the entries"
        )
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise reading.error(
                f"row {number} has {counted(len(row), 'entry', 'entries')}, but the first row has {len(rows[0])}",
                row[0].start if row else rows[0][0].start,
                row[-1].start + len(row[-1].text) - row[0].start if row else 1,
                'every row of a matrix has the same length; for facets of mixed sizes, write load(path, "facets")',
            )
        for column, cell in enumerate(row, 1):
            if not cell.text:
                raise reading.error(
                    f"the cell in row {number}, column {column} is empty", cell.start, hint="write 0 for a zero"
                )
    return reading.matrix([{j: reading.scalar(*cell) for j, cell in enumerate(row)} for row in rows], len(rows[0]))
