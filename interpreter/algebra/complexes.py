"""Chain complexes of free modules, from boundary matrices or from the facets of a simplicial complex."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice, pairwise

from .. import limits, progress
from ..errors import ModlangError
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..rings import ZZ, Ring
from .frames import Frame, new_identity


@dataclass(frozen=True, eq=False)
class ChainComplex:
    """boundaries[k][c] is the boundary of cell c of degree k; in degree 0 these are all zero."""

    ring: Ring
    boundaries: list[list[Vector]]
    identity: bytes = field(default_factory=new_identity, kw_only=True)

    @property
    def sizes(self) -> list[int]:
        return [len(cells) for cells in self.boundaries]

    def boundary_matrix(self, degree: int) -> Matrix:
        sizes = [0, *self.sizes, 0]
        if not 0 <= degree <= len(self.boundaries):
            return Matrix(self.ring, [])
        return Matrix.from_columns(self.ring, [*self.boundaries, []][degree], sizes[degree])

    def frame(self, degree: int) -> Frame:
        return Frame(len(self.boundaries[degree]))


@dataclass(frozen=True, eq=False)
class SimplicialComplex(ChainComplex):
    """A face is a rising tuple of vertex numbers, which gives it its orientation."""

    faces: list[list[tuple[int, ...]]]
    labels: list[str]

    def frame(self, degree: int) -> Frame:
        names = tuple(f"[{', '.join(self.labels[v] for v in face)}]" for face in self.faces[degree])
        return Frame(len(names), names, (self.identity, degree))


def chain(ring: Ring, maps: Sequence[Matrix]) -> ChainComplex:
    """maps[k] goes from degree k + 1 to degree k."""
    if not maps:
        raise ModlangError("a chain complex needs at least one boundary matrix")
    for k, (lower, upper) in enumerate(pairwise(maps), 1):
        if lower.ncols != upper.nrows:
            raise ModlangError(
                f"d{k} is {lower.shape_text} and d{k + 1} is {upper.shape_text}, so they cannot be composed",
                f"d{k} needs one column, and d{k + 1} one row, for each cell of degree {k}",
            )
        for i, row in enumerate((lower * upper).sparse_rows):
            for j, entry in row.items():
                raise ModlangError(
                    f"this is not a chain complex: d{k} * d{k + 1} is not zero; "
                    f"it has {ring.format(entry)} in row {i + 1}, column {j + 1}",
                    "list the boundary maps from the lowest degree up, with one column for each cell",
                )
    return ChainComplex(ring, [[{} for _ in range(maps[0].nrows)], *(matrix.sparse_columns for matrix in maps)])


def simplicial(facets: Sequence[tuple[int, ...]], labels: list[str]) -> SimplicialComplex:
    top, too_many = max(map(len, facets), default=0), "this complex has too many faces"
    limits.check("list", 2 ** min(top, 100) * top // 8, too_many)
    levels: list[dict[tuple[int, ...], None]] = [{} for _ in range(top)]
    for facet in filter(None, facets):
        levels[len(facet) - 1][facet] = None
    faces: list[list[tuple[int, ...]]] = []
    for degree in reversed(range(top)):
        progress.report("listing faces, degrees", top - degree, top)
        # The sides of sorted faces come nearly sorted, and a dict keeps that order where a set would scatter it.
        faces.insert(0, sorted(levels[degree]))
        above = iter(faces[0])
        while degree and (batch := list(islice(above, 10_000))):
            levels[degree - 1] |= dict.fromkeys(side for face in batch for side in combinations(face, degree))
            limits.check("list", sum(map(len, levels)), too_many)
    boundaries: list[list[Vector]] = [[{} for _ in level] for level in faces[:1]]
    for degree in range(1, top):
        progress.report("boundary maps", degree, top)
        place = {face: number for number, face in enumerate(faces[degree - 1])}.__getitem__
        # The first combination leaves out the last vertex.
        signs = [(-1) ** k for k in reversed(range(degree + 1))]
        boundaries.append(
            [dict(zip(map(place, combinations(face, degree)), signs, strict=False)) for face in faces[degree]]
        )
    return SimplicialComplex(ZZ, boundaries, faces, labels)
