"""These are the arithmetic operators. What one does to a kind of value is registered with that kind."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.modules.maps import Map
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import ModlangError, NotLinear, WrongKind
from ...rings import PolynomialRing, Ring
from ...rings.scalar import Numeral, is_scalar
from ..values.casts import is_element, is_map, is_matrix, is_module, is_vector
from ..values.current_ring import numeral
from ..values.kinds import Binary, kind
from ..values.literals import IdentityLiteral
from ..values.showing import shown
from ..values.types import Routine, Trait, Value, has_trait
from . import element_arithmetic
from .table import additive, operation_for

_NOT_LINEAR = "generators and unknowns can only be added and scaled; write a group additively, as 2a = 0 for a^2 = 1"
_VERBS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "∘": "compose"}


def operate(symbol: str, left: Value, right: Value, ring: Ring) -> Value:
    if operation := operation_for(left, symbol, right):
        return operation(left, right, ring)
    raise _refusal(symbol, left, right, ring)


def _refusal(symbol: str, left: Value, right: Value, ring: Ring) -> ModlangError:
    if symbol == "^" and is_element(left):
        return NotLinear(f"a power of {shown(left, ring)} is not linear", _NOT_LINEAR)
    if symbol == "^":
        hint = (
            "Ext(M, N) and Tor(M, N) are those of degree 1; write no degree" if has_trait(left, Trait.DERIVED) else None
        )
        return WrongKind(f"cannot raise {kind(left)} to a power", hint)
    if symbol == "*" and is_vector(left) and is_vector(right):
        return WrongKind("two vectors cannot be multiplied", "is a comma missing between them?")
    if symbol == "*" and isinstance(left, ModuleElement) and isinstance(right, ModuleElement):
        factors = " and ".join(value.module.format(value.vector) for value in (left, right))
        return NotLinear(f"the product of {factors} is not linear", _NOT_LINEAR)
    if symbol == "/" and is_element(right):
        return NotLinear("dividing by an element of a module is not linear")
    hint = _hint(symbol, left, right, ring)
    for value in (left, right):
        if isinstance(value, Routine):
            hint = f"{value.name} is a function: call it with brackets, as in {value.name}(...)"
        elif isinstance(value, IdentityLiteral):
            hint = "I is an identity matrix; the imaginary unit is i, under ring Z[i]"
        elif isinstance(value, list) and not is_matrix(value) and not hint:
            hint = "a vector goes in round brackets, as in (1, 2); concat joins lists"
    return WrongKind(f"cannot {_VERBS.get(symbol, f'apply {symbol} to')} {kind(left)} and {kind(right)}", hint)


def _hint(symbol: str, left: Value, right: Value, ring: Ring) -> str | None:
    match symbol:
        case "+" | "-" if any(map(is_scalar, (left, right))) and any(map(is_matrix, (left, right))):
            return "a scalar matrix is written with I, as in A - 2I, or with identity(n)"
        case "+" | "-" if is_module(left) or is_module(right):
            return "a direct sum is written ++ or ⊕, and a quotient M / S"
        case "*" if is_map(left):
            return "a map is applied with brackets, as in f(v)"
        case "*" if is_module(left) and is_module(right):
            return "for modules, write ⊕ for the direct sum or ⊗ for the tensor product"
        case "/" if is_matrix(right):
            has_inverses = ring.is_field or not ring.is_domain or isinstance(ring, PolynomialRing)
            return "multiply by inverse(A)" if has_inverses else f"multiply by (inverse(A) over {ring.fractions()})"
        case "∘":
            return "∘ stands between two maps; apply them as in (g ∘ f)(v)"
        case "%" | "//" if is_matrix(left):
            return "to reduce a matrix modulo n, write A over Z/n"
    return None


def add_all(values: Sequence[Value], signs: Sequence[str], ring: Ring) -> Value:
    """The first sign is +. Elements are added all at once, so that a long relation takes linear time."""
    if any(isinstance(value, ModuleElement) for value in values) and not any(isinstance(v, Map) for v in values):
        return element_arithmetic.add_elements(values, signs, ring)
    total = values[0]
    for sign, value in zip(signs[1:], values[1:], strict=True):
        total = operate(sign, total, value, ring)
    return total


def multiply(left: Value, right: Value, ring: Ring) -> Value:
    return operate("*", left, right, ring)


def negate(value: Value, ring: Ring) -> Value:
    if type(value) is int or type(value) is float:
        return -value
    return numeral(-value.written, ring) if isinstance(value, Numeral) else multiply(-1, value, ring)


def with_zero(roles: str) -> dict[str, Binary]:
    """Make the entries by which a plain 0 is the zero of these roles."""
    return {
        **additive(f"{roles} ± zero", lambda sign, left, zero, ring: left),
        f"zero + {roles}": lambda zero, right, ring: right,
        f"zero - {roles}": lambda zero, right, ring: negate(right, ring),
    }


def scaling(roles: str, scale: Binary) -> dict[str, Binary]:
    """Make the entries for a scalar on either side. `scale` takes the scalar first."""
    return {f"scalar * {roles}": scale, f"{roles} * scalar": lambda value, scalar, ring: scale(scalar, value, ring)}
