"""These roads lead to the invariant factors of an operator, its rational form, and similarity."""

from __future__ import annotations

from itertools import takewhile

from .. import limits
from ..algebra.operators import integer_similarity
from ..algebra.operators.operator import Operator
from ..algebra.reductions import TooLong, Work
from ..formulas import Formula, Name, Symbol, equation, listed, negated, times
from ..formulas.tree import Sum
from ..matrices import linear
from ..matrices.core import fields, vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.denominators import whole_vectors
from ..matrices.smith.teaching import presentation_moves
from ..rings import QQ, ZZ, Element
from . import cyclic
from .derivation import Derivation
from .forms import write_out
from .steps.cyclic import Summands
from .steps.operators import (
    A,
    B,
    ChangeOfBasis,
    CharacteristicPolynomial,
    Conjugate,
    CyclicVector,
    InvariantFactors,
    Kernel,
    MadeOfBlocks,
    MinimalPolynomial,
    N,
    NotSimilarOverIntegers,
    P,
    SharedForm,
    Similar,
    V,
    WholeSolutions,
    are_independent,
    at_matrix,
    orbit,
    orbit_names,
    polynomial_in_a,
)

_SHAPED_ALLOWANCE = 10


def jordan_blocks(matrix: Matrix) -> list[tuple[Element, int]] | None:
    """Give each eigenvalue with its size, if the matrix is made of Jordan blocks."""
    blocks: list[tuple[Element, int]] = []
    is_chained = False
    for k, row in enumerate(matrix.sparse_rows):
        value = matrix.entry(k, k)
        if row.keys() - {k, k + 1} or row.get(k + 1, matrix.ring.one) != matrix.ring.one:
            return None
        if is_chained and value != blocks[-1][0]:
            return None
        blocks.append((value, blocks.pop()[1] + 1 if is_chained else 1))
        is_chained = k + 1 in row
    return blocks


def kernel_step(name: Formula, matrix: Matrix) -> Kernel:
    basis, reduced = fields.nullspace(matrix), Matrix(matrix.ring, fields.reduced_echelon(matrix)[0], matrix.ncols)
    if matrix.ring is QQ:
        basis = [vectors.converted(whole_vectors([vector], ZZ)[0][0], ZZ, QQ) for vector in basis]
    return Kernel(name, matrix, reduced, basis)


def invariant_factors(
    derivation: Derivation, operator: Operator, name: str = "A", *, is_result: bool = True
) -> list[Element]:
    ring, x = operator.polynomials, Name(operator.polynomials.variable)
    derivation.show(**{name: operator.matrix})
    if operator.matrix == operator.F:
        factors = operator.invariant_factors
        derivation.add(MadeOfBlocks(operator, factors, are_jordan=False))
    elif blocks := jordan_blocks(operator.matrix):
        powers = [ring.power(ring.generator - ring.constant(value), size) for value, size in blocks]
        derivation.add(MadeOfBlocks(operator, powers, are_jordan=True))
        factors = cyclic.regrouped(derivation, Summands(ring, powers)).orders
    else:
        derivation.remark(
            "Let {} act as {}. That makes a module over {}, whose relations are the columns of {}.",
            x, Name(name), ring, Sum([times(x, Name("I")), negated(Name(name))]),
        )  # fmt: skip
        work = write_out(derivation, Work(operator.characteristic_matrix, presentation_moves))
        derivation.finish_with(work)
        factors = work.end.reduction.diagonal[work.end.eliminated :]
    derivation.add(InvariantFactors(operator, factors, is_result))
    return factors


def _cyclic_vector(
    derivation: Derivation, operator: Operator, factor: Element, basis: list[Vector], earlier: list[Vector]
) -> None:
    matrix = operator.matrix
    derivation.gap()
    if earlier:
        wording = "For {}, the vector must lie in the kernel of {}."
        derivation.remark(wording, operator.polynomials.formula(factor), equation(N, polynomial_in_a(operator, factor)))
        derivation.add(kernel := kernel_step(N, at_matrix(operator, factor)))
        candidates = kernel.basis
    else:
        derivation.add(MinimalPolynomial(operator, factor, is_result=False))
        candidates = vectors.unit_vectors(matrix.ring, matrix.nrows)
    failed = takewhile(lambda v: not are_independent(matrix, earlier + orbit(matrix, v, len(basis))), candidates)
    derivation.add(CyclicVector(operator, factor, earlier, list(failed), basis[0]))


def check_size(operator: Operator) -> None:
    """A matrix whose shape spares the reduction may be larger than others, but its vectors are all written out."""
    if operator.matrix.nrows > _SHAPED_ALLOWANCE * limits.current["explain"]:
        raise TooLong.of(f"this matrix is too large to explain, even at {_SHAPED_ALLOWANCE} times the usual size")


def rational_form(given: Operator, transforms: bool) -> Derivation:
    check_size(given)
    derivation, operator = Derivation(given.characteristic_matrix, transforms), given.descended or given
    factors = invariant_factors(derivation, operator)
    if operator.matrix != operator.F or Matrix.identity(operator.field, operator.matrix.nrows) != operator.P:
        wording = "Each gives a companion block, whose basis is {} for a vector {} that it kills."
        derivation.remark(wording, listed([*orbit_names(A, 3), Symbol("...")]), V)
        earlier: list[Vector] = []
        blocks = zip(factors, operator.krylov_bases(factors), strict=True)
        # The largest come first, and equal ones stay in the order in which their vectors were found.
        for factor, basis in sorted(blocks, key=lambda block: -len(block[1])):
            _cyclic_vector(derivation, operator, factor, basis, earlier)
            earlier = earlier + basis
        derivation.gap()
        ending = ", block by block in the order of the factors." if len(factors) > 1 else "."
        derivation.remark("Take those vectors as the columns of {}" + ending, P)
    else:
        derivation.remark("Such a matrix is in rational form already.")
    derivation.add(ChangeOfBasis("F", operator.matrix, operator.F, operator.P))
    return derivation


def minimal_polynomial(given: Operator, transforms: bool) -> Derivation:
    derivation, operator = Derivation(given.characteristic_matrix, transforms), given.descended or given
    factors = invariant_factors(derivation, operator)
    derivation.add(MinimalPolynomial(operator, factors[-1] if factors else operator.polynomials.one, is_result=True))
    return derivation


def characteristic_polynomial(operator: Operator, transforms: bool) -> Derivation:
    derivation = Derivation(operator.characteristic_matrix, transforms)
    product = operator.polynomials.product(invariant_factors(derivation, operator))
    wording = "The characteristic polynomial is the product of the invariant factors, {}."
    derivation.add(CharacteristicPolynomial(wording, operator, product, is_factored=False))
    return derivation


def similarity(first: Operator, second: Operator, transforms: bool) -> Derivation:
    derivation = Derivation(first.characteristic_matrix, transforms)
    if first.descended and second.descended:
        first, second = first.descended, second.descended
    a, b = first.matrix, second.matrix
    if a.nrows != b.nrows or linear.trace(a) != linear.trace(b):
        derivation.add(Similar(first, second, False))
        return derivation
    derivation.remark("Two matrices are similar exactly when they have the same invariant factors.")
    found = []
    for operator, name in ((first, "A"), (second, "B")):
        derivation.gap()
        found.append(invariant_factors(derivation, operator, name, is_result=False))
    derivation.gap()
    derivation.add(Similar(first, second, found[0] == found[1]))
    if found[0] == found[1]:
        derivation.parts += [SharedForm(a, b, first.F, (first.P, second.P)), Conjugate(a, b, first.similarity(second))]
    return derivation


def similarity_over_integers(first: Matrix, second: Matrix, transforms: bool) -> Derivation:
    derivation, verdict = Derivation(Matrix(ZZ, []), transforms), integer_similarity.decide(first, second)
    derivation.show(A=first, B=second)
    wording = "Over {}, a change of basis is a whole {} of determinant 1 or -1, with {}."
    derivation.remark(wording, ZZ, P, equation(times(A, P), times(P, B)))
    if verdict.basis:
        derivation.add(WholeSolutions(first, second, verdict.basis))
    if verdict.change is None:
        derivation.add(NotSimilarOverIntegers(first, second, verdict.reason))
    else:
        derivation.remark("Here is one.")
        derivation.add(Conjugate(first, second, verdict.change))
    return derivation
