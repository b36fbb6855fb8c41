"""The Jordan form: kernels of powers, the dot diagram, and the choice of each chain."""

from __future__ import annotations

from itertools import pairwise

from ..algebra.operators.jordan import JordanForm
from ..algebra.operators.operator import Operator
from ..matrices.core.matrix import Matrix
from ..matrices.frobenius import krylov
from ..render import notation
from ..render.page import Grid, Line, Math, cells, listed
from ..render.steps import worked
from ..rings import Element, PolynomialRing, text
from ..rings.algebraic.real_and_complex import RR
from .operators import invariant_factors, jordan_blocks, polynomial_at, show_kernel, vector_text, with_change_of_basis
from .sheet import Derivation, fits


def _letter(ring: PolynomialRing) -> str:
    return next(letter for letter in "λμν" if letter not in ring.variables)


def _in_root(ring: PolynomialRing, entry: Element, name: str) -> str:
    return text.polynomial(list(map(ring.base.format, ring.coefficients(entry))), name)


def _chain_vector(ring: PolynomialRing, entries: list[Element]) -> str:
    return f"({', '.join(_in_root(ring, entry, _letter(ring)) for entry in entries)})"


def _is_triangular(matrix: Matrix) -> bool:
    places = [(i, j) for i, row in enumerate(matrix.sparse_rows) for j in row]
    return all(i <= j for i, j in places) or all(i >= j for i, j in places)


def _dots(sheet: Derivation, operator: Operator, prime: Element, largest: int) -> list[int]:
    """The kernels, and the diagram that their dimensions give. It returns the lengths of its columns."""
    step, degree = krylov.evaluate(operator.polynomials.coefficients(prime), operator.matrix), prime.degree()
    power, dimensions = step, [0]
    for k in range(1, largest + 1):
        dimensions.append(len(show_kernel(sheet, text.power("N", k), power)))
        power = power * step
    sheet.found.setdefault("kernel_dimensions", {})[operator.polynomials.format(prime)] = dimensions[1:]
    rows = [(after - before) // degree for before, after in pairwise(dimensions)]
    sizes = [sum(count > k for count in rows) for k in range(rows[0])]
    if sizes != [1]:
        each = "dimension" if degree == 1 else f"{degree} dimensions"
        sheet.say(
            f"That is all {dimensions[-1]} dimensions. "
            f"Draw a row for each kernel, with a dot for each {each} that it adds."
        )
        dots = [["•"] * count + [""] * (rows[0] - count) for count in rows]
        sheet.page.append(
            Line(Grid(dots, True, None, [f"ker({text.power('N', k + 1)})" for k in range(largest)]), indent=2)
        )
        blocks = "is one block, of size" if len(sizes) == 1 else "are blocks of the sizes"
        ending = ", for each root." if degree > 1 else "."
        sheet.say(f"Each column is a chain. So there {blocks} {', '.join(map(str, sizes))}{ending}")
    return sizes


def _choose(sheet: Derivation, size: int, is_first: bool) -> None:
    top, lower = (f"ker({text.power('N', k)})" for k in (size, size - 1))
    if size == 1 and is_first:
        sheet.say("Take any {} but 0 in {}.", "v", top)
    elif size == 1:
        sheet.say("For a chain of length 1, take {} in {}, independent of the vectors so far.", "v", top)
    elif is_first:
        sheet.say(
            f"For a chain of length {size}, take {{}} in {{}} and not in {{}}. Then apply {{}}.", "v", top, lower, "N"
        )
    else:
        template = f"For a chain of length {size}, take {{}} in {{}}, outside the span of {{}} and the vectors so far."
        sheet.say(template, "v", top, lower)


def _chain_at_roots(sheet: Derivation, form: JordanForm, divisor: int) -> None:
    """The Krylov vectors have no root in them, so one calculation serves every root."""
    ring, matrix, (prime, size) = form.polynomials, form.worked.matrix, form.divisors[divisor]
    root, weights = _letter(ring), form.chain_weights(divisor)[-1]
    names = [f"{text.power('A', k)}*v" if k else "v" for k in range(len(weights))]
    for name, vector in zip(names, form.krylov[divisor], strict=False):
        sheet.state(f"{name} = {vector_text(matrix, vector)}")
    terms = [(_in_root(ring, weight, root), name) for weight, name in zip(weights, names, strict=True)]
    factor = f"({ring.variable} - {root})" + (f"^{size}" if size > 1 else "")
    sheet.say(
        "For a root {}, divide {} by {}, and apply the quotient at {} to {}. The missing factor kills the result.",
        root, notation.prime_power(ring, prime, size), factor, "A", "v",
    )  # fmt: skip
    top, *lower = reversed(form.chains[divisor])
    sheet.state(f"w = {text.linear_combination(reversed(terms))}")
    sheet.state(f"w = {_chain_vector(ring, top)}")
    for k, entries in enumerate(lower, 1):
        sheet.state(f"{text.power(f'(A - {root}*I)', k)}*w = {_chain_vector(ring, entries)}")


def _prime(sheet: Derivation, form: JordanForm, prime: Element) -> None:
    ring, operator = form.polynomials, form.worked
    divisors = [k for k, (each, _) in enumerate(form.divisors) if each == prime][::-1]
    multiplicity, shifted = sum(form.divisors[k][1] for k in divisors), f"N = {polynomial_at(operator, prime)}"
    sheet.gap()
    if prime.degree() == 1:
        value = ring.base.format(-ring.coefficients(prime)[0])
        sheet.say(f"The eigenvalue {{}} has multiplicity {multiplicity}. Let {{}}.", value, shifted)
    else:
        template = (
            f"The roots of {{}} have multiplicity {multiplicity}, and are not in {{}}. To take them together, let {{}}."
        )
        sheet.say(template, ring.format(prime), ring.base, shifted)
    if prime.degree() == 2 and not ring.characteristic:
        roots = [form.field.format(block.eigenvalue) for block in form.blocks if block.divisor == divisors[0]]
        sheet.say("They are {}." if len(roots) > 1 else "They are {} and its conjugate.", listed(roots))
    sizes = _dots(sheet, operator, prime, form.divisors[divisors[0]][1])
    for k, size in zip(divisors, sizes, strict=True):
        _choose(sheet, size, k == divisors[0])
        if prime.degree() > 1:
            _chain_at_roots(sheet, form, k)
            continue
        for power, vector in enumerate(reversed(form.chains[k])):
            name = f"{text.power('N', power)}*v" if power else "v"
            sheet.state(f"{name} = {_chain_vector(ring, vector)}")


def _with_named_roots(sheet: Derivation, form: JordanForm) -> None:
    """Where the roots are too long to be written in every entry."""
    ring, names, columns, diagonal = form.polynomials, dict[str, str](), list[list[str]](), cells(form.J)
    for block in form.blocks:
        value = form.field.format(block.eigenvalue)
        if form.divisors[block.divisor][0].degree() > 1:
            value = names.setdefault(value, f"{_letter(ring)}{len(names) + 1}")
        for vector in form.chains[block.divisor]:
            diagonal[len(columns)][len(columns)] = value
            columns.append([_in_root(ring, entry, value) for entry in vector])
    sheet.found |= {"J": cells(form.J), "P": cells(form.P)}
    sheet.say("Name the roots.")
    for value, name in names.items():
        sheet.state(f"{name} = {value}")
    sheet.say("Then {}, with", "A*P = P*J")
    sheet.show(("J", Grid(diagonal, True)), ("P", Grid([list(row) for row in zip(*columns, strict=True)], True)))


def jordan(sheet: Derivation, form: JordanForm) -> None:
    operator, ring = form.worked, form.polynomials
    if jordan_blocks(operator.matrix) is not None and all(len(row) == 1 for row in form.P.sparse_rows):
        sheet.show(("A", worked(operator.matrix)))
        is_sorted = operator.matrix.over(form.J.ring) == form.J
        sheet.say("This is in Jordan form already." + ("" if is_sorted else " Only the order of its blocks changes."))
        with_change_of_basis(sheet, "J", form.J, form.P)
        return
    if _is_triangular(operator.matrix):
        sheet.show(("A", worked(operator.matrix)))
        sheet.say("This is triangular, so its eigenvalues are on its diagonal.")
    else:
        invariant_factors(sheet, operator)
    sheet.say("The characteristic polynomial is {}.", notation.factored(ring, operator.characteristic_polynomial))
    for prime in {ring.key(prime): prime for prime, _ in form.divisors}.values():
        _prime(sheet, form, prime)
    sheet.gap()
    is_real_pair = form.operator.field is RR and not all(block.eigenvalue.is_real for block in form.blocks)
    if is_real_pair:
        sheet.say(
            "Over the reals, take only the root {} with {}. Each vector {} of its chain gives two columns, "
            "its real part and minus its imaginary part, and so a block {}.",
            "a + b*i", "b > 0", "w", "[[a, -b], [b, a]]",
        )  # fmt: skip
    if form.field.characteristic and form.field != form.operator.field:
        sheet.say("The roots lie in {}.", form.field)
    sheet.say("The columns of {} are the chains, each with its eigenvector first.", "P")
    has_roots = any(prime.degree() > 1 for prime, _ in form.divisors)
    if has_roots and not is_real_pair and not fits(Line(Math("P = "), worked(form.P), indent=2)):
        _with_named_roots(sheet, form)
    else:
        with_change_of_basis(sheet, "J", form.J, form.P)
