"""The parser turns text into a syntax tree."""

from __future__ import annotations

import gc
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, UnexpectedInput

from ... import limits
from ...diagnostics.errors import ModlangError, SyntaxMistake
from ...diagnostics.source import Source, SourceSpan
from .builder import Builder
from .diagnosis import diagnose
from .tokens import Layout, with_plain_symbols
from .tree import Node, SyntaxFault

# Tokens and trees take far more room than the text that they come from.
_SCRIPT_COST = 10


class UnfinishedInput(SyntaxMistake):
    """More lines could still make this a valid script."""


def package_file(folder: str, name: str) -> Path:
    from importlib import import_module

    return Path(import_module(f"modlang.{folder}").__path__[0]) / name


def build_parser(**options: Any) -> Lark:
    grammar = package_file("grammar", "modlang.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", postlex=Layout(), transformer=Builder(), **options)


def _private_cache() -> str | bool:
    """The cache is a pickle, so it is used only in a folder that no one else can write to."""
    from platformdirs import user_cache_dir

    try:
        folder = Path(user_cache_dir("modlang", appauthor=False))
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except (OSError, RuntimeError):
        return False
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        return False
    return str(folder / f"parser-{sys.implementation.cache_tag}.pickle")


@cache
def _parser() -> Lark:
    return build_parser(cache=_private_cache())


def parse(source: Source) -> list[Node]:
    limits.check("file", len(source.text) * _SCRIPT_COST, f"this script is too long, counted {_SCRIPT_COST} times")
    text, was_collecting = with_plain_symbols(source.text), gc.isenabled()
    # The tree has no cycles, and collections over it would make long input superlinear.
    gc.disable()
    try:
        statements: Any = _parser().parse(text)
        return list(statements)
    except (UnexpectedInput, SyntaxFault) as error:
        found = error if isinstance(error, SyntaxFault) else diagnose(error, text)
        kind = UnfinishedInput if found.unfinished else SyntaxMistake
        raise kind(found.message, found.hint, SourceSpan(source, found.start, found.end)) from None
    finally:
        if was_collecting:
            gc.enable()


def is_unfinished(text: str) -> bool:
    try:
        parse(Source("", text))
    except (ModlangError, RecursionError) as error:
        return isinstance(error, UnfinishedInput)
    return False
