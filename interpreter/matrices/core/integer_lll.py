"""This is lLL in whole numbers (de Weger 1987), for where FLINT's cannot run.

It uses the thresholds that FLINT does, and so nearly always ends in the same basis.
"""

from .lifting import IntegerRows

# In thousandths: Lovász's constant, and the largest coefficient that is left unreduced.
_DELTA = 995
_ETA = 505


class _Basis:
    """`volumes[k]` is the Gram determinant of the first k rows, and mu[k][j] is `scaled[k][j] / volumes[j + 1]`."""

    def __init__(self, rows: IntegerRows) -> None:
        self.rows, self.volumes, self.scaled = list(rows), [1], list[list[int]]()

    def orthogonalise_next(self) -> None:
        k, line = len(self.scaled), list[int]()
        self.scaled.append(line)
        for j in range(k + 1):
            value = sum(a * b for a, b in zip(self.rows[k], self.rows[j], strict=True))
            for i in range(j):
                value = (self.volumes[i + 1] * value - line[i] * self.scaled[j][i]) // self.volumes[i]
            line.append(value)
        self.volumes.append(line.pop())

    def shorten(self, k: int) -> None:
        line = self.scaled[k]
        for j in reversed(range(k)):
            size, volume = abs(line[j]), self.volumes[j + 1]
            if 1000 * size <= _ETA * volume:
                continue
            times = 1 if 1000 * size <= (1000 + _ETA) * volume else (2 * size + volume) // (2 * volume)
            times = times if line[j] > 0 else -times
            self.rows[k] = [a - times * b for a, b in zip(self.rows[k], self.rows[j], strict=True)]
            for i, entry in enumerate([*self.scaled[j], volume]):
                line[i] -= times * entry

    def swap_if_shorter(self, k: int) -> bool:
        volumes, scaled, mu = self.volumes, self.scaled, self.scaled[k][k - 1]
        smaller = (volumes[k - 1] * volumes[k + 1] + mu * mu) // volumes[k]
        if 1000 * smaller >= _DELTA * volumes[k]:
            return False
        self.rows[k - 1], self.rows[k] = self.rows[k], self.rows[k - 1]
        scaled[k - 1], scaled[k] = scaled[k][:-1], [*scaled[k - 1], mu]
        for line in scaled[k + 1 :]:
            before = line[k]
            line[k] = (volumes[k + 1] * line[k - 1] - mu * before) // volumes[k]
            line[k - 1] = (smaller * before + mu * line[k]) // volumes[k + 1]
        volumes[k] = smaller
        return True


def reduced(independent_rows: IntegerRows) -> IntegerRows:
    basis, k = _Basis(independent_rows), 0
    while k < len(basis.rows):
        if k == len(basis.scaled):
            basis.orthogonalise_next()
        basis.shorten(k)
        k += -1 if k and basis.swap_if_shorter(k) else 1
    return basis.rows
