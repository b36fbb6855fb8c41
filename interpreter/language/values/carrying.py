"""`value over RING`: base change for every kind of value."""

from __future__ import annotations

from typing import Any

from ...algebra.complexes import ChainComplex
from ...algebra.constructions import base_change, free
from ...algebra.decomposition import Decomposition
from ...algebra.homology import Homology
from ...algebra.maps import Map
from ...algebra.modules import ModuleElement
from ...algebra.systems import System
from ...errors import ModlangError
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...rings import Ring, Scalar, maps_into, try_convert
from ...rings.closure import CLOSURE
from ...rings.scalar import is_scalar, wrap
from .reading import as_matrix, as_module, as_scalar, is_module, pinned
from .types import BracketedRange, Rows


def is_written_matrix(value: Any) -> bool:
    if type(value) is not Rows or not value:
        return False
    return all(isinstance(row, list) and len(row) == len(value[0]) > 0 and all(map(is_scalar, row)) for row in value)


def _is_beyond(own: Ring, ring: Ring) -> bool:
    """Whether a result was computed over the ring and had to leave it, as eigenvalues do."""
    return own is CLOSURE or (own != ring and maps_into(ring, own) and bool(own.variables))


def _fits(matrix: Matrix, ring: Ring) -> bool:
    return all(
        try_convert(entry, matrix.ring, ring) is not None for row in matrix.sparse_rows for entry in row.values()
    )


def carry(value: Any, ring: Ring) -> Any:
    """Plain integers stay as they are, since they may be counts."""
    if is_written_matrix(value):
        value = as_matrix(value, ring)
    match value:
        case BracketedRange():
            return value
        case list():
            return [carry(item, ring) for item in value]
        case Scalar() if try_convert(value.value, value.ring, ring) is None and _is_beyond(value.ring, ring):
            return value
        case Matrix() if value.ring.is_field and _is_beyond(value.ring, ring) and not _fits(value, ring):
            return value
        case Matrix():
            return pinned(value.over(ring))
        case ModuleElement():
            module = free(ring, value.module.frame.size) if value.follows_ring else base_change(value.module, ring)
            return ModuleElement(
                module, vectors.converted(value.vector, value.ring, ring), is_verbatim=value.is_verbatim
            )
        case Map() if value.ring != ring:
            columns = value.matrix.over(ring).sparse_columns
            source, target = base_change(value.source, ring), base_change(value.target, ring)
            return Map(source, target, [target.from_own(column) for column in columns])
        case SmithForm():
            return SmithForm(carry(value.matrix, ring), value.method if value.matrix.ring == ring else "auto")
        case HermiteForm():
            return HermiteForm(carry(value.matrix, ring))
        case Decomposition() if value.module.ring != ring:
            return Decomposition(base_change(value.module, ring))
        case Homology() if value.ring != ring:
            return homology_over(value.complex, ring, is_cohomology=value.is_cohomology)
        case System() if value.ring != ring:
            right, moduli = (vectors.converted(part, value.ring, ring) for part in (value.right, value.moduli))
            return System(value.matrix.over(ring), right, moduli, value.names)
    if is_module(value):
        return base_change(as_module(value, ring), ring)
    return wrap(ring, as_scalar(value, ring)) if is_scalar(value) and type(value) is not int else value


def homology_over(complex_: ChainComplex, ring: Ring, *, is_cohomology: bool) -> Homology:
    if not maps_into(complex_.ring, ring):
        raise ModlangError(
            f"this complex is over {complex_.ring}, and cannot be carried to {ring}", f"add over {complex_.ring}"
        )
    return Homology(complex_, ring, is_cohomology=is_cohomology)
