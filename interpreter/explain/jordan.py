"""The Jordan form is found from the kernels of powers, the dot diagram, and a choice for each chain."""

from __future__ import annotations

from itertools import pairwise

from ..algebra.operators.jordan import JordanForm
from ..algebra.operators.operator import Operator
from ..algebra.operators.real_jordan import jordan_form
from ..formulas import ZERO, Infix, Name, negated, power, times
from ..formulas.tree import Sum
from ..matrices.core.vectors import Vector
from ..render import notation
from ..render.page import Grid, Line
from ..render.steps import worked
from ..rings import Element
from ..rings.algebraic.real_and_complex import RR
from .derivation import Derivation
from .operators import check_size, invariant_factors, jordan_blocks, kernel_step
from .steps.base import fits
from .steps.jordan import (
    ChainAtRoots,
    ChainStart,
    ChangeWithNamedRoots,
    Diagonalizable,
    DotDiagram,
    Eigenvalues,
    HasShape,
    Multiplicity,
)
from .steps.operators import A, ChangeOfBasis, CharacteristicPolynomial, N, P, at_matrix


def _block_sizes(derivation: Derivation, operator: Operator, prime: Element, largest: int) -> list[int]:
    step, degree = at_matrix(operator, prime), operator.polynomials.size(prime)
    matrix, dimensions = step, []
    for k in range(1, largest + 1):
        derivation.add(kernel := kernel_step(power(N, k), matrix))
        dimensions.append(len(kernel.basis))
        matrix = matrix * step
    rows = [(after - before) // degree for before, after in pairwise([0, *dimensions])]
    sizes = [sum(count > k for count in rows) for k in range(rows[0])]
    derivation.add(DotDiagram(operator, prime, dimensions, sizes))
    return sizes


def _chains_of_prime(derivation: Derivation, form: JordanForm, prime: Element) -> None:
    ring, operator, degree = form.polynomials, form.worked, form.polynomials.size(prime)
    divisors = [k for k, (each, _) in enumerate(form.divisors) if each == prime][::-1]
    are_short = degree == 2 and not ring.characteristic
    roots = [block.eigenvalue for block in form.blocks if block.divisor == divisors[0] and are_short]
    derivation.gap()
    derivation.add(Multiplicity(form, prime, sum(form.divisors[k][1] for k in divisors), roots))
    sizes = _block_sizes(derivation, operator, prime, form.divisors[divisors[0]][1])
    earlier: list[Vector] = []
    for k, size in zip(divisors, sizes, strict=True):
        derivation.add(ChainStart(operator, prime, size, earlier, form.krylov[k][0]))
        if degree > 1:
            derivation.add(ChainAtRoots(operator, prime, form.krylov[k][0], form.chain_weights(k)[-1], form.chains[k]))
        earlier = earlier + form.krylov[k]


def _recall_real_blocks(derivation: Derivation) -> None:
    a, b, w = map(Name, "abw")
    derivation.remark(
        "Over the reals, the chain of a real eigenvalue gives its vectors as columns of {}, the eigenvector first. "
        "Of two conjugate roots, take only {} with {}. Each vector {} of its chain gives two columns, "
        "its real part and minus its imaginary part. Those are no eigenvectors: {} acts on them by the block {}.",
        P, Sum([a, times(b, Name("i"))]), Infix(" > ", (b, ZERO)), w, A, Grid([[a, negated(b)], [b, a]]).inline,
    )  # fmt: skip


def jordan(form: JordanForm, transforms: bool) -> Derivation:
    check_size(form.operator)
    derivation = Derivation(form.operator.characteristic_matrix, transforms)
    operator, ring, matrix = form.worked, form.polynomials, form.worked.matrix
    if jordan_blocks(matrix) is not None and all(len(row) == 1 for row in form.P.sparse_rows):
        derivation.parts += [HasShape(matrix, form.J), ChangeOfBasis("J", form.operator.matrix, form.J, form.P)]
        return derivation
    places = [(i, j) for i, row in enumerate(matrix.sparse_rows) for j in row]
    if all(i <= j for i, j in places) or all(i >= j for i, j in places):
        derivation.add(HasShape(matrix, None))
        factors = [ring.generator - ring.constant(matrix.entry(k, k)) for k in range(matrix.nrows)]
    else:
        factors = invariant_factors(derivation, operator)
    wording = "The characteristic polynomial is {}."
    derivation.add(CharacteristicPolynomial(wording, operator, ring.product(factors), is_factored=True))
    for prime in {ring.key(prime): prime for prime, _ in form.divisors}.values():
        _chains_of_prime(derivation, form, prime)
    derivation.gap()
    has_real_pair = form.operator.field is RR and not all(block.eigenvalue.is_real for block in form.blocks)
    if form.field.characteristic and form.field != form.operator.field:
        derivation.remark("Write the roots in their splitting field, {}.", form.field)
    if has_real_pair:
        _recall_real_blocks(derivation)
    else:
        derivation.remark("The columns of {} are the chains, each with its eigenvector first.", P)
    has_roots = not has_real_pair and any(ring.size(prime) > 1 for prime, _ in form.divisors)
    if has_roots and not fits(Line(notation.left_side(P), worked(form.P), indent=2)):
        derivation.add(ChangeWithNamedRoots("J", form.operator.matrix, form.J, form.P, form))
    else:
        derivation.add(ChangeOfBasis("J", form.operator.matrix, form.J, form.P))
    return derivation


def eigenvalues(operator: Operator, transforms: bool) -> Derivation:
    form = jordan_form(operator)
    derivation = jordan(form, transforms)
    distinct = {id(block.eigenvalue): block.eigenvalue for block in form.blocks}.values()
    derivation.add(Eigenvalues(form, [value for value in distinct if operator.field is not RR or value.is_real]))
    return derivation


def diagonalizability(operator: Operator, transforms: bool) -> Derivation:
    derivation, ring = jordan(jordan_form(operator), transforms), operator.polynomials
    obstacles = [(p, e) for p, e in ring.factor(operator.minimal_polynomial) if e > 1 or ring.size(p) > 1]
    derivation.add(Diagonalizable(operator, not obstacles, max(obstacles, key=lambda pair: pair[1], default=None)))
    return derivation
