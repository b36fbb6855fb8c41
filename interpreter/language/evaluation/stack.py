"""This makes room on Python's stack of frames.

CPython keeps frames in blocks of 16 KB, and frees a block as soon as it is empty. A recursion that keeps crossing
the end of a block then makes two system calls each time, which doubles the time of a naive Fibonacci function.
"""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# Blocks come in powers of two, so a frame just over one leaves as much again free. Untouched pages cost no memory.
_WORDS = 2**16


def with_room(work: Callable[[], T]) -> T:
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=_WORDS)
