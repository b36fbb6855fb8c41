"""The normal forms of a matrix."""

from __future__ import annotations

from ..algebra.reductions import Work
from ..algebra.smith_mcmillan import SmithMcMillanForm
from ..diagnostics.wording import counted
from ..matrices.core.matrix import Matrix
from ..matrices.denominators import whole_matrix
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import matrix_moves
from ..render import notation
from ..render.page import listed
from ..render.steps import worked
from ..rings import Element, PolynomialRing, Ring
from .sheet import Derivation


def with_factors(ring: Ring, value: Element) -> str:
    """A polynomial, and its factors if it has any."""
    plain = ring.format(value)
    factored = notation.factored(ring, value) if isinstance(ring, PolynomialRing) else plain
    return plain if factored == plain else f"{plain} = {factored}"


def smith(sheet: Derivation, matrix: Matrix) -> list[Element]:
    ring = matrix.ring
    sheet.say("Smith form over {}.", ring)
    work = sheet.write_out(Work(matrix, matrix_moves))
    sheet.finish_with(work)
    count, diagonal = counted(len(work.operations), "operation"), work.end.reduction.diagonal
    sheet.say(f"Smith form, after {count}: it is diagonal, and each entry divides the next.")
    if diagonal:
        sheet.say("The invariant factors are {}.", listed([with_factors(ring, d) for d in diagonal]))
    sheet.found["diagonal"] = list(map(ring.format, diagonal))
    return diagonal


def hermite(sheet: Derivation, matrix: Matrix) -> None:
    sheet.say("Hermite form over {}, by row operations alone.", matrix.ring)
    work = sheet.write_out(
        Work(matrix, hermite_moves), beside=lambda stage: {"P": stage.reduction.P} if sheet.shows_transforms else {}
    )
    sheet.finish_with(work)
    count = counted(len(work.operations), "operation")
    sheet.say(f"Hermite form, after {count}: echelon form, with remainders above each pivot.")


def smith_mcmillan(sheet: Derivation, form: SmithMcMillanForm) -> None:
    whole, denominator = whole_matrix(form.matrix, form.ring)
    sheet.say("Multiply the matrix by its least common denominator, {}.", with_factors(form.ring, denominator))
    smith(sheet, whole)
    sheet.say("Divide by the denominator again, and cancel. That is the Smith-McMillan form.")
    sheet.show(("D", worked(form.D)))
