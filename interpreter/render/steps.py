"""The steps of a reduction in words."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from ..algebra.derivations import Derivation, Step
from ..algebra.rewriting import HandCalculation
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Bezout, Combine, Reduction
from ..matrices.hermite.form import HermiteForm
from ..matrices.smith.schoolbook import Move
from ..rings import Element, Ring, text
from . import formulas
from .page import BLANK, Grid, Line, Math, Page, Part, cells, sentence


def worked(matrix: Matrix, pivot: tuple[int, int] | None = None, labels: list[str] | None = None) -> Part:
    return Grid(cells(matrix), True, pivot, labels or []) if min(matrix.shape) else formulas.matrix_part(matrix)


def reason(matrix: Matrix, move: Move) -> list[Part]:
    """Why this move is a good one on this matrix."""
    ring, first = matrix.ring, move.operations[0]
    value = matrix.entry(*move.pivot)
    pivot, line = Math(ring.format(value)), "column" if first.axis == "R" else "row"
    other = matrix.entry(*move.obstacle) if move.obstacle else ring.zero
    obstacle = Math(ring.format(other))
    if move.purpose == "move":
        return sentence("Move the pivot {} into place.", pivot)
    if move.purpose == "clear":
        return sentence(f"The pivot {{}} divides the rest of its {line}: clear it.", pivot)
    if move.purpose == "reduce":
        return sentence("Replace the entries above the pivot {} by their remainders.", pivot)
    if move.purpose == "repair":
        advice = "The pivot {} does not divide {}: bring that entry into its row, to reach their gcd."
        return sentence(advice, pivot, obstacle)
    if move.purpose == "divide":
        advice = f"Reduce the {line} modulo the pivot {{}}: {{}}, which leaves a smaller entry."
        return sentence(advice, pivot, _division(ring, other, value))
    if isinstance(first, Bezout):
        advice = "No multiple of {} makes {} smaller, so use Bézout's identity to reach their gcd {}."
        return sentence(advice, pivot, obstacle, ring.format(first.a * value + first.b * other))
    assert isinstance(first, Combine)
    if first.unit == -ring.one:
        return sentence("Change the sign of the pivot {}.", pivot)
    unit, result = ring.format(first.unit), ring.format(first.unit * value)
    return sentence("Multiply by the unit {} to turn {} into {}.", unit, pivot, result)


def _division(ring: Ring, entry: Element, pivot: Element) -> Math:
    def factor(value: Element) -> str:
        shown = ring.format(value)
        return f"({shown})" if shown[0] == "-" else text.bracketed(shown)

    quotient = ring.nearest_quotient(entry, pivot)
    return Math(f"{ring.format(entry)} = {factor(quotient)}·{factor(pivot)} + {factor(entry - quotient * pivot)}")


def _state(derivation: Derivation, state: Reduction, position: int, labels: list[str] | None) -> Line:
    steps = derivation.steps
    parts = [worked(state.D, steps[position].move.pivot if position < len(steps) else None, labels)]
    if derivation.shows_transforms:
        parts += ["    ", Math("P = "), worked(state.P)]
        parts += [] if isinstance(derivation.subject, HermiteForm) else ["    ", Math("Q = "), worked(state.Q)]
    return Line(*parts, indent=2)


def describe_steps(
    derivation: Derivation,
    labels: Callable[[Reduction], list[str]] | None = None,
    reading: Callable[[Step], list[Part]] | None = None,
) -> Page:
    """`labels` names the rows of a state, and `reading` says what a step means for the subject."""
    start = Reduction.start(derivation.matrix)
    page = [_state(derivation, start, 0, labels(start) if labels else None)]
    for number, step in enumerate(derivation.steps, 1):
        page += [BLANK, Line(f"{number}. ", *reason(step.before.D, step.move))]
        page += [Line(Math(formulas.operation(derivation.ring, each)), indent=2) for each in step.move.operations]
        page += [Line(*reading(step), indent=2)] if reading else []
        page.append(_state(derivation, step.after, number, labels(step.after) if labels else None))
    return [*page, BLANK]


def verdict(matrix: Matrix, move: Move | None) -> list[Part]:
    """Whether a matrix is in Smith form; if it is diagonal and still is not, why."""
    if move is None:
        return ["This is in Smith form."]
    if any(row.keys() - {i} for i, row in enumerate(matrix.sparse_rows)):
        return ["Not yet in Smith form."]
    ring, diagonal = matrix.ring, [matrix.entry(k, k) for k in range(min(matrix.shape))]
    for a, b in pairwise(diagonal):
        if not ring.divides(a, b):
            return sentence("Diagonal, but {} does not divide {}.", ring.format(a), ring.format(b))
    entry = matrix.entry(*move.pivot)
    canonical = ring.canonical(entry)
    return sentence("Diagonal, but {} is not yet normalised to {}.", ring.format(entry), ring.format(canonical))


def describe_calculation(work: HandCalculation) -> Page:
    matrix, move = work.reduction.D, work.next_move()
    page = [Line(worked(matrix, move.pivot if move else None)), Line(*verdict(matrix, move))]
    if move:
        page.append(Line("A good next step. ", *reason(matrix, move)))
        page += [Line(Math(formulas.operation(work.ring, each)), indent=2) for each in move.operations]
    return page
