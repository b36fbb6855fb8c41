"""Modules, maps, equations and operations are written as formulas that read back as input."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from ..algebra.modules.constructions import is_quotient_of_Z
from ..algebra.modules.frames import Frame
from ..algebra.modules.functors import HomFrame
from ..algebra.modules.invariants import elementary_divisors
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module, ModuleElement
from ..algebra.modules.rules import Rule, RuleSystem
from ..algebra.special_values import SpecialValues
from ..formulas import (
    ONE,
    ZERO,
    Fenced,
    Formula,
    Infix,
    Name,
    Number,
    Power,
    Symbol,
    as_factor,
    bracketed,
    call,
    equation,
    fraction,
    generator,
    in_brackets,
    integer,
    joined,
    linear_combination,
    listed,
    negated,
    power,
    side_by_side,
)
from ..formulas.tree import Negative
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Combine, Drop, Operation, Swap
from ..matrices.core.vectors import Vector, to_dense
from ..rings import QQ, ZZ, Element, PolynomialRing, Ring
from ..rings.fields.rational_functions import RationalFunctions
from .page import Grid, cells

# A larger matrix that is mostly zeros prints as a call of sparse().
_LARGEST_DENSE_PRINT = 2500


def cyclic(ring: Ring, order: Formula) -> Formula:
    """Write R/(order). Over Z/n the summands are written as the groups that they are."""
    if is_quotient_of_Z(ring):
        return Infix("/", (ZZ.symbol, order))
    return Infix("/", (ring.symbol, in_brackets([order])))


def prime_power(ring: Ring, prime: Element, exponent: int) -> Formula:
    if is_quotient_of_Z(ring):
        return ring.formula(ring.power(prime, exponent))
    base = ring.formula(prime)
    return base if exponent == 1 else power(as_factor(base), exponent)


def direct_sum(ring: Ring, orders: Sequence[Formula], rank: int) -> Formula:
    runs = [(cyclic(ring, order), len(list(run))) for order, run in groupby(orders)]
    if rank:
        runs.append((ring.symbol, rank))
    return joined(" ⊕ ", (_copies(*run) for run in runs)) if runs else ZERO


def _copies(summand: Formula, count: int) -> Formula:
    is_quotient = isinstance(summand, Infix) and summand.operator == "/"
    return power(in_brackets([summand]) if is_quotient and count > 1 else summand, count)


def isomorphic(*sides: Formula) -> Formula:
    return joined(" ≅ ", sides)


def arrow(source: Formula, target: Formula) -> Formula:
    return Infix(" -> ", (source, target))


def structure(module: Module, *, primary: bool = False) -> Formula:
    ring, factors = module.ring, module.invariant_factors
    if primary or module.style == "primary":
        return direct_sum(ring, [prime_power(ring, *pair) for pair in elementary_divisors(ring, factors)], module.rank)
    return direct_sum(ring, list(map(ring.formula, factors)), module.rank)


def named_frame(frame: Frame) -> Frame:
    """Where a formula needs names, the generators of R^n are e1, e2, ..."""
    return frame if frame.names else Frame(frame.size, tuple(f"e{k + 1}" for k in range(frame.size)))


def presentation(module: Module) -> Formula:
    frame = named_frame(module.frame if module.is_whole else Frame(module.generator_count))
    relations = listed(equation(frame.formula(module.ring, relation), ZERO) for relation in module.own_relations)
    return Fenced("<>", Infix(" | ", (listed(map(generator, frame.names)), relations))) if frame.size else ZERO


def matrix_part(matrix: Matrix) -> Grid | Formula:
    nrows, ncols = matrix.shape
    if nrows and ncols and (nrows * ncols <= _LARGEST_DENSE_PRINT or matrix.density > 0.1):
        return Grid(cells(matrix))
    entries = [
        in_brackets([integer(i + 1), integer(j + 1), matrix.ring.formula(row[j])], "[]")
        for i, row in enumerate(matrix.sparse_rows)
        for j in sorted(row)
    ]
    shape = integer(nrows), integer(ncols)
    return call("sparse", *shape, in_brackets(entries, "[]")) if entries else call("zeros", *shape)


def matrix(given: Matrix) -> Formula:
    part = matrix_part(given)
    return part.inline if isinstance(part, Grid) else part


def vector(module: Module, coordinates: Vector) -> Formula:
    """Write it as it stands, and not in normal form."""
    return module.frame.formula(module.ring, coordinates)


def vector_list(module: Module, chosen: Sequence[Vector]) -> Formula:
    return listed(vector(module, each) for each in chosen) if chosen else ZERO


def column(ring: Ring, entries: Vector, size: int) -> Formula:
    return Frame(size).formula(ring, entries)


def element(value: ModuleElement) -> Formula:
    frame = value.module.frame
    if isinstance(frame, HomFrame):
        return homomorphism(frame.as_map(value.vector))
    return vector(value.module, value.coordinates())


def assignments(f: Map) -> list[tuple[Formula, Formula]]:
    images = (vector(f.target, f.target.element(image).coordinates()) for image in f.images)
    return [(vector(f.source, each), image) for each, image in zip(f.source.generators, images, strict=True)]


def homomorphism(f: Map) -> Formula:
    return in_brackets((arrow(*pair) for pair in assignments(f)), "{}")


def symbols(names: Sequence[str]) -> list[Formula]:
    return list(map(generator, names))


def combination(ring: Ring, coefficients: Vector, terms: Sequence[Formula]) -> Formula:
    return linear_combination((ring.formula(coefficients[k]), terms[k]) for k in sorted(coefficients))


def linear_equation(ring: Ring, left: Vector, names: Sequence[str], right: Element, modulus: Element = None) -> Formula:
    sides = equation(combination(ring, left, symbols(names)), ring.formula(right))
    return Infix(" mod ", (sides, bracketed(ring.formula(modulus)))) if modulus else sides


def operation(ring: Ring, step: Operation) -> Formula:
    first, second = (Name(f"{step.axis}{k + 1}") for k in (step.i, step.j))

    def lines(a: Element, b: Element) -> Formula:
        return linear_combination([(ring.formula(a), first), (ring.formula(b), second)])

    if isinstance(step, Drop):
        return Infix(" ", (Symbol("drop"), first))
    if isinstance(step, Swap):
        return Infix(" <-> ", (first, second))
    if isinstance(step, Combine):
        return arrow(first, lines(step.unit, step.multiple))
    return arrow(in_brackets([first, second]), in_brackets([lines(step.a, step.b), lines(step.c, step.d)]))


def rule_sides(system: RuleSystem, rule: Rule) -> tuple[Formula, Formula]:
    frame = named_frame(system.module.frame)
    return frame.formula(system.ring, {rule.generator: rule.coefficient}), frame.formula(system.ring, rule.replacement)


def special_cases(special: SpecialValues) -> list[Formula]:
    """Write each as a = 1, or as a^2 + 1 = 0."""
    ring, cases = special.field.polynomials, []
    for prime in special.primes or []:
        is_linear = ring.size(prime) == 1
        sides = (ring.generator, ring.generator - prime) if is_linear else (prime, ring.zero)
        cases.append(equation(*map(ring.formula, sides)))
    return cases


def factored(ring: Ring, value: Element) -> Formula:
    """Write a product of primes, such as 2^3 * 3 or (x - 1)^2 (x + 1)."""
    if ring is QQ:
        return _quotient(factored(ZZ, int(value.p)), factored(ZZ, int(value.q)))
    if isinstance(ring, RationalFunctions):
        return _quotient(*(factored(ring.polynomials, part) for part in (value.numerator, value.denominator)))
    factors = ring.factor(value) if value else []
    unit = ring.formula(ring.quotient(value, ring.product(ring.power(*pair) for pair in factors)))
    if not factors or (unit == ONE and [exponent for _, exponent in factors] == [1]):
        return ring.formula(value)
    bases = (ring.formula(prime) for prime, _ in factors)
    powers = [
        power(base if isinstance(base, Number | Name) else in_brackets([base]), exponent)
        for base, (_, exponent) in zip(bases, factors, strict=True)
    ]
    has_sign = isinstance(unit, Negative)
    if (size := negated(unit) if has_sign else unit) != ONE:
        powers.insert(0, bracketed(size))
    product = _product(powers, may_juxtapose=isinstance(ring, PolynomialRing))
    return Negative(product) if has_sign else product


def _product(powers: list[Formula], *, may_juxtapose: bool) -> Formula:
    runs = [[powers[0]]]
    for before, following in pairwise(powers):
        is_bracketed = isinstance(following.base if isinstance(following, Power) else following, Fenced)
        if not (may_juxtapose and is_bracketed and isinstance(before, Number | Name | Power | Fenced)):
            runs.append([following])
        elif isinstance(before, Power):
            runs[-1][-1] = Infix(" ", (runs[-1][-1], following))
        else:
            runs[-1].append(following)
    return joined(" * ", (side_by_side(*run) for run in runs))


def _quotient(top: Formula, bottom: Formula) -> Formula:
    return fraction(top, in_brackets([bottom]) if isinstance(bottom, Infix) else bottom)


def entries(ring: Ring, vector: Vector, length: int) -> list[str]:
    return [ring.format(entry) for entry in to_dense(ring, vector, length)]


def group_name(degree: int, *, is_cohomology: bool) -> Formula:
    return Power(Name("H"), integer(degree)) if is_cohomology else Name(f"H{degree}")


def left_side(name: Formula) -> Formula:
    """Write the start of an equation whose right side is drawn beside it."""
    return equation(name, side_by_side())
