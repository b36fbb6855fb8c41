"""A page is printed as HTML with MathML, which browsers typeset with no script and no network."""

from collections.abc import Iterable, Iterator
from html import escape

from ..formulas import Fenced, Formula, Infix, Name, Number, Power, Symbol, Word
from ..formulas.tree import Fraction, Negative, Quoted, SquareRoot, Sum
from .page import Grid, Line, Page, Part
from .typography import BRACKETS, glyph, is_numeric, needs_dot, stacked_in_cell, stem_and_subscripts

# This many characters of a formula fit across a phone.
_PHONE_LINE = 24
# Chromium draws no menclose, and a notebook has no style sheet of ours.
BOX_STYLE = "padding: 0.1em 0.25em; border: 1px solid #d9483b; border-radius: 3px"
# A browser spaces / and a leading minus as it does a plus, where TeX sets them close.
_CLOSE = ' lspace="0" rspace="0"'
_BREAK = "<wbr>"


def _tag(name: str, content: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{content}</{name}>"


def _sign(symbol: str, attributes: str = "") -> str:
    return _tag("mo", escape(glyph(symbol).unicode), attributes)


def _row(tree: Formula) -> str:
    return _tag("mrow", "".join(piece for piece in _pieces(tree) if piece != _BREAK))


def _subscripted(base: str, subscript: str) -> str:
    return _tag("msub", base + _tag("mn", subscript)) if subscript else base


def _name(name: Name) -> str:
    stem, subscripts = stem_and_subscripts(name)
    letters = stem.rstrip("'")
    base = _tag("mi", escape(letters), ' style="font-style: italic"' if len(letters) > 1 else "")
    primes = _tag("mo", "′" * stem.count("'"), _CLOSE) if letters != stem else ""
    return _subscripted(base, ",".join(subscripts)) + primes


def _operator(operator: str, before: Formula, following: Formula) -> Iterator[str]:
    symbol = operator.strip()
    if symbol == "*":
        yield _sign("·") if needs_dot(before, following) else _tag("mspace", "", ' width="0.167em"')
    elif symbol == ",":
        yield from (_sign(","), _BREAK)
    elif symbol == "⊕":
        yield from (_BREAK, _sign("⊕", ' form="infix"'))
    elif symbol:
        yield _sign(symbol, _CLOSE if symbol == "/" else ' stretchy="false"')


def _pieces(tree: Formula) -> Iterator[str]:
    """Give the elements in a flat row, with a mark wherever a line may break."""
    match tree:
        case Number(digits):
            yield _tag("mn", digits)
        case Name():
            yield _name(tree)
        case Word(word):
            yield _tag("mi", escape(word))
        case Symbol(symbol, order):
            yield _subscripted(_tag("mi", escape(glyph(symbol).unicode)), order)
        case Quoted():
            yield _tag("mtext", escape(str(tree)))
        case Negative(operand):
            yield from (_sign("-", _CLOSE), *_pieces(operand))
        case Sum(terms):
            yield from _pieces(terms[0])
            for sign, term in tree.signed_terms():
                yield from (_sign(sign), *_pieces(term))
        case Infix(operator, operands):
            for k, operand in enumerate(operands):
                yield from _operator(operator, operands[k - 1], operand) if k else ()
                yield from _pieces(operand)
        case Fraction(top, bottom) if is_numeric(tree):
            yield _tag("mfrac", _row(top) + _row(bottom))
        case Fraction(top, bottom):
            yield from (*_pieces(top), _sign("/", _CLOSE), *_pieces(bottom))
        case Power(base, exponent):
            yield _tag("msup", _row(base) + _row(exponent))
        case SquareRoot(radicand):
            yield _tag("msqrt", _row(radicand))
        case Fenced(brackets, body):
            opening, closing = (_sign(glyph(each, BRACKETS).unicode, f' stretchy="false"{_CLOSE}') for each in brackets)
            yield from (opening, *_pieces(body), closing)
        case _:
            raise TypeError(f"MathML has no form for {tree!r}")


def _table(rows: Iterable[Iterable[str]], attributes: str = "") -> str:
    return _tag("mtable", "".join(_tag("mtr", "".join(_tag("mtd", cell, attributes) for cell in row)) for row in rows))


def _entry(cell: Formula) -> str:
    parts = stacked_in_cell(cell)
    return _tag("mfrac", "".join(map(_row, parts))) if parts else _row(cell)


def _matrix(grid: Grid) -> str:
    cells = [list(map(_entry, row)) for row in grid.cells]
    if grid.pivot:
        i, j = grid.pivot
        cells[i][j] = _tag("mrow", cells[i][j], f' style="{BOX_STYLE}"')
    matrix = _tag("mrow", _sign("(") + _table(cells) + _sign(")"))
    if not grid.row_labels:
        return matrix
    labels = _table(([_row(label)] for label in grid.row_labels), ' columnalign="left"')
    return matrix + _tag("mspace", "", ' width="1em"') + labels


def _math(content: str) -> str:
    return _tag("math", _tag("mrow", content), ' display="inline"')


def _part(part: Part) -> str:
    if isinstance(part, str):
        return escape(part)
    if isinstance(part, Grid):
        return _math(_matrix(part))
    # A browser cannot break a line inside one formula, so a long one is set in pieces.
    is_long, runs = len(str(part)) > _PHONE_LINE, [list[str]()]
    for piece in _pieces(part):
        if piece != _BREAK:
            runs[-1].append(piece)
        elif is_long:
            runs.append([])
    return _BREAK.join(_math("".join(run)) for run in runs)


def _line(line: Line) -> str:
    return f'<div class="line" style="margin-left: {0.75 * line.indent}em">{"".join(map(_part, line.parts))}</div>'


def to_html(page: Page) -> str:
    return "\n".join(map(_line, page))
