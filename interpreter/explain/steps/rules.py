"""These steps rewrite an element by the rules of its module."""

from __future__ import annotations

from dataclasses import dataclass

from ...algebra.modules.module import ModuleElement
from ...algebra.modules.rules import Rule, RuleSystem
from ...formulas import ONE, Formula, bracketed
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...render import notation
from ...render.page import Line, Part
from ...render.records import Record
from ...rings import Element
from .base import Sheet, Step


def written(system: RuleSystem, vector: Vector) -> Formula:
    return notation.named_frame(system.module.frame).formula(system.ring, vector)


def _in_module(system: RuleSystem, vector: Vector) -> Vector:
    return vectors.converted(vector, system.ring, system.module.ring)


@dataclass(frozen=True)
class RuleUsed(Step):
    number: int
    system: RuleSystem
    rule: Rule
    multiple: Element
    before: Vector
    after: Vector

    def holds(self) -> bool:
        one, rule = self.system.ring.one, self.rule
        relation = vectors.combination([(one, {rule.generator: rule.coefficient}), (-one, rule.replacement)])
        is_used = vectors.combination([(one, self.before), (-self.multiple, relation)]) == self.after
        return is_used and self.system.module.is_zero(_in_module(self.system, relation))

    @property
    def _rule(self) -> Formula:
        return notation.arrow(*notation.rule_sides(self.system, self.rule))

    def write(self, sheet: Sheet) -> None:
        multiple = self.system.ring.formula(self.multiple)
        count: list[Part] = [] if multiple == ONE else [bracketed(multiple), " times "]
        result = written(self.system, self.after)
        sheet.page.append(Line(f"{self.number}. Use ", *count, "the rule ", self._rule, " to get ", result, "."))

    def record(self, found: Record) -> None:
        multiple, result = self.system.ring.format(self.multiple), str(written(self.system, self.after))
        found["steps"].append({"op": str(self._rule), "times": multiple, "value": result})


@dataclass(frozen=True)
class NormalForm(Step):
    system: RuleSystem
    element: ModuleElement
    vector: Vector

    def holds(self) -> bool:
        return _in_module(self.system, self.vector) == self.element.normal_form()

    def write(self, sheet: Sheet) -> None:
        sheet.page.append(Line("No rule applies, so the normal form is ", written(self.system, self.vector), "."))

    def record(self, found: Record) -> None:
        found["normal_form"] = str(notation.vector(self.element.module, _in_module(self.system, self.vector)))
