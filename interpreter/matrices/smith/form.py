"""This module picks the method for the Smith form. docs/performance.md says what each is for."""

from __future__ import annotations

import math
from functools import cached_property, partial
from itertools import chain

from flint import fmpz_mat

from ... import machine
from ...answers import Answer
from ...diagnostics.errors import Undefined, WrongRing
from ...diagnostics.wording import did_you_mean
from ...rings import ZZ, Element, IntegersMod, PolynomialRing
from ...rings.localisation import Localisation
from ..core import fields
from ..core.chance import Chance
from ..core.matrix import Matrix
from ..core.operations import Reduction
from ..core.rank_profile import Profile
from ..core.vectors import dot
from ..denominators import whole_matrix
from . import alternating, linearisation, massager, readable, schoolbook, sparse_route, without_arrays
from .chain import chain_reduction
from .elimination import Elimination

_INTEGER_METHODS = ("peeling", "localise", "rounding", "modular", "massager")
METHODS = ("auto", "schoolbook", "alternating", "sparse", *_INTEGER_METHODS, "linearise")

TEXTBOOK_SIZE = 16
# Up to here plain Python finishes before NumPy has been imported.
_SMALL_SIZE = 20
# By-hand steps give the tidiest transforms, while they are few.
_BY_HAND_SIZE = 4
_SPARSE_DENSITY = 0.15
# Up to here FLINT's own form takes microseconds. Beyond, its entries can explode, and it cannot be interrupted.
_FLINT_SIZE = 8
_WORD = 2**62


class SmithForm(Answer):
    """D is P * A * Q. The diagonal never depends on whether P and Q are asked for, and they cost nothing until then."""

    def __init__(self, matrix: Matrix, method: str = "auto", chance: Chance | None = None) -> None:
        self.matrix, self.method, self.chance = matrix, method, chance or Chance()
        if method != "auto":
            _check_method(matrix, method)

    @cached_property
    def diagonal(self) -> list[Element]:
        """Give the non-zero entries of D."""
        if "reduction" in vars(self) or self.method in ("schoolbook", "massager"):
            return self.reduction.diagonal
        return _diagonal(self.matrix, self.method, self.chance)

    @cached_property
    def reduction(self) -> Reduction:
        return _reduction(self.matrix, self.method, self.chance)

    @property
    def D(self) -> Matrix:
        return Matrix.diagonal(self.matrix.ring, self.diagonal, *self.matrix.shape)

    @property
    def P(self) -> Matrix:
        return self.reduction.P

    @property
    def Q(self) -> Matrix:
        return self.reduction.Q


def _check_method(matrix: Matrix, method: str) -> None:
    ring = matrix.ring
    if method not in METHODS:
        hint = did_you_mean(method, METHODS) or f"the methods are {', '.join(METHODS)}"
        raise Undefined(f"there is no Smith method called {method}", hint)
    if method in _INTEGER_METHODS and ring is not ZZ:
        raise WrongRing(f"the method {method} works over Z, not over {ring}")
    if method == "linearise" and not isinstance(ring, PolynomialRing):
        raise WrongRing(f"the method linearise works over polynomial rings, not over {ring}")
    if method == "alternating" and not ring.is_domain:
        raise WrongRing(f"the method alternating needs a ring without zero divisors, not {ring}")


def _is_sparse(matrix: Matrix) -> bool:
    return max(matrix.shape) > _SMALL_SIZE and matrix.density < _SPARSE_DENSITY


def _diagonal(matrix: Matrix, method: str, chance: Chance) -> list[Element]:
    if isinstance(ring := matrix.ring, Localisation) and method == "auto":
        # Denominators are units, so the faster methods of the ring inside will do.
        whole = whole_matrix(matrix, ring.inner)[0]
        return [ring.canonical(ring.whole(entry)) for entry in _diagonal(whole, method, chance)]
    is_tiny = method == "auto" and matrix.ring is ZZ and matrix.nrows <= _FLINT_SIZE and matrix.ncols <= _FLINT_SIZE
    if is_tiny and (found := _tiny_diagonal(matrix)) is not None:
        return found
    if method in ("sparse", "peeling", "localise") or (method == "auto" and _is_sparse(matrix)):
        return sparse_route.diagonal(matrix, method, partial(_dense_diagonal, method="auto", chance=chance))
    return _dense_diagonal(matrix, method, chance)


def _dense_diagonal(matrix: Matrix, method: str, chance: Chance, ignored: int = 1) -> list[Element]:
    ring, size = matrix.ring, min(matrix.shape)
    if not size:
        return []
    if method == "alternating":
        return alternating.diagonal(matrix)
    if ring.is_field:
        return [ring.one] * fields.rank(matrix)
    if not machine.HAS_NUMPY and (ring is ZZ or isinstance(ring, IntegersMod)):
        return without_arrays.diagonal(matrix)
    if isinstance(ring, IntegersMod):
        from .local_elimination import LocalSmith

        divisors = LocalSmith(matrix.lifted()).diagonal(ring.characteristic, size)
        return [entry for entry in map(ring.from_int, divisors) if entry]
    if ring is ZZ and (method != "auto" or size > _SMALL_SIZE or (size > 6 and matrix.height() > 64)):
        return _integer_diagonal(matrix, method, chance, ignored)
    if isinstance(ring, PolynomialRing):
        # The operator has size * degree rows, so a few entries of high degree are better eliminated directly.
        degree = max((ring.size(entry) for row in matrix.sparse_rows for entry in row.values()), default=0)
        if method == "linearise" or (size > _BY_HAND_SIZE and degree <= 2 * size):
            return linearisation.diagonal(matrix, ring, chance)
    return alternating.diagonal(matrix)


def _tiny_diagonal(matrix: Matrix) -> list[int] | None:
    """Give FLINT's diagonal, or None if an entry is longer than a word."""
    width = matrix.ncols
    entries = [0] * (matrix.nrows * width)
    for i, row in enumerate(matrix.sparse_rows):
        for j, entry in row.items():
            entries[i * width + j] = entry
    if not entries or max(entries) > _WORD or min(entries) < -_WORD:
        return None
    form = fmpz_mat(matrix.nrows, width, entries).snf()
    return [entry for k in range(min(matrix.nrows, width)) if (entry := int(form[k, k]))]


def _integer_diagonal(matrix: Matrix, method: str, chance: Chance, ignored: int) -> list[int]:
    from . import modular, rounded_inverse

    guesses = Profile.guesses(matrix, chance)
    first = next(guesses)
    if method != "modular" and (found := rounded_inverse.diagonal(first)):
        return found
    return modular.diagonal(next(guess for guess in chain([first], guesses) if guess.has_full_rank()), ignored)


def _reduction(matrix: Matrix, method: str, chance: Chance) -> Reduction:
    ring, size = matrix.ring, max(matrix.shape)
    if not min(matrix.shape):
        return Reduction.start(matrix)
    if method == "schoolbook" or (size <= _BY_HAND_SIZE and not ring.is_domain):
        return schoolbook.reduce(matrix)
    if not ring.is_domain:
        whole = _reduction(matrix.lifted(), method, chance)
        units = [ring.normalizer(ring.from_int(d)) for d in whole.diagonal]
        scaling = Matrix.diagonal(ring, units + [ring.one] * (matrix.nrows - len(units)), matrix.nrows, matrix.nrows)
        return Reduction(scaling * whole.D.over(ring), scaling * whole.P.over(ring), whole.Q.over(ring))
    if method == "alternating":
        return alternating.reduce(matrix)
    if method == "sparse" or (method == "auto" and _is_sparse(matrix)):
        return _sparse_reduction(matrix, chance)
    return _dense_reduction(matrix, method, chance)


def _dense_reduction(matrix: Matrix, method: str, chance: Chance) -> Reduction:
    ring, size = matrix.ring, max(matrix.shape)
    if not size:
        return Reduction.start(matrix)
    if ring is ZZ:
        is_textbook = size <= TEXTBOOK_SIZE and method != "massager" and size * matrix.height() <= 4000
        return readable.reduce(matrix, chance) if is_textbook else massager.reduce(matrix, chance)
    return schoolbook.reduce(matrix) if size <= _BY_HAND_SIZE else alternating.reduce(matrix)


def _sparse_reduction(matrix: Matrix, chance: Chance) -> Reduction:
    ring = matrix.ring
    work = Elimination(ring, matrix.sparse_rows, record=True).run()
    pivots = Matrix.diagonal(ring, [pivot.value for pivot in work.pivots], len(work.pivots), len(work.pivots))
    core = _dense_reduction(work.core(), "auto", chance)
    reduction = work.reduction(*matrix.shape).then(Reduction.start(pivots).plus(core))
    reduction = reduction.then(chain_reduction(ring, reduction.diagonal))
    # Three stages multiply their transforms, and may in rare cases pass the size that the dense route keeps to.
    height = max(reduction.P.height(), reduction.Q.height())
    if ring is ZZ and height > 2 * _minor_bits(matrix, len(reduction.diagonal)):
        return massager.reduce(matrix, chance)
    return reduction


def _minor_bits(matrix: Matrix, rank: int) -> int:
    """Count the bits of Hadamard's bound on the minors of the largest size."""
    squares = (
        sorted(dot(ZZ, line, line) for line in lines)[len(lines) - rank :]
        for lines in (matrix.sparse_rows, matrix.sparse_columns)
    )
    return math.isqrt(min(map(ZZ.product, squares))).bit_length()
