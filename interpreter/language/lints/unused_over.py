"""An `over` is never idle in silence. It is idle if none of the work under it is done over its ring."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.homology.complexes import ChainComplex
from ...algebra.modules.constructions import is_flat
from ...algebra.modules.module import Module
from ...diagnostics.warnings import warn
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, Ring, Scalar, maps_into
from ...rings.algebraic.closure import CLOSURE
from ...rings.algebraic.real_and_complex import RR
from ..coercion.base_change import is_built_on
from ..values.current_ring import to_current_ring
from ..values.kinds import kind_of, own_ring
from ..values.literals import FixedRingMatrix, VectorLiteral
from ..values.requests import Request
from ..values.types import Value, leaves


class RingWatch:
    """It is shown the operands and results of everything that is done under one `over`."""

    def __init__(self, request: Request) -> None:
        self._ring, self.request = request.ring, request
        self._outsider: object = None

    def see(self, operands: Sequence[object], result: object = None, *, notes_outsiders: bool) -> None:
        # A scalar or a vector that comes out is only converted afterwards, which is no work in the ring.
        values = operands if isinstance(result, Scalar | VectorLiteral) else [*operands, result]
        # Beside a module or a system, a vector is read in the ring of that.
        if any(own_ring(value) and not isinstance(value, Scalar | VectorLiteral | Matrix) for value in operands):
            values = [value for value in values if not isinstance(value, VectorLiteral)]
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

    def _is_out_of_reach(self, value: Value) -> bool:
        """Eigenvalues that were found elsewhere are not found again over RR or modulo a prime."""
        return own_ring(value) is CLOSURE and (self._ring is RR or bool(self._ring.characteristic))

    def _idle_on(self, result: Value) -> object:
        """Give the value or the ring that the work stayed with, if there is one."""
        ring, request = own_ring(result), self.request
        if isinstance(result, ChainComplex) and ring != self._ring:
            return result
        if request.is_used:
            return None
        if ring and ring != self._ring and (not is_built_on(ring, self._ring) or self._is_out_of_reach(result)):
            return result
        if isinstance(result, list) and (item := next(filter(self._is_out_of_reach, result), None)):
            return item
        if isinstance(self._outsider, Module) and _is_of_scalars(result):
            return self._outsider
        if not _is_bare(result) and (ring is None or ring == self._ring or self._has_its_coefficients(result)):
            return None
        if self._outsider is not None:
            return self._outsider
        is_of_integers = self._ring.characteristic and _is_bare(result) and result != []
        return request.other_ring or (ZZ if is_of_integers else None)

    def warn_if_late(self, made: Value) -> None:
        """Tensoring with a ring that has torsion does not commute with kernels, sums of submodules or Hom."""
        source = self._outsider
        if self.request.is_used or source is None or not isinstance(made, Module) or made.ring == self._ring:
            return
        if source is made:
            # 2Z over GF(2) names its module in full.
            return
        is_delicate = not made.is_whole or (made.made_by and made.made_by.name in ("Hom", "Ext", "Tor", "homology"))
        if is_delicate and maps_into(made.ring, self._ring) and not is_flat(made.ring, self._ring):
            warn(
                "over-afterwards",
                f"this is worked out over {made.ring} and then tensored with {self._ring}, "
                f"but may mean the same work over {self._ring}",
                f"for the first, name the module and write M over {self._ring}; "
                f"for the second, put over {self._ring} on what it is made from, as in kernel(f over {self._ring})",
            )

    def warn_if_idle(self, result: Value) -> None:
        if (kept := self._idle_on(result)) is not None:
            reason, hint = _reason_and_hint(kept, self._ring)
            warn("unused-over", f"over {self._ring} changes nothing in the work here, since {reason}", hint)


def _is_bare(result: Value) -> bool:
    """Tell whether some of it is a number, a string or a truth value, which base change leaves alone."""
    items = list(leaves([result]))
    return not items or any(isinstance(item, int | float | str) for item in items)


def _is_of_scalars(result: Value) -> bool:
    """The invariants of a module, once converted, are not those of the module over the new ring."""
    return all(isinstance(item, Scalar) for item in leaves([result]))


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
