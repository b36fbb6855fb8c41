"""A page is printed as plain text, with aligned matrices."""

import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from ..formulas import Formula
from .page import Grid, Line, Page, Part
from .spelling import to_ascii, words_of

WIDTH = 100

# It puts a piece of text in ASCII. With None, the text stays as it is.
Spell: TypeAlias = Callable[[str], str] | None


def _flat(part: Part, spell: Spell = None) -> str:
    if not isinstance(part, str):
        part = (part.inline if isinstance(part, Grid) else part).text(spell is not None)
    return spell(part) if spell else part


def _grid(grid: Grid, spell: Spell) -> list[str]:
    cells = [[_flat(cell, spell) for cell in row] for row in grid.cells]
    if grid.worked:
        cells = [
            [f"({c})" if (i, j) == grid.pivot else f" {c} " for j, c in enumerate(row)] for i, row in enumerate(cells)
        ]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    aligned = [[cell.rjust(width) for cell, width in zip(row, widths, strict=True)] for row in cells]
    if not grid.worked:
        return ("[" + ",\n ".join(f"[{', '.join(row)}]" for row in aligned) + "]").split("\n")
    labels = ["   " + _flat(label, spell) for label in grid.row_labels] or [""] * len(cells)
    return [f"[{' '.join(row)}]{label}" for row, label in zip(aligned, labels, strict=True)]


def _wrapped(line: Line, spell: Spell, width: int) -> list[str]:
    """A formula is broken only if it takes much of a line."""
    pieces = [(_flat(part, spell), isinstance(part, Formula)) for part in line.parts]
    glued = "".join(text.replace(" ", "\0") if is_math and len(text) < width // 2 else text for text, is_math in pieces)
    first = " " * (2 * line.indent)
    rest = first + " " * (3 if line.indent or glued[:1].isdigit() else 0)
    rows = textwrap.wrap(
        glued, width, initial_indent=first, subsequent_indent=rest, break_long_words=False, break_on_hyphens=False
    )
    return [row.replace("\0", " ") for row in rows] or [""]


def _line(line: Line, spell: Spell, width: int) -> list[str]:
    if line.wraps and not any(isinstance(part, Grid) for part in line.parts):
        return _wrapped(line, spell, width)
    blocks = [
        _grid(part, spell) if isinstance(part, Grid) and not line.flat else [_flat(part, spell)] for part in line.parts
    ]
    height = max(map(len, blocks), default=1)
    if height == 1:
        return [(" " * (2 * line.indent) + "".join(block[0] for block in blocks)).rstrip(" ")]
    padded = [[row.ljust(max(map(len, block))) for row in block + [""] * (height - len(block))] for block in blocks]
    return [(" " * (2 * line.indent) + "".join(row)).rstrip() for row in zip(*padded, strict=True)]


def _page(page: Page, spell: Spell, width: int) -> str:
    return "\n".join(row for line in page for row in _line(line, spell, width))


def to_text(page: Page, *, ascii_only: bool = False, width: int = WIDTH) -> str:
    text = _page(page, None, width)
    if ascii_only and not text.isascii():
        return _page(page, partial(to_ascii, taken=words_of(text)), width)
    return text


def flat_text(page: Page) -> str:
    return "; ".join(sentence_text(line.parts) for line in page if line.parts)


def sentence_text(parts: Sequence[Part]) -> str:
    return "".join(map(_flat, parts))
