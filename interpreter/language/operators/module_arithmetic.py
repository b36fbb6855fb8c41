"""Operators on modules."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ... import limits
from ...algebra.modules import constructions, lattices
from ...algebra.modules.constructions import DirectSum, is_quotient_of_Z
from ...algebra.modules.frames import Frame
from ...algebra.modules.module import Module
from ...diagnostics.errors import TwoReadings, WrongKind, WrongShape
from ...diagnostics.warnings import warn
from ...formulas import bracketed
from ...matrices.core import vectors
from ...rings import ZZ, Ring
from ...rings.scalar import is_scalar
from ..coercion import summands
from ..coercion.lattices import wide_enough
from ..coercion.matrices import as_matrix
from ..coercion.rings_of_modules import over_current_residues, over_one_ring
from ..coercion.submodules import nested, pair, span, submodule_of
from ..values.casts import as_count, as_list, as_module, as_scalar, is_module
from ..values.literals import BasisLiteral, SpanLiteral, TensorLiteral, VectorLiteral
from ..values.types import Family, Value, scalars
from .element_arithmetic import scale_written


def _written_like(result: Module, a: Module, b: Module, items: list[VectorLiteral | TensorLiteral]) -> Module:
    """What is made from written spans has no more of a home than they have."""
    written = SpanLiteral(result, items)
    written.name = next((part.name for part in (a, b) if isinstance(part, SpanLiteral) and part.name), None)
    return written


def _summand_by_summand(operation: Callable[[Value, Value, Ring], Module], a: Value, b: Value) -> Module | None:
    """For two sums whose summands have yet to find their places, so that those of the result are still free to."""
    if not isinstance(a, DirectSum) or not isinstance(b, DirectSum) or len(a.leaves) != len(b.leaves):
        return None
    pairs = list(zip(a.leaves, b.leaves, strict=True))
    if not any(summands.is_unresolved(x) and summands.is_unresolved(y) for x, y in pairs):
        return None
    if any(x.frame.size and y.frame.size and not x.frame.matches(y.frame) for x, y in pairs):
        return None
    return direct_sum([operation(x, y, a.ring) for x, y in pairs], a.ring)


def add(left: Value, right: Value, current: Ring) -> Module:
    modules = [as_module(value, current) for value in (left, right) if is_module(value)]
    if len(modules) == 2 and all(module.is_whole and not summands.is_unresolved(module) for module in modules):
        raise TwoReadings(
            "+ of two whole modules has two readings: the direct sum, or the sum inside one module", _DIRECT_SUM
        )
    return _sum_inside(left, right, current)


_DIRECT_SUM = "for the direct sum, write ++ or ⊕"


def _sum_inside(left: Value, right: Value, current: Ring) -> Module:
    if total := _summand_by_summand(_sum_inside, left, right):
        return total
    for kept, other in ((left, right), (right, left)):
        if isinstance(kept, Module) and summands.is_unresolved(kept) and not as_module(other, current).frame.size:
            return kept
    a, b = pair(left, right, current, "+", _DIRECT_SUM)
    total = a.submodule(a.generators + b.generators)
    if isinstance(left, SpanLiteral) and isinstance(right, SpanLiteral):
        are_alike = left.frame.matches(right.frame) or total.frame.has_fractions or (left.is_open and right.is_open)
        return _written_like(total, left, right, left.items + right.items) if are_alike else total
    return total


def intersect(left: Value, right: Value, current: Ring) -> Module:
    if shared := _summand_by_summand(intersect, left, right):
        return shared
    both = [as_module(left, current), as_module(right, current)]
    if all(map(summands.is_unresolved, both)) and not all(module.frame.size for module in both):
        return constructions.free(both[0].ring, 0)
    shared = lattices.in_lowest_terms(constructions.intersection(*pair(left, right, current, "an intersection")))
    if isinstance(left, SpanLiteral) and isinstance(right, SpanLiteral) and shared.is_plain:
        items = [VectorLiteral(shared.ring, shared.frame.size, vector) for vector in shared.generators]
        if left.is_open and right.is_open:
            items = [BasisLiteral(shared.ring, vector) for vector in shared.generators or [{}]]
        written = SpanLiteral(shared, [*items])
        written.name = "this intersection"
        return written
    return shared


def _leads_to_lattice(factors: list[Value], module: Module) -> bool:
    return not module.relations and wide_enough(module.parent, factors).frame.has_fractions


def multiple(scalar: Value, value: Value, current: Ring) -> Module:
    module = as_module(value, current)
    if isinstance(module, DirectSum) and (not module.is_whole or summands.is_unresolved(module)):
        return direct_sum(
            [multiple(scalar, part, current) if part.frame.size else part for part in module.summands], module.ring
        )
    if _leads_to_lattice([scalar], module):
        factor = as_scalar(scalar, module.ring.fractions())
        generators = [vectors.scaled(factor, v) for v in lattices.with_fractions(module, module.generators)]
        result = lattices.lattice(module.ring, module.frame.size, generators)
    else:
        result = constructions.multiple(as_scalar(scalar, module.ring), module)
    if isinstance(module, SpanLiteral):
        return _written_like(result, module, module, [scale_written(scalar, i, module.ring) for i in module.items])
    return result


def image_under(left: Value, right: Value, current: Ring) -> Module:
    """A * R^n, and the same for a submodule. The module decides the ring."""
    matrix, module = as_matrix(left, current), as_module(right, current)
    ring = module.ring
    source, target = (constructions.free(ring, size) for size in (matrix.ncols, matrix.nrows))
    if module.relations:
        raise WrongKind("a matrix acts on vectors, but this module has relations", "use a map made by hom")
    if module.frame.size != matrix.ncols and not summands.is_unresolved(module):
        raise WrongShape(
            f"a {matrix.shape_text} matrix cannot act on vectors of length {module.frame.size}",
            "it needs one column for each entry",
        )
    entries = scalars(matrix.ring, [entry for row in matrix.sparse_rows for entry in row.values()])
    if _leads_to_lattice(entries, module):
        inside, columns = pair(module, source, ring, "a product")[0], matrix.over(ring.fractions()).sparse_columns
        images = [vectors.combine(vector, columns) for vector in lattices.with_fractions(inside, inside.generators)]
        return lattices.lattice(ring, matrix.nrows, images)
    columns = matrix.over(ring).sparse_columns
    return target.submodule(vectors.combine(vector, columns) for vector in submodule_of(source, module).generators)


def divide(value: Value, divisor: Value, current: Ring) -> Module:
    module = as_module(value, current)
    is_cyclic = module.frame.size == 1
    if is_scalar(divisor):
        divisor = _killed_by_scalar(module, divisor)
    elif isinstance(divisor, BasisLiteral) and is_cyclic:
        raise BasisLiteral.beside_a_number()
    elif isinstance(divisor, VectorLiteral) and is_cyclic:
        # R/(a, b) is the quotient by the ideal.
        divisor = as_list(divisor, ZZ)
    outer, inner = nested(module, divisor)
    quotient = constructions.quotient_by(outer, inner)
    is_integers = module.ring is ZZ and is_cyclic and module.is_whole and module.is_plain
    return over_current_residues(quotient, current) if is_integers else quotient


def _killed_by_scalar(module: Module, divisor: Value) -> Module:
    """rM; but for an ideal, the ideal (r) inside it."""
    if module.frame.has_fractions and module.frame.size == 1:
        return span([divisor], module.ring)
    scalar = as_scalar(divisor, module.ring)
    if not module.is_whole and module.frame.matches(Frame(1)) and not all(map(module.is_zero, module.generators)):
        ideal = vectors.from_dense([scalar])
        if ideal in module:
            return module.submodule([ideal])
        r = bracketed(module.ring.formula(scalar))
        warn(
            "quotient-by-scalar",
            f"{r} is not in the ideal {module.generators_text()}, so this is not a quotient of ideals: "
            f"it is read as M/({r}*M), for that ideal M",
            f"write M/({r}*M) if that is meant; the quotient by the multiples of {r} in M is M/intersect(M, <{r}>)",
        )
    return constructions.multiple(scalar, module)


def power(value: Value, exponent: Value, current: Ring) -> Module:
    module, count = as_module(value, current), as_count(exponent)
    size = max(module.generator_count, module.frame.size, len(module.relations), 1)
    limits.check("list", count * size, "this module has too many generators")
    if module.is_plain and module.is_whole and not summands.is_unresolved(module):
        return constructions.free(module.ring, module.frame.size * count)
    return constructions.direct_sum(module.ring, [module] * count)


def _written_over(module: Module, ring: Ring) -> Module:
    """A written span takes the ring of the summands beside it, unless the two can already meet."""
    if module.ring == ring or not summands.is_only_written(module) or all(map(is_quotient_of_Z, [module.ring, ring])):
        return module
    if isinstance(module, DirectSum):
        return direct_sum([_written_over(part, ring) for part in module.summands], ring)
    return span(module.items, ring) if isinstance(module, SpanLiteral) else module


def direct_sum(values: Sequence[Value], current: Ring) -> Module:
    written = [as_module(value, current) for value in values]
    if any(isinstance(module, SpanLiteral) and module.is_open for module in written):
        raise TwoReadings(
            "e1, e2, ... have two readings here: the basis of each summand, or that of the whole sum",
            "write + for the sum inside one module, or write the vectors out, as in <(1, 0)>",
        )
    rings = [module.ring for module in written if not summands.is_only_written(module)]
    rings += [module.ring for module in written if module.ring != current and module.ring.variables]
    parts = (
        over_one_ring(*(_written_over(module, rings[0]) if rings else module for module in written)) if written else []
    )
    return constructions.direct_sum(parts[0].ring if parts else current, parts, written)


def span_of(values: Sequence[Value], current: Ring) -> Module:
    """A family stands for all its members."""
    members = [each for value in values for each in (value.members.values() if isinstance(value, Family) else [value])]
    return span(members, current)
