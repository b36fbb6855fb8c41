"""These kinds have no ring: truth values, strings, lists, functions and pictures."""

from __future__ import annotations

from operator import attrgetter

from ...formulas import Word, in_brackets
from ...formulas.tree import Quoted
from ...render.page import Line
from ...render.svg import Picture
from ...render.text import to_text
from ..values.kinds import Kind
from ..values.showing import formula, record
from ..values.types import Routine

Kind(
    bool,
    "true or false",
    formula=lambda value: Word("true" if value else "false"),
    record=lambda value: {"type": "boolean", "value": value},
).register()

Kind(
    str,
    "a string",
    formula=Quoted,
    page=lambda text: [Line(line) for line in text.split("\n")],
    record=lambda text: {"type": "string", "value": text},
    items=lambda text, _: list(text),
).register()

Kind(
    list,
    "a list",
    formula=lambda items: in_brackets(map(formula, items), "[]"),
    record=lambda items: {"type": "list", "items": list(map(record, items))},
    items=lambda items, _: items,
).register()

Kind(Routine, "a function").register()

Kind(
    Picture,
    "a picture",
    page=attrgetter("page"),
    record=lambda picture: {"type": "picture", "svg": picture.svg, "text": to_text(picture.page)},
).register()
