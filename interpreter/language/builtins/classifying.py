"""These built-ins list all the divisors, partitions, modules or operators of a kind."""

from __future__ import annotations

from ... import limits
from ...algebra.modules import classifying
from ...algebra.modules.constructions import cyclic_sum
from ...algebra.modules.module import Module
from ...algebra.operators.operator import companion
from ...diagnostics.errors import InfiniteSet, InvalidValue, TwoReadings
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Element, PolynomialRing, Ring
from ..coercion.scalars import as_polynomial, ring_of_elements, ring_of_primes
from ..evaluation.scope import Scope
from ..values.casts import as_count, as_int, as_scalar
from ..values.literals import fix_ring
from ..values.showing import shown
from ..values.types import Value, scalars
from .registry import Count, Topic

builtin = Topic("classifying")


def _non_zero(value: Value, ring: Ring, fault: str) -> Element:
    if element := as_scalar(value, ring):
        return element
    raise InvalidValue(fault)


@builtin("""divisors(a)
    The divisors up to units, the smallest first. As in factor, a plain integer is taken in Z.
    > divisors(12)
    [1, 2, 3, 4, 6, 12]""")
def _divisors(scope: Scope, value: Value) -> list[Value]:
    ring = ring_of_primes([value], scope.ring)
    return scalars(ring, classifying.divisors(ring, _non_zero(value, ring, "everything divides 0")))


@builtin("""partitions(n)
    The ways to write n as a sum of positive whole numbers, each with its largest part first.
    > partitions(4)
    [[4], [3, 1], [2, 2], [2, 1, 1], [1, 1, 1, 1]]""")
def _partitions(scope: Scope, total: Count) -> list[Value]:
    limits.check("list", classifying.partition_count(total) * max(total // 2, 1), "there are too many partitions")
    return [list(parts) for parts in classifying.partitions(total)]


@builtin("""modules_of_order(r)
    Every module M over the current ring with order(M) == r up to a unit, once each, the cyclic one first.
    > modules_of_order(12)
    [Z/12, Z/2 ⊕ Z/6]""")
def _modules_of_order(scope: Scope, value: Value) -> list[Module]:
    ring = ring_of_elements([value], scope.ring)
    fault = "no torsion module has the order 0"
    if not ring.is_domain:
        chains = classifying.of_order(ZZ, _non_zero(as_int(value), ZZ, fault), ring.characteristic)
        return [cyclic_sum(ring, list(map(ring.from_int, chain))) for chain in chains]
    if type(value) is int and abs(value) > 1 and (ring.is_field or isinstance(ring, PolynomialRing)):
        raise TwoReadings(
            f"{shown(value)} has two readings: a constant of {ring}, or a number of elements",
            f"for abelian groups, write modules_of_order({shown(value)}) over Z; over k[x], the order is a polynomial",
        )
    return [cyclic_sum(ring, chain) for chain in classifying.of_order(ring, _non_zero(value, ring, fault))]


@builtin("""similarity_classes(p)
    A rational form for each class of matrices with the characteristic polynomial p. similarity_classes(p, m) also fixes
    the minimal polynomial, and similarity_classes(n) lists all n×n classes over a finite field.
    > ring Q[x]
    > similarity_classes((x - 2)^2)
    [[[0, -4], [1, 4]], [[2, 0], [0, 2]]]""")
def _similarity_classes(scope: Scope, first: Value, second: Value | None = None) -> list[Matrix]:
    polynomials, order = as_polynomial(first, scope.ring)
    field = polynomials.base
    if type(first) is int and second is None:
        if not field.characteristic:
            raise InfiniteSet(
                f"over {field} there are infinitely many classes of each size",
                "give their characteristic polynomial, or add over GF(2)",
            )
        chains = classifying.of_dimension(polynomials, as_count(first))
    elif polynomials.size(order) < 1:
        raise InvalidValue(f"a characteristic polynomial is needed here, but {shown(first)} is a constant")
    else:
        minimal = None if second is None else _non_zero(second, polynomials, "a minimal polynomial is not 0")
        chains = classifying.of_order(polynomials, order, minimal, is_least=minimal is not None)
        classifying.check_count(len(chains) * polynomials.size(order) // 10, "classes")
    is_own = scope.ring not in (polynomials, field, ZZ) or (scope.ring is ZZ and bool(field.characteristic))
    return [fix_ring(Matrix.block_diagonal(field, [companion(polynomials, f) for f in c]), is_own) for c in chains]
