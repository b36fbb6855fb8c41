"""What the tests share: the rings, random input with planted answers, and ways to run a script."""

import json
import subprocess
import sys
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest

from modlang.diagnostics.diagnostic import Report
from modlang.diagnostics.errors import ModlangError
from modlang.diagnostics.source import Source
from modlang.language.session import Session
from modlang.matrices import linear
from modlang.matrices.core.matrix import Matrix
from modlang.rings import QQ, PolynomialRing, convert
from modlang.rings.algebraic.real_and_complex import RR, ComplexNumbers
from modlang.rings.base import Generated
from modlang.rings.fields.rational_functions import RationalFunctions
from modlang.rings.localisation import Localisation

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-P", "-m", "modlang"]
BIG_PRIME = 2**89 - 1

QUADRATIC = [
    "Z[i]",
    *(f"Z[w | w^2 - w + {c}]" for c in (1, 2, 3, 5, 11, 17, 41)),
    "Z[w | w^2 + 2]",
    "Z[w | w^2 + 3w + 7]",
    "Z[w | w^2 + w + 1]",
    "Z[w | w^2 - 4w + 5]",
]
FIELDS = ["Q", "GF(2)", "GF(7)", f"GF({BIG_PRIME})", "Q[s | s^2 - 2]", "Q[s | 2s^3 - 3]", "GF(2)[a | a^2 + a + 1]"]
POLYNOMIALS = ["Q[x]", "GF(2)[x]", "GF(7)[t]", f"GF({BIG_PRIME})[x]", "Q[s | s^2 - 2][x]", "GF(3)[a | a^2 + 1][x]"]
RESIDUES = ["Z/8", "Z/12", "Z/5", f"Z/{4 * BIG_PRIME**2}"]
RINGS = ["Z", *QUADRATIC, *FIELDS, *POLYNOMIALS, *RESIDUES, "RR", "CC", "Q(a)", "GF(3)(t)"]
RINGS += ["Z[1/6]", "Q[t, 1/t]"]
# Too slow for the suites that run on large input.
SLOW_RINGS = ["RR[x]", "CC[x]", "Q(a)[x]", "GF(2)(a)[x]", "GF(2)[t, 1/t]"]


def on(names):
    return pytest.mark.parametrize("ring", [ring_named(name) for name in names], ids=[name[:28] for name in names])


@cache
def ring_named(name):
    session = Session()
    session.set_ring(Source("test", name))
    return session.ring


def random_element(ring, chance, size=3):
    if isinstance(ring, Generated):
        length = chance.randint(0, 2 + (size > 3)) if isinstance(ring, PolynomialRing) else len(ring.relation) - 1
        total = ring.zero
        for _ in range(length):
            total = total * ring.generator + convert(
                random_element(ring.base, chance, min(size, 2 * size // 3 + 1)), ring.base, ring
            )
        return total
    if isinstance(ring, Localisation):
        unit = ring.power(ring.inverse(ring.whole(ring.inverted)), chance.choice([0, 0, 1, 2]))
        return unit * ring.whole(random_element(ring.inner, chance, size))
    if isinstance(ring, RationalFunctions):
        top, bottom = (random_element(ring.polynomials, chance, min(size, 3)) for _ in range(2))
        return ring.fraction(top, bottom) if bottom and chance.random() < 0.2 else ring.whole(top)
    value = ring.from_int(chance.randint(-size, size))
    if isinstance(ring, ComplexNumbers) and chance.random() < 0.3:
        return value + ring.square_root(QQ.from_int(2 if ring is RR else -1))
    return value / chance.choice([1, 1, 1, 2]) if ring is QQ else value


def random_matrix(ring, chance, nrows, ncols, density=1.0, size=3):
    entries = [
        [random_element(ring, chance, size) if chance.random() < density else ring.zero for _ in range(ncols)]
        for _ in range(nrows)
    ]
    return Matrix(ring, entries, ncols)


def scrambled(matrix, chance, steps):
    """The matrix after random row and column additions, which keep its Smith form."""
    ring, rows = matrix.ring, matrix.rows
    for _ in range(2):
        rows = [list(row) for row in rows]
        for _ in range(steps if len(rows) > 1 else 0):
            (i, j), c = chance.sample(range(len(rows)), 2), random_element(ring, chance, 1)
            rows[i] = [a + c * b for a, b in zip(rows[i], rows[j], strict=True)]
        rows = list(zip(*rows, strict=True))
    return Matrix(ring, [list(row) for row in rows]) if rows else matrix


def awkward_matrices(ring, chance, count, largest=4):
    """Empty, zero, non-square and redundant shapes first, and then random ones."""
    yield from (random_matrix(ring, chance, *shape, density=0) for shape in [(0, 0), (0, 2), (3, 0), (2, 3), (1, 1)])
    for k in range(count):
        nrows, ncols = chance.randint(1, largest), chance.randint(1, largest)
        matrix = random_matrix(ring, chance, nrows, ncols, chance.choice([0.4, 1]))
        if k % 3 == 1:
            inner = chance.randint(1, min(nrows, ncols))
            matrix = random_matrix(ring, chance, nrows, inner, size=2) * random_matrix(
                ring, chance, inner, ncols, size=2
            )
        elif k % 3 == 2:
            diagonal = [random_element(ring, chance, 4) for _ in range(min(nrows, ncols))]
            matrix = scrambled(Matrix.diagonal(ring, diagonal, nrows, ncols), chance, 2)
        yield matrix


def assert_certified(matrix, form):
    """P A Q = D with P and Q invertible and D in canonical form proves that D is the Smith form."""
    ring, diagonal = matrix.ring, form.diagonal
    assert form.P * matrix * form.Q == Matrix.diagonal(ring, diagonal, *matrix.shape)
    assert ring.is_unit(linear.determinant(form.P)) and ring.is_unit(linear.determinant(form.Q))
    assert all(entry and entry == ring.canonical(entry) for entry in diagonal)
    assert all(ring.divides(a, b) for a, b in pairwise(diagonal))


def source_of(matrix):
    if not min(matrix.shape):
        return f"zeros({matrix.nrows}, {matrix.ncols})"
    return "matrix([" + ", ".join(f"[{', '.join(map(matrix.ring.format, row))}]" for row in matrix.rows) + "])"


def printed(code, format_name="text", folder=Path(), strict=True, **options):
    """Strict unless told otherwise, so that every test also shows that its script is clear."""
    lines = []
    Session(strict=strict, **options).run_script(
        Source("test.mod", code), lambda output: lines.append(output.render(format_name)), folder
    )
    return "\n".join(lines)


def record(code, **options):
    return json.loads(printed(code, "json", **options).splitlines()[-1])


def holds(code, **options):
    """The last line of the code is a claim."""
    setup, _, claim = code.rpartition("\n")
    assert printed(f"{setup}\nassert {claim}\ntrue", **options).endswith("true")


def warnings_of(code):
    session = Session()
    session.run_script(Source("test.mod", code), lambda output: output.render())
    return list(map(Report, session.warnings))


def failure(code, **options):
    with pytest.raises(ModlangError) as caught:
        printed(code, **options)
    return caught.value


def complaint(code, **options):
    """The message of its failure, and the hint."""
    error = failure(code, **options)
    return f"{error.message} {error.hint}"


def modlang(*arguments, stdin=b"", **options):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        timeout=120,
        **options,
    )
    return done.returncode, done.stdout.decode(), done.stderr.decode()
