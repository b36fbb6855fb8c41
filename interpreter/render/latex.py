"""A page is printed as LaTeX, for the body of a document that loads amsmath and amssymb."""

import re
import unicodedata
from itertools import pairwise

from ..formulas import Fenced, Formula, Infix, Name, Number, Power, Symbol, Word
from ..formulas.tree import Fraction, Negative, Quoted, SquareRoot, Sum
from .page import Grid, Line, Page
from .spelling import PIECE, greek_name, on_the_line, to_ascii
from .typography import BRACKETS, GLYPHS, glyph, is_numeric, needs_dot, stacked_in_cell, stem_and_subscripts

_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}",
}  # fmt: skip
# Greek letters that LaTeX has no command for, since they look like Latin ones.
_LATIN_LOOKING = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_SYMBOLS = {each.unicode: each.latex for each in [*GLYPHS.values(), *BRACKETS.values()] if len(each.unicode) == 1} | {
    "×": r"\times", "≠": r"\ne ", "±": r"\pm ", "∓": r"\mp ", "∈": r"\in ", "∉": r"\notin ", "⊆": r"\subseteq ",
    "⊇": r"\supseteq ", "⊂": r"\subset ", "⊃": r"\supset ", "∩": r"\cap ", "∪": r"\cup ", "∘": r"\circ ",
    "≡": r"\equiv ", "≢": r"\not\equiv ", "≇": r"\ncong ", "≃": r"\simeq ", "≈": r"\approx ", "∤": r"\nmid ",
    "↦": r"\mapsto ", "←": r"\leftarrow ", "⇒": r"\Rightarrow ", "⇔": r"\Leftrightarrow ", "∅": r"\emptyset ",
    "√": r"\surd ", "∑": r"\sum ", "∏": r"\prod ", "∂": r"\partial ", "∀": r"\forall ", "∃": r"\exists ",
    "÷": r"\div ", "⋅": r"\cdot ", "°": r"{}^\circ ", "ℕ": r"\mathbb{N}",
}  # fmt: skip
# Each combining mark, with the command that puts it on a letter.
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_MARKS, "`'^~=u.\"rHvc", strict=True))
_TEXT_COMMAND = re.compile(r"\\text(?:it)?\{[^}]*\\")


def _escaped(text: str) -> str:
    return "".join(_ESCAPES.get(c, c if c.isprintable() else " ") for c in text)


def _piece(found: re.Match[str]) -> str:
    piece = found[0]
    if found["raised"] or found["lowered"]:
        return rf"\ensuremath{{{{}}{'^' if found['raised'] else '_'}{{{on_the_line(piece)}}}}}"
    if found["fraction"]:
        top, bottom = on_the_line(piece).split("/")
        return rf"\ensuremath{{\tfrac{{{top}}}{{{bottom}}}}}"
    if symbol := _SYMBOLS.get(piece) or (greek_name(piece) and _letters(piece)):
        return rf"\ensuremath{{{symbol}}}"
    if piece == "ß":
        return r"\ss{}"
    letter, *marks = list(unicodedata.normalize("NFD", piece))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and (accent := _ACCENTS.get(marks[0])):
        return f"\\{accent}{{{letter}}}" if accent.isalpha() else f"\\{accent}{letter}"
    return _escaped(to_ascii(piece))


def _prose(text: str) -> str:
    stretches = re.findall(r"[\x00-\x7f]+|[^\x00-\x7f]+", unicodedata.normalize("NFC", text))
    return "".join(_escaped(each) if each.isascii() else PIECE.sub(_piece, each) for each in stretches)


def suits_mathjax(code: str) -> bool:
    """MathJax runs no command inside text."""
    return not _TEXT_COMMAND.search(code)


def _letters(word: str) -> str:
    if len(word) == 1 and (name := greek_name(word)) and word not in _LATIN_LOOKING:
        return f"\\{name} "
    word = _LATIN_LOOKING.get(word, word)
    return word if len(word) == 1 and word.isascii() and word.isalpha() else rf"\textit{{{_prose(word)}}}"


def formula(tree: Formula) -> str:
    match tree:
        case Number(digits):
            return digits
        case Name():
            stem, subscripts = stem_and_subscripts(tree)
            letters = _letters(stem.rstrip("'")) + "'" * stem.count("'")
            return f"{letters}_{{{','.join(subscripts)}}}" if subscripts else letters
        case Word(word):
            return rf"\mathrm{{{word}}}" if word.isascii() and word.isalpha() else rf"\text{{{_prose(word)}}}"
        case Symbol(symbol, order):
            return glyph(symbol).latex + (f"_{{{order}}}" if order else "")
        case Quoted():
            return rf"\text{{{_prose(str(tree))}}}"
        case Negative(operand):
            return "-" + formula(operand)
        case Sum(terms):
            return formula(terms[0]) + "".join(f" {sign} {formula(term)}" for sign, term in tree.signed_terms())
        case Infix(operator, operands):
            rest = (_operator(operator, *pair) + formula(pair[1]) for pair in pairwise(operands))
            return "".join([*map(formula, operands[:1]), *rest])
        case Fraction(top, bottom) if is_numeric(tree):
            return rf"\tfrac{{{formula(top)}}}{{{formula(bottom)}}}"
        case Fraction(top, bottom):
            return f"{formula(top)}/{formula(bottom)}"
        case Power(base, exponent):
            return f"{formula(base)}^{{{formula(exponent)}}}"
        case SquareRoot(radicand):
            return rf"\sqrt{{{formula(radicand)}}}"
        case Fenced(brackets, body):
            opening, closing = (glyph(bracket, BRACKETS).latex for bracket in brackets)
            return opening + formula(body) + closing
    raise TypeError(f"LaTeX has no form for {tree!r}")


def _operator(operator: str, before: Formula, following: Formula) -> str:
    symbol = operator.strip()
    if symbol == "*":
        return operator.replace("*", glyph("·").latex if needs_dot(before, following) else r"\,")
    return r",\ " if symbol == "," else operator.replace(symbol, glyph(symbol).latex)


def _entry(cell: Formula) -> str:
    parts = stacked_in_cell(cell)
    return rf"\frac{{{formula(parts[0])}}}{{{formula(parts[1])}}}" if parts else formula(cell)


def _matrix(grid: Grid) -> str:
    cells = [[_entry(cell) for cell in row] for row in grid.cells]
    if grid.pivot:
        i, j = grid.pivot
        cells[i][j] = rf"\boxed{{{cells[i][j]}}}"
    body, width = r" \\ ".join(" & ".join(row) for row in cells), len(cells[0])
    # pmatrix stops at ten columns.
    matrix = (
        rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
        if width <= 10
        else rf"\left(\begin{{array}}{{{'c' * width}}} {body} \end{{array}}\right)"
    )
    labels = r" \\ ".join("{" + formula(label) + "}" for label in grid.row_labels)
    return matrix + (rf"\quad \begin{{array}}{{l}} {labels} \end{{array}}" if labels else "")


def _math(part: Formula | Grid) -> str:
    return _matrix(part) if isinstance(part, Grid) else formula(part)


def is_display(line: Line) -> bool:
    return any(isinstance(part, Grid) for part in line.parts) or not any(
        isinstance(p, str) and p.strip() for p in line.parts
    )


def display(line: Line) -> str:
    """Write a whole line in math mode."""
    return "".join(_in_math_mode(part) if isinstance(part, str) else _math(part) for part in line.parts).strip()


def _in_math_mode(text: str) -> str:
    if text.strip():
        return rf"\text{{{_prose(text)}}}"
    return r"\ " if text == " " else r"\qquad "


def to_latex(page: Page) -> str:
    lines: list[str] = []
    for line in page:
        if line.parts and is_display(line):
            lines.append(rf"\[ {display(line)} \]")
        elif line.parts:
            prose = "".join(_prose(part) if isinstance(part, str) else f"${_math(part)}$" for part in line.parts)
            lines += [*([""] if lines else []), prose] + [""] * (len(page) == 1)
    return "\n".join(lines)


def verbatim(text: str) -> str:
    return f"\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}"
