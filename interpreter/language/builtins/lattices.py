"""These built-ins give duals and short bases of lattices."""

from __future__ import annotations

from ...algebra.modules import lattices
from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import TwoReadings, WrongRing, WrongShape
from ...matrices import linear
from ...matrices.core import lattice_reduction, vectors
from ...matrices.core.matrix import Matrix
from ...matrices.denominators import divided, whole_matrix
from ...matrices.hermite.spans import Span
from ...rings import QQ, ZZ
from ...rings.numbers.quadratic import QuadraticRing
from ..coercion.matrices import as_matrix
from ..evaluation.scope import Scope
from ..values.types import Value, verbatim
from .registry import Topic

builtin = Topic("lattices")


@builtin("""dual_lattice(L)
    The vectors in the span of L whose dot product with every vector of L is whole. dual_lattice(L, G) uses the
    product with the Gram matrix G.
    > gens(dual_lattice(<(2, 0), (1, 1)>))
    [(1, 0), (-1/2, 1/2)]
    > dual_lattice(Z^2, [[2, -1], [-1, 2]]) / Z^2
    Z/3""")
def _dual_lattice(scope: Scope, module: Module, gram: Value | None = None) -> Module:
    lattices.require_lattice(module, "dual_lattice")
    if module.ring.is_field:
        raise WrongRing(f"this is a vector space over {module.ring}, and not a lattice", "write it under ring Z")
    if isinstance(module.ring, QuadraticRing):
        raise TwoReadings(f"over {module.ring} the dual has two readings: with conjugation in the product, or without")
    form = None if gram is None else as_matrix(gram, module.ring)
    if form is not None and (form.shape != (module.frame.size,) * 2 or form != form.transpose()):
        raise WrongShape(f"the Gram matrix must be symmetric, with {module.frame.size} rows")
    return lattices.dual(module, form)


@builtin("""short_basis(L)
    A basis of short vectors for a lattice over Z, the shortest first. Up to rank 2, no basis is shorter.
    > short_basis(<(13, 31), (55, 0), (0, 55)>)
    [(5, -5), (7, 4)]""")
def _short_basis(scope: Scope, module: Module) -> list[ModuleElement]:
    lattices.require_lattice(module, "short_basis")
    if module.ring is not ZZ:
        raise WrongRing(f"short_basis needs a lattice over Z, and this is over {module.ring}", "write it under ring Z")
    return verbatim(module, lattices.short_basis(module))


@builtin("""lll(A)
    An LLL-reduced basis of the lattice that the rows span, as rows. The entries are whole numbers or fractions.
    > lll([[1, 0, 31416], [0, 1, -10000]])
    [[  7,  22, -88],
     [106, 333,  96]]""")
def _lll(scope: Scope, matrix: Matrix) -> Matrix:
    if matrix.ring.characteristic:
        raise WrongRing(f"vectors over {matrix.ring} have no length", "add over Z")
    whole, denominator = whole_matrix(matrix, ZZ)
    rows = whole.rows
    if linear.rank(whole) < whole.nrows:
        rows = [vectors.to_dense(ZZ, row, whole.ncols) for row in Span(ZZ, whole.ncols, whole.sparse_rows).basis]
    reduced = Matrix(ZZ, lattice_reduction.lll(rows), whole.ncols)
    if denominator == 1:
        return reduced
    return Matrix.sparse(QQ, [divided(row, denominator, ZZ) for row in reduced.sparse_rows], whole.ncols)
