"""A module's relations become rewrite rules: the rows of their Hermite form, solved for the first generator.

The rules terminate, since each trades a generator for later ones. They are confluent, since no two start with the same
generator and a remainder modulo the pivot is unique.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...answers import Answer
from ...matrices.core.vectors import Vector
from ...rings import Element
from .module import Module


@dataclass(frozen=True)
class Rule:
    """A rule reads coefficient * generator -> replacement."""

    generator: int
    coefficient: Element
    replacement: Vector


class RuleSystem(Answer):
    def __init__(self, module: Module) -> None:
        self.module, span = module, module.relation_span
        # Over Z/n the coefficients are integers, so that n a -> 0 can be a rule.
        self.ring = ring = span.domain
        self.rules = [
            Rule(j, row[j], span.echelon.reduce({k: -c for k, c in row.items() if k != j}))
            for j, row in sorted(span.echelon.by_pivot.items())
        ]
        self.is_lifted = ring != module.ring
