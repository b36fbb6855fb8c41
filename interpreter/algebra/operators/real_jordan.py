"""The real Jordan form is made from the complex one."""

from __future__ import annotations

from functools import cached_property
from itertools import islice

from ...matrices.core.matrix import Matrix
from ...rings.algebraic.real_and_complex import RR, imaginary_part, real_part
from .jordan import Block, JordanForm, jordan_block
from .operator import Operator


def jordan_form(operator: Operator) -> JordanForm:
    return RealJordanForm(operator) if operator.field is RR else JordanForm(operator)


class RealJordanForm(JordanForm):
    """A pair a ± bi is listed once, with b > 0. Its block of size k has [[a, -b], [b, a]] k times on the diagonal."""

    def __init__(self, operator: Operator) -> None:
        super().__init__(operator)
        self.blocks = [block for block in self.blocks if imaginary_part(block.eigenvalue).sign() >= 0]

    @cached_property
    def J(self) -> Matrix:
        return Matrix.block_diagonal(RR, list(map(_real_block, self.blocks)))

    @cached_property
    def P(self) -> Matrix:
        """If Aw = (a + bi)w, then A acts on Re w and -Im w by [[a, -b], [b, a]]."""
        chains = iter(self._chain_vectors().rows)
        columns = []
        for block in self.blocks:
            for vector in islice(chains, block.size):
                columns.append(list(map(real_part, vector)))
                if not block.eigenvalue.is_real:
                    columns.append([-imaginary_part(entry) for entry in vector])
        return Matrix(RR, columns, len(columns)).transpose()


def _real_block(block: Block) -> Matrix:
    if block.eigenvalue.is_real:
        return jordan_block(RR, block.eigenvalue, block.size)
    a, b, size = real_part(block.eigenvalue), imaginary_part(block.eigenvalue), 2 * block.size
    rows = Matrix.block_diagonal(RR, [Matrix(RR, [[a, -b], [b, a]])] * block.size).sparse_rows
    return Matrix.sparse(RR, [row | ({k + 2: RR.one} if k + 2 < size else {}) for k, row in enumerate(rows)], size)
