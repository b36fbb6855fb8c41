"""The cells of a matrix file, and the numbers in them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpz

from .. import limits
from ..errors import ModlangError, Place, Source, shortened
from ..matrices.core.matrix import Matrix
from ..rings import QQ, ZZ, Ring
from ..rings.scalar import into, wrap

_DECIMAL = re.compile(r"([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eEdD]([-+]?\d{1,9}))?", re.ASCII)
_FRACTION = re.compile(r"([-+]?\d+)/(\d*[1-9]\d*)", re.ASCII)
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
# What typesetting and spreadsheets put for a minus sign, a space, a quote or a digit. Each stays one character.
LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑﹣－", "-")
    | dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u202f\u3000\f\v", " ")
    | dict.fromkeys("“”„", '"')
    | dict(zip("０１２３４５６７８９，；", "0123456789,;", strict=True))
)
# A double holds every whole number below this exactly.
_EXACT_IN_FLOAT = 2**53


@dataclass(frozen=True)
class Reading:
    """One file being read over a ring. `parse` reads an entry such as x^2 - 1; `note` tells of what was skipped."""

    source: Source
    ring: Ring
    parse: Callable[[str], Any]
    note: Callable[[str], None]

    def error(self, message: str, start: int, length: int = 1, hint: str | None = None) -> ModlangError:
        return ModlangError(message, hint, Place(self.source, start, start + length))

    def line_number(self, position: int) -> int:
        return Place(self.source, position, position).line

    def scalar(self, text: str, start: int) -> Any:
        """The value of a cell, which must fit the ring."""
        try:
            value = number(text)
            if value is None:
                value = self._expression(text)
            if type(value) is not int:
                into(value, self.ring)
        except ModlangError as error:
            hint = error.hint and error.hint.replace(
                " on a line before", " on a line before (or --ring on the command line)"
            )
            raise self.error(error.message, start, len(text), hint) from None
        return value

    def _expression(self, text: str) -> Any:
        for pattern, readings, hint in _DOUBTFUL:
            if pattern.fullmatch(text):
                raise ModlangError(f"{shortened(text)} has more than one reading: {readings}", hint)
        return self.parse(text)

    def is_entry(self, text: str) -> bool:
        try:
            return looks_numeric(text) or self.parse(text) is not None
        except ModlangError:
            return False

    def matrix(self, rows: list[dict[int, Any]], ncols: int) -> Matrix:
        """Over Z if it can be, since integers fit whatever ring is current when the matrix is used."""
        kinds = {type(value) for row in rows for value in row.values()}
        if kinds <= {int}:
            return Matrix.sparse(ZZ, [{j: value for j, value in row.items() if value} for row in rows], ncols)
        ring = QQ if kinds <= {int, fmpq} else self.ring
        converted = ({j: into(value, ring) for j, value in row.items()} for row in rows)
        return Matrix.sparse(ring, [{j: entry for j, entry in row.items() if entry} for row in converted], ncols)


def looks_numeric(text: str) -> bool:
    return bool(_DECIMAL.fullmatch(text) or _FRACTION.fullmatch(text))


def integer(digits: str) -> int:
    if len(digits) < 2000:
        return int(digits)
    limits.check("digits", len(digits), "this number is too long")
    return int(fmpz(digits.lstrip("+")))


def number(text: str) -> Any:
    """The exact value of a whole number, a decimal or a fraction; None for any other text."""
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
    value = integer(sign + whole + part) * fmpq(10) ** shift
    # Short mantissas such as 1e3 and 2.5e2 are how people and Matrix Market write round numbers.
    lost_digits = shift > 0 and len((whole + part).strip("0")) > 2 and abs(value) >= 10**6
    if exponent and (lost_digits or abs(value) >= _EXACT_IN_FLOAT):
        raise rounded(text)
    return wrap(QQ, value)


def rounded(text: str) -> ModlangError:
    return ModlangError(
        f"{shortened(text)} may have been rounded: this notation does not keep all the digits of so large a number",
        "save the numbers in full; in a spreadsheet, format the cells as text before entering them",
    )
