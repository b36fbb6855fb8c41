"""The modlang command reads its arguments and runs what they ask for."""

from __future__ import annotations

import argparse
import gc
import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

from ... import __version__, limits
from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source
from . import tools

_USAGE = """modlang FILE.mod | -e CODE | -  [options]
       modlang                          start the REPL
       modlang matrix FILE [--ring RING] [--rows] [options]
       modlang doc PAGE.md ... [--update | --html OUT]
       modlang lsp                      start the language server
       modlang kernel install [--prefix FOLDER]"""

_DESCRIPTION = """Write a module as you would on paper, and get its structure.

  $ modlang -e "<a, b | 2a = 4b, 6b = 0>" --format ascii
  Z/2 ++ Z/6

matrix  prints the module that a matrix file presents; its columns are the relations.
doc     runs the mod blocks of Markdown pages and checks their output blocks.
lsp     serves an editor, on standard input and output.
kernel  adds the kernel to Jupyter, for this user."""

_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")
_STATUSES = "Exit status: 0; 1 for an error in the input or a failed assert; 2 for a wrong call."
_ONLY_FOR = dict.fromkeys(("rows", "header", "labels", "sheet", "exact"), "matrix") | {"update": "doc", "html": "doc"}


def _limit(text: str) -> tuple[str, int]:
    try:
        return limits.parse_setting(text)
    except ModlangError as error:
        raise argparse.ArgumentTypeError("; ".join(filter(None, [error.message, error.hint]))) from None


def _argument_parser() -> argparse.ArgumentParser:
    table = "\n".join(f"  {name:10}{limit.default:>12,}  {limit.meaning}" for name, limit in limits.LIMITS.items())
    parser = argparse.ArgumentParser(
        prog="modlang",
        usage=_USAGE,
        description=_DESCRIPTION,
        epilog=f"limits and their defaults:\n{table}\n\n{_STATUSES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("files", nargs="*", help=argparse.SUPPRESS)
    add("-e", dest="code", metavar="CODE", action="append", help="run this code; - as a file reads standard input")
    add("--format", choices=("text", "ascii", "latex", "json"), default="text", help="how values are printed")
    add("--elementary", action="store_true", help="print modules by their elementary divisors")
    add("--ring", metavar="RING", help='start in this ring, such as "Q[x]", in place of Z')
    add("--strict", action="store_true", help="make every warning an error")
    add("--rows", action="store_true", default=None, help="matrix: the rows are the relations")
    either = argparse.BooleanOptionalAction
    add("--header", action=either, help="matrix: whether the first line names the columns")
    add("--labels", action=either, help="matrix: whether the first column names the rows")
    add("--sheet", metavar="NAME", help="matrix: the sheet of a workbook, by its name or number")
    add("--exact", action="store_true", default=None, help="matrix: every number means just what it shows")
    add("--update", action="store_true", default=None, help="doc: write the outputs into the page")
    add("--html", metavar="OUT", help="doc: write a self-contained web page")
    add("--limit", metavar="NAME=N", type=_limit, action="append", default=[], help="change one of the limits below")
    add("--version", action="version", version=f"modlang {__version__}")
    return parser


def _parse_arguments(arguments: list[str]) -> argparse.Namespace:
    parser, words, joined = _argument_parser(), iter(arguments), []
    for word in words:
        # Code may start with a minus sign, which argparse would take for a flag.
        code = next(words, None) if word == "-e" else None
        joined += [word] if code is None else [word, " " * code.startswith("-") + code]
    options = parser.parse_intermixed_args(joined)
    options.command = options.files.pop(0) if options.files[:1] in (["matrix"], ["doc"]) else None
    for flag, command in _ONLY_FOR.items():
        if getattr(options, flag) is not None and options.command != command:
            parser.error(f"--{flag} belongs to modlang {command}")
    if options.code and (options.files or options.command):
        parser.error("give a file or -e, not both")
    if options.command and not options.files:
        parser.error(f"modlang {options.command} needs a file")
    if len(options.files) > 1 and (options.command != "doc" or options.html):
        parser.error(f"one file at a time, please: {options.files[1]} is one too many")
    if options.update and options.html:
        parser.error("give --update or --html, not both")
    return options


def _dispatch(options: argparse.Namespace) -> int:
    from ...formats import files, outputs
    from ...formats.options import Options
    from ...language.session import Session
    from ..terminal import Console, internal_error

    console = Console(options.format)

    def new_session() -> Session:
        session = Session(
            primary=options.elementary,
            limits=dict(options.limit),
            strict=options.strict,
            listener=lambda diagnostic: console.warn(str(diagnostic)),
        )
        if options.ring is not None:
            session.set_ring(Source("--ring", options.ring))
        return session

    try:
        session = new_session()
        if options.command == "doc":
            from .doc import run_pages

            return run_pages([Path(name) for name in options.files], new_session, console, options.update, options.html)
        if not options.files and not options.code:
            from ..repl.loop import run_repl

            return run_repl(new_session, console)
        name = "<code>" if options.code else "<stdin>" if options.files[0] == "-" else options.files[0]
        with session.guarded():
            if options.code:
                data = os.fsencode("\n".join(options.code))
            elif options.files[0] == "-":
                data = files.read_stream(sys.stdin.buffer, name)
            else:
                data = outputs.read_input(Path(name))
            with console.showing_progress():
                if options.command == "matrix":
                    settled = Options(options.header, options.labels, options.sheet, bool(options.exact))
                    session.run_matrix(data, name, console.show, settled, rows_are_relations=bool(options.rows))
                else:
                    session.run_script(files.to_source(data, name), console.show, Path(name).parent)
        return 0
    except ModlangError as error:
        if options.files and not options.command:
            error.hint = _command_for(options.files[0]) or error.hint
        console.warn(str(error))
    except OSError:
        raise
    except Exception as error:
        console.warn(str(internal_error(error)))
    return 1


def _command_for(name: str) -> str | None:
    ending = Path(name).suffix.lower()
    command = "doc" if ending == ".md" else "matrix" if ending in (".csv", ".tsv", ".sms", ".mtx", ".xlsx") else None
    return command and f"this is not a script; try modlang {command} {name}"


def main() -> NoReturn:
    if tools.is_called(sys.argv[1:]):
        sys.exit(tools.run(sys.argv[1:]))
    options = _parse_arguments(sys.argv[1:])
    # Python's own handler would have to wait for FLINT to return. The REPL installs its own.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The matrix products are too small to repay threads, which are very slow when another program wants the cores.
    # The REPL also forks after BLAS has run, and Apple's Accelerate is reported to crash if it used threads before.
    for variable in _BLAS_THREADS:
        os.environ.setdefault(variable, "1")
    # Large inputs are millions of small lists and dicts, which the default thresholds would scan over and over.
    gc.set_threshold(200_000, 20, 100)
    try:
        status = _dispatch(options)
    except OSError as error:
        status = 0 if isinstance(error, BrokenPipeError) else 1
        if status:
            print(f"modlang: error: {(error.strerror or str(error)).lower()}", file=sys.stderr)
        # Python flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # Python's last collections would take a fifth of a small script's time, to free memory that is about to go anyway.
    gc.freeze()
    sys.exit(status)
