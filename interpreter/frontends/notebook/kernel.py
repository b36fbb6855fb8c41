"""The cells of this Jupyter kernel are modlang."""

from __future__ import annotations

import re
from contextlib import nullcontext
from dataclasses import replace
from typing import Any, ClassVar

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

from ... import __version__, limits
from ...diagnostics.diagnostic import Diagnostic
from ...diagnostics.errors import ModlangError, UsageFault
from ...diagnostics.source import Source
from ...language import manual
from ...language.output import Output
from ...language.session import Session
from ...language.syntax.parser import UnfinishedInput, parse
from ..editing.completion import choices, names_of
from ..editing.summaries import summary
from ..editing.words import open_call, word_at
from ..terminal import internal_error
from ..wrapping import fitted
from .magic import display_bundle

Reply = dict[str, Any]

# A notebook breaks long lines in mid-word, and does not tell its width.
_WIDTH = 76
_COMMAND = re.compile(r"(:\w+) *(.*)")


def _failure(error: BaseException) -> Reply:
    if isinstance(error, ModlangError):
        name, message, report = "error", error.message, str(error)
    elif isinstance(error, Exception):
        name, message, report = type(error).__name__, str(error), str(internal_error(error))
    else:
        name, message = "KeyboardInterrupt", "Stopped. Your work is as it was before this cell."
        report = message
    return {"ename": name, "evalue": message, "traceback": fitted(report, _WIDTH).splitlines()}


class ModlangKernel(Kernel):  # type: ignore[misc]
    implementation = "modlang"
    implementation_version = __version__
    banner = f"modlang {__version__}. Try <a, b | 2a = 4b, 6b = 0>, or help(smith)."
    language_info: ClassVar = {
        "name": "modlang",
        "version": __version__,
        "mimetype": "text/x-modlang",
        "file_extension": ".mod",
        "pygments_lexer": "modlang",
        # Of the modes that JupyterLab ships, Julia's is nearest: it has # comments, primes and Unicode operators.
        "codemirror_mode": "julia",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._work = Session(listener=self._warn)
        # Only a cell that is not silent may send output.
        self._is_heard = False

    @property
    def kernel_info(self) -> Reply:
        """ipykernel would offer its debugger, which is Python's, and subshells, which would share the one session."""
        return {**super().kernel_info, "supported_features": [], "debugger": False}

    def _send(self, kind: str, content: Reply) -> None:
        if self._is_heard:
            self.send_response(self.iopub_socket, kind, content)

    def _warn(self, diagnostic: Diagnostic) -> None:
        self._send("stream", {"name": "stderr", "text": f"{fitted(str(diagnostic), _WIDTH)}\n"})

    def _publish(self, output: Output, *, is_result: bool) -> None:
        if output.is_print:
            self._send("stream", {"name": "stdout", "text": f"{output.render()}\n"})
            return
        content = {"data": display_bundle(output), "metadata": {}}
        if is_result:
            self._send("execute_result", content | {"execution_count": self.execution_count})
        else:
            self._send("display_data", content)

    def _command(self, name: str, argument: str) -> None:
        """Run one of the two commands of the REPL that hints name."""
        if name == ":limit":
            self._work.limits.update([limits.parse_command(argument)])
        elif name == ":help":
            text = manual.help_on(argument, self._work.names) if argument else manual.topics()
            self._send("stream", {"name": "stdout", "text": f"{text}\n"})
        else:
            raise UsageFault(f"a notebook has no command {name}", "it has :help [TOPIC] and :limit NAME N")

    def _run(self, code: str) -> None:
        """The value of a cell's last statement is its result, and earlier values are displayed."""
        source = Source(f"<cell {self.execution_count}>", code)
        with self._work.guarded():
            remaining = len(parse(source))

        def count(statement: object) -> nullcontext[None]:
            nonlocal remaining
            remaining -= 1
            return nullcontext()

        self._work.around_statement = count
        self._work.run(source, lambda output: self._publish(output, is_result=not remaining))

    def _user_expression(self, code: str) -> Reply:
        """A front end asks for these to put in prose, so they change no name and come without a module's label."""
        source, names, bundles = Source("<expression>", code), dict(self._work.names), []

        def keep(output: Output) -> None:
            bundles.append(display_bundle(replace(output, name=None, is_print=True)))

        try:
            with self._work.guarded():
                if [getattr(statement, "keyword", None) for statement in parse(source)] != ["show"]:
                    raise UsageFault("one expression is needed here")
            self._work.run(source, keep)
        except (Exception, KeyboardInterrupt) as error:
            return {"status": "error", **_failure(error)}
        finally:
            self._work.names.clear()
            self._work.names.update(names)
        return {"status": "ok", "data": bundles[-1] if bundles else {"text/plain": ""}, "metadata": {}}

    async def do_execute(
        self, code: str, silent: bool, user_expressions: dict[str, str] | None = None, **_: Any
    ) -> Reply:
        self._is_heard = not silent
        try:
            if command := _COMMAND.fullmatch(code.strip()):
                self._command(command[1], command[2])
            else:
                self._run(code)
        except (Exception, KeyboardInterrupt) as error:
            self._send("error", failure := _failure(error))
            return {"status": "error", "execution_count": self.execution_count, **failure}
        finally:
            self._is_heard = False
        values = {key: self._user_expression(text) for key, text in (user_expressions or {}).items()}
        return {"status": "ok", "execution_count": self.execution_count, "payload": [], "user_expressions": values}

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        found = choices(code[:cursor_pos], names_of(self._work))
        start = cursor_pos - (found[0].length if found else 0)
        matches = [choice.text for choice in found]
        return {"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": cursor_pos, "metadata": {}}

    def _help(self, name: str) -> str | None:
        try:
            with self._work.guarded():
                if name in self._work.names:
                    return summary(name, self._work.names[name], self._work.ring)
                return manual.help_on(name, {})
        except (ModlangError, KeyboardInterrupt):
            return None

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Reply:
        cursor_pos = min(cursor_pos, len(code))
        word, call = word_at(code, cursor_pos), open_call(code, cursor_pos)
        text = (word and self._help(word.text)) or (call and self._help(call[0]))
        return {"status": "ok", "found": bool(text), "data": {"text/plain": text} if text else {}, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        if _COMMAND.fullmatch(code.strip()):
            return {"status": "complete"}
        try:
            with self._work.guarded():
                parse(Source("<cell>", code))
        except UnfinishedInput:
            return {"status": "incomplete", "indent": ""}
        except ModlangError:
            return {"status": "invalid"}
        return {"status": "complete"}


if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=ModlangKernel)
