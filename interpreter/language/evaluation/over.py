"""`e over K` is `ring K; e`, followed by base change of the result to K."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace

from ...algebra.modules.maps import Map
from ...diagnostics.errors import TwoReadings
from ...rings import ZZ, Ring
from ...rings.numbers.quadratic import QuadraticRing
from ..coercion.base_change import change_ring, is_built_on
from ..lints import notation
from ..lints.unused_over import RingWatch
from ..syntax import tree as s
from ..values.kinds import own_ring
from ..values.module_literals import AnyModule, default_of
from ..values.requests import asking_for, note_work_only_in
from ..values.types import Trait, Value, has_trait
from .names import named_value
from .ring_expressions import evaluate_ring, is_current_ring, variables_of
from .scope import Scope, evaluate, evaluates


def scope_under(node: s.Over, scope: Scope) -> AbstractContextManager[Scope]:
    """Give the scope in which the body is evaluated."""
    return _scope_with(evaluate_ring(node.ring, scope), node, scope)


@contextmanager
def _scope_with(ring: Ring, node: s.Over, scope: Scope) -> Iterator[Scope]:
    if is_current_ring(node.ring, scope):
        scope.perform(node.ring, notation.current_ring, node.ring, scope)
    scope.perform(node.ring, notation.hidden_variable, ring, node.body, scope)
    variables = variables_of(ring)
    inner = scope.child(variables, ring)
    with asking_for(ring) as request:
        inner.setting = replace(scope.setting, watch=RingWatch(request), variables=_rebound(variables, scope))
        yield inner
    note_work_only_in(ring)


@evaluates(s.Over)
def _over(node: s.Over, scope: Scope) -> Value:
    with scope_under(node, scope) as inner:
        value = evaluate(node.body, inner)
    ring, watch = inner.ring, inner.setting.watch
    assert watch is not None
    if ring is ZZ:
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, AnyModule | Map) and isinstance(own := own_ring(item), QuadraticRing):
                _refuse_functor(node, own, scope)
    request = watch.request
    was_made_here = request.is_used or (request.other_ring is not None and is_built_on(request.other_ring, ring))
    result = change_ring(value, ring, was_made_here=was_made_here)
    scope.perform(node.ring, watch.warn_if_idle, result)
    if named_value(node.body, scope) is None:
        scope.perform(node.ring, watch.warn_if_late, default_of(value) if isinstance(value, AnyModule) else value)
    return result


def _refuse_functor(node: s.Over, own: Ring, scope: Scope) -> None:
    """In M ⊗ N over Z, a book means the tensor product of the two groups."""
    for part in node.body.walk():
        is_product = type(part) is s.Infix and "⊗" in part.operators
        if is_product or has_trait(named_value(part, scope), Trait.FUNCTOR):
            raise TwoReadings(
                f"this has two readings: it is taken over {own} and then seen as a group, or it is taken over Z",
                "for the first, name it and write M over Z; for the second, add over Z to each argument",
            )


def _rebound(variables: dict[str, Value], scope: Scope) -> dict[int, dict[str, Value]]:
    """`ring` would bind the variables at the top of this script, where its functions see them."""
    top, known = scope, scope.setting.variables
    while top.parent is not None:
        top = top.parent
    return known | {id(top.names): known.get(id(top.names), {}) | variables} if variables else known
