"""A form over k(a) may fail at some values of the parameter.

A form comes with a certificate such as P A Q = D. That stays true, and so the form stays right, wherever no entry has a
pole and no transform is singular.
"""

from __future__ import annotations

from typing import NamedTuple

from ..matrices import linear
from ..matrices.core.matrix import Matrix
from ..matrices.hermite.form import HermiteForm
from ..matrices.smith.form import TEXTBOOK_SIZE, SmithForm
from ..rings import Element, Ring, try_convert
from ..rings.fields.rational_functions import RationalFunctions
from ..rings.polynomials.parameters import ParameterPolynomialRing, parameter_field
from .operators.jordan import JordanForm
from .operators.operator import Operator
from .solving.systems import System


class SpecialValues(NamedTuple):
    """These are the roots of `primes` in k[a], which is None if the transforms are too large to compute unasked."""

    field: RationalFunctions
    primes: list[Element] | None


Certificate = tuple[list[Matrix], list[Matrix]]


def special_values(form: object) -> SpecialValues | None:
    """Give None unless this is a form or a system with a parameter."""
    if not isinstance(form, SmithForm | HermiteForm | Operator | JordanForm | System):
        return None
    matrix = form.operator.matrix if isinstance(form, JordanForm) else form.matrix
    field = parameter_field(matrix.ring)
    if isinstance(form, System):
        matrix = _augmented(form)
    if field is None or _lacks_parameter(matrix, field):
        return None
    if max(matrix.shape) > TEXTBOOK_SIZE:
        return SpecialValues(field, None)
    plain, invertible = _certificate(form)
    ring, doubtful = field.polynomials, []
    for each in [matrix, *plain, *invertible]:
        doubtful += [c.denominator for entry in _entries(each) for c in _constants(entry, each.ring, field)]
    for each in invertible:
        doubtful += [c.numerator for c in _constants(linear.determinant(each), each.ring, field)]
    primes = {ring.key(p): p for a in doubtful if not ring.is_unit(a) for p, _ in ring.factor(a)}
    return SpecialValues(field, sorted(primes.values(), key=ring.sort_key))


def _certificate(form: SmithForm | HermiteForm | Operator | JordanForm | System) -> Certificate:
    """Give the matrices that must have a value, and those that must also be invertible."""
    if isinstance(form, SmithForm):
        return [form.matrix, form.D], [form.P, form.Q]
    if isinstance(form, HermiteForm):
        return [form.H], [form.P]
    if isinstance(form, Operator):
        return [form.F], [form.P]
    if isinstance(form, JordanForm):
        return [form.J], [form.P]
    # The invariant factors with and without the right side decide whether there is a solution.
    ring, left, size = form.ring, form.with_slack, len(form.names)
    matrices = [left, _augmented(form)]
    particular = []
    if form.solvable:
        matrices = [left, Matrix.from_columns(ring, form.basis, size)]
        particular = [Matrix.from_columns(ring, [form.particular], size)]
    parts = [_certificate(HermiteForm(each) if ring.is_field else SmithForm(each)) for each in matrices]
    return [*particular, *(m for plain, _ in parts for m in plain)], [m for _, invertible in parts for m in invertible]


def _augmented(system: System) -> Matrix:
    return system.with_slack.beside(Matrix.from_columns(system.ring, [system.right], system.matrix.nrows))


def _lacks_parameter(matrix: Matrix, field: RationalFunctions) -> bool:
    constants = (c for entry in _entries(matrix) for c in _constants(entry, matrix.ring, field))
    return all(try_convert(c, field, field.polynomials.base) is not None for c in constants)


def _entries(matrix: Matrix) -> list[Element]:
    return [entry for row in matrix.sparse_rows for entry in row.values()]


def _constants(entry: Element, ring: Ring, field: RationalFunctions) -> list[Element]:
    """The eigenvalues of a matrix without the parameter may lie outside k(a); they have no poles."""
    if ring == field:
        return [entry]
    return ring.coefficients(entry) if isinstance(ring, ParameterPolynomialRing) else []
