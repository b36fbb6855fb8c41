"""A page as HTML with MathML, which browsers typeset with no script and no network."""

import html
import re
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from . import latex
from .page import Line, Math, Page, Part

# The converter passes text and some attributes through untouched, so its tree is written out again from these lists.
_TAGS = {
    "math", "mrow", "mi", "mn", "mo", "ms", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mstyle", "mpadded",
    "mphantom", "menclose", "msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd",
}  # fmt: skip
_ATTRIBUTES = {
    "display", "displaystyle", "scriptlevel", "mathvariant", "stretchy", "fence", "form", "accent", "movablelimits",
    "linethickness", "width", "lspace", "rspace", "minsize", "maxsize", "columnalign", "notation",
}  # fmt: skip
# The characters of a formula that fit across a phone.
_PHONE_LINE = 24
# Chromium draws no menclose, and a notebook has no style sheet of ours.
_BOX = "padding: 0.1em 0.25em; border: 1px solid #d9483b; border-radius: 3px"
_CHARACTER_REFERENCE = re.compile(r"&#x[0-9A-Fa-f]+;")


def _is_opening(element: Element) -> bool:
    text = html.unescape(element.text or "")
    return (element.tag == "mo" and text not in ")]⟩}|!′") or (element.tag == "mtext" and not text.strip())


def _markup(element: Element) -> str:
    tag, attributes, text = element.tag, element.attrib, element.text
    text = html.escape(_CHARACTER_REFERENCE.sub(lambda match: html.unescape(match[0]), text or ""))
    # A browser spaces / and a leading minus as it does a plus, where TeX sets them close.
    before = None
    for child in element:
        symbol = html.unescape(child.text or "") if child.tag == "mo" else None
        if symbol == "/" or (symbol == "−" and (before is None or before.tag == "mspace" or _is_opening(before))):
            child.attrib |= {"lspace": "0", "rspace": "0"}
        before = child
    inside = text + "".join(map(_markup, element))
    if tag == "menclose" and attributes.get("notation") == "box":
        return f'<mrow style="{_BOX}">{inside}</mrow>'
    kept = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items() if name in _ATTRIBUTES)
    return f"<{tag}{kept}>{inside}</{tag}>" if tag in _TAGS else f"<mrow>{inside}</mrow>"


def typeset(source: str, *, block: bool = False) -> str:
    """LaTeX that the converter cannot read is shown as it was written."""
    try:
        return _markup(convert_to_element(source, display="block" if block else "inline"))
    except Exception:  # The converter's errors share no base class.
        return f"<code>{html.escape(source)}</code>"


def _part(part: Part) -> str:
    if isinstance(part, str):
        return html.escape(part)
    if isinstance(part, Math) and '"' in part.text:
        return html.escape(part.text)
    if isinstance(part, Math):
        # A browser cannot break a line inside one formula, so a long one is set in pieces.
        pieces = re.split(r"(?<=, )|(?= ⊕ )", part.text) if len(part.text) > _PHONE_LINE else [part.text]
        return "<wbr>".join(typeset("{}" * piece.startswith(" ") + latex.formula(Math(piece))) for piece in pieces)
    return typeset(latex.formula(part))


def _line(line: Line) -> str:
    return f'<div class="line" style="margin-left: {0.75 * line.indent}em">{"".join(map(_part, line.parts))}</div>'


def to_html(page: Page) -> str:
    return "\n".join(map(_line, page))
