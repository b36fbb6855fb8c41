"""Equations and congruences are solved on the augmented matrix, and then their bounds are met."""

from __future__ import annotations

from flint import fmpq

from ..algebra.reductions import Stage, Work
from ..algebra.solving.bounds import BoundedSystem
from ..algebra.solving.congruences import Congruences
from ..algebra.solving.listing import AnySystem, has_at_most
from ..algebra.solving.systems import System
from ..formulas import Name, listed
from ..matrices.core import fields, vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.denominators import whole_matrix
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import diagonal_moves
from ..render import notation, solutions
from ..rings import QQ, ZZ
from .derivation import Derivation, no_derivation
from .forms import write_out
from .steps.systems import (
    BoundOnParameters,
    GeneralSolution,
    NewUnknowns,
    OneCongruence,
    OneUnknown,
    Restated,
    Solvable,
    Substituted,
    satisfies,
)


def _over_field(derivation: Derivation, system: System, names: list[str]) -> None:
    ring = system.ring
    derivation.remark("Write the coefficients, with the right sides behind a bar, and go to the reduced echelon form.")
    end = write_out(derivation, Work(system.with_slack, hermite_moves, is_joined=True), right=system.right).end
    right, rows = end.in_generators(system.right), end.matrix.sparse_rows
    for i, row in enumerate(rows):
        if not row and i in right:
            derivation.remark(f"Read row {i + 1}.")
            derivation.parts += [
                OneUnknown(ring, ring.zero, right[i], None, ring.zero, "", ""),
                Solvable(system, False),
            ]
            return
    constant = {min(row): right[i] for i, row in enumerate(rows) if i in right}
    basis, bound = fields.nullspace(end.matrix), {min(row): names[min(row)] for row in rows if row}
    derivation.remark("Each row gives the unknown at its pivot.")
    derivation.add(GeneralSolution(system, constant, basis, [names[max(vector)] for vector in basis], bound))


def _column_transform(stage: Stage) -> dict[str, Matrix]:
    return {"Q": stage.reduction.Q}


def _diagonalise(derivation: Derivation, matrix: Matrix, right: Vector, old: list[str], new: list[str]) -> Stage:
    derivation.remark(
        "Write the coefficients, with the right sides behind a bar. A row operation combines whole equations. "
        "A column operation changes the unknowns, and {} records how.",
        Name("Q"),
    )
    beside = None if derivation.shows_transforms else _column_transform
    end = write_out(derivation, Work(matrix, diagonal_moves, is_joined=True), right=right, beside=beside).end
    derivation.add(NewUnknowns(end.reduction.Q, old, new))
    derivation.remark("Each row of the last matrix is an equation in one of them at most.")
    return end


def _equations(derivation: Derivation, system: System) -> None:
    ring, matrix = system.ring, system.with_slack
    slack = solutions.fresh_names(system, len(system.moduli), "kmq")
    old, new = system.names + slack, solutions.fresh_names(system, matrix.ncols, "uvw")
    if slack:
        wording = "A congruence is an equation with one more unknown. So with {}, the equations over {} are"
        derivation.remark(wording, listed(notation.symbols(slack)), ring)
    else:
        derivation.remark("The equations over {} are", ring)
    derivation.add(Restated(system, matrix, old, system.right))
    if ring.is_field:
        _over_field(derivation, system, old)
        return
    end = _diagonalise(derivation, matrix, system.right, old, new)
    right, values, spare = end.in_generators(system.right), Vector(), dict.fromkeys(range(matrix.ncols), ring.one)
    parameters, letter = list(new), solutions.fresh_names(system, 2, "tsk")[0][0]
    for i, row in enumerate(end.matrix.sparse_rows):
        (j, d), b = next(iter(row.items()), (0, ring.zero)), right.get(i, ring.zero)
        # Over Z/n, du = b fixes u only modulo n/d.
        step = OneUnknown(ring, d, b, ring.divide(b, d), ring.annihilator(d), new[j] if d else "", f"{letter}{j + 1}")
        derivation.add(step)
        if step.value is None:
            derivation.add(Solvable(system, False))
            return
        if d:
            values[j], spare[j], parameters[j] = step.value, step.step, step.parameter
    columns, free = end.reduction.Q.sparse_columns, [j for j, each in spare.items() if each]
    constant, basis = vectors.combine(values, columns), [vectors.scaled(spare[j], columns[j]) for j in free]
    derivation.remark("Substituting back gives")
    derivation.add(
        GeneralSolution(system, constant, basis, [parameters[j] for j in free], dict(enumerate(system.names)))
    )
    if free:
        derivation.remark("The same solutions, as the system itself prints them:")
        derivation.add(Solvable(system, True))


def _congruences(derivation: Derivation, system: Congruences) -> None:
    if len(system.moduli) < system.matrix.nrows:
        raise no_derivation(
            "congruences over Q with exact equations among them", "use the equations to remove unknowns first"
        )
    rows = [vectors.scaled(1 / system.moduli[i], row) for i, row in enumerate(system.matrix.sparse_rows)]
    whole, denominator = whole_matrix(Matrix.sparse(QQ, rows, len(system.names)), ZZ)
    modulus = fmpq(denominator)
    right = {i: c * modulus / system.moduli[i] for i, c in system.right.items()}
    derivation.remark("With whole coefficients and one modulus, the congruences are")
    derivation.add(Restated(system, whole.over(QQ), system.names, right, modulus))
    derivation.remark("Only whole multiples of a congruence follow from it, so the operations are those over {}.", ZZ)
    new = solutions.fresh_names(system, len(system.names), "uvw")
    end = _diagonalise(derivation, whole, right, system.names, new)
    moved = end.in_generators(right)
    for i, row in enumerate(end.matrix.over(QQ).sparse_rows):
        b = moved.get(i, QQ.zero)
        value = QQ.zero if (b / modulus).q == 1 else None
        for d in row.values():
            period = abs(modulus / d)
            value = b / d - period * (b / d / period).floor()
        derivation.add(OneCongruence(row, new, b, modulus, value))
        if value is None:
            derivation.add(Solvable(system, False))
            return
    derivation.remark("Substituting back gives")
    derivation.add(Solvable(system, True))


def _bounded(derivation: Derivation, system: BoundedSystem) -> None:
    plain, names = system.equations, system.names
    if plain.matrix.nrows:
        derivation.remark("First leave out the bounds.")
        _solve(derivation, plain)
        if not plain.solvable:
            return
        derivation.gap()
    if plain.matrix.nrows or system.steps != vectors.unit_vectors(ZZ, len(names)):
        start, names = plain.particular, solutions.fresh_names(system, len(system.steps), "tsk")
        derivation.remark(
            "Put {} into the bounds.", listed(solutions.general_solution(system, start, system.steps, names))
        )
        for bound in system.bounds:
            derivation.add(BoundOnParameters(system, bound, names, bound.inequality(start, system.steps)))
    if names and all(any(row[1:]) for row in system.inequalities) and system.inequalities:
        together = listed(solutions.conditions(system.inequalities, names))
        derivation.remark("For whole numbers, look for the values with {}.", together)
    if names and system.solvable and has_at_most(system, solutions.MOST_LISTED):
        derivation.remark("Going through those values gives")
    derivation.add(Solvable(system, system.solvable))


def _solve(derivation: Derivation, system: AnySystem) -> None:
    if isinstance(system, BoundedSystem):
        _bounded(derivation, system)
    elif isinstance(system, Congruences):
        _congruences(derivation, system)
    else:
        _equations(derivation, system)


def solve(system: AnySystem, transforms: bool) -> Derivation:
    derivation = Derivation(system.with_slack if isinstance(system, System) else Matrix(system.ring, []), transforms)
    _solve(derivation, system)
    return derivation


def substitution(system: AnySystem, vector: Vector, transforms: bool) -> Derivation:
    derivation = Derivation(Matrix(system.ring, []), transforms)
    derivation.add(Substituted(system, vector, satisfies(system, vector)))
    return derivation
