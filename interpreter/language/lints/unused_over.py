"""An `over` is never idle in silence. It is idle if none of the work under it is done over its ring."""

from __future__ import annotations

from collections.abc import Iterable

from ...algebra.homology.complexes import ChainComplex
from ...algebra.modules.module import Module
from ...diagnostics.warnings import warn
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, Ring, Scalar, maps_into
from ..coercion.base_change import is_built_on
from ..values.current_ring import to_current_ring
from ..values.kinds import kind_of, own_ring
from ..values.literals import FixedRingMatrix, VectorLiteral
from ..values.requests import Request
from ..values.types import Value


class RingWatch:
    """It is shown the operands and results of everything that is done under one `over`."""

    def __init__(self, request: Request) -> None:
        self._ring, self.request = request.ring, request
        self._outsider: object = None

    def see(self, values: Iterable[object], *, notes_outsiders: bool = True) -> None:
        for value in values:
            ring = self._ring_of(value)
            if ring == self._ring:
                self.request.is_used = True
            # Homology is taken over the current ring, whatever that of the complex is.
            elif ring and notes_outsiders and self._outsider is None and not isinstance(value, ChainComplex):
                self._outsider = None if self._has_its_coefficients(value) else value

    def _ring_of(self, value: object) -> Ring | None:
        if isinstance(value, VectorLiteral):
            return self._ring
        if isinstance(value, Scalar):
            return own_ring(to_current_ring(value, self._ring)) or self._ring
        if isinstance(value, Matrix):
            keeps_ring = isinstance(value, FixedRingMatrix) and maps_into(self._ring, value.ring)
            is_out_of_reach = value.ring.characteristic and not maps_into(value.ring, self._ring)
            return value.ring if keeps_ring or is_out_of_reach else self._ring
        return own_ring(value)

    def _has_its_coefficients(self, value: object) -> bool:
        """A polynomial is over a field if its coefficients are."""
        ring = own_ring(value)
        if not isinstance(value, Scalar | Matrix) or ring is None or not is_built_on(ring, self._ring):
            return False
        return self._ring is not ZZ or not isinstance(ring, PolynomialRing)

    def _idle_on(self, result: Value) -> object:
        """Give the value or the ring that the work stayed with, if there is one."""
        ring, request = own_ring(result), self.request
        if isinstance(result, ChainComplex) and ring != self._ring:
            return result
        if request.is_used:
            return None
        if ring and ring != self._ring and not is_built_on(ring, self._ring):
            return result
        if isinstance(self._outsider, Module) and _is_of_scalars(result):
            return self._outsider
        if not _is_bare(result) and (ring is None or ring == self._ring or self._has_its_coefficients(result)):
            return None
        if self._outsider is not None:
            return self._outsider
        return request.other_ring or (ZZ if self._ring.characteristic and _is_bare(result) else None)

    def warn_if_idle(self, result: Value) -> None:
        if (kept := self._idle_on(result)) is not None:
            reason, hint = _reason_and_hint(kept, self._ring)
            warn("unused-over", f"over {self._ring} changes nothing in the work here, since {reason}", hint)


def _is_bare(result: Value) -> bool:
    """Tell whether some of it is a number, a string or a truth value, which base change leaves alone."""
    if isinstance(result, list):
        return not result or any(map(_is_bare, result))
    return isinstance(result, int | float | str)


def _is_of_scalars(result: Value) -> bool:
    """The invariants of a module, once converted, are not those of the module over the new ring."""
    return all(map(_is_of_scalars, result)) if isinstance(result, list) else isinstance(result, Scalar)


def _reason_and_hint(kept: object, ring: Ring) -> tuple[str, str]:
    own, hint = own_ring(kept), "leave it out"
    if own is None:
        advice = ", or write R(n) for the element that a plain integer n stands for" if kept is ZZ else ""
        return f"the work is done in {kept}", hint + advice
    if isinstance(kept, ChainComplex):
        reason = "homology is taken over the ring that is current when it is asked for"
        return reason, f"leave it out here, and write homology(C) over {ring}"
    if kind_of(kept).base_change and maps_into(own, ring):
        hint += f", or carry that value across first, as in rank(M over {ring})"
    elif isinstance(kept, Module) and isinstance(own, PolynomialRing) and ring.is_field and own.base != ring:
        if maps_into(own.base, ring):
            hint += f", or extend the coefficients first, as in order(M over {ring}[{own.variable}])"
    elif not kind_of(kept).base_change and not isinstance(kept, Scalar):
        hint += f", or add over {ring} where that value is computed"
    return f"{kind_of(kept).name} over {own} keeps its own ring", hint
