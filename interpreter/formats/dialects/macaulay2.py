"""Macaulay2 prints rows between bars, and writes x2 for the square of x."""

from __future__ import annotations

import re

from ...diagnostics.wording import shortened
from ..cells import Reading, looks_numeric
from ..tables import Cell, Row, require_shape, split_line

_FIRST_PART = re.compile(r" *(?:o\d+ = )? *(?:\{[-\d, ]+\} +)?\|(?P<body>[^|]*)(?P<closed>\|)? *")
_INPUT = re.compile(r"i\d+ :.*")
# The sizes of the target and the source are exponents, on the line above the type.
_TYPE = re.compile(r"(?m)^(?: +(\d+) +(\d+) *\n)?o\d+ : (?:Mutable)?Matrix\b.*\n?")
_WRAP = re.compile(r" *-{10,} *")


def read_macaulay2(reading: Reading, text: str) -> list[Row] | None:
    if "|" not in text:
        return None
    declared = _TYPE.search(text)
    lines = [line for line in re.finditer(r".+", text) if line[0].strip() and not _INPUT.fullmatch(line[0])]
    lines = [line for line in lines if not (declared and declared.start() <= line.start() < declared.end())]
    height = next((k for k, line in enumerate(lines) if _WRAP.fullmatch(line[0])), len(lines))
    parts = [_FIRST_PART.fullmatch(line[0]) for line in lines[:height]]
    if not parts or not all(part and bool(part["closed"]) == (height == len(lines)) for part in parts):
        return None
    if any(part and re.fullmatch(r" *:?--+:? *", part["body"]) for part in parts):
        # A Markdown table of one column.
        return None
    rows = [
        split_line(p["body"], line.start() + p.start("body"), None) for line, p in zip(lines, parts, strict=False) if p
    ]
    if not declared and height == len(lines) and lines[0][0].lstrip().startswith("|") and _is_header(reading, rows):
        reading.tell(rows[0][0].start, f"skipped the header: {shortened(' '.join(cell.text for cell in rows[0]), 60)}")
        return rows[1:]
    further = [line for line in lines[height:] if not _WRAP.fullmatch(line[0])]
    if further and (len(further) % height or not all(line[0].rstrip().endswith("|") for line in further[-height:])):
        raise reading.error("the file is cut off: these rows are never closed by |", further[-1].start())
    for k, line in enumerate(further):
        rows[k % height] += split_line(line[0].rstrip().removesuffix("|"), line.start(), None)
    if declared and declared[1]:
        require_shape(reading, rows, (int(declared[1]), int(declared[2])), declared.start(1))
    return [[Cell(_with_carets(cell.text, reading), cell.start) for cell in row] for row in rows]


def _is_header(reading: Reading, rows: list[Row]) -> bool:
    """Plain words over numbers make a table with a border."""
    has_words = all(cell.text.isalpha() and not reading.is_entry(cell.text) for cell in rows[0])
    return has_words and len(rows) > 1 and all(looks_numeric(cell.text) for row in rows[1:] for cell in row)


def _with_carets(entry: str, reading: Reading) -> str:
    """Macaulay2 drops the ^ only if every variable is one letter."""
    letters = reading.ring.variables
    if not letters or any(len(name) > 1 for name in letters):
        return entry
    entry = re.sub(rf"([{''.join(letters)}])(\d+)", r"\1^\2", entry)
    return re.sub(rf"(?<=[^\W\d])(?=[{''.join(letters)}])", " ", entry) if len(letters) > 1 else entry
