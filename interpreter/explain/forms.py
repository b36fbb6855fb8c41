"""These roads lead to the normal forms of a matrix."""

from __future__ import annotations

from collections.abc import Callable

from ..algebra.reductions import Stage, Work, WorkedMove
from ..algebra.smith_mcmillan import SmithMcMillanForm
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.denominators import whole_matrix
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import matrix_moves
from ..render.page import Part
from .derivation import Derivation
from .steps.reductions import (
    Beside,
    Cancelled,
    CommonDenominator,
    InHermiteForm,
    Labels,
    Reduced,
    SmithDiagonal,
    both_transforms,
)


def write_out(
    derivation: Derivation,
    work: Work,
    *,
    labels: Labels | None = None,
    right: Vector | None = None,
    beside: Beside | None = None,
    reading: Callable[[WorkedMove], list[Part]] | None = None,
) -> Work:
    if min(work.matrix.shape):
        is_first = not any(earlier.steps for earlier in derivation.works)
        if beside is None and derivation.shows_transforms:
            beside = both_transforms
        derivation.add(Reduced(work, is_first, labels, right, beside, reading))
    return work


def _smith(derivation: Derivation, matrix: Matrix) -> Matrix:
    derivation.remark("Smith form over {}.", matrix.ring)
    work = write_out(derivation, Work(matrix, matrix_moves))
    derivation.finish_with(work)
    derivation.add(SmithDiagonal(matrix, work.end.reduction.diagonal, len(work.operations)))
    return work.end.matrix


def smith(matrix: Matrix, transforms: bool) -> Derivation:
    derivation = Derivation(matrix, transforms)
    derivation.outcome = _smith(derivation, matrix)
    return derivation


def _row_transform(stage: Stage) -> dict[str, Matrix]:
    return {"P": stage.reduction.P}


def hermite(matrix: Matrix, transforms: bool) -> Derivation:
    derivation = Derivation(matrix, transforms)
    derivation.remark("Hermite form over {}, by row operations alone.", matrix.ring)
    work = write_out(derivation, Work(matrix, hermite_moves), beside=_row_transform if transforms else None)
    derivation.finish_with(work)
    derivation.add(InHermiteForm(work.end.matrix, len(work.operations)))
    return derivation


def smith_mcmillan(form: SmithMcMillanForm, transforms: bool) -> Derivation:
    whole, denominator = whole_matrix(form.matrix, form.ring)
    derivation = Derivation(whole, transforms)
    derivation.add(CommonDenominator(form.matrix, denominator, whole))
    derivation.add(Cancelled(_smith(derivation, whole), denominator, form.D))
    return derivation
