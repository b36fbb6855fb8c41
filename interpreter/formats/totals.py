"""A spreadsheet's row or column of totals is no relation and no generator, but it is only known by its name."""

from __future__ import annotations

import re

from ..matrices.core.matrix import Matrix
from .cells import Reading
from .headings import Parts
from .tables import Cell

# Spreadsheets in several languages, R's addmargins and pandas's margins write these.
_TOTAL = re.compile(
    r"\b(?:(?:sub)?tota(?:l|ls|le|les|li|al|ux)|sums?|summ[ae]|suma|som|somm[ae]|soma|gesamt\w*|ergebnis|razem|итого?|всего|сумма)\b"
    r"|^(?:all|[Σ∑]|[合总總][计計])$",
    re.IGNORECASE,
)


def warn_of_totals(reading: Reading, parts: Parts, matrix: Matrix) -> None:
    if parts.labels and _is_total(parts.labels[-1], matrix):
        _warn(reading, parts.labels[-1], "row")
    if len(parts.header) >= matrix.ncols > 0 and _is_total(parts.header[-1], matrix.transpose()):
        _warn(reading, parts.header[-1], "column")


def _is_total(name: Cell, matrix: Matrix) -> bool:
    if not _TOTAL.search(name.text) or matrix.nrows < 2:
        return False
    return all(sum(column[:-1], matrix.ring.zero) == column[-1] for column in zip(*matrix.rows, strict=True))


def _warn(reading: Reading, name: Cell, line: str) -> None:
    reading.warn(
        f"this {line} is the sum of the others; it is read as a {line} of the matrix, but may be a total",
        name.start,
        len(name.text),
        f"delete the {line}; or if it belongs to the matrix, give it another name",
    )
