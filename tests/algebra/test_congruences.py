"""Congruences with fractions, against a search of a grid."""

import random
from fractions import Fraction
from itertools import product

import pytest
from support import holds, printed, record

from modlang import run

GRID = 12


def random_rows(chance, count):
    return [([chance.randint(-2, 2), chance.randint(-2, 2)], Fraction(chance.randint(0, 1), 2)) for _ in range(count)]


def written(rows):
    return "{x, y | " + ", ".join(f"{a}x + {b}y = {c} mod 1" for (a, b), c in rows) + "}"


@pytest.mark.parametrize("seed", range(25))
def test_the_points_are_those_of_the_cell_that_solve_it(seed):
    rows = random_rows(random.Random(seed), 2 + seed % 2)
    minors = [abs(u[0] * v[1] - u[1] * v[0]) for (u, _), (v, _) in product(rows, rows)]
    size = 2 * (max(minors) or GRID)
    cell = product([Fraction(k, size) for k in range(size)], repeat=2)
    expected = [p for p in cell if all((a * p[0] + b * p[1] - c).denominator == 1 for (a, b), c in rows)]
    found = record(f"{written(rows)} over Q")
    assert found["solvable"] == bool(expected)
    if expected and max(minors):
        assert [tuple(map(Fraction, point)) for point in found["points"]] == expected
    elif expected:
        assert found["basis"]
        holds(f"ring Q; S = {written(rows)}\nall([p + 3/7 * v in S for p in S.points for v in S.basis])")


@pytest.mark.parametrize("seed", range(12))
def test_the_reason_is_a_false_congruence(seed):
    chance = random.Random(seed)
    a, r = chance.randint(1, 5), Fraction(chance.randint(1, 4), chance.randint(1, 3))
    reason = record(f"{{x | x = 1/7 mod {r}, {a}x/2 = 0 mod {r * a}}} over Q")["reason"]
    right, modulus = map(Fraction, reason.partition("0 = ")[2].partition(",")[0].split(" mod "))
    assert (right / modulus).denominator != 1


@pytest.mark.parametrize(
    "code",
    [
        "S = {x | 2x = 1/2 mod 1} over Q; S.points == [(1/4,), (3/4,)] and 1/3 not in S and -5/4 in S",
        "S = {x | 2x = 1 mod 3} over Q; S.points == [(1/2,), (2,)] and S.steps == [(3/2,)]",
        "S = {x, y in Q | x = 2y, x = 0 mod 1}; S.points == [(0, 0), (1, 1/2)] and (1, 0) not in S",
        "not {x | 2x = 1/2 mod 1}.solvable",
        "S = {x | x/2 = 1 mod 3}; 8 in S and 5 not in S",
        "S = {x | x = 0 mod 3/2}; 3 in S and 3/2 not in S and 3/2 in (S over Q)",
        "ring Q; S = {x | 2x = 0 mod 3}; 3/2 in S and (S over Z) == 3Z",
        "fn whole(c) = {x | c x = 0 mod 1}; 1/2 in (whole(2) over Q) and 1/2 not in whole(2)",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


def test_whole_unknowns_get_a_note_where_only_fractions_solve_it():
    assert "over Q" in run("{x | 2x = 1/2 mod 1}").notes[0]
    assert not run("{x | 2x = 1 mod 2}; {x | x/2 = 1/2 mod 1}").notes


def test_many_points_are_given_by_a_formula():
    assert printed("{x, y | 1000x = 1/2 mod 1} over Q") == "x = 1/2000 + 1/1000*k\ny = t\nfor any k in Z and t in Q"
