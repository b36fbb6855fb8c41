"""In a table of facets, the vertices are told apart from a header, an index, weights and padding."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain

from ..diagnostics.wording import shortened
from .cells import Reading, is_spreadsheet_error, looks_numeric
from .headings import INDEX_TITLES, count_up
from .tables import Row, texts_of

_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("origin", "destination"), ("source", "destination")]
_MOST_TITLES = 4
_WEIGHTS = re.compile(r"weights?|filtration|value|cost|length|distance|capacity|count|frequency", re.IGNORECASE)
# R and pandas pad a short row with these.
_MISSING = re.compile(r"NA|NaN|nan|None|null|<NA>")
_NUMBERED = re.compile(r"(\D+?)[ _.]?(\d+)")


def may_hold_more(rows: list[list[int]], *, is_delimited: bool) -> bool:
    """Tell quickly whether rows of plain integers need a closer look."""
    if _is_gudhi(rows) or (len(rows) > 1 and all(len(row) == 1 and row[0] > 9 for row in rows)):
        return True
    is_short = len(rows) > 1 and len(rows[0]) + 1 == len(rows[1])
    has_index = all(row[0] == k for k, row in enumerate(rows[1:] if is_short else rows))
    return (has_index and (is_short or is_delimited)) or (is_delimited and _may_be_numbering(rows))


def only_vertices(reading: Reading, rows: list[Row], *, is_delimited: bool) -> list[Row]:
    rows, options = _without_margin(rows), reading.options
    if not rows:
        return rows
    if _is_gudhi([[int(cell.text) if cell.text.isdecimal() else -1 for cell in row] for row in rows]):
        reading.tell(rows[0][0].start, "skipped the dimension and the filtration value of each simplex")
        return [row[1:-1] for row in rows]
    header: Row = []
    while len(rows) > 1 and options.header is not False and _is_heading(reading, rows, is_delimited, header):
        header, rows = rows[0], rows[1:]
        reading.tell(header[0].start, f"skipped the header: {shortened(' '.join(texts_of(header)), 60)}")
        if len(texts_of(header)) > 1 and options.header:
            break
    if options.header and not header:
        rows = rows[1:]
    if options.labels or (options.labels is None and _has_index(reading, header, rows, is_delimited)):
        reading.tell(rows[0][0].start, f"skipped the row labels: {shortened(' '.join(r[0].text for r in rows), 60)}")
        header, rows = header[len(header) - len(rows[0]) + 1 :], [row[1:] for row in rows]
    rows = _without_weights(reading, header, without_padding(rows))
    _warn_of_points(reading, rows)
    _warn_of_stray_word(reading, rows)
    return rows


def _without_margin(rows: list[Row]) -> list[Row]:
    left = min((next(k for k, cell in enumerate(row) if cell.text) for row in rows), default=0)
    return [row[left:] for row in rows]


def _is_gudhi(rows: list[list[int]]) -> bool:
    """GUDHI streams each simplex, from the vertices up, as its dimension, its vertices and its filtration value."""
    if not all(0 <= row[0] == len(row) - 3 for row in rows):
        return False
    points = {row[1] for row in rows if row[0] == 0}
    return any(row[0] for row in rows) and all(points.issuperset(row[1:-1]) for row in rows)


def _may_be_numbering(rows: Sequence[Sequence[object]]) -> bool:
    """pandas numbers the columns from 0. As a facet, that line is odd if it comes twice or brings in the vertex 0."""
    first, others = list(map(str, rows[0])), rows[1:]
    if len(first) < 2 or not others or not count_up(first, [0]) or max(map(len, others)) != len(first):
        return False
    return rows[0][0] not in chain.from_iterable(others) or set(rows[0]) in map(set, others)


def _is_heading(reading: Reading, rows: list[Row], is_delimited: bool, above: Row) -> bool:
    names, below = texts_of(rows[0]), [texts_of(row) for row in rows[1:]]
    labels = set(chain.from_iterable(below))
    words = [name for name in names if not looks_numeric(name)]
    width = max(map(len, rows[1:]))
    if reading.options.header:
        return not above or len(texts_of(above)) == 1 < width
    if not rows[0][0].text and all(row[0].text for row in rows[1:]) and len(rows[0]) == width:
        return len(words) == len(names) or count_up(names)
    if not words:
        is_printed = len(names) + 1 == width == min(map(len, below)) and reading.source.text[:1] == " "
        if is_printed and count_up(names, [0]) and count_up([row[0] for row in below], [0]):
            return True
        if is_delimited and not above and _may_be_numbering([names, *below]):
            _warn_of_header(reading, rows[0])
        return False
    if labels.intersection(words) or any(map(is_spreadsheet_error, words)):
        return False
    if _are_column_names(names, labels) or any(_names_ends(row) for row in below[:_MOST_TITLES]):
        return True
    if len(names) == 1 < width and " " in names[0] and not any(" " in label for label in labels):
        return True
    is_odd = all(looks_numeric(label) or _MISSING.fullmatch(label) for label in chain.from_iterable(below[1:] or below))
    is_long = any(len(word) > 2 for word in words)
    if is_odd and is_long and words[0] == names[0] and 2 * len(words) >= len(names) + is_delimited:
        return True
    is_apart = is_delimited and is_long and len(names) == width and len(labels) < sum(map(len, below))
    if not above and ((is_odd and len(words) == len(names)) or is_apart):
        _warn_of_header(reading, rows[0])
    return False


def _names_ends(names: list[str]) -> bool:
    return any({*ends} <= {name.lower() for name in names} for ends in _ENDS)


def _are_column_names(names: list[str], labels: set[str]) -> bool:
    """They name the ends of an edge, or share a stem that no vertex has, as V1, V2 and V3 do."""
    if _names_ends(names) or (INDEX_TITLES.fullmatch(names[0]) and len(names) > 1):
        return True
    parts = [_NUMBERED.fullmatch(name.lower()) for name in names if not _WEIGHTS.fullmatch(name)]
    numbered = [part for part in parts if part]
    if len(numbered) < max(len(parts), 2) or len({part[1] for part in numbered}) > 1:
        return False
    is_like_vertices = any(_NUMBERED.fullmatch(label) for label in labels)
    return count_up([part[2] for part in numbered]) and not is_like_vertices


def _warn_of_header(reading: Reading, row: Row) -> None:
    hint = 'add "header" to load; or for a facet, "no header"'
    reading.warn("the first line is read as a facet, but may be a header", row[0].start, 1, hint)


def _has_index(reading: Reading, header: Row, rows: list[Row], is_delimited: bool) -> bool:
    firsts, width = [row[0].text for row in rows], max(map(len, rows))
    if header and len(header) == width > 1 and (not header[0].text or INDEX_TITLES.fullmatch(header[0].text)):
        return True
    is_short = len(header) + 1 == width == min(map(len, rows)) and len(header) > 1
    if is_short and count_up(firsts) and (count_up(texts_of(header)) or _are_column_names(texts_of(header), set())):
        return True
    others = {cell.text for row in rows for cell in row[1:]}
    if (
        is_delimited
        and not header
        and len(rows) > 2 < width
        and count_up(firsts, [0])
        and not {"0", firsts[-1]} <= others
    ):
        hint = 'add "labels" to load; or for vertices, "no labels"'
        reading.warn("the first column counts up; it is read as vertices, but may number the rows", 0, 1, hint)
    return False


def without_padding(rows: list[Row]) -> list[Row]:
    """Among words, NA may be a vertex, unless it only ever ends a row."""

    def trimmed(row: Row) -> Row:
        end = len(row)
        while end > 1 and (
            not row[end - 1].text or (_MISSING.fullmatch(row[end - 1].text) and not row[end - 1].is_quoted)
        ):
            end -= 1
        return row[:end]

    shorter = list(map(trimmed, rows))
    return rows if any(_MISSING.fullmatch(cell.text) for row in shorter for cell in row) else shorter


def _without_weights(reading: Reading, header: Row, rows: list[Row]) -> list[Row]:
    names = [cell.text.lower() for cell in header]
    ends = next(([first, second] for first, second in _ENDS if first in names and second in names), None)
    dropped = [k for k, name in enumerate(names) if name and (name not in ends if ends else _WEIGHTS.fullmatch(name))]
    if dropped and len(header) >= max(map(len, rows)):
        reading.tell(header[dropped[0]].start, f"skipped the columns: {' '.join(header[k].text for k in dropped)}")
        return [[cell for k, cell in enumerate(row) if k not in dropped] for row in rows]
    _warn_of_odd_name(reading, header)
    lasts = [row[-1] for row in rows if len(row) > 1 and looks_numeric(row[-1].text)]
    pointed = [cell for cell in lasts if "." in cell.text]
    if len(lasts) < len(rows) or not pointed or any("." in cell.text for row in rows for cell in row[:-1]):
        return rows
    if any(not re.fullmatch(r"-?\d+\.0*", cell.text) for cell in pointed):
        reading.tell(lasts[0].start, "skipped the last column, whose decimals are weights")
        return [row[:-1] for row in rows]
    if len(pointed) == len(rows):
        hint = "write whole numbers for vertices; for weights, add a header that calls the column weight"
        reading.warn("the last column is read as vertices, but may hold weights", lasts[0].start, 1, hint)
    return rows


def _warn_of_odd_name(reading: Reading, header: Row) -> None:
    """In node1, node2, w the last column is likely to hold no vertices."""
    shapes = [re.sub(r"\d+", "#", cell.text) if len(cell.text) > 1 else "a letter" for cell in header]
    if len(shapes) > 2 and len(set(shapes[:-1])) == 1 and shapes[-1] != shapes[0] and header[-1].text:
        message = f"the column {shortened(header[-1].text)} is read as vertices, but is not named like the others"
        hint = "name it like them; or to skip it, call it weight"
        reading.warn(message, header[-1].start, len(header[-1].text), hint)


def _warn_of_points(reading: Reading, rows: list[Row]) -> None:
    """A book writes the triangle on a, b and c as abc."""
    lone = [row[0].text for row in rows if len(row) == 1]
    is_short = all(1 < len(text) == len(set(text)) < 6 for text in lone)
    if len(lone) == len(rows) > 1 and is_short and not reading.options.is_exact:
        hint = 'for facets, put spaces or commas between the vertices; for points, add "exact" to load'
        reading.warn("each line is read as one vertex, but may be a facet", rows[0][0].start, len(lone[0]), hint)


def _warn_of_stray_word(reading: Reading, rows: list[Row]) -> None:
    words = [cell for row in rows for cell in row if cell.text and not looks_numeric(cell.text)]
    if len(words) == 1 < len(rows) and len(words[0].text) > 1 and not words[0].is_quoted:
        message = f"{shortened(words[0].text)} is read as a vertex, but it is the only one that is no number"
        reading.warn(message, words[0].start, len(words[0].text), "mend it; or for a vertex, put it in double quotes")
