"""A derivation holds steps and remarks. Its text and its JSON form are both made from them."""

from __future__ import annotations

from functools import cached_property
from operator import methodcaller

from ..algebra.modules.module import Module
from ..algebra.reductions import Work
from ..answers import Answer
from ..diagnostics.errors import Unsupported
from ..formulas import Name
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Reduction
from ..matrices.smith.form import SmithForm
from ..render import notation
from ..render.page import Insert, Page
from ..render.records import Record, row_texts
from ..render.steps import reason, worked
from ..render.text import sentence_text, to_text
from .steps.base import Remark, Sheet, Step


class Derivation(Answer):
    def __init__(self, matrix: Matrix, transforms: bool) -> None:
        """The fields D, P and Q are those of `matrix`, whichever road the text takes."""
        self.matrix, self.ring, self.shows_transforms = matrix, matrix.ring, transforms
        self.parts: list[Step | Remark] = []
        # This says whether the text has said that work over Z/n is done over Z.
        self.is_lifted = False
        self.finished: Reduction | None = None
        # The road ends at this sum of cyclic modules or this diagonal matrix, from which a question is answered.
        self.outcome: Module | Matrix | None = None

    def add(self, step: Step) -> None:
        self.parts.append(step)

    def remark(self, template: str, *inserts: Insert, indent: int = 0) -> None:
        self.parts.append(Remark(methodcaller("say", template, *inserts, indent=indent)))

    def show(self, **named: Matrix) -> None:
        """Draw the matrices that were given."""
        self.parts.append(Remark(methodcaller("show", *((Name(name), worked(each)) for name, each in named.items()))))

    def gap(self) -> None:
        self.parts.append(Remark(Sheet.gap))

    def finish_with(self, work: Work) -> None:
        """This work reaches a normal form, so it gives D, P and Q if it is on their matrix."""
        if work.matrix == self.matrix and self.finished is None:
            self.finished = work.end.reduction

    @property
    def steps(self) -> list[Step]:
        return [part for part in self.parts if isinstance(part, Step)]

    @property
    def works(self) -> list[Work]:
        return [step.work for step in self.steps if step.work]

    @cached_property
    def result(self) -> Reduction:
        return self.finished or SmithForm(self.matrix).reduction

    @cached_property
    def page(self) -> Page:
        sheet = Sheet()
        for part in self.parts:
            part.write(sheet)
        return sheet.page

    def record(self) -> Record:
        found: Record = {}
        for step in self.steps:
            step.record(found)
        works = [_work_record(work, self.shows_transforms) for work in self.works]
        first = works[0] if works else {"ring": str(self.ring), "start": row_texts(self.matrix), "steps": []}
        return {"type": "derivation", **first, "reductions": works, "found": found, "text": to_text(self.page)}


def _work_record(work: Work, shows_transforms: bool) -> Record:
    records = []
    for step in work.steps:
        stage, why = step.before, sentence_text(reason(step.before.matrix, step.move))
        for operation in step.move.operations:
            stage = stage.after(operation)
            state, written = stage.reduction, str(notation.operation(work.ring, operation))
            transforms = {"P": row_texts(state.P), "Q": row_texts(state.Q)} if shows_transforms else {}
            records.append({"op": written, "rows": row_texts(stage.matrix), "reason": why, **transforms})
    return {"ring": str(work.ring), "start": row_texts(work.matrix), "steps": records}


def no_derivation(subject: str, hint: str | None = None) -> Unsupported:
    return Unsupported(f"explain has no derivation for {subject}", hint or "help(explain) lists what it has one for")


class Rewriting(Derivation):
    """The derivation of an element reduces no matrix, so its JSON form lists the rules that were used."""

    def record(self) -> Record:
        found: Record = {"type": "derivation", "steps": []}
        for step in self.steps:
            step.record(found)
        return found
