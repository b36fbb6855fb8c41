"""p(3) and p(A) apply the polynomial p, while x(x - 1) is a product. This tells the two apart."""

from __future__ import annotations

from ...algebra.modules.maps import Map
from ...diagnostics.errors import ModlangError
from ...diagnostics.warnings import warn
from ...diagnostics.wording import shortened
from ...matrices.core.matrix import Matrix
from ...rings import PolynomialRing, Scalar
from ...rings.scalar import is_scalar, try_into
from ..coercion.matrices import as_matrix
from ..coercion.scalars import coerce_scalars
from ..operators.substitution import is_polynomial
from ..syntax import tree as s
from ..values.casts import is_matrix
from ..values.types import Routine, Value
from .names import lookup
from .scope import Scope


def _is_variable(node: s.Node, value: Value) -> bool:
    return (
        isinstance(node, s.Name)
        and isinstance(value, Scalar)
        and node.name in value.ring.variables
        and value.ring.variables[node.name] == value.value
    )


def _is_number(node: s.Node) -> bool:
    if isinstance(node, s.Prefix):
        return _is_number(node.operand)
    if type(node) is s.Infix and node.operators == ["/"]:
        return all(map(_is_number, node.operands))
    return isinstance(node, s.Literal)


def _names_a_polynomial(node: s.Node, scope: Scope) -> bool:
    """As (p + q) does, and (x + 1) does not."""
    values = ((name, lookup(name.name, scope)) for name in node.walk() if isinstance(name, s.Name))
    return any(value is not None and is_polynomial(value) and not _is_variable(name, value) for name, value in values)


def is_application(polynomial: Value, written: list[s.Node], group: s.Group, point: Value, scope: Scope) -> bool:
    """Whether the brackets apply the polynomial, which the links in `written` gave. A doubtful product is warned of."""
    if not is_scalar(point) and not is_matrix(point) and not isinstance(point, Map):
        return False
    last, argument = written[-1], group.items[0]
    is_simple = is_matrix(point) or (is_scalar(point) and (isinstance(argument, s.Name) or _is_number(argument)))
    if len(written) == 1 and isinstance(last, s.Name):
        if _is_variable(last, polynomial):
            return False
        is_function = True
    elif len(written) == 1:
        is_constant_matrix = is_matrix(point) and _is_constant(as_matrix(point, scope.ring))
        if not is_constant_matrix and not (is_simple and _names_a_polynomial(last, scope)):
            return False
        is_function = False
    else:
        is_function = isinstance(last, s.Group)
        callee = lookup(written[0].name, scope) if isinstance(written[0], s.Name) else None
        if is_function and not (len(written) == 2 and isinstance(callee, Routine)):
            # p(x)(x + 1) and R(2)(3) are products.
            return False
    if is_function and (is_simple or not _can_be_multiplied(polynomial, point, scope)):
        return True
    p, a = shortened(scope.text(s.Node(written[0].start, last.end)), 40), shortened(scope.text(argument), 40)
    warn(
        "product-or-value",
        f"{p}({a}) is read as a product, but may mean the value of the polynomial at {a}",
        f"write {p} * ({a}) for the product, or evaluate({p}, {a}) for the value",
    )
    return False


def _is_constant(matrix: Matrix) -> bool:
    return not isinstance(matrix.ring, PolynomialRing) or matrix.constants() is not None


def _can_be_multiplied(polynomial: Value, point: Value, scope: Scope) -> bool:
    if isinstance(point, Map):
        return try_into(polynomial, point.ring) is not None
    try:
        coerce_scalars(polynomial, point, scope.ring)
    except ModlangError:
        return False
    return True
