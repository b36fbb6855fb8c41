"""What each operator means for each kind of value."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ... import limits
from ...algebra.modules import maps
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...algebra.modules.maps import Map
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import ModlangError, NotLinear, WrongKind
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, Ring
from ...rings.scalar import Numeral, is_scalar
from ..coercion.matrices import as_matrix
from ..coercion.parents import composable, parallel
from ..values.casts import (
    as_int,
    as_list,
    as_map,
    as_module,
    as_scalar,
    is_element,
    is_map,
    is_matrix,
    is_module,
    is_plain_zero,
    is_vector,
)
from ..values.current_ring import numeral
from ..values.kinds import kind
from ..values.literals import BasisLiteral, IdentityLiteral, SpanLiteral, VectorLiteral, opened
from ..values.showing import shown
from ..values.types import Routine, Value
from . import element_arithmetic, matrix_arithmetic, module_arithmetic, scalar_arithmetic, sizeless

_NOT_LINEAR = "generators and unknowns can only be added and scaled; write a group additively, as 2a = 0 for a^2 = 1"


def _mismatch(verb: str, left: Value, right: Value, hint: str | None = None) -> ModlangError:
    for value in (left, right):
        if isinstance(value, Routine):
            hint = f"{value.name} is a function: call it with brackets, as in {value.name}(...)"
        elif isinstance(value, IdentityLiteral):
            hint = "I is an identity matrix; the imaginary unit is i, under ring Z[i]"
        elif isinstance(value, list) and not is_matrix(value) and not hint:
            hint = "a vector goes in round brackets, as in (1, 2); concat joins lists"
    return WrongKind(f"cannot {verb} {kind(left)} and {kind(right)}", hint)


def _is_sum_of_elements(values: Sequence[Value]) -> bool:
    return any(isinstance(value, ModuleElement) for value in values) and not any(
        isinstance(value, Map) for value in values
    )


def _is_written(value: Value) -> bool:
    return isinstance(value, VectorLiteral) or (isinstance(value, list) and not is_matrix(value))


def add(symbol: str, left: Value, right: Value, ring: Ring) -> Value:
    if is_scalar(left) and is_scalar(right):
        return scalar_arithmetic.combine(symbol, left, right, ring)
    if _is_sum_of_elements([left, right]):
        return element_arithmetic.add_elements([left, right], ["+", symbol], ring)
    if isinstance(left, IdentityLiteral) and isinstance(right, IdentityLiteral):
        return sizeless.scalar_matrix(add(symbol, left.scalar, right.scalar, ring))
    are_open = isinstance(left, BasisLiteral) and isinstance(right, BasisLiteral)
    left, right = sizeless.beside(left, right, ring), sizeless.beside(right, left, ring)
    if are_open:
        return opened(matrix_arithmetic.add(symbol, left, right, ring))
    has_vector = is_vector(left) or is_vector(right)
    if (is_matrix(left) and is_matrix(right)) or (has_vector and _is_written(left) and _is_written(right)):
        return matrix_arithmetic.add(symbol, left, right, ring)
    if is_map(left) and is_map(right):
        f, g = parallel(as_map(left), as_map(right))
        return f + (g if symbol == "+" else g.scaled(-g.ring.one))
    if is_plain_zero(right) and (has_vector or is_matrix(left) or is_map(left)):
        return left
    if is_plain_zero(left) and (has_vector or is_matrix(right) or is_map(right)):
        return right if symbol == "+" else negate(right, ring)
    if has_vector and (is_scalar(left) or is_scalar(right)):
        return element_arithmetic.add_elements([left, right], ["+", symbol], ring)
    if symbol == "+" and all(is_module(value) or is_plain_zero(value) for value in (left, right)):
        return module_arithmetic.add(left, right, ring)
    if symbol == "+" and isinstance(left, str) and isinstance(right, str):
        limits.check("list", len(left) + len(right), "this string is too long")
        return left + right
    hint = None
    if any(map(is_scalar, (left, right))) and any(map(is_matrix, (left, right))):
        hint = "a scalar matrix is written with I, as in A - 2I, or with identity(n)"
    elif is_module(left) or is_module(right):
        hint = "a direct sum is written ++ or ⊕, and a quotient M / S"
    raise _mismatch("add" if symbol == "+" else "subtract", left, right, hint)


def add_all(values: Sequence[Value], signs: Sequence[str], ring: Ring) -> Value:
    """signs[0] is +."""
    if _is_sum_of_elements(values):
        return element_arithmetic.add_elements(values, signs, ring)
    total = values[0]
    for sign, value in zip(signs[1:], values[1:], strict=True):
        total = add(sign, total, value, ring)
    return total


def multiply(left: Value, right: Value, ring: Ring) -> Value:
    if is_scalar(left):
        return scalar_arithmetic.combine("*", left, right, ring) if is_scalar(right) else _scale(left, right, ring)
    if is_scalar(right):
        return _scale(right, left, ring)
    if isinstance(left, IdentityLiteral) and not isinstance(right, Routine) and not is_module(right):
        return _scale(left.scalar, right, ring)
    if isinstance(right, IdentityLiteral) and not isinstance(left, Routine) and not is_module(left):
        return _scale(right.scalar, left, ring)
    if is_matrix(left) and is_module(right):
        return module_arithmetic.image_under(as_matrix(left, ring), as_module(right, ring))
    if is_matrix(left) and isinstance(right, BasisLiteral):
        right = right.sized(as_matrix(left, ring).ncols)
    if isinstance(left, BasisLiteral) and is_matrix(right):
        left = left.sized(as_matrix(right, ring).nrows)
    if is_map(left) and is_map(right):
        g, f = composable(as_map(left), as_map(right))
        return g.after(f)
    if any(map(is_matrix, (left, right))) and all(
        isinstance(value, list | Matrix | ModuleElement | VectorLiteral) for value in (left, right)
    ):
        return matrix_arithmetic.multiply(left, right, ring)
    if is_vector(left) and is_vector(right):
        raise WrongKind("two vectors cannot be multiplied", "is a comma missing between them?")
    if isinstance(left, ModuleElement) and isinstance(right, ModuleElement):
        product = " and ".join(value.module.format(value.vector) for value in (left, right))
        raise NotLinear(f"the product of {product} is not linear", _NOT_LINEAR)
    hint = (
        "for modules, write ⊕ for the direct sum or ⊗ for the tensor product"
        if is_module(left) and is_module(right)
        else None
    )
    raise _mismatch("multiply", left, right, "a map is applied with brackets, as in f(v)" if is_map(left) else hint)


def _scale(scalar: Value, value: Value, ring: Ring) -> Value:
    if isinstance(value, ModuleElement):
        return element_arithmetic.scale_element(scalar, value)
    if isinstance(value, IdentityLiteral):
        return sizeless.scalar_matrix(multiply(scalar, value.scalar, ring))
    if is_matrix(value) or isinstance(value, VectorLiteral):
        return matrix_arithmetic.scale(scalar, value, ring)
    if is_module(value):
        return module_arithmetic.multiple(scalar, as_module(value, ring))
    if isinstance(value, Map):
        return value.scaled(as_scalar(scalar, value.ring))
    raise _mismatch("multiply", scalar, value)


def negate(value: Value, ring: Ring) -> Value:
    if type(value) is int or type(value) is float:
        return -value
    return numeral(-value.written, ring) if isinstance(value, Numeral) else multiply(-1, value, ring)


def _by_inverse(ring: Ring) -> str:
    if ring.is_field or not ring.is_domain or isinstance(ring, PolynomialRing):
        return "multiply by inverse(A)"
    return f"multiply by (inverse(A) over {ring.fractions()})"


def _modulo_ideal(quotient: IntegerPolynomials, ideal: Value) -> IntegerPolynomials:
    if isinstance(ideal, SpanLiteral) and ideal.frame.size == 1:
        generators = [entry for item in ideal.items for entry in as_list(item, ZZ)]
    else:
        generators = as_list(ideal, ZZ) if isinstance(ideal, VectorLiteral | list) else [ideal]
    return quotient.modulo([as_scalar(generator, quotient.polynomials) for generator in generators])


def divide(left: Value, right: Value, ring: Ring) -> Value:
    if isinstance(left, IntegerPolynomials):
        return _modulo_ideal(left, right)
    if is_module(left):
        return module_arithmetic.divide(as_module(left, ring), right, ring)
    if not is_scalar(right):
        if is_element(right):
            raise NotLinear("dividing by an element of a module is not linear")
        raise _mismatch("divide", left, right, _by_inverse(ring) if is_matrix(right) else None)
    if is_scalar(left):
        return scalar_arithmetic.divide(left, right, ring)
    if isinstance(left, ModuleElement):
        return element_arithmetic.divide_element(left, right)
    return _scale(scalar_arithmetic.divide(1, right, ring), left, ring)


def power(base: Value, exponent: Value, ring: Ring) -> Value:
    if is_scalar(base):
        return scalar_arithmetic.power(base, exponent, ring)
    if is_module(base):
        return module_arithmetic.power(as_module(base, ring), exponent)
    if is_matrix(base):
        return matrix_arithmetic.power(base, exponent, ring)
    if isinstance(base, IdentityLiteral):
        return sizeless.power(base, exponent, ring)
    if is_map(base):
        return _map_power(as_map(base), as_int(exponent))
    if is_element(base):
        raise NotLinear(f"a power of {shown(base, ring)} is not linear", _NOT_LINEAR)
    is_derived = isinstance(base, Routine) and base.name in ("Ext", "Tor")
    hint = "Ext(M, N) and Tor(M, N) are those of degree 1; write no degree" if is_derived else None
    raise WrongKind(f"cannot raise {kind(base)} to a power", hint)


def _map_power(f: Map, count: int) -> Map:
    base = f.inverse() if count < 0 else f
    if abs(count) == 1:
        return base
    result = maps.identity(f.source)
    for bit in bin(abs(count))[2:]:
        result = base.after(result.after(result)) if bit == "1" else result.after(result)
        result.images = [result.target.relation_span.reduce(image) for image in result.images]
        scalar_arithmetic.check_entries(f.ring, [entry for image in result.images for entry in image.values()])
    return result


def _compose(left: Value, right: Value, ring: Ring) -> Value:
    if all(is_map(each) or is_matrix(each) or isinstance(each, IdentityLiteral) for each in (left, right)):
        return multiply(left, right, ring)
    raise _mismatch("compose", left, right, "∘ stands between two maps; apply them as in (g ∘ f)(v)")


def _remainder(symbol: str) -> Callable[[Value, Value, Ring], Value]:
    def operation(left: Value, right: Value, ring: Ring) -> Value:
        if not is_scalar(left) or not is_scalar(right):
            raise _mismatch(
                f"apply {symbol} to",
                left,
                right,
                "to reduce a matrix modulo n, write A over Z/n" if is_matrix(left) else None,
            )
        return scalar_arithmetic.euclidean_division(symbol, left, right, ring)

    return operation


def _range(first: Value, last: Value, ring: Ring) -> list[int]:
    first, last = as_int(first), as_int(last)
    limits.check(
        "list", (last - first + 1) * (1 + max(abs(first), abs(last)).bit_length() // 256), "this range is too long"
    )
    return list(range(first, last + 1))


BINARY: dict[str, Callable[[Value, Value, Ring], Value]] = {
    "*": multiply,
    "∘": _compose,
    "/": divide,
    "//": _remainder("//"),
    "%": _remainder("%"),
    "⊗": module_arithmetic.tensor,
    "..": _range,
}
