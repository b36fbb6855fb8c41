"""One thing that a script printed, in any format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..matrices.core.matrix import Matrix
from . import notation
from .annotations import annotation
from .describe import describe, inline
from .page import Line, Math, Page, Part
from .svg import Picture
from .text import to_text

FORMATS = ("text", "ascii", "latex", "json")


@dataclass(frozen=True)
class Output:
    """The value of an expression, perhaps with its name; or, if `is_print`, the values of a print statement."""

    values: Sequence[object]
    name: str | None = None
    is_print: bool = False
    primary: bool = False

    @property
    def picture(self) -> Picture | None:
        return self.values[0] if len(self.values) == 1 and isinstance(self.values[0], Picture) else None

    def page(self) -> Page:
        if not self.is_print or (len(self.values) == 1 and not isinstance(self.values[0], Matrix)):
            return describe(self.values[0], self.name, primary=self.primary)
        return [Line(*[part for value in self.values for part in (" ", self._part(value))][1:], flat=True)]

    def annotation(self) -> Page:
        """For a reader at a prompt or on a page; a script does not print it."""
        return [] if self.is_print else annotation(self.values[0])

    def _part(self, value: object) -> Part:
        if isinstance(value, Matrix):
            return notation.matrix_part(value)
        return value if isinstance(value, str) else Math(inline(value, primary=self.primary))

    def render(self, format_name: str = "text") -> str:
        if format_name == "json":
            import json

            from .records import record

            return "\n".join(json.dumps(record(value, primary=self.primary)) for value in self.values)
        if format_name == "latex":
            from .latex import to_latex, verbatim

            is_table = self.picture and all(isinstance(part, str) for line in self.page() for part in line.parts)
            return verbatim(to_text(self.page(), ascii_only=True)) if is_table else to_latex(self.page())
        return to_text(self.page(), ascii_only=format_name == "ascii")
