"""The values that a script can hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...algebra.homology.complexes import ChainComplex
from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...algebra.modules.decomposition import AdaptedBasis, Decomposition
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...algebra.modules.rules import ElementDerivation, RuleSystem
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import Operator
from ...algebra.rewriting import HandCalculation
from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...algebra.solving.bounds import BoundedSystem
from ...algebra.solving.congruences import Congruences
from ...algebra.solving.systems import System
from ...diagnostics.errors import ModlangError, TwoReadings
from ...explain.sheet import Derivation
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.hermite.howell import HowellForm
from ...matrices.smith.form import SmithForm
from ...render.svg import Picture
from ...rings import Ring, Scalar
from ...rings.scalar import Rational
from .literals import IdentityLiteral, VectorLiteral

INFINITY = float("inf")


@dataclass(frozen=True)
class Family:
    """Indexed generators, such as e[1..n]."""

    name: str
    members: dict[tuple[int, ...], ModuleElement]


@dataclass(frozen=True, eq=False)
class Routine:
    """Something to call. `help` is a signature, a description, and examples whose input lines start with >."""

    name: str
    help: str


# A sequence is always a list; the type is wider only so that a list of modules, say, counts as a value.
Value: TypeAlias = (
    bool | int | Rational | float | str | Scalar | Sequence["Value"] | VectorLiteral | Matrix | Ring | Module
    | ModuleElement | Family | Map | Routine | SmithForm | HermiteForm | Operator | JordanForm | Decomposition
    | AdaptedBasis | System | ChainComplex | Homology | Derivation | ElementDerivation | RuleSystem | HandCalculation
    | Picture | IdentityLiteral | Congruences | BoundedSystem | SmithMcMillanForm | HowellForm
    | IntegerPolynomials | SimplicialMap | InducedMaps
)  # fmt: skip


class Rows(list[Value]):
    """A list that was written as rows. It prints as a matrix if it is one; factor(12) does not."""


class Edges(list[Value]):
    """The edges of a graph from Python, which are no matrix, although they look like rows."""


class BracketedRange(Rows):
    """[1..n], which in GAP is the range itself. It serves as one row or one facet, and is refused as a plain list."""

    @staticmethod
    def refusal() -> ModlangError:
        return TwoReadings(
            "[1..n] has two readings: the range, or a list whose one item is the range",
            "a range is already a list: write 1..n for the first, and [(1..n)] for the second",
        )
