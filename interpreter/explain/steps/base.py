"""A step makes a claim. A remark only says what is done next, or recalls a theorem."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from ...algebra.reductions import Work
from ...formulas import Formula
from ...render import notation
from ...render.page import BLANK, Insert, Line, Page, Part, sentence
from ...render.records import Record
from ...render.text import WIDTH, to_text


class Sheet:
    """Steps write their prose on this."""

    def __init__(self) -> None:
        self.page: Page = []

    def say(self, template: str, *inserts: Insert, indent: int = 0) -> None:
        self.page.append(Line(*sentence(template, *inserts), indent=indent, wraps=True))

    def state(self, formula: Formula) -> None:
        self.say("{}", formula, indent=2)

    def gap(self) -> None:
        if self.page and self.page[-1] is not BLANK:
            self.page.append(BLANK)

    def show(self, *named: tuple[Formula | None, Part]) -> None:
        """Draw matrices behind their names, side by side if they fit."""
        parts = [[notation.left_side(name), part] if name else [part] for name, part in named]
        row = Line(*[part for each in parts for part in ("    ", *each)][1:], indent=2)
        self.page += [row] if fits(row) else [Line(*each, indent=2) for each in parts]


def fits(line: Line) -> bool:
    return max(map(len, to_text([line]).split("\n"))) <= WIDTH


class Step(ABC):
    @abstractmethod
    def holds(self) -> bool:
        """Check the claim by its definition or by the engine, and not by the road that found it."""

    @abstractmethod
    def write(self, sheet: Sheet) -> None:
        """Word the claim from the step's own data."""

    def record(self, found: Record) -> None:  # noqa: B027  (few steps are results)
        """Add to what the JSON form says was found."""

    @property
    def work(self) -> Work | None:
        """Give the reduction that the step shows, if it shows one."""
        return None


class Remark(NamedTuple):
    write: Callable[[Sheet], None]
