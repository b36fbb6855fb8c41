"""A kind of value tells the rest of the language what it is and can do. The kinds register in language/kinds/."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import Any, Generic, TypeAlias, TypeVar

from ...algebra.modules.module import Module
from ...algebra.special_values import SpecialValues
from ...diagnostics.errors import ModlangError, WrongKind
from ...explain.derivation import Derivation
from ...formulas import Formula
from ...render.page import Page
from ...render.records import Record
from ...rings import Ring
from .types import Routine, Value

V = TypeVar("V")
# It takes the two operands, whose types its key in the table of operators ensures, and the current ring.
Binary: TypeAlias = Callable[[Any, Any, Ring], Value]


@dataclass(frozen=True)
class Kind(Generic[V]):
    """Each function takes a value of the kind. Where one is missing, the kind lacks that ability."""

    type: type[V]
    # This is what messages call a value, unless `name_of` can say more.
    name: str
    # A value prints as its page if it stands alone, and as its formula inside a list. It needs one of the two.
    formula: Callable[[V], Formula] | None = None
    page: Callable[[V], Page] | None = None
    record: Callable[[V], Record] | None = None
    # A kind with no printed form of its own gives the value that prints for it, in the current ring.
    printable: Callable[[V, Ring], Value] | None = None
    name_of: Callable[[V], str] | None = None
    ring: Callable[[V], Ring] | None = None
    fields: Mapping[str, Callable[[V], Value]] = field(default_factory=dict)
    # These read it as a list in the current ring, index it by degree from 0, and read it as a module.
    items: Callable[[V, Ring], list[Value]] | None = None
    in_degree: Callable[[V, int], Value] | None = None
    module: Callable[[V], Module | None] | None = None
    # This is its base change to the ring of an `over`.
    base_change: Callable[[V, Ring], Value] | None = None
    # This gives the derivation for explain, and is told whether to show the transforms.
    derive: Callable[[V, bool], Derivation] | None = None
    # This says where it may fail, if it holds for a generic parameter.
    caveat: Callable[[V], SpecialValues | None] | None = None
    # A value plays these roles as an operand, the most telling first. Every value plays the role "any" too.
    roles: tuple[str, ...] | Callable[[V], tuple[str, ...]] = ()
    # A key is an operator between two roles, as in "matrix * vector|list". One for == serves both orders.
    operators: Mapping[str, Binary] = field(default_factory=dict)
    # Each is the hint for where a value of this kind stands and the key is part of what is wanted.
    hints: Mapping[str, str] = field(default_factory=dict)

    def register(self) -> None:
        KINDS[self.type] = self
        for pattern, operation in self.operators.items():
            lefts, symbol, rights = pattern.split()
            for left, right in product(lefts.split("|"), rights.split("|")):
                assert (left, symbol, right) not in OPERATORS, f"{pattern} is taken"
                OPERATORS[left, symbol, right] = operation


KINDS: dict[type, Kind[Any]] = {}
OPERATORS: dict[tuple[str, str, str], Binary] = {}


@cache
def _kind_of_type(type_: type) -> Kind[Any]:
    return next((KINDS[base] for base in type_.__mro__ if base in KINDS), Kind(object, "nothing"))


def kind_of(value: object) -> Kind[Any]:
    type_: type = type(value)
    return _kind_of_type(type_)


def roles_of(value: Value) -> tuple[str, ...]:
    roles = kind_of(value).roles
    return roles(value) if callable(roles) else roles


def own_ring(value: object) -> Ring | None:
    find = kind_of(value).ring
    return find(value) if find else None


def kind(value: Value) -> str:
    """Name the kind in a message."""
    found = kind_of(value)
    return found.name_of(value) if found.name_of else found.name


def wrong_kind(wanted: str, value: Value, hint: str | None = None) -> ModlangError:
    hint = next((own for part, own in kind_of(value).hints.items() if part in wanted), hint)
    if isinstance(value, Routine):
        hint = f"call it with brackets, as in {value.name}(...)"
    return WrongKind(f"{wanted} is needed here, but this is {kind(value)}", hint, wanted=wanted, found=kind(value))
