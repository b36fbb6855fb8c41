"""These steps are about spans, bases and membership. Their modules are over a domain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...algebra.modules.frames import Frame
from ...algebra.modules.module import Module
from ...formulas import Name, as_factor, equation, listed
from ...matrices import linear
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.smith.teaching import column_pivots
from ...render import notation
from ...render.records import Record
from ...rings import Element
from .base import Sheet, Step


@dataclass(frozen=True)
class Spans(Step):
    """The wording has a {} for the vectors."""

    wording: str
    module: Module
    generators: list[Vector]

    def holds(self) -> bool:
        return self.module.submodule(self.generators).equals(self.module)

    def write(self, sheet: Sheet) -> None:
        if "{}" in self.wording:
            sheet.say(self.wording, notation.vector_list(self.module, self.generators))
        else:
            sheet.say(self.wording)


class IsBasis(Spans):
    """The vectors are also independent."""

    def holds(self) -> bool:
        return super().holds() and not any(self.module.submodule(self.generators).own_relations)


@dataclass(frozen=True)
class BasisFound(Step):
    """This basis is the result. `listed` is the one that gens gives, where that is another."""

    span: Module
    basis: list[Vector]
    listed: Module | None

    def holds(self) -> bool:
        return IsBasis("", self.span, self.basis).holds() and (not self.listed or self.listed.rank == len(self.basis))

    def write(self, sheet: Sheet) -> None:
        if self.listed:
            other = notation.vector_list(self.listed, self.listed.generators)
            is_basis = self.listed.generator_count == len(self.basis)
            sheet.say(
                "Another basis, which is the one that gens lists, is {}." if is_basis else "gens lists {}.", other
            )

    def record(self, found: Record) -> None:
        found["basis"] = [str(notation.vector(self.span, vector)) for vector in self.basis]


@dataclass(frozen=True)
class IndependentColumns(Step):
    """The columns that are not zero are independent, as their shape shows."""

    matrix: Matrix

    def holds(self) -> bool:
        count = sum(map(bool, self.matrix.sparse_columns))
        return len(column_pivots(self.matrix.rows)) == count == linear.rank(self.matrix)

    def write(self, sheet: Sheet) -> None:
        count = sum(map(bool, self.matrix.sparse_columns))
        if count == self.matrix.ncols == 1:
            sheet.say("The one column is not zero.")
        elif count > 1:
            which = "the columns" if count == self.matrix.ncols else "the columns that are not zero"
            sheet.say(
                f"In a suitable order, each of {which} has an entry where all later ones have 0. "
                "So they are independent."
            )


@dataclass(frozen=True)
class ZeroColumns(Step):
    """Each combination of the matrix's first `count` columns is one that the others can cancel."""

    matrix: Matrix
    count: int
    columns: list[int]
    combinations: list[Vector]

    def holds(self) -> bool:
        given = self.matrix.sparse_columns
        quotient = Module(self.matrix.ring, Frame(self.matrix.nrows), given[self.count :])
        return all(quotient.is_zero(vectors.combine(each, given)) for each in self.combinations)

    def write(self, sheet: Sheet) -> None:
        numbers = ", ".join(str(j + 1) for j in self.columns)
        which = f"Column {numbers} is" if len(self.columns) == 1 else f"Columns {numbers} are"
        found = listed(notation.column(self.matrix.ring, each, self.count) for each in self.combinations)
        sheet.say(f"{which} zero, and there {{}} has {{}}.", Name("Q"), found)


@dataclass(frozen=True)
class FreeUnknowns(Step):
    """A homogeneous system in reduced echelon form leaves these unknowns free."""

    reduced: Matrix
    free: list[int]

    def holds(self) -> bool:
        bound = [j for j in range(self.reduced.ncols) if j not in self.free]
        return len(bound) == linear.rank(self.reduced) == linear.rank(self.reduced.select(range(len(bound)), bound))

    def write(self, sheet: Sheet) -> None:
        if not self.free:
            sheet.say("Every column has a pivot, so every unknown is 0.")
            return
        names = [Name(f"x{j + 1}") for j in range(self.reduced.ncols)]
        sheet.say(
            "The unknowns with no pivot are free: {}. The rows give the others.", listed(names[j] for j in self.free)
        )
        for row in filter(None, self.reduced.sparse_rows):
            rest = {j: -c for j, c in row.items() if j != min(row)}
            sheet.state(equation(names[min(row)], notation.combination(self.reduced.ring, rest, names)))
        sheet.say("Set each free unknown to 1 in turn, and the other free ones to 0.")


@dataclass(frozen=True)
class Combination(Step):
    """The vector is this combination of the module's generators, which have these names if they were given any."""

    module: Module
    coefficients: Vector
    vector: Vector
    names: Sequence[str] = ()
    is_result: bool = False

    def holds(self) -> bool:
        one, found = self.module.ring.one, self.module.from_own(self.coefficients)
        return self.module.is_zero(vectors.combination([(one, found), (-one, self.vector)]))

    def write(self, sheet: Sheet) -> None:
        module = self.module
        terms = notation.symbols(self.names) or [as_factor(notation.vector(module, each)) for each in module.generators]
        sheet.state(
            equation(notation.vector(module, self.vector), notation.combination(module.ring, self.coefficients, terms))
        )

    def record(self, found: Record) -> None:
        if self.is_result:
            found["coefficients"] = notation.entries(self.module.ring, self.coefficients, self.module.generator_count)


@dataclass(frozen=True)
class MatchedRow(Step):
    """Only one column is left in this row. A multiple of it matches the row's entry, or `times` is None."""

    matrix: Matrix
    place: tuple[int, int]
    before: Vector
    times: Element | None

    @property
    def after(self) -> Vector:
        column = self.matrix.sparse_columns[self.place[1]]
        return vectors.combination(
            [(self.matrix.ring.one, self.before), (-(self.times or self.matrix.ring.zero), column)]
        )

    @property
    def _entry(self) -> Element:
        return self.before.get(self.place[0], self.matrix.ring.zero)

    def holds(self) -> bool:
        if self.times is None:
            return not self.matrix.ring.divides(self.matrix.entry(*self.place), self._entry)
        return self.place[0] not in self.after

    def write(self, sheet: Sheet) -> None:
        ring, (i, j) = self.matrix.ring, self.place
        if self.times is None:
            wording = f"In row {i + 1}, only column {j + 1} is left, and {{}} does not divide {{}}."
            sheet.say(wording, ring.formula(self.matrix.entry(i, j)), ring.formula(self._entry), indent=2)
        else:
            wording = f"Row {i + 1} needs {{}} times column {j + 1}, which leaves {{}}."
            sheet.say(wording, ring.formula(self.times), notation.column(ring, self.after, self.matrix.nrows), indent=2)


@dataclass(frozen=True)
class Membership(Step):
    module: Module
    vector: Vector
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == (self.vector in self.module)

    def write(self, sheet: Sheet) -> None:
        shown = notation.vector(self.module, self.vector)
        if self.module.is_whole and self.verdict:
            sheet.say("This is a whole module, and {} is one of its elements.", shown)
        else:
            sheet.say("So {} is in the submodule." if self.verdict else "So {} is not in the submodule.", shown)

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict
