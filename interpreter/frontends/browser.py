"""The playground's worker calls this. Each thing that happens is sent to the page as JSON, as soon as it happens."""

from __future__ import annotations

import base64
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..diagnostics.source import Source
from ..diagnostics.wording import did_you_mean
from ..formats import files
from ..language.output import Output
from ..language.syntax import tree as s
from ..language.values.types import Value
from .editing.completion import names_of
from .editing.trace import Problem, Trace
from .web import output_html

Event = dict[str, Any]

_FOLDER = Path("/playground")
# A longer result would take seconds to typeset, and is shown as text.
_LONGEST_TYPESET = 30_000


class _PageTrace(Trace):
    def __init__(self, send: Callable[[Event], None], contents: dict[Path, bytes]) -> None:
        super().__init__()
        self._send, self._contents, self._contents_before = send, contents, dict(contents)

    def _send_at(self, statement: s.Node, kind: str, **content: Any) -> None:
        self._send({"kind": kind, "start": statement.start, "end": statement.end, **content})

    def started(self, statement: s.Node) -> None:
        self._send_at(statement, "statement")

    def printed(self, statement: s.Node, output: Output) -> None:
        text = output.render()
        # Help has examples whose columns must line up.
        is_prose = "\n" in text and all(isinstance(value, str) for value in output.values)
        html = None if is_prose or len(text) > _LONGEST_TYPESET else output_html(output)
        self._send_at(statement, "result", text=text, latex=output.render("latex"), html=html, is_prose=is_prose)

    def bound(self, statement: s.Node, names: dict[str, Value]) -> None:
        for path, data in self._contents.items():
            if self._contents_before.get(path) is not data:
                self._send_at(statement, "file", name=path.name, data=base64.b64encode(data).decode())
        self._contents_before = dict(self._contents)

    def found(self, problem: Problem) -> None:
        message, hint = problem.message.replace(f"{_FOLDER}/", ""), problem.hint
        if "missing" in problem.data:
            names = [path.name for path in self._contents]
            hint = did_you_mean(problem.data["missing"], names) or "add it with the File button, or drop it on the page"
        if hint and "limit" in problem.data:
            hint += ". That needs modlang installed; here the limits are fixed"
        self._send({"kind": "problem", **problem._replace(message=message, hint=hint)._asdict()})


def run_blocks(blocks: list[dict[str, Any]], given: dict[str, bytes], send: Callable[[Event], None]) -> None:
    """A block has its `code` and the `marks` of a literate page. The mark "script" runs it as a whole file."""
    number = 0

    def send_for_block(event: Event) -> None:
        send({"block": number, **event})

    contents = {(_FOLDER / name).resolve(): data for name, data in given.items()}
    trace = _PageTrace(send_for_block, contents)
    with files.kept_in_memory(contents):
        for number, block in enumerate(blocks):
            if "fresh" in block["marks"]:
                trace = _PageTrace(send_for_block, contents)
            send_for_block({"kind": "start"})
            source = Source(f"block {number + 1}", block["code"])
            has_ended = trace.run(source, _FOLDER, as_script="script" in block["marks"])
            send_for_block({"kind": "names", "names": names_of(trace.session)})
            if not has_ended and "error" not in block["marks"]:
                return


def handle(request: str, send: Callable[[str], None]) -> None:
    """The request has `blocks`, and `files` by name, in base 64."""
    asked = json.loads(request)
    given = {name: base64.b64decode(data) for name, data in asked["files"].items()}
    run_blocks(asked["blocks"], given, lambda event: send(json.dumps(event)))
