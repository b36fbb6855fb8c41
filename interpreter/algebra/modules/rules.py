"""The relations of a module as rewrite rules: the rows of their Hermite form, solved for the first generator.

The rules terminate, since each trades a generator for later ones. They are confluent, since no two start with the same
generator and a remainder modulo the pivot is unique.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...matrices.core import vectors
from ...matrices.core.vectors import Vector, lifted
from ...rings import Element
from .module import Module, ModuleElement


@dataclass(frozen=True)
class Rule:
    """coefficient * generator -> replacement."""

    generator: int
    coefficient: Element
    replacement: Vector


class RuleSystem:
    def __init__(self, module: Module) -> None:
        self.module, span = module, module.relation_span
        # Over Z/n the coefficients are integers, so that n a -> 0 can be a rule.
        self.ring = ring = span.domain
        self.rules = [
            Rule(j, row[j], span.echelon.reduce({k: -c for k, c in row.items() if k != j}))
            for j, row in sorted(span.echelon.by_pivot.items())
        ]
        self.is_lifted = ring != module.ring


class ElementDerivation:
    """Each step is the number of a rule, the multiple of it that is used, and the result."""

    def __init__(self, element: ModuleElement) -> None:
        self.element, self.system = element, RuleSystem(element.module)
        ring = self.system.ring
        self.start = vector = lifted(element.vector) if self.system.is_lifted else element.vector
        self.steps: list[tuple[int, Element, Vector]] = []
        for number, rule in enumerate(self.system.rules):
            if times := ring.divmod(vector.get(rule.generator, ring.zero), rule.coefficient)[0]:
                terms = [(ring.one, vector), (-times, {rule.generator: rule.coefficient}), (times, rule.replacement)]
                vector = vectors.combination(terms)
                self.steps.append((number, times, vector))
