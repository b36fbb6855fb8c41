"""The values of the Python API behave as Python's own do."""

import copy
import multiprocessing
import operator
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import flint
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy
from language.test_kinds import OTHERS, SETUP
from support import RINGS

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
@pytest.mark.parametrize("code", [*OTHERS, "sqrt(2)", "jordan(A).P", "2Z ⊕ 0", "<(1, 2)>", "Hom(M, M)", "g[1] ⊗ g[2]"])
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


@pytest.mark.parametrize(
    ("domain", "text"),
    [
        (sympy.ZZ, "Z"), (sympy.QQ, "Q"), (sympy.GF(7), "GF(7)"), (sympy.ZZ_I, "Z[i]"), (sympy.QQ_I, "Q[i | i^2 + 1]"),
        (sympy.QQ[x], "Q[x]"), (sympy.GF(2)[x], "GF(2)[x]"), (sympy.S.Rationals, "Q"), (int, "Z"),
    ],
)  # fmt: skip
def test_sympys_domains_are_rings(domain, text):
    assert modlang.smith([[2]], domain).D.ring == modlang.Ring(text) == modlang.run("R", ring=domain).value


@pytest.mark.parametrize("ring", [sympy.RR, sympy.EX, sympy.ZZ[x], sympy.QQ.frac_field(x), 7, float, [], "K"])
def test_an_unknown_ring_is_refused(ring):
    with pytest.raises(modlang.ModlangError):
        modlang.smith([[2]], ring)


ROWS = [[2, 4], [6, 8]]


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "make",
    [
        np.matrix, lambda rows: np.matrix(rows, dtype=float), flint.fmpz_mat, pd.DataFrame, scipy.sparse.csr_matrix,
        lambda rows: scipy.sparse.lil_array(np.array(rows, dtype=float)), lambda rows: sympy.Matrix(rows).to_DM(),
    ],
)  # fmt: skip
def test_matrices_of_other_packages(make):
    assert modlang.matrix(make(ROWS)).tolist() == ROWS and modlang.coker(make(ROWS)).invariant_factors == [2, 4]


def test_a_matrix_that_knows_its_ring_keeps_it():
    assert modlang.coker(flint.nmod_mat(ROWS, 2)).rank == 2 and modlang.coker(flint.fmpq_mat(ROWS)).order == 1
    assert modlang.matrix(flint.fmpq_mat([[flint.fmpq(1, 2)]]))[0, 0] == Fraction(1, 2)
    assert modlang.call("is_prime", sympy.Poly(x**2 + 1, x, modulus=2)) is False
    with pytest.raises(modlang.ModlangError, match="cannot be read over Z"):
        modlang.coker(flint.nmod_mat(ROWS, 5), "Z")


def test_a_sparse_matrix_stays_sparse_and_exact():
    values = np.array([100, 100, 3], dtype=np.int8)
    module = modlang.coker(scipy.sparse.coo_array((values, ([0, 0, 99_999], [0, 0, 7])), shape=(100_000, 200_000)))
    assert (module.invariant_factors, module.rank) == ([600], 99_998)
    with pytest.raises(modlang.ModlangError):
        modlang.coker(scipy.sparse.csr_array([[0.5]]))


def test_graphs_go_where_edges_are_expected():
    assert modlang.call("spanning_trees", nx.petersen_graph()) == 2000
    assert modlang.call("spanning_trees", nx.grid_2d_graph(2, 3)) == 15
    assert modlang.call("spanning_trees", nx.MultiGraph([("u", "v"), ("u", "v")])) == 2
    graph = nx.disjoint_union(nx.cycle_graph(4), nx.empty_graph(1))
    result = modlang.run(
        "use graphs; spanning_trees(G); [rank(H) for H in homology(simplicial(G))]", names={"G": graph}
    )
    assert result.values == [0, [2, 1]]
    with pytest.warns(UserWarning, match="weights"):
        modlang.call("laplacian", nx.Graph([(1, 2, {"weight": 3})]))
    for function, bad in (("sandpile", nx.DiGraph([(1, 2)])), ("coker", graph)):
        with pytest.raises(modlang.ModlangError):
            modlang.call(function, bad)


def test_slices_are_as_in_numpy():
    array = np.arange(12).reshape(3, 4)
    matrix = modlang.matrix(array)
    for index in [np.s_[:, 0], np.s_[1, :], np.s_[-1], np.s_[1:], np.s_[::-1, -2], np.s_[2, 1:3], np.s_[1, 2]]:
        assert matrix[index] == array[index].tolist()
    for index in [np.s_[:2, 1:], np.s_[::2, ::-1], np.s_[:0, :]]:
        assert np.array_equal(matrix[index].to_numpy(), array[index])
    for index in [3, (0, 4), (0, 0, 0)]:
        with pytest.raises(IndexError):
            matrix[index]


def test_to_numpy_is_exact():
    assert modlang.matrix(ROWS).to_numpy().dtype == np.int64
    assert modlang.matrix([[2**63, Fraction(1, 3)]], "Q").to_numpy().tolist() == [[2**63, Fraction(1, 3)]]
    assert modlang.matrix([[-1]], "GF(7)").to_numpy().tolist() == [[6]]
    assert modlang.matrix([["x"]], "Q[x]").to_numpy()[0, 0] == modlang.Ring("Q[x]")("x")
    assert modlang.run("(1, -2)").value.to_numpy().tolist() == [1, -2]
