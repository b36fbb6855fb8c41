"""Any diagonal is turned into the one in which each entry divides the next."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise

from ...rings import ZZ, Element, Ring
from ..core.matrix import Matrix
from ..core.operations import Reduction
from ..core.vectors import combination, scaled, unit_vectors
from . import massager


def divisibility_chain(ring: Ring, entries: Sequence[Element]) -> list[Element]:
    """Give the Smith diagonal of a diagonal matrix over a domain. No entry is zero, and no large one is factored."""
    proper = sorted((ring.canonical(entry) for entry in entries if not ring.is_unit(entry)), key=ring.size)
    if not all(ring.divides(a, b) for a, b in pairwise(proper)):
        proper = _regroup(ring, proper)
    return [ring.one] * (len(entries) - len(proper)) + proper


def _regroup(ring: Ring, entries: list[Element]) -> list[Element]:
    counts, values = Counter(map(ring.key, entries)), {ring.key(entry): entry for entry in entries}
    quick = ring is ZZ and entries[-1] < 2**40
    base = [] if quick else _coprime_base(ring, list(values.values()))
    powers: dict[Hashable, list[Element]] = defaultdict(list)
    for key, value in values.items():
        for part, exponent in ring.factor(value) if quick else _exponents(ring, value, base):
            powers[ring.key(part)] += [ring.power(part, exponent)] * counts[key]
    chain = [ring.one] * max(map(len, powers.values()))
    for column in powers.values():
        for k, power in enumerate(sorted(column, key=ring.size, reverse=True)):
            chain[k] = chain[k] * power
    return [ring.canonical(entry) for entry in reversed(chain)]


def _coprime_base(ring: Ring, waiting: list[Element]) -> list[Element]:
    """Give pairwise coprime elements, of whose powers each given one is a product."""
    base: list[Element] = []
    while waiting:
        value = waiting.pop()
        for k, part in enumerate(base):
            if not ring.is_unit(shared := ring.gcd(value, part)):
                del base[k]
                waiting += [shared, ring.remove(part, shared)[0], ring.remove(value, shared)[0]]
                break
        else:
            base += [] if ring.is_unit(value) else [value]
    return base


def _exponents(ring: Ring, value: Element, base: list[Element]) -> list[tuple[Element, int]]:
    return [(part, exponent) for part in base if (exponent := ring.remove(value, part)[1])]


def chain_reduction(ring: Ring, entries: Sequence[Element]) -> Reduction:
    """Give the divisibility chain with its transforms: sort, and then mend what is not yet a chain."""
    size, order = len(entries), sorted(range(len(entries)), key=lambda k: ring.size(entries[k]))
    diagonal = [ring.canonical(entries[k]) for k in order]
    left, right = [{k: ring.normalizer(entries[k])} for k in order], [{k: ring.one} for k in order]
    sorting = Reduction(
        Matrix.diagonal(ring, diagonal, size, size),
        Matrix.sparse(ring, left, size),
        Matrix.from_columns(ring, right, size),
    )
    if all(ring.divides(a, b) for a, b in pairwise(diagonal)):
        return sorting
    ones = diagonal.count(ring.one)
    # Over Z, pairwise steps would let the transforms outgrow their promised size.
    mended = massager.reduce_diagonal(diagonal[ones:]) if ring is ZZ else _pairwise(ring, diagonal[ones:])
    return sorting.then(Reduction.start(Matrix.identity(ring, ones)).plus(mended))


def _pairwise(ring: Ring, diagonal: list[Element]) -> Reduction:
    """Replace each pair (a, b) by (gcd, lcm)."""
    size = len(diagonal)
    left, right = unit_vectors(ring, size), unit_vectors(ring, size)
    for i in range(size):
        for j in range(i + 1, size):
            a, b = diagonal[i], diagonal[j]
            if not ring.divides(a, b):
                s, t, u, v = ring.bezout(a, b)
                diagonal[i], diagonal[j] = s * a + t * b, v * b
                top, bottom = left[i], left[j]
                left[i], left[j] = combination([(s, top), (t, bottom)]), combination([(u, top), (v, bottom)])
                first, second = right[i], right[j]
                right[i] = combination([(ring.one, first), (ring.one, second)])
                right[j] = combination([(t * u, first), (s * v, second)])
    left = [scaled(ring.normalizer(entry), row) for entry, row in zip(diagonal, left, strict=True)]
    form = Matrix.diagonal(ring, [ring.canonical(entry) for entry in diagonal], size, size)
    return Reduction(form, Matrix.sparse(ring, left, size), Matrix.from_columns(ring, right, size))
