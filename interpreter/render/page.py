"""What every output format starts from: lines of prose, formulas and matrices."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..matrices.core.matrix import Matrix


@dataclass(frozen=True)
class Math:
    """A formula in modlang's own notation."""

    text: str
    # Then a Q at its start is a matrix, and not the rationals.
    is_label: bool = False


TRANSFORM = Math("Q", is_label=True)


@dataclass(frozen=True)
class Grid:
    """A matrix. One that is `worked` is drawn as on paper; any other reads back as input."""

    cells: list[list[str]]
    worked: bool = False
    pivot: tuple[int, int] | None = None
    row_labels: list[str] = field(default_factory=list)

    @property
    def inline(self) -> str:
        return "[" + ", ".join(f"[{', '.join(row)}]" for row in self.cells) + "]"


Part = str | Math | Grid


class Line:
    def __init__(self, *parts: Part, indent: int = 0, flat: bool = False, wraps: bool = False) -> None:
        """In text, a flat line keeps its matrices on one line, and one that wraps is broken to fit the page."""
        self.parts, self.indent, self.flat, self.wraps = parts, indent, flat, wraps


Page = list[Line]
BLANK = Line()


def cells(matrix: Matrix) -> list[list[str]]:
    return [[matrix.ring.format(entry) for entry in row] for row in matrix.rows]


def listed(formulas: list[str]) -> Math:
    return Math(", ".join(formulas))


def sentence(template: str, *formulas: object) -> list[Part]:
    """Prose with a formula at each {}."""
    first, *rest = template.split("{}")
    parts: list[Part] = [first]
    for formula, prose in zip(formulas, rest, strict=True):
        parts += [formula if isinstance(formula, Math) else Math(str(formula)), prose]
    return [part for part in parts if part != ""]


def indented(page: Page) -> Page:
    return [Line(*line.parts, indent=2 + line.indent, wraps=True) for line in page]
