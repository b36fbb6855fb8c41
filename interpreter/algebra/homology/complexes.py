"""A chain complex of free modules is made from boundary matrices or from the facets of a simplicial complex."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

from ... import limits, machine
from ...answers import Answer
from ...diagnostics.errors import InvalidValue, NotAComplex, WrongShape
from ...formulas import Formula, generator, in_brackets
from ...formulas.building import label
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Ring
from ..modules.frames import Frame, new_identity
from ..modules.maps import Map

if TYPE_CHECKING:
    from .morse import MorseComplex


# With more faces than this, counted facet by facet, NumPy repays the time that its import takes.
_LARGE = 20_000


class ChainComplex(Answer):
    """boundaries[k][c] is the boundary of cell c of degree k; in degree 0 these are all zero."""

    def __init__(self, ring: Ring, boundaries: list[list[Vector]]) -> None:
        self.ring, self._boundaries, self.identity = ring, boundaries, new_identity()

    @property
    def sizes(self) -> list[int]:
        return [len(cells) for cells in self._boundaries]

    def boundaries_in(self, degree: int) -> list[Vector]:
        return self._boundaries[degree]

    @property
    def morse(self) -> MorseComplex | None:
        """Give a far smaller complex with the same homology, where one is known."""
        return None

    def boundary_matrix(self, degree: int) -> Matrix:
        if not 0 <= degree <= len(self.sizes):
            return Matrix(self.ring, [])
        columns = self.boundaries_in(degree) if degree < len(self.sizes) else []
        return Matrix.from_columns(self.ring, columns, [0, *self.sizes][degree])

    def frame(self, degree: int) -> Frame:
        return Frame(self.sizes[degree])


def _face_formula(vertices: Sequence[str]) -> Formula:
    return in_brackets(map(generator, vertices), "[]")


class SimplicialComplex(ChainComplex):
    """A face is a rising tuple of vertex numbers, which gives it its orientation."""

    def __init__(self, boundaries: list[list[Vector]], faces: list[list[tuple[int, ...]]], labels: list[str]) -> None:
        super().__init__(ZZ, boundaries)
        self._faces, self.labels = faces, labels

    def faces_in(self, degree: int) -> Sequence[Sequence[int]]:
        return self._faces[degree]

    def frame(self, degree: int) -> Frame:
        faces = ([self.labels[v] for v in face] for face in self.faces_in(degree))
        names = tuple(label(f"[{', '.join(face)}]", _face_formula, face) for face in faces)
        return Frame(len(names), names, (self.identity, degree))


class LargeSimplicialComplex(SimplicialComplex):
    """It is held in arrays, and makes Python's lists only on request."""

    def __init__(self, facets: Sequence[Sequence[Any]], numbers: Mapping[Any, int], labels: list[str]) -> None:
        from .faces import side_tables

        super().__init__([], [], labels)
        self._tables = side_tables(facets, numbers)

    @property
    def sizes(self) -> list[int]:
        return [len(table) for table in self._tables]

    def boundaries_in(self, degree: int) -> list[Vector]:
        signs = [(-1) ** k for k in reversed(range(degree + 1))]
        return [dict(zip(sides, signs, strict=False)) for sides in self._tables[degree][:, ::-1].tolist()]

    def faces_in(self, degree: int) -> Sequence[Sequence[int]]:
        from .faces import vertices_of

        faces: list[list[int]] = vertices_of(self._tables, degree).tolist()
        return faces

    @cached_property
    def morse(self) -> MorseComplex | None:
        from .morse import MorseComplex

        matched = MorseComplex(self._tables)
        return matched if matched.is_small else None


def chain(ring: Ring, maps: Sequence[Matrix]) -> ChainComplex:
    """maps[k] goes from degree k + 1 to degree k."""
    if not maps:
        raise InvalidValue("a chain complex needs at least one boundary matrix")
    for k, (lower, upper) in enumerate(pairwise(maps), 1):
        if lower.ncols != upper.nrows:
            raise WrongShape(
                f"d{k} is {lower.shape_text} and d{k + 1} is {upper.shape_text}, so they cannot be composed",
                f"d{k} needs one column, and d{k + 1} one row, for each cell of degree {k}",
            )
        for i, row in enumerate((lower * upper).sparse_rows):
            for j, entry in row.items():
                raise NotAComplex(
                    f"this is not a chain complex: d{k} * d{k + 1} is not zero; "
                    f"it has {ring.format(entry)} in row {i + 1}, column {j + 1}",
                    "list the boundary maps from the lowest degree up, with one column for each cell",
                )
    return ChainComplex(ring, [[{} for _ in range(maps[0].nrows)], *(matrix.sparse_columns for matrix in maps)])


def simplicial(facets: Sequence[Sequence[Any]], labels: Mapping[Any, str]) -> SimplicialComplex:
    """`labels` has the text of each vertex, in their order. No facet has a vertex twice."""
    numbers = {vertex: number for number, vertex in enumerate(labels)}
    top, too_many = max(map(len, facets), default=0), "this complex has too many faces"
    limits.check("list", 2 ** min(top, 100) * top // 8, too_many)
    if sum(2 ** len(facet) for facet in facets) > _LARGE and labels and machine.HAS_NUMPY:
        return LargeSimplicialComplex(facets, numbers, list(labels.values()))
    levels: list[dict[tuple[int, ...], None]] = [{} for _ in range(top)]
    for facet in filter(None, facets):
        levels[len(facet) - 1][tuple(sorted(map(numbers.__getitem__, facet)))] = None
    faces: list[list[tuple[int, ...]]] = []
    for degree in reversed(range(top)):
        faces.insert(0, sorted(levels[degree]))
        if degree:
            levels[degree - 1] |= dict.fromkeys(side for face in faces[0] for side in combinations(face, degree))
            limits.check("list", sum(map(len, levels)), too_many)
    boundaries: list[list[Vector]] = [[{} for _ in level] for level in faces[:1]]
    for degree in range(1, top):
        place = {face: number for number, face in enumerate(faces[degree - 1])}.__getitem__
        # The first combination leaves out the last vertex.
        signs = [(-1) ** k for k in reversed(range(degree + 1))]
        boundaries.append(
            [dict(zip(map(place, combinations(face, degree)), signs, strict=False)) for face in faces[degree]]
        )
    return SimplicialComplex(boundaries, faces, list(labels.values()))


class ComplexOfMaps(ChainComplex):
    """Its modules need not be free. `maps[k]` goes from degree k + 1 to degree k, and cells are generators."""

    def __init__(self, maps: Sequence[Map]) -> None:
        for k, (lower, upper) in enumerate(pairwise(maps), 1):
            if not lower.source.equals(upper.target):
                raise WrongShape(
                    f"d{k} does not start where d{k + 1} ends",
                    "list the maps from the lowest degree up, which is against the arrows",
                )
            if not lower.after(upper).is_zero:
                raise NotAComplex(f"this is not a chain complex: d{k} * d{k + 1} is not zero")
        bottom: list[Vector] = [{} for _ in maps[0].target.generators]
        super().__init__(maps[0].ring, [bottom, *(d.matrix.sparse_columns for d in maps)])
        self.maps = maps
