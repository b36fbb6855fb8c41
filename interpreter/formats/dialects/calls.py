"""A name, and calls such as matrix(ZZ, 2, [...]) or TransposedMat(...), may stand round a bracketed matrix."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...diagnostics.wording import counted, shortened
from ...rings import ZZ
from ..cells import Reading
from ..tables import Cell, Row, transposed
from .brackets import read_brackets

_PLAIN = {
    "array", "asarray", "tensor", "DataFrame", "matrix", "Matrix", "Mat", "mat", "MutableDenseMatrix",
    "ImmutableDenseMatrix", "ImmutableMatrix", "mutableMatrix", "MatrixForm", "fmpz_mat", "fmpq_mat", "sym", "int64",
    "IntegerMatrix",
}  # fmt: skip
_TRANSPOSING = {"transpose", "Transpose", "TransposedMat", "mattranspose"}
_DIAGONAL = {"diagonal_matrix", "diag", "DiagonalMat", "DiagonalMatrix", "diagonalMatrix", "matdiagonal"}

# Comments, an input line that a prompt echoed, and the name or number of the result.
_LEAD = re.compile(
    r"""(?:\s*+(?:\#|%(?!\d)|//).*\n)*+ \s*+
        (?:(?:gap>|sage:|>>>?|\?|julia>|In\ ?\[\d+\]:=?)\ (?:[^\[{\n]*\n\s*+)?)?
        (?:Out\[\d+\](?://MatrixForm)?[=:]|[%\w]+\s*(?::?=|<-))? \s*+""",
    re.VERBOSE,
)
_CALL = re.compile(
    r"""(?:\w+\.)*(?P<name>[A-Za-z_]\w*) \s*
        (?: (?P<round>\() \s* (?P<arguments>(?:[\w.]+(?:\(\d*\))?\s*,\s*)*) | (?P<square>\[)(?=\s*\{) | (?=\{|matrix) )
        \s*""",
    re.VERBOSE,
)
_ELEMENT_TYPE = re.compile(r"(?:Int\d*|BigInt|Any|Float64|Rational\{\w+\})(?=\[)")
_HARMLESS_KEYWORDS = re.compile(
    r"(?:\s*,\s*(?:dtype|storage|datatype|order|sparse|shape)\s*=\s*(?:[\w.'\"]+|\([\d, ]*\)))*"
)
_TRANSPOSE_MARK = re.compile(r"\s*(?:\.?'|~|\.T\b|\.transpose\(\)|\^T\b|ᵀ)")
_END = re.compile(r"\s*(?://\s*MatrixForm)?[\s;:]*(?:(?:#|%).*\s*)*\Z")
_RESIDUES = re.compile(r"(?:GF|FiniteField|Zmod|Integers|IntegerModRing|ZmodnZ)\((\d+)\)")


class _Call(NamedTuple):
    name: str
    start: int
    arguments: list[str]
    closer: str


def read_bracketed(reading: Reading, text: str, *, is_matrix: bool = True) -> list[Row] | None:
    """Unless `is_matrix`, the rows are a list of lists, and any call may stand round them."""
    calls, position = _calls(text)
    if (
        scalar := re.compile(r"[^\[\]{}(),\n]+(?=\))").match(text, position)
        if calls and calls[-1].name == "Mat"
        else None
    ):
        rows, is_flat, position = [[Cell(scalar[0].strip(), position)]], False, scalar.end()
    elif text[position : position + 1] in ("[", "{"):
        rows, is_flat, position = read_brackets(reading, text, position)
    else:
        return None
    for call in [*reversed(calls), None]:
        while mark := _TRANSPOSE_MARK.match(text, position):
            rows, is_flat, position = transposed(reading, rows), False, mark.end()
        if call:
            position = _after_closer(reading, text, position, call)
            rows, is_flat = _applied(reading, call, rows, is_flat) if is_matrix else rows, False
    if not _END.match(text, position):
        rest = len(text) - len(text[position:].lstrip())
        raise reading.error("this stands after the end of the matrix", rest, hint="a file holds one matrix, by itself")
    return rows if any(rows) else []


def _calls(text: str) -> tuple[list[_Call], int]:
    lead = _LEAD.match(text)
    assert lead is not None
    calls, position = [], lead.end()
    while not (element_type := _ELEMENT_TYPE.match(text, position)) and (call := _CALL.match(text, position)):
        arguments = [word.strip() for word in (call["arguments"] or "").split(",")[:-1]]
        calls.append(_Call(call["name"], position, arguments, ")" if call["round"] else "]" if call["square"] else ""))
        position = call.end()
    return calls, element_type.end() if element_type else position


def _after_closer(reading: Reading, text: str, position: int, call: _Call) -> int:
    keywords = _HARMLESS_KEYWORDS.match(text, position)
    assert keywords is not None
    closer = re.compile(rf"\s*{re.escape(call.closer)}").match(text, keywords.end())
    if closer is None:
        raise reading.error(
            f"this argument of {call.name} is not understood, or the call is never closed",
            min(keywords.end(), len(text.rstrip()) - 1),
            hint="print the matrix itself, and save that",
        )
    return closer.end()


def _applied(reading: Reading, call: _Call, rows: list[Row], is_flat: bool) -> list[Row]:
    def refusal(cause: str, hint: str = "print the matrix itself, and save that") -> Exception:
        return reading.error(cause, call.start, len(call.name), hint)

    sizes = [int(word) for word in call.arguments if word.isascii() and word.isdigit() and len(word) < 10]
    for word in call.arguments:
        _check_ring(reading, word, call)
    if call.name in _TRANSPOSING and not call.arguments:
        return transposed(reading, rows)
    if call.name in _DIAGONAL and is_flat and sizes in ([], [len(rows[0])]):
        entries = rows[0]
        return [
            [cell if i == j else Cell("0", cell.start) for j in range(len(entries))] for i, cell in enumerate(entries)
        ]
    if call.name not in _PLAIN or len(sizes) > 2:
        raise refusal(f"{shortened(call.name, 40)}(...) may change the matrix, and is not understood here")
    if is_flat and sizes and sizes[0] and len(rows[0]) % sizes[0] == 0:
        width = len(rows[0]) // sizes[0]
        rows = [rows[0][k : k + width] for k in range(0, len(rows[0]), width)]
    elif is_flat and not sizes and call.name.endswith("Matrix") and len(rows[0]) > 1:
        raise refusal(
            f"{call.name} of a flat list has two readings: a column in SymPy, and a row in Sage and Maple",
            "write [[2], [3]] for a column, or [[2, 3]] for a row",
        )
    if sizes != [len(rows), len(rows[0]) if rows else 0][: len(sizes)]:
        given = counted(sum(map(len, rows)), "entry", "entries")
        raise refusal(f"the size {'×'.join(map(str, sizes))} does not fit these {given}")
    return rows


def _check_ring(reading: Reading, word: str, call: _Call) -> None:
    if (residues := _RESIDUES.fullmatch(word)) and int(residues[1]) != reading.ring.characteristic:
        wanted = f"GF({residues[1]})" if word.startswith(("GF", "Finite")) else f"Z/{residues[1]}"
        raise reading.error(
            f"this matrix is over {wanted}, and the current ring is {reading.ring}",
            call.start,
            len(call.name),
            f'put ring {wanted} on a line before, or --ring "{wanted}" on the command line',
        )
    if word in ("QQ", "Rationals", "Rationals()", "RationalField()") and reading.ring is ZZ:
        reading.warn(
            "this matrix is declared over Q, and is read over Z",
            call.start,
            len(call.name),
            "choose the ring Q; or for Z, take the ring out of the file",
        )
