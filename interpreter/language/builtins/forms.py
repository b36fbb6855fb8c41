"""These built-ins give the Smith–McMillan form and the Howell form."""

from __future__ import annotations

from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...diagnostics.errors import WrongRing
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.howell import HowellForm
from ...rings import QQ, ZZ, Ring
from ...rings.fields.rational_functions import RationalFunctions
from ..evaluation.scope import Scope
from ..values.types import Trait
from .registry import RingMatrix, Topic

builtin = Topic("forms")


def _ring_inside(own: Ring, current: Ring) -> Ring:
    """Give the ring whose fractions the entries are."""
    if own.is_domain and not own.is_field:
        return own
    if current.is_domain and not current.is_field and own == current.fractions():
        return current
    if isinstance(own, RationalFunctions):
        return own.polynomials
    if own is QQ:
        return ZZ
    raise WrongRing(
        f"smith_mcmillan needs fractions of integers or of polynomials, and these entries are in {own}",
        "smith(A) is the Smith form over that ring",
    )


@builtin(
    """smith_mcmillan(A)
    The Smith–McMillan form of a matrix of rational functions, or of fractions over Z, with fields D, P and Q for which
    P*A*Q == D. P and Q have no fractions. Of the fields numerators and denominators, the first rise by divisibility
    and hold the zeros; the second fall and hold the poles.
    > ring Q[s]
    > smith_mcmillan([[1/s, 1], [0, 1/(s + 1)]]).D
    [[1/(s^2 + s), 0],
     [          0, 1]]""",
    Trait.DECIDES_NOTHING,
)
def _smith_mcmillan(scope: Scope, matrix: Matrix) -> SmithMcMillanForm:
    return SmithMcMillanForm(matrix, _ring_inside(matrix.ring, scope.ring))


@builtin("""howell(A)
    The Howell form of the rows over Z/n, with fields H and P for which P*A == H. Two matrices have the same H exactly
    when their rows span the same code. It has no zero rows; over a domain it is the rest of the Hermite form.
    > howell([[2, 1]]).H over Z/4
    [[2, 1],
     [0, 2]]""")
def _howell(scope: Scope, matrix: RingMatrix) -> HowellForm:
    return HowellForm(matrix)
