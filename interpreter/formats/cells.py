"""The cells of a matrix file are read as numbers."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from flint import fmpq, fmpz

from .. import limits
from ..diagnostics.errors import ModlangError, UnreadableData
from ..diagnostics.source import Source, SourceSpan
from ..diagnostics.warnings import note, warn
from ..diagnostics.wording import shortened
from ..matrices.core.matrix import Matrix
from ..rings import QQ, ZZ, Ring
from ..rings.conversion import OutsideRing
from ..rings.scalar import into, wrap
from .options import Options

_DECIMAL = re.compile(r"([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eEdD]([-+]?\d{1,9}))?", re.ASCII)
# Julia writes 1//2.
_FRACTION = re.compile(r"([-+]?\d+)//?(\d*[1-9]\d*)", re.ASCII)
_INTEGER = re.compile(r"[-+]?\d+", re.ASCII)
# These would parse as arithmetic, and so be misread in silence.
_DOUBTFUL = [
    (
        re.compile(r"[-+]?\d+([ ,.']\d+)+"),
        "one number with separators, or several numbers",
        "write numbers without thousands separators, with a point for decimals, and use one kind of delimiter",
    ),
    (
        re.compile(r"\([\d.]+\)"),
        "a number in brackets, or a negative one as in accounts",
        "write it with its sign and no brackets",
    ),
    (
        re.compile(r"[-+]?[\d.]+( *[-+] *[\d.]+)+|\d+/\d+/\d+"),
        "a calculation, a date, or several entries",
        "put one number in each cell",
    ),
]
# A double holds every whole number below this exactly.
_EXACT_IN_FLOAT = 2**53
# A fraction with this many digits is most likely a double that was printed in full, such as a third.
_DIGITS_OF_A_FLOAT = 12
_ELISION = re.compile(r"\.{2,}|[…⋯⋮⋱]|\\[clvd]?dots")
LEFT_OUT = "the matrix was printed with parts left out", "print it in full, or save it as CSV"
_IN_FULL = (
    "save the numbers in full, in a spreadsheet as text; "
    'if they are exact, add "exact" to load, or --exact on the command line'
)


@dataclass(frozen=True)
class Reading:
    """A reading is of one file over a ring. `parse` reads an entry such as x^2 - 1."""

    source: Source
    ring: Ring
    parse: Callable[[str], Any]
    options: Options
    _warned: set[str] = field(default_factory=set)

    def warn(self, message: str, start: int, length: int, hint: str) -> None:
        """Warn once a file for each kind of doubt."""
        if hint not in self._warned:
            self._warned.add(hint)
            warn("doubtful-data", message, hint, SourceSpan(self.source, start, start + length))

    def tell(self, start: int, text: str) -> None:
        note("skipped-data", text, SourceSpan(self.source, start, start))

    def error(self, message: str, start: int, length: int = 1, hint: str | None = None) -> ModlangError:
        return UnreadableData(message, hint, SourceSpan(self.source, start, start + length))

    def line_number(self, position: int) -> int:
        return SourceSpan(self.source, position, position).line

    def scalar(self, text: str, start: int, *, is_shortest: bool = False) -> Any:
        """Give the value of a cell, which must fit the ring. `is_shortest` says that its writer drops only zeros."""
        if len(text) < 100 and _INTEGER.fullmatch(text):
            return int(text)
        if not self.options.is_exact and (decimal := _DECIMAL.fullmatch(text)):
            self._check_rounding(decimal, start, is_shortest)
        try:
            value = exact_number(text)
            if value is None:
                value = self._expression(text)
            if type(value) is not int:
                into(value, self.ring)
        except ModlangError as error:
            hint = error.hint
            if isinstance(error, OutsideRing):
                wider = error.source if self.ring is ZZ else self.ring.fractions()
                hint = f'put ring {wider} on a line before, or --ring "{wider}" on the command line'
            raise self.error(error.message, start, len(text), hint) from None
        return value

    def _check_rounding(self, decimal: re.Match[str], start: int, is_shortest: bool) -> None:
        text, (_, whole, part, exponent) = decimal[0], decimal.groups("")
        digits, shift = (whole + part).lstrip("0"), int(exponent or 0) - len(part)
        if exponent and _is_surely_doubtful(digits, shift, is_shortest):
            raise self.error(_rounded_message(text), start, len(text), _IN_FULL)
        # Short mantissas such as 1e3 and 2.5e2 are how people write round numbers.
        hides_units = shift > 0 and len(digits) > 2 and not is_shortest
        significant = digits.rstrip("0")
        is_long_fraction = len(significant) >= _DIGITS_OF_A_FLOAT and shift + len(digits) - len(significant) < 0
        if hides_units or is_long_fraction:
            self.warn(f"{shortened(text)} may have been rounded; it is taken as exact", start, len(text), _IN_FULL)

    def _expression(self, text: str) -> Any:
        if is_spreadsheet_error(text):
            raise UnreadableData(f"{shortened(text)} is a spreadsheet's error, not a number", "mend the cell's formula")
        if _ELISION.fullmatch(text):
            raise UnreadableData(*LEFT_OUT)
        for pattern, readings, hint in _DOUBTFUL:
            if pattern.fullmatch(text):
                raise UnreadableData(f"{shortened(text)} has more than one reading: {readings}", hint)
        return self.parse(text)

    def is_entry(self, text: str) -> bool:
        try:
            return looks_numeric(text) or self.parse(text) is not None
        except ModlangError:
            return False

    def matrix(self, rows: list[dict[int, Any]], ncols: int) -> Matrix:
        """Build the matrix over Z if it can be, since integers fit whatever ring is current when the matrix is used."""
        kinds = {type(value) for row in rows for value in row.values()}
        if kinds <= {int}:
            return Matrix.sparse(ZZ, [{j: value for j, value in row.items() if value} for row in rows], ncols)
        ring = QQ if kinds <= {int, fmpq} else self.ring
        converted = ({j: into(value, ring) for j, value in row.items()} for row in rows)
        return Matrix.sparse(ring, [{j: entry for j, entry in row.items() if entry} for row in converted], ncols)


def is_spreadsheet_error(text: str) -> bool:
    """Spot #REF!, #¡DIV/0!, #NV and the like in any language, LibreOffice's Err:502, and a narrow column's ####."""
    is_code = re.fullmatch(r"#[¡¿]?[^\W\d_][^\s]*( \S+)?", text) and (text == text.upper() or text[-1] in "!?")
    return bool(is_code or re.fullmatch(r"#{3,}|[^\W\d]+: ?5\d\d", text))


def looks_numeric(text: str) -> bool:
    return bool(_DECIMAL.fullmatch(text) or _FRACTION.fullmatch(text))


def integer(digits: str) -> int:
    if len(digits) < 2000:
        return int(digits)
    limits.check("digits", len(digits), "this number is too long")
    return int(fmpz(digits.lstrip("+")))


def exact_number(text: str) -> Any:
    """Give the exact value of a whole number, a decimal or a fraction, and None for any other text."""
    if _INTEGER.fullmatch(text):
        return integer(text)
    if fraction := _FRACTION.fullmatch(text):
        return wrap(QQ, fmpq(integer(fraction[1]), integer(fraction[2])))
    decimal = _DECIMAL.fullmatch(text)
    if decimal is None:
        return None
    sign, whole, part, exponent = decimal.groups("")
    shift = int(exponent or 0) - len(part)
    limits.check("digits", abs(shift), "this number is too long")
    return wrap(QQ, integer(sign + whole + part) * fmpq(10) ** shift)


def number(text: str) -> Any:
    """Read as `exact_number` does, where there is no file to warn of. What has surely lost digits is refused."""
    if (decimal := _DECIMAL.fullmatch(text)) and decimal[4]:
        _, whole, part, exponent = decimal.groups("")
        if _is_surely_doubtful((whole + part).lstrip("0"), int(exponent) - len(part), False):
            raise UnreadableData(_rounded_message(text), "write the number in full")
    return exact_number(text)


def _is_surely_doubtful(digits: str, shift: int, is_shortest: bool) -> bool:
    """Tell whether digits * 10^shift in exponent notation is past a double's integers, or large and cut short."""
    length = len(digits) + shift
    if digits and (length > 16 or (length == 16 and int(digits[:16].ljust(16, "0")) >= _EXACT_IN_FLOAT)):
        return True
    return not is_shortest and shift > 0 and len(digits.rstrip("0")) > 2 and length > 6


def _rounded_message(text: str) -> str:
    return f"{shortened(text)} may have been rounded: this notation does not keep all the digits of so large a number"
