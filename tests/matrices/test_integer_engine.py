"""The fast routes over Z, on the input that is hardest for them."""

import itertools
import math
import random

import numpy as np
import pytest
from flint import fmpz_mat, fmpz_poly
from support import BIG_PRIME, assert_certified, holds, random_matrix, scrambled

from modlang.matrices.core import lifting
from modlang.matrices.core.chance import Chance
from modlang.matrices.core.determinants import bound_in_bits
from modlang.matrices.core.echelon import Echelon
from modlang.matrices.core.matrix import Matrix
from modlang.matrices.core.rank_profile import Profile
from modlang.matrices.hermite.integers import hermite_rows, hermite_with_transform
from modlang.matrices.smith import dense_units, powers_of_two, rounded_inverse
from modlang.matrices.smith.form import SmithForm
from modlang.rings import ZZ

WORD_PRIME = 2**31 - 1
CHAINS = {
    "small primes": [1, 1, 2, 2, 6, 6, 12, 60],
    "high prime powers": [1, 2**5, 2**30, 2**30 * 3**40, 2**200 * 3**41],
    "primes over 64 bits": [1, BIG_PRIME, BIG_PRIME, BIG_PRIME**3 * (2**107 - 1), BIG_PRIME**3 * (2**107 - 1) ** 2],
    "a modulus that must split": [4099, 4099, 4099 * 4111, 4099**2 * 4111 * WORD_PRIME],
    "the primes that are tried first": [
        1,
        2**30 - 35,
        (2**30 - 35) * (2**30 - 41),
        (2**30 - 35) * (2**30 - 41) * (2**59 - 55),
    ],
    "a determinant far above the last factor": [2**20] * 6 + [2**30 * 3**15] * 14 + [2**30 * 3**20 * 5],
    "one large factor": [1, 1, 1, 10**80 + 129 * 3],
}


class Unlucky(Chance):
    """Its vectors are zero or share every small factor, and its first primes divide the planted factors."""

    def __init__(self, factor):
        super().__init__()
        self.factor = factor

    def integers(self, count, bound):
        return [self.factor * value for value in super().integers(count, bound)]

    def primes(self, bits):
        return itertools.chain([2, 3, 5, 4099], (p for p in super().primes(bits) if p > 4099))


def planted(chain, extra_rows, extra_columns, seed, ones=0):
    diagonal = [1] * ones + chain
    shape = len(diagonal) + extra_rows, len(diagonal) + extra_columns
    return scrambled(Matrix.diagonal(ZZ, diagonal, *shape), random.Random(seed), 3 * max(shape)), diagonal


@pytest.mark.parametrize("name", CHAINS)
@pytest.mark.parametrize("extra", [(0, 0), (0, 4), (3, 0), (1, 1), (4, 5)])
def test_planted_chains_under_good_and_bad_luck(name, extra):
    for ones in (0, 50):
        matrix, diagonal = planted(CHAINS[name], *extra, seed=1, ones=ones)
        assert ones or SmithForm(matrix, "schoolbook").diagonal == diagonal
        for chance in (Chance, lambda: Unlucky(0), lambda: Unlucky(720 * BIG_PRIME)):
            for method in ("rounding", "modular", "sparse", "peeling"):
                assert SmithForm(matrix, method, chance()).diagonal == diagonal
            form = SmithForm(matrix, "massager", chance())
            assert form.diagonal == diagonal and form.P * matrix * form.Q == form.D


def test_hermite_survives_a_prime_that_picks_the_wrong_columns():
    matrix = Matrix(ZZ, [[6, 1, 0, 5], [30, 2, 1, 7]])
    assert hermite_rows(matrix, Unlucky(1)) == Echelon(ZZ).extend(matrix.sparse_rows)


@pytest.mark.parametrize("seed", range(12))
def test_sparse_routes_agree_with_flint(seed):
    chance = random.Random(seed)
    nrows, ncols, values = (
        chance.randint(25, 45),
        chance.randint(25, 45),
        chance.choice([[1, -1], [1, -1, 2, 3], [2, 3, -4, 6]]),
    )
    rows = [{chance.randrange(ncols): chance.choice(values) for _ in range(chance.randint(1, 3))} for _ in range(nrows)]
    matrix = Matrix.sparse(ZZ, rows, ncols)
    theirs = fmpz_mat(matrix.rows).snf()
    for method in ("auto", "sparse", "peeling", "localise", "rounding", "modular", "alternating"):
        assert SmithForm(matrix, method).diagonal == [int(d) for k in range(min(nrows, ncols)) if (d := theirs[k, k])]
    assert_certified(matrix, SmithForm(matrix))


def hadamard_bits(matrix, rank):
    lines = (
        sorted((sum(x * x for x in line) for line in m.rows), reverse=True)[:rank] for m in (matrix, matrix.transpose())
    )
    return math.isqrt(min(map(math.prod, lines))).bit_length()


@pytest.mark.parametrize("size", [2, 3, 5, 9, 16, 17, 25, 48])
def test_transforms_have_at_most_twice_the_bits_of_hadamards_bound(size):
    chance, inner = random.Random(size), size // 2 + 1
    matrices = [
        random_matrix(ZZ, chance, size, size, size=100),
        random_matrix(ZZ, chance, size, size + 3, size=9),
        random_matrix(ZZ, chance, size + 5, size, size=1),
        random_matrix(ZZ, chance, size, size, density=0.1, size=9),
        random_matrix(ZZ, chance, size, inner, size=9) * random_matrix(ZZ, chance, inner, size + 1, size=9),
        random_matrix(ZZ, chance, size + 2, size, size=5).scaled(6),
        Matrix.diagonal(ZZ, range(2, size + 2), size, size),
        scrambled(Matrix.diagonal(ZZ, range(2, size + 1), size, size), chance, 3 * size),
    ]
    for matrix in matrices:
        form = SmithForm(matrix)
        assert_certified(matrix, form)
        assert max(form.P.height(), form.Q.height()) <= max(1, 2 * hadamard_bits(matrix, len(form.diagonal)))


@pytest.mark.parametrize("size", [4, 8, 12, 16])
def test_textbook_transforms_are_about_as_small_as_the_scrambling(size):
    for seed in range(4):
        matrix, _ = planted([2, 6, 12], 1, 0, seed, ones=size - 4)
        form = SmithForm(matrix)
        assert max(form.P.height(), form.Q.height()) <= matrix.height()


def test_long_sparse_presentations():
    holds("n = 3000\n<e[1..n] | e[k] = 2e[k + 1] for k in 1..n - 1, 3e[n]> ≅ Z/3")
    holds("n = 1500\n<e[1..n] | 2e[k] = 3e[k % n + 1] for k in 1..n> ≅ Z/(3^n - 2^n)")
    holds("n = 2000\ninvariant_factors(<e[1..n] | k e[k] for k in 1..n>)[n / 2] == lcm(1..n)")


@pytest.mark.parametrize("coefficients", [(2, 7, 3), (4, 6, 9), (2, 2**30 + 3, 6)])
def test_banded_relations_without_units(coefficients):
    # A circulant's determinant is a resultant. The dense route, which shares no step with these, gives the rest.
    n = 120
    matrix = Matrix.sparse(ZZ, [{(k + j) % n: c for j, c in enumerate(coefficients)} for k in range(n)], n)
    diagonal = SmithForm(matrix).diagonal
    assert math.prod(diagonal) == abs(fmpz_poly([-1, *[0] * (n - 1), 1]).resultant(fmpz_poly(list(coefficients))))
    assert diagonal == SmithForm(matrix, "modular").diagonal == SmithForm(matrix, "sparse").diagonal


@pytest.mark.parametrize("seed", range(5))
def test_floating_point_pivots_stop_before_they_round(seed):
    chance, large = random.Random(seed), lambda: chance.randint(2**20, 2**21)
    # The first pivot makes the second row so large that a product with it would round.
    rows = [[1, 0, large(), large()], [large(), 1, large(), large()], *([large() for _ in range(4)] for _ in range(2))]
    count, rest = dense_units.eliminate(np.array(rows, dtype=float))
    assert [1] * count + SmithForm(Matrix(ZZ, rest.tolist())).diagonal == SmithForm(
        Matrix(ZZ, rows), "schoolbook"
    ).diagonal


def by_rounding(matrix, chance=None):
    return rounded_inverse.diagonal(next(Profile.guesses(matrix, chance or Chance())))


def test_a_rounded_inverse_settles_sylvesters_hadamard_matrix():
    # It is the sixth tensor power of a matrix with the diagonal 1, 2.
    matrix = Matrix(ZZ, [[(-1) ** (i & j).bit_count() for j in range(64)] for i in range(64)])
    assert by_rounding(matrix) == [2**k for k in range(7) for _ in range(math.comb(6, k))]


def test_a_rounded_inverse_proves_the_rank_of_a_complete_graphs_laplacian():
    matrix = Matrix(ZZ, [[30 * (i == j) - 1 for j in range(30)] for i in range(30)])
    assert by_rounding(matrix) == [1] + [30] * 28
    # Modulo 2 it has rank 1.
    assert by_rounding(matrix, Unlucky(1)) is None
    assert SmithForm(matrix, "rounding", Unlucky(1)).diagonal == [1] + [30] * 28


@pytest.mark.parametrize("near", [10**3, 10**5, 10**7, 10**9])
def test_an_inverse_that_is_only_nearly_whole_is_not_believed(near):
    # The entries of the inverse are within 1 / near of 0, 1 and -1.
    matrix = Matrix(ZZ, [[1, 1, 0], [0, near + 1, 1], [0, 1, 1]])
    assert by_rounding(matrix) in (None, [1, 1, near])
    assert SmithForm(matrix, "rounding").diagonal == [1, 1, near]


@pytest.mark.parametrize("bits", [1, 7, 8, 9, 16, 17, 32, 33, 63, 64])
def test_elimination_in_machine_words(bits):
    for chain in ([1, 2, 6, 2**7 * 3, 2**8 * 3, 2**16 * 3, 2**32 * 3], [2, 2**31, 2**62, 2**63, 2**64, 2**70]):
        matrix, diagonal = planted(chain, 2, 1, seed=bits, ones=3)
        expected = [math.gcd(d, 2**bits) for d in [*diagonal, 0]]
        assert powers_of_two.diagonal(matrix.to_numpy(), 2**bits, len(expected)) == expected


def test_the_bound_on_the_determinant_holds_for_nearly_singular_matrices():
    chance = random.Random(1)
    for size in (1, 2, 10, 40):
        near = random_matrix(ZZ, chance, size, 1, size=10**6) * random_matrix(ZZ, chance, 1, size, size=10**6)
        for matrix in (near + Matrix.identity(ZZ, size), scrambled(Matrix.identity(ZZ, size), chance, 8 * size)):
            assert (
                int(fmpz_mat(matrix.rows).det()).bit_length()
                <= bound_in_bits(matrix)
                <= lifting.hadamard_bits(matrix.rows) + 2
            )


@pytest.mark.parametrize("bits", [53, 120, 399, 1100])
def test_the_bound_on_the_determinant_holds_for_entries_that_floats_round(bits):
    chance = random.Random(bits)
    for size in (1, 2, 10, 30):
        uneven = Matrix(
            ZZ, [random_matrix(ZZ, chance, 1, size, size=2**k).rows[0] for k in [bits, *range(9, size + 8)]]
        )
        # Rounded to floats, this one has equal rows.
        nearly_singular = Matrix(ZZ, [[2**bits + (i == j) for j in range(size)] for i in range(size)])
        for matrix in (uneven, uneven.transpose(), nearly_singular):
            assert int(fmpz_mat(matrix.rows).det()).bit_length() <= bound_in_bits(matrix)


def test_a_matching_complex_with_fill_has_its_known_torsion():
    # Bouc 1992: the second homology of M9 is Z^42 + (Z/3)^8.
    holds(
        "use topology\nA = boundary(matching_complex(9), 3)\n"
        '[d for d in invariant_factors(smith(A, "peeling")) if d > 1] == [3 for k in 1..8]'
    )


@pytest.mark.parametrize("name", CHAINS)
@pytest.mark.parametrize("extra", [(0, 0), (0, 3), (3, 0), (2, 4)])
def test_dense_hermite_forms_agree_with_flint_under_good_and_bad_luck(name, extra):
    matrix, _ = planted(CHAINS[name], *extra, seed=2, ones=22)
    wanted = Matrix.from_flint(ZZ, matrix.to_flint().hnf())
    for chance in (Chance, lambda: Unlucky(0), lambda: Unlucky(720)):
        assert hermite_rows(matrix, chance()) == [row for row in wanted.sparse_rows if row]
        form, transform = hermite_with_transform(matrix, chance())
        assert form == wanted == transform * matrix and abs(transform.to_flint().det()) == 1
