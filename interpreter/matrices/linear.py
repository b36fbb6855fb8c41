"""The determinant, the rank and the inverse are found over any ring."""

from ..rings import ZZ, Element, PolynomialRing, convert
from .core import fields, lifting
from .core.chance import Chance
from .core.matrix import Matrix, has_flint_matrices
from .hermite.form import hermite_with_transform
from .smith import linearisation
from .smith.form import SmithForm


def determinant(matrix: Matrix) -> Element:
    matrix.require_square("a determinant")
    ring = matrix.ring
    if matrix.structure:
        return matrix.structure.determinant()
    if constants := matrix.constants():
        return convert(fields.determinant(constants), constants.ring, ring)
    if not ring.is_domain:
        return ring.from_int(fields.determinant(matrix.lifted()))
    if isinstance(ring, PolynomialRing) and has_flint_matrices(ring.base) and matrix.nrows > 12:
        return linearisation.determinant(matrix, ring)
    return fields.determinant(matrix)


def trace(square: Matrix) -> Element:
    return sum((square.entry(k, k) for k in range(square.nrows)), square.ring.zero)


def rank(matrix: Matrix) -> int:
    """Give the rank of the image. Over Z/n that counts its summands Z/n."""
    ring = matrix.ring
    if matrix.structure:
        return matrix.nrows
    if ring is ZZ and matrix.density > 0.1:
        return fields.rank(matrix)
    return sum(ring.is_domain or ring.is_unit(entry) for entry in SmithForm(matrix).diagonal)


def inverse(matrix: Matrix) -> Matrix | None:
    """Give the inverse over the matrix's own ring, if there is one."""
    matrix.require_square("an inverse")
    ring, identity = matrix.ring, Matrix.identity(matrix.ring, matrix.nrows)
    if matrix.structure:
        return matrix.structure.inverse()
    if not matrix.nrows:
        return matrix
    if ring.is_field or matrix.constants():
        result = fields.inverse(matrix.constants() or matrix)
        return result and result.over(ring)
    if ring is ZZ and matrix.density > 0.1:
        return Matrix(ZZ, lifting.inverse(matrix, Chance())[0]) if ZZ.is_unit(determinant(matrix)) else None
    form, transform = hermite_with_transform(matrix)
    return transform if form == identity else None
