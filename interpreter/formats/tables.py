"""Rows of cells are split from delimited text, and read as a matrix."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..diagnostics.wording import counted
from ..matrices.core.matrix import Matrix
from .cells import Reading, is_spreadsheet_error, looks_numeric
from .options import option


class Cell(NamedTuple):
    text: str
    start: int
    is_quoted: bool = False


Row = list[Cell]

_LINE = re.compile(r"^[^\S\n]*+\S.*", re.MULTILINE)
_COMMENT = re.compile(r"\s*(#|%|//)")
_WORD = re.compile(r'"([^"]*)"|\S+')
# A polynomial may have spaces round its signs, as Sage prints it: x + 1     2.
_TERMS = re.compile(r'"([^"]*)"|\S+(?: [-+] \S+)*')


def plain_integer_rows(text: str) -> list[list[int]] | None:
    rows = plain_integer_lines(text)
    return rows if rows and len(set(map(len, rows))) == 1 else None


def plain_integer_lines(text: str) -> list[list[int]] | None:
    """This shortcut is ten times as fast on the commonest large file. Anything irregular is left to the full reader."""
    if not re.fullmatch(r"[-0-9 \n]*+|[-0-9,\n]*+", text) or re.search(r",0[0-9]", text):
        return None
    if "0" * 100 in text.translate(str.maketrans("123456789", "0" * 9)):
        return None
    # Equal numbers share one object, which saves more memory than the cache costs.
    number, delimiter = lru_cache(2**16)(int), "," if "," in text[:1000] else None
    try:
        return [list(map(number, line.split(delimiter))) for line in text.split("\n") if line.strip()]
    except ValueError:
        return None


class Table(NamedTuple):
    """The delimiter is None for white space."""

    rows: list[Row]
    delimiter: str | None


def without_comments(text: str) -> list[re.Match[str]]:
    return [line for line in _LINE.finditer(text) if not _COMMENT.match(line[0])]


def split_table(reading: Reading, text: str, delimiter: str | None = None) -> Table:
    """Unless given, the delimiter is the one that the last lines use: a title may hold any punctuation."""
    lines = list(_LINE.finditer(text))
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0][0])):
        lines, delimiter = lines[1:], declared[1]
    plain = [line[0] for line in lines if not _COMMENT.match(line[0])] or [line[0] for line in lines]
    delimiter = delimiter or _delimiter_of(plain[-3:])
    width = len(split_line(plain[-1], 0, delimiter)) if plain else 0
    rows: list[Row] = []
    for line in lines:
        row = split_line(line[0], line.start(), delimiter)
        if _COMMENT.match(line[0]) and not _is_row_after_all(reading, row, width, delimiter, rows):
            continue
        if any(cell.text for cell in row) and not (delimiter == "|" and is_table_rule(row)):
            rows.append(row)
    return Table(rows, delimiter)


def _is_row_after_all(reading: Reading, row: Row, width: int, delimiter: str | None, above: list[Row]) -> bool:
    """A line that starts as a comment does may be a header, or hold an error, if it has the table's shape."""
    first, others = row[0].text, [cell.text for cell in row[1:]]
    are_entries = all(is_spreadsheet_error(text) or reading.is_entry(text) for text in others)
    if len(row) != width:
        if delimiter is None and len(others) == width and are_entries and not first.strip("#%/"):
            reading.tell(row[0].start, "skipped a comment that looks like a row")
        return False
    if is_spreadsheet_error(first) and are_entries:
        return True
    has_numbers_above = any(looks_numeric(cell.text) for earlier in above[-1:] for cell in earlier)
    if first == "#" and others and all(others) and not has_numbers_above and (delimiter or reading.options.header):
        return True
    if reading.options.labels and first.startswith("#") and len(first) > 1 and are_entries:
        return True
    if others and are_entries:
        reading.tell(row[0].start, "skipped a comment that looks like a row")
    return False


def texts_of(row: Row) -> list[str]:
    return [cell.text for cell in row if cell.text]


def is_table_rule(row: Row) -> bool:
    """Tell whether this is the rule under the header of a Markdown table."""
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
        return [
            Cell(word[0] if word[1] is None else word[1].strip(), offset + word.start(), word[1] is not None)
            for word in words
        ]
    field = re.compile(rf' *"((?:[^"]|"")*)" *(?={re.escape(delimiter)}|$)|[^{re.escape(delimiter)}]*')
    row, position = [], 0
    while position <= len(line):
        match = field.match(line, position)
        assert match is not None
        text = match[0] if match[1] is None else match[1]
        row.append(Cell(text.strip(), offset + position + len(match[0]) - len(match[0].lstrip()), match[1] is not None))
        position = match.end() + 1
    return row


def require_equal_rows(reading: Reading, rows: list[Row]) -> None:
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            hint = 'every row of a matrix has the same length; for facets of mixed sizes, write load(path, "facets")'
            if number == 2 and len(row) == len(rows[0]) + 1:
                hint = f"if the first line is a header over labelled rows, add {option('header')}; else {hint}"
            raise reading.error(
                f"row {number} has {counted(len(row), 'entry', 'entries')}, but the first row has {len(rows[0])}",
                (row or rows[0])[0].start,
                row[-1].start + len(row[-1].text) - row[0].start if row else 1,
                hint,
            )


def require_shape(reading: Reading, rows: list[Row], declared: tuple[int, int], start: int) -> None:
    require_equal_rows(reading, rows)
    found = len(rows), len(rows[0]) if rows else 0
    if found != declared:
        sizes = ("×".join(map(str, shape)) for shape in (declared, found))
        raise reading.error("this says {}, but the rows make {}".format(*sizes), start, hint="is the file cut off?")


def transposed(reading: Reading, rows: list[Row]) -> list[Row]:
    require_equal_rows(reading, rows)
    return [list(column) for column in zip(*rows, strict=True)]


def warn_of_thousands(reading: Reading, table: Table) -> None:
    """1.000 may be a thousand, unless another cell shows that the point is decimal. So may the cells 1 and 000."""
    if reading.options.is_exact:
        return
    hint = f"write numbers without thousands separators; if there are none, add {option('exact')}"
    cells = [cell for row in table.rows for cell in row]
    pointed = [cell for cell in cells if "." in cell.text and looks_numeric(cell.text)]
    is_uniform = len(pointed) == len(cells) > 1 and table.delimiter != ";"
    if pointed and not is_uniform and all(re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", cell.text) for cell in pointed):
        text, start, _ = pointed[0]
        reading.warn(f"{text} is read as a decimal, but may be {text.replace('.', '')}", start, len(text), hint)
    for left, right in (pair for row in table.rows if table.delimiter == "," for pair in pairwise(row)):
        if right.text[:1] == "0" and re.fullmatch(r"-?[1-9]\d{0,2},0\d\d", text := f"{left.text},{right.text}"):
            reading.warn(f"{text} is read as two entries, but may be one number", left.start, len(text), hint)


def to_matrix(reading: Reading, rows: list[Row]) -> Matrix:
    if not rows or not rows[0]:
        raise reading.error(
            "this file holds no matrix", 0, hint="write one row a line, with spaces or commas between the entries"
        )
    require_equal_rows(reading, rows)
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            if not cell.text:
                hint = "write 0 for a zero"
                if number == column == 1:
                    hint += f"; if this is the corner of a header, add {option('header')}"
                raise reading.error(f"the cell in row {number}, column {column} is empty", cell.start, hint=hint)
    entries = [{j: reading.scalar(cell.text, cell.start) for j, cell in enumerate(row)} for row in rows]
    return reading.matrix(entries, len(rows[0]))
