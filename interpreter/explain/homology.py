"""Homology from the Smith forms of the boundary matrices."""

from __future__ import annotations

from itertools import groupby

from ..algebra.homology.complexes import SimplicialComplex
from ..algebra.homology.groups import Homology
from ..algebra.reductions import TooLong, Work
from ..diagnostics.wording import counted
from ..matrices.smith.form import SmithForm
from ..matrices.smith.teaching import presentation_moves
from ..render import notation
from ..render.page import listed
from ..rings import Element
from .cyclic import Summands
from .sheet import Derivation


def _diagonal(sheet: Derivation, homology: Homology, degree: int) -> list[Element]:
    """Of the boundary map from this degree."""
    cells, ring = homology.complex, homology.ring
    matrix = cells.boundary_matrix(degree).over(ring)
    if not min(matrix.shape):
        return []
    sheet.gap()
    try:
        work = Work(matrix, presentation_moves, is_joined=True)
    except TooLong:
        diagonal = SmithForm(matrix).diagonal
        runs = [(entry, len(list(run))) for entry, run in groupby(map(ring.format, diagonal))]
        counts = " and ".join(f"{counted(count, 'entry', 'entries')} {{}}" for _, count in runs) or "only zeros"
        template = (
            f"The matrix {{}} is {matrix.shape_text}, too large to work through. Its Smith diagonal has {counts}."
        )
        sheet.say(template, f"d{degree}", *(entry for entry, _ in runs))
    else:
        sheet.say(f"The matrix {{}} has the boundary of each cell of degree {degree} as a column.", f"d{degree}")
        if isinstance(cells, SimplicialComplex):
            rows, columns = (listed(list(cells.frame(k).names)) for k in (degree - 1, degree))
            sheet.say("Its rows are for {}, and its columns for {}.", rows, columns)
        sheet.write_out(work)
        diagonal = work.end.reduction.diagonal
        if work.end.eliminated:
            sheet.say("Each dropped row stands for a 1 in the Smith form.")
    torsion = [ring.format(entry) for entry in diagonal if not ring.is_unit(entry)]
    ending = ", and its invariant factors other than 1 are {}." if torsion else "."
    sheet.say(f"So {{}} has rank {len(diagonal)}{ending}", f"d{degree}", *([listed(torsion)] if torsion else []))
    return diagonal


def groups(sheet: Derivation, homology: Homology, degrees: list[int]) -> list[Summands]:
    """Over a domain, for a complex of free modules."""
    ring, sizes = homology.ring, homology.complex.sizes
    sheet.say(f"The complex has {', '.join(map(str, sizes)) or 'no'} cells, from degree 0 up. Work over {{}}.", ring)
    needed = sorted({k + step for k in degrees for step in (0, 1)})
    diagonals = {degree: _diagonal(sheet, homology, degree) for degree in needed}
    sheet.gap()
    if homology.is_cohomology:
        sheet.say(
            "The coboundaries are the transposes, with the same Smith forms. A group is a kernel modulo an image."
        )
    else:
        sheet.say("A group is the cycles, which the map going out kills, modulo the boundaries, which come in.")
    sheet.say(
        "Its rank is the number of cells, less the ranks of both maps. "
        "The kernel is a direct summand, so the torsion comes from the invariant factors of the map that comes in."
    )
    found = []
    for k in degrees:
        below, above = diagonals[k], diagonals[k + 1]
        rank = sizes[k] - len(below) - len(above)
        found.append(Summands.of(ring, (below if homology.is_cohomology else above) + [ring.zero] * rank))
        count = f"{sizes[k]} - {len(below)} - {len(above)} = {rank}"
        name = notation.group_name(k, is_cohomology=homology.is_cohomology)
        sheet.say("{}, of rank {}.", f"{name} ≅ {found[-1]}", count, indent=2)
    return found
