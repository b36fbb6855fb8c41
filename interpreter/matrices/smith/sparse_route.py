"""For the Smith diagonal of a sparse matrix, the cheap pivots go first, and a dense method gets a small core."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Protocol

from ... import limits, machine
from ...rings import ZZ, Element
from ..core.chance import Chance
from ..core.matrix import Matrix
from ..core.rank_profile import Profile
from . import localisation
from .chain import divisibility_chain
from .elimination import Elimination

if TYPE_CHECKING:
    from ..core.floats import Array


class DenseMethod(Protocol):
    def __call__(self, matrix: Matrix, *, ignored: int = 1) -> list[Element]:
        """Over Z, the answer may be wrong at the primes of `ignored`."""


# These count the entries that one pivot updates. Past the second, a pivot costs more than its share of a dense step.
_CHEAP_PIVOT = 150
_COSTLIEST_PIVOT = 3000
# A smaller core is not worth importing NumPy for.
_SMALL_CORE = 20
# With fewer entries than this, NumPy takes the remaining unit pivots faster than dicts do.
_SMALL_BLOCK = 40_000
_LARGEST_INVERSE = 2000


def diagonal(matrix: Matrix, method: str, dense: DenseMethod) -> list[Element]:
    """The method is auto, sparse, peeling or localise."""
    ring, entries = matrix.ring, _entries(matrix, method, dense)
    if ring.is_domain:
        return divisibility_chain(ring, entries)
    chain = divisibility_chain(ZZ, [ring.size(entry) for entry in entries])
    return [entry for entry in map(ring.from_int, chain) if entry]


def _entries(matrix: Matrix, method: str, dense: DenseMethod) -> list[Element]:
    """Give the entries of some diagonal form."""
    # Of the two orientations, the one with more rows has the shorter rows.
    tall = matrix if matrix.nrows >= matrix.ncols else matrix.transpose()
    work = Elimination(matrix.ring, tall.sparse_rows).run(_CHEAP_PIVOT)
    method = method if machine.HAS_NUMPY else "sparse"
    may_choose = method == "auto" and matrix.ring is ZZ
    if method == "peeling" or (may_choose and not work.is_stuck and _cells(work) > _SMALL_BLOCK):
        entries = _peeled(matrix, dense, None if method == "peeling" else work)
        if entries is not None:
            return entries
    if _cells(work) > _SMALL_BLOCK or matrix.ring is not ZZ or not machine.HAS_NUMPY:
        work.run(_COSTLIEST_PIVOT)
    if method == "localise" or (may_choose and _is_large_and_sparse(work)):
        primes = localisation.primes_of_entries(matrix)
        if primes or (primes is not None and method == "localise"):
            solve = partial(diagonal, method="sparse", dense=partial(dense, ignored=math.prod(primes)))
            return localisation.diagonal(tall, primes, _COSTLIEST_PIVOT, solve)
    if work.is_stuck and (_is_large_and_sparse(work) or (method == "sparse" and len(work.rows) <= _SMALL_CORE)):
        work.force_short_pivots(_COSTLIEST_PIVOT)
    if _cells(work) > limits.current["dense"]:
        work.run()
    return [pivot.value for pivot in work.pivots] + _core_entries(work.core(), dense)


def _cells(work: Elimination) -> int:
    return len(work.rows) * len(work.core_columns)


def _is_large_and_sparse(work: Elimination) -> bool:
    return len(work.rows) > 100 and sum(map(len, work.rows.values())) < 0.05 * _cells(work)


def _peeled(matrix: Matrix, dense: DenseMethod, rival: Elimination | None) -> list[int] | None:
    """Give the entries by peeling, or None where elimination, which has got as far as `rival`, is likely to win."""
    from . import peeling

    plan = peeling.plan(matrix)
    # Its numbers are larger, so on a small matrix it must save much; on a large one, fill is the greater danger.
    if rival and len(plan.parameters) > len(rival.core_columns) * (0.9 if len(rival.rows) > 1000 else 0.5):
        return None
    block = peeling.complement(plan)
    return None if block is None else [1] * len(plan.solved) + _block_entries(block, dense)


def _core_entries(core: Matrix, dense: DenseMethod) -> list[Element]:
    if core.ring is not ZZ or min(core.shape) <= _SMALL_CORE or core.height() > 20 or not machine.HAS_NUMPY:
        return dense(core)
    from . import rounded_inverse

    # Tried now, since further pivots would spoil the matrix for floating point.
    is_squarish = max(core.shape) <= min(2 * min(core.shape), _LARGEST_INVERSE)
    found = is_squarish and rounded_inverse.diagonal(next(Profile.guesses(core, Chance())))
    return found or _block_entries(core.to_numpy().astype(float), dense)


def _block_entries(block: Array, dense: DenseMethod) -> list[int]:
    """Alternate between taking unit pivots and dividing by the content, which may bring new ones."""
    import numpy as np

    from . import dense_units

    entries, scale = [], 1
    while block.dtype == float:
        count, block = dense_units.eliminate(block)
        entries += [scale] * count
        if block.size and (content := int(np.gcd.reduce(block, axis=None))) > 1:
            block, scale = (block // content).astype(float), scale * content
        elif not block.size:
            return entries
    return entries + [scale * d for d in dense(Matrix(ZZ, block.tolist()))]
