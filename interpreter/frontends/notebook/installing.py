"""`modlang kernel install` tells Jupyter how to start the kernel."""

from __future__ import annotations

import json
import sys
import tempfile
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager


def install(prefix: str | None) -> str:
    """Install for this user, or under the prefix of an environment, and give the folder."""
    command = [sys.executable, "-P", "-m", f"{__package__}.kernel", "-f", "{connection_file}"]
    with tempfile.TemporaryDirectory() as scratch:
        # Jupyter copies the folder with its permissions, and a temporary one is private.
        (folder := Path(scratch, "modlang")).mkdir()
        specification = {"argv": command, "display_name": "modlang", "language": "modlang"}
        (folder / "kernel.json").write_text(json.dumps(specification, indent=2), encoding="utf-8")
        return str(KernelSpecManager().install_kernel_spec(str(folder), "modlang", user=prefix is None, prefix=prefix))
