"""An answer for a generic value of a parameter gets a note, so that it does not pass for one that always holds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice

from ...algebra.modules.module import ModuleElement
from ...diagnostics.source import SourceSpan
from ...diagnostics.warnings import note
from ...matrices.core.matrix import Matrix
from ...rings import Ring, Scalar
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.polynomials.parameters import parameter_field
from ...rings.polynomials.polynomial_rings import with_parameter
from ..values.kinds import kind_of, own_ring
from ..values.types import leaves

_noticed: ContextVar[list[RationalFunctions]] = ContextVar("noticed")


def _are_in_use() -> bool:
    """Until a field with a parameter has been built, there is no need to search long lists for one."""
    return bool(with_parameter.cache_info().currsize)


def notice(values: Iterable[object]) -> None:
    """Something is being decided about these values."""
    noticed = _noticed.get(None) if _are_in_use() else None
    if noticed == []:
        fields = (parameter_field(own_ring(value)) for value in leaves(values) if type(value) is not int)
        noticed += islice(filter(None, fields), 1)


def notice_printed(printed: object) -> None:
    """A form says for itself where it may fail."""
    for value in leaves([printed]) if _are_in_use() else ():
        if kind_of(value).caveat and parameter_field(own_ring(value)):
            _noticed.get([]).clear()
        elif not isinstance(value, int | Scalar | Matrix | Ring | ModuleElement):
            notice([value])


@contextmanager
def noted_after(statement: SourceSpan | None) -> Iterator[None]:
    """With no statement to point at, nothing is noted."""
    noticed: list[RationalFunctions] = []
    token = _noticed.set(noticed)
    try:
        yield
    finally:
        _noticed.reset(token)
    for field in noticed if statement else ():
        name = field.polynomials.variable
        advice = f"smith(A) or rational_form(A) says at which {name} it may differ"
        note("generic-parameter", f"this is for generic {name}; {advice}", statement)
