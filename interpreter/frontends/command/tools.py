"""The commands `modlang lsp` and `modlang kernel install` serve other programs."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from ...diagnostics.errors import UsageFault

_EXTRAS = {"lsp": "lsp", "kernel": "notebook"}


def is_called(arguments: list[str]) -> bool:
    """A script that is called lsp or kernel still runs."""
    if not arguments or arguments[0] not in _EXTRAS:
        return False
    return arguments[1:2] in (["--stdio"], ["install"]) or not Path(arguments[0]).is_file()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="modlang", allow_abbrev=False)
    commands = parser.add_subparsers(dest="command", required=True)
    lsp = commands.add_parser("lsp", description="The language server, for an editor to start.")
    lsp.add_argument("--stdio", action="store_true", help="talk on standard input and output, as it always does")
    kernel = commands.add_parser("kernel", description="Add the modlang kernel to Jupyter.")
    kernel.add_argument("action", choices=["install"])
    kernel.add_argument("--prefix", metavar="FOLDER", help="install into this environment, and not for this user")
    return parser


def run(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        if options.command == "lsp":
            from ..lsp.server import serve

            return serve()
        import ipykernel  # noqa: F401  (the kernel could be listed without it, but would not start)

        from ..notebook.installing import install

        print(f"Installed the modlang kernel in {install(options.prefix)}")
    except ModuleNotFoundError as error:
        hint = f'in the folder of modlang, run pip install ".[{_EXTRAS[options.command]}]"'
        print(UsageFault(f"this needs the package {error.name}", hint), file=sys.stderr)
        return 1
    except OSError as error:
        print(UsageFault(str(error)), file=sys.stderr)
        return 1
    return 0
