"""This picks the field over which a square matrix is read as an operator."""

from __future__ import annotations

from ...algebra.modules.maps import Map
from ...algebra.operators.endomorphisms import space_of
from ...algebra.operators.operator import Operator, action
from ...diagnostics.errors import ModlangError, NotInRing
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, PolynomialRing, Ring, polynomial_ring
from ...rings.algebraic.closure import CLOSURE
from ...rings.fields.prime_fields import PrimeField
from ..values.casts import as_map, is_map
from ..values.current_ring import matrix_in_current_ring
from ..values.literals import FixedRingMatrix, fix_ring, fix_ring_like
from ..values.module_literals import AnyModule, default_of
from ..values.requests import asked_ring, note_work_in
from ..values.types import Value
from .matrices import as_matrix, coerce_matrices


def matrix_of_operator(value: Value, current: Ring) -> Matrix:
    if not is_map(value):
        return as_matrix(value, current)
    f = as_map(value)
    space = space_of(f)
    return matrix_in_current_ring(fix_ring(Map(space, space, list(map(f, space.generators))).matrix), current)


def as_operator(value: Value, current: Ring) -> Operator:
    """Read an operator over the current field: under Z or Z[i] its fractions, and under k[x] its coefficients.

    A module gives the action of its x.
    """
    if isinstance(value, AnyModule):
        module = default_of(value)
        matrix = action(module)
        assert isinstance(module.ring, PolynomialRing)
        note_work_in(matrix.ring)
        return Operator(matrix, module.ring)
    matrix = matrix_of_operator(value, current)
    if matrix.ring is CLOSURE:
        matrix = matrix.over(current)
    ring = matrix.ring if isinstance(matrix, FixedRingMatrix) else current
    note_work_in(ring)
    field = ring.base if isinstance(ring, PolynomialRing) else ring.fractions()
    variable = current.variable if isinstance(current, PolynomialRing) else "t" if "x" in field.variables else "x"
    try:
        constants = matrix.over(field)
    except ModlangError as error:
        if not isinstance(ring, PolynomialRing):
            raise
        is_prime_field = field is QQ or isinstance(field, PrimeField)
        advice = f"work over {field}({ring.variable})" if is_prime_field else "give it a value"
        raise NotInRing(
            f"an operator has its entries in {field}, but {error.message}",
            f"pass A itself, not {variable}I - A; if {ring.variable} is a parameter, {advice}",
        ) from None
    return Operator(constants, polynomial_ring(field, variable))


def operator_pair(first: Matrix, second: Matrix, current: Ring) -> list[Operator]:
    return [as_operator(fix_ring_like(matrix, first, second), current) for matrix in coerce_matrices(first, second)]


def asks_for_whole_change(current: Ring) -> bool:
    """Tell whether a change of basis in whole numbers is asked for, as it is by `over Z` and not by `ring Z`."""
    return asked_ring() is ZZ and current is ZZ
