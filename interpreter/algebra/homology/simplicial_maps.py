"""A simplicial map induces maps on homology and cohomology."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from itertools import combinations

from ...answers import Answer
from ...diagnostics.errors import NotAMap
from ...matrices.cokernel import Cokernel
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.core.vectors import Vector
from ...matrices.hermite.spans import Span
from ...rings import ZZ, Element, Ring
from ..modules.maps import Map
from .complexes import SimplicialComplex
from .groups import Homology
from .new_complexes import face_text


class SimplicialMap(Answer):
    def __init__(self, source: SimplicialComplex, target: SimplicialComplex, images: list[int]) -> None:
        """`images` has the number of a vertex of the target for each of the source. A face must go to a face."""
        self.source, self.target, self.images = source, target, images
        places = [{tuple(face): k for k, face in enumerate(target.faces_in(d))} for d in range(len(target.sizes))]
        self._chains = [
            [self._image(tuple(face), places) for face in source.faces_in(degree)]
            for degree in range(len(source.sizes))
        ]

    def _image(self, face: tuple[int, ...], places: list[dict[tuple[int, ...], int]]) -> Vector:
        corners = [self.images[vertex] for vertex in face]
        image = tuple(sorted(set(corners)))
        if len(image) > len(places) or image not in places[len(image) - 1]:
            raise NotAMap(
                f"this is not a simplicial map: the face {face_text(self.source, face)} goes to "
                f"{face_text(self.target, image)}, which is no face of the target"
            )
        if len(image) < len(face):
            return {}
        inversions = sum(a > b for a, b in combinations(corners, 2))
        return {places[len(image) - 1][image]: (-1) ** inversions}

    def matrix(self, degree: int) -> Matrix:
        """Give the matrix on chains, in a degree that both complexes have."""
        return Matrix.from_columns(ZZ, self._chains[degree], self.target.sizes[degree])


class InducedMaps(Answer):
    """There is a map for each degree from 0. The generators of each group are its `cycles`."""

    def __init__(self, f: SimplicialMap, ring: Ring, *, is_cohomology: bool = False) -> None:
        self.f, self.ring, self.is_cohomology = f, ring, is_cohomology
        ends = [Homology(end, ring, is_cohomology=is_cohomology) for end in (f.source, f.target)]
        self._source, self._target = reversed(ends) if is_cohomology else ends
        self._known: dict[int, Map] = {}

    @cached_property
    def maps(self) -> list[Map]:
        return [self.in_degree(degree) for degree in range(max(len(self.f.source.sizes), len(self.f.target.sizes)))]

    def in_degree(self, degree: int) -> Map:
        if degree not in self._known:
            source, target = self._source.group(degree), self._target.group(degree)
            is_zero = not source.frame.size or not target.frame.size
            images = [Vector() for _ in source.generators] if is_zero else self._images(degree)
            self._known[degree] = Map(source, target, list(map(target.relation_span.reduce, images)))
        return self._known[degree]

    def _images(self, degree: int) -> list[Vector]:
        ring, cells = self.ring, self._target.complex
        on_chains, boundaries = self.f.matrix(degree), cells.boundary_matrix(degree + 1)
        if self.is_cohomology:
            on_chains, boundaries = on_chains.transpose(), cells.boundary_matrix(degree).transpose()
        # Modulo the boundaries, a cycle is a combination of the target's generators.
        classes = _Classes(boundaries, ring)
        generators = [classes.coordinates(cycle.vector) for cycle in self._target.cycles(degree)]
        places = _telling_places(ring, generators, classes.orders)

        def told(coordinates: Vector) -> Vector:
            return {k: coordinates[place] for k, place in enumerate(places) if place in coordinates}

        orders = [{k: classes.orders[place]} for k, place in enumerate(places) if classes.orders[place]]
        span = Span(ring, len(places), [*map(told, generators), *orders])
        columns, images = on_chains.over(ring).sparse_columns, []
        for cycle in self._source.cycles(degree):
            image = span.express(told(classes.coordinates(vectors.combine(cycle.vector, columns))), len(generators))
            assert image is not None
            images.append(image)
        return images


class _Classes:
    """Chains are taken modulo boundaries. For Z/n they are split over Z, where the boundaries stay sparse."""

    def __init__(self, boundaries: Matrix, ring: Ring) -> None:
        self._ring, self._domain = ring, ring if ring.is_domain else ZZ
        self._split = Cokernel(self._domain, boundaries.nrows, boundaries.over(self._domain).sparse_columns)
        self.orders = self._split.orders if ring.is_domain else list(map(ring.from_int, self._split.orders))

    def coordinates(self, chain: Vector) -> Vector:
        split = self._split.coordinates(chain if self._ring.is_domain else vectors.lifted(chain))
        return vectors.converted(split, self._domain, self._ring)


def _telling_places(ring: Ring, generators: list[Vector], orders: list[Element]) -> list[int]:
    """Each coordinate gives an equation for a combination that is known to exist, so one of each kind is enough."""
    entries: dict[int, list[Hashable]] = {}
    for k, generator in enumerate(generators):
        for place, entry in generator.items():
            entries.setdefault(place, [ring.key(orders[place])]).append((k, ring.key(entry)))
    return sorted({tuple(equation): place for place, equation in entries.items()}.values())
