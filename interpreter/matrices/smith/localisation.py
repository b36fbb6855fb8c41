"""Some sparse integer matrices lack unit entries, but their entries have few primes, as in 2a + 5b + 3c.

Once those primes are inverted, every entry is a unit pivot, and elimination gives the diagonal up to their powers.
Modulo a power of one of them, the entries made of the others are unit pivots, and elimination gives that prime's part.
"""

import math
from collections.abc import Callable

from ...rings import ZZ, Element, IntegersMod
from ...rings.fields.prime_fields import Rationals
from ...rings.numbers.integers import coprime_part
from ..core.matrix import Matrix
from .chain import divisibility_chain
from .elimination import Elimination

# Each prime costs one more elimination.
_MOST_PRIMES = 8
_LARGEST_ENTRY = 2**20


class _WithInverses(Rationals):
    """This is Z[1/n], as far as elimination on unit pivots needs it.

    Only small units count, since they make less growth.
    """

    def __init__(self, inverted: int) -> None:
        self._power = inverted**20

    def is_unit(self, a: Element) -> bool:
        return bool(a.height_bits() <= 20 and self._power % a.p == 0)


def primes_of_entries(matrix: Matrix) -> list[int] | None:
    """Give the primes of the entries, or None if there are too many for this method."""
    primes: set[int] = set()
    for entry in {abs(entry) for row in matrix.sparse_rows for entry in row.values()}:
        if entry > _LARGEST_ENTRY or len(primes := primes | {p for p, _ in ZZ.factor(entry)}) > _MOST_PRIMES:
            return None
    return sorted(primes)


def diagonal(matrix: Matrix, primes: list[int], costliest: int, solve: Callable[[Matrix], list[Element]]) -> list[int]:
    """`solve` gives the Smith diagonal of a smaller matrix over Z, up to the primes, or of a sparse one over Z/n."""
    from .local_elimination import fastest_power

    inverted = math.prod(primes)
    ring = _WithInverses(inverted)
    rows = [{j: ring.from_int(entry) for j, entry in row.items()} for row in matrix.sparse_rows]
    work = Elimination(ring, rows, units_only=True).run(costliest)
    core = work.core()
    whole = Matrix.sparse(ZZ, [_primitive(row, inverted) for row in core.sparse_rows], core.ncols)
    entries = solve(
        Matrix.from_columns(ZZ, [_divided(column, inverted) for column in whole.sparse_columns], core.nrows)
    )
    result = [1] * len(work.pivots) + divisibility_chain(ZZ, [coprime_part(entry, inverted) for entry in entries])
    for prime in primes:
        # An entry that is missing modulo the power is divisible by it, and calls for a higher one.
        modulus = fastest_power(prime)
        while len(powers := solve(matrix.over(IntegersMod(modulus)))) < len(result):
            modulus **= 4
        result = [entry * int(power) for entry, power in zip(result, powers, strict=True)]
    return result


def _primitive(row: dict[int, Element], inverted: int) -> dict[int, int]:
    """Give the row times a unit of Z[1/n], in whole numbers that are as small as they can be."""
    scale = math.lcm(*(int(entry.q) for entry in row.values()))
    return _divided({j: int((entry * scale).p) for j, entry in row.items()}, inverted)


def _divided(line: dict[int, int], inverted: int) -> dict[int, int]:
    content = math.gcd(*line.values())
    unit = content // coprime_part(content, inverted)
    return {j: entry // unit for j, entry in line.items()}
