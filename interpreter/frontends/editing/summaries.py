"""A named value is summed up in a few lines, for hovering over it or inspecting it."""

from __future__ import annotations

from ...diagnostics.errors import ModlangError
from ...diagnostics.wording import shortened
from ...language.output import Output
from ...language.values.module_literals import AnyModule
from ...language.values.showing import printable
from ...language.values.types import Routine, Value
from ...render.text import to_text
from ...rings import Ring

_MOST_LINES = 30


def clipped(text: str) -> str:
    lines = [shortened(line) for line in text.split("\n")]
    return "\n".join(lines[:_MOST_LINES] + ["..."] * (len(lines) > _MOST_LINES))


def headline(text: str) -> str:
    """Give the first line, or the whole of a matrix that starts there. Dots say that more follows."""
    first, *rest = text.split("\n")
    while rest and (first.endswith("=") or first.count("[") > first.count("]")):
        first += " " + rest.pop(0)
    line = " ".join(first.split()).replace("[ ", "[")
    return f"{line} ..." if rest else line


def summary(name: str, value: Value, ring: Ring) -> str:
    if isinstance(value, Routine):
        return value.help
    try:
        output = Output([printable(value, ring)], name)
        text = clipped(to_text(output.page() + output.annotation()))
    except ModlangError as error:
        return f"{name}: {error.message}"
    if isinstance(value, AnyModule):
        return text
    return f"{name} =\n{text}" if "\n" in text else f"{name} = {text}"
