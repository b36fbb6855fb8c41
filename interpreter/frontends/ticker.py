"""A process of its own draws the progress line, because a long FLINT call would stop a thread."""

from __future__ import annotations

import os
import select
import socket
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 2.0
_REDRAW_SECONDS = 0.25
_PAUSE, _RESUME = "\x01", "\x02"


def fork() -> int:
    sys.stdout.flush()
    sys.stderr.flush()
    # The only other threads could be those of BLAS, which the command has limited to one.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        return os.fork()


class Ticker:
    def __init__(self) -> None:
        self._channel, far_end = socket.socketpair()
        self._stage, self._sent_at, self._child = "", 0.0, 0
        if not hasattr(os, "fork"):
            threading.Thread(target=_draw, args=(far_end,), daemon=True).start()
            return
        self._child = fork()
        if self._child == 0:
            self._channel.close()
            try:
                _draw(far_end)
            finally:
                os._exit(0)
        far_end.close()

    def _send(self, message: str) -> None:
        self._channel.sendall(f"{message}\n".encode())

    def report(self, stage: str, done: int, total: int) -> None:
        now = time.monotonic()
        if stage != self._stage or now - self._sent_at > _REDRAW_SECONDS:
            self._stage, self._sent_at = stage, now
            self._send(f"{stage}: {done:,} of {total:,}" if total else stage)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """The line is erased, and comes back after another two quiet seconds."""
        self._send(_PAUSE)
        self._channel.recv(1)
        yield
        self._stage = ""
        self._send(_RESUME)

    def close(self) -> None:
        self._send(_PAUSE)
        self._channel.recv(1)
        self._channel.close()
        if self._child:
            os.waitpid(self._child, 0)


def _draw(channel: socket.socket) -> None:
    stage, since, drawn, pending = "", time.monotonic(), "", b""

    def show(line: str) -> None:
        nonlocal drawn
        if line != drawn:
            os.write(2, f"\r{line:{len(drawn)}}{'' if line else chr(13)}".encode())
            drawn = line

    while True:
        if select.select([channel], [], [], _REDRAW_SECONDS)[0]:
            data = channel.recv(4096)
            if not data:
                return show("")
            *messages, pending = (pending + data).split(b"\n")
            for message in map(bytes.decode, messages):
                stage = "" if message in (_PAUSE, _RESUME) else message
                since = float("inf") if message == _PAUSE else time.monotonic() if message == _RESUME else since
                if message == _PAUSE:
                    show("")
                    channel.sendall(b".")
        if (seconds := time.monotonic() - since) >= _QUIET_SECONDS:
            show(f"[{seconds:.0f} s] {stage or 'working'}")
