"""These steps find homology from the Smith forms of the boundary matrices."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from ...algebra.homology.groups import Homology
from ...diagnostics.wording import counted
from ...formulas import Name, equation, integer, joined, listed
from ...matrices import linear
from ...matrices.core.matrix import Matrix
from ...matrices.smith.form import SmithForm
from ...render import notation
from ...render.records import Record
from ...rings import Element
from .base import Sheet, Step
from .cyclic import Summands


@dataclass(frozen=True)
class BoundaryDiagonal(Step):
    """A matrix that was too large to work through is stated by its diagonal."""

    degree: int
    matrix: Matrix
    diagonal: list[Element]
    was_worked: bool

    def holds(self) -> bool:
        return self.diagonal == SmithForm(self.matrix).diagonal and len(self.diagonal) == linear.rank(self.matrix)

    def write(self, sheet: Sheet) -> None:
        ring, name = self.matrix.ring, Name(f"d{self.degree}")
        if not self.was_worked:
            runs = [(entry, len(list(run))) for entry, run in groupby(map(ring.formula, self.diagonal))]
            counts = " and ".join(f"{counted(count, 'entry', 'entries')} {{}}" for _, count in runs) or "only zeros"
            size = f"{self.matrix.shape_text}, too large to work through"
            sheet.say(f"The matrix {{}} is {size}. Its Smith diagonal has {counts}.", name, *(c for c, _ in runs))
        start = f"So {{}} has rank {len(self.diagonal)}"
        if torsion := [ring.formula(entry) for entry in self.diagonal if not ring.is_unit(entry)]:
            sheet.say(start + ", and its invariant factors other than 1 are {}.", name, listed(torsion))
        else:
            sheet.say(start + ".", name)


@dataclass(frozen=True)
class Group(Step):
    """`ranks` are those of the two maps, if the group was found from them."""

    homology: Homology
    degree: int
    summands: Summands
    ranks: tuple[int, int] | None
    is_result: bool

    def holds(self) -> bool:
        size = self.homology.complex.sizes[self.degree]
        has_rank = self.ranks is None or size - sum(self.ranks) == self.summands.rank
        return has_rank and self.summands.describe(self.homology.groups[self.degree])

    def write(self, sheet: Sheet) -> None:
        name = notation.group_name(self.degree, is_cohomology=self.homology.is_cohomology)
        claim = notation.isomorphic(name, self.summands.formula)
        if self.ranks is None:
            sheet.state(claim)
            return
        count = joined(" - ", map(integer, [self.homology.complex.sizes[self.degree], *self.ranks]))
        sheet.say("{}, of rank {}.", claim, equation(count, integer(self.summands.rank)), indent=2)

    def record(self, found: Record) -> None:
        if self.is_result:
            found.setdefault("groups", []).append(str(self.summands.formula))
