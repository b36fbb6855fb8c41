"""Normal forms beside Smith's and Hermite's."""

from __future__ import annotations

from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...errors import ModlangError
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Ring
from ...rings.rational_functions import RationalFunctions
from ..evaluation.scope import Scope
from .registry import builtin


def _ring_inside(own: Ring, current: Ring) -> Ring:
    """The ring whose fractions the entries are."""
    if own.is_domain and not own.is_field:
        return own
    if current.is_domain and not current.is_field and own == current.fractions():
        return current
    if isinstance(own, RationalFunctions):
        return own.polynomials
    if own is QQ:
        return ZZ
    raise ModlangError(
        f"smith_mcmillan needs fractions of integers or of polynomials, and these entries are in {own}",
        "smith(A) is the Smith form over that ring",
    )


@builtin("""smith_mcmillan(A)
    The Smith–McMillan form of a matrix of rational functions, or of fractions over Z, with fields D, P and Q for which
    P*A*Q == D. P and Q have no fractions. Of the fields numerators and denominators, the first rise by divisibility
    and hold the zeros; the second fall and hold the poles.
    > ring Q[s]
    > smith_mcmillan([[1/s, 1], [0, 1/(s + 1)]]).D
    [[1/(s^2 + s), 0],
     [          0, 1]]""")
def _smith_mcmillan(scope: Scope, matrix: Matrix) -> SmithMcMillanForm:
    return SmithMcMillanForm(matrix, _ring_inside(matrix.ring, scope.ring))
