"""The read-eval-print loop runs on a full terminal, a dumb one, or a pipe."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Callable, Iterator
from itertools import chain

from ... import __version__
from ...formats import files
from ...language.session import Session
from ..terminal import Console, is_interactive
from .entries import needs_more, prompts
from .worker import InProcess, Worker
from .workspace import Reply, Workspace


def _piped_lines() -> Iterator[str]:
    """Read line by line, unless the bytes can only be decoded whole, as those of UTF-16."""
    first = sys.stdin.buffer.readline()
    chunks = (
        [first + sys.stdin.buffer.read()]
        if b"\0" in first or first[:2] == b"\xff\xfe"
        else chain([first], sys.stdin.buffer)
    )
    for chunk in chunks:
        yield from files.to_source(chunk, "<stdin>").text.removesuffix("\n").split("\n")


def _piped_entries() -> Iterator[tuple[str, int]]:
    """Give each entry with its first line's number, as soon as it is complete."""
    lines, first, depth = [], 1, 0
    for number, line in enumerate(_piped_lines(), 1):
        lines.append(line)
        # Counting brackets first keeps a long matrix from being parsed again at every line.
        code = line.partition("#")[0]
        depth += 0 if '"' in line else sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
        if (depth <= 0 or lines[0].lstrip().startswith(":")) and not needs_more("\n".join(lines)):
            yield "\n".join(lines), first
            lines, first, depth = [], number + 1, 0
    if lines:
        yield "\n".join(lines), first


def _plain_reader(reply: Reply) -> str:
    first, further = prompts(reply.ring)
    text = input(first)
    while needs_more(text) and (line := input(further)).strip():
        text += "\n" + line
    return text


def _typed_entries(latest: Callable[[], Reply]) -> Iterator[tuple[str, int]]:
    read = _plain_reader
    if os.environ.get("TERM") not in ("dumb", "unknown") and is_interactive(sys.stdout):
        from .prompt import Prompt

        read = Prompt().read
    while True:
        try:
            yield read(latest()), 1
        except KeyboardInterrupt:
            print(end="\n" * (read is _plain_reader))
        except EOFError:
            print(end="\n" * (read is _plain_reader))
            return


def run_repl(new_session: Callable[[], Session], console: Console) -> int:
    """Piped input goes on after an error, and then ends with status 1."""
    workspace, is_typed = Workspace(new_session, console), is_interactive(sys.stdin)
    runner = Worker(workspace) if hasattr(os, "fork") else InProcess(workspace)
    reply, has_failed = workspace.reply(), False
    if is_typed:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        console.say(f"modlang {__version__}. Try <a, b | 2a = 4b, 6b = 0>, or :help. Ctrl-D leaves.")
    entries = _typed_entries(lambda: reply) if is_typed else _piped_entries()
    try:
        for text, first_line in entries:
            if text.strip():
                reply = runner.handle(text, first_line)
                has_failed |= reply.failed
            if reply.quits:
                break
    finally:
        runner.close()
    return int(has_failed and not is_typed)
