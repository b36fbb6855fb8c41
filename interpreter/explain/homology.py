"""Homology is found from the Smith forms of the boundary matrices."""

from __future__ import annotations

from ..algebra.homology.complexes import SimplicialComplex
from ..algebra.homology.groups import Homology
from ..algebra.reductions import TooLong, Work
from ..formulas import Name, listed
from ..matrices.smith.form import SmithForm
from ..matrices.smith.teaching import presentation_moves
from ..render import notation
from ..rings import Element
from .derivation import Derivation
from .forms import write_out
from .steps.cyclic import Summands
from .steps.homology import BoundaryDiagonal, Group


def _diagonal(derivation: Derivation, homology: Homology, degree: int) -> list[Element]:
    """Reduce the boundary map from this degree."""
    complex_, matrix = homology.complex, homology.complex.boundary_matrix(degree).over(homology.ring)
    if not min(matrix.shape):
        return []
    derivation.gap()
    try:
        work = Work(matrix, presentation_moves, is_joined=True)
    except TooLong:
        step = BoundaryDiagonal(degree, matrix, SmithForm(matrix).diagonal, was_worked=False)
    else:
        wording = f"The matrix {{}} has the boundary of each cell of degree {degree} as a column."
        derivation.remark(wording, Name(f"d{degree}"))
        if isinstance(complex_, SimplicialComplex):
            rows, columns = (listed(notation.symbols(complex_.frame(k).names)) for k in (degree - 1, degree))
            derivation.remark("Its rows are for {}, and its columns for {}.", rows, columns)
        write_out(derivation, work)
        if work.end.eliminated:
            derivation.remark("Each dropped row stands for a 1 in the Smith form.")
        step = BoundaryDiagonal(degree, matrix, work.end.reduction.diagonal, was_worked=True)
    derivation.add(step)
    return step.diagonal


def can_be_worked(homology: Homology) -> bool:
    return homology.ring.is_domain and all(group.is_whole for group in homology.groups)


def groups(derivation: Derivation, homology: Homology, degrees: list[int], *, are_result: bool) -> list[Summands]:
    """The complex is of free modules over a domain."""
    ring, sizes = homology.ring, homology.complex.sizes
    counts = ", ".join(map(str, sizes)) or "no"
    derivation.remark(f"The complex has {counts} cells, from degree 0 up. Work over {{}}.", ring)
    needed = sorted({k + step for k in degrees for step in (0, 1)})
    diagonals = {degree: _diagonal(derivation, homology, degree) for degree in needed}
    derivation.gap()
    derivation.remark(
        "The coboundaries are the transposes, with the same Smith forms. A group is a kernel modulo an image."
        if homology.is_cohomology
        else "A group is the cycles, which the map going out kills, modulo the boundaries, which come in."
    )
    derivation.remark(
        "Its rank is the number of cells, less the ranks of both maps. "
        "The kernel is a direct summand, so the torsion comes from the invariant factors of the map that comes in."
    )
    found = []
    for k in degrees:
        below, above = diagonals[k], diagonals[k + 1]
        rank = sizes[k] - len(below) - len(above)
        found.append(Summands.of(ring, (below if homology.is_cohomology else above) + [ring.zero] * rank))
        derivation.add(Group(homology, k, found[-1], (len(below), len(above)), are_result))
    return found
