"""Modules, maps, equations and operations as one-line formulas that read back as input."""

import re
from itertools import groupby, pairwise

from ..algebra.homology.simplicial_maps import SimplicialMap
from ..algebra.modules.frames import Frame
from ..algebra.modules.invariants import elementary_divisors
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..algebra.modules.rules import Rule, RuleSystem
from ..algebra.special_values import SpecialValues
from ..matrices.core.matrix import Matrix
from ..matrices.core.operations import Combine, Drop, Operation, Swap
from ..matrices.core.vectors import Vector, to_dense
from ..rings import QQ, ZZ, Element, PolynomialRing, Ring, text
from ..rings.fields.rational_functions import RationalFunctions
from .page import Grid, Math, cells

# A larger matrix that is mostly zeros prints as a call of sparse().
_LARGEST_DENSE_PRINT = 2500


def cyclic(ring: Ring, order: str) -> str:
    """R/(order). Over Z/n the summands are written as the groups that they are."""
    return f"Z/{order}" if ring is ZZ or not ring.is_domain else f"{ring}/({order})"


def prime_power(ring: Ring, prime: Element, exponent: int) -> str:
    if ring is ZZ or not ring.is_domain:
        return ring.format(ring.power(prime, exponent))
    base = ring.format(prime)
    return base if exponent == 1 else f"{base if base.isidentifier() else f'({base})'}^{exponent}"


def direct_sum(ring: Ring, orders: list[str], rank: int) -> str:
    runs = [(cyclic(ring, order), len(list(run))) for order, run in groupby(orders)] + [(str(ring), rank)] * bool(rank)
    powers = (
        name if count == 1 else f"({name})^{count}" if _is_quotient(name) else f"{name}^{count}" for name, count in runs
    )
    return " ⊕ ".join(powers) or "0"


def _is_quotient(name: str) -> bool:
    return "/" in name and not name.endswith("]")


def structure(module: Module, *, primary: bool = False) -> str:
    ring, factors = module.ring, module.invariant_factors
    if primary or module.style == "primary":
        return direct_sum(ring, [prime_power(ring, *pair) for pair in elementary_divisors(ring, factors)], module.rank)
    return direct_sum(ring, [ring.format(factor) for factor in factors], module.rank)


def named_frame(frame: Frame) -> Frame:
    """Where a formula needs names, the generators of R^n are e1, e2, ..."""
    return frame if frame.names else Frame(frame.size, tuple(f"e{k + 1}" for k in range(frame.size)))


def presentation(module: Module) -> str:
    frame = named_frame(module.frame if module.is_whole else Frame(module.generator_count))
    relations = ", ".join(f"{frame.format(module.ring, relation)} = 0" for relation in module.own_relations)
    return f"<{', '.join(frame.names)} | {relations}>" if frame.size else "0"


def matrix_part(matrix: Matrix) -> Grid | Math:
    nrows, ncols = matrix.shape
    if nrows and ncols and (nrows * ncols <= _LARGEST_DENSE_PRINT or matrix.density > 0.1):
        return Grid(cells(matrix))
    entries = ", ".join(
        f"[{i + 1}, {j + 1}, {matrix.ring.format(row[j])}]"
        for i, row in enumerate(matrix.sparse_rows)
        for j in sorted(row)
    )
    return Math(f"sparse({nrows}, {ncols}, [{entries}])" if entries else f"zeros({nrows}, {ncols})")


def vector(module: Module, coordinates: Vector) -> str:
    """As it stands, not in normal form."""
    return module.frame.format(module.ring, coordinates)


def assignments(f: Map) -> list[tuple[str, str]]:
    return [(vector(f.source, v), str(f.target.element(w))) for v, w in zip(f.source.generators, f.images, strict=True)]


def combination(ring: Ring, coefficients: Vector, names: list[str]) -> str:
    return text.linear_combination((ring.format(coefficients[k]), names[k]) for k in sorted(coefficients))


def equation(ring: Ring, left: Vector, names: list[str], right: Element, modulus: Element = None) -> str:
    congruence = f" mod {text.bracketed(ring.format(modulus))}" if modulus else ""
    return f"{combination(ring, left, names)} = {ring.format(right)}{congruence}"


def operation(ring: Ring, step: Operation) -> str:
    first, second = (f"{step.axis}{k + 1}" for k in (step.i, step.j))

    def lines(a: Element, b: Element) -> str:
        return text.linear_combination([(ring.format(a), first), (ring.format(b), second)])

    if isinstance(step, Drop):
        return f"drop {first}"
    if isinstance(step, Swap):
        return f"{first} <-> {second}"
    if isinstance(step, Combine):
        return f"{first} -> {lines(step.unit, step.multiple)}"
    return f"({first}, {second}) -> ({lines(step.a, step.b)}, {lines(step.c, step.d)})"


def rule_sides(system: RuleSystem, rule: Rule) -> tuple[str, str]:
    frame = named_frame(system.module.frame)
    return frame.format(system.ring, {rule.generator: rule.coefficient}), frame.format(system.ring, rule.replacement)


def special_cases(special: SpecialValues) -> list[str]:
    """a = 1, or a^2 + 1 = 0."""
    ring, cases = special.field.polynomials, []
    for prime in special.primes or []:
        is_linear = ring.size(prime) == 1
        sides = (ring.generator, ring.generator - prime) if is_linear else (prime, ring.zero)
        cases.append(" = ".join(map(ring.format, sides)))
    return cases


def vertex_images(f: SimplicialMap) -> list[tuple[str, str]]:
    return [(label, f.target.labels[image]) for label, image in zip(f.source.labels, f.images, strict=True)]


def factored(ring: Ring, value: Element) -> str:
    """2^3 * 3, or 2(x - 1)^2 (x + 1)."""
    if ring is QQ or isinstance(ring, RationalFunctions):
        inner = ring.polynomials if isinstance(ring, RationalFunctions) else ZZ
        parts = (int(value.p), int(value.q)) if ring is QQ else (value.numerator, value.denominator)
        top, bottom = (factored(inner, part) for part in parts)
        is_one_factor = re.fullmatch(r"(\w+|\([^()]*\))(\^\d+)?", bottom)
        return top if bottom == "1" else f"{text.bracketed(top)}/{bottom if is_one_factor else f'({bottom})'}"
    factors = ring.factor(value) if value else []
    unit = ring.format(ring.quotient(value, ring.product(ring.power(*pair) for pair in factors)))
    if not factors or (unit == "1" and [exponent for _, exponent in factors] == [1]):
        return ring.format(value)
    powers = []
    for prime, exponent in factors:
        base = ring.format(prime)
        powers.append(text.power(base if base.isdigit() or base.isidentifier() else f"({base})", exponent))
    if unit not in ("1", "-1"):
        powers.insert(0, text.bracketed(unit))
    product = powers[0]
    for before, power in pairwise(powers):
        is_side_by_side = isinstance(ring, PolynomialRing) and power[0] == "(" and "/" not in before.rpartition(")")[2]
        product += ((" " if "^" in before.rpartition(")")[2] else "") if is_side_by_side else " * ") + power
    return f"-{product}" if unit == "-1" else product


def entries(ring: Ring, vector: Vector, length: int) -> list[str]:
    return [ring.format(entry) for entry in to_dense(ring, vector, length)]


def group_name(degree: int, *, is_cohomology: bool) -> str:
    return f"H^{degree}" if is_cohomology else f"H{degree}"
