"""A page as LaTeX for the body of a document that loads amsmath and amssymb."""

import re

from .page import Grid, Line, Math, Page
from .text import greek_name, to_ascii

_SYMBOLS = {
    "⊕": r"\oplus ", "⊗": r"\otimes ", "≅": r"\cong ", "·": r"\cdot ", "*": r"\,", "<->": r"\leftrightarrow ",
    "->": r"\to ", "<": r"\langle ", ">": r"\rangle ", "|": r"\mid ", "{": r"\{", "}": r"\}", "...": r"\dots ",
    ", ": r",\ ", ":": r"\colon ", "•": r"\bullet ", "<=": r"\le ", ">=": r"\ge ",
}  # fmt: skip
_WORDS = {"Z": r"\mathbb{Z}", "RR": r"\mathbb{R}", "CC": r"\mathbb{C}", "infinity": r"\infty ", "mod": r"\bmod "}
_WORDS |= {"drop": r"\text{drop }", "in": r"\in "}
_WORDS |= {word: rf"\mathrm{{{word}}}" for word in ("Hom", "Ext", "Tor", "ker", "im", "det", "dim", "gcd", "lcm", "tr")}
_WORDS |= {word: rf"\mathrm{{{word}}}" for word in ("true", "false", "root", "sparse", "zeros")}
_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "×": r"\ensuremath{\times}", "é": r"\'e",
}  # fmt: skip
# Greek letters that LaTeX has no command for, since they look like Latin ones.
_LATIN_LOOKING = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_TOKEN = re.compile(
    r"""(?P<string>"(?:[^"\\]|\\.)*")
      | GF\((?P<field>\d+)\) | sqrt\((?P<radicand>-?\d+)\) | \^(?P<exponent>-?\d+)
      | (?P<top>\d+)/(?P<bottom>\d+) | (?P<digits>\d+)
      | (?P<name>[^\W\d]\w*)(?:\[(?P<index>-?\d[-\d, ]*)\])?
      | (?P<symbol><->|->|<=|>=|\.\.\.|,\ |[^\w\s()\[\]+\-=/,.'])""",
    re.VERBOSE,
)
_RATIONAL_FUNCTION = re.compile(r"(\([^()]+\)|[^()\s]+)/(\([^()]+\)|[^\W\d]\w*(?:\^\d+)?)")


def _prose(text: str) -> str:
    def character(c: str) -> str:
        if c in _ESCAPES or c.isascii():
            return _ESCAPES.get(c, c if c.isprintable() else " ")
        symbol = _SYMBOLS.get(c) or (greek_name(c) and _letters(c))
        return rf"\ensuremath{{{symbol}}}" if symbol else _prose(to_ascii(c))

    return "".join(map(character, text))


def _letters(word: str) -> str:
    if len(word) == 1 and (name := greek_name(word)) and word not in _LATIN_LOOKING:
        return f"\\{name} "
    word = _LATIN_LOOKING.get(word, word)
    return word if len(word) == 1 and word.isascii() and word.isalpha() else rf"\textit{{{_prose(word)}}}"


def _token(match: re.Match[str], rationals: bool) -> str:
    if match["name"]:
        if match["name"] in _WORDS or (match["name"] == "Q" and rationals):
            return _WORDS.get(match["name"], r"\mathbb{Q}") + (f"[{match['index']}]" if match["index"] else "")
        stem = match["name"].rstrip("0123456789")
        index = ",".join(filter(None, [match["name"][len(stem) :], match["index"]]))
        return _letters(stem.removesuffix("_") or stem) + (f"_{{{index}}}" if index else "")
    for group, pattern in (
        ("field", r"\mathbb{F}_{%s}"),
        ("radicand", r"\sqrt{%s}"),
        ("exponent", "^{%s}"),
        ("digits", "%s"),
    ):
        if match[group]:
            return pattern % match[group]
    if match["top"]:
        return rf"\tfrac{{{match['top']}}}{{{match['bottom']}}}"
    return _SYMBOLS.get(match[0]) or rf"\text{{{_prose(match[0])}}}"


def _entry(cell: str) -> str:
    """A rational function in a matrix is set as a fraction."""
    found = _RATIONAL_FUNCTION.fullmatch(cell)
    if not found:
        return formula(Math(cell))
    top, bottom = (formula(Math(part[1:-1] if part[0] == "(" else part)) for part in found.groups())
    return rf"\frac{{{top}}}{{{bottom}}}"


def formula(part: Math | Grid) -> str:
    if isinstance(part, Math):
        # Q is the rationals, except where it names a transform or a module.
        is_label = part.is_label or part.text.startswith(("Q = ", "Q ≅ "))
        return _TOKEN.sub(lambda match: _token(match, match.start() > 0 or not is_label), part.text)
    cells = [[_entry(cell) for cell in row] for row in part.cells]
    if part.pivot:
        i, j = part.pivot
        cells[i][j] = rf"\boxed{{{cells[i][j]}}}"
    body, width = r" \\ ".join(" & ".join(row) for row in cells), len(cells[0])
    # pmatrix stops at ten columns.
    matrix = (
        rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
        if width <= 10
        else rf"\left(\begin{{array}}{{{'c' * width}}} {body} \end{{array}}\right)"
    )
    labels = r" \\ ".join("{" + formula(Math(label)) + "}" for label in part.row_labels)
    return matrix + (rf"\quad \begin{{array}}{{l}} {labels} \end{{array}}" if labels else "")


def is_display(line: Line) -> bool:
    return any(isinstance(part, Grid) for part in line.parts) or not any(
        isinstance(p, str) and p.strip() for p in line.parts
    )


def display(line: Line) -> str:
    """A whole line in math mode."""
    return "".join(_in_math_mode(part) if isinstance(part, str) else formula(part) for part in line.parts).strip()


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
            prose = "".join(_prose(part) if isinstance(part, str) else f"${formula(part)}$" for part in line.parts)
            lines += [*([""] if lines else []), prose] + [""] * (len(page) == 1)
    return "\n".join(lines)


def verbatim(text: str) -> str:
    return f"\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}"
