"""The two kinds of function: those of scripts, and the built-ins."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from ..syntax.tree import Node
from ..values.types import Routine, Value
from .scope import Code, Scope, compiled

Prepare: TypeAlias = Callable[[list[Node], Scope], tuple[list[Node], Scope]]


@dataclass(frozen=True, eq=False)
class Function(Routine):
    parameters: list[str]
    tree: Node
    # The top level of the script that defines it.
    home: Scope

    @cached_property
    def body(self) -> Code:
        return compiled(self.tree)


@dataclass(frozen=True, eq=False)
class Builtin(Routine):
    topic: str
    call: Callable[[Scope, list[Value]], Value]
    # For the few whose arguments are not read in the ordinary way.
    prepare: Prepare | None = None
