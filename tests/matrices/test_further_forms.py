"""The Smith–McMillan form by its certificate, and the Howell form by listing the span."""

import random
from itertools import product

import pytest
from support import failure, holds, printed, record

from modlang import run

POLES = {"Z": ["1", "2", "3", "12"], "Z[i]": ["1", "(1 + i)", "3"], "Q[s]": ["1", "s", "(s + 1)^2", "(s^2 + 1)"]}
POLES["GF(3)[s]"] = POLES["Q[s]"]


@pytest.mark.parametrize("ring", POLES)
@pytest.mark.parametrize("shape", [(1, 2), (2, 2), (3, 2), (3, 3)])
def test_smith_mcmillan_has_its_certificate(ring, shape):
    chance = random.Random(f"{ring}{shape}")

    def entry():
        return f"({chance.randint(-2, 2)} + {chance.choice(POLES[ring])})/{chance.choice(POLES[ring])}"

    rows = str([[entry() for _ in range(shape[1])] for _ in range(shape[0])]).replace("'", "")
    holds(
        f"""ring {ring}; W = {rows}; F = smith_mcmillan(W); top = F.numerators; bottom = F.denominators
        assert F.P * W * F.Q == F.D and is_invertible(F.P) and is_invertible(F.Q) and len(top) == rank(W)
        assert all([gcd(top[k], bottom[k]) == 1 and is_unit(F.D[k, k] * bottom[k] / top[k]) for k in 1..len(top)])
        all([top[k + 1] in <top[k]> and bottom[k] in <bottom[k + 1]> for k in 1..len(top) - 1])"""
    )


def test_smith_mcmillan_under_other_rings():
    assert printed("ring Q; smith_mcmillan([[1/2, 0], [0, 1/3]]).denominators") == "[6, 1]"
    assert printed("W = [[1/s, s]] over Q[s]; smith_mcmillan(W).denominators") == "[s]"
    assert not run("ring Q(s); smith_mcmillan([[1/s]]).D").notes
    assert r"\frac{1}{s + 1}" in printed("ring Q(s); smith_mcmillan([[2/(s + 1)]])", "latex")
    assert "smith(A)" in failure("ring GF(5); smith_mcmillan([[1]])").hint


def span_modulo(n, rows):
    combinations = product(range(n), repeat=len(rows))
    return {
        tuple(sum(c * row[j] for c, row in zip(cs, rows, strict=True)) % n for j in range(3)) for cs in combinations
    }


@pytest.mark.parametrize("seed", range(20))
def test_howell_form_is_canonical_and_spans_every_tail(seed):
    chance, n = random.Random(seed), [4, 8, 9, 12][seed % 4]
    rows = [[chance.choice([1, 2, 3, 6]) * chance.randrange(n) for _ in range(3)] for _ in range(1 + seed % 3)]
    form = [list(map(int, row)) for row in record(f"howell({rows}).H over Z/{n}")["rows"]]
    code = span_modulo(n, rows)
    assert all(map(any, form))
    for k in range(3):
        assert span_modulo(n, [row for row in form if not any(row[:k])]) == {v for v in code if not any(v[:k])}
    others = [list(word) for word in chance.sample(sorted(code), min(3, len(code)))] + rows[::-1]
    holds(f"ring Z/{n}; F = howell({rows})\nF.H == howell({others}).H and F.P * {rows} == F.H")
