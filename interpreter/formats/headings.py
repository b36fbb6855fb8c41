"""A title, a header and row labels are told apart from the matrix.

Dropping a row of data would be a silent misreading, so whatever could be a mistyped entry stays, and is then reported.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..diagnostics.wording import shortened
from .cells import Reading, is_spreadsheet_error, looks_numeric
from .options import option
from .tables import Row, Table, texts_of

# Words that stand for a missing or broken number.
_NO_NUMBER = re.compile(r"nan|inf|infinity|na|n/a|null|none|true|false", re.IGNORECASE)
# A first column under one of these holds labels. Under the others it does if it counts up.
INDEX_TITLES = re.compile(r"#|id|idx|index|unnamed: 0|\.\.\.1|row\.?names?|row_?id", re.IGNORECASE)
_COUNTER_TITLES = re.compile(r"row|no\.?|nr\.?|label|name", re.IGNORECASE)
# Shorter runs of 0, 1, 2, ... are too often just entries.
_TELLING_RUN = 3


class Parts(NamedTuple):
    """`header` and `labels` are empty if the table has none."""

    header: Row
    labels: Row
    entries: list[Row]


def split_headings(reading: Reading, table: Table) -> Parts:
    rows, options = _without_margins(table.rows), reading.options
    if not rows:
        return Parts([], [], [])
    top = _heading_count(reading, rows)
    # A column that has a header and no values is not a margin.
    is_full = top and len(texts_of(rows[top - 1])) > 1 and len(rows[top - 1]) == len(rows[top])
    has_corner = top and len(rows[top - 1]) == len(rows[top]) and not rows[top - 1][0].text and rows[top][0].text
    headings, body = rows[:top], rows[top:] if is_full or has_corner else _without_margins(rows[top:])
    last = headings[-1] if headings and options.header is not False else None
    count = _label_count(reading, last, body, table.delimiter) if options.labels is None else int(options.labels)
    for row in headings:
        is_header = row is last and (len(texts_of(row)) >= max(len(body[0]) - count, 2) or count or options.header)
        _note(reading, "the header" if is_header else "the title", row)
    if last and options.header is None:
        _warn_of_doubtful_header(reading, last, body)
    if count:
        _note(reading, "the row labels", [row[0] for row in body])
    entries = [row[count:] for row in body]
    if table.delimiter and not headings and all(entries):
        warn_of_numbering(reading, texts_of(entries[0]), [row[0].text for row in entries], entries[0][0].start)
    return Parts(last or [], [row[0] for row in body] if count else [], entries)


def _heading_count(reading: Reading, rows: list[Row]) -> int:
    top, wanted = 0, reading.options.header
    while top < len(rows) - 1 and _is_heading(reading, rows[top], rows[top + 1 :]):
        if wanted is False and len(texts_of(rows[top])) >= len(texts_of(rows[-1])):
            break
        top += 1
    has_header = top and len(texts_of(rows[top - 1])) >= len(texts_of(rows[-1])) - 1
    if wanted and not has_header:
        if top + 1 == len(rows):
            raise reading.error("there are no rows under this header", rows[top][0].start)
        top += 1
    return top


def warn_of_numbering(reading: Reading, first_row: list[str], first_column: list[str], start: int) -> None:
    """pandas numbers the columns and the rows from 0, and can write either without the other."""
    is_long = len(first_row) >= _TELLING_RUN or len(first_column) > len(first_row) == 2
    if reading.options.header is None and len(first_column) > 1 and is_long and count_up(first_row, [0]):
        reading.warn(
            "the first row counts up from 0; it is read as a row, but may be a header",
            start,
            1,
            f"add {option('header')}; or for a row, {option('no header')}",
        )
    if len(first_row) > 1 and len(first_column) >= _TELLING_RUN and count_up(first_column, [0]):
        _warn_of_labels(reading, "the first column counts up", start)


def _warn_of_labels(reading: Reading, sign: str, start: int) -> None:
    if reading.options.labels is None:
        reading.warn(
            f"{sign}; that column is read as entries, but may hold row labels",
            start,
            1,
            f"add {option('labels')}; or for entries, {option('no labels')}",
        )


def _warn_of_doubtful_header(reading: Reading, header: Row, body: list[Row]) -> None:
    texts = texts_of(header)
    numbers = [text for text in texts if looks_numeric(text)]
    powers = [text for text in texts if re.fullmatch(r"[^\W\d]\d+", text) and text[0] in reading.ring.variables]
    is_numbering = len(numbers) >= len(texts) - 1 and count_up(numbers) and (len(numbers) > 1 or numbers == ["0"])
    may_be_entries = (numbers and not is_numbering) or (powers and all(int(text[1:]) > 1 for text in powers))
    if may_be_entries and len(header) == len(body[0]) and (len(texts) >= len(header) - 1 > 0 or powers):
        reading.warn(
            "this line is skipped as a header, but may be a row",
            header[0].start,
            1,
            f"add {option('header')}; or for a row, mend its entries and add {option('no header')}",
        )


def _note(reading: Reading, what: str, row: Row) -> None:
    reading.tell(row[0].start, f"skipped {what}: {shortened(' '.join(texts_of(row)), 60)}")


def _without_margins(rows: list[Row]) -> list[Row]:
    """Drop the columns at either side that are empty all the way down."""
    filled = [columns for row in rows if (columns := [j for j, cell in enumerate(row) if cell.text])]
    left, right = min((js[0] for js in filled), default=0), max((js[-1] for js in filled), default=0)
    return [row[left : right + 1] for row in rows]


def _is_word(reading: Reading, text: str) -> bool:
    """Tell whether a cell is surely text: not an entry, and not a polynomial in some other ring's variable."""
    is_formula = re.search(r"[+*^]|^\w ?- ?\w$", text) and not re.search(r"[^\W\d]{3}", text)
    return bool(re.match(r"[^\W\d]|[(\[]\D|#$", text)) and not (
        is_formula or _NO_NUMBER.fullmatch(text) or is_spreadsheet_error(text) or reading.is_entry(text)
    )


def _are_names(reading: Reading, texts: list[str]) -> bool:
    return len(set(texts)) == len(texts) and all(_is_word(reading, text) for text in texts)


def count_up(texts: list[str], starts: Sequence[int] = (0, 1)) -> bool:
    """Tell whether these are 0, 1, 2, ... or 1, 2, 3, and so on."""
    return any(texts == [str(k + first) for k in range(len(texts))] for first in starts)


def _is_heading(reading: Reading, row: Row, below: list[Row]) -> bool:
    texts, last = texts_of(row), texts_of(below[-1])
    words = [text for text in texts if _is_word(reading, text)]
    numbers = [text for text in texts if looks_numeric(text)]
    if not words:
        # pandas numbers its columns under an empty corner; some may have been left out.
        has_corner = len(row) == len(below[-1]) == len(texts) + 1 and not row[0].text
        numbering = [int(text) for text in texts if text.isdecimal() and len(text) < 10]
        is_rising = len(numbering) == len(texts) > 1 and numbering == sorted(set(numbering))
        return has_corner and bool(below[0][0].text) and (count_up(texts) or is_rising)
    starts_with_word = words[0] == texts[0]
    if len(texts) == len(last) > 1 and INDEX_TITLES.fullmatch(texts[0]) and count_up(texts[1:]):
        return True
    is_labelled_like_last = starts_with_word and len(words) == 1 < len(texts) and last and _is_word(reading, last[0])
    if is_labelled_like_last and len(numbers) > len(last) // 2:
        return False
    if len(row) == len(below[-1]) and starts_with_word and len(texts) > 2 and count_up(texts[1:], [0]):
        # The name of pandas's index, before its numbered columns.
        return True
    if len(texts) != len(last):
        is_title = starts_with_word and (len(words) > 1 or len(words[0]) > 1 or not numbers)
        return is_title or len(words) > len(numbers)
    # A line of the matrix's own shape must be mostly words, or one that is too long to be a slip.
    is_sentence = len(numbers) <= 1 and starts_with_word and len(words[0]) > 3 and not _is_word(reading, last[0])
    return len(set(words)) == len(words) and (2 * len(words) > len(texts) or is_sentence)


def _label_count(reading: Reading, header: Row | None, body: list[Row], delimiter: str | None) -> int:
    """Count the columns that hold row labels."""
    width, labels = len(body[0]), [row[0] for row in body]
    texts = [cell.text for cell in labels]
    if width < 2:
        return 0
    if header and len(header) == width and not header[0].text and header[-1].text and all(texts):
        corner = next(k for k, cell in enumerate(header) if cell.text)
        if all(cell.text for cell in header[corner:]) and (width - corner > 1 or corner == 1):
            return corner
    # Only the row of totals has a label.
    if len(texts) > 1 and not any(texts[:-1]) and _is_word(reading, texts[-1]):
        return 1
    if _are_names(reading, texts):
        return int(len(texts) > 1 or bool(header) or len(texts[0]) > 1)
    if all(cell.is_quoted for cell in labels) and all(map(str.isdecimal, texts)):
        # R puts quotes round its row names, and none round numbers.
        return int(not any(cell.is_quoted for row in body for cell in row[1:]))
    if header is None:
        return 0
    unnamed = [cell for cell in header if not cell.text] if len(header) == width else []
    if len(unnamed) == 1 and width > 2 and reading.options.header is None:
        reading.warn(
            "this column has no name; it is read as entries, but may hold row labels",
            unnamed[0].start,
            1,
            "name the column; or if it holds labels, move it to the front",
        )
    is_named_index = len(header) == width and (INDEX_TITLES.fullmatch(header[0].text) or _is_over_numbering(header))
    if is_named_index or (len(header) == width and _COUNTER_TITLES.fullmatch(header[0].text) and count_up(texts)):
        return 1
    if len(header) == width - 1 and all(cell.text for cell in header):
        if reading.options.header or _is_short_header(reading, header, body, delimiter):
            return 1
        if len(texts) > 1 and count_up(sorted(texts, key=lambda text: (len(text), text))):
            _warn_of_labels(reading, "the line above the rows is one cell short", labels[0].start)
    elif len(header) == width and len(texts) >= _TELLING_RUN and count_up(texts):
        _warn_of_labels(reading, "the first column counts up", labels[0].start)
    return 0


def _is_over_numbering(header: Row) -> bool:
    return (
        len(texts_of(header)) == len(header) > 2
        and not looks_numeric(header[0].text)
        and count_up(texts_of(header[1:]), [0])
    )


def _is_short_header(reading: Reading, header: Row, body: list[Row], delimiter: str | None) -> bool:
    """R leaves out the corner cell. A title of as many words is told from that by reading as prose."""
    names, labels = texts_of(header), [row[0].text for row in body]
    between = reading.source.text[header[-1].start : body[0][0].start]
    if len(set(labels)) < len(labels) or not all(map(str.isdecimal, labels)) or re.search(r"\n\s*\n", between):
        return False
    if len(names) < 2 or not _are_names(reading, names) or names[-1].endswith((":", "=", ".")):
        return False
    if all(cell.is_quoted for cell in header) or all(len(name) < 3 or re.search(r"[\d_.]", name) for name in names):
        return True
    line = reading.source.text[header[0].start : header[-1].start]
    is_sentence = names[0][0].isupper() and not all(name[0].isupper() for name in names)
    has_prose = re.search(r"(?i)\b(matri\w+|relations?|of|the|for|my)\b", " ".join(names))
    return not has_prose and not (is_sentence if delimiter is None else f"{delimiter} " in line)
