"""`value over RING` is base change, for every kind of value."""

from __future__ import annotations

from collections.abc import Iterable

from ...algebra.modules.constructions import free
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...rings import QQ, ZZ, Element, PolynomialRing, Ring, Scalar, maps_into, try_convert
from ...rings.algebraic.closure import CLOSURE
from ...rings.algebraic.real_and_complex import CC, RR
from ...rings.scalar import FactoredScalar, is_scalar, unwrap, wrap
from ..values.casts import as_scalar, is_matrix_literal
from ..values.current_ring import over_field, to_current_ring
from ..values.kinds import kind_of, own_ring
from ..values.literals import TensorLiteral, VectorLiteral, fix_ring
from ..values.types import BracketedRange, Value
from .matrices import as_matrix


def is_built_on(own: Ring, ring: Ring) -> bool:
    """Tell whether work over the ring passes to `own` by itself: to fractions, eigenvalues, or an operator's x."""
    field = ring.fractions() if ring.is_domain or ZZ.is_prime(ring.characteristic) else ring
    constants = ring.base if isinstance(ring, PolynomialRing) else field
    return (
        own is CLOSURE
        or (own is CC and constants is RR)
        or own == field
        or (bool(own.variables) and maps_into(constants, own))
    )


def _stays(entries: Iterable[Element], own: Ring, ring: Ring) -> bool:
    is_beyond = is_built_on(own, ring) or (bool(own.variables) and maps_into(ring, own))
    is_beyond = is_beyond or (own is QQ and not ring.characteristic)
    return own != ring and is_beyond and any(try_convert(entry, own, ring) is None for entry in entries)


def change_ring(value: Value, ring: Ring, *, was_made_here: bool = False) -> Value:
    """Apply base change. Plain integers stay, as they may be counts; so does what work over the ring led beyond it."""
    if is_matrix_literal(value):
        value = as_matrix(value, ring)
    match value:
        case BracketedRange():
            return value
        case FactoredScalar() if moved := over_field(value, ring):
            return FactoredScalar(moved.ring, moved.value)
        case FactoredScalar() if value.ring == ring or is_built_on(value.ring, ring):
            return value
        case list():
            return [change_ring(item, ring, was_made_here=was_made_here) for item in value]
        case Matrix():
            entries = (entry for row in value.sparse_rows for entry in row.values())
            return value if value.ring.is_field and _stays(entries, value.ring, ring) else fix_ring(value.over(ring))
        case Ring() if was_made_here and value != ring and is_built_on(value, ring):
            return value
        case TensorLiteral() if _stays(value.vector.values(), value.ring, ring):
            return value
        case VectorLiteral():
            if _stays(value.vector.values(), value.ring, ring):
                return value
            return free(ring, value.size).element(vectors.converted(value.vector, value.ring, ring))
    if isinstance(value, Scalar) and (polynomial := over_field(value, ring)):
        return polynomial
    if is_scalar(value) and type(value) is not int:
        own, element = unwrap(to_current_ring(value, ring))
        return wrap(own, element) if _stays([element], own, ring) else wrap(ring, as_scalar(value, ring))
    ambient, carried = own_ring(value), kind_of(value).base_change
    if carried is None or (was_made_here and ambient and _is_of_operators(ambient, ring)):
        return value
    return carried(value, ring)


def _is_of_operators(ambient: Ring, ring: Ring) -> bool:
    """Tell whether `ambient` may be the ring of an operator's module, or of an eigenspace, made over `ring`."""
    is_candidate = ambient.is_field or isinstance(ambient, PolynomialRing)
    return is_candidate and not maps_into(ambient, ring) and is_built_on(ambient, ring)
