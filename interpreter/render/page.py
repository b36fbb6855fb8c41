"""Every output format starts from a page: lines of prose, formulas and matrices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..formulas import Formula, in_brackets, integer
from ..matrices.core.matrix import Matrix
from ..rings import Ring


class Grid(NamedTuple):
    """A matrix that is `worked` is drawn as on paper. Any other reads back as input."""

    cells: Sequence[Sequence[Formula]]
    worked: bool = False
    pivot: tuple[int, int] | None = None
    row_labels: Sequence[Formula] = ()

    @property
    def inline(self) -> Formula:
        return in_brackets((in_brackets(row, "[]") for row in self.cells), "[]")


Part = str | Formula | Grid
# In a sentence, a ring or a whole number stands for its formula.
Insert = Formula | Ring | int


class Line:
    def __init__(self, *parts: Part, indent: int = 0, flat: bool = False, wraps: bool = False) -> None:
        """In text, a flat line keeps its matrices on one line, and one that wraps is broken to fit the page."""
        self.parts, self.indent, self.flat, self.wraps = parts, indent, flat, wraps


Page = list[Line]
BLANK = Line()


def cells(matrix: Matrix) -> list[list[Formula]]:
    return [list(map(matrix.ring.formula, row)) for row in matrix.rows]


def _formula(insert: Insert) -> Formula:
    if isinstance(insert, Ring):
        return insert.symbol
    return integer(insert) if isinstance(insert, int) else insert


def sentence(template: str, *inserts: Insert) -> list[Part]:
    """Put a formula at each {} of the prose."""
    first, *rest = template.split("{}")
    parts: list[Part] = [first]
    for insert, prose in zip(inserts, rest, strict=True):
        parts += [_formula(insert), prose]
    return [part for part in parts if part != ""]


def indented(page: Page) -> Page:
    return [Line(*line.parts, indent=2 + line.indent, wraps=True) for line in page]
