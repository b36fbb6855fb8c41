"""Some names have a meaning in books. Each holds only where the name is not defined."""

from __future__ import annotations

import re
from typing import cast

from ...algebra.modules.constructions import free
from ...matrices.core.matrix import Matrix, check_shape
from ...rings import ZZ, Scalar
from ...rings.algebraic.real_and_complex import CC, IMAGINARY_UNIT, ComplexNumbers
from ...rings.conversion import field_of_constants
from ...rings.localisation import Localisation
from ...rings.scalar import AnyScalar, is_scalar
from ..operators import matrix_arithmetic, module_arithmetic
from ..syntax import tree as s
from ..values.current_ring import polynomials_over
from ..values.literals import BasisLiteral, IdentityLiteral
from ..values.requests import asked_ring, note_work_in
from ..values.types import Family, Value
from .names import lookup, unknown_name
from .scope import Scope

_NUMBERED = re.compile(r"(e|I|ZZ?)_?([1-9][0-9]{0,99})")


def _speaks_of_complex_numbers(scope: Scope) -> bool:
    """Tell whether i is the imaginary unit. It is under RR too, where a Jordan block is named by its eigenvalue."""
    ring = scope.ring.inner if isinstance(scope.ring, Localisation) else scope.ring
    if isinstance(field_of_constants(ring), ComplexNumbers):
        return True
    nodes = scope.context.root.walk() if scope.context.root else ()
    return any(isinstance(node, s.Name) and node.name == "CC" for node in nodes) and scope.find("CC") is None


def book_value(name: str, scope: Scope) -> Value | None:
    if name == "I":
        return IdentityLiteral(1)
    if name == "i" and _speaks_of_complex_numbers(scope):
        return Scalar(CC, IMAGINARY_UNIT)
    if name == "x" and asked_ring() is scope.ring and (polynomials := polynomials_over(scope.ring, name)):
        note_work_in(scope.ring)
        return Scalar(polynomials, polynomials.generator)
    if len(name) == 2 and name[1] == "I" and name[0].islower():
        scalar = lookup(name[0], scope)
        if scalar is None:
            scalar = book_value(name[0], scope)
        if scalar is None:
            raise unknown_name(name[0], scope, 0)
        return IdentityLiteral(cast(AnyScalar, scalar), is_one_name=True) if is_scalar(scalar) else None
    if re.fullmatch(r"\we_?[0-9]+", name) and is_scalar(factor := lookup(name[0], scope)):
        vector = None if lookup(name[1:], scope) is not None else book_value(name[1:], scope)
        return None if vector is None or factor is None else matrix_arithmetic.scale(factor, vector, scope.ring)
    found = _NUMBERED.fullmatch(name)
    if not found:
        return None
    stem, number = found[1], int(found[2])
    if stem.startswith("Z"):
        return module_arithmetic.divide(free(ZZ, 1), number, scope.ring)
    if stem == "I":
        return Matrix.identity(scope.ring, number)
    # Beside a generator e2 or a family e[1..n], an unknown e1 is a slip.
    if isinstance(lookup("e", scope), Family) or any(
        re.fullmatch(r"e_?[0-9]+", each) for each in scope.visible_names()
    ):
        return None
    check_shape(number, 1)
    return BasisLiteral(ZZ, {number - 1: 1})
