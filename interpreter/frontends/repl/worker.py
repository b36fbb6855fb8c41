"""The REPL's entries run so that Ctrl-C can stop one at any moment, even inside FLINT, and lose nothing.

The workspace lives in a worker process. Before each entry the worker forks a standby, which holds the state as it was.
If the worker is killed, or crashes, the standby takes its place; if the entry ends, the standby is dismissed.
"""

from __future__ import annotations

import os
import signal
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import wait
from typing import Any

from ..ticker import fork
from .workspace import Reply, Workspace

_STOPPED = "Stopped. Your work is as it was before this entry."
_CRASHED = "modlang: error: this calculation ran out of memory or crashed. Your work is as it was before it."
_STOP_SIGNAL = getattr(signal, "SIGUSR1", signal.SIGTERM)


class InProcess:
    """This serves systems with no fork. Ctrl-C takes effect when the running FLINT call returns."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def handle(self, text: str, first_line: int) -> Reply:
        try:
            return self._workspace.handle(text, first_line)
        except KeyboardInterrupt:
            self._workspace.console.warn(_STOPPED)
            return self._workspace.reply(failed=True)

    def close(self) -> None:
        pass


class Worker:
    def __init__(self, workspace: Workspace) -> None:
        self._console = workspace.console
        self._connection, far_end = Pipe()
        if fork() == 0:
            self._connection.close()
            try:
                _serve(workspace, far_end)
            finally:
                os._exit(0)
        far_end.close()

    def handle(self, text: str, first_line: int) -> Reply:
        """The worker sends its process number, and then its reply; or the standby sends the reply in its place."""
        running, interrupted = 0, False

        def interrupt(*_: object) -> None:
            nonlocal interrupted
            interrupted = True
            if running:
                with suppress(ProcessLookupError):
                    os.kill(running, _STOP_SIGNAL)

        previous = signal.signal(signal.SIGINT, interrupt)
        try:
            self._connection.send((text, first_line))
            running = self._connection.recv()
            if interrupted:
                interrupt()
            answer: tuple[bool, Reply] = self._connection.recv()
        except (EOFError, ConnectionResetError):
            # The worker leaves by itself only when standard output has closed.
            raise BrokenPipeError from None
        finally:
            signal.signal(signal.SIGINT, previous)
        finished, reply = answer
        if not finished:
            self._console.warn(_STOPPED if interrupted else _CRASHED)
        return reply

    def close(self) -> None:
        self._connection.close()


def _serve(workspace: Workspace, connection: Any) -> None:
    """The stop signal kills the worker only while an entry runs, which is exactly while there is a standby."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(_STOP_SIGNAL, signal.SIG_IGN)
    while True:
        request = connection.recv()
        watch, alive = os.pipe()
        worker, standby = os.getpid(), fork()
        if standby == 0:
            os.close(alive)
            # The pipe closes when the worker dies. If the prompt goes first, the worker has no one to work for.
            if connection in wait([watch, connection]):
                with suppress(ProcessLookupError):
                    os.kill(worker, _STOP_SIGNAL)
                return
            os.close(watch)
            connection.send((False, workspace.reply(failed=True)))
            continue
        try:
            signal.signal(_STOP_SIGNAL, signal.SIG_DFL)
            connection.send(worker)
            reply = workspace.handle(*request)
        finally:
            signal.signal(_STOP_SIGNAL, signal.SIG_IGN)
            os.kill(standby, signal.SIGKILL)
            os.waitpid(standby, 0)
            os.close(watch)
            os.close(alive)
        connection.send((True, reply))
