"""What each kind of value is called in messages."""

from __future__ import annotations

from typing import Any

from flint import fmpq

from ... import limits
from ...algebra.complexes import ChainComplex
from ...algebra.decomposition import AdaptedBasis, Decomposition
from ...algebra.derivations import Derivation
from ...algebra.homology import Homology
from ...algebra.jordan import JordanForm
from ...algebra.maps import Map
from ...algebra.modules import Module, ModuleElement
from ...algebra.operators import Operator
from ...algebra.rewriting import HandCalculation
from ...algebra.rules import ElementDerivation, RuleSystem
from ...algebra.systems import System
from ...errors import ModlangError, shortened
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...render.describe import inline
from ...render.svg import Picture
from ...rings import Ring, Scalar
from .types import BracketedRange, Family, Routine

_KINDS: dict[type, str] = {
    bool: "true or false", int: "a whole number", fmpq: "a fraction", float: "infinity", str: "a string",
    list: "a list", Matrix: "a matrix", Module: "a module", Ring: "a ring", Map: "a map", Routine: "a function",
    Family: "a family of generators", SmithForm: "a Smith form", HermiteForm: "a Hermite form",
    Decomposition: "a decomposition", AdaptedBasis: "an adapted basis", System: "a system of equations",
    Operator: "a rational form", JordanForm: "a Jordan form", ChainComplex: "a complex",
    Homology: "a list of homology groups",
    Derivation: "a derivation", ElementDerivation: "a derivation", RuleSystem: "a set of rules",
    HandCalculation: "a hand calculation", Picture: "a picture",
}  # fmt: skip


def kind(value: Any) -> str:
    if isinstance(value, Scalar):
        return f"an element of {value.ring}"
    if isinstance(value, ModuleElement):
        return "a vector" if value.module.is_plain else "an element of a module"
    return next((name for type_, name in _KINDS.items() if isinstance(value, type_)), "nothing")


def wrong_kind(wanted: str, value: Any, hint: str | None = None) -> ModlangError:
    field = {SmithForm: "D", HermiteForm: "H", Operator: "F", JordanForm: "J", HandCalculation: "D"}.get(type(value))
    if field and "matrix" in wanted:
        hint = f"add .{field} to get its matrix"
    elif isinstance(value, Routine):
        hint = f"call it with brackets, as in {value.name}(...)"
    return ModlangError(f"{wanted} is needed here, but this is {kind(value)}", hint)


def printable(value: Any) -> Any:
    """The value in terms that the renderers know."""
    budget = limits.current["list"]

    def plain(item: Any, depth: int) -> Any:
        nonlocal budget
        if isinstance(item, Routine):
            return item.name if depth else item.help
        if isinstance(item, Family):
            return list(item.members.values())
        if not isinstance(item, list):
            return item
        if isinstance(item, BracketedRange):
            raise item.refusal()
        budget -= len(item)
        if budget < 0 or depth >= limits.current["nesting"]:
            raise limits.exceeded("list" if budget < 0 else "nesting", "this list is too large to print")
        return [plain(inner, depth + 1) for inner in item]

    return plain(value, 0)


def shown(value: Any) -> str:
    """For messages."""
    return shortened(value.name if isinstance(value, Routine) else inline(printable(value)), 300)
