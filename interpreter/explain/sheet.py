"""A derivation: its text, the reductions in it, and what it found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..algebra.reductions import Stage, Step, Work
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Reduction
from ..matrices.core.vectors import Vector
from ..matrices.smith.form import SmithForm
from ..matrices.smith.schoolbook import Move
from ..render import notation
from ..render.page import BLANK, Grid, Line, Math, Page, Part, cells, sentence
from ..render.steps import marked, reason, worked
from ..render.text import WIDTH, to_text
from ..rings import QQ, ZZ

Labels = Callable[[Stage], list[str]]
Beside = Callable[[Stage], dict[str, Matrix]]


class Derivation:
    def __init__(self, matrix: Matrix, *, transforms: bool = False) -> None:
        """The fields D, P and Q are those of `matrix`, whichever road the text takes."""
        self.matrix, self.ring, self.shows_transforms = matrix, matrix.ring, transforms
        self.page: Page = []
        self.works: list[Work] = []
        # For JSON: what the text has found, with ring elements as text.
        self.found: dict[str, Any] = {}
        # Whether the text has said that work over Z/n is done over Z.
        self.is_lifted = False
        self.finished: Reduction | None = None

    @cached_property
    def result(self) -> Reduction:
        return self.finished or SmithForm(self.matrix).reduction

    def say(self, template: str, *formulas: object, indent: int = 0) -> None:
        self.page.append(Line(*sentence(template, *formulas), indent=indent, wraps=True))

    def state(self, formula: str) -> None:
        self.say("{}", formula, indent=2)

    def gap(self) -> None:
        if self.page and self.page[-1] is not BLANK:
            self.page.append(BLANK)

    def show(self, *named: tuple[str, Part]) -> None:
        """Matrices behind their names, side by side if they fit."""
        parts = [[Math(f"{name} = "), part] if name else [part] for name, part in named]
        joined = Line(*[part for each in parts for part in ("    ", *each)][1:], indent=2)
        self.page += [joined] if fits(joined) else [Line(*each, indent=2) for each in parts]

    def write_out(
        self,
        work: Work,
        *,
        labels: Labels | None = None,
        right: Vector | None = None,
        beside: Beside | None = None,
        reading: Callable[[Step], list[Part]] | None = None,
    ) -> Work:
        """`labels` names the rows, `right` is a column that row operations carry along, and `reading` comments."""
        matrix = work.matrix
        if not min(matrix.shape):
            return work
        moves: list[Move | None] = [*(step.move for step in work.steps), None]

        def draw(stage: Stage, following: Move | None) -> None:
            if not min(stage.matrix.shape):
                return
            grid = Grid(cells(stage.matrix), True, marked(following), labels(stage) if labels else [])
            if right is not None:
                # Over Z the right side may have fractions.
                column = notation.entries(
                    QQ if matrix.ring is ZZ else matrix.ring, stage.in_generators(right), stage.matrix.nrows
                )
                grid = replace(grid, cells=[[*row, "|", entry] for row, entry in zip(grid.cells, column, strict=True)])
            others = beside(stage) if beside else {}
            if self.shows_transforms and not others:
                others = {"P": stage.reduction.P, "Q": stage.reduction.Q}
            self.show(("", grid), *((name, worked(other)) for name, other in others.items()))

        if work.steps and not any(earlier.steps for earlier in self.works):
            self.say("The pivot of the next step is marked.")
        self.works.append(work)
        draw(work.start, moves[0])
        for number, step in enumerate(work.steps, 1):
            why = reason(step.before.matrix, step.move, labels(step.before) if labels else None)
            self.page += [BLANK, Line(f"{number}. ", *why, wraps=True)]
            self.page += [Line(Math(notation.operation(work.ring, each)), indent=2) for each in step.move.operations]
            if reading and (meaning := reading(step)):
                self.page.append(Line(*meaning, indent=2, wraps=True))
            draw(step.after, moves[number])
        self.gap()
        return work

    def finish_with(self, work: Work) -> None:
        """This work reaches a normal form, so it gives D, P and Q if it is on their matrix."""
        if work.matrix == self.matrix and self.finished is None:
            self.finished = work.end.reduction


def fits(line: Line) -> bool:
    return max(map(len, to_text([line]).split("\n"))) <= WIDTH
