"""Two formats declare their shape: SMS and Matrix Market."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from .. import limits
from ..diagnostics.errors import ModlangError
from ..diagnostics.wording import counted
from ..matrices.core.matrix import Matrix, check_dense, check_shape
from ..rings.scalar import into, wrap
from .cells import Reading, exact_number

MARKET_BANNER = re.compile(r"\s*+%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
SMS_HEADER = re.compile(r"(?:\s*+[#%].*\n)*+\s*+\d+[ \t]+\d+[ \t]+[MIRPmirp][ \t]*(?:\n|$)")
# SciPy writes the fewest digits that give the number back, as in 1.25E6, where printf would write 1.25e+06.
_SHORTEST = re.compile(r"-?\d(\.\d*[1-9])?E[1-9]\d*")
_CONTENT = re.compile(r"^[ \t]*([^\s%#].*)", re.MULTILINE)


class _Lines:
    """These are the lines that are neither blank nor comments."""

    def __init__(self, reading: Reading, text: str) -> None:
        self.reading, self._matches = reading, _CONTENT.finditer(text)
        self.start, self.text = 0, text.partition("\n")[0]
        self.rows: list[dict[int, Any]] = []
        self.ncols = 0

    def __iter__(self) -> Iterator[list[str]]:
        for match in self._matches:
            self.start, self.text = match.start(1), match[1]
            yield match[1].split()

    def error(self, message: str, hint: str | None = None) -> ModlangError:
        return self.reading.error(message, self.start, len(self.text), hint)

    def counts(self, words: list[str], wanted: int, form: str) -> list[int]:
        if len(words) != wanted or not all(word.isascii() and word.isdigit() and len(word) < 100 for word in words):
            raise self.error(f"this line should be: {form}")
        return [int(word) for word in words]

    def declare(self, nrows: int, ncols: int, *, dense: bool = False) -> None:
        try:
            check_shape(nrows, ncols)
            check_dense(nrows * dense, ncols)
        except ModlangError as error:
            raise self.error(error.message, error.hint) from None
        self.rows, self.ncols = [{} for _ in range(nrows)], ncols

    def position(self, words: list[str], form: str) -> tuple[int, int]:
        i, j = self.counts(words[:2], 2, form)
        for kind, index, size in (("row", i, len(self.rows)), ("column", j, self.ncols)):
            if not 1 <= index <= size:
                hint = "indices start at 1" if index == 0 else None
                raise self.error(f"{kind} {index} is out of range: the matrix has {counted(size, kind)}", hint)
        return i - 1, j - 1

    def value(self, text: str) -> Any:
        start = self.start + self.text.rfind(text)
        return self.reading.scalar(text, start, is_shortest=bool(_SHORTEST.fullmatch(text)))

    def add(self, i: int, j: int, value: Any, sign: int = 1) -> None:
        """Repeated entries add up."""
        old, ring = self.rows[i].get(j, 0), self.reading.ring
        if type(old) is int and type(value) is int:
            self.rows[i][j] = old + sign * value
        else:
            self.rows[i][j] = wrap(ring, into(old, ring) + ring.from_int(sign) * into(value, ring))


def read_sms(reading: Reading, text: str) -> Matrix:
    lines, form = _Lines(reading, text), "row column value"
    lines.declare(*lines.counts(next(iter(lines))[:2], 2, "rows columns M"))
    for words in lines:
        if words == ["0", "0", "0"]:
            if next(iter(lines), None):
                raise lines.error("there is more after the closing line 0 0 0", "a file holds one matrix")
            return reading.matrix(lines.rows, lines.ncols)
        if len(words) != 3:
            raise lines.error(f"this line should be: {form}")
        lines.add(*lines.position(words, form), lines.value(words[2]))
    raise lines.error("the file is cut off here: an SMS file ends with the line 0 0 0")


def read_market(reading: Reading, text: str, banner: str) -> Matrix:
    lines, header = _Lines(reading, text), banner.lower().split()
    header += ["general"] * (len(header) == 3)
    choices = (
        "matrix vector",
        "coordinate array",
        "integer real double complex pattern",
        "general symmetric skew-symmetric hermitian",
    )
    for word, known in zip(header + [""] * 4, choices, strict=False):
        if word.removeprefix("unsigned-") not in known.split():
            raise lines.error(
                f"the Matrix Market header has {word or 'nothing'} where it needs one of: {known.replace(' ', ', ')}"
            )
    kind, layout, field, symmetry = header[:4]
    is_vector, is_array = kind == "vector", layout == "array"
    form = " ".join(["rows", *["columns"] * (not is_vector), *["entries"] * (not is_array)])
    sizes = lines.counts(next(iter(lines), []), len(form.split()), form)
    nrows, ncols = sizes[0], 1 if is_vector else sizes[1]
    if symmetry != "general" and nrows != ncols:
        raise lines.error(f"a {symmetry} matrix must be square, and this one is {nrows}×{ncols}")
    lines.declare(nrows, ncols, dense=is_array)
    skip = {"general": None, "skew-symmetric": 1}.get(symmetry, 0)
    places = ((i, j) for j in range(ncols) for i in range(0 if skip is None else j + skip, nrows))
    declared = sizes[-1] if not is_array else nrows * ncols if skip is None else nrows * (nrows + 1 - 2 * skip) // 2
    limits.check("list", declared // 10, "this file declares too many entries")

    width = {"pattern": 0, "complex": 2}.get(field, 1)
    form = " ".join(
        [*([] if is_array else ["row"] if is_vector else ["row", "column"]), *["value", "imaginary-part"][:width]]
    )
    seen, mirrored = 0, set()
    for words in lines:
        # Some programs write the values of an array several to a line.
        for entry in [words[k : k + width] for k in range(0, len(words), width or 1)] if is_array else [words]:
            seen += 1
            if seen > declared:
                raise lines.error(f"the header declares {counted(declared, 'entry', 'entries')}, and this is one more")
            if len(entry) != len(form.split()) or not entry:
                raise lines.error(f"this line should be: {form}")
            i, j = next(places) if is_array else lines.position([entry[0], "1"] if is_vector else entry, form)
            value, conjugate = _market_value(lines, entry[len(entry) - width :])
            lines.add(i, j, value)
            if i == j and symmetry == "skew-symmetric" and value != 0:
                reading.tell(lines.start, "kept this diagonal entry, though a skew-symmetric matrix has none")
            if i != j and skip is not None:
                if (i, j) in mirrored:
                    raise lines.error(
                        f"a {symmetry} file lists one triangle, but this entry's mirror image is there too",
                        "declare the matrix general",
                    )
                mirrored.add((j, i))
                lines.add(j, i, conjugate if symmetry == "hermitian" else value, -1 if skip else 1)
    if seen < declared:
        raise lines.error(
            "the file is cut off here: "
            f"it has {seen} of the {counted(declared, 'entry', 'entries')} that its header declares"
        )
    return reading.matrix(lines.rows, ncols)


def _market_value(lines: _Lines, words: list[str]) -> tuple[Any, Any]:
    """Give the value and its complex conjugate."""
    real = lines.value(words[0]) if words else 1
    if len(words) < 2 or lines.value(words[1]) == 0:
        return real, real
    if "i" not in lines.reading.ring.variables:
        raise lines.error(f"this entry is not real, so it is not in {lines.reading.ring}", "read the file over Z[i]")
    value, conjugate = (
        lines.reading.scalar(f"{real} {sign} ({exact_number(words[1])})*i", lines.start) for sign in "+-"
    )
    return value, conjugate
