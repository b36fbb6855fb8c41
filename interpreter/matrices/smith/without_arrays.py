"""Where there is no NumPy, FLINT alone finds the Smith diagonal of a dense matrix over Z or Z/n."""

from ...rings import ZZ, Element
from ..core.matrix import Matrix


def diagonal(matrix: Matrix) -> list[Element]:
    """FLINT's own form keeps its entries small only on a non-singular square, which two Hermite forms leave."""
    ring, whole = matrix.ring, matrix if matrix.ring is ZZ else matrix.lifted()
    for _ in ("rows", "columns"):
        rows = Matrix.from_flint(ZZ, whole.to_flint().hnf()).sparse_rows
        whole = Matrix.sparse(ZZ, [row for row in rows if row], whole.ncols).transpose()
    form = whole.to_flint().snf()
    entries = (ring.canonical(ring.from_int(int(form[k, k]))) for k in range(whole.nrows))
    return [entry for entry in entries if entry]
