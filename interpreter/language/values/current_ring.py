"""A scalar, a vector or a matrix is read in the current ring, wherever it was made."""

from __future__ import annotations

from contextlib import suppress

from flint import fmpq

from ...algebra.modules.constructions import free
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import ModlangError
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...rings import QQ, ZZ, Element, PolynomialRing, Ring, Scalar, maps_into, polynomial_ring, try_convert
from ...rings.algebraic.closure import AlgebraicNumbers
from ...rings.algebraic.real_and_complex import RR
from ...rings.scalar import FixedRingScalar, Numeral, Rational, try_into, wrap
from .literals import FixedRingMatrix, VectorLiteral
from .requests import asked_ring, note_work_in
from .types import Value


def numeral(number: int | Rational, current: Ring) -> Value:
    """Read a rational number in the current ring, if that has positive characteristic and it has a value there."""
    element = try_into(number, current) if current.characteristic else None
    return number if element is None else Numeral(current, element, number)


def numeral_in(number: Numeral, current: Ring) -> Value:
    return number if number.ring == current else numeral(number.written, current)


def polynomials_over(ring: Ring, variable: str) -> PolynomialRing | None:
    """Give the ring that polynomials move to under `over ring`, if that is a field."""
    is_field = ring.is_field or (not ring.is_domain and ZZ.is_prime(ring.characteristic))
    return polynomial_ring(ring.fractions(), variable) if is_field and variable not in ring.variables else None


def over_field(polynomial: Scalar, field: Ring) -> Scalar | None:
    """Give the polynomial with its coefficients in another field, if they have values there."""
    own = polynomial.ring
    ring = (
        polynomials_over(field, own.variable)
        if isinstance(own, PolynomialRing) and own.size(polynomial.value) > 0
        else None
    )
    if ring is None or ring == own or (element := try_convert(polynomial.value, own, ring)) is None:
        return None
    note_work_in(field)
    return Scalar(ring, element)


def to_current_ring(scalar: Value, current: Ring) -> Value:
    """Read the scalar as if written here, if it has a value here. Plain integers stay, as they may be counts."""
    if isinstance(scalar, fmpq):
        return numeral(scalar, current)
    if not isinstance(scalar, Scalar):
        return scalar
    if scalar.ring is current or type(scalar) is FixedRingScalar:
        return scalar
    if type(scalar) is Numeral:
        return numeral_in(scalar, current)
    is_leaving_algebraic = isinstance(scalar.ring, AlgebraicNumbers) and not isinstance(current, AlgebraicNumbers)
    if is_leaving_algebraic and (rational := try_into(scalar, QQ)) is not None:
        return to_current_ring(wrap(QQ, rational), current)
    if isinstance(scalar.ring, PolynomialRing) and asked_ring() is current and (moved := over_field(scalar, current)):
        return moved
    if not current.variables and current is not RR and not maps_into(scalar.ring, current):
        return scalar
    element = try_convert(scalar.value, scalar.ring, current)
    return scalar if element is None else wrap(current, element)


def matrix_in_current_ring(matrix: Matrix, current: Ring) -> Matrix:
    """A matrix with an entry outside the current ring stays where it is, so that arithmetic passes to fractions."""
    is_fixed = isinstance(matrix, FixedRingMatrix)
    if is_fixed and maps_into(current, matrix.ring):
        return matrix
    try:
        return matrix.over(current)
    except ModlangError:
        if current.characteristic and not matrix.ring.characteristic and not is_fixed:
            raise
        return matrix


def reduced_in(matrix: Matrix, current: Ring) -> Matrix:
    """Reduce an integer matrix for showing. Its entries look the same in any ring of characteristic 0."""
    if isinstance(matrix, FixedRingMatrix) or matrix.ring is not ZZ or not current.characteristic:
        return matrix
    return matrix.over(current)


def in_free_module(written: VectorLiteral, current: Ring) -> ModuleElement:
    """Read the vector in R^n; or if an entry is not in R, over its fractions or else where the entries are."""
    for ring in (current, current.fractions()) if current.is_domain else (current,):
        with suppress(ModlangError):
            return free(ring, written.size).element(vectors.converted(written.vector, written.ring, ring))
    return free(written.ring, written.size).element(written.vector)


def out_of_lattice(value: Value) -> Value:
    """An element of a lattice with fractions is just a vector, which may go on to be coerced with any other."""
    sample = value[0] if type(value) is list and value else value
    if type(sample) is not ModuleElement or not sample.module.frame.has_fractions or sample.module.relations:
        return value
    if isinstance(value, list):
        return list(map(out_of_lattice, value))
    ring, vector = sample.module.frame.entries(sample.ring, sample.vector)
    return as_written(ring, sample.module.frame.size, vector)


def as_written(ring: Ring, size: int, vector: Vector) -> Value:
    """Make a literal vector; or with one entry, give that scalar."""
    return VectorLiteral(ring, size, vector) if size > 1 else wrap(ring, vector.get(0, ring.zero))


def entries_in(entries: list[Element], own: Ring, current: Ring) -> list[Value]:
    """Give the entries of a vector or a matrix as scalars of the current ring."""
    found = [wrap(own, entry) for entry in entries]
    if not current.characteristic:
        return [*found]
    return [entry if isinstance(entry, Scalar) else numeral(entry, current) for entry in found]
