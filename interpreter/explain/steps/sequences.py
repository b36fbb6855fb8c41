"""These steps decide whether a sequence of maps is exact. None stands for a zero map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...algebra.homology.sequences import flaw
from ...algebra.modules.maps import Map
from ...formulas import Formula, call, equation
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...render import notation
from ...render.records import Record
from .base import Sheet, Step
from .presentations import applied_to


@dataclass(frozen=True)
class Composite(Step):
    """The second map sends the image of generator k under the first to this value."""

    maps: tuple[Map, Map]
    names: tuple[Formula, Formula]
    k: int
    value: Vector

    def holds(self) -> bool:
        f, g = self.maps
        return g.target.element(g.after(f).images[self.k]).normal_form() == self.value

    def write(self, sheet: Sheet) -> None:
        (f, g), (first, second) = self.maps, self.names
        nested = call(second, applied_to(first, f.source, f.source.generators[self.k]))
        middle = applied_to(second, f.target, f.images[self.k])
        sheet.state(equation(nested, middle, notation.vector(g.target, self.value)))


@dataclass(frozen=True)
class ImageInKernel(Step):
    f: Map
    g: Map
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == self.g.after(self.f).is_zero

    def write(self, sheet: Sheet) -> None:
        if self.verdict:
            sheet.say("So the image is inside the kernel. It remains to see that it is all of it.")
        else:
            sheet.say("That is not 0, so the image is not inside the kernel.")


@dataclass(frozen=True)
class Reached(Step):
    f: Map
    name: Formula
    origin: Vector
    vector: Vector

    def holds(self) -> bool:
        one = self.f.ring.one
        return self.f.target.is_zero(vectors.combination([(one, self.f(self.origin)), (-one, self.vector)]))

    def write(self, sheet: Sheet) -> None:
        value = notation.vector(self.f.target, self.vector)
        sheet.state(equation(value, applied_to(self.name, self.f.source, self.origin)))


@dataclass(frozen=True)
class ExactAt(Step):
    """The place is between the arrow of this number and the next."""

    arrows: Sequence[Map | None]
    place: int
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == (flaw(list(self.arrows[self.place - 1 : self.place + 1])) is None)

    def write(self, sheet: Sheet) -> None:
        if not self.verdict:
            sheet.say(f"So the sequence is not exact between arrows {self.place} and {self.place + 1}.")
            return
        sheet.say("So it is exact there.")
        if self.place == len(self.arrows) - 1:
            sheet.gap()
            sheet.say("The sequence is exact.")

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict
