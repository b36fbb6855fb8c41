"""Any outcome but a value or a diagnostic is a bug. FUZZ_SEEDS=200 runs this for longer."""

import os
import random
import re

import pytest
from diagnostics.test_errors import FAULTS
from formats.test_matrix_files import SPELLINGS, read
from language.test_language import CLAIMS
from support import ROOT

from modlang.diagnostics.errors import ModlangError
from modlang.diagnostics.source import Source
from modlang.language.evaluation.names import PREDEFINED
from modlang.language.evaluation.routines import Builtin
from modlang.language.output import FORMATS
from modlang.language.session import Session

seeds = pytest.mark.parametrize("seed", range(int(os.environ.get("FUZZ_SEEDS", "4"))))
TIGHT = {"digits": 200, "degree": 30, "list": 400, "dense": 900, "recursion": 40, "factor": 1, "explain": 4}
LINES = [
    line for path in sorted(ROOT.glob("tests/cases/*/*.mod")) for line in path.read_text(encoding="utf-8").split("\n\n")
]
SCRIPTS = [code for code in [*CLAIMS, *(marked.replace("¦", "") for marked, _ in FAULTS), *LINES] if "use " not in code]
TOKENS = sorted({token for code in SCRIPTS for token in re.findall(r"\w+|\W", code)} | set("\0\t\r½²\u0301٣\U0001f600"))

SETUP = """M = <a, b | 2a = 4b, 6b>; N = <e[1..2] | >; f = identity(M); A = [[1, 2], [3, 4]]
    C = simplicial([[1, 2], [2, 3]])
    p = x^2 + 1 over Q[x]; g = 1 + i over Z[i]; h = R(3) over Z/8; fn id(v) = v"""
VALUES = [
    "0",
    "1",
    "2",
    "-3",
    "1/2",
    "infinity",
    "true",
    '"s"',
    '""',
    "[]",
    "[[]]",
    "[1, 2]",
    "[0]",
    "[1..2]",
    "[[0]]",
    "[[1/2]]",
    "[[1, 2]]",
    "[A, A]",
    "[[1], [1, 2]]",
    "A",
    "zeros(0, 2)",
    "zeros(0, 0)",
    "(1, 2)",
    "(1/2, 0)",
    "(p, 1)",
    "a",
    "e",
    "e[1]",
    "[a, b]",
    "[(1, 2)]",
    "M",
    "N",
    "<a>",
    "2Z",
    "Z",
    "Q",
    "R",
    "R^2",
    "R/2",
    "Z/6",
    "Z^0",
    "Q[x]/(x)",
    "<(1, 2)>",
    "<0>",
    "[M, Z]",
    "(R/(2) over Z/8)",
    "(2R over Z/4)",
    "(R^2 over GF(2))",
    "f",
    "hom(Z, M, [a])",
    "gens(Hom(M, M))[1]",
    "Hom(M, M)",
    "p",
    "1/p",
    "g",
    "h",
    "sqrt(2)",
    "[[p]]",
    "[[g]]",
    "[[h]]",
    "(A over GF(3))",
    "(A over Q)",
    "jordan(A)",
    "jordan(A).P",
    "smith(A)",
    "hermite(A)",
    "rational_form(A)",
    "decompose(M)",
    "C",
    "homology(C)",
    "chain([A])",
    "solve(A, (1, 1))",
    "{u | 2u = 1 mod 3}",
    "explain(A)",
    "rules(M)",
    "rewrite A {}",
    "id",
    "gcd",
    "M / <a>",
    "primary(M)",
    "2Z ⊕ 0",
    "<2> × Z/4",
    "<a> ⊕ <b>",
    "2Z ⊗ 2Z",
    "(2,) ⊗ (1, 2)",
    "<a ⊗ b>",
    "(3, 4)[2]",
    "Z/2",
    "Ext(M, Z)",
]
OPERATORS = ["+", "-", "*", "/", "//", "%", "^", "⊕", "⊗", "..", "==", "<", "<=", "≅", "in", "and", ""]
RINGS = ["Z", "Z", "Z", "Q", "GF(2)", "Z/6", "Z[i]", "Q[x]", "GF(3)[x]", "Z[w | w^2 - w + 5]", "Q[s | s^2 - 2]"]
FUNCTIONS = [name for name, value in PREDEFINED.items() if isinstance(value, Builtin)]


def survives(session, code, chance, folder):
    try:
        session.run(Source("fuzz", code), lambda output: output.render(chance.choice(FORMATS)), folder)
    except ModlangError as error:
        assert error.message and error.line and "error:" in str(error), code
    except Exception as error:
        raise AssertionError(f"{type(error).__name__} over {session.ring} from: {code}") from error


def mutated(pieces, stock, chance):
    pieces = list(pieces)
    for _ in range(chance.randint(1, 3)):
        place = chance.randint(0, len(pieces))
        pieces[place : place + chance.randint(0, 2)] = chance.choices(stock, k=chance.randint(0, 2))
    return pieces


@seeds
def test_damaged_scripts(seed, tmp_path):
    chance = random.Random(seed)
    for _ in range(500):
        code = "".join(mutated(re.findall(r"\w+|\W", chance.choice(SCRIPTS)), TOKENS, chance))
        survives(Session(limits=TIGHT), code, chance, tmp_path)


def expression(chance, depth):
    if depth == 0:
        return chance.choice(VALUES)
    first, second, third = (f"({expression(chance, chance.choice([0, 0, depth - 1]))})" for _ in range(3))
    function = chance.choice(FUNCTIONS)
    return chance.choice(
        [
            *[f"{function}({first})", f"{function}({first}, {second})", f"{first} {chance.choice(OPERATORS)} {second}"]
            * 3,
            f"{function}({first}, {second}, {third})",
            f"{first}[{second}]",
            f"{first}({second}, {third})",
            f"{first} over {chance.choice([*RINGS, second])}",
            f"<{first}, {second}>",
            f"<u | {first} u = {second}>",
            f"{{u | u = {first} mod {second}}}",
            f"[{first}, {second}]",
            f"[[{first}, {second}]]",
            f"{first}.{chance.choice(['P', 'D', 'a', 'basis', 'iso', 'blocks', 'particular'])}",
            f"rewrite {first} {{ R1 -> {second} R1; check {third} }}",
        ]
    )


@seeds
def test_every_function_and_operator_on_every_kind_of_value(seed, tmp_path):
    chance = random.Random(seed)
    for ring in RINGS:
        session = Session(limits=TIGHT)
        session.run(Source("setup", f"{SETUP}\nring {ring}"), print)
        for _ in range(300):
            survives(session, expression(chance, chance.choice([1, 1, 2])), chance, tmp_path)


@seeds
def test_damaged_matrix_files(seed):
    chance = random.Random(seed)
    samples = [sample.encode() if isinstance(sample, str) else sample for sample in SPELLINGS]
    stock = [*b'0123456789 \n\t,;-+.e/[]{}"%#&\\xM|\0\xff']
    for _ in range(2000):
        data = bytes(mutated(chance.choice(samples), stock, chance))
        try:
            rows, _ = read(data, chance.choice(["Z", "Q[x]"]))
            assert len(set(map(len, rows))) <= 1
        except ModlangError as error:
            assert "error:" in str(error)
        except Exception as error:
            raise AssertionError(f"{type(error).__name__} from {data!r}") from error
