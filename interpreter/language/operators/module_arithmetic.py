"""These are the operators on modules. What is made from literals alone is a literal again."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from flint import fmpq

from ... import limits
from ...algebra.modules import constructions, lattices
from ...algebra.modules.constructions import DirectSum, is_quotient_of_Z
from ...algebra.modules.frames import Frame
from ...algebra.modules.module import Module
from ...diagnostics.errors import TwoReadings, WrongKind, WrongShape
from ...matrices.core import vectors
from ...rings import ZZ, Ring
from ...rings.scalar import as_typed, is_scalar
from .. import compat
from ..coercion.lattices import wide_enough
from ..coercion.matrices import as_matrix
from ..coercion.rings_of_modules import over_current_residues, over_one_ring
from ..coercion.spans import span
from ..coercion.submodules import nested, pair, submodule_of
from ..lints import landing
from ..values.casts import as_any_module, as_count, as_list, as_module, as_scalar
from ..values.literals import BasisLiteral, VectorLiteral
from ..values.module_literals import (
    AnyModule,
    DirectSumLiteral,
    IntersectionLiteral,
    ModuleLiteral,
    MultipleLiteral,
    SpanLiteral,
    SumLiteral,
    default_of,
    is_unresolved,
    is_unsized,
    names_no_module,
    summands_of,
)
from ..values.types import Value, scalars
from .element_arithmetic import scale_literal

_DIRECT_SUM = "for the direct sum, write ++ or ⊕"


def _summand_by_summand(
    operation: Callable[[Value, Value, Ring], AnyModule], a: AnyModule, b: AnyModule
) -> AnyModule | None:
    """Two direct sums of literals give a direct sum again, whose summands are still unresolved."""
    firsts, seconds, ring = summands_of(a), summands_of(b), default_of(a).ring
    if not (isinstance(a, DirectSumLiteral) and isinstance(b, DirectSumLiteral) and len(firsts) == len(seconds)):
        return None
    pairs = list(zip(firsts, seconds, strict=True))
    frames = [(default_of(x).frame, default_of(y).frame) for x, y in pairs]
    are_alike = all(x.matches(y) or not x.size or not y.size for x, y in frames)
    if not are_alike or not any(is_unresolved(x) and is_unresolved(y) for x, y in pairs):
        return None
    return direct_sum([operation(x, y, ring) for x, y in pairs], ring)


def add(left: Value, right: Value, current: Ring) -> AnyModule:
    a, b = as_any_module(left, current), as_any_module(right, current)
    if not any(map(is_unresolved, (a, b))) and default_of(a).is_whole and default_of(b).is_whole:
        message = "+ of two whole modules has two readings: the direct sum, or the sum inside one module"
        raise TwoReadings(message, _DIRECT_SUM)
    return _sum_inside(a, b, current)


def _sum_inside(left: Value, right: Value, current: Ring) -> AnyModule:
    a, b = as_any_module(left, current), as_any_module(right, current)
    if by_summands := _summand_by_summand(_sum_inside, a, b):
        return by_summands
    for kept, other in ((a, b), (b, a)):
        if isinstance(kept, ModuleLiteral) and not default_of(other).frame.size:
            return kept
    first, second = pair(a, b, current, "+", _DIRECT_SUM)
    total = first.submodule(first.generators + second.generators)
    if not (isinstance(a, ModuleLiteral) and isinstance(b, ModuleLiteral)):
        return total
    if isinstance(a, SpanLiteral) and isinstance(b, SpanLiteral) and a.default.frame.size == b.default.frame.size:
        return SpanLiteral(total, (), a.name or b.name, a.asked_ring or b.asked_ring, [*a.items, *b.items])
    return replace(a, default=total, parts=[*a.parts, b]) if isinstance(a, SumLiteral) else SumLiteral(total, [a, b])


def intersect(left: Value, right: Value, current: Ring) -> AnyModule:
    a, b = as_any_module(left, current), as_any_module(right, current)
    if by_summands := _summand_by_summand(intersect, a, b):
        return by_summands
    if is_unresolved(a) and is_unresolved(b) and not (default_of(a).frame.size and default_of(b).frame.size):
        return constructions.free(default_of(a).ring, 0)
    shared = lattices.in_lowest_terms(constructions.intersection(*pair(a, b, current, "an intersection")))
    if not (is_unresolved(a) and is_unresolved(b)):
        return shared
    if isinstance(a, IntersectionLiteral):
        return replace(a, default=shared, parts=[*a.parts, b])
    return IntersectionLiteral(shared, [a, b])


def _leads_to_lattice(factors: list[Value], module: Module) -> bool:
    return not module.relations and wide_enough(module.parent, factors).frame.has_fractions


def _times(scalar: Value, module: Module) -> Module:
    if not _leads_to_lattice([scalar], module):
        return constructions.multiple(as_scalar(scalar, module.ring), module)
    factor = as_scalar(scalar, module.ring.fractions())
    generators = [vectors.scaled(factor, v) for v in lattices.with_fractions(module, module.generators)]
    return lattices.lattice(module.ring, module.frame.size, generators)


def multiple(scalar: Value, value: Value, current: Ring) -> AnyModule:
    module = as_any_module(value, current)
    if isinstance(module, DirectSum) and not module.is_whole:
        return direct_sum([multiple(scalar, part, current) for part in module.summands], module.ring)
    if isinstance(module, Module):
        return _times(scalar, module)
    if isinstance(module, DirectSumLiteral):
        parts = [multiple(scalar, part, current) if default_of(part).frame.size else part for part in module.parts]
        return replace(module, default=default_of(direct_sum(parts, module.default.ring)), parts=parts)
    default = _times(scalar, module.default)
    if isinstance(module, SpanLiteral):
        return replace(module, default=default, items=[scale_literal(scalar, i, default.ring) for i in module.items])
    # Where there is torsion, r(S ∩ T) may be less than rS ∩ rT. So only a denominator moves inside.
    number = as_typed(scalar)
    if isinstance(module, IntersectionLiteral) and isinstance(number, fmpq) and number.p != 1:
        return MultipleLiteral(default, [multiple(1 / fmpq(number.q), module, current)], scalar=int(number.p))
    if (
        isinstance(module, IntersectionLiteral)
        and not isinstance(number, fmpq)
        and not _leads_to_lattice([scalar], module.default)
    ):
        return MultipleLiteral(default, [module], scalar=scalar)
    return replace(module, default=default, parts=[multiple(scalar, part, current) for part in module.parts])


def image_under(left: Value, right: Value, current: Ring) -> Module:
    """Give A * R^n, or the same for a submodule. The module decides the ring."""
    matrix, module = as_matrix(left, current), as_module(right, current)
    ring = module.ring
    source, target = (constructions.free(ring, size) for size in (matrix.ncols, matrix.nrows))
    if module.relations:
        raise WrongKind("a matrix acts on vectors, but this module has relations", "use a map made by hom")
    if module.frame.size != matrix.ncols and not is_unresolved(as_any_module(right, current)):
        raise WrongShape(
            f"a {matrix.shape_text} matrix cannot act on vectors of length {module.frame.size}",
            "it needs one column for each entry",
        )
    entries = scalars(matrix.ring, [entry for row in matrix.sparse_rows for entry in row.values()])
    if _leads_to_lattice(entries, module):
        inside, columns = pair(right, source, ring, "a product")[0], matrix.over(ring.fractions()).sparse_columns
        images = [vectors.combine(vector, columns) for vector in lattices.with_fractions(inside, inside.generators)]
        return lattices.lattice(ring, matrix.nrows, images)
    columns = matrix.over(ring).sparse_columns
    return target.submodule(vectors.combine(vector, columns) for vector in submodule_of(source, right).generators)


def divide(value: Value, divisor: Value, current: Ring) -> Module:
    module = as_module(value, current)
    is_cyclic = module.frame.size == 1
    if is_scalar(divisor):
        divisor = _multiples_of(module, divisor)
    elif isinstance(divisor, BasisLiteral) and is_cyclic:
        raise BasisLiteral.beside_a_number()
    elif isinstance(divisor, VectorLiteral) and is_cyclic:
        # R/(a, b) is the quotient by the ideal.
        divisor = as_list(divisor, ZZ)
    outer, inner = nested(as_any_module(value, current), divisor)
    quotient = constructions.quotient_by(outer, inner)
    is_integers = module.ring is ZZ and is_cyclic and module.is_whole and module.is_plain
    return over_current_residues(quotient, current) if is_integers else quotient


def _multiples_of(module: Module, divisor: Value) -> AnyModule:
    """Give rM; but for an ideal, the ideal (r) inside it."""
    if module.frame.has_fractions and module.frame.size == 1:
        return span([divisor], module.ring)
    scalar = as_scalar(divisor, module.ring)
    landing.number_in(module)
    if module.is_whole or not module.frame.matches(Frame(1)) or all(map(module.is_zero, module.generators)):
        return constructions.multiple(scalar, module)
    generator = vectors.from_dense([scalar])
    return module.submodule([generator]) if generator in module else compat.ideal_modulo_scalar(module, scalar)


def power(value: Value, exponent: Value, current: Ring) -> AnyModule:
    given, count = as_any_module(value, current), as_count(exponent)
    module = default_of(given)
    size = max(module.generator_count, module.frame.size, len(module.relations), 1)
    limits.check("list", count * size, "this module has too many generators")
    if module.is_plain and module.is_whole and not is_unresolved(given):
        return constructions.free(module.ring, module.frame.size * count)
    total = constructions.direct_sum(module.ring, [module] * count)
    return DirectSumLiteral(total, [given] * count) if is_unresolved(given) and count else total


def _over(summand: AnyModule, ring: Ring) -> Module:
    """A literal takes the ring of the summands beside it, unless the two can already be coerced to one."""
    module = default_of(summand)
    if module.ring == ring or not names_no_module(summand) or all(map(is_quotient_of_Z, [module.ring, ring])):
        return module
    return nested(constructions.free(ring, module.frame.size), summand)[1]


def direct_sum(values: Sequence[Value], current: Ring) -> AnyModule:
    given = [as_any_module(value, current) for value in values]
    if any(map(is_unsized, given)):
        raise TwoReadings(
            "e1, e2, ... have two readings here: the basis of each summand, or that of the whole sum",
            "write + for the sum inside one module, or write the vectors out, as in <(1, 0)>",
        )
    if not given:
        return constructions.direct_sum(current, [])
    rings = [default_of(module).ring for module in given if not names_no_module(module)]
    rings += [module.ring for module in map(default_of, given) if module.ring != current and module.ring.variables]
    parts = over_one_ring(*(_over(module, rings[0]) if rings else default_of(module) for module in given))
    total = constructions.direct_sum(parts[0].ring, parts)
    return DirectSumLiteral(total, given) if any(map(is_unresolved, given)) else total
