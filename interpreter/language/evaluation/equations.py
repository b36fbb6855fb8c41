"""Systems of equations, as scripts write them in braces."""

from __future__ import annotations

from ...algebra.frames import new_identity
from ...algebra.modules import Module
from ...algebra.solving.congruences import system_over
from ...errors import ModlangError, counted
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Ring
from ..meeting.elements import AffineFrame
from ..syntax import tree as s
from ..values.reading import as_module
from ..values.types import Value
from .lowering import declared_names, lower
from .scope import Scope, evaluate_as, evaluates


def _unknowns_and_space(nodes: list[s.Node]) -> tuple[list[s.Node], s.Node | None]:
    """From x, y or (x, y), perhaps followed by `in` and where they lie."""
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
    raise ModlangError(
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
        raise scope.error(
            space,
            f"there {'is' if count == 1 else 'are'} {counted(count, 'unknown')}, "
            f"but an element of this has {counted(module.frame.size, 'entry', 'entries')}",
            "write them as in {(x, y) in Z^2 | ...} or {x, y in Z | ...}",
        )
    # Over Z the coefficients may be fractions, although the unknowns may not.
    frame = AffineFrame(count + 1, (*names, ""), new_identity())
    cover = Module(QQ if scope.ring is ZZ else scope.ring, frame, [])
    lowered = lower(node.relations, scope, cover, empty)
    rows = [{j: c for j, c in each.difference.items() if j < count} for each in lowered]
    right = {i: -each.difference[count] for i, each in enumerate(lowered) if count in each.difference}
    moduli = {i: each.modulus for i, each in enumerate(lowered) if each.modulus}
    matrix = Matrix.sparse(cover.ring, rows, count)
    system = system_over(scope.ring, matrix, right, moduli, names)
    has_fraction = scope.ring is ZZ and any(constant.q != 1 for constant in right.values())
    if has_fraction and moduli and not space and not scope.setting.asked_ring and not system.solvable:
        scope.setting.note("note: these unknowns are whole numbers; add over Q to let them be fractions")
    return system
