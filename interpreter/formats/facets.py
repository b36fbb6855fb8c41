"""A list of facets is read from the dialects that matrices come in, but its rows may be ragged and hold words.

Nearly any text could pass for labels. So a label with the punctuation of some other format is refused.
"""

from __future__ import annotations

import re
from itertools import chain, takewhile
from typing import Any

from ..diagnostics.wording import counted, shortened
from ..rings import QQ
from . import coordinate_files, tables
from .cells import Reading, is_spreadsheet_error, looks_numeric, number
from .dialects import calls, latex
from .facet_columns import may_hold_more, only_vertices, without_padding
from .matrix_files import open_data
from .options import Options
from .tables import Cell, Row

Facets = list[list[Any]]

_ONE_A_LINE = "write one facet a line, with spaces or commas between its vertices"
_OTHER_FORMATS = {
    "Matrix Market": coordinate_files.MARKET_BANNER,
    "SMS": coordinate_files.SMS_HEADER,
    "XML": re.compile(r"\s*<[?\w]"),
    "GML": re.compile(r"(?:Creator.*)?\s*graph\s*\["),
    "Pajek": re.compile(r"\s*\*(?i:vertices|network)"),
    "OFF": re.compile(r"\s*[nC]?OFF\s+\d"),
    "JSON with keys": re.compile(r'\s*\[?\s*\{\s*"[^"]*"\s*:'),
}
_QUOTED = r'"[^"\n]*"'
# A mark starts a comment at the start of a line, before a space, or after a number or a bracket. Room #1 is a label.
_COMMENT = re.compile(
    rf"{_QUOTED}|(?P<blank>^[ \t]*(?:#|%|//).*|(?<=\s)(?:#|%|//)(?:[ \t].*|$)|(?<=[\d)\]}}])[ \t]*(?:#|//(?!\d)).*)",
    re.M,
)
# NetworkX ends an edge with a dictionary.
_EDGE_DATA = re.compile(r"(?<=[^\s,\[\]{}])(?P<blank>[ \t,;|]+\{(?:'.*?:.*?)?\})(?=[ \t]*$|\))", re.MULTILINE)
# GUDHI gives a simplex with the time at which it appears: ([0, 1], 0.5), or [0, 1] -> 0.5.
_TIME = r"(?:[-+]?[\d.]+(?:e[-+]?\d+)?|-?inf)"
_TIMED = re.compile(rf"\((\[[^][]*\]), *{_TIME}\)|(?<=\]) *-> *{_TIME}")
_LIST = re.compile(r"[(\[{][^][(){}]+[)\]}]")
_TUPLE = re.compile(rf"{_QUOTED}|(?<![\w)\]])\((?P<inside>[^()\[\]{{}}]*)\)")
# NetworkX starts an adjacency list with the command, the time and the graph's name.
_ADJACENCY = re.compile(r"#.*\n# GMT .*\n#")
_NO_LABEL = re.compile(r"[\[\]{}<>=\"|;\t]|^[('#%]|:$|^\W+$|\.\.|^[^(]*\)|\([^)]*$|^\d+(?:[-:]\d+)+$")


def read_facets(data: bytes, name: str, options: Options) -> Facets:
    reading, text, is_workbook = open_data(data, name, QQ, str, options)
    if is_workbook:
        return _from_rows(reading, _cells_of(text, "\t"), is_delimited=True)
    integers = None if options.header or options.labels else tables.plain_integer_lines(text)
    if integers and not may_hold_more(integers, is_delimited="," in text[:1000]):
        return integers
    for kind, opening in _OTHER_FORMATS.items():
        if opening.match(text):
            raise reading.error(f"this file is in the format {kind}, and is no list of facets", 0, hint=_ONE_A_LINE)
    is_adjacency = _ADJACENCY.match(text)
    if rows := latex.read_latex(reading, text):
        return _labels_of(reading, rows)
    text = _COMMENT.sub(_blank_comment, text)
    if is_adjacency:
        return _from_adjacency(reading, text)
    text, edge_count = _EDGE_DATA.subn(lambda found: " " * len(found[0]), text)
    if edge_count and not text.lstrip().startswith(("[", "Edge", "OutEdge")):
        return _from_edges(reading, text)
    if rows := _from_column_of_lists(reading, text):
        return _labels_of(reading, rows)
    if (rows := _from_brackets(reading, text)) is not None:
        facets = _labels_of(reading, without_padding(rows))
        return [facet[1:] if options.labels else facet for facet in (facets[1:] if options.header else facets)]
    rows, delimiter = _split(reading, text)
    return _from_rows(reading, rows, is_delimited=delimiter is not None)


def _blank_comment(found: re.Match[str]) -> str:
    """Text is blanked, and not removed, so that places stay right."""
    comment = found["blank"]
    if comment is None:
        return found[0]
    first_cell, *others = re.split(r"[,;\t]", comment)
    return comment if others and is_spreadsheet_error(first_cell) else " " * len(comment)


def _from_column_of_lists(reading: Reading, text: str) -> list[Row]:
    """pandas writes a list in one cell. Where several columns hold such cells, each is the label of a vertex."""
    if not re.search(r'"[(\[{]', text):
        return []
    for delimiter in ",;\t":
        rows = _cells_of(text, delimiter)
        lists = [[cell for cell in row if _LIST.fullmatch(cell.text)] for row in rows]
        body = lists if lists[0] else lists[1:]
        if body and all(len(cells) == 1 for cells in body) and any(cells[0].is_quoted for cells in body):
            reading.tell(body[0][0].start, "read the column of lists as the facets, and nothing else")
            return [_words(cell.text[1:-1], cell.start + 1) for (cell,) in body]
    return []


def _from_brackets(reading: Reading, text: str) -> list[Row] | None:
    """A tuple is read as a list is."""
    text, count = _TIMED.subn(lambda found: f" {found[1] or ''}".ljust(len(found[0])), text)
    if count:
        reading.tell(0, "skipped the filtration value of each simplex")
    if re.search(r"(?m)^ *\([^()\n]*\)[ \t,;]*\(.*\n\s*\([^()\n]*\)[ \t]+\(", text):
        raise reading.error(
            "these tuples have two readings: each is a facet, or each is a vertex",
            text.index("("),
            hint="put each facet on a line of its own, or give the vertices plain names",
        )
    text = _TUPLE.sub(lambda found: found[0] if found["inside"] is None else f"[{found['inside']}]", text)
    text = re.sub(r"(?s)\A(\s*)\((\s*\[.*)\)(\s*)\Z", r"\1[\2]\3", text)
    return calls.read_bracketed(reading, text, is_matrix=False) if re.search(r"[\[{]", text) else None


def _from_edges(reading: Reading, text: str) -> Facets:
    """The nodes of a grid are tuples, which serve as labels."""
    rows = [
        [Cell(node[0], node.start(), True) for node in re.finditer(r"\([^()]*\)", line[0])] for line in _lines(text)
    ]
    if not all(rows):
        rows = _split(reading, text)[0]
    for row in rows:
        if len(row) != 2:
            raise reading.error(
                f"an edge has two ends, but this line has {counted(len(row), 'label')}",
                row[0].start,
                hint='if the names of the nodes have spaces, write the file with delimiter=","',
            )
    return _without_loops(_labels_of(reading, rows))


def _from_adjacency(reading: Reading, text: str) -> Facets:
    if "{" in text:
        raise reading.error("this adjacency list has several lines a node", 0, hint="write it with write_edgelist")
    reading.tell(0, "read an adjacency list as its edges")
    lists = _labels_of(reading, _split(reading, text)[0])
    return _without_loops([[node, other] for node, *others in lists for other in others or [node]])


def _without_loops(edges: Facets) -> Facets:
    return [edge[:1] if edge[0] == edge[-1] else edge for edge in edges]


def _lines(text: str) -> list[re.Match[str]]:
    return list(re.finditer(r"(?m)^[^\S\n]*+\S.*", text))


def _cells_of(text: str, delimiter: str) -> list[Row]:
    return [tables.split_line(line[0], line.start(), delimiter) for line in _lines(text)]


def _delimiter_of(lines: list[str]) -> str | None:
    """Take the one that most lines have. A title may hold any punctuation, and a tab may only pad another delimiter."""
    bare = [re.sub(r"\s*([,;|])\s*", r"\1", re.sub(_QUOTED, "0", line)).strip().rstrip(",;") for line in lines]
    has_body = any(re.search(r"[\s,;|]", line) for line in bare[1:])
    sample = bare[1:] if has_body else bare
    counts = {delimiter: sum(delimiter in line for line in sample) for delimiter in "\t;|,"}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None


def _split(reading: Reading, text: str) -> tuple[list[Row], str | None]:
    lines = _lines(text)
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?[\s,;]*', lines[0][0])):
        lines, delimiter = lines[1:], declared[1]
    else:
        delimiter = _delimiter_of([line[0] for line in lines])
    if delimiter in (None, " "):
        return [_words(line[0], line.start()) for line in lines], None
    ends = " \t" if delimiter == ";" else " ;"
    rows = [tables.split_line(line[0].rstrip(ends), line.start(), delimiter) for line in lines]
    rows = [row for row in rows if not (delimiter == "|" and tables.is_table_rule(row))]
    known = {cell.text for row in rows if len(row) > 1 for cell in row}
    # Lines of words at the top may be titles.
    top = len(list(takewhile(lambda row: len(row) == 1 and _is_title(row[0], known), rows)))
    return rows[:top] + [_split_further(reading, row, known, delimiter) for row in rows[top:]], delimiter


def _is_title(cell: Cell, known: set[str]) -> bool:
    return cell.text[:1].isalpha() and not any(
        word.text in known for word in _words(cell.text, 0) if word.text.isalpha()
    )


def _words(text: str, start: int) -> Row:
    words = re.finditer(r"""(["'])(.*?)\1(?![^\s,;])|[^\s,;]+""", text)
    return [Cell(word[0] if word[2] is None else word[2], start + word.start(), bool(word[1])) for word in words]


def _split_further(reading: Reading, row: Row, known: set[str], delimiter: str | None) -> Row:
    """A line may have another delimiter than the file, but only a quoted label is several numbers."""
    cells: Row = []
    for cell in row:
        words = [cell] if cell.is_quoted else _words(cell.text, cell.start)
        are_numbers = all(looks_numeric(word.text) for word in words)
        is_alone = len(row) == 1 and cell.text not in known
        if len(words) < 2 or not (are_numbers or is_alone):
            cells.append(cell)
            continue
        is_clear = len(row) == 1 or (delimiter == "\t" and "," not in cell.text)
        if not are_numbers:
            is_clear = all(word.text in known for word in words)
        if not is_clear:
            reading.warn(
                f"{shortened(cell.text)} is read as {len(words)} vertices, but may be one, or a facet of its own",
                cell.start,
                len(cell.text),
                "use one kind of delimiter, and put a label that holds another in double quotes",
            )
        cells += words
    return cells


def _from_rows(reading: Reading, rows: list[Row], *, is_delimited: bool) -> Facets:
    rows = [row for row in rows if any(cell.text for cell in row)]
    return _labels_of(reading, only_vertices(reading, rows, is_delimited=is_delimited))


def _labels_of(reading: Reading, rows: list[Row]) -> Facets:
    _warn_of_equal_decimals(reading, rows)
    return [[_label(reading, cell) for cell in row if cell.text] for row in rows]


def _warn_of_equal_decimals(reading: Reading, rows: list[Row]) -> None:
    """As section numbers, 1.1 and 1.10 differ."""
    spellings: dict[str, str] = {}
    for cell in chain.from_iterable(rows):
        if "." in cell.text and re.fullmatch(r"\d+\.\d*[1-9]0*", cell.text):
            first = spellings.setdefault(cell.text.rstrip("0"), cell.text)
            if first != cell.text:
                message = f"{first} and {cell.text} are one number, so they are read as one vertex"
                reading.warn(message, cell.start, len(cell.text), "for two vertices, put a letter before each label")
                return


def _label(reading: Reading, cell: Cell) -> Any:
    text, is_quoted = cell.text, cell.is_quoted
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text, is_quoted = text[1:-1], True
    if (value := number(text)) is not None:
        return value
    if is_spreadsheet_error(text):
        raise reading.error(f"{text} is a spreadsheet's error, not a vertex", cell.start, len(text), "mend the cell")
    if not is_quoted and _NO_LABEL.search(text):
        hint = f"{_ONE_A_LINE}; if this is a label, put it in double quotes"
        raise reading.error(f"{shortened(text)} does not look like a vertex", cell.start, len(text), hint)
    return text
