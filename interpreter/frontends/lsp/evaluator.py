"""The server runs a script in this process: one request comes in, and a line of JSON goes out for each event."""

from __future__ import annotations

import json
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source
from ...formats import files
from ...formats.outputs import reads_watched
from ...language.output import Output
from ...language.syntax import tree as s
from ...language.values.types import Routine, Value
from ...rings import Ring
from ..editing.completion import fields_of
from ..editing.summaries import clipped, summary
from ..editing.trace import Problem
from .recovery import RecoveringTrace

# A script that is only open must not take the machine's memory.
_MOST_BYTES = 4 * 2**30
_MOST_NAMES = 200


def _send(kind: str, **content: Any) -> None:
    print(json.dumps({"kind": kind, **content}), flush=True)


def _send_input(path: Path) -> None:
    with suppress(OSError, ValueError, RuntimeError):
        _send("input", path=str(path.resolve()))


class _ServerTrace(RecoveringTrace):
    def __init__(self) -> None:
        super().__init__()
        self._values: list[tuple[s.Node, str, Value, Ring]] = []

    def started(self, statement: s.Node) -> None:
        _send("started", start=statement.start, end=statement.end)

    def printed(self, statement: s.Node, output: Output) -> None:
        _send("result", start=statement.start, end=statement.end, text=clipped(output.render()))

    def bound(self, statement: s.Node, names: dict[str, Value]) -> None:
        for name, value in list(names.items())[-_MOST_NAMES:]:
            if name != "_":
                help_text = value.help if isinstance(value, Routine) else None
                fields = fields_of(value)
                _send("name", name=name, start=statement.start, end=statement.end, fields=fields, help=help_text)
                if not help_text:
                    self._values.append((statement, name, value, self.session.ring))

    def found(self, problem: Problem) -> None:
        _send("problem", **problem._asdict())

    def send_values(self) -> None:
        """These go last, since the structure of a module that the script never asks for may take long."""
        for statement, name, value, ring in self._values:
            with suppress(ModlangError), self.session.guarded():
                is_assigned = getattr(statement, "name", None) == name
                text = summary(name, value, ring)
                _send("value", name=name, start=statement.start, end=statement.end, text=text, is_assigned=is_assigned)


def _limit_self(seconds: float) -> None:
    """The alarm ends this process even if the server was killed first."""
    if sys.platform != "win32":
        import resource

        signal.alarm(int(seconds) + 2)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))


def main() -> None:
    request = json.loads(sys.stdin.buffer.read())
    _limit_self(request["seconds"])
    unsaved = {Path(name).resolve(): text.encode("utf-8", "replace") for name, text in request["open"].items()}
    trace = _ServerTrace()
    with files.kept_in_memory(unsaved), reads_watched(_send_input):
        trace.run(Source(request["name"], request["text"]), Path(request["folder"]), as_script=False)
        _send("ended")
        trace.send_values()


if __name__ == "__main__":
    main()
