"""This compiles the operators. Plain integers take a short way; all other operands go to language/operators."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial

from ...algebra.modules import map_functors
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...diagnostics.errors import WrongKind
from ...rings import Ring
from ...rings.scalar import is_scalar
from ..coercion.maps import functor_arguments
from ..lints import notation
from ..operators import arithmetic, module_arithmetic
from ..operators.arithmetic import operate
from ..operators.comparison import ORDERS, compare
from ..syntax import tree as s
from ..values.casts import as_bool, as_module, is_map, is_matrix, is_module, is_plain_zero
from ..values.kinds import own_ring
from ..values.types import Value, leaves
from .names import UnknownName, lookup
from .ring_expressions import variables_of
from .scope import Code, Scope, compiled, compiles, evaluate, evaluates

# Integers below this are multiplied and divided without a look at the limit on digits.
SMALL = 2**62
# The code of a longer product is a loop, not a nest of calls.
_LONGEST_NESTED = 8
_EQUALITIES = ("==", "!=")


@compiles(s.Prefix)
def _prefix(node: s.Prefix) -> Code:
    operand = compiled(node.operand)

    def negate(scope: Scope) -> Value:
        value = operand(scope)
        return -value if type(value) is int else scope.perform(node, arithmetic.negate, value, scope.ring)

    def deny(scope: Scope) -> Value:
        value = operand(scope)
        return not (value if type(value) is bool else scope.perform(node.operand, as_bool, value))

    return {"-": negate, "not": deny, "+": operand}[node.operator]


@compiles(s.Logic)
def _logic(node: s.Logic) -> Code:
    decisive, operands = node.operators[0] == "or", [(operand, compiled(operand)) for operand in node.operands]

    def run(scope: Scope) -> Value:
        for operand, code in operands:
            value = code(scope)
            if (value if type(value) is bool else scope.perform(operand, as_bool, value)) is decisive:
                return decisive
        return not decisive

    return run


def _on_integers(node: s.Infix, quick: Callable[[int, int], Value], general: Callable[..., Value]) -> Code:
    """Compile one operator that needs no check on two integers."""
    left, right, symbol, last = *map(compiled, node.operands), node.operators[0], node.operands[1]

    def run(scope: Scope) -> Value:
        try:
            a, b = left(scope), right(scope)
        except UnknownName as error:
            if symbol not in _EQUALITIES:
                raise
            a, b = _with_borrowed_variable(error, left, right, scope)
        if type(a) is int and type(b) is int:
            return quick(a, b)
        return scope.perform(node, general, symbol, a, b, scope.ring)

    if not isinstance(last, s.Literal) or type(number := last.value) is not int:
        return run
    name = _name_of(node.operands[0])

    def run_with_number(scope: Scope) -> Value:
        a = scope.names.get(name)
        if type(a) is int or type(a := left(scope)) is int:
            return quick(a, number)
        return scope.perform(node, general, symbol, a, number, scope.ring)

    return run_with_number


def _with_borrowed_variable(error: UnknownName, left: Code, right: Code, scope: Scope) -> tuple[Value, Value]:
    """In charpoly(A) == x^2 - 1, or for the z that jordan prints, one side tells the other what the variable is."""
    # A function that was called would not see the variable, and each call on the way would try both sides again.
    if error.related or not (error.span and error.span.source is scope.context.source):
        raise error
    for known, unknown in ((left, right), (right, left)):
        try:
            value = known(scope)
        except UnknownName:
            continue
        if (ring := _ring_with_variable(error.name, value)) is not None:
            variables = {name: each for name, each in variables_of(ring).items() if lookup(name, scope) is None}
            other = unknown(scope.child(variables))
            return (value, other) if known is left else (other, value)
    raise error


def _ring_with_variable(name: str, value: Value) -> Ring | None:
    rings = map(own_ring, leaves([value]))
    return next((ring for ring in rings if ring and name in ring.variables), None)


@compiles(s.Comparison)
def _comparison(node: s.Comparison) -> Code:
    if len(node.operators) == 1 and node.operators[0] in ORDERS and not node.is_asserted:
        return _on_integers(node, ORDERS[node.operators[0]], compare)
    first, *others = map(compiled, node.operands)
    links = list(zip(node.operators, others, strict=True))

    def run(scope: Scope) -> Value:
        try:
            left, right = first(scope), others[0](scope)
        except UnknownName as error:
            left, right = _with_borrowed_variable(error, first, others[0], scope)
        for k, (symbol, code) in enumerate(links):
            right = code(scope) if k else right
            holds = scope.perform(node, compare, symbol, left, right, scope.ring)
            if node.is_asserted:
                scope.setting.compared[:] = [(node, left, right)]
            if not holds:
                return False
            left = right
        return True

    return run


@compiles(s.Sum)
def _sum(node: s.Sum) -> Code:
    if len(node.operators) == 1:
        return _on_integers(node, operator.add if node.operators[0] == "+" else operator.sub, operate)
    operands, signs = [compiled(operand) for operand in node.operands], ["+", *node.operators]
    return lambda scope: scope.perform(node, arithmetic.add_all, [code(scope) for code in operands], signs, scope.ring)


@evaluates(s.DirectSum)
def _direct_sum(node: s.DirectSum, scope: Scope) -> Value:
    values = [evaluate(operand, scope) for operand in node.operands]
    if all(map(is_map, values)):
        return map_functors.sum_of(functor_arguments(values, scope.ring))
    for operand, value in zip(node.operands, values, strict=True):
        if is_map(value):
            raise WrongKind(
                "a map can be summed only with maps", "identity(M) is the identity map of M", scope.span(operand)
            )
        if not is_module(value) and not is_plain_zero(value):
            hint = "write * to multiply" if is_scalar(value) else "block_diag joins matrices, and concat joins lists"
            raise WrongKind(
                f"{node.operators[0]} is the direct sum, and this is not a module", hint, scope.span(operand)
            )
    notation.quotient_of_summand(node, values, scope)
    return module_arithmetic.direct_sum(values, scope.ring)


@compiles(s.Infix)
def _infix(node: s.Infix) -> Code:
    if "/" in node.operators or len(node.operators) > _LONGEST_NESTED:
        return _from_the_left(node)
    code, name = compiled(node.operands[0]), _name_of(node.operands[0])
    for symbol, operand in zip(node.operators, node.operands[1:], strict=True):
        code, name = _binary(node, symbol, code, name, operand), ""
    return code


def _name_of(node: s.Node) -> str:
    """A local name that holds an integer is read on the spot, which saves a call. No name is empty."""
    return node.name if isinstance(node, s.Name) else ""


def _binary(node: s.Infix, symbol: str, left: Code, left_name: str, operand: s.Node) -> Code:
    general, quick = partial(operate, symbol), operator.mod if symbol == "%" else operator.floordiv
    right, right_name = compiled(operand), _name_of(operand)
    number = operand.value if isinstance(operand, s.Literal) and type(operand.value) is int else 0

    def multiply(scope: Scope) -> Value:
        if type(a := scope.names.get(left_name)) is not int:
            a = left(scope)
        if type(b := scope.names.get(right_name)) is not int:
            b = right(scope)
        if type(a) is int and type(b) is int and a.bit_length() + b.bit_length() < 64:
            return a * b
        return scope.perform(node, general, a, b, scope.ring)

    def divide(scope: Scope) -> Value:
        a, b = left(scope), right(scope)
        if type(a) is int and type(b) is int and 0 < b < SMALL:
            result: int = quick(a, b)
            return result
        return scope.perform(node, general, a, b, scope.ring)

    def remainder_by_number(scope: Scope) -> Value:
        a = left(scope)
        return a % number if type(a) is int else scope.perform(node, general, a, number, scope.ring)

    def other(scope: Scope) -> Value:
        return scope.perform(node, general, left(scope), right(scope), scope.ring)

    if symbol == "%" and 0 < number < SMALL:
        return remainder_by_number
    return {"*": multiply, "%": divide, "//": divide}.get(symbol, other)


def _from_the_left(node: s.Infix) -> Code:
    first, *others = map(compiled, node.operands)
    symbols = node.operators

    def run(scope: Scope) -> Value:
        value, k = first(scope), 0
        while k < len(symbols):
            symbol = symbols[k]
            if symbol == "/" and is_module(value):
                operand, k = divisor(value, k, scope)
            else:
                operand, k = others[k](scope), k + 1
            value = scope.perform(node, operate, symbol, value, operand, scope.ring)
        return value

    def divisor(module: Value, k: int, scope: Scope) -> tuple[Value, int]:
        """Give the divisor after a module's /, and the position after it. A scalar takes the next factor with it."""
        operand, inner = node.operands[k + 1], scope
        has_vectors = isinstance(operand, s.SpanOf) or (isinstance(operand, s.Group) and operand.has_comma)
        if has_vectors and not isinstance(module, IntegerPolynomials):
            # In Q[x]^2 / <(x, 1)>, the vectors are in Q[x]^2 whatever the current ring is.
            inner = scope.child(ring=as_module(module, scope.ring).ring)
        product, k = others[k](inner), k + 1
        if is_module(product):
            notation.letter_x(operand, scope)
        while k < len(symbols) and symbols[k] == "*" and is_scalar(product):
            product, k = scope.perform(node, arithmetic.multiply, product, others[k](scope), scope.ring), k + 1
        if (
            k < len(symbols)
            and symbols[k] == "*"
            and is_matrix(product)
            and _is_power_of_ring(node.operands[k + 1], scope)
        ):
            product, k = scope.perform(node, arithmetic.multiply, product, others[k](scope), scope.ring), k + 1
        return product, k

    return run


def _is_power_of_ring(node: s.Node, scope: Scope) -> bool:
    """Tell whether the node starts with a ring, as the end of Z^2/A*Z^2 does. No module could be multiplied by it."""
    head = node.parts[0] if isinstance(node, s.Juxtaposition) else node
    return isinstance(head, s.Name) and isinstance(lookup(head.name, scope), Ring)
