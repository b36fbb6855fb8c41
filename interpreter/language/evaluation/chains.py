"""Things written side by side: calls, indices, fields, powers and products.

x(x - 1)^2 is a product and f(x - 1)^2 is the square of a call, so the grouping is decided by the values.
"""

from __future__ import annotations

from typing import Any

from ...algebra.modules import Module
from ...errors import ModlangError
from ...rings import Ring
from ...rings.scalar import is_scalar
from ..operators import access, arithmetic
from ..syntax import tree as s
from ..values.kinds import Builtin, Function, kind
from ..values.reading import is_matrix
from . import ring_expressions
from .calls import call, is_callable
from .names import PREDEFINED
from .scope import Scope, evaluate, evaluates


@evaluates(s.Chain)
def _chain(node: s.Chain, scope: Scope) -> Any:
    parts = node.parts
    if type(parts[1]) is s.Listing:
        ring_expressions.refuse_analysis(parts, scope)
    product, position = _power(parts, 0, scope)
    while position < len(parts):
        factor, position = _power(parts, position, scope)
        try:
            product = arithmetic.multiply(product, factor, scope.ring)
        except ModlangError as error:
            raise scope.locate(error, node.start, parts[position - 1].end) from None
    return product


def _power(parts: list[s.Node], position: int, scope: Scope) -> tuple[Any, int]:
    """The factor that starts at a position, and the position after it."""
    first = parts[position]
    value = evaluate(first, scope)
    position += 1
    try:
        while position < len(parts):
            part = parts[position]
            position += 1
            if type(part) is s.Caret:
                exponent, position = _power(parts, position, scope)
                exponent = arithmetic.negate(exponent, scope.ring) if part.is_negative else exponent
                return arithmetic.power(value, exponent, scope.ring), position
            result = _trailer(value, part, parts[position - 2], scope)
            if result is None:
                return value, position - 1
            value = result
    except ModlangError as error:
        raise scope.locate(error, first.start, parts[position - 1].end) from None
    return value, position


def _trailer(value: Any, part: s.Node, before: s.Node, scope: Scope) -> Any:
    """The value with a call, index or field applied; None if the part is a further factor."""
    if type(part) is s.Group:
        if is_callable(value):
            return _call(value, part, scope)
        if type(before) is s.Name and isinstance(PREDEFINED.get(before.name), Builtin) and before.end == part.start:
            raise ModlangError(
                f"{before.name} is now {kind(value)}, so this has two readings: a product, or a call of the built-in",
                f"give the value another name, or write {before.name} * (...)",
            )
        return None
    if type(part) is s.Field:
        return _field(value, part, scope)
    items: list[s.Node] | None = s.bracket_items(part) if type(part) is not s.Comprehension else [part]
    if items is None and type(part) is not s.Adjoin:
        return None
    if isinstance(value, Ring) or ring_expressions.is_residue_ring(value) or items is None:
        return ring_expressions.extend(ring_expressions.as_ring(value), part, scope)
    is_rows = bool(items) and all(s.bracket_items(item) is not None for item in items)
    if (is_scalar(value) and (is_rows or type(part) is s.Comprehension)) or (is_rows and is_matrix(value)):
        return None
    if not access.is_indexable(value):
        raise ModlangError(f"{kind(value)} cannot be indexed", _instead_of_index(value, items))
    return access.index(value, [evaluate(item, scope) for item in items])


def _instead_of_index(value: Any, items: list[s.Node]) -> str | None:
    if isinstance(value, Module):
        return "gens(M)[k] is its k-th generator"
    if type(value) is int and len(items) == 1 and isinstance(items[0], s.Name):
        return "polynomials modulo a prime p are GF(p)[x]"
    return "a function is called with round brackets" if is_callable(value) else "a vector is written (1, 2)"


def _field(value: Any, part: s.Field, scope: Scope) -> Any:
    try:
        return access.field(value, part.name)
    except ModlangError as error:
        if isinstance(PREDEFINED.get(part.name), Builtin) and part.name not in access.field_names(value):
            error.hint = f"{part.name} is a function: write {part.name}(...)"
        raise scope.locate(error, part.start, part.end) from None


def _call(callee: Any, group: s.Group, scope: Scope) -> Any:
    nodes, inner = group.items, scope
    if isinstance(callee, Builtin) and callee.prepare:
        nodes, inner = callee.prepare(nodes, scope)
    elif isinstance(callee, Module) and len(nodes) == 1:
        inner = _scope_of_generators(callee, nodes[0], scope)
    arguments = [evaluate(node, inner) for node in nodes]
    try:
        return call(callee, arguments, scope)
    except ModlangError as error:
        if isinstance(callee, Function) and error.place and not scope.context.is_library:
            error.related = [(f"in this call of {callee.name}", scope.place(group))]
        raise


def _scope_of_generators(module: Module, argument: s.Node, scope: Scope) -> Scope:
    """In M(a + 2b) the names are M's own. A local variable of the same name is not hidden in silence."""
    own = access.generator_names(module)
    for node in argument.walk() if own else ():
        if (
            isinstance(node, s.Name)
            and node.name in own
            and (local := scope.find_local(node.name)) is not None
            and local is not own[node.name]
        ):
            raise scope.error(
                node,
                f"{node.name} has two readings: the module's own generator, or the local variable",
                f"give the variable another name, or write M.{node.name} for the generator",
            )
    # A further scope, so that a ring named in the argument cannot write into the module's names.
    return scope.child(own).child()
