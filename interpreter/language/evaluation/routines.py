"""There are two kinds of function: those of scripts, and the built-ins."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ...explain.derivation import Derivation
from ..syntax.tree import Node
from ..values.types import Routine, Value
from .scope import Code, Scope, compiled

Prepare: TypeAlias = Callable[[list[Node], Scope], list[Value]]


@dataclass(frozen=True, eq=False)
class Function(Routine):
    parameters: list[str]
    tree: Node
    # This is the top level of the script that defines it.
    top_level: Scope

    @cached_property
    def body(self) -> Code:
        return compiled(self.tree)


class Call(NamedTuple):
    """Lints and explain are shown a call that has been made. `head` is its function, if the call is written out."""

    name: str
    arguments: list[Value]
    answer: Value
    scope: Scope
    head: Node | None = None


Lint: TypeAlias = Callable[[Call], None]


@dataclass(frozen=True, eq=False)
class LintedFunction(Function):
    lint: Lint


Derive: TypeAlias = Callable[[Call, bool], Derivation]


@dataclass(frozen=True, eq=False)
class Builtin(Routine):
    """`topic` is its section of the manual, and `derive` is how explain works through a call of it."""

    topic: str
    call: Callable[[Scope, list[Value]], Value]
    # This is for the few whose arguments are not read in the ordinary way.
    prepare: Prepare | None
    derive: Derive | None
    lint: Lint | None
