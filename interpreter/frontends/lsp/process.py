"""The evaluator is started here, and is killed when it takes too long or the text changes."""

from __future__ import annotations

import asyncio
import json
import os
import signal
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from typing import Any

Event = dict[str, Any]

_LONGEST_EVENT = 2**26


def _kill(process: asyncio.subprocess.Process) -> None:
    """Kill its children too, since factoring starts one."""
    with suppress(ProcessLookupError, PermissionError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)


async def evaluate(request: Event, seconds: float, hear: Callable[[Event], None]) -> bool:
    """Run the evaluator, and tell whether it ended before its time was up."""
    # A killed process cannot remove its own scratch files.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        # With -P, nothing in the user's folder can stand in for a Python module.
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", f"{__package__}.evaluator"),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "TMPDIR": scratch},
            limit=_LONGEST_EVENT,
            start_new_session=True,
        )
        assert process.stdin and process.stdout
        try:
            async with asyncio.timeout(seconds):
                process.stdin.write(json.dumps(request | {"seconds": seconds}).encode())
                process.stdin.close()
                while (line := await process.stdout.readline()).endswith(b"\n"):
                    hear(json.loads(line))
        except TimeoutError:
            return False
        finally:
            _kill(process)
            await process.wait()
    return True
