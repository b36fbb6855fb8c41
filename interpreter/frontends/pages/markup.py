"""The Markdown parser is set up so that nothing can swallow a mod block in silence."""

from __future__ import annotations

import re
from collections.abc import Callable

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.dollarmath.index import math_block_dollar

BlockRule = Callable[[StateBlock, int, int, bool], bool]

_FENCE = re.compile(r"```|~~~")
_MOD_FENCE = re.compile(r"(?:`{3,}|~{3,})\s*mod(?:lang)?(?:\s|$)", re.IGNORECASE)
# Markdown is not read inside these.
_VERBATIM = re.compile(r"<(?:!--|pre|script|style|textarea)", re.IGNORECASE)


def _line(state: StateBlock, number: int) -> str:
    return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]]


def _display(rule: BlockRule) -> BlockRule:
    """A display ends at the next $$, whatever follows that, and never runs into a fence."""

    def guarded(state: StateBlock, start: int, end: int, silent: bool) -> bool:
        if not _line(state, start).startswith("$$"):
            return False
        for number in range(start, end):
            line = _line(state, number)[2 if number == start else 0 :].rstrip()
            if "$$" in line:
                return line.index("$$") == len(line) - 2 and rule(state, start, number + 1, silent)
            if _FENCE.match(line):
                break
        return False

    return guarded


def _html(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """HTML such as <details> ends at a mod block, even with no empty line before it."""
    if _line(state, start).startswith("<") and not _VERBATIM.match(_line(state, start)):
        end = next((number for number in range(start, end) if _MOD_FENCE.match(_line(state, number))), end)
    return html_block(state, start, end, silent)


def markdown() -> MarkdownIt:
    """HTML is recognised, so that a block inside a comment is not run."""
    parser = MarkdownIt("commonmark", {"html": True}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
    parser.block.ruler.at("math_block", _display(math_block_dollar(allow_labels=False, allow_blank_lines=True)))
    parser.block.ruler.at("html_block", _html, {"alt": ["paragraph", "reference", "blockquote"]})
    return parser
