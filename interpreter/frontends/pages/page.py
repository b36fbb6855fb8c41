"""The mod blocks of a literate Markdown page are run, and the output block after each is checked.

A block's info string may add `error` (it must fail), `fresh` (start with nothing defined) or `skip` (do not run it).
"""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from markdown_it.token import Token

from ...diagnostics.diagnostic import Diagnostic
from ...diagnostics.errors import ModlangError, PageFault
from ...diagnostics.source import Source, SourceSpan
from ...diagnostics.wording import did_you_mean
from ...formats import files, outputs
from ...language.output import Output
from ...language.session import Session
from .markup import markdown

_MARKS = ("error", "fresh", "skip")
_NEAR_FENCE = re.compile(r"[\s>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})\s*[{.]*mod(?:lang)?(?![\w-])[^`]*$", re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


@dataclass
class Block:
    """This holds a mod block, its output block if it has one, and what running it gave."""

    code: Token
    output: Token | None
    marks: list[str]
    results: list[Output] = field(default_factory=list)
    printed: list[str] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
    failure: ModlangError | None = None

    @property
    def actual(self) -> list[str]:
        """An expected error is shown without its place, which would change with every edit above it."""
        failure = (
            [f"error: {self.failure.message}", *[f"hint: {self.failure.hint}"] * bool(self.failure.hint)]
            if self.failure
            else []
        )
        return _trimmed("\n".join(self.printed + failure))


def _trimmed(text: str) -> list[str]:
    return [line.rstrip() for line in text.strip("\n").split("\n")] if text.strip() else []


def extent(token: Token) -> tuple[int, int]:
    """Give the first line of a token, from 0, and the one after its last."""
    assert token.map is not None
    return token.map[0], token.map[1]


class Page:
    def __init__(self, path: Path) -> None:
        self.path, self.data = path, outputs.read_input(path)
        self.decoded = files.decode(self.data, str(path))
        self.lines: list[str] = _LINE.findall(self.decoded.text)
        self.source = Source(str(path), "".join(line.rstrip("\r\n") + "\n" for line in self.lines))
        self.tokens = markdown().parse(self.source.text)
        self.blocks: list[Block] = []
        for token in self.tokens:
            language, *marks = token.info.split() or [""]
            if token.type == "fence" and language.lower() in ("mod", "modlang"):
                for mark in set(marks) - set(_MARKS):
                    raise self.error(
                        token,
                        f"a mod block has no mark called {mark}",
                        did_you_mean(mark, _MARKS) or f"the marks are {', '.join(_MARKS)}",
                    )
                self.blocks.append(Block(token, None, marks))
            elif token.type == "fence" and language == "output":
                if not self.blocks or self.blocks[-1].output:
                    raise self.error(
                        token,
                        "this output block has no mod block before it",
                        "mark the block above as mod, or this one as text",
                    )
                self.blocks[-1].output = token
            else:
                continue
            if extent(token)[1] - extent(token)[0] != token.content.count("\n") + 2:
                raise self.error(token, "this block is never closed", f"end it with {token.markup}")

    def unrun_fences(self) -> list[tuple[SourceSpan, bool]]:
        """Find what looks like a mod block and is none. Tell whether it is in a comment, and so meant not to run."""
        in_fence, in_comment = set[int](), set[int]()
        for token in self.tokens:
            if token.type == "fence":
                is_near_miss = _NEAR_FENCE.match(self.lines[extent(token)[0]]) and not any(
                    b.code is token for b in self.blocks
                )
                in_fence.update(range(extent(token)[0] + bool(is_near_miss), extent(token)[1]))
            elif token.type == "html_block" and token.content.lstrip().startswith("<!--"):
                in_comment.update(range(*extent(token)))
        return [
            (
                SourceSpan(self.source, self._offset(number) + found.start(1), self._offset(number + 1) - 1),
                number in in_comment,
            )
            for number, line in enumerate(self.lines)
            if number not in in_fence and (found := _NEAR_FENCE.match(line))
        ]

    def _offset(self, line: int) -> int:
        return sum(len(text.rstrip("\r\n")) + 1 for text in self.lines[:line])

    def error(self, token: Token, message: str, hint: str | None = None) -> ModlangError:
        first = extent(token)[0]
        start = self._offset(first) + self.lines[first].index(token.markup)
        return PageFault(message, hint, SourceSpan(self.source, start, self._offset(first + 1) - 1))

    def _code(self, token: Token) -> Source:
        """Indent the code as in the page, so that errors have the page's own columns."""
        first = extent(token)[0] + 1
        pairs = zip(token.content.split("\n")[:-1], self.lines[first:], strict=False)
        return Source(
            str(self.path),
            "".join(code.rjust(len(line.rstrip("\r\n"))) + "\n" for code, line in pairs),
            first + 1,
            self.decoded.encoding == "cp1252",
        )

    def run(self, new_session: Callable[[], Session], format_name: str) -> None:
        session = new_session()
        for block in self.blocks:
            session = new_session() if "fresh" in block.marks else session

            def emit(output: Output, block: Block = block) -> None:
                block.printed.append(output.render(format_name))
                block.results.append(output)

            earlier = len(session.warnings)
            try:
                if "skip" not in block.marks:
                    session.run(self._code(block.code), emit, self.path.parent)
            except ModlangError as error:
                if "error" not in block.marks:
                    raise
                block.failure = error
            block.warnings = session.warnings[earlier:]
            if "error" in block.marks and "skip" not in block.marks and not block.failure:
                raise self.error(
                    block.code, "this block is marked as an error, but it ran without one", "remove the mark"
                )

    def stale_blocks(self) -> list[Block]:
        return [b for b in self.blocks if b.output and "skip" not in b.marks and _trimmed(b.output.content) != b.actual]

    def difference(self, block: Block) -> str:
        assert block.output is not None
        error = self.error(
            block.output,
            "this output is not what the block above prints",
            f"if the page is out of date, run modlang doc {self.path} --update",
        )
        lines = difflib.unified_diff(_trimmed(block.output.content), block.actual, "page", "modlang", lineterm="")
        first = extent(block.output)[0] + 1
        renumbered = (
            re.sub(r"(?<=[-+])\d+", lambda m: str(int(m[0]) + first), line) if line.startswith("@@") else line
            for line in lines
        )
        return "\n".join([str(error), *renumbered])
