"""One timed run of a contest: python contestants.py CONTEST SYSTEM. It prints the seconds and a digest.

Each system is imported and has its input before the clock starts. Sage may have a Python of its own, so nothing here
needs more than the standard library until it is called.
"""

import os
import random
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import spaces

# A contestant prepares, and returns the computation and a way to turn its result into whole numbers.
Entry = tuple[Callable[[], Any], Callable[[Any], Any]]
Rows = list[list[int]]


def _rows(nrows: int, ncols: int, bound: int, seed: int = 1) -> Rows:
    chance = random.Random(seed)
    return [[chance.randint(-bound, bound) for _ in range(ncols)] for _ in range(nrows)]


def _script(code: str, digest: Callable[[Any], Any], **names: Any) -> Entry:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As the modlang command does.
    import numpy  # noqa: F401 (its import is start-up time)

    from modlang.diagnostics.source import Source
    from modlang.language.session import Session

    session = Session()
    session.run(Source("warm-up", "coker([[2]])"), lambda output: None)
    session.names.update(names)
    return lambda: session.run(Source("contest", code), lambda output: None), lambda _: digest(session.names["answer"])


def _entries(rows: Any) -> list[int]:
    return [int(entry) for row in rows for entry in row]


def hermite(nrows: int, ncols: int, with_transform: bool, system: str) -> Entry:
    rows = _rows(nrows, ncols, 100)
    if system == "modlang":
        code = f"F = hermite(A); {'P = F.P; ' if with_transform else ''}answer = F.H"
        return _script(code, lambda form: _entries(form.rows), A=rows)
    if system == "FLINT":
        from flint import fmpz_mat

        compute = partial(fmpz_mat(rows).hnf, transform=with_transform)
        return compute, lambda found: _entries((found[0] if with_transform else found).tolist())
    from sage.all__sagemath_modules import ZZ, matrix

    compute = partial(matrix(ZZ, rows).hermite_form, transformation=with_transform)
    return compute, lambda found: _entries((found[0] if with_transform else found).rows())


def homology(make: Callable[[], Rows], system: str) -> Entry:
    """modlang works over Z. GUDHI works over GF(11), a prime that none of these spaces has in its torsion."""
    facets = make()
    if system == "modlang":
        return _script("answer = [rank(G) for G in homology(simplicial(F))]", list, F=facets)
    import gudhi

    def compute() -> Any:
        tree = gudhi.SimplexTree()
        for facet in facets:
            tree.insert(facet)
        tree.compute_persistence(homology_coeff_field=11, persistence_dim_max=True)
        return tree.betti_numbers()

    return compute, list


def squares(system: str) -> Entry:
    if system == "modlang":
        return _script("answer = sum([k*k % 7 for k in 1..10^6])", int)
    return lambda: sum([k * k % 7 for k in range(1, 10**6 + 1)]), int


def fibonacci(system: str) -> Entry:
    def fib(n: int) -> int:
        return n if n < 2 else fib(n - 1) + fib(n - 2)

    if system == "modlang":
        return _script("fn fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2)\nanswer = fib(25)", int)
    return lambda: fib(25), int


def cokernels(system: str) -> Entry:
    matrices = [_rows(4, 4, 9, seed) for seed in range(10_000)]
    if system == "modlang":
        return _script("answer = [invariant_factors(coker(A)) for A in L]", _entries, L=matrices)
    from cypari import pari

    converted = [pari.matrix(4, 4, _entries(rows)) for rows in matrices]
    return lambda: [each.matsnf() for each in converted], lambda found: [
        int(d) for row in found for d in sorted(row) if d > 1
    ]


_HERMITE, _HOMOLOGY = ["modlang", "FLINT", "Sage"], ["modlang", "GUDHI"]
_TABLE: dict[str, tuple[str, Callable[[str], Entry], list[str]]] = {
    "hermite-400": ("Hermite form, 400×400", partial(hermite, 400, 400, False), _HERMITE),
    "hermite-200": ("Hermite form, 200×200", partial(hermite, 200, 200, False), _HERMITE),
    "hermite-200-p": ("the same with P", partial(hermite, 200, 200, True), _HERMITE),
    "hermite-tall": ("Hermite form, 300×150", partial(hermite, 300, 150, False), _HERMITE),
    "hermite-tall-p": ("the same with P", partial(hermite, 300, 150, True), _HERMITE),
    "hermite-wide": ("Hermite form, 150×300", partial(hermite, 150, 300, False), _HERMITE),
    "torus": ("homology, 110,592 facets of dimension 4", partial(homology, spaces.four_torus), _HOMOLOGY),
    "product": ("homology, 93,000 facets of dimension 5", partial(homology, spaces.planes_by_circle), _HOMOLOGY),
    "high": ("homology, 441 random facets of dimension up to 11", partial(homology, spaces.high_facets), _HOMOLOGY),
    "squares": ("`sum([k*k % 7 for k in 1..10^6])`", squares, ["modlang", "CPython"]),
    "fibonacci": ("naive Fibonacci of 25", fibonacci, ["modlang", "CPython"]),
    "cokernels": ("10,000 cokernels of 4×4 matrices", cokernels, ["modlang", "PARI"]),
}
CONTESTS = {key: (title, systems) for key, (title, _, systems) in _TABLE.items()}

if __name__ == "__main__":
    computation, digest = _TABLE[sys.argv[1]][1](sys.argv[2])
    print("READY", flush=True)
    start = time.perf_counter()
    result = computation()
    print(time.perf_counter() - start)
    numbers = digest(result)
    print(hash(tuple(numbers)) if isinstance(numbers, list) else numbers)
