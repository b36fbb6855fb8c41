"""A literal was written out, and has no ambient module until it is coerced. A matrix may have its ring fixed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...algebra.modules.module import ModuleElement
from ...answers import Answer
from ...diagnostics.errors import ModlangError, WrongKind, WrongShape
from ...diagnostics.wording import counted
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...rings import Element, Ring
from ...rings.scalar import AnyScalar


@dataclass(frozen=True, eq=False, slots=True)
class VectorLiteral(Answer):
    """(1, 2) gives coordinates in its ambient module, or else in R^2. `ring` only holds the entries as written."""

    ring: Ring
    size: int
    vector: Vector


class BasisLiteral(VectorLiteral):
    """e1 + 2e3 gives coordinates in whichever module it is coerced into. Until then it has no length."""

    NO_EXPONENT = "numbers have no exponent notation: write 2*10^3"

    def __init__(self, ring: Ring, vector: Vector) -> None:
        object.__setattr__(self, "ring", ring)
        object.__setattr__(self, "vector", vector)

    def __reduce__(self) -> tuple[object, ...]:
        return BasisLiteral, (self.ring, self.vector)

    @property
    def size(self) -> int:
        raise WrongKind(
            "e1, e2, ... have no length until they meet a module",
            f"name the module, as in (Z^3)(e1), or write (1, 0, 0); {self.NO_EXPONENT}",
        )

    @staticmethod
    def beside_a_number() -> ModlangError:
        return WrongKind("e1, e2, ... are vectors, and a number is needed here", BasisLiteral.NO_EXPONENT)

    @property
    def least_size(self) -> int:
        return max(self.vector, default=0) + 1

    def sized(self, size: int) -> VectorLiteral:
        if self.vector and self.least_size > size:
            raise WrongShape(
                f"there is no e{self.least_size} here, where a vector has {counted(size, 'entry', 'entries')}"
            )
        return VectorLiteral(self.ring, size, self.vector)


def opened(result: object) -> BasisLiteral:
    """What is worked out from vectors with no length alone has no length either."""
    assert isinstance(result, VectorLiteral)
    return BasisLiteral(result.ring, result.vector)


@dataclass(frozen=True, eq=False)
class IdentityLiteral(Answer):
    """2I is that multiple of the identity of whichever matrix or map it is used with."""

    scalar: AnyScalar
    # In the one name xI, a power would take the x too.
    is_one_name: bool = False


class PureTensor(NamedTuple):
    coefficient: Element
    left: ModuleElement | VectorLiteral
    right: ModuleElement | VectorLiteral


class TensorLiteral(ModuleElement):
    """It is a sum of terms u ⊗ v in the tensor product of the parents, but is read term by term in any other."""

    __slots__ = ("terms",)

    def __init__(self, element: ModuleElement, terms: list[PureTensor]) -> None:
        super().__init__(element.module, element.vector)
        self.terms = terms


class FixedRingMatrix(Matrix):
    """Its ring was asked for, as in `A over Q`. Any other matrix is read in the current ring."""


def fix_ring(matrix: Matrix, is_fixed: bool = True) -> Matrix:
    """Give the same entries as a matrix whose ring is fixed, or is not."""
    if isinstance(matrix, FixedRingMatrix) == is_fixed:
        return matrix
    result = object.__new__(FixedRingMatrix if is_fixed else Matrix)
    vars(result).update(vars(matrix))
    return result


def fix_ring_like(matrix: Matrix, *origins: Matrix) -> Matrix:
    """What is computed from a matrix with a fixed ring has a fixed ring too."""
    return fix_ring(matrix, any(isinstance(origin, FixedRingMatrix) for origin in origins))
