"""These steps find the Jordan form: eigenvalues, the dot diagram, and each chain."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

from ...algebra.operators.eigenvalues import at_root
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import Operator
from ...formulas import (
    Formula,
    Name,
    Symbol,
    call,
    equation,
    in_brackets,
    linear_combination,
    listed,
    negated,
    polynomial,
    power,
    times,
)
from ...formulas.tree import Sum
from ...matrices.core import fields, vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...render import notation
from ...render.page import Grid, Line, cells
from ...render.records import Record
from ...render.steps import worked
from ...rings import Element, PolynomialRing
from ...rings.algebraic.real_and_complex import RR
from .base import Sheet, Step
from .operators import A, ChangeOfBasis, N, V, at_matrix, orbit, orbit_names, polynomial_in_a, rank_of, vector_in


def _root_letter(ring: PolynomialRing) -> str:
    return next(letter for letter in "λμν" if letter not in ring.variables)


def _in_root(ring: PolynomialRing, entry: Element, root: Formula) -> Formula:
    return polynomial(list(map(ring.base.formula, ring.coefficients(entry))), root)


def _kernel_of_power(exponent: int) -> Formula:
    return call("ker", power(N, exponent))


@dataclass(frozen=True)
class HasShape(Step):
    """The matrix is triangular, or is even made of Jordan blocks. Then `form` has the same blocks in order."""

    matrix: Matrix
    form: Matrix | None

    def holds(self) -> bool:
        offsets = {j - i for i, row in enumerate(self.matrix.sparse_rows) for j in row}
        if self.form is not None:
            return offsets <= {0, 1} and self.form.density == self.matrix.density
        return min(offsets, default=0) >= 0 or max(offsets) <= 0

    def write(self, sheet: Sheet) -> None:
        sheet.show((A, worked(self.matrix)))
        if self.form is None:
            sheet.say("This is triangular, so its eigenvalues are on its diagonal.")
        elif self.matrix.over(self.form.ring) == self.form:
            sheet.say("This is in Jordan form already.")
        else:
            sheet.say("This is in Jordan form already. Only the order of its blocks changes.")


@dataclass(frozen=True)
class Multiplicity(Step):
    """The roots of a prime polynomial have this multiplicity. `roots` has both where they are short enough to list."""

    form: JordanForm
    prime: Element
    multiplicity: int
    roots: list[Element]

    def holds(self) -> bool:
        ring, field = self.form.polynomials, self.form.field
        found = ring.remove(self.form.worked.characteristic_polynomial, self.prime)[1]
        are_roots = not any(at_root(ring, self.prime, root, field) for root in self.roots)
        return ring.is_prime(self.prime) and found == self.multiplicity and are_roots

    def write(self, sheet: Sheet) -> None:
        ring, shifted = self.form.polynomials, equation(N, polynomial_in_a(self.form.worked, self.prime))
        if ring.size(self.prime) == 1:
            value = ring.base.formula(-ring.coefficients(self.prime)[0])
            sheet.say(f"The eigenvalue {{}} has multiplicity {self.multiplicity}. Let {{}}.", value, shifted)
            return
        sheet.say(
            f"The roots of {{}} have multiplicity {self.multiplicity}. They are not in {{}}, where the entries are, "
            "so take them together: let {}.",
            ring.formula(self.prime), ring.base, shifted,
        )  # fmt: skip
        if self.roots:
            wording = "They are {}." if len(self.roots) > 1 else "They are {} and its conjugate."
            sheet.say(wording, listed(map(self.form.field.formula, self.roots)))


@dataclass(frozen=True)
class DotDiagram(Step):
    """The kernels of the powers of the prime at the matrix have these dimensions, which give these block sizes."""

    operator: Operator
    prime: Element
    dimensions: list[int]
    sizes: list[int]

    def holds(self) -> bool:
        ring, degree = self.operator.polynomials, self.operator.polynomials.size(self.prime)
        exponents = [ring.remove(factor, self.prime)[1] for factor in reversed(self.operator.invariant_factors)]
        expected = [degree * sum(min(size, k) for size in self.sizes) for k in range(1, self.sizes[0] + 1)]
        return self.sizes == list(filter(None, exponents)) and self.dimensions == expected

    def write(self, sheet: Sheet) -> None:
        if self.sizes == [1]:
            return
        degree, levels = self.operator.polynomials.size(self.prime), range(1, self.sizes[0] + 1)
        each = "dimension" if degree == 1 else f"{degree} dimensions"
        sheet.say(
            f"That is all {self.dimensions[-1]} dimensions. "
            f"Draw a row for each kernel, with a dot for each {each} that it adds."
        )
        dots = [[Symbol("•" if size >= k else "") for size in self.sizes] for k in levels]
        sheet.page.append(Line(Grid(dots, True, None, list(map(_kernel_of_power, levels))), indent=2))
        blocks = "is one block, of size" if len(self.sizes) == 1 else "are blocks of the sizes"
        ending = ", for each root." if degree > 1 else "."
        sheet.say(f"Each column is a chain. So there {blocks} {', '.join(map(str, self.sizes))}{ending}")

    def record(self, found: Record) -> None:
        found.setdefault("kernel_dimensions", {})[self.operator.polynomials.format(self.prime)] = self.dimensions


@dataclass(frozen=True)
class ChainStart(Step):
    """The vector starts a chain of this length, outside the lower kernel and the earlier vectors for this prime."""

    operator: Operator
    prime: Element
    size: int
    earlier: list[Vector]
    start: Vector

    def holds(self) -> bool:
        operator, ring = self.operator, self.operator.polynomials
        top, lower = (at_matrix(operator, ring.power(self.prime, k)) for k in (self.size, self.size - 1))
        known = fields.nullspace(lower) + self.earlier
        is_new = rank_of(top, [*known, self.start]) > rank_of(top, known)
        return is_new and not top.apply(self.start)

    def write(self, sheet: Sheet) -> None:
        matrix, size, degree = self.operator.matrix, self.size, self.operator.polynomials.size(self.prime)
        top, lower, purpose = _kernel_of_power(size), _kernel_of_power(size - 1), f"For a chain of length {size}, take"
        if size == 1 and not self.earlier:
            sheet.say("Take any {} but 0 in {}.", V, top)
        elif size == 1:
            sheet.say(f"{purpose} {{}} in {{}}, independent of the vectors so far.", V, top)
        elif not self.earlier:
            sheet.say(
                f"{purpose} {{}} in {{}} and not in {{}}. Then apply {{}}.", V, top, lower, N if degree == 1 else A
            )
        else:
            sheet.say(f"{purpose} {{}} in {{}}, outside the span of {{}} and the vectors so far.", V, top, lower)
        step = at_matrix(self.operator, self.prime) if degree == 1 else matrix
        names = orbit_names(N if degree == 1 else A, size * degree)
        for name, vector in zip(names, orbit(step, self.start, len(names)), strict=True):
            sheet.state(equation(name, vector_in(matrix, vector)))


@dataclass(frozen=True)
class ChainAtRoots(Step):
    """The chain's entries are polynomials in a root, so one calculation serves every root. The eigenvector is first.

    Its last vector is the combination of v, A*v, ... with these weights.
    """

    operator: Operator
    prime: Element
    start: Vector
    weights: list[Element]
    chain: list[list[Element]]

    def holds(self) -> bool:
        ring, matrix = self.operator.polynomials, self.operator.matrix

        def reduced(vector: Vector) -> list[Element]:
            return [ring.reduce(entry, self.prime) for entry in vectors.to_dense(ring, vector, matrix.nrows)]

        krylov = [vectors.converted(v, matrix.ring, ring) for v in orbit(matrix, self.start, len(self.weights))]
        top = reduced(vectors.combine(vectors.from_dense(self.weights), krylov))
        shifted = self.operator.characteristic_matrix.scaled(-ring.one)
        images = [reduced(shifted.apply(vectors.from_dense(each))) for each in self.chain]
        return top == self.chain[-1] and images == [reduced({}), *self.chain[:-1]] and any(self.chain[0])

    def write(self, sheet: Sheet) -> None:
        ring, size, w = self.operator.polynomials, len(self.chain), Name("w")
        root = Name(_root_letter(ring))
        factor = power(in_brackets([Sum([Name(ring.variable), negated(root)])]), size)
        sheet.say(
            "For a root {}, divide {} by {}, and apply the quotient at {} to {}. The missing factor kills the result.",
            root, notation.prime_power(ring, self.prime, size), factor, A, V,
        )  # fmt: skip
        weights = [_in_root(ring, weight, root) for weight in self.weights]
        terms = list(zip(weights, orbit_names(A, len(weights)), strict=True))
        sheet.state(equation(w, linear_combination(reversed(terms))))
        shifted = in_brackets([Sum([A, negated(times(root, Name("I")))])])
        for k, entries in enumerate(reversed(self.chain)):
            vector = in_brackets(_in_root(ring, entry, root) for entry in entries)
            sheet.state(equation(times(power(shifted, k), w) if k else w, vector))


@dataclass(frozen=True)
class ChangeWithNamedRoots(ChangeOfBasis):
    """The roots are too long to be written in every entry."""

    jordan: JordanForm

    def write(self, sheet: Sheet) -> None:
        form, ring, diagonal = self.jordan, self.jordan.polynomials, cells(self.form)
        roots: list[Formula] = []
        columns: list[list[Formula]] = []
        sheet.say("Name the roots.")
        for block in form.blocks:
            value = form.field.formula(block.eigenvalue)
            if ring.size(form.divisors[block.divisor][0]) > 1:
                if value not in roots:
                    roots.append(value)
                    sheet.state(equation(Name(f"{_root_letter(ring)}{len(roots)}"), value))
                value = Name(f"{_root_letter(ring)}{roots.index(value) + 1}")
            for vector in form.chains[block.divisor]:
                diagonal[len(columns)][len(columns)] = value
                columns.append([_in_root(ring, entry, value) for entry in vector])
        self.draw(sheet, Grid(diagonal, True), Grid(list(zip(*columns, strict=True)), True))


@dataclass(frozen=True)
class Eigenvalues(Step):
    """These are all the distinct eigenvalues; over RR, all the real ones."""

    form: JordanForm
    values: list[Element]

    def holds(self) -> bool:
        operator, field = self.form.operator, self.form.field
        ring, characteristic = operator.polynomials, self.form.worked.characteristic_polynomial
        degrees = [ring.size(prime) for prime, _ in ring.factor(operator.characteristic_polynomial)]
        count = degrees.count(1) if operator.field is RR else sum(degrees)
        are_roots = not any(at_root(self.form.polynomials, characteristic, value, field) for value in self.values)
        return are_roots and len(self.values) == count and all(a != b for a, b in combinations(self.values, 2))

    def write(self, sheet: Sheet) -> None:
        values = in_brackets(map(self.form.field.formula, self.values), "[]")
        is_real = self.form.operator.field is RR
        sheet.say("So the real eigenvalues are {}." if is_real else "So the eigenvalues are {}.", values)


@dataclass(frozen=True)
class Diagonalizable(Step):
    """The obstacle is a prime of the minimal polynomial, with its exponent, that is repeated or is not linear."""

    operator: Operator
    verdict: bool
    obstacle: tuple[Element, int] | None

    def holds(self) -> bool:
        operator, ring = self.operator, self.operator.polynomials
        linear = [prime for prime, _ in ring.factor(operator.characteristic_polynomial) if ring.size(prime) == 1]
        eigenvectors = sum(len(fields.nullspace(at_matrix(operator, prime))) for prime in linear)
        is_blocked = self.obstacle is not None and ring.divides(ring.power(*self.obstacle), operator.minimal_polynomial)
        return self.verdict == (eigenvectors == operator.matrix.nrows) == (not is_blocked)

    def write(self, sheet: Sheet) -> None:
        ring, field = self.operator.polynomials, self.operator.field
        if self.obstacle is None:
            sheet.say("Every block has size 1, and every eigenvalue is in {}.", field)
        elif self.obstacle[1] > 1:
            sheet.say(f"There is a chain of length {self.obstacle[1]}, so no field has a basis of eigenvectors.")
        else:
            sheet.say(
                "Every chain has length 1, so a larger field has a basis of eigenvectors. "
                "But the field decides: the question is over {}, and the roots of {} are not in it.",
                field, ring.formula(self.obstacle[0]),
            )  # fmt: skip
        sheet.say(
            "So {} is diagonalizable over {}." if self.verdict else "So {} is not diagonalizable over {}.", A, field
        )

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict
