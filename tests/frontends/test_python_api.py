import math
from fractions import Fraction

import numpy as np
import pytest
import sympy
from jupyter_client.manager import start_new_kernel
from pygments.lexers import get_lexer_by_name
from pygments.token import Error, Keyword, Name

import modlang

x = sympy.Symbol("x")


def test_the_public_names_are_exactly_these():
    assert sorted(modlang.__all__) == [
        "Element",
        "Matrix",
        "ModlangError",
        "Module",
        "Result",
        "Ring",
        "Scalar",
        "Value",
        "call",
        "coker",
        "hermite",
        "matrix",
        "run",
        "smith",
    ]
    assert all(getattr(modlang, name) for name in modlang.__all__)


def test_results_are_typed():
    result = modlang.run(
        'M = <a, b | 2a = 4b, 6b>; M; 3; 1/2; order(Z); true; "s"; [1, [2]]; a; [[1, 2]]; Q; i over Z[i]; smith([[2]])'
    )
    assert result.values[1:7] == [3, Fraction(1, 2), math.inf, True, "s", [1, [2]]]
    assert [type(value).__name__ for value in result.values[7:]] == ["Element", "Matrix", "Ring", "Scalar", "Value"]
    module = result["M"]
    assert (module.rank, module.invariant_factors, module.elementary_divisors, module.order) == (
        0,
        [2, 6],
        [2, 2, 3],
        12,
    )
    assert (2 * module.a - 4 * module.b).order == 1 and module(1, 0) == module.a and module.a in module
    assert result.text.startswith("M ≅ Z/2 ⊕ Z/6\n3\n")


def test_errors_carry_their_place():
    with pytest.raises(modlang.ModlangError) as caught:
        modlang.run("1\n2 + oops")
    assert (caught.value.line, caught.value.column, caught.value.message) == (2, 5, "oops is not defined")


ROWS = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]


@pytest.mark.parametrize(
    "given",
    [
        ROWS,
        tuple(map(tuple, ROWS)),
        np.array(ROWS),
        np.array(ROWS, dtype=np.int8),
        np.array(ROWS, dtype=float),
        sympy.Matrix(ROWS),
    ],
)
def test_matrices_from_everywhere(given):
    form = modlang.smith(given)
    assert form.D.tolist() == [[2, 0, 0], [0, 6, 0], [0, 0, 12]] and form.D[2, 2] == form.D[-1][-1] == 12
    assert form.P.to_sympy() * sympy.Matrix(ROWS) * form.Q.to_sympy() == form.D.to_sympy()
    assert modlang.hermite(given).P * modlang.matrix(given) == modlang.hermite(given).H
    assert modlang.run("det(A)", names={"A": modlang.matrix(given)}).value == -144


def test_no_overflow_and_no_guessing():
    big = np.array([[2**63]], dtype=np.uint64)
    assert (modlang.matrix(big) * big)[0, 0] == 2**126
    assert modlang.coker(np.zeros((3, 0), dtype=int)).rank == 3 == modlang.coker(sympy.zeros(3, 0)).rank
    for bad in (
        [[0.1]],
        np.array([[1e18]]),
        np.array([[2**25]], dtype=np.float32),
        [[Fraction(1, 2)]],
        [[x]],
        [[sympy.sqrt(2)]],
        [["__import__('os')"]],
    ):
        with pytest.raises(modlang.ModlangError):
            modlang.coker(bad)


def test_polynomial_and_gaussian_matrices_go_to_sympy_and_back():
    given = x * sympy.eye(2) - sympy.Matrix([[1, 2], [3, sympy.Rational(1, 2)]])
    assert modlang.matrix(given, "Q[x]").to_sympy() == given
    assert modlang.coker(given, "Q[x]").order.to_sympy() == given.det().expand()
    with pytest.warns(UserWarning, match="order ideal"):
        assert modlang.coker([[1 - 2 * sympy.I]], "Z[i]").order.to_sympy() == 2 + sympy.I


def test_rings_and_modules():
    ring = modlang.Ring("GF(2)[t]")
    t = ring("t")
    assert (t + 1) ** 2 == ring("t^2 + 1") and t.ring == ring
    assert (ring / (t**2 + t)).is_isomorphic((ring / t).direct_sum(ring / (t + 1)))
    assert modlang.call("tensor", modlang.Ring("Z") / 4, modlang.coker([[6]])).invariant_factors == [2]


def test_the_pygments_lexer_is_registered():
    tokens = list(get_lexer_by_name("modlang").get_tokens('assert gcd(4, 6) ≅ ⟨a | 2a⟩ # c\n"s"'))
    assert (
        (Keyword, "assert") in tokens
        and (Name.Builtin, "gcd") in tokens
        and not any(kind is Error for kind, _ in tokens)
    )


def test_a_real_kernel():
    manager, client = start_new_kernel(startup_timeout=120)

    def run(code):
        messages = []
        client.execute_interactive(code, output_hook=messages.append, timeout=120)
        return [m["content"] for m in messages if m["msg_type"] in ("display_data", "execute_result", "error")]

    try:
        assert run("%load_ext modlang") == run("%%mod\nM = <a, b | 2a = 4b, 6b>") == []
        module, picture, steps = run("%%mod\nM\ndivisor_grid(M)\nexplain(M)")
        assert module["data"]["text/plain"] == "M ≅ Z/2 ⊕ Z/6" and r"\oplus" in module["data"]["text/latex"]
        assert picture["data"]["image/svg+xml"].startswith("<svg") and "<mtable" in steps["data"]["text/html"]
        assert run("%%mod fresh\nM")[0]["traceback"][0] == "<cell>:2:1: error: M is not defined"
        assert "pmatrix" in run("import modlang; modlang.smith([[2, 4]]).D")[0]["data"]["text/latex"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
