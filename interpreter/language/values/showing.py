"""A value is shown as a page, a formula or a JSON object, by what its kind has registered."""

from __future__ import annotations

from contextlib import AbstractContextManager
from contextvars import ContextVar

from ... import limits
from ...context import holding
from ...diagnostics.wording import shortened
from ...formulas import Formula, Word
from ...render import forms
from ...render.page import Line, Page
from ...render.records import Record
from ...render.text import flat_text
from ...rings import ZZ, Ring
from .kinds import kind_of
from .types import BracketedRange, Routine, Value

# While this is set, modules print by their elementary divisors.
by_primes: ContextVar[bool] = ContextVar("by_primes", default=False)


def by_primes_if(is_asked: bool) -> AbstractContextManager[None]:
    return holding(by_primes, is_asked)


def printable(value: Value, current: Ring = ZZ) -> Value:
    """Give what prints for the value. What follows the current ring is shown as it is read there."""
    budget = limits.current["list"]

    def plain(item: Value, depth: int) -> Value:
        nonlocal budget
        if isinstance(item, Routine):
            return item.name if depth else item.help
        if stand_in := kind_of(item).printable:
            return stand_in(item, current)
        if not isinstance(item, list):
            return item
        if isinstance(item, BracketedRange):
            raise item.refusal()
        budget -= len(item)
        if budget < 0 or depth >= limits.current["nesting"]:
            raise limits.exceeded("list" if budget < 0 else "nesting", "this list is too large to print")
        return [plain(inner, depth + 1) for inner in item]

    return plain(value, 0)


def formula(value: Value) -> Formula:
    """The value is printable, as it is for `page` and `record`."""
    write = kind_of(value).formula
    return write(value) if write else Word(flat_text(page(value)))


def page(value: Value) -> Page:
    found = kind_of(value)
    lines = found.page(value) if found.page else [Line(formula(value))]
    special = found.caveat and found.caveat(value)
    return [*lines, forms.caveat(special)] if special else lines


def record(value: Value) -> Record:
    found = kind_of(value)
    result = found.record(value) if found.record else {"type": "scalar", "value": str(formula(value))}
    special = found.caveat and found.caveat(value)
    return result | forms.caveat_record(special) if special else result


def inline(value: Value, current: Ring = ZZ) -> str:
    return str(formula(printable(value, current)))


def shown(value: Value, current: Ring = ZZ) -> str:
    """Write the value short enough for a message."""
    return shortened(value.name if isinstance(value, Routine) else inline(value, current), 300)
