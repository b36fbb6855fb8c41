"""Each kind of derivation is replayed by replaying.py, and what it found is checked by FLINT or by a search."""

import math
import random
import re
from itertools import product

import pytest
from flint import fmpq_mat, fmpq_poly, fmpz, fmpz_mat
from support import complaint, holds, printed, record
from support.replaying import replayed, value

seeds = pytest.mark.parametrize("seed", range(8))


def worked(code):
    derivation = record(code)
    replayed(derivation)
    assert max(map(len, derivation["text"].splitlines())) <= 100
    return derivation


def rows_of(chance, nrows, ncols, bound=6):
    return [[chance.randint(-bound, bound) for _ in range(ncols)] for _ in range(nrows)]


def span(rows):
    return "<" + ", ".join(str(tuple(row)) for row in rows) + ">"


def vectors(texts):
    return [[int(entry) for entry in value(text)] for text in texts]


def lattice(rows):
    """Equal for rows with one span."""
    return [row for row in fmpz_mat(rows).hnf().tolist() if any(row)] if rows else []


def structure(rows, count):
    """Of Z^count modulo the rows."""
    form = fmpz_mat(rows).snf()
    diagonal = [int(form[k, k]) for k in range(min(form.nrows(), form.ncols())) if form[k, k]]
    return [str(d) for d in diagonal if d != 1], count - len(diagonal)


def of_orders(orders):
    return structure([[d * (i == j) for j in range(len(orders))] for i, d in enumerate(orders)], len(orders))


def found_structure(derivation):
    return derivation["found"]["invariant_factors"], derivation["found"]["rank"]


def cyclic_sum(orders):
    return " ⊕ ".join(f"Z/{d}" for d in orders)


@seeds
def test_presentations_shrink(seed):
    chance = random.Random(seed)
    rows = rows_of(chance, 2 + seed % 3, 3)
    rows.append([2 * entry for entry in rows[0]])
    derivation = worked(f"M = Z^3/{span(rows)}; explain(M)")
    assert found_structure(derivation) == structure(rows, 3)
    (end,) = replayed(derivation)
    assert all(entry != 1 for row in end for entry in row) and all(map(any, zip(*end, strict=True)))
    steps = "\n".join(step["op"] for step in derivation["steps"])
    holds(
        f"""M = Z^3/{span(rows)}; W = rewrite M {{\n{steps}\n}}
        assert W.done and W.P * presentation(M) * W.Q == W.D and W.D == smith(presentation(M)).D
        assert span(concat(W.generators, [M(0)])) == M
        [order(g) for g in W.generators if is_torsion(g)] == invariant_factors(M)"""
    )


@seeds
def test_a_sum_of_six_cyclic_groups_takes_under_thirty_lines(seed):
    orders = [random.Random(10 * seed + k).randint(2, 400) for k in range(6)]
    derivation = worked(f"explain({cyclic_sum(orders)} ⊕ Z)")
    assert found_structure(derivation) == of_orders([*orders, 0]) and len(derivation["text"].splitlines()) < 30


@seeds
@pytest.mark.parametrize("ring", ["Z", "Q"])
def test_kernels(seed, ring):
    rows = rows_of(random.Random(seed), 2, 4)
    derivation = worked(f"ring {ring}; K = kernel({rows}); explain(K)")
    assert derivation["start"] == [list(map(str, row)) for row in rows]
    basis = fmpq_mat([list(value(text)) for text in derivation["found"]["basis"]])
    assert not fmpq_mat(rows) * basis.transpose() and basis.rank() == basis.nrows() == 4 - fmpz_mat(rows).rank()
    assert ring == "Q" or not structure(basis.numer_denom()[0].tolist(), 4)[0]


@seeds
def test_spans_images_and_intersections(seed):
    chance = random.Random(seed)
    first, second = rows_of(chance, 3, 2), rows_of(chance, 2, 2)
    for subject in (span(first), f"image(transpose({first}))", f"{span(first[:1])} + {span(first[1:])}"):
        basis = vectors(worked(f"explain({subject})")["found"]["basis"])
        assert lattice(basis) == lattice(first) and len(basis) == len(lattice(first))
    shared = vectors(worked(f"explain(intersect({span(first)}, {span(second)}))")["found"]["basis"])
    assert lattice(first + shared) == lattice(first) and lattice(second + shared) == lattice(second)
    volumes = [abs(fmpz_mat(lattice(rows)).det()) for rows in (first, second, shared, first + second)]
    assert volumes[0] * volumes[1] == volumes[2] * volumes[3]


@seeds
def test_quotients_of_submodules_and_subgroups_of_finite_groups(seed):
    chance = random.Random(seed)
    basis, relations = [[1, 2, chance.randint(-3, 3)], [0, 3, chance.randint(-3, 3)]], rows_of(chance, 2, 2)
    inner = [list(map(int, row)) for row in (fmpz_mat(relations) * fmpz_mat(basis)).tolist()]
    assert found_structure(worked(f"explain({span(basis)}/{span(inner)})")) == structure(relations, 2)
    u, v = rows_of(chance, 2, 2)
    subgroup = {((a * u[0] + b * v[0]) % 4, (a * u[1] + b * v[1]) % 6) for a, b in product(range(12), repeat=2)}
    exponent = max(math.lcm(4 // math.gcd(4, p), 6 // math.gcd(6, q)) for p, q in subgroup)
    found = worked(f"G = Z/4 ⊕ Z/6; explain(<G{tuple(u)}, G{tuple(v)}>)")
    assert found_structure(found) == of_orders([len(subgroup) // exponent, exponent])
    killed = sum((3 * a + 2 * b) % 12 == 0 for a, b in product(range(4), range(6)))
    kernel = worked("explain(kernel(hom(Z/4 ⊕ Z/6, Z/12, [3, 2])))")
    assert math.prod(map(int, found_structure(kernel)[0])) == killed


@seeds
def test_functors(seed):
    chance = random.Random(seed)
    left, right = ([chance.choice([0, 2, 4, 6, 9, 12]) for _ in range(2)] for _ in range(2))
    hidden = f"coker([[{right[0]}, {right[0]}], [{right[0]}, {right[0] + right[1]}]])"
    for name, orders in {
        "Hom": [math.gcd(a, b) for a in left for b in right if b or not a],
        "tensor": [math.gcd(a, b) for a in left for b in right],
        "Ext": [math.gcd(a, b) for a in left for b in right if a],
        "Tor": [math.gcd(a, b) for a in left for b in right if a and b],
    }.items():
        assert found_structure(worked(f"explain({name}({cyclic_sum(left)}, {hidden}))")) == of_orders([1, *orders])


def conjugate(chance, blocks):
    lower = [[chance.randint(-1, 1) if j < i else int(i == j) for j in range(4)] for i in range(4)]
    change = fmpq_mat(lower) * fmpq_mat(lower).transpose()
    return change * fmpq_mat(blocks) * change.inv()


def as_source(matrix):
    return str([[int(entry) for entry in row] for row in matrix.tolist()])


BLOCKS = [
    [[2, 1, 0, 0], [0, 2, 0, 0], [0, 0, 2, 1], [0, 0, 0, 2]],
    [[2, 1, 0, 0], [0, 2, 1, 0], [0, 0, 2, 0], [0, 0, 0, 2]],
    [[-1, 0, 0, 0], [0, 3, 1, 0], [0, 0, 3, 0], [0, 0, 0, 3]],
    [[0, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 2]],
]


@seeds
def test_jordan_chains_and_cyclic_vectors(seed):
    blocks = BLOCKS[seed % 4]
    matrix = conjugate(random.Random(seed), blocks)
    for form, name in (("jordan", "J"), ("rational_form", "F")):
        derivation = worked(f"explain({form}({as_source(matrix)}))")
        normal, change = (fmpq_mat([list(map(value, row)) for row in derivation["found"][key]]) for key in (name, "P"))
        assert matrix * change == change * normal and change.det() and (name == "F" or normal == fmpq_mat(blocks))
        chosen = re.findall(r"^    (?:[AN](?:\^\d)?\*)?v = (.*)$", derivation["text"], re.MULTILINE)
        assert sorted(map(value, chosen)) == sorted(map(tuple, change.transpose().tolist()))
        for prime, dimensions in derivation["found"].get("kernel_dimensions", {}).items():
            shifted = matrix + value(prime)[0] * fmpq_mat(4, 4, [int(k % 5 == 0) for k in range(16)])
            assert dimensions == [4 - (shifted**k).rank() for k in range(1, len(dimensions) + 1)]
    assert value(worked(f"explain(minpoly({as_source(matrix)}))")["found"]["minimal_polynomial"]) == matrix.minpoly()


@seeds
def test_similarity(seed):
    chance = random.Random(seed)
    first, second = conjugate(chance, BLOCKS[0]), conjugate(chance, BLOCKS[seed % 3])
    found = worked(f"explain(is_similar({as_source(first)}, {as_source(second)}))")["found"]
    assert found["answer"] == (seed % 3 == 0)
    if found["answer"]:
        change = fmpq_mat([list(map(value, row)) for row in found["P"]])
        assert change.det() and first * change == change * second


def test_a_matrix_in_normal_form_takes_no_steps():
    for code in (f"jordan({BLOCKS[0]})", "jordan(diag(3, 1))", "rational_form([[0, 5], [1, 2]])"):
        derivation = worked(f"explain({code})")
        assert not derivation["steps"] and "already" in derivation["text"]


def test_characteristic_matrices_have_no_fractions():
    chance = random.Random(1)
    for _ in range(10):
        rows = rows_of(chance, 3, 3, 9)
        for subject in (f"xI - {rows}", f"operator({rows})", f"jordan({rows})"):
            derivation = worked(f"ring Q[x]; explain({subject})")
            assert not any("/" in entry for step in derivation["steps"] for row in step["rows"] for entry in row)
            (end,) = replayed(derivation)
            assert math.prod(row[k] for k, row in enumerate(end)) == fmpq_poly(fmpz_mat(rows).charpoly())


@seeds
def test_systems_show_their_right_sides(seed):
    chance = random.Random(seed)
    rows, right = rows_of(chance, 2, 3), rows_of(chance, 1, 2)[0]
    derivation = worked(f"explain(solve({rows}, {tuple(right)}))")
    columns, found = [list(column) for column in zip(*rows, strict=True)], derivation["found"]
    assert re.search(rf"\| +{right[0]} \]", derivation["text"])
    assert found["solvable"] == (lattice([*columns, right]) == lattice(columns))
    if found["solvable"]:
        solutions = fmpz_mat([list(map(int, vector)) for vector in (found["particular"], *found["basis"])])
        assert (solutions * fmpz_mat(columns)).tolist() == [right, [0, 0]]
        assert math.gcd(*map(int, found["basis"][0])) == 1


@seeds
def test_questions(seed):
    chance = random.Random(seed)
    rows, (vector,) = rows_of(chance, 2, 2, 4), rows_of(chance, 1, 2)
    multiples = (k for k in range(1, 65) if lattice([*rows, [k * c for c in vector]]) == lattice(rows))
    order = next(multiples, "infinity")
    assert worked(f"M = Z^2/{span(rows)}; explain(order(M{tuple(vector)}))")["found"]["order"] == str(order)
    for point in (vector, [2 * a - 3 * b for a, b in zip(*rows, strict=True)]):
        found = worked(f"explain({tuple(point)} in {span(rows)})")["found"]
        assert found["answer"] == (lattice([*rows, point]) == lattice(rows))
        assert not found["answer"] or (
            fmpz_mat([list(map(fmpz, found["coefficients"]))]) * fmpz_mat(rows)
        ).tolist() == [point]
    found = worked(f"explain(adapted_basis({span(rows)}))")["found"]
    basis = vectors(found["basis"])
    multiples = [[int(d) * c for c in row] for d, row in zip(found["factors"], basis, strict=False)]
    assert abs(fmpz_mat(basis).det()) == 1 and lattice(multiples) == lattice(rows)
    size = abs(int(fmpz_mat(rows).det()))
    assert worked(f"explain(Z^2/{span(rows)} ≅ Z/{size})")["found"]["answer"] == (
        structure(rows, 2) == of_orders([size])
    )


@pytest.mark.parametrize(
    ("code", "key", "expected"),
    [
        ("homology(chain([[[0, 0]], [[2], [0]]]))", "groups", ["Z", "Z/2 ⊕ Z", "0"]),
        ("cohomology(chain([[[0, 0]], [[2], [0]]]))", "groups", ["Z", "Z", "Z/2"]),
        ("homology(simplicial(subsets(1..4, 3)))", "groups", ["Z", "0", "Z"]),
        ("homology(simplicial(subsets(1..7, 3)))[2]", "rank", 20),
        ("homology(chain([hom(Z/4, Z/8, [4])]))", "groups", ["Z/4", "Z/2"]),
        ("is_exact([0, hom(Z, Z, [2]), hom(Z, Z/2, [1]), 0])", "answer", True),
        ("is_exact([0, hom(Z, Z, [4]), hom(Z, Z/2, [1]), 0])", "answer", False),
        ("is_exact([hom(Z, Z, [3]), hom(Z, Z/2, [1])])", "answer", False),
        ("is_exact([0, hom(Z/4, Z/2, [1])])", "answer", False),
        ("is_exact([hom(Z, Z/4, [2]), 0])", "answer", False),
        ("{x, y | 3x + 5y = 37, x, y >= 0}", "solvable", True),
        ("{x, y | 3x + 5y = 7, x, y >= 0}", "solvable", False),
        ("(4, 5) in {x, y | 3x + 5y = 37, x > 4}", "answer", False),
        ("{x | 2x = 1/2 mod 1, 4x = 1/2 mod 1} over Q", "solvable", False),
        ("is_similar([[0, -5], [1, 0]], [[-1, -3], [2, 1]]) over Z", "answer", False),
        ("(1/2, 0) in <(1/2, 1/2), (0, 1)>", "answer", False),
        ("<(1/2, 1/2), (0, 1)>/Z^2", "invariant_factors", ["2"]),
        ("index(Z^2, <(2, 1), (0, 3)>)", "invariant_factors", ["6"]),
        ("Ext(Z/4, Z/4) over Z/8", "invariant_factors", ["2"]),
        ("kernel([[2, 4]]) over Z/8", "invariant_factors", ["2", "8"]),
        ("smith_mcmillan([[1/2, 0], [0, 1/3]])", "diagonal", ["1", "6"]),
    ],
)
def test_known_answers_in_every_format(code, key, expected):
    assert worked(f"explain({code})")["found"][key] == expected
    assert printed(f"explain({code})", "ascii").isascii() and "\\" in printed(f"explain({code})", "latex")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("explain(det([[1]]))", "for det"),
        ("explain(howell([[2]]))", "for howell"),
        ("explain(order([[1]]))", "order of a matrix"),
        ("answer = Z ≅ Z; explain(answer)", "the question itself"),
        ("explain(simplicial([[1]]))", "explain(homology(C))"),
        ("explain(1 in [1])", "membership of a list"),
        ("rewrite <a, b | 2a = 4b> { drop R1 }", "no relation has it with a unit"),
        ("rewrite <a, b | a = b, 2a> { drop R1 }", "other relations use it"),
        ("rewrite <a | 2a> { drop C1 }", "lose a relation"),
        ("rewrite <a, b | a = b, 2b> { drop R1; R2 -> -R2 }", "no row 2"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("factored((x - 2)^3) over Q[x]", "(x - 2)^3"),
        ("ring Q[x]; factored(-2x^2 (x^2 - 1)(x + 1))", "-2 * x^2 (x - 1)(x + 1)^2"),
        ("ring Q[x]; factored([x^2/2 - 1/2, x + 1, 0, 1/(x^2 - x)])", "[1/2 * (x - 1)(x + 1), x + 1, 0, 1/(x(x - 1))]"),
        ("factored([-12, 1, 3/8])", "[-2^2 * 3, 1, 3/2^3]"),
        ("ring Z[i]; factored(2)", "-i * (1 + i)^2"),
        ("p = factored(12); [p + 1, p == 12, Z/p]", "[13, true, Z/12]"),
    ],
)
def test_factored(code, text):
    assert printed(code) == text
    if "p =" not in code:
        setup, _, call = code.rpartition("; ")
        holds(f"{setup}\n{text} == {call}")
