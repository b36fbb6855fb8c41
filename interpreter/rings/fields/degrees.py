"""One field may lie in another, and then has a degree in it."""

from __future__ import annotations

from ..algebraic.closure import AlgebraicNumbers
from ..algebraic.real_and_complex import RR
from ..base import Generated, Ring
from ..conversion import maps_into
from .rational_functions import RationalFunctions


def is_proper_subfield(small: Ring, large: Ring) -> bool:
    return small.is_field and large.is_field and maps_into(small, large) and not maps_into(large, small)


def _over_prime_field(field: Ring) -> int | None:
    if isinstance(field, AlgebraicNumbers | RationalFunctions):
        return None
    return len(field.relation) - 1 if isinstance(field, Generated) and field.relation else 1


def degree_over(small: Ring, large: Ring) -> int | None:
    """Give the dimension of a field over a proper subfield, or None if that is infinite."""
    if small is RR:
        return 2
    degrees = _over_prime_field(large), _over_prime_field(small)
    return degrees[0] // degrees[1] if degrees[0] and degrees[1] else None
