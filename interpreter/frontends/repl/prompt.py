"""The prompt on a full terminal has highlighting, completion, history and multi-line entries."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from platformdirs import user_data_dir
from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style

from ... import limits
from ...language import manual
from ...language.evaluation.names import PREDEFINED
from ...language.library import libraries
from ...language.output import FORMATS
from ..editing.completion import choices
from ..highlight import ModlangLexer
from ..terminal import wants_colour
from .entries import needs_more, prompts
from .workspace import COMMANDS, Reply

# The terminal's own colours, which suit its background.
_STYLE = Style.from_dict(
    {
        "pygments.keyword": "ansimagenta",
        "pygments.keyword.type": "ansiyellow",
        "pygments.name.builtin": "ansiblue",
        "pygments.literal.number": "ansicyan",
        "pygments.literal.string": "ansigreen",
        "pygments.comment": "ansibrightblack",
        "prompt": "bold",
    }
)


class NameCompleter(Completer):
    def __init__(self) -> None:
        self.names: dict[str, list[str]] = {}

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterable[Completion]:
        before = document.text_before_cursor
        if found := re.fullmatch(r"\s*:(?:load|save) +(.*)", before) or re.search(r'(?:load\(|use )"([^"]*)$', before):
            return PathCompleter(expanduser=True).get_completions(Document(found[1]), event)
        arguments: dict[str, Iterable[str]] = {
            ":": COMMANDS,
            ":format": FORMATS,
            ":limit": limits.LIMITS,
            ":help": [*manual.GUIDES, *manual.SECTIONS, *libraries(), *PREDEFINED, *self.names],
        }
        return [Completion(each.text, -each.length, each.label) for each in choices(before, self.names, arguments)]


def _history() -> History:
    path = Path(user_data_dir("modlang", appauthor=False)) / "history"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        os.close(os.open(path, os.O_CREAT | os.O_APPEND | os.O_WRONLY, 0o600))
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


def _key_bindings() -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter")
    def _(event: KeyPressEvent) -> None:
        # An empty line ends an entry that would otherwise never be finished.
        buffer = event.current_buffer
        is_blank = "\n" in buffer.text and not buffer.document.current_line.strip()
        if needs_more(buffer.text) and not is_blank:
            buffer.insert_text("\n")
        else:
            buffer.validate_and_handle()

    return keys


class Prompt:
    def __init__(self) -> None:
        self._completer = NameCompleter()
        has_colour = wants_colour(sys.stdout)
        self._session: PromptSession[str] = PromptSession(
            lexer=PygmentsLexer(ModlangLexer) if has_colour else None,
            style=_STYLE,
            include_default_pygments_style=False,
            color_depth=None if has_colour else ColorDepth.MONOCHROME,
            completer=self._completer,
            complete_while_typing=False,
            history=_history(),
            key_bindings=_key_bindings(),
            multiline=True,
        )

    def read(self, reply: Reply) -> str:
        self._completer.names = reply.names
        first, further = prompts(reply.ring)
        return self._session.prompt(first, prompt_continuation=further)
