"""Help and errors are fitted to a terminal, which would break them in mid-word."""

from __future__ import annotations

import re
import textwrap

_CARETS = re.compile(r" {4,}\^+")
# What the rest of a broken line lines up after: a label, an example's prompt, or a first column.
_LEAD = re.compile(r"hint: |> |\w+: {2,}| +\S.*? {2,}(?=\S)| +")


def _excerpt(source: str, carets: str, width: int) -> list[str]:
    """Broken in two, a source line would part from its carets. So it is cut to a window round them."""
    start = carets.index("^")
    if start > width * 2 // 3 and len(source) > width:
        cut = start - width // 2
        source, carets = "    ..." + source[cut + 7 :], carets[cut:]
    return [source if len(source) <= width else source[: width - 3] + "...", carets[:width]]


def _broken(line: str, width: int) -> list[str]:
    if len(line) <= width:
        return [line]
    lead = _LEAD.match(line)
    indent = " " * (len(lead[0]) if lead and len(lead[0]) <= width // 2 else 4 if lead else 0)
    return textwrap.wrap(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def _goes_on(line: str, following: str) -> bool:
    """A sentence of help may take two lines, and is then broken as a whole. Rows with labels are no sentences."""
    if _LEAD.match(line) or _LEAD.match(following):
        return False
    return line[0].isupper() and not line.endswith((".", ":")) and following[:1].isalpha()


def fitted(text: str, width: int) -> str:
    waiting, lines = text.split("\n")[::-1], list[str]()
    while waiting:
        line = waiting.pop()
        if waiting and _CARETS.fullmatch(waiting[-1]):
            lines += _excerpt(line, waiting.pop(), width)
            continue
        while len(line) > width and waiting and _goes_on(line, waiting[-1]):
            line += " " + waiting.pop()
        lines += _broken(line, width)
    return "\n".join(lines)
