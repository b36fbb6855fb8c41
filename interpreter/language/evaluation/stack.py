"""A script's recursion runs on Python's stack of frames, which can grow, and never on the C stack, which cannot.

CPython stays off the C stack only for a plain call of a plain function or method. So no way from one call of a
script's function to the next may go through `f(*arguments)`, `partial`, `__call__`, `map` or a generator.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

# Blocks come in powers of two, so a frame just over one leaves as much again free. Untouched pages cost no memory.
_WORDS = 2**16


def with_room(work: Callable[[], T]) -> T:
    """CPython keeps frames in blocks of 16 KB, and frees a block as soon as it is empty.

    A recursion that keeps crossing the end of a block then makes two system calls each time, which doubles the time of
    a naive Fibonacci function.
    """
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=_WORDS)


def call_plainly(function: Callable[..., T], arguments: Sequence[object]) -> T:
    """Give `function(*arguments)`. Nothing that evaluates a tree or calls a function takes more than five."""
    match arguments:
        case [a, b, c, d]:
            return function(a, b, c, d)
        case [a, b]:
            return function(a, b)
        case [a, b, c]:
            return function(a, b, c)
        case [a, b, c, d, e]:
            return function(a, b, c, d, e)
    return function(*arguments)
