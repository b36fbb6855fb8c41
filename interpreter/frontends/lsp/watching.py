"""The files that a script read are watched on disk. They are polled, since not every editor reports changes."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Collection
from pathlib import Path

_INTERVAL = 0.5


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


async def until_changed(paths: Collection[Path], since: int) -> None:
    """`since` is the time, in nanoseconds, at which the run began that read them."""
    stamps = list(map(_stamp, paths))
    if any(stamp and since < stamp[0] <= time.time_ns() for stamp in stamps):
        return
    while stamps == list(map(_stamp, paths)):
        await asyncio.sleep(_INTERVAL)
