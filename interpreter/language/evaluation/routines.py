"""The two kinds of function: those of scripts, and the built-ins."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto
from functools import cached_property
from typing import TypeAlias, TypeGuard

from ...explain.derivation import Derivation
from ..syntax.tree import Node
from ..values.types import Routine, Value
from .scope import Code, Scope, compiled

Prepare: TypeAlias = Callable[[list[Node], Scope], list[Value]]


@dataclass(frozen=True, eq=False)
class Function(Routine):
    parameters: list[str]
    tree: Node
    # The top level of the script that defines it.
    top_level: Scope

    @cached_property
    def body(self) -> Code:
        return compiled(self.tree)


class Trait(Flag):
    """A built-in declares here whatever the rest of the language must know of it."""

    NONE = 0
    # It only adds, multiplies or rearranges, so its answer holds for every value of a parameter.
    DECIDES_NOTHING = auto()
    # It needs no brackets, as in ker A.
    BARE = auto()
    # It may stand before a bare call, as in dim ker A.
    BEFORE_BARE = auto()
    # In a book, a power after its brackets belongs to the matrix, as in ker(A)^2.
    ENCLOSES_POWER = auto()
    # What it makes of two groups depends on the ring that they are modules over.
    FUNCTOR = auto()
    # It reads a file, and takes the word "facets".
    LOADS = auto()


@dataclass(frozen=True)
class Question:
    """A call is kept with its answer, since true, false or a number does not tell how it was found."""

    name: str
    arguments: list[Value]
    answer: Value
    scope: Scope


Derive: TypeAlias = Callable[[Question, bool], Derivation]


@dataclass(frozen=True, eq=False)
class Builtin(Routine):
    """`topic` is its section of the manual, and `derive` is how explain works through a call of it."""

    topic: str
    call: Callable[[Scope, list[Value]], Value]
    traits: Trait
    # For the few whose arguments are not read in the ordinary way.
    prepare: Prepare | None
    derive: Derive | None


def has_trait(value: Value | None, trait: Trait) -> TypeGuard[Builtin]:
    return type(value) is Builtin and trait in value.traits
