"""A dense matrix of small integers gives up its unit pivots a batch of rows at a time, until the entries grow."""

import numpy as np

from ... import progress
from ..core.floats import Array

_BATCH = 96
# Entries stay below this, so a sum of _BATCH products is exact.
_LARGEST = 2.0**22


def eliminate(block: Array) -> tuple[int, Array]:
    """Give the number of unit pivots taken, and the Schur complement without zero or repeated lines."""
    block = _trimmed(block)
    block, count, total = block.T.copy() if block.shape[0] < block.shape[1] else block, 0, min(block.shape)
    while block.size:
        progress.report("dense elimination, pivots", count, total)
        sizes = np.abs(block)
        candidates = np.flatnonzero((sizes == 1).any(axis=1))
        if sizes.max() >= _LARGEST or not candidates.size:
            break
        # The lightest rows keep the entries small; a tall matrix has many to choose from.
        lightest = candidates[np.argsort(sizes.sum(axis=1)[candidates], kind="stable")[:_BATCH]]
        solved, columns = _solve_batch(block[lightest], sizes.sum(axis=0))
        others = np.delete(np.arange(block.shape[1]), columns)
        block = _trimmed(block[:, others] - block[:, columns] @ solved[:, others])
        count += len(columns)
    return count, _without_repeats(block)


def _solve_batch(batch: Array, column_weights: Array) -> tuple[Array, list[int]]:
    """Give combinations of the rows that form an identity matrix in the returned columns."""
    rows: list[int] = []
    columns: list[int] = []
    for i in range(len(batch)):
        units = np.flatnonzero(np.abs(batch[i]) == 1)
        if not units.size:
            continue
        j = int(units[column_weights[units].argmin()])
        pivot_row, users = batch[i] * batch[i, j], np.flatnonzero(batch[:, j])
        updated = batch[users] - np.outer(batch[users, j], pivot_row)
        if np.abs(updated).max() >= _LARGEST:
            # One pivot is always safe, and without it there would be no progress.
            return (batch[rows], columns) if rows else (pivot_row[None, :], [j])
        batch[users] = updated
        batch[i] = pivot_row
        rows.append(i)
        columns.append(j)
    return batch[rows], columns


def _trimmed(block: Array) -> Array:
    rows, columns = block.any(axis=1), block.any(axis=0)
    block = block if rows.all() else block[rows]
    return block if columns.all() else block[:, columns]


def _without_repeats(block: Array) -> Array:
    if not block.size:
        return block
    signs = np.sign(block[np.arange(len(block)), (block != 0).argmax(axis=1)])
    distinct = {row.tobytes(): row for row in (block * signs[:, None]).astype(np.int64)}
    return np.array(list(distinct.values()))
