"""An output is one thing that a script printed, which can be rendered in any format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..algebra.modules.module import Module
from ..formulas import Infix, Name
from ..matrices.core.matrix import Matrix
from ..render import notation
from ..render.annotations import annotation
from ..render.page import Line, Page, Part
from ..render.svg import Picture
from ..render.text import to_text
from .values import showing
from .values.types import Value

FORMATS = ("text", "ascii", "latex", "json")


@dataclass(frozen=True)
class Output:
    """It holds the value of an expression, perhaps with its name; or, if `is_print`, the values of a print."""

    values: Sequence[Value]
    name: str | None = None
    is_print: bool = False
    primary: bool = False

    @property
    def picture(self) -> Picture | None:
        return self.values[0] if len(self.values) == 1 and isinstance(self.values[0], Picture) else None

    def page(self) -> Page:
        first = self.values[0]
        with showing.by_primes_if(self.primary):
            if self.is_print and (len(self.values) > 1 or isinstance(first, Matrix)):
                return [Line(*[part for value in self.values for part in (" ", _part(value))][1:], flat=True)]
            if self.name and isinstance(first, Module):
                sign = " = " if first.style == "presentation" else " ≅ "
                return [Line(Infix(sign, (Name(self.name), showing.formula(first))))]
            return showing.page(first)

    def annotation(self) -> Page:
        """This is for a reader at a prompt or on a page; a script does not print it."""
        return annotation(self.values[0]) if not self.is_print and isinstance(self.values[0], Module) else []

    def render(self, format_name: str = "text") -> str:
        if format_name == "json":
            import json

            with showing.by_primes_if(self.primary):
                return "\n".join(json.dumps(showing.record(value)) for value in self.values)
        if format_name == "latex":
            from ..render.latex import to_latex, verbatim

            is_table = self.picture and all(isinstance(part, str) for line in self.page() for part in line.parts)
            return verbatim(to_text(self.page(), ascii_only=True)) if is_table else to_latex(self.page())
        return to_text(self.page(), ascii_only=format_name == "ascii")


def _part(value: Value) -> Part:
    if isinstance(value, Matrix):
        return notation.matrix_part(value)
    return value if isinstance(value, str) else showing.formula(value)
