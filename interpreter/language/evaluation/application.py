"""p(3) and p(A) apply the polynomial p, while x(x - 1) is a product. This tells the two apart."""

from __future__ import annotations

from ...algebra.modules.maps import Map
from ...diagnostics.errors import ModlangError
from ...rings import ZZ, PolynomialRing, Scalar
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.polynomials.laurent import LaurentRing
from ...rings.scalar import is_scalar, try_into
from ..coercion.matrices import as_matrix
from ..coercion.scalars import coerce_scalars
from ..lints import notation
from ..operators.substitution import is_polynomial
from ..syntax import tree as s
from ..values.casts import as_list, is_matrix
from ..values.kinds import own_ring
from ..values.types import Routine, Trait, Value, has_trait
from .names import lookup, named_value
from .scope import Scope, evaluate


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
    """Tell whether the node names a polynomial other than the variable, as (p + q) does and (x + 1) does not."""
    values = ((name, lookup(name.name, scope)) for name in node.walk() if isinstance(name, s.Name))
    return any(value is not None and is_polynomial(value) and not _is_variable(name, value) for name, value in values)


def _is_simple(argument: s.Node, point: Value) -> bool:
    return is_matrix(point) or (is_scalar(point) and (isinstance(argument, s.Name) or _is_number(argument)))


def is_application(
    polynomial: Value, written: list[s.Node], group: s.Group, point: Value, around: s.Node, scope: Scope
) -> bool:
    """Tell whether the brackets apply the polynomial, which the parts in `written` gave. All stand in `around`."""
    if not is_scalar(point) and not is_matrix(point) and not isinstance(point, Map):
        return False
    last, is_simple = written[-1], _is_simple(group.items[0], point)
    whole, callee = s.Node(written[0].start, last.end), named_value(written[0], scope)
    # A matrix that holds the variable is seldom put into a polynomial.
    is_doubtful = _is_constant(polynomial, scope) or (is_matrix(point) and not _is_constant(point, scope))
    if len(written) == 1 and isinstance(last, s.Name):
        if _is_variable(last, polynomial):
            return False
        is_function = True
    elif len(written) == 1:
        if not (is_matrix(point) and _is_constant(point, scope)) and not (
            is_simple and _names_a_polynomial(last, scope)
        ):
            return False
        is_function = False
    else:
        is_function = isinstance(last, s.Group)
        if is_function and not (len(written) == 2 and isinstance(callee, Routine)):
            # p(x)(x + 1) and R(2)(3) are products.
            return False
        if isinstance(last, s.Group) and has_trait(callee, Trait.GIVES_ENTRY):
            # Only a call such as det(xI - A) is a polynomial that a constant can be put into.
            if not _is_constant(point, scope) or (is_doubtful and _is_constant(evaluate(last.items[0], scope), scope)):
                return False
            is_doubtful = isinstance(last.items[0], s.Name)
    is_applied = is_function and (is_simple or not _can_be_multiplied(polynomial, point, scope))
    if is_doubtful or not is_applied:
        notation.product_or_value(whole, group, around, scope, is_value=is_applied)
    return is_applied


def check_product(name: s.Node, value: Value, factor: s.Node, following: s.Node, around: s.Node, scope: Scope) -> None:
    """The factor is a named number or a power of a named polynomial, so brackets after it multiply."""
    if not isinstance(name, s.Name) or _is_variable(name, value) or not isinstance(following, s.Group):
        return
    has_polynomials = is_polynomial(value) or isinstance(scope.ring, PolynomialRing | LaurentRing)
    if len(following.items) != 1 or following.has_comma or not has_polynomials:
        return
    point = named_value(following.items[0], scope)
    if _is_number(following.items[0]) or (point is not None and _is_simple(following.items[0], point)):
        scope.perform(s.Node(factor.start, following.end), notation.product_or_value, factor, following, around, scope)


def _is_constant(value: Value, scope: Scope) -> bool:
    """Tell whether a scalar or a matrix is free of the variable."""
    ring = as_matrix(value, scope.ring).ring if is_matrix(value) else own_ring(value)
    polynomials = ring.fractions() if isinstance(ring, LaurentRing) else ring
    if isinstance(polynomials, RationalFunctions):
        polynomials = polynomials.polynomials
    if not isinstance(polynomials, PolynomialRing) or isinstance(value, Map):
        return True
    entries = [entry for row in as_list(value, ZZ) for entry in as_list(row, ZZ)] if is_matrix(value) else [value]
    return all(try_into(entry, polynomials.base) is not None for entry in entries)


def _can_be_multiplied(polynomial: Value, point: Value, scope: Scope) -> bool:
    if isinstance(point, Map):
        return try_into(polynomial, point.ring) is not None
    try:
        coerce_scalars(polynomial, point, scope.ring)
    except ModlangError:
        return False
    return True
