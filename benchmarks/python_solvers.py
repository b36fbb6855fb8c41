"""One timed run of a system that Python can import: python python_solvers.py SYSTEM WORKLOAD.

The clock covers the computation alone. Every system gets its input in its own matrix type before it starts.
"""

import os
import sys
import time
from collections.abc import Callable
from typing import Any

from workloads import WORKLOADS, Problem

# A solver prepares its input, and returns the computation; that returns the diagonal, each entry as coefficients.
Computation = Callable[[], list[list[Any]]]


def with_modlang(problem: Problem) -> Computation:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As the modlang command does.
    # These are imported on first use otherwise, which is start-up time.
    from modlang.matrices.core.matrix import Matrix
    from modlang.matrices.smith import dense_units, modular, peeling, rounded_inverse  # noqa: F401
    from modlang.matrices.smith.form import SmithForm
    from modlang.rings import QQ, ZZ, PrimeField, polynomial_ring

    ring: Any = ZZ if problem.ring == "Z" else polynomial_ring(PrimeField(101) if "GF" in problem.ring else QQ, "x")
    rows: list[dict[int, Any]] = [{} for _ in range(problem.nrows)]
    for i, j, value in problem.entries:
        if entry := value if ring is ZZ else ring.from_coefficients(value):
            rows[i][j] = entry
    matrix = Matrix.sparse(ring, rows, problem.ncols)

    def compute() -> list[list[Any]]:
        form = SmithForm(matrix)
        diagonal = form.reduction.diagonal if problem.transforms else form.diagonal
        return [[entry] if ring is ZZ else entry.coeffs() for entry in diagonal]

    return compute


def with_flint(problem: Problem) -> Computation:
    from flint import fmpz_mat

    matrix = fmpz_mat(problem.rows())

    def compute() -> list[list[Any]]:
        form = matrix.snf()
        return [[form[k, k]] for k in range(min(problem.nrows, problem.ncols))]

    return compute


def with_pari(problem: Problem) -> Computation:
    from cypari import pari

    pari.allocatemem(2**32, silent=True)
    unit = pari("Mod(1, 101)" if "GF" in problem.ring else "1")
    if problem.pencil:
        cells = [-entry[0] if entry else 0 for row in problem.rows() for entry in row]
    else:
        cells = [entry if problem.ring == "Z" else pari.Polrev(entry) * unit for row in problem.rows() for entry in row]
    matrix = pari.matrix(problem.nrows, problem.ncols, cells)

    def compute() -> list[list[Any]]:
        if problem.transforms:
            form = matrix.matsnf(1)[2]
            return [[form[k, k]] for k in range(problem.nrows)]
        if problem.pencil:
            factors = list(matrix.matfrobenius(1))
            factors += [pari(1)] * (problem.nrows - len(factors))
        else:
            factors = list(matrix.matsnf(0 if problem.ring == "Z" else 2))
        return [list(factor.lift().Vecrev()) for factor in factors]

    return compute


def with_sympy(problem: Problem) -> Computation:
    import sympy
    from sympy.polys.matrices import DomainMatrix
    from sympy.polys.matrices.normalforms import invariant_factors, smith_normal_decomp

    field = sympy.GF(101) if "GF" in problem.ring else sympy.QQ
    ring = sympy.ZZ if problem.ring == "Z" else field["x"]
    rows = [[ring(e) if problem.ring == "Z" else ring.ring.from_list(e[::-1]) for e in row] for row in problem.rows()]
    matrix = DomainMatrix(rows, (problem.nrows, problem.ncols), ring)
    sys.setrecursionlimit(10_000)

    def compute() -> list[list[Any]]:
        factors = smith_normal_decomp(matrix)[0].diagonal() if problem.transforms else invariant_factors(matrix)
        return [[f] if problem.ring == "Z" else [field.to_sympy(c) for c in f.to_dense()[::-1]] for f in factors]

    return compute


SOLVERS = {"modlang": with_modlang, "FLINT": with_flint, "PARI": with_pari, "SymPy": with_sympy}

if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    computation = SOLVERS[sys.argv[1]](WORKLOADS[sys.argv[2]][1]())
    print("READY", flush=True)
    start = time.perf_counter()
    answer = computation()
    print("SECONDS", time.perf_counter() - start)
    for coefficients in answer:
        print("ENTRY", *coefficients)
