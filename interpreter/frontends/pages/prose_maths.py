"""The LaTeX in a page's prose is converted to MathML."""

import html
import re
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ...render.mathml import BOX_STYLE

# The converter passes text and some attributes through untouched, so its tree is written out again from these lists.
_TAGS = {
    "math", "mrow", "mi", "mn", "mo", "ms", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mstyle", "mpadded",
    "mphantom", "menclose", "msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd",
}  # fmt: skip
_ATTRIBUTES = {
    "display", "displaystyle", "scriptlevel", "mathvariant", "stretchy", "fence", "form", "accent", "movablelimits",
    "linethickness", "width", "lspace", "rspace", "minsize", "maxsize", "columnalign", "notation",
}  # fmt: skip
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
        return f'<mrow style="{BOX_STYLE}">{inside}</mrow>'
    kept = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items() if name in _ATTRIBUTES)
    return f"<{tag}{kept}>{inside}</{tag}>" if tag in _TAGS else f"<mrow>{inside}</mrow>"


def typeset(source: str, *, block: bool = False) -> str:
    """LaTeX that the converter cannot read is shown as it was written."""
    try:
        return _markup(convert_to_element(source, display="block" if block else "inline"))
    except Exception:  # The converter's errors share no base class.
        return f"<code>{html.escape(source)}</code>"
