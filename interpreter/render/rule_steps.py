"""The relations of a module as rules, and an element rewritten by them."""

from ..algebra.modules.rules import ElementDerivation, RuleSystem
from ..rings import text
from . import notation
from .page import BLANK, Line, Math, Page, Part, indented


def describe_rules(system: RuleSystem) -> Page:
    page = [Line(Math(" -> ".join(notation.rule_sides(system, rule)))) for rule in system.rules]
    return page or [Line("No rules: the module is free on its generators.")]


def rewriting_steps(derivation: ElementDerivation) -> list[tuple[str, str, str]]:
    """Each step's rule, the multiple of it, and the result."""
    system, frame = derivation.system, notation.named_frame(derivation.system.module.frame)
    return [
        (
            " -> ".join(notation.rule_sides(system, system.rules[k])),
            system.ring.format(times),
            frame.format(system.ring, v),
        )
        for k, times, v in derivation.steps
    ]


def describe_rewriting(derivation: ElementDerivation) -> Page:
    system = derivation.system
    current = notation.named_frame(system.module.frame).format(system.ring, derivation.start)
    rules = indented(describe_rules(system))
    page = [
        Line("The rules, from the Hermite form of the relations:"),
        *rules,
        BLANK,
        Line("Start with ", Math(current), "."),
    ]
    for number, (rule, times, result) in enumerate(rewriting_steps(derivation), 1):
        multiple: list[Part] = [] if times == "1" else [Math(text.bracketed(times)), " times "]
        page.append(Line(f"{number}. Use ", *multiple, "the rule ", Math(rule), " to get ", Math(result), "."))
        current = result
    return [*page, Line("No rule applies, so the normal form is ", Math(current), ".")]
