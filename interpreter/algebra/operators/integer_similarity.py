"""This decides whether A*P = P*B for a whole P of determinant 1 or -1. A yes comes with P, and a no with its reason."""

from __future__ import annotations

import random
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpz_mat

from ...diagnostics.errors import ModlangError, Unsupported
from ...diagnostics.wording import shortened
from ...formulas import Name, integer, linear_combination, power, times
from ...matrices.core import vectors
from ...matrices.core.lattice_reduction import lll
from ...matrices.core.matrix import Matrix
from ...matrices.frobenius import krylov
from ...matrices.hermite.spans import Span
from ...matrices.smith.form import SmithForm
from ...rings import QQ, ZZ, polynomial_ring
from .operator import Operator
from .quadratic_forms import unit_value

# The equation A*P = P*B has the square of this many unknowns.
_LARGEST_SEARCHED = 16
# The test of local similarity multiplies every pair from two bases of this size.
_LARGEST_RANK = 50
# The search gives up after this many determinants, which takes a few seconds.
_DETERMINANTS = 150_000


class Verdict(NamedTuple):
    change: Matrix | None
    reason: str = ""
    # For 2×2 matrices, a basis of the whole solutions of A*P = P*B, if the verdict rests on it.
    basis: tuple[Matrix, ...] = ()


def decide(first: Matrix, second: Matrix) -> Verdict:
    """The test is complete for 2×2 matrices. For larger ones it may raise an error that says undecided."""
    a, b = (Operator(matrix.over(QQ), polynomial_ring(QQ, "x")) for matrix in (first, second))
    if first == second:
        return Verdict(Matrix.identity(ZZ, first.nrows))
    if not a.is_similar(b):
        return Verdict(None, "they are not even similar over Q")
    if reason := _differing_cokernel(a, first, second):
        return Verdict(None, reason)
    if first.nrows > _LARGEST_SEARCHED:
        raise _undecided(f"no search is made above {_LARGEST_SEARCHED} rows")
    maps = _intertwiners(first, second)
    if first.nrows == 2:
        return _by_quadratic_form(*maps)
    if len(maps) <= _LARGEST_RANK and not _are_locally_similar(maps, _intertwiners(second, first)):
        return Verdict(None, "they are not similar modulo some power of a prime")
    change = _Search(first.to_flint(), maps).run()
    if change is None:
        raise _undecided("a search found no change of basis")
    return Verdict(Matrix.from_flint(ZZ, change))


def _undecided(search: str) -> ModlangError:
    return Unsupported(
        f"similarity over Z is undecided here: no invariant that was tried differs, and {search}",
        "they are similar over Q; over Z, only 2×2 matrices are always decided",
    )


def _differing_cokernel(operator: Operator, first: Matrix, second: Matrix) -> str | None:
    ring = operator.polynomials
    powers = [p**k for p, exponent in ring.factor(operator.minimal_polynomial) for k in range(1, exponent + 1)]
    for polynomial in [*powers, *(ring.generator - c for c in (0, 1, -1, 2, first.entry(0, 0)))]:
        coefficients = list(map(int, polynomial.numer().coeffs()))
        diagonals = [SmithForm(krylov.evaluate(coefficients, matrix)).diagonal for matrix in (first, second)]
        if diagonals[0] != diagonals[1]:
            ours, theirs = (shortened(", ".join(map(ZZ.format, diagonal))) for diagonal in diagonals)
            shown = shortened(ring.format(polynomial))
            return f"for p = {shown}, the Smith diagonals of p(A) and p(B) differ: they are [{ours}] and [{theirs}]"
    return None


def _intertwiners(first: Matrix, second: Matrix) -> list[Any]:
    """Give a short basis of the whole P with A*P = P*B."""
    size, columns, rows = first.nrows, first.sparse_columns, second.sparse_rows
    images = [
        vectors.combination(
            [(1, {k * size + j: c for k, c in columns[i].items()}), (-1, vectors.shifted(rows[j], i * size))]
        )
        for i in range(size)
        for j in range(size)
    ]
    basis = [vectors.to_dense(ZZ, vector, size * size) for vector in Span(ZZ, size * size, images).relations()]
    return [fmpz_mat(size, size, entries) for entries in lll(basis)]


def _by_quadratic_form(p: Any, q: Any) -> Verdict:
    """A matrix that is not scalar has the solutions u*p + v*q, whose determinant is a quadratic form."""
    a, c = int(p.det()), int(q.det())
    form = a, int((p + q).det()) - a - c, c
    basis = Matrix.from_flint(ZZ, p), Matrix.from_flint(ZZ, q)
    if (found := unit_value(form)) is None:
        u, v = Name("u"), Name("v")
        terms = linear_combination(zip(map(integer, form), [power(u, 2), times(u, v), power(v, 2)], strict=True))
        return Verdict(
            None, f"the whole P with A*P == P*B have the determinants {shortened(str(terms))}, never 1 or -1", basis
        )
    return Verdict(Matrix.from_flint(ZZ, found[0] * p + found[1] * q), basis=basis)


def _entries(matrix: Any) -> list[int]:
    return list(map(int, matrix.entries()))


def _are_locally_similar(there: list[Any], back: list[Any]) -> bool:
    """With P among the one and its inverse among the other, the identity is a sum of products in either order."""
    size = there[0].nrows()
    identity = {k * size + k: 1 for k in range(size)}
    for left, right in ((there, back), (back, there)):
        products = [vectors.from_dense(_entries(p * q)) for p in left for q in right]
        if identity not in Span(ZZ, size * size, products):
            return False
    return True


class _Search:
    """The search lowers the determinant by adding short solutions, from many starts. A seed keeps its answer fixed."""

    def __init__(self, matrix: Any, basis: list[Any]) -> None:
        self._matrix, self._basis, self._size = matrix, basis, matrix.nrows()
        self._identity = Matrix.identity(ZZ, self._size).to_flint()
        self._chance, self._left = random.Random(0), _DETERMINANTS

    def run(self) -> Any | None:
        basis = self._basis
        while self._left > 0:
            for start in self._starts(basis):
                if (found := self._descend(start, basis)) is not None:
                    return found
            basis = self._short_in_another_norm()
        return None

    def _starts(self, basis: list[Any]) -> Iterator[Any]:
        yield from basis
        for _ in range(len(basis)):
            yield sum((self._chance.choice((-1, 0, 1)) * p for p in basis[1:]), basis[0])

    def _badness(self, candidate: Any) -> tuple[int, int]:
        self._left -= 1
        determinant = abs(int(candidate.det()))
        return (0, determinant) if determinant else (self._size - candidate.rank(), 0)

    def _descend(self, candidate: Any, basis: list[Any]) -> Any | None:
        badness, moves = self._badness(candidate), basis + [-p for p in basis]
        while badness != (0, 1):
            before = badness
            self._chance.shuffle(moves)
            for move in moves:
                while self._left > 0 and (tried := self._badness(candidate + move)) < badness:
                    candidate, badness, move = candidate + move, tried, 2 * move
            if badness == before:
                return None
        return candidate

    def _short_in_another_norm(self) -> list[Any]:
        """A unit may be long, and yet short once a polynomial in A has stretched the eigenvectors."""
        stretch, size, count = self._identity, self._size, len(self._basis)
        for _ in range(self._chance.randint(1, 12)):
            factor = self._chance.randint(1, 4) * self._matrix + self._chance.randint(-12, 12) * self._identity
            stretch = stretch * factor if factor.det() else stretch
        rows = [_entries(1000 * stretch * p) + [int(j == k) for j in range(count)] for k, p in enumerate(self._basis)]
        self._left -= size * count * count
        combined = fmpz_mat([row[-count:] for row in lll(rows)]) * fmpz_mat(list(map(_entries, self._basis)))
        return [fmpz_mat(size, size, entries) for entries in combined.tolist()]
