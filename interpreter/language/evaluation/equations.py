"""Scripts write systems of equations in braces."""

from __future__ import annotations

from ...algebra.modules.frames import new_identity
from ...algebra.modules.module import Module
from ...algebra.solving.bounds import Bound, BoundedSystem
from ...algebra.solving.congruences import system_over
from ...diagnostics.errors import InvalidValue, TwoReadings, WrongShape
from ...diagnostics.warnings import note
from ...diagnostics.wording import counted
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Ring
from ..coercion.elements import AffineFrame
from ..syntax import tree as s
from ..values.casts import as_module
from ..values.requests import asked_ring
from ..values.types import Value
from .lowering import Lowered, declared_names, lower
from .scope import Scope, evaluate_as, evaluates


def _unknowns_and_space(nodes: list[s.Node]) -> tuple[list[s.Node], s.Node | None]:
    """Read the unknowns from x, y or (x, y), perhaps followed by `in` and where they lie."""
    *unknowns, last = nodes
    space = None
    if isinstance(last, s.Comparison) and last.operators == ["in"]:
        last, space = last.operands
    if isinstance(last, s.Group) and last.items and not unknowns:
        return last.items, space
    return [*unknowns, last], space


def _as_space(value: Value) -> Module:
    return as_module(value, ZZ)


def _ring_of_space(space: Module) -> Ring:
    from ...rings.construction import integers_modulo

    if space.is_whole and not space.frame.names:
        if not any(space.relations):
            return space.ring
        order = space.relations[0].get(0)
        if space.ring is ZZ and order and space.relations == [{k: order} for k in range(space.frame.size)]:
            return integers_modulo(order)
    raise InvalidValue(
        "the unknowns must lie in a power of a ring, such as Z^3 or (Z/6)^2", "write other conditions as congruences"
    )


@evaluates(s.Equations)
def _equations(node: s.Equations, scope: Scope) -> Value:
    unknowns, space = _unknowns_and_space(node.generators)
    module = evaluate_as(_as_space, space, scope) if space else None
    if space and module:
        scope = scope.child(ring=scope.perform(space, _ring_of_space, module))
    names, empty = declared_names(unknowns, scope, "unknown")
    count = len(names)
    is_tuple = len(node.generators) == 1
    if space and module and module.frame.size != (count if is_tuple else 1):
        raise WrongShape(
            f"there {'is' if count == 1 else 'are'} {counted(count, 'unknown')}, "
            f"but an element of this has {counted(module.frame.size, 'entry', 'entries')}",
            "write them as in {(x, y) in Z^2 | ...} or {x, y in Z | ...}",
            scope.span(space),
        )
    # Over Z the coefficients may be fractions, although the unknowns may not.
    frame = AffineFrame(count + 1, (*names, ""), new_identity())
    cover = Module(QQ if scope.ring is ZZ else scope.ring, frame, [])
    relations = lower(_with_shared_bounds(node.relations, names, scope), scope, cover, empty)
    lowered = [each for each in relations if each.operator == "="]
    rows = [{j: c for j, c in each.difference.items() if j < count} for each in lowered]
    right = {i: -each.difference[count] for i, each in enumerate(lowered) if count in each.difference}
    moduli = {i: each.modulus for i, each in enumerate(lowered) if each.modulus}
    matrix = Matrix.sparse(cover.ring, rows, count)
    system = system_over(scope.ring, matrix, right, moduli, names)
    has_fraction = scope.ring is ZZ and any(constant.q != 1 for constant in right.values())
    if has_fraction and moduli and not space and not asked_ring() and not system.solvable:
        note("whole-unknowns", "these unknowns are whole numbers; add over Q to let them be fractions")
    if not any(relation.is_bound for relation in node.relations):
        return system
    return BoundedSystem(system, [_bound(each, count, cover.ring) for each in relations if each.operator != "="])


def _bound(relation: Lowered, count: int, ring: Ring) -> Bound:
    sign = ring.one if ">" in relation.operator else -ring.one
    left = vectors.scaled(sign, relation.difference)
    constant = left.pop(count, ring.zero)
    return Bound(left, constant, is_strict="=" not in relation.operator)


def _with_shared_bounds(relations: list[s.Relation], names: list[str], scope: Scope) -> list[s.Relation]:
    """In x, y >= 0 the bound is for both. Elsewhere a lone side equals 0, so ambiguous cases are refused."""
    if not any(relation.is_bound for relation in relations):
        return relations

    def is_unknown(node: s.Node) -> bool:
        return isinstance(node, s.Name) and node.name in names

    def mentions_unknown(node: s.Node) -> bool:
        return any(map(is_unknown, node.walk()))

    def bounds_one_side(relation: s.Relation, side: int) -> bool:
        is_simple = relation.is_bound and len(relation.sides) == 2 and not relation.clauses
        return is_simple and is_unknown(relation.sides[side]) and not mentions_unknown(relation.sides[1 - side])

    result = list(relations)
    for k in reversed(range(len(result))):
        relation, following = result[k], result[k + 1] if k + 1 < len(result) else None
        shared = following if following and bounds_one_side(following, 0) else None
        if len(relation.sides) == 1 and not relation.modulus:
            if not shared or not is_unknown(relation.sides[0]):
                hint = f"write {scope.text(relation)} = 0, or give it a bound of its own"
                raise TwoReadings(
                    "this has two readings: it is 0, or it shares the bound beside it", hint, scope.span(relation)
                )
            sides = [relation.sides[0], shared.sides[1]]
            result[k] = s.Relation(relation.start, relation.end, sides, None, [], shared.operators)
        elif shared and bounds_one_side(relation, 1) and relation.operators[0][0] == shared.operators[0][0]:
            low, x, y, high = map(scope.text, relation.sides + shared.sides)
            if x != y:
                raise TwoReadings(
                    "this has two readings: one bound for each unknown, or both bounds for all",
                    f"write {low} {relation.operators[0]} {x} {shared.operators[0]} {high} for each unknown, "
                    f"or turn the first bound round, with {x} on its left",
                    scope.span(s.Node(relation.start, relations[k + 1].end)),
                )
    return result
