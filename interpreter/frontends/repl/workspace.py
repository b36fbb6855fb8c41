"""A workspace holds the state of a REPL, and its commands. It knows nothing of terminals."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ... import limits
from ...diagnostics.errors import FileFault, ModlangError, UsageFault
from ...diagnostics.source import Source
from ...diagnostics.wording import counted, did_you_mean, shortened
from ...formats import files
from ...formats.outputs import require_no_input
from ...language import manual
from ...language.output import FORMATS
from ...language.session import Session
from ...language.values.kinds import kind
from ...language.values.module_literals import AnyModule, default_of
from ...language.values.showing import shown
from ...language.values.types import Routine, Value
from ...matrices.core.matrix import Matrix
from ...rings.scalar import is_scalar
from ..editing.completion import names_of
from ..terminal import Console, internal_error
from .saved_work import Entry, is_saved_work, save_work


class Reply(NamedTuple):
    """A reply holds what the prompt needs to know after an entry. `names` gives each name with its fields."""

    ring: str
    names: dict[str, list[str]]
    failed: bool = False
    quits: bool = False


class Workspace:
    def __init__(self, new_session: Callable[[], Session], console: Console) -> None:
        self.new_session, self.console = new_session, console
        self.quits = False
        self._start()

    def _start(self) -> None:
        self.session = self.new_session()
        # Those that succeeded.
        self.entries = [] if self.session.ring.name == "Z" else [Entry(f"ring {self.session.ring}", Path())]

    def reply(self, *, failed: bool = False) -> Reply:
        return Reply(str(self.session.ring), names_of(self.session), failed, self.quits)

    def handle(self, text: str, first_line: int = 1) -> Reply:
        try:
            with self.console.showing_progress():
                line = text.strip()
                if line.startswith(":") or (line in ("help", "quit", "exit") and line not in self.session.names):
                    name, argument, *_ = *line.removeprefix(":").split(maxsplit=1), "", ""
                    self._command(name, argument)
                else:
                    self._run(Source("<repl>", text, first_line), Path())
        except ModlangError as error:
            self.console.warn(str(error))
            return self.reply(failed=True)
        except OSError:
            raise
        except Exception as error:
            self.console.warn(str(internal_error(error)))
            return self.reply(failed=True)
        return self.reply()

    def _run(self, source: Source, folder: Path) -> None:
        self.session.run(source, self.console.show_annotated, folder)
        self.entries += [Entry(source.text.strip("\n"), folder)] if source.text.strip() else []

    def _command(self, name: str, argument: str) -> None:
        matches = [key for key in COMMANDS if key.startswith({"exit": "quit", "?": "help"}.get(name, name)) and name]
        if len(matches) != 1:
            raise UsageFault(
                f"there is no command :{name}",
                did_you_mean(f":{name}", (f":{key}" for key in COMMANDS)) or ":help lists them",
            )
        command = COMMANDS[matches[0]]
        if bool(argument) != bool(command.argument) and not command.argument.startswith("["):
            raise UsageFault(f"the command is :{matches[0]} {command.argument}".rstrip())
        if text := command.run(self, argument):
            self.console.say(text)

    def show_help(self, word: str) -> str:
        if (word and word.removeprefix(":") not in COMMANDS) or word in ("load", "save"):
            return manual.help_on(word, self.session.names)
        table = [f"  {f':{name} {command.argument}':18} {command.summary}" for name, command in COMMANDS.items()]
        introduction = "Type a statement, such as <a, b | 2a = 4b, 6b = 0>. _ is the last value."
        return "\n".join([introduction, "", *table, "", manual.topics()])

    def list_names(self, _: str) -> str:
        """Nothing is computed for this, so it is quick whatever the values are."""

        def summary(value: Value) -> str:
            if isinstance(value, AnyModule):
                value = default_of(value)
                return f"a module over {value.ring} with {counted(value.generator_count, 'generator')}"
            if isinstance(value, Matrix):
                return f"a {value.shape_text} matrix over {value.ring}"
            if isinstance(value, Routine):
                return "fn " + value.help.partition("\n")[0]
            if isinstance(value, list):
                return f"a list of {counted(len(value), 'item')}"
            return shortened(shown(value), 60) if is_scalar(value) or isinstance(value, str | bool) else kind(value)

        with self.session.guarded():
            lines = [f"  {name:12} {summary(value)}" for name, value in self.session.names.items() if name != "_"]
        return "\n".join(lines) or "Nothing is defined yet."

    def load(self, name: str) -> str:
        path = _path(name)
        with self.session.guarded():
            self._run(files.read_source(path), path.parent)
        return f"Loaded {path}."

    def save(self, name: str) -> str:
        path = _path(name.removeprefix("! ").strip())
        if path.exists() and not name.startswith("! ") and not is_saved_work(path):
            raise FileFault(
                f"{path} exists, and was not written by :save",
                f"choose another name, or replace it with :save ! {path}",
            )
        with self.session.guarded():
            # The entries refer to the files that they use or load, and would not replay without them.
            require_no_input(path)
            save_work(self.entries, self.session.limits, path)
        return f"Saved {counted(len(self.entries), 'entry', 'entries')} to {path}."

    def set_format(self, name: str) -> str:
        if name and name not in FORMATS:
            raise UsageFault(f"there is no format called {name}", f"the formats are {', '.join(FORMATS)}")
        self.console.format = name or self.console.format
        return "" if name else self.console.format

    def set_limit(self, argument: str) -> str:
        if not argument:
            values = {name: self.session.limits.get(name, limit.default) for name, limit in limits.LIMITS.items()}
            return "\n".join(
                f"  {name:10}{value:>12,}  {limits.LIMITS[name].meaning}" for name, value in values.items()
            )
        self.session.limits.update([limits.parse_command(argument)])
        return ""

    def reset(self, _: str) -> str:
        self._start()
        return "Everything is forgotten."

    def quit(self, _: str) -> str:
        self.quits = True
        return ""


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text.strip("\"'")))


class Command(NamedTuple):
    """An argument in square brackets is optional."""

    argument: str
    summary: str
    run: Callable[[Workspace, str], str]


COMMANDS = {
    "help": Command("[TOPIC]", "this text, a topic, or a function with an example", Workspace.show_help),
    "vars": Command("", "the names that you have defined", Workspace.list_names),
    "load": Command("FILE", "run a script here", Workspace.load),
    "save": Command("FILE", "write a script that replays your work", Workspace.save),
    "format": Command("[NAME]", "print as text, ascii, latex or json", Workspace.set_format),
    "limit": Command("[NAME N]", "list the limits, or change one", Workspace.set_limit),
    "reset": Command("", "forget everything", Workspace.reset),
    "quit": Command("", "leave; Ctrl-D does too", Workspace.quit),
}
