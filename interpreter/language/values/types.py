"""These are the values that a script can hold."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Flag, auto
from typing import TypeAlias, TypeGuard

from ...algebra.modules.module import Module, ModuleElement
from ...answers import Answer
from ...diagnostics.errors import ModlangError, TwoReadings
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...rings import Element, Ring, Scalar
from ...rings.scalar import Rational, wrap

INFINITY = float("inf")


@dataclass(frozen=True)
class Family(Answer):
    """A family holds indexed generators, such as e[1..n]."""

    name: str
    members: dict[tuple[int, ...], ModuleElement]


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
    # A book may write a degree after its name, as in Ext^1.
    DERIVED = auto()
    # It gives a scalar that is made of the entries, so brackets after its call multiply, as in trace(A)(A).
    GIVES_ENTRY = auto()
    # It reads a file, and takes the word "facets".
    LOADS = auto()


@dataclass(frozen=True, eq=False)
class Routine(Answer):
    """A routine can be called. `help` is a signature, a description, and examples whose input lines start with >."""

    name: str
    help: str
    traits: Trait = field(default=Trait.NONE, kw_only=True)


# A sequence is always a list; the type is wider only so that a list of modules, say, counts as a value.
Value: TypeAlias = (
    bool | int | Rational | float | str | Scalar | Sequence["Value"] | Matrix | Ring | Module | ModuleElement | Answer
)


class Rows(list[Value]):
    """This list was written as rows. It prints as a matrix if it is one; factor(12) does not."""


class Edges(list[Value]):
    """These are the edges of a graph from Python, which are no matrix, although they look like rows."""


class BracketedRange(Rows):
    """[1..n] is in GAP the range itself. Here it serves as one row or one facet, and is refused as a plain list."""

    @staticmethod
    def refusal() -> ModlangError:
        return TwoReadings(
            "[1..n] has two readings: the range, or a list whose one item is the range",
            "a range is already a list: write 1..n for the first, and [(1..n)] for the second",
        )


def scalars(ring: Ring, elements: list[Element]) -> list[Value]:
    return [wrap(ring, element) for element in elements]


def verbatim(module: Module, chosen: list[Vector]) -> list[ModuleElement]:
    """Make elements that print as they are, since they were chosen to be short or were given by the user."""
    return [ModuleElement(module.parent, vector, is_verbatim=True) for vector in chosen]


def has_trait(value: Value | None, trait: Trait) -> TypeGuard[Routine]:
    return isinstance(value, Routine) and trait in value.traits


def leaves(values: Iterable[object]) -> Iterator[object]:
    """Yield what is no list, at any depth and with no recursion.

    A list that stands in many places is opened once, or [L, L] nested sixty times would never end.
    """
    waiting, opened = list(values)[::-1], set()
    while waiting:
        value = waiting.pop()
        if not isinstance(value, list):
            yield value
        elif id(value) not in opened:
            opened.add(id(value))
            waiting += reversed(value)
