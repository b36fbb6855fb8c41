"""A system of equations in words: its general solution, or why it has none."""

from itertools import count, islice

from ..algebra.systems import System
from ..matrices.core.vectors import Vector
from ..rings import Ring, text
from . import formulas
from .page import Line, Math, Page, Part, listed, sentence


def fresh_names(system: System, wanted: int, letters: str) -> list[str]:
    """Names that are neither unknowns nor variables of the ring."""
    taken = {*system.names, *system.ring.variables}
    single = [letter for letter in letters if letter not in taken]
    numbered = (name for k in count(1) if (name := f"{letters[0]}{k}") not in taken)
    return single[:1] if wanted == 1 and single else list(islice(numbered, wanted))


def with_parameters(ring: Ring, position: int, constant: Vector, basis: list[Vector], names: list[str]) -> str:
    terms = zip([constant, *basis], ["", *names], strict=True)
    return text.linear_combination((ring.format(v[position]), name) for v, name in terms if position in v)


def general_solution(system: System) -> list[tuple[str, str]]:
    names = fresh_names(system, len(system.basis), "tsk")
    return [
        (name, with_parameters(system.ring, k, system.particular, system.basis, names))
        for k, name in enumerate(system.names)
    ]


def reason(system: System) -> list[Part]:
    ring, found = system.ring, system.obstruction()
    reads = Math(formulas.equation(ring, found.left, system.names, found.right, found.modulus))
    if list(found.weights.values()) == [ring.one]:
        start: list[Part] = [f"equation {min(found.weights) + 1} is ", reads]
    else:
        labels = [f"E{k + 1}" for k in range(system.matrix.nrows)]
        combination = formulas.combination(ring, found.weights, labels)
        start = sentence("the combination {} of the equations is {}", combination, reads)
    if not found.divisor:
        return [*start, ", which is false."]
    divisor, right = ring.format(found.divisor), ring.format(found.right)
    shape = Math(f"{text.term(divisor, fresh_names(system, 1, 'tsk')[0])} = {right}")
    return start + sentence(". That has the form {}, and {} does not divide {}.", shape, divisor, right)


def describe_system(system: System) -> Page:
    ring = Math(str(system.ring))
    if not system.solvable:
        return [Line("No solution over ", ring, ": ", *reason(system))]
    page = [Line(Math(f"{name} = {value}")) for name, value in general_solution(system)]
    if names := fresh_names(system, len(system.basis), "tsk"):
        page.append(Line("for any ", listed(names), " in ", ring))
    return page
