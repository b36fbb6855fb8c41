"""A juxtaposition is things written side by side: calls, indices, fields, powers and products.

x(x - 1)^2 is a product and f(x - 1)^2 is the square of a call, so the grouping is decided by the values.
"""

from __future__ import annotations

from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.errors import ModlangError, TwoReadings, WrongKind
from ...rings import Ring, Scalar
from ...rings.scalar import is_scalar
from ..lints import notation
from ..operators import access, arithmetic
from ..operators.arithmetic import operate
from ..operators.substitution import is_polynomial, polynomial_at
from ..syntax import tree as s
from ..values.casts import is_matrix
from ..values.kinds import kind
from ..values.module_literals import AnyModule, default_of
from ..values.types import Rows, Trait, Value, has_trait
from . import application, ring_expressions
from .calls import call, call_function, is_callable
from .names import PREDEFINED, named_value
from .routines import Builtin, Function
from .scope import Code, Scope, compiled, compiles, evaluate


class _Part:
    """This is one part of a juxtaposition, with what its text alone tells."""

    __slots__ = ("_code", "arguments", "is_rows", "items", "node")

    def __init__(self, node: s.Node) -> None:
        self.node = node
        self._code: Code | None = None
        # These stand in its brackets, if it has any.
        self.items = node.items if type(node) is s.Group else s.bracket_items(node)
        if type(node) is s.Comprehension:
            self.items = [node]
        self.arguments = [compiled(item) for item in self.items] if self.items else []
        self.is_rows = bool(self.items) and all(s.bracket_items(item) is not None for item in self.items or ())

    def value(self, scope: Scope) -> Value:
        if self._code is None:
            self._code = compiled(self.node)
        return self._code(scope)


@compiles(s.Juxtaposition)
def _juxtaposition(node: s.Juxtaposition) -> Code:
    head, parts = compiled(node.parts[0]), [_Part(s.Node(node.start, node.parts[0].end))]
    parts += map(_Part, node.parts[1:])
    second = parts[1].node
    if type(second) is s.Listing and ring_expressions.may_be_analysis(node.parts):
        head = _after_refusing_analysis(node, head)
    if len(parts) == 2 and type(second) is s.Group:
        return _call_or_product(node, parts, head)
    if len(parts) == 2 and len(parts[1].arguments) == 1 and not parts[1].is_rows:
        return _index_or_product(node, parts, head)
    if len(parts) == 2 and type(second) is s.Name:
        return _product(node, head, compiled(second))
    return lambda scope: _general(node, parts, head(scope), scope)


def _after_refusing_analysis(node: s.Juxtaposition, head: Code) -> Code:
    def run(scope: Scope) -> Value:
        ring_expressions.refuse_analysis(node.parts, scope)
        return head(scope)

    return run


def _call_or_product(node: s.Juxtaposition, parts: list[_Part], head: Code) -> Code:
    arguments, count = parts[1].arguments, len(parts[1].arguments)
    name = node.parts[0].name if isinstance(node.parts[0], s.Name) else ""

    def run(scope: Scope) -> Value:
        # In the body of a function, the name of a function is nearly always found one scope up.
        callee = scope.parent.names.get(name) if scope.parent and name not in scope.names else None
        if type(callee) is not Function:
            callee = head(scope)
        if type(callee) is not Function or len(callee.parameters) != count:
            if type(callee) is Builtin and not callee.prepare:
                return scope.perform(node, _call_builtin, callee, arguments, scope, node.parts[0])
            return _general(node, parts, callee, scope)
        if count == 1:
            names = {callee.parameters[0]: arguments[0](scope)}
        else:
            names = _bound(callee.parameters, arguments, scope)
        try:
            return call_function(callee, names, scope)
        except ModlangError as error:
            _note_call(error, callee, parts[1].node, scope)
            scope.locate(error, node)
            raise

    return run


def _bound(parameters: list[str], arguments: list[Code], scope: Scope) -> dict[str, Value]:
    """Bind the arguments. In the caller, this comprehension would make every use of `scope` slower."""
    return {name: code(scope) for name, code in zip(parameters, arguments, strict=False)}


def _call_builtin(callee: Builtin, arguments: list[Code], scope: Scope, head: s.Node) -> Value:
    return call(callee, [code(scope) for code in arguments], scope, head)


def _index_or_product(node: s.Juxtaposition, parts: list[_Part], head: Code) -> Code:
    (argument,) = parts[1].arguments

    def run(scope: Scope) -> Value:
        value = head(scope)
        if type(value) is not list and type(value) is not Rows:
            return _general(node, parts, value, scope)
        index = argument(scope)
        if type(index) is int and 0 < index <= len(value):
            item: Value = value[index - 1]
            return item
        return scope.perform(node, access.index, value, [index], scope.ring)

    return run


def _product(node: s.Juxtaposition, left: Code, right: Code) -> Code:
    return lambda scope: scope.perform(node, _side_by_side, left(scope), right(scope), scope)


def _side_by_side(left: Value, right: Value, scope: Scope) -> Value:
    """Multiply the two, unless the left is a function that needs no brackets, as in ker f."""
    if has_trait(left, Trait.BARE):
        return call(left, [right], scope)
    return arithmetic.multiply(left, right, scope.ring)


def _is_bare_dim(first: Value, parts: list[_Part], scope: Scope) -> bool:
    """Tell whether a function stands before a bare call, as in dim ker(A - I)."""
    return has_trait(first, Trait.BEFORE_BARE) and has_trait(named_value(parts[1].node, scope), Trait.BARE)


def _general(node: s.Juxtaposition, parts: list[_Part], first: Value, scope: Scope) -> Value:
    if len(parts) > 2 and _is_bare_dim(first, parts, scope):
        rest = s.Juxtaposition(parts[1].node.start, node.end, node.parts[1:])
        return scope.perform(node, call, first, [evaluate(rest, scope)], scope)
    product, position, following = _factor(node, parts, 0, first, scope)
    if has_trait(product, Trait.BARE) and position < len(parts):
        # In ker A^2, the power is that of A.
        argument, position, _ = _factor(node, parts, position, parts[position].value(scope), scope)
        if position < len(parts):
            hint = f"put them in brackets, as in {product.name}(A * B)"
            raise TwoReadings(f"more than one factor follows {product.name}", hint, scope.span(node))
        return scope.perform(node, call, product, [argument], scope)
    while position < len(parts):
        start = parts[position].value(scope) if following is None else following
        factor, position, following = _factor(node, parts, position, start, scope)
        so_far = s.Node(node.start, parts[position - 1].node.end)
        product = scope.perform(so_far, arithmetic.multiply, product, factor, scope.ring)
    return product


def _factor(
    node: s.Juxtaposition, parts: list[_Part], position: int, value: Value, scope: Scope
) -> tuple[Value, int, Value | None]:
    """Give the factor that starts with this value at this position, and the position after it.

    Last comes the value of the part at that position, if it had to be evaluated to tell where the factor ends.
    """
    first, start = position, parts[position].node.start
    position += 1
    while position < len(parts):
        part = parts[position]
        if type(part.node) is s.Caret:
            base = node.parts[first:position]
            exponent, position, _ = _factor(node, parts, position + 1, parts[position + 1].value(scope), scope)
            so_far = s.Node(start, parts[position - 1].node.end)
            if len(base) == 2 and isinstance(value, Module):
                scope.perform(so_far, notation.power_of_kernel, base[0], base[1], so_far, scope)
            elif len(base) == 1 and position < len(parts) and is_polynomial(value):
                application.check_product(base[0], value, so_far, parts[position].node, node, scope)
            if part.node.is_negative:
                exponent = scope.perform(so_far, arithmetic.negate, exponent, scope.ring)
            value = scope.perform(so_far, operate, "^", value, exponent, scope.ring)
            if not isinstance(value, Map):
                break
            # A power of a map may be applied, as in f^-1(v).
            continue
        so_far = s.Node(start, part.node.end)
        if is_polynomial(value) and type(part.node) is s.Group and len(part.arguments) == 1 and not part.node.has_comma:
            point = part.arguments[0](scope)
            if not scope.perform(
                so_far, application.is_application, value, node.parts[first:position], part.node, point, node, scope
            ):
                return value, position, point
            value, position = scope.perform(so_far, polynomial_at, value, point, scope.ring), position + 1
            continue
        if position == first + 1 and type(value) is not Scalar and is_scalar(value) and scope.ring.variables:
            application.check_product(node.parts[first], value, node.parts[first], part.node, node, scope)
        result = scope.perform(so_far, _trailer, value, part, node.parts[position - 1], scope)
        if result is None:
            break
        value, position = result, position + 1
    return value, position, None


def _trailer(value: Value, part: _Part, before: s.Node, scope: Scope) -> Value | None:
    """Apply a call, an index or a field to the value. Give None if the part is a further factor."""
    node, items = part.node, part.items
    if type(node) is s.Group:
        is_current = isinstance(before, s.Name) and before.name == "R"
        if isinstance(value, Ring) and not is_current:
            return ring_expressions.parameter_field_named(value, node, scope) or _call(value, before, part, node, scope)
        if is_callable(value):
            return _call(value, before, part, node, scope)
        if type(before) is s.Name and isinstance(PREDEFINED.get(before.name), Builtin) and before.end == node.start:
            raise TwoReadings(
                f"{before.name} is now {kind(value)}, so this has two readings: a product, or a call of the built-in",
                f"give the value another name, or write {before.name} * (...)",
            )
        return None
    if type(node) is s.Field:
        return scope.perform(node, _field, value, node.name)
    if items is None and type(node) is not s.Adjoin:
        return None
    if isinstance(value, Ring) or ring_expressions.is_residue_ring(value) or items is None:
        return ring_expressions.extend(ring_expressions.as_ring(value), node, scope)
    if is_scalar(value) and (part.is_rows or type(node) is s.Comprehension):
        return None
    if part.is_rows and is_matrix(value):
        notation.product_or_submatrix(value, node, items, scope)
        return None
    if not access.is_indexable(value):
        raise WrongKind(f"{kind(value)} cannot be indexed", _instead_of_index(value, items))
    return access.index(value, [code(scope) for code in part.arguments], scope.ring)


def _instead_of_index(value: Value, items: list[s.Node]) -> str | None:
    if isinstance(value, AnyModule):
        return "gens(M)[k] is its k-th generator, and torsion(M, n) is what n kills"
    if type(value) is int and len(items) == 1 and isinstance(items[0], s.Name):
        return "polynomials modulo a prime p are GF(p)[x]"
    return "a function is called with round brackets" if is_callable(value) else "a vector is written (1, 2)"


def _field(value: Value, name: str) -> Value:
    try:
        return access.field(value, name)
    except ModlangError as error:
        if isinstance(PREDEFINED.get(name), Builtin) and name not in access.field_names(value):
            error.hint = f"{name} is a function: write {name}(...)"
        raise


def _call(callee: Value, head: s.Node, part: _Part, group: s.Group, scope: Scope) -> Value:
    if isinstance(callee, Builtin) and callee.prepare:
        return call(callee, callee.prepare(group.items, scope), scope)
    inner = scope
    if isinstance(callee, AnyModule) and len(group.items) == 1:
        inner = _scope_of_generators(default_of(callee), group.items[0], scope)
    arguments = [code(inner) for code in part.arguments]
    try:
        return call(callee, arguments, scope, head)
    except ModlangError as error:
        if isinstance(callee, Function):
            _note_call(error, callee, group, scope)
        raise


def _note_call(error: ModlangError, function: Function, group: s.Node, scope: Scope) -> None:
    if error.span and not scope.context.is_library:
        error.related = ((f"in this call of {function.name}", scope.span(group)),)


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
            raise TwoReadings(
                f"{node.name} has two readings: the module's own generator, or the local variable",
                f"give the variable another name, or write M.{node.name} for the generator",
                scope.span(node),
            )
    # A further scope keeps a ring named in the argument from writing into the module's names.
    return scope.child(own).child()
