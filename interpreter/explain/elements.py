"""An element is rewritten to its normal form."""

from __future__ import annotations

from ..algebra.modules.module import ModuleElement
from ..algebra.modules.rules import RuleSystem
from ..matrices.core import vectors
from ..matrices.core.matrix import Matrix
from ..render import notation
from .derivation import Rewriting
from .steps.rules import NormalForm, RuleUsed, written


def normal_form(element: ModuleElement) -> Rewriting:
    system, derivation = RuleSystem(element.module), Rewriting(Matrix(element.ring, []), transforms=False)
    ring, vector = system.ring, vectors.lifted(element.vector) if system.is_lifted else element.vector
    derivation.remark("The rules, from the Hermite form of the relations:")
    for rule in system.rules:
        derivation.remark("{}", notation.arrow(*notation.rule_sides(system, rule)), indent=2)
    if not system.rules:
        derivation.remark("No rules: the module is free on its generators.", indent=2)
    derivation.gap()
    derivation.remark("Start with {}.", written(system, vector))
    for rule in system.rules:
        if multiple := ring.divmod(vector.get(rule.generator, ring.zero), rule.coefficient)[0]:
            terms = [(ring.one, vector), (-multiple, {rule.generator: rule.coefficient}), (multiple, rule.replacement)]
            before, vector = vector, vectors.combination(terms)
            derivation.add(RuleUsed(len(derivation.steps) + 1, system, rule, multiple, before, vector))
    derivation.add(NormalForm(system, element, vector))
    return derivation
