"""Systems with bounds, against a search of the box and against counting formulas."""

import math
import operator
import random
from itertools import product

import pytest
from support import complaint, holds, printed, record

SIGNS = {"=": operator.eq, "<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
NAMES = "abcd"


def random_conditions(chance, size, count):
    return [
        ([chance.randint(-4, 4) for _ in range(size)], chance.choice([*SIGNS, "mod"]), chance.randint(-6, 6))
        for _ in range(count)
    ]


def written(conditions, size, extra=()):
    texts = []
    for row, sign, right in conditions:
        left = " + ".join(f"{a}*{name}" for a, name in zip(row, NAMES, strict=False))
        texts.append(f"{left} = {right} mod 3" if sign == "mod" else f"{left} {sign} {right}")
    return f"{{{', '.join(NAMES[:size])} | {', '.join([*texts, *extra])}}}"


def search(conditions, size, reach):
    def meets(point, row, sign, right):
        left = sum(map(operator.mul, row, point))
        return (left - right) % 3 == 0 if sign == "mod" else SIGNS[sign](left, right)

    return [p for p in product(range(-reach, reach + 1), repeat=size) if all(meets(p, *each) for each in conditions)]


def listed(code):
    return [tuple(map(int, item["coordinates"])) for item in record(f"elements({code})")["items"]]


@pytest.mark.parametrize("seed", range(60))
def test_a_box_is_listed_and_counted(seed):
    chance, size = random.Random(seed), 1 + seed % 4
    conditions = random_conditions(chance, size, chance.randint(1, 3))
    code = written(conditions, size, [f"-3 <= {name} <= 3" for name in NAMES[:size]])
    expected = search(conditions, size, 3)
    assert listed(code) == expected
    holds(f"S = {code}\ncardinality(S) == {len(expected)} and (not S.solvable or S.particular in S)")
    assert printed(code) and printed(code, "latex") and record(code)["solvable"] == bool(expected)


@pytest.mark.parametrize("seed", range(60))
def test_with_no_box_it_is_empty_finite_or_infinite(seed):
    chance = random.Random(seed)
    conditions = [([1, 1], ">=", -6), *random_conditions(chance, 2, chance.randint(1, 4))]
    code, near, far = written(conditions, 2), search(conditions, 2, 40), search(conditions, 2, 60)
    assert printed(f"cardinality({code})") == (str(len(far)) if near == far else "infinity")
    if far:
        holds(f"S = {code}\nS.particular in S")


@pytest.mark.parametrize("seed", range(15))
def test_the_generating_function_agrees_with_a_search(seed):
    chance = random.Random(seed)
    equation = [([chance.choice([-3, -1, 1, 2, 5]) for _ in NAMES], "=", chance.randint(-9, 9))]
    code = written(equation, 4, [f"-3 <= {name} < 4" for name in NAMES])
    assert printed(f"cardinality({code})") == str(len(search(equation, 4, 3)))


@pytest.mark.parametrize(
    ("code", "count"),
    [
        ("{x, y | 1000003x + 999983y = 10^13, x, y ≥ 0}", 10),
        ("{x, y | x + y <= 10^30, x >= 0, y >= 0}", math.comb(10**30 + 2, 2)),
        ("{x, y, z | x + 2y + 3z = 6*10^20, x, y, z >= 0}", ((6 * 10**20 + 3) ** 2 + 6) // 12),
        ("{e[1..10] | sum([e[k] for k in 1..10]) = 10^9, e[k] >= 0 for k in 1..10}", math.comb(10**9 + 9, 9)),
        # Pólya's change for a dollar, and Aardal and Lenstra's knapsack cuww1 at its Frobenius number.
        ("{a, b, c, d, h | a + 5b + 10c + 25d + 50h = 100, a, b, c, d, h >= 0}", 292),
        ("{a, b, c, d, h | 12223a + 12224b + 36674c + 61119d + 85569h = 89643481, a, b, c, d, h >= 0}", 0),
        ("{x, y, z | 1 <= 3x - 3y <= 2, z >= 0}", 0),
        ("{x, y, z | x - 2y >= 0, 5y - x >= 1, 2x + y <= 4, z >= 0}", 0),
        ("{x, y | 2x = 1/2 mod 1, x + y = 0 mod 1/2, 0 <= x < 1, 0 <= y < 1} over Q", 4),
        ("{x, y | 2x + 4y = 2} over Z/8", 16),
        ("{x | x = 2}", 1),
        ("{x | 2x = 1, x > 0}", 0),
    ],
)
def test_known_counts(code, count):
    assert printed(f"S = {code}; cardinality(S)") == str(count)
    assert count > 300 or printed(f"S = {code}; len(elements(S))") == str(count)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("elements({x, y | x - y = 1, x >= 0})", "infinitely many"),
        ("elements({x | 2x = 0 mod 1} over Q)", "S.points"),
        ("elements({x | 0 <= x <= 10^12})", "too many"),
        ("{x, y | 0 <= x, y <= 5}", "0 <= x <= 5"),
        ("{x, y, z | 0 <= x, y, z <= 5}", "two readings"),
        ("{x, y | x >= 0, y}", "two readings"),
        ("{x, y | x + y, y >= 0}", "two readings"),
        ("{x | x > 0} over Q", "over Z"),
        ("ring GF(5); {x | x > 0}", "over Z"),
        ("S = {x | x > 0}; S over Z/4", "over Z"),
        ("{x, y | x > 0 and y > 0}", "commas"),
        ("{x | x != 0}", "filter"),
        ("{x | x == 0}", "single ="),
        ("{x | x > 1 mod 3}", "modulus"),
        ("<a | 2a <= 0>", "equation"),
        ("Z/{x | x >= 0}", "bounds"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)


def test_many_solutions_print_as_a_formula():
    assert printed("{x, y | x = y, 0 <= x < 100}").splitlines()[2:] == [
        "for any t in Z with 0 <= t <= 99",
        "There are 100 solutions.",
    ]
    assert r"0 \le  t \le  99" in printed("{x, y | x = y, 0 <= x < 100}", "latex")


def knapsack(weights, ranges, *conditions):
    names = [f"x{k}" for k in range(len(weights))]
    total = " + ".join(f"{weight}*{name}" for weight, name in zip(weights, names, strict=True))
    own = [f"{values[0]} <= {name} <= {values[-1]}" for name, values in zip(names, ranges, strict=True)]
    return f"{{{', '.join(names)} | {', '.join([*own, *(f'{total} {sign} {right}' for sign, right in conditions)])}}}"


@pytest.mark.parametrize("seed", range(40))
def test_a_knapsack_agrees_with_a_search_of_the_box(seed):
    chance = random.Random(seed)
    weights = [chance.choice([1, 2]) * chance.randint(-30, 30) for _ in range(chance.randint(6, 7))]
    ranges = [range(low := chance.randint(-2, 1), low + chance.randint(1, 3)) for _ in weights]
    middle = sum(weight * chance.choice(values) for weight, values in zip(weights, ranges, strict=True))
    conditions = [(chance.choice(list(SIGNS)), middle + chance.randint(-2, 2)) for _ in range(chance.randint(0, 2))]
    expected = [
        list(point)
        for point in product(*ranges)
        if all(SIGNS[sign](sum(map(operator.mul, weights, point)), right) for sign, right in conditions)
    ]
    code = f"S = {knapsack(weights, ranges, *conditions)}\n"
    holds(code + f"cardinality(S) == {len(expected)} and S.solvable == {str(bool(expected)).lower()}")
    holds(code + f"[[entry for entry in point] for point in elements(S)] == {expected}")


def test_a_knapsack_of_many_items():
    # Of a subset and its complement, exactly one weighs less than half of an odd total.
    weights = [2 * random.Random(k).randint(1, 10**9) + (k == 0) for k in range(32)]
    holds(f"cardinality({knapsack(weights, [range(2)] * 32, ('<=', sum(weights) // 2))}) == 2^31")
    # Each weight passes the sum of those before it, so the planted choice is the only one.
    weights, choice = [3**k + k for k in range(32)], [k % 3 % 2 for k in range(32)]
    system = knapsack(weights, [range(2)] * 32, ("=", sum(map(operator.mul, weights, choice))))
    holds(f"elements({system}) == [{tuple(choice)}]")
    assert record(system)["particular"] == list(map(str, choice))


def test_a_knapsack_with_an_empty_range_is_not_tabulated():
    others = ", ".join(f"0 <= {name} <= 10^12" for name in "bcdef")
    holds(f"cardinality({{a, b, c, d, e, f | 1 <= a <= 0, {others}, a + b + c + d + e + f <= 17}}) == 0")
