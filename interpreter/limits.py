"""Limits on the size of input are set above real use, so that runaway input is refused quickly."""

import re
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .context import holding
from .diagnostics.errors import InvalidValue, LimitExceeded, ModlangError, Undefined
from .diagnostics.wording import did_you_mean


class Limit(NamedTuple):
    default: int
    meaning: str


LIMITS = {
    "nesting": Limit(200, "brackets inside one another"),
    "recursion": Limit(5_000, "function calls inside one another"),
    "digits": Limit(1_000_000, "decimal digits in a number"),
    "degree": Limit(100_000, "degree of a polynomial"),
    "list": Limit(5_000_000, "items in a list; also generators, rows and columns"),
    "dense": Limit(25_000_000, "entries of a matrix that is held densely"),
    "file": Limit(200_000_000, "bytes in a file, after unpacking"),
    "factor": Limit(10, "seconds spent on one factorisation or primality proof"),
    "explain": Limit(8, "rows or columns of a matrix that explain works through"),
}

_values: ContextVar[Mapping[str, int]] = ContextVar("limits")
_DEFAULTS = {name: limit.default for name, limit in LIMITS.items()}


class _Current:
    """These are the limits that hold now. Each thread has its own."""

    def __getitem__(self, name: str) -> int:
        return _values.get(_DEFAULTS)[name]


current = _Current()

# Python frames that one call of a modlang function, or one bracket, can take.
_FRAMES_PER_LEVEL = 100


def exceeded(name: str, what: str) -> ModlangError:
    return LimitExceeded(
        f"{what}: the limit is {current[name]:,} ({LIMITS[name].meaning})",
        f"if this is meant, raise the limit with --limit {name}=N, or :limit {name} N in the REPL",
        limit=name,
    )


def check(name: str, amount: float, what: str) -> None:
    if amount > _values.get(_DEFAULTS)[name]:
        raise exceeded(name, what)


def check_bits(bits: int) -> None:
    check("digits", bits * 30103 // 100000, "this number is too large")


def validate(changes: Mapping[str, int]) -> None:
    for name, value in changes.items():
        if name not in LIMITS:
            hint = did_you_mean(name, LIMITS) or f"the limits are {', '.join(LIMITS)}"
            raise Undefined(f"there is no limit called {name}", hint)
        if not isinstance(value, int) or value < 1:
            raise InvalidValue(f"the limit {name} must be a positive whole number")


def parse_setting(text: str) -> tuple[str, int]:
    """Read NAME=N, as a flag gives it."""
    name, _, digits = text.partition("=")
    value = int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 19 else 0
    validate({name: value})
    return name, value


def parse_command(argument: str) -> tuple[str, int]:
    """Read what follows :limit, where a space may stand for the =."""
    return parse_setting(re.sub(r"[\s=]+", "=", argument))


class _PythonLimits:
    """Python's limits on recursion and digits are the whole process's, so they stay raised until the last call ends."""

    def __init__(self) -> None:
        self._lock, self._users, self._before = threading.Lock(), 0, (0, 0)

    @contextmanager
    def raised(self, depth: int) -> Iterator[None]:
        with self._lock:
            if not self._users:
                self._before = sys.getrecursionlimit(), sys.get_int_max_str_digits()
            self._users += 1
            sys.setrecursionlimit(min(max(sys.getrecursionlimit(), depth), 2**31 - 1))
            sys.set_int_max_str_digits(0)
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    sys.setrecursionlimit(self._before[0])
                    sys.set_int_max_str_digits(self._before[1])


_python_limits = _PythonLimits()


@contextmanager
def applied(changes: Mapping[str, int]) -> Iterator[None]:
    """Run with these limits, and with Python's own out of their way."""
    with (
        holding(_values, {**_values.get(_DEFAULTS), **changes}),
        _python_limits.raised(_FRAMES_PER_LEVEL * (current["recursion"] + current["nesting"])),
    ):
        yield
