"""The routes that the browser takes, run here on planted answers."""

import random
import sys

import pytest
from flint import fmpz_mat
from support import holds, scrambled

from modlang import machine
from modlang.matrices.core import integer_lll
from modlang.matrices.core.matrix import Matrix
from modlang.matrices.hermite.form import HermiteForm
from modlang.matrices.smith.form import METHODS, SmithForm
from modlang.rings import ZZ, IntegersMod


@pytest.fixture(autouse=True)
def small_machine(monkeypatch):
    for name, value in {"WORD_BITS": 32, "HAS_NUMPY": False, "HAS_PROCESSES": False, "HAS_FLINT_LLL": False}.items():
        monkeypatch.setattr(machine, name, value)
    # Any use of these fails, also through a file that has already been imported.
    arrays = ["core.floats", "core.determinants", "smith.peeling", "smith.local_elimination", "smith.modular"]
    for name in [
        "numpy",
        "subprocess",
        "modlang.algebra.homology.faces",
        *(f"modlang.matrices.{each}" for each in arrays),
    ]:
        monkeypatch.setitem(sys.modules, name, None)


@pytest.mark.parametrize("shape", [(10, 12), (46, 46), (36, 32)])
def test_planted_diagonals(shape):
    diagonal = [1] * (min(shape) - 3 - (shape[0] != shape[1])) + [2, 6, 60]
    matrix = scrambled(Matrix.diagonal(ZZ, diagonal, *shape), random.Random(1), 6 * shape[0])
    assert all(SmithForm(matrix, method).diagonal == diagonal for method in set(METHODS) - {"linearise", "schoolbook"})
    form, hermite = SmithForm(matrix), HermiteForm(matrix)
    assert form.P * matrix * form.Q == form.D and hermite.P * matrix == hermite.H
    assert list(map(int, SmithForm(matrix.over(IntegersMod(4))).diagonal)) == [*diagonal[:-3], 2, 2]


def test_large_complexes_and_numbers():
    holds(
        """use topology
        assert factor((2^127 - 1)^2 * 1000003) == [[1000003, 1], [2^127 - 1, 2]]
        homology(simplicial([[k, (k + 1) % 6000] for k in 0..5999]))[1] ≅ Z"""
    )


def test_lll_in_whole_numbers_is_reduced_and_mostly_the_same_as_flints():
    chance, same = random.Random(1), 0
    for size, bound in [(2, 9), (3, 9), (4, 1000), (6, 50), (16, 10**9)] * 4:
        rows = [[int(i == j) for j in range(size)] + [chance.randint(-bound, bound)] for i in range(size)]
        ours = fmpz_mat(integer_lll.reduced(rows))
        assert ours.hnf() == fmpz_mat(rows).hnf() and ours.lll() == ours
        same += ours == fmpz_mat(rows).lll()
    assert same >= 18
