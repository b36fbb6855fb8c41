"""For homology and cohomology, cells joined by a unit are cancelled in every degree before any dense step."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from ...answers import Answer
from ...diagnostics.errors import DifferentRings, OutOfRange
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.spans import Span
from ...matrices.smith.elimination import Elimination, Pivot
from ...matrices.smith.form import SmithForm
from ...rings import ZZ, Ring, maps_into
from ..modules.constructions import cyclic_sum
from ..modules.frames import Frame, Origin
from ..modules.maps import base_changed
from ..modules.module import Construction, Module, ModuleElement
from . import sequences
from .complexes import ChainComplex, ComplexOfMaps

# Costlier pivots are left to the Smith dispatcher, which knows what to do about fill.
_COSTLIEST_PIVOT = 150


class _Level(NamedTuple):
    """A level holds the cells of one degree that survive cancellation, and their boundaries in the survivors below."""

    cells: list[int]
    boundaries: list[Vector]
    pivots: list[Pivot]


def _cancel(ring: Ring, boundaries: list[list[Vector]], *, record: bool) -> list[_Level]:
    """Work from the bottom up. A cell that was cancelled against one of its faces drops out of the boundaries above."""
    works: list[Elimination] = []
    for cells in boundaries:
        gone = {pivot.row for work in works[-1:] for pivot in work.pivots}
        rows = [{face: c for face, c in cell.items() if face not in gone} for cell in cells]
        works.append(
            Elimination(ring, rows, record=record, units_only=True).run(float("inf") if record else _COSTLIEST_PIVOT)
        )
    levels: list[_Level] = []
    for k, work in enumerate(works):
        gone = {pivot.row for pivot in work.pivots} | {p.column for above in works[k + 1 : k + 2] for p in above.pivots}
        survivors = [cell for cell in range(len(boundaries[k])) if cell not in gone]
        place = {cell: number for level in levels[-1:] for number, cell in enumerate(level.cells)}
        rows = [{place[face]: c for face, c in work.rows.get(cell, {}).items()} for cell in survivors]
        levels.append(_Level(survivors, rows, work.pivots))
    return levels


class Homology(Answer):
    """The groups are unreduced, and indexed by degree from 0."""

    def __init__(self, complex_: ChainComplex, ring: Ring, *, is_cohomology: bool = False) -> None:
        if not maps_into(complex_.ring, ring):
            raise DifferentRings(
                f"this complex is over {complex_.ring}, and cannot be carried to {ring}", f"add over {complex_.ring}"
            )
        self.complex, self.ring, self.is_cohomology = complex_, ring, is_cohomology
        self._length = len(complex_.sizes)

    @cached_property
    def _boundaries(self) -> list[list[Vector]]:
        morse = self.complex.morse
        return morse.boundaries() if morse else [self.complex.boundaries_in(k) for k in range(self._length)]

    def _levels(self, boundaries: list[list[Vector]], *, record: bool = False) -> list[_Level]:
        """Cancel over the complex's own ring, where arithmetic is cheapest, and then carry that to the wanted one."""
        own = self.complex.ring
        return [
            level._replace(boundaries=[vectors.converted(row, own, self.ring) for row in level.boundaries])
            for level in _cancel(own, boundaries, record=record)
        ]

    def _dualised(self, boundaries: list[list[Vector]]) -> list[list[Vector]]:
        """Give the cochain complex, as a chain complex that runs from the top degree down."""
        pairs = zip(boundaries, [*boundaries[1:], []], strict=False)
        return [Matrix.sparse(self.ring, above, len(cells)).sparse_columns for cells, above in pairs][::-1]

    @cached_property
    def groups(self) -> list[Module]:
        if isinstance(self.complex, ComplexOfMaps):
            maps = [base_changed(d, self.ring) for d in self.complex.maps]
            return sequences.homology(maps, is_cohomology=self.is_cohomology)
        ring, boundaries = self.ring, [level.boundaries for level in self._levels(self._boundaries)]
        boundaries = self._dualised(boundaries) if self.is_cohomology else boundaries
        if ring.is_domain:
            widths = [0, *map(len, boundaries)]
            diagonals = [SmithForm(Matrix.sparse(ring, rows, widths[k])).diagonal for k, rows in enumerate(boundaries)]
            found = [
                ([d for d in above if not ring.is_unit(d)], len(cells) - len(own) - len(above))
                for cells, own, above in zip(boundaries, diagonals, [*diagonals[1:], []], strict=False)
            ]
        else:
            modules = (self._subquotient(boundaries, k) for k in range(self._length))
            found = [(module.invariant_factors, module.rank) for module in modules]
        name = "cohomology" if self.is_cohomology else "homology"
        groups = [
            cyclic_sum(ring, factors + [ring.zero] * rank, Origin(name, (self.complex.identity, k)))
            for k, (factors, rank) in enumerate(found)
        ]
        in_order = groups[::-1] if self.is_cohomology else groups
        return [group.made(Construction("homology", (self, k))) for k, group in enumerate(in_order)]

    def group(self, degree: int) -> Module:
        _require_degree(degree)
        return self.groups[degree] if degree < self._length else cyclic_sum(self.ring, [])

    def _subquotient(self, boundaries: list[list[Vector]], k: int) -> Module:
        cycles = Span(self.ring, len(boundaries[k - 1]) if k else 0, boundaries[k]).relations()
        return Module(self.ring, Frame(len(boundaries[k])), [*boundaries, []][k + 1]).submodule(cycles)

    @cached_property
    def _recorded(self) -> list[_Level]:
        boundaries = self._boundaries
        return self._levels(self._dualised(boundaries) if self.is_cohomology else boundaries, record=True)

    def cycles(self, degree: int) -> list[ModuleElement]:
        """Give a cycle, or cocycle, for each summand of the group, in its order."""
        _require_degree(degree)
        if degree >= self._length:
            return []
        if isinstance(self.complex, ComplexOfMaps):
            found = self.groups[degree]
            return [found.element(found.from_own(vector)) for vector in found.cyclic.generators]
        ring, k = self.ring, self._length - 1 - degree if self.is_cohomology else degree
        level, group = self._recorded[k], self._subquotient([level.boundaries for level in self._recorded], k)
        chains = [{level.cells[j]: c for j, c in group.from_own(v).items()} for v in group.cyclic.generators]
        for pivot in reversed(level.pivots):
            multiples = vectors.converted(pivot.multiples, self.complex.ring, ring)
            for cycle in chains:
                if coefficient := vectors.dot(ring, multiples, cycle):
                    cycle[pivot.row] = coefficient
        if morse := self.complex.morse:
            used = sorted({cell for cycle in chains for cell in cycle})
            lifts = morse.lifts(degree, used, as_cochains=self.is_cohomology)
            lifted = {cell: vectors.converted(lift, ZZ, ring) for cell, lift in zip(used, lifts, strict=True)}
            chains = [vectors.combination((c, lifted[cell]) for cell, c in cycle.items()) for cycle in chains]
        cells = Module(ring, self.complex.frame(degree), [])
        return [cells.element(cycle) for cycle in chains]


def _require_degree(degree: int) -> None:
    if degree < 0:
        raise OutOfRange(f"there is no group in degree {degree}: degrees start at 0")
