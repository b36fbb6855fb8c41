"""Equations and congruences on the augmented matrix, and then their bounds."""

from __future__ import annotations

from flint import fmpq

from ..algebra.reductions import Stage, Work
from ..algebra.solving.bounds import Bound, BoundedSystem
from ..algebra.solving.congruences import Congruences
from ..algebra.solving.listing import AnySystem, has_at_most
from ..algebra.solving.systems import System
from ..diagnostics.errors import Unsupported
from ..matrices.core import fields, vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.denominators import whole_matrix
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import diagonal_moves
from ..render import notation, solutions
from ..render.page import TRANSFORM, indented, listed
from ..rings import QQ, ZZ, Element, Ring, text
from .sheet import Derivation


def _state_equations(sheet: Derivation, ring: Ring, matrix: Matrix, names: list[str], right: Vector) -> None:
    for i, row in enumerate(matrix.sparse_rows):
        sheet.state(notation.equation(ring, row, names, right.get(i, ring.zero)))


def _unsolvable(sheet: Derivation) -> None:
    sheet.found["solvable"] = False
    sheet.say("So the system has no solution.")


def _record(sheet: Derivation, system: System, constant: Vector, basis: list[Vector]) -> None:
    ring, size = system.ring, len(system.names)
    cut = [{j: c for j, c in vector.items() if j < size} for vector in (constant, *basis)]
    particular, *rest = (notation.entries(ring, vector, size) for vector in cut)
    sheet.found |= {"solvable": True, "particular": particular, "basis": rest}


def _over_field(sheet: Derivation, system: System, names: list[str]) -> None:
    ring = system.ring
    sheet.say("Write the coefficients, with the right sides behind a bar, and go to the reduced echelon form.")
    end = sheet.write_out(Work(system.with_slack, hermite_moves, is_joined=True), right=system.right).end
    right, rows = end.in_generators(system.right), end.matrix.sparse_rows
    for i, row in enumerate(rows):
        if not row and i in right:
            sheet.say(f"Row {i + 1} says {{}}, which is false.", f"0 = {ring.format(right[i])}")
            return _unsolvable(sheet)
    constant = {min(row): right[i] for i, row in enumerate(rows) if i in right}
    basis = fields.nullspace(end.matrix)
    free = [names[max(vector)] for vector in basis]
    sheet.say("Each row gives the unknown at its pivot.")
    for row in filter(None, rows):
        sheet.state(f"{names[min(row)]} = {solutions.with_parameters(ring, min(row), constant, basis, free)}")
    if free:
        sheet.say("Nothing restricts {}.", listed(free))
    return _record(sheet, system, constant, basis)


def _diagonalise(sheet: Derivation, matrix: Matrix, right: Vector, old: list[str], new: list[str]) -> Work:
    def change(stage: Stage) -> dict[str, Matrix]:
        return {"Q": stage.reduction.Q} | ({"P": stage.reduction.P} if sheet.shows_transforms else {})

    sheet.say(
        "Write the coefficients, with the right sides behind a bar. A row operation combines whole equations. "
        "A column operation changes the unknowns, and {} records how.",
        TRANSFORM,
    )
    work = sheet.write_out(Work(matrix, diagonal_moves, is_joined=True), right=right, beside=change)
    sheet.say("Call the new unknowns {}. The rows of {} give the old ones.", listed(new), TRANSFORM)
    for name, row in zip(old, work.end.reduction.Q.sparse_rows, strict=True):
        sheet.state(f"{name} = {notation.combination(matrix.ring, row, new)}")
    sheet.say("Each row of the last matrix is an equation in one of them at most.")
    return work


def equations(sheet: Derivation, system: System) -> None:
    ring, matrix = system.ring, system.with_slack
    slack = solutions.fresh_names(system, len(system.moduli), "kmq")
    old, new = system.names + slack, solutions.fresh_names(system, matrix.ncols, "uvw")
    if slack:
        sheet.say(
            "A congruence is an equation with one more unknown. So with {}, the equations over {} are",
            listed(slack),
            ring,
        )
    else:
        sheet.say("The equations over {} are", ring)
    _state_equations(sheet, ring, matrix, old, system.right)
    if ring.is_field:
        return _over_field(sheet, system, old)
    end = _diagonalise(sheet, matrix, system.right, old, new).end
    right, values, spare = end.in_generators(system.right), Vector(), dict.fromkeys(range(matrix.ncols), ring.one)
    parameters = list(new)
    for i, row in enumerate(end.matrix.sparse_rows):
        j, d = next(iter(row.items()), (0, ring.zero))
        b = right.get(i, ring.zero)
        reads, value = notation.equation(ring, row, new, b), ring.divide(b, d)
        if value is None:
            sheet.say("{}, which has no solution in {}.", reads, ring, indent=2)
            return _unsolvable(sheet)
        if not d:
            sheet.say("{}, which always holds.", reads, indent=2)
            continue
        # Over Z/n, du = b fixes u only modulo n/d.
        values[j], spare[j] = value, ring.annihilator(d)
        parameters[j] = f"{solutions.fresh_names(system, 2, 'tsk')[0][0]}{j + 1}"
        solved = (
            f"{new[j]} = {text.linear_combination([(ring.format(value), ''), (ring.format(spare[j]), parameters[j])])}"
        )
        sheet.say("{}" if solved == reads else "{}, so {}", *dict.fromkeys([reads, solved]), indent=2)
    columns, free = end.reduction.Q.sparse_columns, [j for j, step in spare.items() if step]
    constant, basis = vectors.combine(values, columns), [vectors.scaled(spare[j], columns[j]) for j in free]
    _record(sheet, system, constant, basis)
    names = [parameters[j] for j in free]
    if names:
        sheet.say("Nothing restricts {}.", listed(names))
    sheet.say("Substituting back gives")
    for equation in solutions.general_solution(system, constant, basis, names):
        sheet.state(equation)
    if names:
        sheet.say("The same solutions, as the system itself prints them:")
        sheet.page += indented(solutions.describe_system(system))
    return None


def congruences(sheet: Derivation, system: Congruences) -> None:
    if len(system.moduli) < system.matrix.nrows:
        raise Unsupported(
            "explain has no derivation for congruences over Q with exact equations among them",
            "use the equations to remove unknowns first",
        )
    rows = [vectors.scaled(1 / system.moduli[i], row) for i, row in enumerate(system.matrix.sparse_rows)]
    right = {i: c / system.moduli[i] for i, c in system.right.items()}
    whole, denominator = whole_matrix(Matrix.sparse(QQ, rows, len(system.names)), ZZ)
    right, modulus = vectors.scaled(fmpq(denominator), right), fmpq(denominator)
    sheet.say("With whole coefficients and one modulus, the congruences are")
    for i, row in enumerate(whole.over(QQ).sparse_rows):
        sheet.state(notation.equation(QQ, row, system.names, right.get(i, QQ.zero), modulus))
    sheet.say("Only whole multiples of a congruence follow from it, so the operations are those over {}.", "Z")
    new = solutions.fresh_names(system, len(system.names), "uvw")
    end = _diagonalise(sheet, whole, right, system.names, new).end
    moved = end.in_generators(right)
    for i, row in enumerate(end.matrix.over(QQ).sparse_rows):
        b = moved.get(i, QQ.zero)
        reads = notation.equation(QQ, row, new, b, modulus)
        for j, d in row.items():
            step = abs(modulus / d)
            solved = notation.equation(QQ, {j: QQ.one}, new, b / d - step * (b / d / step).floor(), step)
            sheet.say("{}" if solved == reads else "{}, so {}", *dict.fromkeys([reads, solved]), indent=2)
        if not row:
            is_true = (b / modulus).q == 1
            sheet.say("{}, which is true." if is_true else "{}, which is false.", reads, indent=2)
            if not is_true:
                return _unsolvable(sheet)
    sheet.found["solvable"] = True
    sheet.say("Substituting back gives")
    sheet.page += indented(solutions.describe_congruences(system))
    return None


def _sign(bound: Bound) -> Element:
    """Times this, its first coefficient is positive."""
    return -QQ.one if bound.left and bound.left[min(bound.left)] < 0 else QQ.one


def _left_side(bound: Bound) -> Vector:
    return vectors.scaled(_sign(bound), bound.left)


def _bound_text(bound: Bound, left: str) -> str:
    symbol = (">" if _sign(bound) > 0 else "<") + ("" if bound.is_strict else "=")
    return f"{left} {symbol} {QQ.format(-_sign(bound) * bound.constant)}"


def _put_into_bounds(sheet: Derivation, system: BoundedSystem, names: list[str]) -> None:
    start, steps = system.equations.particular, system.steps
    sheet.say("Put {} into the bounds.", listed(solutions.general_solution(system, start, steps, names)))
    for bound in system.bounds:
        left, row = _left_side(bound), bound.inequality(start, steps)
        terms = [
            (QQ.format(vectors.dot(QQ, left, v)), name) for v, name in zip([start, *steps], ["", *names], strict=True)
        ]
        ends = [
            _bound_text(bound, side)
            for side in (notation.combination(QQ, left, system.names), text.linear_combination(terms))
        ]
        if any(row[1:]):
            sheet.say("{} becomes {}, so {}.", *ends, solutions.conditions([row], names)[0], indent=2)
        else:
            sheet.say(f"{{}} becomes {{}}, which is {'true' if row[0] >= 0 else 'false'}.", *ends, indent=2)


def bounded(sheet: Derivation, system: BoundedSystem) -> None:
    plain = system.equations
    if plain.matrix.nrows:
        sheet.say("First leave out the bounds.")
        any_system(sheet, plain)
        if not plain.solvable:
            return
        sheet.gap()
    sheet.found = {"solvable": system.solvable}
    names = system.names
    if plain.matrix.nrows or system.steps != vectors.unit_vectors(ZZ, len(names)):
        names = solutions.fresh_names(system, len(system.steps), "tsk")
        _put_into_bounds(sheet, system, names)
    if names and all(any(row[1:]) for row in system.inequalities) and system.inequalities:
        sheet.say(
            "For whole numbers, the bounds together say {}.", listed(solutions.conditions(system.inequalities, names))
        )
    if not system.solvable:
        sheet.say("No whole values meet every bound." if names else "That breaks a bound.")
        _unsolvable(sheet)
        return
    if names and has_at_most(system, solutions.MOST_LISTED):
        sheet.say("Going through those values gives")
    sheet.page += indented(solutions.describe_bounded(system))


def substitution(sheet: Derivation, system: AnySystem, vector: Vector) -> None:
    """Whether a vector is a solution."""
    ring, plain = system.ring, system.equations if isinstance(system, BoundedSystem) else system
    values = zip(system.names, notation.entries(ring, vector, len(system.names)), strict=True)
    sheet.say("Put in {}.", listed([f"{name} = {value}" for name, value in values]))
    for i, row in enumerate(plain.matrix.sparse_rows):
        claim = notation.equation(ring, row, system.names, plain.right.get(i, ring.zero), plain.moduli.get(i))
        sheet.say("In {}, the left side is {}.", claim, ring.format(vectors.dot(ring, row, vector)), indent=2)
    for bound in system.bounds if isinstance(system, BoundedSystem) else ():
        claim = _bound_text(bound, notation.combination(QQ, _left_side(bound), system.names))
        sheet.say("In {}, the left side is {}.", claim, QQ.format(vectors.dot(QQ, _left_side(bound), vector)), indent=2)
    sheet.found["answer"] = vector in system
    sheet.say("So that is a solution." if vector in system else "Not all of those hold, so that is no solution.")


def any_system(sheet: Derivation, system: AnySystem) -> None:
    if isinstance(system, BoundedSystem):
        bounded(sheet, system)
    elif isinstance(system, Congruences):
        congruences(sheet, system)
    else:
        equations(sheet, system)
