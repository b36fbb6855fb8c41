"""The steps of a reduction are put in words."""

from __future__ import annotations

from itertools import pairwise

from ..algebra.modules.module import Module
from ..algebra.rewriting import HandCalculation
from ..formulas import ZERO, Formula, Infix, as_factor, bracketed, equation, in_brackets, listed, term
from ..formulas.building import is_negative
from ..formulas.tree import Sum
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Bezout, Combine
from ..matrices.core.vectors import Vector
from ..matrices.smith.schoolbook import Move, rest_of_line
from ..rings import Element, PolynomialRing, Ring
from . import notation
from .page import Grid, Line, Page, Part, cells, sentence
from .records import Record, matrix_records, row_texts
from .text import sentence_text


def worked(matrix: Matrix, pivot: tuple[int, int] | None = None, labels: list[Formula] | None = None) -> Part:
    return Grid(cells(matrix), True, pivot, labels or []) if min(matrix.shape) else notation.matrix_part(matrix)


def reason(matrix: Matrix, move: Move, labels: list[Formula] | None = None) -> list[Part]:
    """Say why this move is a good one on this matrix. With labels, its rows are those generators."""
    ring, first = matrix.ring, move.operations[0]
    if move.purpose == "drop":
        which = "A zero column is" if len(move.operations) == 1 else "Each zero column is"
        return sentence(f"{which} the relation {{}}, which says nothing.", equation(ZERO, ZERO))
    if move.purpose == "scale":
        lines = "row" if first.axis == "R" else "column"
        return [f"Constants other than 0 are units here, so a {lines} may be scaled to small whole coefficients."]
    if move.purpose == "eliminate":
        return _elimination(matrix, move, labels)
    is_scaled = any(isinstance(each, Combine) and each.multiple and each.unit != ring.one for each in move.operations)
    return _pivot_reason(matrix, move) + ([" Scaling first avoids fractions."] if is_scaled else [])


def _elimination(matrix: Matrix, move: Move, labels: list[Formula] | None) -> list[Part]:
    ring, (i, j) = matrix.ring, move.pivot
    column, unit = matrix.sparse_columns[j], matrix.entry(i, j)
    action = "Drop" if len(move.operations) == 1 else "Substitute it into the other relations. Then drop"
    if not labels:
        action = "Drop" if len(move.operations) == 1 else "Clear its row, and then drop"
        return sentence(f"The pivot {{}} is a unit. {action} its row and its column.", ring.formula(unit))
    sign = -ring.one if is_negative(ring.formula(unit)) else ring.one
    names = list(map(as_factor, labels))
    rest = notation.combination(ring, {k: -sign * c for k, c in column.items() if k != i}, names)
    left = labels[i] if sign * unit == ring.one else term(ring.formula(sign * unit), names[i])
    return sentence(f"Relation {j + 1} says {{}}. {action} that generator and that relation.", equation(left, rest))


def _pivot_reason(matrix: Matrix, move: Move) -> list[Part]:
    ring, first = matrix.ring, move.operations[0]
    value = matrix.entry(*move.pivot)
    pivot, line = ring.formula(value), "column" if first.axis == "R" else "row"
    other = matrix.entry(*move.obstacle) if move.obstacle else ring.zero
    obstacle = ring.formula(other)
    if move.purpose == "move":
        return sentence("Move the pivot {} into place.", pivot)
    if move.purpose == "clear" and len(move.operations) < len(rest_of_line(matrix.rows, move.pivot, first.axis)):
        return sentence("The pivot {} divides what its row has in the unfinished columns: clear that.", pivot)
    if move.purpose == "clear":
        return sentence(f"The pivot {{}} divides the rest of its {line}: clear it.", pivot)
    if move.purpose == "reduce" and ring.is_field:
        return sentence("Clear the entries above the pivot {}.", pivot)
    if move.purpose == "reduce":
        return sentence("Replace the entries above the pivot {} by their remainders.", pivot)
    if move.purpose == "repair":
        advice = "The pivot {} does not divide {}: bring that entry into its row, to reach their gcd."
        return sentence(advice, pivot, obstacle)
    if move.purpose == "divide" and isinstance(ring, PolynomialRing):
        return sentence(f"Divide the {line} by the pivot {{}}, which leaves a remainder of lower degree.", pivot)
    if move.purpose == "divide":
        advice = f"Reduce the {line} modulo the pivot {{}}: {{}}, which leaves a smaller entry."
        return sentence(advice, pivot, _division(ring, other, value))
    if isinstance(first, Bezout):
        advice = "No multiple of {} makes {} smaller, so use Bézout's identity to reach their gcd {}."
        return sentence(advice, pivot, obstacle, ring.formula(first.a * value + first.b * other))
    assert isinstance(first, Combine)
    if first.unit == -ring.one:
        return sentence("Change the sign of the pivot {}.", pivot)
    if isinstance(ring, PolynomialRing) and ring.size(value):
        return sentence("Divide the pivot by {} to make it monic.", ring.formula(ring.inverse(first.unit)))
    unit, result = ring.formula(first.unit), ring.formula(first.unit * value)
    return sentence("Multiply by the unit {} to turn {} into {}.", unit, pivot, result)


def factor(ring: Ring, value: Element) -> Formula:
    shown = ring.formula(value)
    return in_brackets([shown]) if is_negative(shown) else bracketed(shown)


def _division(ring: Ring, entry: Element, pivot: Element) -> Formula:
    quotient = ring.nearest_quotient(entry, pivot)
    multiple, divisor, rest = (factor(ring, value) for value in (quotient, pivot, entry - quotient * pivot))
    return equation(ring.formula(entry), Sum([Infix("·", (multiple, divisor)), rest]))


def marked(move: Move | None) -> tuple[int, int] | None:
    return move.pivot if move and move.purpose not in ("drop", "scale") else None


def generator_labels(module: Module, chosen: list[Vector]) -> list[Formula]:
    """Write combinations of a module's generators: in its names, or as vectors for a submodule."""
    if module.is_whole:
        return [notation.named_frame(module.frame).formula(module.ring, vector) for vector in chosen]
    return [notation.vector(module, module.from_own(vector)) for vector in chosen]


def verdict(matrix: Matrix, move: Move | None) -> list[Part]:
    """Say whether a matrix is in Smith form, and why not if it is diagonal and still is not."""
    if move is None:
        return ["This is in Smith form."]
    if any(row.keys() - {i} for i, row in enumerate(matrix.sparse_rows)):
        return ["Not yet in Smith form."]
    ring, diagonal = matrix.ring, [matrix.entry(k, k) for k in range(min(matrix.shape))]
    for a, b in pairwise(diagonal):
        if not ring.divides(a, b):
            return sentence("Diagonal, but {} does not divide {}.", ring.formula(a), ring.formula(b))
    entry = matrix.entry(*move.pivot)
    canonical = ring.canonical(entry)
    return sentence("Diagonal, but {} is not yet normalised to {}.", ring.formula(entry), ring.formula(canonical))


def describe_calculation(work: HandCalculation) -> Page:
    matrix, move = work.stage.matrix, work.next_move()
    labels = generator_labels(work.module, work.stage.generators) if work.module else None
    page = [Line(worked(matrix, marked(move), labels)), Line(*verdict(matrix, move))]
    if labels is not None and not min(matrix.shape):
        page = [
            Line("No relation is left, and the generators are ", listed(labels), ".")
            if labels
            else Line("Nothing is left.")
        ]
    if work.module and not move:
        page.append(Line("The module is ", notation.structure(work.module), "."))
    if move:
        page.append(Line("A good next step. ", *reason(matrix, move, labels), wraps=True))
        page += [Line(notation.operation(work.ring, each), indent=2) for each in move.operations]
    return page


def calculation_record(work: HandCalculation) -> Record:
    state, move = work.reduction, work.next_move()
    labels = {"generators": list(map(str, generator_labels(work.module, work.stage.generators)))} if work.module else {}
    return {
        "type": "rewrite",
        "done": move is None,
        **matrix_records(D=state.D, P=state.P, Q=state.Q),
        "verdict": sentence_text(verdict(work.stage.matrix, move)),
        "next": [str(notation.operation(work.ring, operation)) for operation in (move.operations if move else [])],
        "rows": row_texts(work.stage.matrix),
        **labels,
    }
