"""The values of the Python API behave as Python's own do."""

import copy
import multiprocessing
import operator
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from support import RINGS
from test_kinds import OTHERS, SETUP

import modlang

x = sympy.Symbol("x")


def test_threads_keep_their_own_limits(monkeypatch):
    before, barrier = sys.getrecursionlimit(), threading.Barrier(2, timeout=30)
    # Each thread's loop reports once it is long, and so waits there until the other is inside its own call too.
    monkeypatch.setattr("modlang.progress.listener", lambda *_: barrier.wait())

    def outcome(limit):
        try:
            return modlang.run("[k for k in 1..5000]; len(1..7000)", limits={"list": limit}).value
        except modlang.ModlangError as error:
            return error.message

    with ThreadPoolExecutor(2) as pool:
        tight, loose = pool.map(outcome, [6000, 8000])
    assert "the limit is 6,000" in tight and loose == 7000 and sys.getrecursionlimit() == before


def test_roots_that_agree_to_many_digits_go_to_the_right_sympy_roots():
    # The roots are ±i sqrt(1 ± sqrt(2)/10^20). They come by |imaginary part|, the lower one first.
    roots = [modlang.run(f"root(10^40(x^2 + 1)^2 - 2, {k})").value.to_sympy() for k in range(1, 5)]
    heights = [sympy.sqrt(1 + sign * sympy.sqrt(2) / 10**20) for sign in (-1, 1)]
    for root, wanted in zip(roots, [sign * height for height in heights for sign in (-1, 1)], strict=True):
        assert abs(sympy.N(root - sympy.I * wanted, 10, maxn=60)) < 1e-30


@pytest.mark.parametrize("scale", [1, 10**100])
def test_roots_are_ordered_by_real_parts_however_close(scale):
    # With s = ±sqrt(2), the roots are s/scale ± i sqrt(3 - s): the left pair is the farther from the real axis.
    s = sympy.Symbol("s")
    polynomial = sympy.resultant((scale * x - s) ** 2 + scale**2 * (3 - s), s**2 - 2, s).expand()
    for k, sign in [(1, "-"), (2, "-"), (3, "+"), (4, "+")]:
        root = f"root({str(polynomial).replace('**', '^')}, {k})"
        assert modlang.run(f"s = {sign}sqrt(2); ({root} - s/{scale})^2 == s - 3").value is True


def test_roots_with_equal_real_parts_are_ordered_by_height():
    # s ± i sqrt(2 + c) for s = ±sqrt(2) and the roots c of c^2 = s + 2, shifted off every symmetry.
    s, c = sympy.symbols("s c")
    inner = sympy.resultant((x - s) ** 2 + 2 + c, c**2 - s - 2, c)
    text = str(sympy.resultant(inner, s**2 - 2, s).expand()).replace("**", "^")
    values = [complex(modlang.run(f"root({text}, {k})").value._raw.value.ball(64)) for k in range(1, 9)]
    keys = [(round(z.real, 9), round(abs(z.imag), 9), z.imag) for z in values]
    assert keys == sorted(keys) and len({key[0] for key in keys}) == 2


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("clone", [through_pickle, copy.deepcopy])
@pytest.mark.parametrize("code", [*OTHERS, "sqrt(2)", "jordan(A).P", "2Z ⊕ 0", "<(1, 2)>", "Hom(M, M)", "e[1] ⊗ e[2]"])
def test_every_kind_of_value_survives(code, clone):
    value = modlang.run(f"{SETUP}; value = {code}; value")["value"]
    assert type(clone(value)) is type(value) and repr(clone(value)) == repr(value)


@pytest.mark.parametrize("ring", RINGS, ids=lambda name: name[:20])
def test_values_over_every_ring_still_compute_and_meet_their_originals(ring):
    result = modlang.run(
        "M = <u, v | 2u = 4v, 6v>; S = <u>; A = matrix([[1, 2], [3, 4]]); c = R(3); order(u)", ring=ring
    )
    module, submodule, u, matrix, c = (through_pickle(result[name]) for name in ("M", "S", "u", "A", "c"))
    assert module == result["M"] and u in submodule and 2 * u == 4 * result["v"] and u.order == result.value
    assert (
        matrix * matrix == [[7, 10], [15, 22]] and matrix.ring == modlang.Ring(ring) and c * matrix == 3 * result["A"]
    )


def test_results_functions_and_errors_survive():
    result = modlang.run("ring Q[x]; fn f(n) = if n == 0 then 1/x else x * f(n - 1); f(1); f(2); 2 over R")
    again = through_pickle(result)
    assert (again.text, again.warnings, again.values) == (result.text, result.warnings, result.values)
    assert again["f"](3) == through_pickle(result["f"])(3) == modlang.Ring("Q[x]")("x^2")
    with pytest.raises(modlang.ModlangError) as caught:
        modlang.run("coker([[1/2]])")
    assert str(through_pickle(caught.value)) == str(caught.value)


def test_values_go_to_a_fresh_process_and_back():
    module = modlang.run("<a, b | 2a = 4b, 6b>").value
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        quotient = pool.apply(operator.truediv, (module, module.a))
        assert pool.apply(modlang.coker, ([[2, 0], [0, 3]],)).is_isomorphic(modlang.Ring("Z") / 6)
    assert quotient.invariant_factors == [2] and quotient(module.b).order == 2


def test_equality_with_an_unrelated_object_is_false():
    values = modlang.run("Z/2; [[1]]; (1, 2); i over Z[i]; smith([[1]]); <a | 2a>; Q").values
    for value in values:
        for other in (None, "text", 0.5, object(), {}, [[]], x, *(each for each in values if each is not value)):
            assert (value == other) is False and (value != other) is True
        assert value == value
