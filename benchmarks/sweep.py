"""Every built-in that does algebra, at a usual size and at ten times that, to flag growth beyond the job's needs."""

import argparse
import os
import re
import sys
import time

from measure import measure
from workloads import random_rows

USUAL = 10
# A time under this is never flagged, since the smaller run is then mostly noise.
_QUICK = 1.0

# Each is made only for the calls that name it. A and B are random and n×n; U is unimodular.
_NAMES = {
    "L": "identity(n) + [[if j < i then A[i, j] % 3 - 1 else 0 for j in 1..n] for i in 1..n]",
    "U": "L * transpose(L)",
    "W": "[[A[i, j] for j in 1..n] for i in 1..n // 2]",
    "T": "let D = diag([k % 3 for k in 1..n]) in U * D * inverse(U)",
    "M": "coker(A)",
    "N": "coker(U * diag([k % 7 for k in 1..n]) * transpose(U))",
    "S": "image(A)",
    "V": "image(B)",
    "f": "hom(N, N, [2g for g in gens(N)])",
    "v": "vector(B[1])",
    "p": "(sum([A[1, k] * x^(k - 1) for k in 1..n]) + x^n over Q[x])",
    "q": "(sum([B[1, k] * x^(k - 1) for k in 1..n]) + x^n over Q[x])",
    "K": "simplicial([[i * 3 + j, i * 3 + (j + 1) % 3, (i + 1) % n * 3 + j] for i in 0..n - 1 for j in 0..2])",
}  # fmt: skip

# By the power of n that the job may take. Exact linear algebra has n^3 steps, on numbers that grow with n.
CALLS = {
    2: [
        "identity(n)", "zeros(n, n)", "diag(1..n)", "block_diag(A, B)", "sparse(n, n, [[k, k, k] for k in 1..n])",
        "matrix(f)", "vector(A[1])", "nrows(A)", "ncols(A)", "columns(A)", "transpose(A)", "presentation(M)",
        "as_presentation(M)", "gens(M)", "projection(M / 2M)", "inclusion(S)", "span(columns(A))", "companion(p)",
        "gcd(p, q)", "lcm(p, q)", "xgcd(p, q)", "factor(p * q)", "is_prime(p)", "is_unit(p)", "coefficients(p)",
        "degree(p)", "evaluate(p, 3)", "elements(Z/n ⊕ Z/n)", "submodules(Z/n)", "cell_counts(K)", "boundary(K, 2)",
        "homology(K)", "cohomology(K)", "cycles(K, 1)", "simplicial([[k, k + 1] for k in 1..n])",
    ],
    3.5: [
        "det(A)", "rank(A)", "inverse(U)", "is_invertible(A)", "smith(A).D", "smith(A).P", "hermite(A).H",
        "hermite(A).P", "solve(A, A * v)", "solve(W, W * v)", "kernel(W)", "kernel(f)", "image(A)", "image(f)",
        "coker(A)", "coker(f)", "preimage(A, V)", "hom(N, N, gens(N))", "is_injective(f)", "is_surjective(f)",
        "is_isomorphism(f)", "isomorphism(M, coker(transpose(A)))", "Hom(N, N)", "dual(N)", "tensor(N, N)",
        "tensor(M, M)", "Ext(N, M)", "Tor(N, M)", "invariant_factors(M)", "elementary_divisors(N)", "primary(N)",
        "order(M)", "order(gens(M)[1])", "annihilator(M)", "cardinality(M)", "dim(coker(A) over GF(2))", "decompose(N)",
        "decompose(M)", "simplify(N)", "direct_sum(M, M, N)", "is_free(N)", "is_cyclic(N)", "is_torsion(N)",
        "aut_order(torsion(N))", "basis(S)", "adapted_basis(Z^n, S)", "coordinates(A * v, columns(A))",
        "intersect(S, V)", "index(Z^n, S)", "saturate(image(transpose(W)))", "torsion(N)", "primary_part(N, 2)",
        "operator(A)", "charpoly(A)", "minpoly(A)", "minpoly(T)", "rational_form(T).P", "jordan(T).P",
        "is_similar(A, transpose(A)) over Q", "similarity(T, transpose(T)) over Q", "evaluate(p, A)", "rules(M)",
        "homology(chain([A]))", "root(p, 1)", "trace(A)", "adjugate(A)", "minors(A, 1)", "determinantal_divisors(A)",
        "order(U)", "eigenvalues(T)", "eigenspace(T, 1)", "is_diagonalizable(T)", "action(R/(p) over Q[x])",
        "is_exact([0, inclusion(S), projection(Z^n / S), 0])", "splits(inclusion(S), projection(Z^n / S))",
        "extensions(Z/n, Z/n)", "modules_of_order(n)", "divisors(n)", "Hom(f, Z/2)", "f ⊗ Z/2", "lll(A)",
        "short_basis(S)", "dual_lattice(S)", "index(1/2 * S, S)", "smith_mcmillan(A / 6).D",
        "howell(A).H over Z/12",
    ],
}  # fmt: skip


def _mentions(name: str, code: str) -> bool:
    return bool(re.search(rf"(?<![A-Za-z_])(?<![^.]\.){name}\b", code))


def time_one(call: str, size: int) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    import numpy  # noqa: F401 (its import is start-up time)

    import modlang

    needed = call
    for name in reversed(_NAMES):
        needed += f" {_NAMES[name]}" if _mentions(name, needed) else ""
    setup = [f"{name} = {text}" for name, text in _NAMES.items() if _mentions(name, needed)]
    given = {"n": size, "A": random_rows(size, size, 9, 1), "B": random_rows(size, size, 9, 2)}
    ready = modlang.run("\n".join(setup), names=given)
    names = {name: ready[name] for name in [*given, *_NAMES] if _mentions(name, call)}
    print("READY", flush=True)
    start = time.perf_counter()
    modlang.run(call, names=names)
    print(time.perf_counter() - start)


def _seconds(call: str, size: int, cap: float) -> float | None:
    """None for a failure."""
    run = measure([sys.executable, __file__, "--one", str(size), call], cap)
    return cap if run.output is None else float(run.output.split()[-1]) if run.output else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only the calls that have one of these")
    parser.add_argument("--cap", type=float, default=20, help="seconds for one run")
    parser.add_argument("--one", type=int, metavar="SIZE", help="time one call in this process")
    options, flagged = parser.parse_args(), 0
    if options.one:
        time_one(options.words[0], options.one)
        return 0
    print(f"| call | n = {USUAL}, s | n = {10 * USUAL}, s | |\n| --- | --- | --- | --- |")
    for power, calls in CALLS.items():
        for call in [call for call in calls if not options.words or any(word in call for word in options.words)]:
            small, large = (_seconds(call, size, options.cap) for size in (USUAL, 10 * USUAL))
            if small is None or large is None:
                verdict = "failed"
            else:
                verdict = "grows too fast" if large >= min(options.cap, max(_QUICK, small * 10**power)) else ""
            flagged += bool(verdict)
            print(f"| `{call}` | {small or 0:.3f} | {large or 0:.3f} | {verdict} |", flush=True)
    return bool(flagged)


if __name__ == "__main__":
    sys.exit(main())
