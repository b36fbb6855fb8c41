"""An update makes every output block of a literate page right, and leaves every other byte as it was."""

import re

from ...diagnostics.errors import FileFault
from .page import Block, Page, extent


def updated(page: Page) -> bytes:
    lines, stale = list(page.lines), page.stale_blocks()
    for block in reversed(page.blocks):
        if block in stale or (block.actual and not block.output):
            _write_output(block, lines)
    encoding = page.decoded.encoding
    try:
        return page.decoded.mark + "".join(lines).encode(encoding)
    except UnicodeEncodeError as error:
        raise FileFault(
            f"{page.path} is in {encoding}, which has no {error.object[error.start]}",
            "save the page as UTF-8, or add --format ascii",
        ) from None


def _write_output(block: Block, lines: list[str]) -> None:
    """Write in place of the block's output block, or after its code if it has none."""
    anchor = block.output or block.code
    (first, end), markup = extent(anchor), anchor.markup
    # Inside a list or a quotation, new lines need its indent or its >.
    prefix = re.sub(r"[^\s>]", " ", lines[first][: lines[first].index(markup)])
    newline = lines[first][len(lines[first].rstrip("\r\n")) :]
    body = [(prefix + line).rstrip() + newline for line in block.actual]
    # The fence must be longer than anything in the output that looks like one.
    runs = [len(run) for line in block.actual for run in re.findall(rf"^ *({markup[0]}+)", line)]
    fence = markup[0] * max(len(markup), max(runs, default=0) + 1)
    if block.output:
        opening, closing = lines[first], lines[end - 1]
        if fence != markup:
            opening, closing = (re.sub(f"{markup}+", fence, line, count=1) for line in (opening, closing))
        lines[first:end] = [opening, *body, closing]
    elif lines[end - 1].endswith(("\r", "\n")):
        lines[end:end] = [f"{prefix}{fence}output{newline}", *body, prefix + fence + newline]
    else:
        lines[end:end] = [f"{newline}{prefix}{fence}output{newline}", *body, prefix + fence]
