"""Values that were written out, and so have no home until they meet one. And the matrix that has been given one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...algebra.modules import Module, ModuleElement
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...rings import Element, Ring


@dataclass(frozen=True, eq=False, slots=True)
class WrittenVector:
    """(1, 2): coordinates in whichever module it meets, or else in R^2. `ring` only holds the entries as written."""

    ring: Ring
    size: int
    vector: Vector


class PureTensor(NamedTuple):
    coefficient: Element
    left: ModuleElement | WrittenVector
    right: ModuleElement | WrittenVector


class WrittenTensor(ModuleElement):
    """A sum of terms u ⊗ v. It lies in the tensor product of the parents, but is read term by term in any other."""

    __slots__ = ("terms",)

    def __init__(self, element: ModuleElement, terms: list[PureTensor]) -> None:
        super().__init__(element.module, element.vector)
        self.terms = terms


class WrittenSpan(Module):
    """<(1, 2)>: the span of `items` in whichever module it meets, or else in the parent that it was made in."""

    # Once it has been reached through a name, a reader can no longer see that it has no home.
    name: str | None = None

    def __init__(self, submodule: Module, items: list[WrittenVector | WrittenTensor]) -> None:
        super().__init__(submodule.ring, submodule.frame, submodule.relations)
        self.parent, self.spanning, self.items = submodule.parent, submodule.generators, items


class SettledMatrix(Matrix):
    """A matrix whose ring was asked for, as in `A over Q`. Value other is read in the current ring."""


def settled(matrix: Matrix, is_settled: bool = True) -> Matrix:
    """The same entries as the one kind of matrix or the other."""
    if isinstance(matrix, SettledMatrix) == is_settled:
        return matrix
    result = object.__new__(SettledMatrix if is_settled else Matrix)
    vars(result).update(vars(matrix))
    return result


def settled_like(matrix: Matrix, *origins: Matrix) -> Matrix:
    """What is computed from a settled matrix is settled."""
    return settled(matrix, any(isinstance(origin, SettledMatrix) for origin in origins))
