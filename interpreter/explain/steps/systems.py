"""These steps solve equations and congruences, and then meet their bounds."""

from __future__ import annotations

from dataclasses import dataclass

from ...algebra.solving.bounds import Bound, BoundedSystem
from ...algebra.solving.congruences import Congruences
from ...algebra.solving.listing import AnySystem
from ...algebra.solving.systems import System
from ...formulas import ONE, Formula, Infix, Name, equation, generator, linear_combination, listed
from ...matrices import linear
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...render import notation, solutions
from ...render.page import indented
from ...render.records import Record
from ...rings import QQ, Element, Ring
from .base import Sheet, Step


@dataclass(frozen=True)
class Restated(Step):
    """The rows say what the system does: with further unknowns for its moduli, or all with one modulus."""

    system: System | Congruences
    matrix: Matrix
    names: list[str]
    right: Vector
    modulus: Element = None

    def holds(self) -> bool:
        system, size = self.system, len(self.system.names)
        for i, row in enumerate(self.matrix.sparse_rows):
            modulus = system.moduli.get(i)
            factor = self.modulus / modulus if self.modulus else system.ring.one
            slack = [entry for j, entry in row.items() if j >= size]
            is_same = {j: c for j, c in row.items() if j < size} == vectors.scaled(factor, system.matrix.sparse_rows[i])
            has_right = self.right.get(i, system.ring.zero) == factor * system.right.get(i, system.ring.zero)
            if not is_same or not has_right or slack != ([-modulus] if modulus and not self.modulus else []):
                return False
        return True

    def write(self, sheet: Sheet) -> None:
        ring = self.matrix.ring
        for i, row in enumerate(self.matrix.sparse_rows):
            sheet.state(notation.linear_equation(ring, row, self.names, self.right.get(i, ring.zero), self.modulus))


@dataclass(frozen=True)
class NewUnknowns(Step):
    change: Matrix
    old: list[str]
    new: list[str]

    def holds(self) -> bool:
        return self.change.ring.is_unit(linear.determinant(self.change))

    def write(self, sheet: Sheet) -> None:
        new = notation.symbols(self.new)
        sheet.say("Call the new unknowns {}. The rows of {} give the old ones.", listed(new), Name("Q"))
        for name, row in zip(self.old, self.change.sparse_rows, strict=True):
            sheet.state(equation(generator(name), notation.combination(self.change.ring, row, new)))


@dataclass(frozen=True)
class OneUnknown(Step):
    """The solutions of coefficient * unknown = right are `value`, if there is one, plus the multiples of `step`."""

    ring: Ring
    coefficient: Element
    right: Element
    value: Element | None
    step: Element
    unknown: str
    parameter: str

    def holds(self) -> bool:
        ring, d = self.ring, self.coefficient
        if self.value is None:
            return not ring.divides(d, self.right)
        return bool(d * self.value == self.right and self.step == ring.annihilator(d))

    def write(self, sheet: Sheet) -> None:
        ring, unknown = self.ring, Name(self.unknown)
        reads = equation(linear_combination([(ring.formula(self.coefficient), unknown)]), ring.formula(self.right))
        if self.value is None:
            sheet.say("{}, which has no solution in {}.", reads, ring, indent=2)
        elif not self.coefficient:
            sheet.say("{}, which always holds.", reads, indent=2)
        else:
            terms = [(ring.formula(self.value), ONE), (ring.formula(self.step), Name(self.parameter))]
            _say_solved(sheet, reads, equation(unknown, linear_combination(terms)))


def _say_solved(sheet: Sheet, reads: Formula, solved: Formula) -> None:
    if reads == solved:
        sheet.state(reads)
    else:
        sheet.say("{}, so {}", reads, solved, indent=2)


@dataclass(frozen=True)
class OneCongruence(Step):
    """The row times the unknowns is `right`, up to whole multiples of the modulus. The row has at most one entry."""

    row: Vector
    names: list[str]
    right: Element
    modulus: Element
    value: Element | None

    def holds(self) -> bool:
        coefficient = next(iter(self.row.values()), QQ.zero)
        if self.value is None:
            return not coefficient and (self.right / self.modulus).q != 1
        return bool(((coefficient * self.value - self.right) / self.modulus).q == 1)

    def write(self, sheet: Sheet) -> None:
        reads = notation.linear_equation(QQ, self.row, self.names, self.right, self.modulus)
        if not self.row:
            sheet.say("{}, which is false." if self.value is None else "{}, which is true.", reads, indent=2)
        for j, d in self.row.items():
            _say_solved(
                sheet, reads, notation.linear_equation(QQ, {j: QQ.one}, self.names, self.value, abs(self.modulus / d))
            )


@dataclass(frozen=True)
class GeneralSolution(Step):
    """The solutions are the constant plus the combinations of the basis, whose coefficients have these names.

    The vectors may go on with entries for further unknowns. Only the unknowns in `shown` are stated.
    """

    system: System
    constant: Vector
    basis: list[Vector]
    parameters: list[str]
    shown: dict[int, str]

    def _own(self) -> list[Vector]:
        size = len(self.system.names)
        return [{j: c for j, c in vector.items() if j < size} for vector in (self.constant, *self.basis)]

    def holds(self) -> bool:
        (constant, *basis), homogeneous = self._own(), self.system.solutions
        return constant in self.system and homogeneous.submodule(basis).equals(homogeneous)

    def write(self, sheet: Sheet) -> None:
        for j, name in self.shown.items():
            value = solutions.with_parameters(self.system.ring, j, self.constant, self.basis, self.parameters)
            sheet.state(equation(generator(name), value))
        if self.parameters:
            sheet.say("Nothing restricts {}.", listed(notation.symbols(self.parameters)))

    def record(self, found: Record) -> None:
        particular, *basis = (notation.entries(self.system.ring, each, len(self.system.names)) for each in self._own())
        found |= {"solvable": True, "particular": particular, "basis": basis}


@dataclass(frozen=True)
class Solvable(Step):
    """A system that has solutions shows them as it prints them."""

    system: AnySystem
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == self.system.solvable and (not self.verdict or self.system.particular in self.system)

    def write(self, sheet: Sheet) -> None:
        if not self.verdict:
            is_bounded = isinstance(self.system, BoundedSystem)
            sheet.say(
                "No whole values meet every bound, so there is no solution."
                if is_bounded
                else "So the system has no solution."
            )
        elif isinstance(self.system, BoundedSystem):
            sheet.page += indented(solutions.describe_bounded(self.system))
        elif isinstance(self.system, Congruences):
            sheet.page += indented(solutions.describe_congruences(self.system))
        else:
            sheet.page += indented(solutions.describe_system(self.system))

    def record(self, found: Record) -> None:
        if isinstance(self.system, BoundedSystem):
            # What was found without the bounds no longer stands.
            found.clear()
        found["solvable"] = self.verdict


def _sign(bound: Bound) -> Element:
    """Times this, its first coefficient is positive."""
    return -QQ.one if bound.left and bound.left[min(bound.left)] < 0 else QQ.one


def _left_side(bound: Bound) -> Vector:
    return vectors.scaled(_sign(bound), bound.left)


def _inequality(bound: Bound, left: Formula) -> Formula:
    symbol = (">" if _sign(bound) > 0 else "<") + ("" if bound.is_strict else "=")
    return Infix(f" {symbol} ", (left, QQ.formula(-_sign(bound) * bound.constant)))


def _as_written(bound: Bound, names: list[str]) -> Formula:
    return _inequality(bound, notation.combination(QQ, _left_side(bound), notation.symbols(names)))


def _is_met(bound: Bound, vector: Vector) -> bool:
    value = vectors.dot(QQ, bound.left, vector) + bound.constant
    return bool(value > 0 if bound.is_strict else value >= 0)


@dataclass(frozen=True)
class BoundOnParameters(Step):
    """For whole parameters, the bound says that the row's constant plus its multiples of them is at least 0."""

    system: BoundedSystem
    bound: Bound
    parameters: list[str]
    row: list[int]

    def holds(self) -> bool:
        """Both are half-spaces, so they are compared on each side of the edge, along each parameter."""
        start, (constant, *slopes) = self.system.equations.particular, self.row
        trials: list[tuple[Vector, int]] = [(start, constant)]
        for step, slope in zip(self.system.steps, slopes, strict=True):
            edge = -constant // slope if slope else 0
            for t in range(edge - 1, edge + 2):
                trials.append((vectors.combination([(1, start), (t, step)]), constant + t * slope))
        return all(_is_met(self.bound, point) == (value >= 0) for point, value in trials)

    def write(self, sheet: Sheet) -> None:
        system, left = self.system, _left_side(self.bound)
        values = (QQ.formula(vectors.dot(QQ, left, v)) for v in [system.equations.particular, *system.steps])
        substituted = linear_combination(zip(values, [ONE, *notation.symbols(self.parameters)], strict=True))
        ends = _as_written(self.bound, system.names), _inequality(self.bound, substituted)
        if any(self.row[1:]):
            sheet.say("{} becomes {}, so {}.", *ends, solutions.conditions([self.row], self.parameters)[0], indent=2)
        else:
            sheet.say(f"{{}} becomes {{}}, which is {'true' if self.row[0] >= 0 else 'false'}.", *ends, indent=2)


@dataclass(frozen=True)
class Substituted(Step):
    """The vector is put into the equations and the bounds."""

    system: AnySystem
    vector: Vector
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == (self.vector in self.system)

    def write(self, sheet: Sheet) -> None:
        system, vector, ring = self.system, self.vector, self.system.ring
        values = (
            equation(generator(name), ring.formula(vector.get(k, ring.zero))) for k, name in enumerate(system.names)
        )
        sheet.say("Put in {}.", listed(values))
        plain, bounds = parts_of(system)
        for i, row in enumerate(plain.matrix.sparse_rows):
            claim = notation.linear_equation(
                ring, row, system.names, plain.right.get(i, ring.zero), plain.moduli.get(i)
            )
            sheet.say("In {}, the left side is {}.", claim, ring.formula(vectors.dot(ring, row, vector)), indent=2)
        for bound in bounds:
            value = QQ.formula(vectors.dot(QQ, _left_side(bound), vector))
            sheet.say("In {}, the left side is {}.", _as_written(bound, system.names), value, indent=2)
        sheet.say("So that is a solution." if self.verdict else "Not all of those hold, so that is no solution.")

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict


def parts_of(system: AnySystem) -> tuple[System | Congruences, list[Bound]]:
    return (system.equations, system.bounds) if isinstance(system, BoundedSystem) else (system, [])


def satisfies(system: AnySystem, vector: Vector) -> bool:
    """Decide it from the left sides that the text shows."""
    ring, (plain, bounds) = system.ring, parts_of(system)
    for i, row in enumerate(plain.matrix.sparse_rows):
        defect, modulus = vectors.dot(ring, row, vector) - plain.right.get(i, ring.zero), plain.moduli.get(i, ring.zero)
        is_whole_multiple = isinstance(plain, Congruences) and modulus
        if not ((defect / modulus).q == 1 if is_whole_multiple else ring.divides(modulus, defect)):
            return False
    return all(_is_met(bound, vector) for bound in bounds)
