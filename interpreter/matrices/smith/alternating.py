"""Hermite forms of the rows and the columns in turn reach a diagonal, and so the Smith form.

This works over any principal ideal domain.
"""

from ...rings import Element
from ..core import echelon
from ..core.matrix import Matrix
from ..core.operations import Reduction
from .chain import chain_reduction, divisibility_chain


def diagonal(matrix: Matrix) -> list[Element]:
    ring = matrix.ring
    while True:
        rows = echelon.Echelon(ring).extend(matrix.sparse_rows)
        if all(len(row) == 1 for row in rows):
            return divisibility_chain(ring, [entry for row in rows for entry in row.values()])
        matrix = Matrix.from_columns(ring, rows, matrix.ncols)


def reduce(matrix: Matrix) -> Reduction:
    reduction = Reduction.start(matrix)
    while True:
        for _ in ("rows", "columns"):
            form, transform = echelon.with_transform(reduction.D)
            reduction = Reduction(form, transform * reduction.P, reduction.Q).transpose()
        if all(row.keys() <= {i} for i, row in enumerate(reduction.D.sparse_rows)):
            return reduction.then(chain_reduction(matrix.ring, reduction.diagonal))
