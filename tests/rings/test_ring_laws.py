"""One suite of laws, run on every ring."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import QUADRATIC, RINGS, SLOW_RINGS, holds, on, printed, random_element, ring_named

from modlang.rings import ZZ, try_convert

chances = st.randoms(use_true_random=True)


def three(ring, chance):
    return (random_element(ring, chance, chance.choice([1, 4, 60])) for _ in range(3))


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_ring_axioms(ring, chance):
    a, b, c = three(ring, chance)
    assert a + b == b + a and a * b == b * a and a - a == ring.zero and not a + -a
    assert (a * b) * c == a * (b * c) and a * (b + c) == a * b + a * c and a * ring.one == a
    assert ring.power(a, 3) == a * a * a and ring.product([a, b, c]) == a * b * c


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_bezout(ring, chance):
    a, b, c = three(ring, chance)
    a, b = a * c, b * c
    g, s, t = ring.xgcd(a, b)
    assert s * a + t * b == g == ring.gcd(a, b) == ring.canonical(g)
    assert ring.divides(g, a) and ring.divides(g, b)
    assert ring.divides(a, ring.lcm(a, b)) and ring.divides(b, ring.lcm(a, b))
    if b:
        s, t, u, v = ring.bezout(a, b)
        assert s * v - t * u == ring.one and not u * a + v * b and ring.canonical(s * a + t * b) == g


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_residues_are_canonical(ring, chance):
    a, b, c = three(ring, chance)
    if b:
        q, r = ring.divmod(a, b)
        assert q * b + r == a and ring.reduce(a + c * b, b) == r and ring.quotient(a * b, b) * b == a * b
        least = a - ring.nearest_quotient(a, b) * b
        assert not ring.is_euclidean or not least or ring.size(least) < ring.size(b)


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_associates_share_one_canonical_form(ring, chance):
    a, b, _ = three(ring, chance)
    assert ring.is_unit(ring.normalizer(a))
    assert ring.canonical(ring.normalizer(b) * a) == ring.canonical(-a) == ring.canonical(a)
    assert not a * ring.annihilator(a)


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_factors_multiply_back(ring, chance):
    a, b = (random_element(ring, chance, 6) for _ in range(2))
    if value := a * a * b:
        factors = ring.factor(value)
        assert ring.canonical(ring.product(ring.power(p, e) for p, e in factors)) == ring.canonical(value)
        assert all(ring.factor(p) == [(p, 1)] and p == ring.canonical(p) for p, _ in factors)
        assert len({ring.key(p) for p, _ in factors}) == len(factors)


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_text_reads_back(ring, chance):
    a, b, _ = three(ring, chance)
    assert printed(f"ring {ring}\nR(({ring.format(a)}) * ({ring.format(b)}))") == ring.format(a * b)


@on(RINGS + SLOW_RINGS)
@given(chances)
def test_listed_residues_are_distinct_and_complete(ring, chance):
    modulus = random_element(ring, chance)
    if (ring.residue_count(modulus) or 1000) < 100:
        residues = [ring.reduce(r, modulus) for r in ring.residues(modulus)]
        assert len(set(map(ring.key, residues))) == len(residues) == ring.residue_count(modulus)
        assert ring.reduce(random_element(ring, chance, 50), modulus) in residues


@on(QUADRATIC)
def test_primes_split_as_the_kronecker_symbol_says(ring):
    for p in (3, 5, 7, 11, 13, 17, 19, 23, 41, 43, 67, 163, 167):
        symbol = pow(ring.discriminant, (p - 1) // 2, p)
        assert [e for _, e in ring.factor(ring.from_int(p))] == {0: [2], 1: [1, 1], p - 1: [1]}[symbol]


def test_four_of_the_nine_are_not_euclidean():
    assert sorted({ring.discriminant for ring in map(ring_named, QUADRATIC) if not ring.is_euclidean}) == [
        -163,
        -67,
        -43,
        -19,
    ]


@pytest.mark.parametrize(
    ("ring", "polynomial", "degrees"),
    [
        ("Q[s | s^2 - 2][x]", "x^4 + 1", [2, 2]),
        ("Q[s | s^2 - 2][x]", "x^2 - 3", [2]),
        ("Q[s | s^3 - 2][x]", "x^3 - 2", [1, 2]),
        ("Q[z | z^4 + z^3 + z^2 + z + 1][x]", "x^5 - 1", [1] * 5),
        ("GF(2)[a | a^2 + a + 1][x]", "x^16 - x", [1] * 4 + [2] * 6),
        ("Q[x]", "x^210 - 1", [1, 1, 2, 2, 4, 4, 6, 6, 8, 8, 12, 12, 24, 24, 48, 48]),
        ("GF(2)[x]", "x^256 - x", [1, 1, 2, 4, 4, 4] + [8] * 30),
    ],
)
def test_known_factorisations(ring, polynomial, degrees):
    holds(f"ring {ring}\n[degree(p) for [p, e] in factor({polynomial})] == {degrees}")


def test_large_numbers_are_factored_and_proved_prime():
    mersenne = 2**521 - 1
    assert ZZ.factor(2**700 * 65537**3 * mersenne**2) == [(2, 700), (65537, 3), (mersenne, 2)]
    assert ZZ.is_prime(mersenne) and not ZZ.is_prime(mersenne * (2**127 - 1))


def test_only_homomorphisms_convert():
    def converts(value, source, target):
        return try_convert(value(ring_named(source)), ring_named(source), ring_named(target)) is not None

    assert converts(lambda ring: ring.generator, "Z[i]", "Q[i | i^2 + 1]")
    assert not converts(lambda ring: ring.generator, "Q[s | s^2 - 2]", "Q[s | s^2 - 3]")
    assert not converts(lambda ring: ring.one / 2, "Q", "Z/8")
    assert converts(lambda ring: ring.one, "Z/8", "GF(2)") and not converts(lambda ring: ring.one, "GF(2)", "Z/8")
