"""A request records what the innermost `over` asked for, and whether the work under it has used that ring."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from ...rings import Ring


@dataclass(slots=True)
class Request:
    ring: Ring
    is_used: bool = False
    # Some work was done over this ring instead.
    other_ring: Ring | None = None


_request: ContextVar[Request | None] = ContextVar("request", default=None)


@contextmanager
def asking_for(ring: Ring) -> Iterator[Request]:
    token = _request.set(request := Request(ring))
    try:
        yield request
    finally:
        _request.reset(token)


def asked_ring() -> Ring | None:
    request = _request.get()
    return request.ring if request else None


def note_work_in(ring: Ring) -> None:
    """Rows and plain numbers have no ring of their own, so whatever gives them one says so here."""
    if (request := _request.get()) and request.ring == ring:
        request.is_used = True


def note_work_only_in(ring: Ring) -> None:
    """This work is done in the ring whichever one is asked for."""
    note_work_in(ring)
    if (request := _request.get()) and request.ring != ring:
        request.other_ring = ring
