"""Other packages' rings, matrices and graphs are known only if already imported, so no such package is required."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import flint

from ...diagnostics.errors import DifferentRings, InvalidValue, NoSuchRing
from ...diagnostics.wording import shortened
from ...language.values.casts import as_int
from ...language.values.types import Edges, Rows
from ...matrices.core.matrix import Matrix, check_shape
from ...rings import ZZ, Ring
from .pickling import ring_named


class UnknownRing(NoSuchRing, TypeError):
    pass


def _is(value: object, package: str, kind: str) -> bool:
    return package in sys.modules and isinstance(value, getattr(sys.modules[package], kind))


def ring_text(ring: Any) -> str:
    """Write one of SymPy's domains, or Python's int or Fraction, as the language does."""
    if ring is int or ring is Fraction:
        return "Z" if ring is int else "Q"
    if _is(ring, "sympy", "Set") and str(ring) in ("Integers", "Rationals"):
        return "Z" if str(ring) == "Integers" else "Q"
    if _is(ring, "sympy.polys.domains.domain", "Domain"):
        for flag, text in {"is_ZZ": "Z", "is_QQ": "Q", "is_ZZ_I": "Z[i]", "is_QQ_I": "Q[i | i^2 + 1]"}.items():
            if getattr(ring, flag):
                return text
        if ring.is_FiniteField:
            return _residue_ring(int(ring.mod))
        if ring.is_PolynomialRing and all(str(symbol).isidentifier() for symbol in ring.gens):
            return f"{ring_text(ring.domain)}[{', '.join(map(str, ring.gens))}]"
    raise UnknownRing(
        f"{shortened(repr(ring), 60)} is not a ring that modlang knows",
        'pass a text such as "Q[s | s^2 - 2]", or SymPy\'s ZZ, QQ, ZZ_I, QQ_I, GF(p), or polynomials over a field',
    )


def _residue_ring(modulus: int) -> str:
    return f"GF({modulus})" if ZZ.is_prime(modulus) else f"Z/{modulus}"


def own_ring_text(value: Any) -> str | None:
    """Write the ring of a value that knows its own."""
    if isinstance(value, flint.nmod_mat | flint.fmpz_mod_mat):
        return _residue_ring(int(value.modulus()))
    if isinstance(value, flint.fmpq_mat):
        return "Q"
    if _is(value, "sympy.polys.matrices", "DomainMatrix"):
        return ring_text(value.domain)
    if _is(value, "sympy", "Poly") and value.domain.is_FiniteField and len(value.gens) == 1:
        return f"{ring_text(value.domain)}[{value.gen}]"
    return None


def from_package(value: Any, ring: Ring, read: Callable[[Any], Any]) -> Any:
    """Give a matrix or a graph, whose entries or vertices `read` converts, or None for any other object."""
    own = own_ring_text(value)
    if (
        own
        and (modulus := ring_named(own).characteristic)
        and (not ring.characteristic or modulus % ring.characteristic)
    ):
        raise DifferentRings(f"this is over {own}, and cannot be read over {ring}", f'pass ring="{own}"')
    if isinstance(value, flint.fmpz_mat | flint.fmpq_mat | flint.nmod_mat | flint.fmpz_mod_mat):
        if not value.nrows() or not value.ncols():
            return Matrix.diagonal(ring, [], value.nrows(), value.ncols())
        is_rational = isinstance(value, flint.fmpq_mat)
        return Rows([[read(entry) if is_rational else int(entry) for entry in row] for row in value.tolist()])
    if _is(value, "sympy.polys.matrices", "DomainMatrix"):
        return read(value.to_Matrix())
    if _is(value, "pandas", "DataFrame"):
        return read([list(row) for row in value.itertuples(index=False)] if min(value.shape) else value.to_numpy())
    if _is(value, "numpy", "matrix"):
        return read(value.A)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        return _from_sparse(value, read) if value.ndim == 2 else read(value.toarray())
    return _from_graph(value, read) if _is(value, "networkx", "Graph") else None


def _from_sparse(value: Any, read: Callable[[Any], Any]) -> Matrix:
    """Repeated places add up, here in Python's integers, where they cannot overflow."""
    entries = value.tocoo()
    check_shape(*entries.shape)
    rows: list[dict[int, int]] = [{} for _ in range(entries.shape[0])]
    for i, j, entry in zip(entries.row.tolist(), entries.col.tolist(), read(entries.data), strict=True):
        if total := rows[i].pop(j, 0) + as_int(entry):
            rows[i][j] = total
    return Matrix.sparse(ZZ, rows, int(entries.shape[1]))


def _from_graph(graph: Any, read: Callable[[Any], Any]) -> Edges:
    """A vertex with no edges is a loop, as in the graphs library."""
    if graph.is_directed():
        raise InvalidValue("this graph is directed, and an edge here has no direction", "pass G.to_undirected()")
    if any(weight != 1 for _, _, weight in graph.edges(data="weight", default=1)):
        warnings.warn("the weights of this graph are left out; use a MultiGraph for repeated edges", stacklevel=1)

    def label(vertex: Any) -> Any:
        return [label(part) for part in vertex] if isinstance(vertex, tuple) else read(vertex)

    pairs = [*graph.edges(), *((vertex, vertex) for vertex, degree in graph.degree() if not degree)]
    return Edges([label(u), label(v)] for u, v in pairs)
