"""These kinds have no ring: truth values, strings, lists, functions and pictures."""

from __future__ import annotations

from dataclasses import replace
from operator import attrgetter

from ... import limits
from ...formulas import Word, in_brackets
from ...formulas.tree import Quoted
from ...render.page import Line
from ...render.svg import Picture
from ...render.text import to_text
from ...rings import Ring
from ..operators import comparison
from ..values.casts import is_matrix
from ..values.kinds import KINDS, Kind
from ..values.showing import formula, record
from ..values.types import BracketedRange, Routine


def _joined(left: str, right: str, _: Ring) -> str:
    limits.check("list", len(left) + len(right), "this string is too long")
    return left + right


Kind(
    bool,
    "true or false",
    formula=lambda value: Word("true" if value else "false"),
    record=lambda value: {"type": "boolean", "value": value},
    roles=("truth",),
    operators={"truth == truth": lambda a, b, _: a == b},
).register()

Kind(
    str,
    "a string",
    formula=Quoted,
    page=lambda text: [Line(line) for line in text.split("\n")],
    record=lambda text: {"type": "string", "value": text},
    items=lambda text, _: list(text),
    roles=("string",),
    operators={"string + string": _joined, "string == string": lambda a, b, _: a == b},
).register()

Kind(
    list,
    "a list",
    formula=lambda items: in_brackets(map(formula, items), "[]"),
    record=lambda items: {"type": "list", "items": list(map(record, items))},
    items=lambda items, _: items,
    roles=lambda items: ("rows", "matrix") if is_matrix(items) else ("list",),
    operators={"rows|list == rows|list": comparison.equal_lists},
).register()

replace(
    KINDS[list],
    type=BracketedRange,
    roles=("range", "matrix"),
    operators={"range == matrix|any": comparison.equal_lists},
).register()

Kind(Routine, "a function").register()

Kind(
    Picture,
    "a picture",
    page=attrgetter("page"),
    record=lambda picture: {"type": "picture", "svg": picture.svg, "text": to_text(picture.page)},
).register()
