"""Noticing an `over` that changes nothing, because all that it was asked about keeps a ring of its own."""

from __future__ import annotations

from collections.abc import Iterable

from ...algebra.homology.complexes import ChainComplex
from ...algebra.modules.maps import Map
from ...algebra.modules.module import ModuleElement
from ...matrices.core.matrix import Matrix
from ...rings import PolynomialRing, Ring, Scalar, maps_into
from ..coercion.base_change import is_built_on
from ..values.current_ring import to_current_ring
from ..values.kinds import kind_of, own_ring
from ..values.literals import FixedRingMatrix, VectorLiteral
from ..values.module_literals import AnyModule
from ..values.requests import Request
from ..values.types import Value


class RingWatch:
    """Is shown the operands and results of everything that is done under one `over`."""

    def __init__(self, request: Request) -> None:
        self._ring, self.request = request.ring, request
        self._outsider: object = None

    def see(self, values: Iterable[object], *, notes_outsiders: bool = True) -> None:
        for value in values:
            ambient = self._home(value)
            if ambient == self._ring:
                self.request.is_used = True
            elif notes_outsiders and self._outsider is None and self._is_outsider(value, ambient):
                self._outsider = value

    def _home(self, value: object) -> Ring | None:
        if isinstance(value, VectorLiteral):
            return self._ring
        if isinstance(value, Scalar):
            return own_ring(to_current_ring(value, self._ring)) or self._ring
        if isinstance(value, Matrix):
            keeps_ring = isinstance(value, FixedRingMatrix) and maps_into(self._ring, value.ring)
            is_out_of_reach = value.ring.characteristic and not maps_into(value.ring, self._ring)
            return value.ring if keeps_ring or is_out_of_reach else self._ring
        return own_ring(value)

    def _is_outsider(self, value: object, ambient: Ring | None) -> bool:
        # Homology is taken over the current ring, whatever that of the complex is.
        if ambient is None or ambient == self._ring or isinstance(value, ChainComplex):
            return False
        if isinstance(value, AnyModule | ModuleElement | Map) and not isinstance(ambient, PolynomialRing):
            return True
        return not is_built_on(ambient, self._ring)

    def ring_kept(self, result: Value) -> object:
        """The value whose own ring made the `over` idle, if there is one."""
        ambient = own_ring(result)
        is_uncarried = ambient is not None and ambient != self._ring and not is_built_on(ambient, self._ring)
        if is_uncarried and isinstance(result, ChainComplex):
            return result
        if self.request.is_used:
            return None
        if is_uncarried:
            return result
        return self._outsider if self._is_bare(result) else None

    def _is_bare(self, result: Value) -> bool:
        """Whether some of it is a number or a truth value, which `over` does not carry."""
        if isinstance(result, list):
            return not result or any(map(self._is_bare, result))
        return isinstance(result, int | float | str)


def idle_over(value: object, ring: Ring) -> tuple[str, str]:
    """The warning's message and hint."""
    own = own_ring(value)
    assert own is not None
    if isinstance(value, ChainComplex):
        return (
            f"over {ring} changes nothing here: homology is taken over the ring that is current when it is asked for",
            f"leave it out here, and write homology(C) over {ring}",
        )
    hint = "leave it out"
    if isinstance(value, Scalar) and isinstance(own, PolynomialRing) and ring.is_field and not own.base.variables:
        if own.variable not in ring.variables and own.characteristic in (0, ring.characteristic):
            hint += f", or write over {ring}[{own.variable}] for the polynomial with those coefficients"
    elif kind_of(value).base_change and maps_into(own, ring):
        hint += f", or carry that value across first, as in rank(M over {ring})"
    elif not kind_of(value).base_change and not isinstance(value, Scalar):
        hint += f", or add over {ring} where that value is computed"
    return f"over {ring} changes nothing here, since {kind_of(value).name} over {own} keeps its own ring", hint
