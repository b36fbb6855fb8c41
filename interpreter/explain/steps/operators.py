"""These steps are about the polynomials of an operator, its rational form, and similarity."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from ...algebra.operators import integer_similarity
from ...algebra.operators.jordan import jordan_block
from ...algebra.operators.operator import Operator, companion
from ...formulas import ZERO, Formula, Name, call, equation, linear_combination, listed, power, times
from ...formulas.tree import Sum
from ...matrices import linear
from ...matrices.core import fields
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.frobenius import krylov
from ...matrices.smith.form import SmithForm
from ...render import notation
from ...render.page import Line, Part
from ...render.records import Record, row_texts
from ...render.steps import worked
from ...rings import ZZ, Element
from .base import Sheet, Step
from .reductions import with_factors

A, B, N, P, V = map(Name, "ABNPv")


def vector_in(matrix: Matrix, vector: Vector) -> Formula:
    return notation.column(matrix.ring, vector, matrix.nrows)


def orbit_names(matrix: Formula, count: int) -> list[Formula]:
    """Write v, A*v, A^2*v and so on."""
    return [times(power(matrix, k), V) if k else V for k in range(count)]


def at_matrix(operator: Operator, polynomial: Element) -> Matrix:
    return krylov.evaluate(operator.polynomials.coefficients(polynomial), operator.matrix)


def polynomial_in_a(operator: Operator, polynomial: Element) -> Formula:
    ring = operator.polynomials
    terms = reversed(list(enumerate(ring.coefficients(polynomial))))
    return linear_combination((ring.base.formula(c), power(A, k) if k else Name("I")) for k, c in terms)


def orbit(matrix: Matrix, start: Vector, length: int) -> list[Vector]:
    found = [start]
    while len(found) < length:
        found.append(matrix.apply(found[-1]))
    return found


def rank_of(matrix: Matrix, chosen: list[Vector]) -> int:
    return fields.rank(Matrix.sparse(matrix.ring, chosen, matrix.nrows))


def are_independent(matrix: Matrix, chosen: list[Vector]) -> bool:
    return rank_of(matrix, chosen) == len(chosen)


@dataclass(frozen=True)
class InvariantFactors(Step):
    operator: Operator
    factors: list[Element]
    is_result: bool

    def holds(self) -> bool:
        ring, diagonal = self.operator.polynomials, SmithForm(self.operator.characteristic_matrix).diagonal
        return self.factors == [entry for entry in diagonal if not ring.is_unit(entry)]

    def write(self, sheet: Sheet) -> None:
        sheet.say("The invariant factor is" if len(self.factors) == 1 else "The invariant factors are")
        for factor in self.factors:
            sheet.state(with_factors(self.operator.polynomials, factor))

    def record(self, found: Record) -> None:
        if self.is_result:
            found["invariant_factors"] = list(map(self.operator.polynomials.format, self.factors))


@dataclass(frozen=True)
class MadeOfBlocks(Step):
    """The matrix has a Jordan block for each of these polynomials, or else a companion block."""

    operator: Operator
    polynomials: list[Element]
    are_jordan: bool

    def holds(self) -> bool:
        ring, matrix = self.operator.polynomials, self.operator.matrix
        if self.are_jordan:
            powers = [ring.factor(each)[0] for each in self.polynomials]
            blocks = [jordan_block(matrix.ring, -ring.coefficients(prime)[0], size) for prime, size in powers]
            return matrix == Matrix.block_diagonal(matrix.ring, blocks)
        is_chain = all(ring.divides(a, b) for a, b in pairwise(self.polynomials))
        return is_chain and matrix == Matrix.block_diagonal(matrix.ring, [companion(ring, p) for p in self.polynomials])

    def write(self, sheet: Sheet) -> None:
        if self.are_jordan:
            shown = listed(notation.factored(self.operator.polynomials, each) for each in self.polynomials)
            sheet.say("This is made of Jordan blocks, so its elementary divisors are {}.", shown)
        else:
            sheet.say("This is made of companion matrices, and the polynomial of each divides the next.")


@dataclass(frozen=True)
class CharacteristicPolynomial(Step):
    """The wording has a {} for the polynomial, which is factored unless it is the result."""

    wording: str
    operator: Operator
    polynomial: Element
    is_factored: bool

    def holds(self) -> bool:
        return bool(self.polynomial == linear.determinant(self.operator.characteristic_matrix))

    def write(self, sheet: Sheet) -> None:
        ring = self.operator.polynomials
        sheet.say(
            self.wording,
            notation.factored(ring, self.polynomial) if self.is_factored else ring.formula(self.polynomial),
        )


@dataclass(frozen=True)
class MinimalPolynomial(Step):
    operator: Operator
    polynomial: Element
    is_result: bool

    def holds(self) -> bool:
        ring = self.operator.polynomials
        smaller = [ring.quotient(self.polynomial, prime) for prime, _ in ring.factor(self.polynomial)]
        kills, *others = (not at_matrix(self.operator, each).density for each in [self.polynomial, *smaller])
        return kills and not any(others)

    def write(self, sheet: Sheet) -> None:
        ring = self.operator.polynomials
        if not self.is_result:
            wording = "The last factor, {}, is the minimal polynomial, so it kills every vector."
            sheet.say(wording, ring.formula(self.polynomial))
            return
        sheet.say(
            "A polynomial is 0 at {} when it kills every cyclic summand, so when each invariant factor divides it. "
            "The last is a multiple of the others, so the minimal polynomial is {}.",
            A, with_factors(ring, self.polynomial),
        )  # fmt: skip

    def record(self, found: Record) -> None:
        if self.is_result:
            found["minimal_polynomial"] = self.operator.polynomials.format(self.polynomial)


@dataclass(frozen=True)
class Kernel(Step):
    """The matrix has this reduced echelon form, from which this basis of its kernel is read."""

    name: Formula
    matrix: Matrix
    reduced: Matrix
    basis: list[Vector]

    def holds(self) -> bool:
        are_killed = not any(each.apply(vector) for each in (self.matrix, self.reduced) for vector in self.basis)
        has_rank = self.matrix.ncols - len(self.basis) == fields.rank(self.matrix) == fields.rank(self.reduced)
        return are_killed and has_rank and are_independent(self.matrix, self.basis)

    def write(self, sheet: Sheet) -> None:
        size = len(self.basis)
        if not self.reduced.nrows:
            wording = f"{{}}, so its kernel is the whole space, of dimension {size}."
            sheet.say(wording, equation(self.name, ZERO), indent=2)
            return
        start = notation.left_side(self.name)
        sheet.page.append(Line(start, worked(self.matrix), "  row reduces to  ", worked(self.reduced), indent=2))
        basis = listed(vector_in(self.matrix, vector) for vector in self.basis)
        sheet.say(f"So {{}} has dimension {size}, with the basis {{}}.", call("ker", self.name), basis, indent=2)


@dataclass(frozen=True)
class CyclicVector(Step):
    """The orbit of the chosen vector adds a companion block to the earlier vectors, and those of the failed do not."""

    operator: Operator
    factor: Element
    earlier: list[Vector]
    failed: list[Vector]
    chosen: Vector

    def _orbit(self, start: Vector) -> list[Vector]:
        return orbit(self.operator.matrix, start, self.operator.polynomials.size(self.factor))

    def holds(self) -> bool:
        matrix = self.operator.matrix
        works, *others = (are_independent(matrix, self.earlier + self._orbit(v)) for v in [self.chosen, *self.failed])
        return works and not any(others) and not at_matrix(self.operator, self.factor).apply(self.chosen)

    def write(self, sheet: Sheet) -> None:
        matrix, basis = self.operator.matrix, self._orbit(self.chosen)
        *names, following = orbit_names(A, len(basis) + 1)
        if len(basis) > 1:
            condition = "independent of one another and of the vectors so far" if self.earlier else "independent"
            sheet.say(f"Choose {{}} so that {{}} are {condition}.", V, listed(names))
        else:
            sheet.say(
                "Choose {} outside the span of the vectors so far." if self.earlier else "Choose any {} but 0.", V
            )
        if self.failed:
            sheet.say("That fails for {}. It holds for this one.", listed(vector_in(matrix, v) for v in self.failed))
        for name, vector in zip(names, basis, strict=True):
            sheet.state(equation(name, vector_in(matrix, vector)))
        last = notation.combination(
            matrix.ring, companion(self.operator.polynomials, self.factor).sparse_columns[-1], names
        )
        image = vector_in(matrix, matrix.apply(basis[-1]))
        sheet.say("Then {}, which is the last column of its block.", equation(following, image, last))


def _changes_basis(matrix: Matrix, change: Matrix, form: Matrix) -> bool:
    ring = change.ring
    return matrix.over(ring) * change == change * form.over(ring) and ring.is_unit(linear.determinant(change))


@dataclass(frozen=True)
class ChangeOfBasis(Step):
    """A*P = P*F, where the form has this name."""

    name: str
    matrix: Matrix
    form: Matrix
    change: Matrix

    def holds(self) -> bool:
        return _changes_basis(self.matrix, self.change, self.form)

    def draw(self, sheet: Sheet, form: Part, change: Part) -> None:
        sheet.say("Then {}, with", equation(times(A, P), times(P, Name(self.name))))
        sheet.show((Name(self.name), form), (P, change))

    def write(self, sheet: Sheet) -> None:
        self.draw(sheet, worked(self.form), worked(self.change))

    def record(self, found: Record) -> None:
        found |= {self.name: row_texts(self.form), "P": row_texts(self.change)}


@dataclass(frozen=True)
class Similar(Step):
    """The verdict rests on the sizes if they differ, else on the traces if they differ, else on invariant factors."""

    first: Operator
    second: Operator
    verdict: bool

    def holds(self) -> bool:
        return self.verdict == self.first.is_similar(self.second)

    def write(self, sheet: Sheet) -> None:
        a, b = self.first.matrix, self.second.matrix
        if self.verdict:
            sheet.say("They agree, so the matrices are similar.")
        elif a.nrows != b.nrows:
            sheet.say("The matrices differ in size, so they are not similar.")
        elif linear.trace(a) != linear.trace(b):
            traces = (a.ring.formula(linear.trace(each)) for each in (a, b))
            sheet.say("Similar matrices have one trace. These have {} and {}, so they are not similar.", *traces)
        else:
            sheet.say("They differ, so the matrices are not similar.")

    def record(self, found: Record) -> None:
        found["answer"] = self.verdict


@dataclass(frozen=True)
class SharedForm(Step):
    first: Matrix
    second: Matrix
    form: Matrix
    changes: tuple[Matrix, Matrix]

    def holds(self) -> bool:
        pairs = zip((self.first, self.second), self.changes, strict=True)
        return all(_changes_basis(matrix, change, self.form) for matrix, change in pairs)

    def write(self, sheet: Sheet) -> None:
        f, s, t = map(Name, "FST")
        sheet.say("Cyclic vectors take each to the same rational form {}.", f)
        sheet.show(*zip((f, s, t), map(worked, (self.form, *self.changes)), strict=True))
        first, second = equation(times(A, s), times(s, f)), equation(times(B, t), times(t, f))
        sheet.say("Here {} and {}. So take {}.", first, second, equation(P, times(s, power(t, -1))))


@dataclass(frozen=True)
class Conjugate(Step):
    """The change of basis is invertible over its own ring."""

    first: Matrix
    second: Matrix
    change: Matrix

    def holds(self) -> bool:
        return _changes_basis(self.first, self.change, self.second)

    def write(self, sheet: Sheet) -> None:
        sheet.show((P, worked(self.change)), (equation(times(A, P), times(P, B)), worked(self.first * self.change)))

    def record(self, found: Record) -> None:
        found |= {"answer": True, "P": row_texts(self.change)}


@dataclass(frozen=True)
class WholeSolutions(Step):
    """These two matrices are a basis of the whole solutions of A*P = P*B."""

    first: Matrix
    second: Matrix
    basis: tuple[Matrix, ...]

    def holds(self) -> bool:
        entries = Matrix(ZZ, [[entry for row in each.rows for entry in row] for each in self.basis])
        return all(self.first * each == each * self.second for each in self.basis) and SmithForm(entries).diagonal == [
            1,
            1,
        ]

    def write(self, sheet: Sheet) -> None:
        general = Sum([times(Name("u"), Name("U")), times(V, Name("V"))])
        sheet.say("That equation is linear in the entries of {}. Its whole solutions are {}, with", P, general)
        sheet.show(*zip(map(Name, "UV"), map(worked, self.basis), strict=True))


@dataclass(frozen=True)
class NotSimilarOverIntegers(Step):
    first: Matrix
    second: Matrix
    reason: str

    def holds(self) -> bool:
        """Similarity is symmetric, so deciding it the other way round is a second calculation."""
        return integer_similarity.decide(self.second, self.first).change is None

    def write(self, sheet: Sheet) -> None:
        sheet.page.append(Line(f"There is none: {self.reason}.", wraps=True))

    def record(self, found: Record) -> None:
        found["answer"] = False
