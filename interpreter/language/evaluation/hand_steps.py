"""The steps of a rewrite block are read as row and column operations."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ...algebra.modules.frames import new_identity
from ...algebra.modules.module import Module
from ...algebra.rewriting import HandCalculation
from ...diagnostics.errors import InvalidStep, ModlangError, OutOfRange
from ...diagnostics.wording import counted
from ...matrices.core.matrix import Matrix
from ...matrices.core.operations import Axis, Bezout, Combine, Operation, Swap
from ...matrices.core.vectors import Vector
from ...rings import Ring, try_convert
from ...rings.scalar import is_scalar
from ..coercion.elements import UnknownsFrame, as_element
from ..coercion.matrices import as_matrix, as_matrix_in_ring
from ..operators.element_arithmetic import scale_element
from ..syntax import tree as s
from ..values.casts import as_module, is_module
from ..values.types import Value
from .names import lookup
from .ring_expressions import variables_of
from .scope import Scope, evaluate_as, evaluates

_LINE_NAME = re.compile(r"([RFC])_?([0-9]{1,9})")
_FORMS = "a step is R1 <-> R2, R2 -> R2 - 3R1, (R1, R2) -> (-R1 + R2, -3R1 + 2R2), the same with C, drop, or check"


@evaluates(s.Rewrite)
def _rewrite(node: s.Rewrite, scope: Scope) -> HandCalculation:
    work = evaluate_as(partial(_started, ring=scope.ring), node.matrix, scope)
    scope = scope.child(variables_of(work.ring) if work.ring != scope.ring else {}, work.ring)
    for step in node.steps:
        try:
            if step.operator == "drop":
                work.drop(*_line(step.right, work.stage.matrix, scope))
            elif step.left is None:
                _check(work, step.right, scope)
            for operation in _operations(step, step.left, work.stage.matrix, scope) if step.left else []:
                work.apply(operation)
        except ModlangError as error:
            raise scope.locate(error, step) from None
    return work


def _started(value: Value, ring: Ring) -> HandCalculation:
    if is_module(value):
        module = as_module(value, ring)
        return HandCalculation(module.presentation, module)
    return HandCalculation(as_matrix_in_ring(value, ring))


def _check(work: HandCalculation, node: s.Node, scope: Scope) -> None:
    slip = work.check(evaluate_as(lambda value: as_matrix(value, work.ring).over(work.ring), node, scope))
    if slip:
        i, j, error = slip
        rows = s.bracket_items(node)
        entries = rows and s.bracket_items(rows[i])
        # The place stays on the line of the check, which is the line that a reader looks for.
        is_on_line = entries and "\n" not in scope.context.source.text[node.start : entries[j].start]
        place = entries[j] if entries and is_on_line else node
        raise scope.locate(error, place)


def _line(node: s.Node, matrix: Matrix, scope: Scope) -> tuple[Axis, int]:
    found = _LINE_NAME.fullmatch(node.name) if isinstance(node, s.Name) else None
    if not found:
        raise InvalidStep("a row or column, such as R1 or C2, is needed here", _FORMS, scope.span(node))
    kind, count = ("column", matrix.ncols) if found[1] == "C" else ("row", matrix.nrows)
    if not 1 <= int(found[2]) <= count:
        raise OutOfRange(
            f"there is no {kind} {found[2]}: the matrix has {counted(count, kind)}",
            "they are numbered from 1",
            scope.span(node),
        )
    return "C" if found[1] == "C" else "R", int(found[2]) - 1


def _operations(step: s.Step, left: s.Node, matrix: Matrix, scope: Scope) -> list[Operation]:
    ring = matrix.ring
    named = [node for node in step.walk() if isinstance(node, s.Name) and _LINE_NAME.fullmatch(node.name)]
    lines = {node.name: _line(node, matrix, scope) for node in named}
    glued = dict(_glued_lines(step.right, matrix, scope))
    lines |= {name: line for name, (_, line) in glued.items()}
    factors = {name: factor for name, (factor, _) in glued.items()}
    if len({axis for axis, _ in lines.values()}) > 1:
        raise InvalidStep("one step cannot mix rows and columns", "make it two steps")
    targets = [_line(node, matrix, scope) for node in (left.items if isinstance(left, s.Group) else [left])]
    results = step.right.items if isinstance(step.right, s.Group) else [step.right]
    if len(targets) != len(results) or len(targets) not in (1, 2) or (step.operator == "<->" and len(targets) > 1):
        raise InvalidStep("this is not one of the elementary steps", _FORMS)
    axis, i = targets[0]
    j = _line(step.right, matrix, scope)[1] if step.operator == "<->" else targets[-1][1]
    if step.operator == "<->":
        return [Swap(axis, i, j)]
    forms = [_combination(node, lines, factors, axis, ring, scope) for node in results]
    if len(forms) == 1:
        others = [(k, c) for k, c in sorted(forms[0].items()) if k != i] or [(i, ring.zero)]
        return [
            Combine(axis, i, k, ring.one if n else forms[0].get(i, ring.zero), c) for n, (k, c) in enumerate(others)
        ]
    if i == j or (forms[0] | forms[1]).keys() - {i, j}:
        raise InvalidStep("a Bézout step replaces two different lines by combinations of the same two", _FORMS)
    return [Bezout(axis, i, j, *(form.get(k, ring.zero) for form in forms for k in (i, j)))]


def _glued_lines(step: s.Node, matrix: Matrix, scope: Scope) -> Iterator[tuple[str, tuple[Value, tuple[Axis, int]]]]:
    """Yield each undefined name such as xR1, with its scalar and its line."""
    for node in step.walk():
        if isinstance(node, s.Name) and _LINE_NAME.fullmatch(node.name[1:]) and lookup(node.name, scope) is None:
            factor = lookup(node.name[0], scope)
            if factor is not None and is_scalar(factor):
                yield node.name, (factor, _line(s.Name(node.start, node.end, node.name[1:]), matrix, scope))


def _combination(
    node: s.Node, lines: dict[str, tuple[Axis, int]], factors: dict[str, Value], axis: Axis, ring: Ring, scope: Scope
) -> Vector:
    """Read with fractions allowed, so that one can be refused as the reason why the step is not valid."""
    field, size = ring.fractions() if ring.is_domain else ring, 1 + max(k for _, k in lines.values())
    space = Module(field, UnknownsFrame(size, tuple(f"{axis}{k + 1}" for k in range(size)), new_identity()), [])
    names: dict[str, Value] = {
        name: scale_element(factors.get(name, 1), space.element({k: field.one})) for name, (_, k) in lines.items()
    }
    form: Vector = evaluate_as(partial(as_element, module=space), node, scope.child(names))
    converted = {k: try_convert(c, field, ring) for k, c in form.items()}
    for k, c in converted.items():
        if c is None:
            raise InvalidStep(
                f"the coefficient {field.format(form[k])} is not in {ring}, "
                f"so this step is not invertible over {ring}: "
                "only a unit may divide a line",
                "subtract a whole multiple of another line, and leave a remainder",
            )
    return converted
