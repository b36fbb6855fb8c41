"""SymPy and Maple draw matrices in two dimensions, where an exponent or a fraction takes more lines."""

from __future__ import annotations

import re
from itertools import groupby, pairwise

from ..cells import Reading
from ..tables import Cell, Row, split_line

# Maple puts the name before the middle line.
_LINE = re.compile(r"( *(?:\w+ *:?= *)?)[⎡⎢⎣⎛⎜⎝\[]([^\[\]⎡⎢⎣⎤⎥⎦;]*)[⎤⎥⎦⎞⎟⎠\]];? *")
_SYMBOLS = str.maketrans("⋅·ⅈ", "**i")
_BARS = "-─"


class _Unreadable(Exception):
    pass


def read_drawn(reading: Reading, text: str) -> list[Row] | None:
    found = [(line.start(), _LINE.fullmatch(line[0])) for line in re.finditer(r".+", text) if line[0].strip()]
    lines = [(start + match.start(2), match[2].translate(_SYMBOLS)) for start, match in found if match]
    if len(lines) < 2 or len(lines) < len(found):
        return None
    if any("," in body for _, body in lines):
        return None if text.isascii() else [split_line(body, start, ",") for start, body in lines if body.strip()]
    groups = [list(group) for is_filled, group in groupby(lines, lambda line: bool(line[1].strip())) if is_filled]
    if len(groups) == 1 and not _is_one_tall_row([body for _, body in groups[0]]):
        # With no empty line between them, the lines are rows, as Sage and PARI print them.
        return [split_line(body, start, None) for start, body in groups[0]]
    if all(len(group) == 1 and not re.search(r"[^\W\d]", group[0][1]) for group in groups):
        return [split_line(body, start, None) for ((start, body),) in groups]
    width = max(len(body) for _, body in lines)
    filled = "".join("x" if any(body[k : k + 1].strip() for _, body in lines) else " " for k in range(width))
    columns = [column.span() for column in re.finditer(r"x+(?: x+)*", filled)]
    return [[_cell(reading, group, left, right) for left, right in columns] for group in groups]


def _is_one_tall_row(bodies: list[str]) -> bool:
    """Rows stand in columns, while an exponent stands over a gap and a numerator over a bar."""
    for k, (upper, lower) in enumerate(pairwise(bodies)):
        is_over_gaps = not any(a != " " and b != " " for a, b in zip(upper, lower, strict=False))
        if is_over_gaps and any(lower[m.start() - 1 : m.start()].strip() for m in re.finditer(r"(?<= )\d", upper)):
            return not re.fullmatch(r"[-+\d\s./]*", lower)
        if k + 2 < len(bodies) and re.search(r"─|--|(?:^| )-(?:$|  )", lower):
            return True
    return False


def _cell(reading: Reading, group: list[tuple[int, str]], left: int, right: int) -> Cell:
    start = group[0][0] + left
    try:
        return Cell(_on_one_line([body[left:right].ljust(right - left) for _, body in group]), start)
    except _Unreadable:
        raise reading.error(
            "this entry is drawn over several lines, in a way that is not understood",
            start,
            hint="print the matrix on one line, as print(A) does in SymPy and lprint(A) in Maple",
        ) from None


def _on_one_line(block: list[str]) -> str:
    columns = ["".join(column) for column in zip(*block, strict=True)]
    first = next((column for column in columns if column.strip()), "")
    if not first:
        return ""
    marks = [k for k, character in enumerate(first) if character != " "]
    # The first thing on the base line is a bar, with a fraction round it, or stands alone.
    bases = marks if len(marks) == 1 else [k for k in marks if first[k] in _BARS and 0 < k < len(first) - 1]
    if not bases:
        raise _Unreadable
    # The minus sign of a numerator is shorter than the bar under it.
    base = max(bases, key=lambda k: len(block[k].lstrip()) - len(block[k].lstrip().lstrip(_BARS)))
    text = ""
    for run in re.finditer(rf"[{_BARS}]+| +|[^{_BARS} ]+", block[base]):
        above, below = ([line[run.start() : run.end()] for line in part] for part in (block[:base], block[base + 1 :]))
        top, bottom = _on_one_line(above), _on_one_line(below)
        if top and bottom and run[0][0] in _BARS:
            text += f"(({top})/({bottom}))"
        elif top and not bottom and run[0][0] == " " and text:
            text += f"^({top}) "
        elif top or bottom:
            raise _Unreadable
        else:
            text += run[0]
    return text.strip()
