"""Most systems take and print rows in brackets: [[1, 2], [3, 4]], [1 2; 3 4] and {{1, 2}, {3, 4}}."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..cells import LEFT_OUT, Reading
from ..tables import Cell, Row, split_line

_PAIRS = {"[": "]", "{": "}"}
_BRACKET = re.compile(r"[\[\]{}]")
# GAP, Maple and Mathematica break a long number with a backslash. Two characters stand for it, so places stay right.
_JOINED = "\0\0"


class Bracketed(NamedTuple):
    """`is_flat` says that it is one list of entries, which a wrapper may give another shape."""

    rows: list[Row]
    is_flat: bool
    end: int


def read_brackets(reading: Reading, text: str, start: int) -> Bracketed:
    """Read one outer bracket, or a bracket for each row, one after another, as Sage and PARI print them."""
    text = text.replace("\\\n", _JOINED)
    pieces: list[tuple[int, int]] = []
    stack: list[int] = []
    end, is_innermost, is_nested = start, False, False
    for bracket in _BRACKET.finditer(text, start):
        here, opens = bracket.start(), bracket[0] in _PAIRS
        stray = None if is_innermost and not opens else re.search(r"[^\s,\0]", text[end:here])
        if not stack and end > start and (is_nested or not opens or (stray and not _is_elision(text[end:here]))):
            break
        if stray:
            cause = LEFT_OUT if _is_elision(text[end:here]) else ("this stands between the rows of the matrix", None)
            raise reading.error(cause[0], end + stray.start(), hint=cause[1])
        if opens and len(stack) == 2:
            raise reading.error("a matrix has brackets only two deep", here)
        if opens:
            is_nested = is_nested or bool(stack)
            stack.append(here)
        elif _PAIRS[text[stack.pop()]] != bracket[0]:
            raise reading.error(f"this {bracket[0]} closes no bracket", here)
        elif is_innermost:
            pieces.append((end, here))
        end, is_innermost = bracket.end(), opens
    if stack:
        raise reading.error("the file is cut off: this bracket is never closed", stack[-1])
    if is_nested:
        # In Mathematica's {{2 x}, {3 x}} a space multiplies.
        has_commas = any("," in text[a:b] for a, b in pieces) or (text[start] == "{" and _has_letters(text[start:end]))
        return Bracketed([_cells(text[a:b], a, has_commas) for a, b in pieces], False, end)
    rows = [row for a, b in pieces for row in _rows_of_one_bracket(text[a:b], a)]
    return Bracketed(rows, len(pieces) == len(rows) == 1 and ";" not in text[start:end], end)


def _is_elision(text: str) -> bool:
    return text.strip(" ,\n") == "..."


def _has_letters(text: str) -> bool:
    return bool(re.search(r"[^\W\d]", text))


def _rows_of_one_bracket(body: str, offset: int) -> list[Row]:
    """A semicolon or a line break ends a row. With semicolons, a line that ends in a comma only wraps."""
    body = re.sub(r"\.\.\. *\n", lambda continued: " " * len(continued[0]), body)
    if ";" in body:
        body = re.sub(r", *\n", lambda wrapped: wrapped[0].replace("\n", " "), body)
    lines = (line for line in re.finditer(r"[^;\n]+", body) if line[0].strip())
    return [_cells(line[0], offset + line.start(), "," in line[0]) for line in lines]


def _cells(piece: str, offset: int, has_commas: bool) -> Row:
    piece = piece.replace("\n", " ").rstrip().removesuffix(",")
    cells = split_line(piece, offset, "," if has_commas else None) if piece else []
    return [Cell(cell.text.replace(_JOINED, ""), cell.start) for cell in cells] if _JOINED in piece else cells
