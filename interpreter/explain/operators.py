"""Invariant factors of an operator, its rational form, its minimal polynomial, and similarity."""

from __future__ import annotations

from ..algebra.modules.frames import Frame
from ..algebra.operators import integer_similarity
from ..algebra.operators.operator import Operator, companion
from ..algebra.reductions import Work
from ..matrices import linear
from ..matrices.core import fields, vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.denominators import whole_vectors
from ..matrices.frobenius import krylov
from ..matrices.smith.teaching import presentation_moves
from ..render import notation
from ..render.page import Line, Math, cells, listed
from ..render.steps import worked
from ..rings import QQ, ZZ, Element, text
from . import cyclic
from .cyclic import Summands
from .forms import with_factors
from .sheet import Derivation


def vector_text(matrix: Matrix, vector: Vector) -> str:
    return Frame(matrix.nrows).format(matrix.ring, vector)


def polynomial_at(operator: Operator, polynomial: Element, name: str = "A") -> str:
    ring = operator.polynomials
    coefficients = list(enumerate(ring.coefficients(polynomial)))[::-1]
    return text.linear_combination((ring.base.format(c), text.power(name, k) or "I") for k, c in coefficients)


def show_kernel(sheet: Derivation, name: str, matrix: Matrix) -> list[Vector]:
    """The matrix, its reduced echelon form, and the basis that is read from that."""
    basis, reduced = fields.nullspace(matrix), Matrix(matrix.ring, fields.reduced_echelon(matrix)[0], matrix.ncols)
    if matrix.ring is QQ:
        basis = [vectors.converted(whole_vectors([vector], ZZ)[0][0], ZZ, QQ) for vector in basis]
    if not reduced.nrows:
        sheet.say(f"{{}}, so its kernel is the whole space, of dimension {len(basis)}.", f"{name} = 0", indent=2)
        return basis
    sheet.page.append(Line(Math(f"{name} = "), worked(matrix), "  row reduces to  ", worked(reduced), indent=2))
    found = listed([vector_text(matrix, vector) for vector in basis])
    sheet.say(f"So {{}} has dimension {len(basis)}, with the basis {{}}.", f"ker({name})", found, indent=2)
    return basis


def jordan_blocks(matrix: Matrix) -> list[tuple[Element, int]] | None:
    """Each eigenvalue with its size, if the matrix is made of Jordan blocks."""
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


def invariant_factors(sheet: Derivation, operator: Operator, name: str = "A") -> list[Element]:
    ring, x = operator.polynomials, operator.polynomials.variable
    sheet.show((name, worked(operator.matrix)))
    if operator.matrix == operator.F:
        sheet.say("This is made of companion matrices, and the polynomial of each divides the next.")
        factors = operator.invariant_factors
    elif blocks := jordan_blocks(operator.matrix):
        powers = Summands(ring, [ring.power(ring.generator - ring.constant(value), size) for value, size in blocks])
        shown = listed([notation.factored(ring, power) for power in powers.orders])
        sheet.say("This is made of Jordan blocks, so its elementary divisors are {}.", shown)
        factors = cyclic.regrouped(sheet, powers).orders
    else:
        sheet.say(
            "Let {} act as {}. That makes a module over {}, whose relations are the columns of {}.",
            x, name, ring, f"{x}*I - {name}",
        )  # fmt: skip
        work = sheet.write_out(Work(operator.characteristic_matrix, presentation_moves))
        sheet.finish_with(work)
        factors = work.end.reduction.diagonal[work.end.eliminated :]
    sheet.found["invariant_factors"] = list(map(ring.format, factors))
    sheet.say("The invariant factor is" if len(factors) == 1 else "The invariant factors are")
    for factor in factors:
        sheet.state(with_factors(ring, factor))
    return factors


def _cyclic_vector(
    sheet: Derivation, operator: Operator, factor: Element, chosen: list[Vector], earlier: list[Vector]
) -> None:
    ring, matrix, degree = operator.polynomials, operator.matrix, len(chosen)
    names = [f"{text.power('A', k)}*v" if k else "v" for k in range(degree + 1)]
    sheet.gap()
    if earlier:
        sheet.say(
            "For {}, the vector must lie in the kernel of {}.",
            ring.format(factor),
            f"N = {polynomial_at(operator, factor)}",
        )
        candidates = show_kernel(sheet, "N", krylov.evaluate(ring.coefficients(factor), matrix))
    else:
        sheet.say("The last factor, {}, is the minimal polynomial, so it kills every vector.", ring.format(factor))
        candidates = vectors.unit_vectors(matrix.ring, matrix.nrows)
    condition = "independent of one another and of the vectors so far" if earlier else "independent"
    if degree > 1:
        sheet.say(f"Choose {{}} so that {{}} are {condition}.", "v", listed(names[:-1]))
    else:
        sheet.say("Choose {} outside the span of the vectors so far." if earlier else "Choose any {} but 0.", "v")
    failed = candidates[: candidates.index(chosen[0])] if chosen[0] in candidates else candidates
    if failed:
        remedy = "Go on to the next." if chosen[0] in candidates else "Try a combination."
        sheet.say(f"That fails for {{}}. {remedy}", listed([vector_text(matrix, vector) for vector in failed]))
    for name, vector in zip(names, chosen, strict=False):
        sheet.state(f"{name} = {vector_text(matrix, vector)}")
    last = companion(ring, factor).sparse_columns[-1]
    image, combination = vector_text(matrix, matrix.apply(chosen[-1])), notation.combination(matrix.ring, last, names)
    sheet.say("Then {}, which is the last column of its block.", f"{names[-1]} = {image} = {combination}")


def with_change_of_basis(sheet: Derivation, form: str, matrix: Matrix, change: Matrix) -> None:
    sheet.found |= {form: cells(matrix), "P": cells(change)}
    sheet.say("Then {}, with", f"A*P = P*{form}")
    sheet.show((form, worked(matrix)), ("P", worked(change)))


def rational_form(sheet: Derivation, given: Operator) -> None:
    operator = given.descended or given
    factors = invariant_factors(sheet, operator)
    if operator.matrix == operator.F and Matrix.identity(operator.field, operator.matrix.nrows) == operator.P:
        sheet.say("So it is in rational form already.")
    else:
        sheet.say(
            "Each gives a companion block, whose basis is {} for a vector {} that it kills.", "v, A*v, A^2*v, ...", "v"
        )
        earlier: list[Vector] = []
        for factor, basis in reversed(list(zip(factors, operator.krylov_bases(factors), strict=True))):
            _cyclic_vector(sheet, operator, factor, basis, earlier)
            earlier += basis
        sheet.gap()
        sheet.say(
            "Take those vectors as the columns of {}" + (", with the last factor's last." if len(factors) > 1 else "."),
            "P",
        )
    with_change_of_basis(sheet, "F", operator.F, operator.P)


def minimal_polynomial(sheet: Derivation, given: Operator) -> None:
    operator = given.descended or given
    factors, ring = invariant_factors(sheet, operator), operator.polynomials
    last = factors[-1] if factors else ring.one
    sheet.found["minimal_polynomial"] = ring.format(last)
    sheet.say(
        "A polynomial is 0 at {} when it kills every cyclic summand, so when each invariant factor divides it. "
        "The last is a multiple of the others, so the minimal polynomial is {}.",
        "A",
        with_factors(ring, last),
    )


def _check(sheet: Derivation, first: Matrix, change: Matrix) -> None:
    sheet.found |= {"answer": True, "P": cells(change)}
    sheet.show(("P", worked(change)), ("A*P = P*B", worked(first * change)))


def similarity(sheet: Derivation, first: Operator, second: Operator) -> None:
    if first.descended and second.descended:
        first, second = first.descended, second.descended
    field, sheet.found["answer"] = first.field, False
    if first.matrix.nrows != second.matrix.nrows:
        sheet.say("The matrices differ in size, so they are not similar.")
        return
    traces = [linear.trace(each.matrix) for each in (first, second)]
    if traces[0] != traces[1]:
        sheet.say(
            "Similar matrices have one trace. These have {} and {}, so they are not similar.",
            *map(field.format, traces),
        )
        return
    sheet.say("Two matrices are similar exactly when they have the same invariant factors.")
    found = []
    for operator, name in ((first, "A"), (second, "B")):
        sheet.gap()
        found.append(invariant_factors(sheet, operator, name))
    del sheet.found["invariant_factors"]
    sheet.gap()
    if found[0] != found[1]:
        sheet.say("They differ, so the matrices are not similar.")
        return
    sheet.say("They agree, so the matrices are similar. Cyclic vectors take each to the same rational form {}.", "F")
    sheet.show(("F", worked(first.F)), ("S", worked(first.P)), ("T", worked(second.P)))
    sheet.say("Here {} and {}. So take {}.", "A*S = S*F", "B*T = T*F", "P = S*T^-1")
    _check(sheet, first.matrix, first.similarity(second))


def similarity_over_integers(sheet: Derivation, first: Matrix, second: Matrix) -> None:
    verdict = integer_similarity.decide(first, second)
    sheet.show(("A", worked(first)), ("B", worked(second)))
    sheet.say("Over {}, a change of basis is a whole {} of determinant 1 or -1, with {}.", "Z", "P", "A*P = P*B")
    if verdict.basis:
        sheet.say("That equation is linear in the entries of {}. Its whole solutions are {}, with", "P", "u*U + v*V")
        sheet.show(*zip("UV", map(worked, verdict.basis), strict=True))
    if verdict.change is None:
        sheet.found["answer"] = False
        sheet.say(f"There is none: {verdict.reason}.")
    else:
        sheet.say("Here is one.")
        _check(sheet, first, verdict.change)
