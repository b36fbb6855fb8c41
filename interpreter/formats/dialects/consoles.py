"""MATLAB, Octave, Julia, R and pandas show matrices in columns, perhaps wrapped into blocks."""

from __future__ import annotations

import re

from ..cells import LEFT_OUT, Reading
from ..options import Options
from ..tables import Cell, Row, require_shape, split_line, without_comments

_PROMPT = re.compile(r"(?:>>>?|>|julia>|octave:\d+>)(?: .*)?")
_JULIA = re.compile(r"\s*(?:(\d+)[×x](\d+)|(\d+)-element) \w.*[{(].*:\s*")
_MATLAB_NAME = re.compile(r"\s*\w+ =\s*")
_MATLAB_KIND = re.compile(r"\s*(?:Diagonal Matrix|Permutation Matrix|\d+[×x]\d+ (?:u?int\d+ matrix|logical array))\s*")
_MATLAB_COLUMNS = re.compile(r"\s*Columns? (\d+)(?: (?:through|and) \d+)?:?\s*")
_MATLAB_SCALE = re.compile(r"\s*(?:Common scale factor is )?(\d[\d.]*[eE][-+]\d+) *\*\s*")
_PANDAS_SIZE = re.compile(r"\[(\d+) rows x (\d+) columns\]\s*")


def _lines(text: str) -> list[re.Match[str]]:
    return [line for line in without_comments(text) if not _PROMPT.fullmatch(line[0])]


def _cells(line: re.Match[str]) -> Row:
    return split_line(line[0], line.start(), None)


def read_julia(reading: Reading, text: str) -> list[Row] | None:
    lines = _lines(text)
    declared = _JULIA.fullmatch(lines[0][0]) if lines else None
    if declared is None:
        return None
    if elided := re.search("[⋮…⋱]", text):
        raise reading.error(LEFT_OUT[0], elided.start(), hint=LEFT_OUT[1])
    # Sparse and diagonal matrices show a zero as a dot.
    rows = [[Cell("0", c.start) if c.text in "⋅·" else c for c in _cells(line)] for line in lines[1:]]
    require_shape(reading, rows, (int(declared[1] or declared[3]), int(declared[2] or 1)), lines[0].start())
    return rows


def read_matlab(reading: Reading, text: str) -> list[Row] | None:
    lines = _lines(text)
    for line in lines:
        if scale := _MATLAB_SCALE.fullmatch(line[0]):
            raise reading.error(
                "this is a scale factor, so the entries below it are rounded",
                line.start() + scale.start(1),
                len(scale[1]),
                "in MATLAB, print mat2str(A), or save the matrix with writematrix",
            )
    is_named = bool(lines) and _MATLAB_NAME.fullmatch(lines[0][0]) and not re.search(r"[,;|]", text)
    if not is_named and not any(_MATLAB_COLUMNS.fullmatch(line[0]) for line in lines[:3]):
        return None
    blocks: list[list[Row]] = [[]]
    for line in lines[1:] if is_named else lines:
        if columns := _MATLAB_COLUMNS.fullmatch(line[0]):
            blocks = [block for block in blocks if block]
            if int(columns[1]) != 1 + sum(len(block[0]) for block in blocks):
                raise reading.error("some columns are missing before these", line.start(), len(line[0]))
            blocks.append([])
        elif _MATLAB_NAME.fullmatch(line[0]):
            raise reading.error("this is a second matrix, and a file holds one", line.start())
        elif not _MATLAB_KIND.fullmatch(line[0]):
            blocks[-1].append(_cells(line))
    if len(blocks) == 1 and blocks[0] and not all(reading.is_entry(cell.text) for cell in blocks[0][0]):
        # A table under a title that ends in =.
        return None
    return _side_by_side(reading, blocks, lines[-1].start())


def _side_by_side(reading: Reading, blocks: list[list[Row]], start: int) -> list[Row]:
    if len(set(map(len, blocks))) > 1:
        raise reading.error(
            "these blocks of columns have different numbers of rows", start, hint="is the file cut off?"
        )
    return [[cell for part in parts for cell in part] for parts in zip(*blocks, strict=True)]


def _right_edges(line: re.Match[str]) -> list[int]:
    return [word.end() for word in re.finditer(r"\S+", line[0].rstrip().removesuffix("\\"))]


def _is_header_over(header: re.Match[str], line: re.Match[str]) -> bool:
    """A header is indented past the labels, with each name flush right over its column."""
    edges, below = _right_edges(header), _right_edges(line)
    return header[0].startswith(" ") and bool(edges) and below[1:] == edges and not header[0][: below[0]].strip()


def read_labelled(reading: Reading, text: str) -> list[Row] | None:
    """Read the matrices and data frames of R, and those of pandas."""
    lines = _lines(text)
    size = _PANDAS_SIZE.fullmatch(lines[-1][0]) if lines else None
    lines = lines[:-1] if size else lines
    if len(lines) < 2 or not lines[0][0].startswith(" ") or reading.options.header is False:
        return None
    if len(lines) > 2 and len(_cells(lines[1])) == 1:
        # The name of pandas's index has a line to itself in each block.
        lines = [line for line in lines if line[0].strip() != lines[1][0].strip() or line[0].startswith(" ")]
    if len(lines) < 2 or not _is_header_over(lines[0], lines[1]) or not _are_column_names(reading, _cells(lines[0])):
        return None
    if not all(map(_cells, lines)):
        return None
    blocks, labels = list[list[Row]](), list[list[str]]()
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        if following and _is_header_over(line, following) and _are_column_names(reading, _cells(line), len(blocks)):
            blocks.append([])
            labels.append([])
        else:
            label, *entries = _cells(line)
            blocks[-1].append([label, *entries] if _keeps_labels(reading.options, blocks) else entries)
            labels[-1].append(label.text)
    rows = _side_by_side(reading, blocks, lines[-1].start())
    if any(each != labels[0] for each in labels):
        raise reading.error("these blocks of columns have different row labels", lines[-1].start())
    if not lines[0][0].lstrip().startswith("[,") or not labels[0][0].startswith("["):
        reading.tell(lines[0].start(), f"skipped the header: {' '.join(lines[0][0].split())[:60]}")
        if reading.options.labels is not False:
            reading.tell(lines[1].start(), f"skipped the row labels: {' '.join(labels[0])[:60]}")
    return rows


def _keeps_labels(options: Options, blocks: list[list[Row]]) -> bool:
    return options.labels is False and len(blocks) == 1


def _are_column_names(reading: Reading, header: Row, block: int = 0) -> bool:
    """Numbers must rise, and at first count from 0, or they could be a row that lacks an entry."""
    texts = [cell.text for cell in header if cell.text not in ("\\", "...")]
    if not all(text.isdecimal() and len(text) < 10 for text in texts):
        return not all(map(reading.is_entry, texts))
    numbers = [int(text) for text in texts]
    return numbers == sorted(set(numbers)) and (block > 0 or numbers[:1] == [0] or reading.options.header is True)
