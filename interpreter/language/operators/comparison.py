"""Equality, order, isomorphism and membership."""

from __future__ import annotations

import operator
from typing import Any

from flint import fmpq

from ...algebra import constructions
from ...algebra.invariants import are_isomorphic
from ...algebra.maps import Map
from ...algebra.modules import ModuleElement
from ...algebra.systems import System
from ...errors import ModlangError
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...rings import QQ, Ring
from ...rings.scalar import is_scalar, try_into, unwrap
from ..values.kinds import kind, wrong_kind
from ..values.reading import (
    as_column,
    as_element,
    as_list,
    as_map,
    as_matrix,
    as_module,
    home_of,
    in_one_ring,
    is_map,
    is_matrix,
    is_module,
    is_plain_zero,
)
from ..values.types import BracketedRange, Family
from . import module_arithmetic, scalar_arithmetic

ORDERS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def compare(symbol: str, left: Any, right: Any, ring: Ring) -> bool:
    if type(left) is type(right) is int and symbol in ORDERS:
        return bool(ORDERS[symbol](left, right))
    if symbol in ("==", "!="):
        return equal(left, right, ring) == (symbol == "==")
    if symbol in ("≅", "≇"):
        return are_isomorphic(as_module(left, ring), as_module(right, ring)) == (symbol == "≅")
    if symbol in ("in", "not in"):
        return contains(right, left, ring) == (symbol == "in")
    if is_module(left) or is_module(right):
        a, b = module_arithmetic.pair(left, right, ring)
        constructions.require_shared_parent(
            a, b, symbol, "to compare sizes, use order or rank; to multiply a span, write 2*<a>"
        )
        small, large = (a, b) if "<" in symbol else (b, a)
        return large.includes(small) and ("=" in symbol or not small.includes(large))
    keys = order_key(left), order_key(right)
    if (keys[0][0] < 2) != (keys[1][0] < 2) and keys[0][0] != keys[1][0]:
        raise ModlangError(f"{kind(left)} and {kind(right)} cannot be put in order")
    return bool(ORDERS[symbol](*keys))


def order_key(value: Any) -> tuple[int, Any]:
    """Numbers by size, then strings, then lists as in a dictionary."""
    if type(value) in (int, fmpq):
        return 0, value
    if isinstance(value, float):
        return (1 if value > 0 else -1), 0
    if isinstance(value, str):
        return 2, value
    if isinstance(value, list | ModuleElement):
        return 3, tuple([order_key(item) for item in as_list(value)])
    if is_scalar(value) and (rational := try_into(value, QQ)) is not None:
        return 0, rational
    if is_scalar(value):
        raise ModlangError(
            f"the elements of {unwrap(value)[0]} have no order", "compare degree(p), norm(z) or lift(a) instead"
        )
    raise wrong_kind("a number", value)


def equal(left: Any, right: Any, ring: Ring) -> bool:
    if is_scalar(left) and is_scalar(right):
        _, x, y = scalar_arithmetic.in_one_ring(left, right, ring)
        return bool(x == y)
    if isinstance(left, Family | BracketedRange) or isinstance(right, Family | BracketedRange):
        left, right = as_list(left), as_list(right)
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(equal(a, b, ring) for a, b in zip(left, right, strict=True))
    for a, b in ((left, right), (right, left)):
        is_zero = is_plain_zero(b)
        if isinstance(a, float) and (is_scalar(b) or isinstance(b, float)):
            return a == b if isinstance(b, float) else False
        if is_matrix(a) and is_zero:
            return not as_matrix(a, ring).density
        if isinstance(a, Matrix) and isinstance(b, Matrix | list):
            return bool(operator.eq(*in_one_ring(as_matrix(a, ring), as_matrix(b, ring))))
        if is_module(a) and (is_module(b) or is_zero):
            return _equal_modules(a, b, ring)
        if isinstance(a, Map) and (is_map(b) or is_zero):
            return (a if is_zero else a + as_map(b).scaled(-a.ring.one)).is_zero
        if isinstance(a, ModuleElement) and (is_scalar(b) or isinstance(b, ModuleElement | list)):
            return _equal_elements(a, b, ring)
    if type(left) is type(right) and isinstance(left, bool | str):
        return bool(left == right)
    hint = "to compare modules, write ≅ or ~=" if is_module(left) or is_module(right) else None
    raise ModlangError(f"cannot compare {kind(left)} with {kind(right)}", hint)


def _equal_modules(left: Any, right: Any, ring: Ring) -> bool:
    a, b = module_arithmetic.pair(left, right, ring)
    constructions.require_shared_parent(a, b, "==", "to ask whether they are isomorphic, write ≅ or ~=")
    return a.includes(b) and b.includes(a)


def _equal_elements(left: ModuleElement, right: Any, ring: Ring) -> bool:
    if left.module.is_plain and (
        isinstance(right, list) or (isinstance(right, ModuleElement) and right.module.is_plain)
    ):
        return bool(operator.eq(*in_one_ring(as_column(left, ring), as_column(right, ring))))
    home = left.module if is_scalar(right) else home_of([left, right], ring)
    one = home.ring.one
    return home.is_zero(vectors.combination([(one, as_element(left, home)), (-one, as_element(right, home))]))


def _lies_outside(value: Any, ring: Ring) -> bool:
    """Whether a scalar or a written vector has an entry such as 1/2, which is simply not in Z."""
    is_written = isinstance(value, ModuleElement) and value.follows_ring
    entries = as_list(value) if is_written else [value] if is_scalar(value) else []
    return any(try_into(entry, ring) is None for entry in entries)


def contains(container: Any, value: Any, ring: Ring) -> bool:
    if is_module(container):
        module = as_module(container, ring)
        return not _lies_outside(value, module.ring) and as_element(value, module) in module
    if isinstance(container, System):
        space = constructions.free(container.ring, len(container.names))
        return not _lies_outside(value, container.ring) and as_element(value, space) in container
    if isinstance(container, str) and isinstance(value, str):
        return value in container
    if not isinstance(container, list | Family):
        raise wrong_kind("a module, a list or a system of equations", container)
    return any(same_item(item, value, ring) for item in as_list(container))


def same_item(a: Any, b: Any, ring: Ring) -> bool:
    """Equality for searching a list, which may mix numbers with strings and lists."""
    plain = (int, str, list)
    if isinstance(a, plain) and isinstance(b, plain) and any(isinstance(a, t) != isinstance(b, t) for t in plain):
        return False
    return equal(a, b, ring)
