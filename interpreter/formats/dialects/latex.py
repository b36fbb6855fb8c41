"""A matrix in LaTeX or plain TeX is read with the formula that it stands in."""

from __future__ import annotations

import re
import unicodedata

from ...diagnostics.wording import shortened
from ..cells import Reading, looks_numeric
from ..tables import Cell, Row, split_line, transposed

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPENING = re.compile(
    rf"""\\begin\s*\{{(?P<name>[pbBvV]?(?:small)?matrix\*?|[pbBvV]?NiceMatrix)\}} (?:\[[lcr]\])?
       | \\begin\s*\{{(?P<array>array)\}} \s* (?:{_BRACED})?
       | \\[pb]?matrix\s*\{{""",
    re.VERBOSE,
)
_MATH_EDGE = re.compile(r"\$+|(?<!\\)\\[\[\]()]|\\(?:begin|end)\{(?:equation|displaymath|align|gather|math)\*?\}")
_SPACE = r"(?:\s|\\[,;:! ]|\\q?quad\b|\\displaystyle\b|~|&)*"
_SIZED = r"(?:\\(?:left|right|[bB]igg?[lr]?)\s*)?"
_BEFORE = re.compile(
    rf"""(?:.*=)? {_SPACE} (?P<factor>-?\s*(?:\d+|\\[dt]?frac(?:\{{\d+\}}|\d)(?:\{{\d+\}}|\d))?) {_SPACE}
         (?:\\cdot\b|\\times\b)? {_SPACE} (?:{_SIZED}(?:[(\[|]|\\lbrack))? {_SPACE}""",
    re.VERBOSE | re.DOTALL,
)
_T = r"(?:[Tt]|\\top|\\intercal|\\(?:mathsf|mathrm|text|rm)\s*\{?[Tt]\}?)"
_AFTER = re.compile(
    rf"""{_SPACE} (?:{_SIZED}(?:[)\]|]|\\rbrack))? {_SPACE} (?P<transpose>\^\s*(?:{_T}|\{{\s*{_T}\s*\}}))? {_SPACE}
         (?:\\in\b[^=]*)? [.,;]? {_SPACE} (?:\\(?:label|tag)\{{[^{{}}]*\}}|\\nonumber)? \s*""",
    re.VERBOSE,
)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def read_latex(reading: Reading, text: str) -> list[Row] | None:
    if "\\" not in text:
        return None
    text = re.sub(r"(?m)(?<!\\)%.*|^#.*", _blank, text)
    opening = _OPENING.search(text)
    if opening is None:
        return None
    body_end, end = _closing(reading, text, opening)
    if second := _OPENING.search(text, opening.end()):
        raise reading.error("this is a second matrix, and a file holds one", second.start())
    first, last = _formula_extent(text, opening.start(), end)
    before, after = _BEFORE.fullmatch(text, first, opening.start()), _AFTER.fullmatch(text, end, last)
    if before is None or after is None:
        start, stop = (first, opening.start()) if before is None else (end, last)
        stray = text[start:stop].strip()
        raise reading.error(
            f"{shortened(' '.join(stray.split()), 40)} stands beside the matrix and may change it",
            text.index(stray, start),
            len(stray),
            "work it into the entries, or remove it; a number before the matrix and ^T after it are understood",
        )
    if re.search(r"\w", _MATH_EDGE.sub("", text[:first] + text[last:])):
        reading.tell(opening.start(), "skipped the text round the formula")
    rows = _rows(text[opening.end() : body_end], opening.end())
    if factor := _from_latex(before["factor"]).replace(" ", ""):
        rows = [[_scaled(reading, factor, cell) for cell in row] for row in rows]
    return transposed(reading, rows) if after["transpose"] else rows


def _closing(reading: Reading, text: str, opening: re.Match[str]) -> tuple[int, int]:
    """Tell where the entries end, and where the matrix does."""
    if name := opening["name"] or opening["array"]:
        if found := re.compile(rf"\\end\s*\{{{re.escape(name)}\}}").search(text, opening.end()):
            return found.span()
    elif found := re.compile(_BRACED).match(text, opening.end() - 1):
        return found.end() - 1, found.end()
    raise reading.error(f"the file is cut off: this {name or 'matrix'} is never ended", opening.start())


def _formula_extent(text: str, start: int, end: int) -> tuple[int, int]:
    """The formula lies between the nearest math delimiters. With none, it is all but the prose above and below."""
    earlier, later = [edge.end() for edge in _MATH_EDGE.finditer(text, 0, start)], _MATH_EDGE.search(text, end)
    if earlier and later:
        return earlier[-1], later.start()
    prose = [line.span() for line in re.finditer(r"(?m)^.*(?<![\\\w])[^\W\d]{3}.*$", text)]
    above, below = [b for _, b in prose if b <= start], [a for a, _ in prose if a >= end]
    words = re.search(r"(?<![\\\w])[^\W\d]{2,} [^\W\d]{2,}:? [^\w\n]*\Z", text[:start].removesuffix("\\left("))
    above += [words.start() + len(words[0].rstrip(" -"))] if words else []
    return max(above, default=0), min(below, default=len(text))


def _rows(body: str, offset: int) -> list[Row]:
    body = re.sub(r"\\\\\[[^\]]*\]|\\cr\b", lambda ending: "\\\\".ljust(len(ending[0])), body)
    body = re.sub(r"\\hline|\\noalign\s*\{[^{}]*\}", _blank, body).replace("\\\\", "\0\0").replace("\n", " ")
    lines = (line for line in re.finditer(r"[^\0]+", body) if line[0].strip())
    return [
        [Cell(_from_latex(cell.text), cell.start) for cell in split_line(line[0], offset + line.start(), "&")]
        for line in lines
    ]


def _scaled(reading: Reading, factor: str, cell: Cell) -> Cell:
    if not cell.text or (not looks_numeric(cell.text) and not reading.is_entry(cell.text)):
        return cell
    return Cell(f"({'-1' if factor == '-' else factor})*({cell.text})", cell.start)


def _greek(command: re.Match[str]) -> str:
    try:
        return unicodedata.lookup(f"GREEK SMALL LETTER {command[1].upper().replace('LAMBDA', 'LAMDA')}") + " "
    except KeyError:
        return command[0]


def _from_latex(cell: str) -> str:
    """A mixed number, such as 2\\frac{1}{2}, is left as it is, and so is refused."""
    cell = re.sub(r"\\h?phantom\{[^{}]*\}|\\[,;! ]|\\left|\\right|\\math(?:bf|rm|it)\b|~", "", cell)
    cell = re.sub(r"\\(cdot|times)\b", "*", re.sub(r"\^\{([^{}]*)\}", r"^(\1)", cell))
    if not re.search(r"\d *\\[dt]?frac", cell):
        fraction = r"\\[dt]?frac *(?:\{([^{}]*)\}|(\d))(?:\{([^{}]*)\}|(\d))"
        cell = re.sub(fraction, lambda m: f"(({m[1] or m[2]})/({m[3] or m[4]}))", cell)
    cell = re.sub(r"\\([a-z]+)", _greek, cell).strip()
    return re.sub(r"^\{([-+]?\d+)\}$", r"\1", cell).replace("{", "(").replace("}", ")")
