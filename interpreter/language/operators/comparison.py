"""This decides equality, order, isomorphism and membership."""

from __future__ import annotations

import operator
from typing import Any

from flint import fmpq

from ... import limits
from ...algebra.modules import constructions
from ...algebra.modules.invariants import are_isomorphic
from ...algebra.modules.module import ModuleElement
from ...algebra.solving.listing import AnySystem
from ...diagnostics.errors import ModlangError, WrongKind, WrongRing
from ...diagnostics.warnings import warn
from ...matrices.core import vectors
from ...rings import QQ, ZZ, Ring
from ...rings.algebraic.real_and_complex import RealKey
from ...rings.scalar import is_scalar, try_into, unwrap
from ..coercion.elements import NotInLattice, ambient_of, as_element
from ..coercion.matrices import as_column, as_matrix, coerce_matrices
from ..coercion.rings_of_modules import over_one_ring
from ..coercion.scalars import real_number
from ..coercion.submodules import inside_shared_parent, pair, with_element
from ..lints import generic
from ..values.casts import (
    as_any_module,
    as_list,
    as_module,
    is_matrix_literal,
    is_module,
    is_plain_zero,
    is_vector,
)
from ..values.kinds import kind, wrong_kind
from ..values.literals import BasisLiteral, VectorLiteral
from ..values.types import Family, Value
from .table import operation_for

ORDERS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_SIZE_HINT = "order(M) and rank(M) are numbers to compare"


def compare(symbol: str, left: Value, right: Value, ring: Ring) -> bool:
    if type(left) is type(right) is int and symbol in ORDERS:
        return bool(ORDERS[symbol](left, right))
    if symbol in ("==", "!="):
        are_equal = equal(left, right, ring)
        if not are_equal or is_module(left):
            generic.notice([left, right])
        return are_equal == (symbol == "==")
    generic.notice([left, right])
    if symbol in ("≅", "≇"):
        return are_isomorphic(*over_one_ring(as_module(left, ring), as_module(right, ring))) == (symbol == "≅")
    if symbol in ("in", "not in"):
        return contains(right, left, ring) == (symbol == "in")
    if is_module(left) or is_module(right):
        if any(is_scalar(side) and not is_plain_zero(side) for side in (left, right)):
            raise WrongKind(f"cannot compare {kind(left)} with {kind(right)}", _SIZE_HINT)
        a, b = pair(left, right, ring, symbol, "to compare sizes, use order or rank; to multiply a span, write 2*<a>")
        small, large = (a, b) if "<" in symbol else (b, a)
        return large.includes(small) and ("=" in symbol or not small.includes(large))
    keys = order_key(left), order_key(right)
    if (keys[0][0] < 2) != (keys[1][0] < 2) and keys[0][0] != keys[1][0]:
        raise WrongKind(f"{kind(left)} and {kind(right)} cannot be put in order")
    return bool(ORDERS[symbol](*keys))


def order_key(value: Value, depth: int = 0) -> tuple[int, Any]:
    """Give a key that puts numbers by size, then strings, then lists as in a dictionary."""
    if type(value) in (int, fmpq):
        return 0, value
    if isinstance(value, float):
        return (1 if value > 0 else -1), 0
    if isinstance(value, str):
        return 2, value
    if isinstance(value, list | ModuleElement | VectorLiteral):
        # Python hashes and compares nested tuples on the C stack.
        limits.check("recursion", depth, "this list is nested too deeply")
        return 3, tuple([order_key(item, depth + 1) for item in as_list(value, ZZ)])
    if is_scalar(value) and (rational := try_into(value, QQ)) is not None:
        return 0, rational
    if (real := real_number(value)) is not None:
        return 0, RealKey(real)
    if is_scalar(value):
        raise WrongRing(
            f"the elements of {unwrap(value)[0]} have no order", "compare degree(p), norm(z) or lift(a) instead"
        )
    raise wrong_kind("a number", value)


def equal(left: Value, right: Value, ring: Ring) -> bool:
    if operation := operation_for(left, "==", right):
        return bool(operation(left, right, ring))
    is_size = (is_module(left) or is_module(right)) and (is_scalar(left) or is_scalar(right))
    hint = _SIZE_HINT if is_size else None
    raise WrongKind(f"cannot compare {kind(left)} with {kind(right)}", hint)


def equal_matrices(left: Value, right: Value, ring: Ring) -> bool:
    return bool(operator.eq(*coerce_matrices(as_matrix(left, ring), as_matrix(right, ring))))


def equal_lists(left: Value, right: Value, ring: Ring) -> bool:
    first, second = as_list(left, ring), as_list(right, ring)
    as_lists = len(first) == len(second) and _equal_items(first, second, ring)
    are_rows = is_matrix_literal(left) and is_matrix_literal(right)
    return _equal_rows(left, right, as_lists, ring) if are_rows else as_lists


def _equal_items(first: list[Value], second: list[Value], ring: Ring) -> bool:
    # With a generator, deeply nested lists would overflow the C stack.
    for a, b in zip(first, second, strict=True):  # noqa: SIM110
        if not equal(a, b, ring):
            return False
    return True


def _equal_rows(left: Value, right: Value, as_lists: bool, ring: Ring) -> bool:
    """Literal rows are a matrix, whose entries are in the current ring; but they may also be meant as labels."""
    if as_lists or not ring.characteristic:
        return as_lists
    try:
        if not equal_matrices(left, right, ring):
            return False
    except ModlangError:
        return False
    warn(
        "equal-in-ring",
        f"these are equal as matrices over {ring}, and are taken to be; as lists of integers they differ",
        "write matrix(A) for one side to compare matrices, or add over Z to compare the integers",
    )
    return True


def equal_modules(left: Value, right: Value, ring: Ring) -> bool:
    a, b = pair(left, right, ring, "==", "to ask whether they are isomorphic, write ≅ or ~=")
    if a.includes(b) and b.includes(a):
        return True
    first, second = (inside_shared_parent(as_any_module(value, ring)) for value in (left, right))
    if first and second and first.equals(second):
        warn(
            "sum-by-summands",
            "these sums differ summand by summand, which is how they are compared; "
            "inside the module that the summands lie in, they are equal",
            "write + for the sums inside that module, or compare the summands one by one",
        )
    return False


def equal_elements(left: ModuleElement | VectorLiteral, right: Value, ring: Ring) -> bool:
    if any(isinstance(each, BasisLiteral) for each in (left, right)):
        ambient = ambient_of([left, right], ring)
        left, right = (ambient.element(as_element(each, ambient)) for each in (left, right))
    if is_vector(left) and is_plain_zero(right):
        return not as_column(left, ring).density
    if is_vector(left) and (isinstance(right, list) or is_vector(right)):
        return bool(operator.eq(*coerce_matrices(as_column(left, ring), as_column(right, ring))))
    ambient = ambient_of([left, right], ring)
    one = ambient.ring.one
    return ambient.is_zero(vectors.combination([(one, as_element(left, ambient)), (-one, as_element(right, ambient))]))


def _lies_outside(value: Value, ring: Ring) -> bool:
    """Tell whether a scalar or a literal vector has an entry outside the ring, as 1/2 is simply not in Z."""
    if isinstance(value, BasisLiteral):
        value = value.sized(value.least_size)
    entries = as_list(value, ZZ) if isinstance(value, VectorLiteral) else [value] if is_scalar(value) else []
    return any(try_into(entry, ring) is None for entry in entries)


def contains(container: Value, value: Value, ring: Ring) -> bool:
    if is_module(container) and not isinstance(container, AnySystem):
        module = as_module(container, ring)
        if _lies_outside(value, module.ring.fractions() if module.frame.has_fractions else module.ring):
            return False
        try:
            module, vector = with_element(as_any_module(container, ring), value)
        except NotInLattice:
            return False
        return vector in module
    if isinstance(container, AnySystem):
        space = constructions.free(container.ring, len(container.names))
        return not _lies_outside(value, container.ring) and as_element(value, space) in container
    if isinstance(container, str) and isinstance(value, str):
        return value in container
    if not isinstance(container, list | Family):
        raise wrong_kind("a module, a list or a system of equations", container)
    return any(same_item(item, value, ring) for item in as_list(container, ring))


def same_item(a: Value, b: Value, ring: Ring) -> bool:
    """Test equality for searching a list, which may mix numbers with strings and lists."""
    plain = (int, str, list)
    if isinstance(a, plain) and isinstance(b, plain) and any(isinstance(a, t) != isinstance(b, t) for t in plain):
        return False
    return equal(a, b, ring)
