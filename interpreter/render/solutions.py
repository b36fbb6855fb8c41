"""A system of equations is put in words: its general solution, or why it has none."""

from itertools import count, islice

from ..algebra.solving.bounds import BoundedSystem
from ..algebra.solving.congruences import Congruences
from ..algebra.solving.listing import AnySystem, all_solutions, has_at_most
from ..algebra.solving.simplex import Inequality
from ..algebra.solving.systems import System
from ..formulas import (
    ONE,
    Formula,
    Infix,
    Name,
    equation,
    generator,
    in_brackets,
    integer,
    linear_combination,
    listed,
    term,
)
from ..matrices.core import vectors
from ..matrices.core.vectors import Vector
from ..rings import QQ, ZZ, Ring
from . import notation
from .page import Line, Page, Part, sentence
from .records import Record
from .text import sentence_text

# More solutions than this are given by a formula.
MOST_LISTED = 32


def fresh_names(system: AnySystem, wanted: int, letters: str) -> list[str]:
    """Give names that are neither unknowns nor variables of the ring."""
    taken = {*system.names, *system.ring.variables}
    single = [letter for letter in letters if letter not in taken]
    numbered = (name for k in count(1) if (name := f"{letters[0]}{k}") not in taken)
    return single[:1] if wanted == 1 and single else list(islice(numbered, wanted))


def with_parameters(ring: Ring, position: int, constant: Vector, basis: list[Vector], names: list[str]) -> Formula:
    terms = zip([constant, *basis], [ONE, *notation.symbols(names)], strict=True)
    return linear_combination((ring.formula(v[position]), name) for v, name in terms if position in v)


def general_solution(system: AnySystem, constant: Vector, basis: list[Vector], names: list[str]) -> list[Formula]:
    """Give an equation for each unknown, in the parameters with these names."""
    return [
        equation(generator(x), with_parameters(system.ring, k, constant, basis, names))
        for k, x in enumerate(system.names)
    ]


def reason(system: System | Congruences) -> list[Part]:
    ring, found = system.ring, system.obstruction()
    reads = notation.linear_equation(ring, found.left, system.names, found.right, found.modulus)
    if list(found.weights.values()) == [ring.one]:
        start: list[Part] = [f"equation {min(found.weights) + 1} is ", reads]
    else:
        labels = [Name(f"E{k + 1}") for k in range(system.matrix.nrows)]
        combination = notation.combination(ring, found.weights, labels)
        start = sentence("the combination {} of the equations is {}", combination, reads)
    if not found.divisor:
        return [*start, ", which is false."]
    divisor, right = ring.formula(found.divisor), ring.formula(found.right)
    shape = equation(term(divisor, Name(fresh_names(system, 1, "tsk")[0])), right)
    return start + sentence(". That has the form {}, and {} does not divide {}.", shape, divisor, right)


def describe_system(system: System) -> Page:
    ring = system.ring.symbol
    if not system.solvable:
        return [Line("No solution over ", ring, ": ", *reason(system))]
    names = fresh_names(system, len(system.basis), "tsk")
    page = list(map(Line, general_solution(system, system.particular, system.basis, names)))
    if names:
        page.append(Line("for any ", listed(notation.symbols(names)), " in ", ring))
    return page


def _unknowns(names: list[str]) -> Formula:
    return generator(names[0]) if len(names) == 1 else in_brackets(notation.symbols(names))


def describe_congruences(system: Congruences) -> Page:
    if not system.solvable:
        return [Line("No solution over ", QQ.symbol, ": ", *reason(system))]
    if system.point_count > MOST_LISTED:
        return _congruences_by_formula(system)
    size, periods = len(system.names), system.periods
    page = [Line(_unknowns(system.names), " is one of" if system.point_count > 1 else " is")]
    page += [Line(notation.column(QQ, point, size), indent=2) for point in system.points]
    if periods.includes(periods.parent):
        page.append(Line("modulo ", notation.structure(periods)))
    elif periods.generators:
        page.append(
            Line("modulo whole multiples of ", listed([notation.column(ZZ, v, size) for v in periods.generators]))
        )
    if system.basis:
        page.append(
            Line("plus any rational multiples of ", listed([notation.column(QQ, v, size) for v in system.basis]))
        )
    return page


def _congruences_by_formula(system: Congruences) -> Page:
    whole, free = fresh_names(system, len(system.steps), "kmn"), fresh_names(system, len(system.basis), "tsu")
    page = list(map(Line, general_solution(system, system.particular, system.steps + system.basis, whole + free)))
    rational = sentence(" and {} in {}", listed(notation.symbols(free)), QQ) if free else []
    return [*page, Line(*sentence("for any {} in {}", listed(notation.symbols(whole)), ZZ), *rational)]


def bounded_reason(system: BoundedSystem) -> list[Part]:
    if not system.equations.solvable:
        return reason(system.equations)
    return [
        "every solution of the equations breaks a bound." if system.equations.matrix.nrows else "the bounds leave none."
    ]


def conditions(inequalities: list[Inequality], names: list[str]) -> list[Formula]:
    """Give the bounds on the parameters, with two on one quantity joined."""
    sides: dict[tuple[int, ...], dict[int, int]] = {}
    for constant, *left in inequalities:
        sign = ZZ.normalizer(next((a for a in left if a), 1))
        sides.setdefault(tuple(sign * a for a in left), {})[sign] = -sign * constant
    found: list[Formula] = []
    for quantity, ends in sides.items():
        written = notation.combination(ZZ, vectors.from_dense(quantity), notation.symbols(names))
        low, high = (integer(ends.get(sign, 0)) for sign in (1, -1))
        if len(ends) == 2:
            found.append(Infix(" <= ", (low, written, high)))
        else:
            found.append(Infix(" >= ", (written, low)) if 1 in ends else Infix(" <= ", (written, high)))
    return found


def describe_bounded(system: BoundedSystem) -> Page:
    ring, size = system.ring, len(system.names)
    if not system.solvable:
        return [Line("No solution over ", ring.symbol, ": ", *bounded_reason(system))]
    if has_at_most(system, MOST_LISTED):
        found = all_solutions(system)
        heading = Line(_unknowns(system.names), f" is one of these {len(found)}" if len(found) > 1 else " is")
        return [heading, *(Line(notation.column(ring, vector, size), indent=2) for vector in found)]
    names, start = fresh_names(system, len(system.steps), "tsk"), system.equations.particular
    page = list(map(Line, general_solution(system, start, system.steps, names)))
    within = conditions(system.inequalities, names)
    restriction = sentence(" with {}", listed(within)) if within else []
    page.append(Line(*sentence("for any {} in {}", listed(notation.symbols(names)), ZZ), *restriction))
    if not system.is_finite:
        return [*page, Line("There are infinitely many solutions.")]
    if len(names) > 2:
        return [*page, Line(f"There are more than {MOST_LISTED} solutions; cardinality counts them.")]
    return [*page, Line("There are ", integer(system.count or 0), " solutions.")]


def system_record(system: System | Congruences) -> Record:
    ring, size = system.ring, len(system.names)
    result = {"type": "solutions", "ring": str(ring), "unknowns": system.names, "solvable": system.solvable}
    if not system.solvable:
        return result | {"reason": sentence_text(reason(system))}
    return result | {
        "particular": notation.entries(ring, system.particular, size),
        "basis": [notation.entries(ring, v, size) for v in system.basis],
    }


def congruences_record(system: Congruences) -> Record:
    if not system.solvable:
        return system_record(system)
    size = len(system.names)
    result = system_record(system) | {
        "steps": [notation.entries(QQ, vector, size) for vector in system.steps],
        "periods": [notation.entries(ZZ, vector, size) for vector in system.periods.generators],
    }
    if system.point_count <= MOST_LISTED:
        result["points"] = [notation.entries(QQ, point, size) for point in system.points]
    return result


def bounded_record(system: BoundedSystem) -> Record:
    ring, size = system.ring, len(system.names)
    result = {"type": "bounded_solutions", "ring": str(ring), "unknowns": system.names, "solvable": system.solvable}
    if not system.solvable:
        return result | {"reason": sentence_text(bounded_reason(system))}
    result |= {"finite": system.is_finite, "particular": notation.entries(ring, system.particular, size)}
    if has_at_most(system, MOST_LISTED):
        return result | {"elements": [notation.entries(ring, vector, size) for vector in all_solutions(system)]}
    return result | {
        "start": notation.entries(ring, system.equations.particular, size),
        "steps": [notation.entries(ring, vector, size) for vector in system.steps],
        "inequalities": [list(map(ZZ.format, row)) for row in system.inequalities],
    }
