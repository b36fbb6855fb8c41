"""Values go to and from Python, NumPy and SymPy. Expressions are walked as trees; no text is evaluated."""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Callable
from functools import cache, reduce
from typing import Any

from flint import acb, ctx, fmpq, fmpz

from ...diagnostics.errors import InvalidValue, NotInRing
from ...diagnostics.wording import shortened
from ...formats.cells import number
from ...language.coercion.matrices import vector_literal
from ...language.evaluation.loading import read_entry
from ...language.evaluation.scope import Scope
from ...language.operators import arithmetic
from ...language.values.casts import as_list, is_element
from ...language.values.types import Edges, Rows
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Element, Ring, Scalar
from ...rings.algebraic.closure import AlgebraicNumbers
from ...rings.algebraic.roots import Root
from ...rings.base import Generated
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.localisation import Localisation
from ...rings.scalar import is_scalar, wrap
from .foreign import from_package


def from_python(value: Any, scope: Scope, unwrapped: Callable[[Any], Any]) -> Any:
    """A tuple of scalars is a vector. `unwrapped` gives the inside of one of the API's own values, or None."""
    if type(value) in (int, bool, str):
        return value
    if (inner := unwrapped(value)) is not None:
        return inner
    if isinstance(value, fmpz | fmpq):
        return wrap(QQ, fmpq(value))
    if not isinstance(value, list | tuple | float):
        converted = from_package(value, scope.ring, lambda part: from_python(part, scope, unwrapped))
        if converted is not None:
            return converted
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(value, sympy.Basic) and not value.is_Matrix:
        return _from_sympy(value.as_expr() if value.is_Poly else value, scope, sympy)
    if isinstance(value, numbers.Rational):
        return wrap(QQ, fmpq(int(value.numerator), int(value.denominator)))
    if isinstance(value, numbers.Real):
        return _from_float(float(value), type(value).__name__)
    if len(shape := getattr(value, "shape", ())) == 2 and 0 in shape:
        return Matrix.diagonal(scope.ring, [], *shape)
    if hasattr(value, "tolist"):
        if getattr(value, "dtype", None) is not None and value.dtype.kind == "f":
            return [from_python(item, scope, unwrapped) for item in value]
        return from_python(
            value.astype(int).tolist() if getattr(value, "dtype", None) == "bool" else value.tolist(), scope, unwrapped
        )
    if not isinstance(value, list | tuple | range):
        raise TypeError(f"modlang has no value for a {type(value).__name__}")
    items = [from_python(item, scope, unwrapped) for item in value]
    if isinstance(value, tuple) and items and all(map(is_scalar, items)):
        return vector_literal(items, scope.ring)
    return Rows(items) if items and isinstance(items[0], list) else items


def _from_float(value: float, kind: str) -> Any:
    if math.isinf(value):
        return value
    exact_below = {"float16": 2**11, "float32": 2**24}.get(kind, 2**53)
    if not value.is_integer() or abs(value) >= exact_below:
        raise InvalidValue(f"the floating-point number {value} may not be exact", "pass integers or fractions.Fraction")
    return int(value)


def _from_sympy(expression: Any, scope: Scope, sympy: Any) -> Any:
    ring = scope.ring
    if expression.is_Rational:
        return wrap(QQ, fmpq(int(expression.p), int(expression.q)))
    if expression.is_Symbol or expression is sympy.I:
        name = "i" if expression is sympy.I else expression.name
        if name not in ring.variables or (
            expression is sympy.I and ring.variables[name] * ring.variables[name] != -ring.one
        ):
            raise NotInRing(
                f"{expression} is not an element of {ring}", f'pass ring="{"Z" if name == "i" else "Q"}[{name}]"'
            )
        return Scalar(ring, ring.variables[name])
    if not (expression.is_Add or expression.is_Mul or (expression.is_Pow and expression.exp.is_Integer)):
        raise NotInRing(
            f"{shortened(str(expression))} is not an exact element of {ring}", "use integers, Rational and polynomials"
        )
    parts = [_from_sympy(argument, scope, sympy) for argument in expression.args]
    if expression.is_Add:
        return arithmetic.add_all(parts, ["+"] * len(parts), ring)
    return reduce(lambda a, b: arithmetic.operate("*" if expression.is_Mul else "^", a, b, ring), parts)


def with_strings_read(rows: Any, scope: Scope) -> Any:
    """Read each string in the rows as a ring element, and each tuple as a row."""
    if not isinstance(rows, list) or isinstance(rows, Edges):
        return rows

    def entry(item: Any) -> Any:
        if not isinstance(item, str):
            return item
        return read_entry(item, scope) if (plain := number(item)) is None else plain

    return [
        [entry(item) for item in as_list(row, ZZ)] if isinstance(row, list) or is_element(row) else row for row in rows
    ]


def to_numpy(entries: list[Any], shape: tuple[int, ...]) -> Any:
    """Use 64-bit integers if they hold every entry exactly, and otherwise Python objects."""
    import numpy as np

    fits = all(type(entry) is int and -(2**63) <= entry < 2**63 for entry in entries)
    array = np.empty(len(entries), dtype=np.int64 if fits else object)
    for k, entry in enumerate(entries):
        array[k] = entry
    return array.reshape(shape)


def scalar_to_sympy(ring: Ring, value: Element) -> Any:
    """The generator of a ring becomes a Symbol, except that i is I. An element of GF(p) or Z/n becomes an Integer."""
    import sympy

    if isinstance(ring, AlgebraicNumbers):
        terms = value.terms.items()
        return sympy.Add(
            *(scalar_to_sympy(QQ, c) * sympy.Mul(*(_root_to_sympy(root) ** k for root, k in m)) for m, c in terms)
        )
    if isinstance(ring, Localisation):
        return sympy.expand(scalar_to_sympy(ring.fractions(), value))
    if isinstance(ring, RationalFunctions):
        return scalar_to_sympy(ring.polynomials, value.numerator) / scalar_to_sympy(ring.polynomials, value.denominator)
    if isinstance(ring, Generated):
        is_i = ring.variable == "i" and not ring.characteristic and ring.relation == [1, 0, 1]
        symbol = sympy.I if is_i else sympy.Symbol(ring.variable)
        return sympy.Add(*(scalar_to_sympy(ring.base, c) * symbol**k for k, c in enumerate(ring.coefficients(value))))
    return sympy.Rational(int(value.p), int(value.q)) if ring is QQ else sympy.Integer(int(value))


@cache
def _root_to_sympy(root: Root) -> Any:
    """SymPy numbers complex roots in its own way, so the root is matched by its value."""
    import sympy

    if root.degree == 2:
        return sympy.sqrt(-root.coefficients[0])
    polynomial = sympy.Poly(root.coefficients[::-1], sympy.Symbol("x"))
    if root.ball(64).imag.is_zero():
        return sympy.CRootOf(polynomial, root.index)
    candidates = [candidate for k in range(root.degree) if not (candidate := sympy.CRootOf(polynomial, k)).is_real]
    digits = 15
    while len(candidates) > 1:
        candidates = [candidate for candidate in candidates if _agree(candidate, root, digits)]
        digits *= 2
    return candidates[0]


def _agree(candidate: Any, root: Root, digits: int) -> bool:
    """Tell whether they agree to about this many digits. SymPy may write its root as a multiple of a simpler one."""
    factor, bare = candidate.as_coeff_Mul()
    with ctx.workprec(4 * digits + 64):
        approximation = acb(*(str(part) for part in (factor * bare.eval_approx(digits + 5)).as_real_imag()))
        ball = root.ball(4 * digits + 64)
        return not abs(approximation - ball) > abs(ball) / 10**digits


def matrix_to_sympy(matrix: Matrix) -> Any:
    import sympy

    return sympy.Matrix(
        matrix.nrows, matrix.ncols, [scalar_to_sympy(matrix.ring, entry) for row in matrix.rows for entry in row]
    )
