"""New complexes are made from old ones, as a pair or as a product."""

from __future__ import annotations

from itertools import accumulate

from ... import limits
from ...diagnostics.errors import DifferentRings, InvalidValue
from ...diagnostics.wording import shortened
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import maps_into
from .complexes import ChainComplex, ComplexOfMaps, SimplicialComplex


def face_text(complex_: SimplicialComplex, face: tuple[int, ...]) -> str:
    return shortened(f"[{', '.join(complex_.labels[v] for v in face)}]")


def relative(whole: SimplicialComplex, part: SimplicialComplex) -> SimplicialComplex:
    """Give the chains of the whole modulo those of the part. Vertices are matched by their labels."""
    numbers = {label: k for k, label in enumerate(whole.labels)}
    faces = [list(map(tuple, whole.faces_in(degree))) for degree in range(len(whole.sizes))]
    known, removed = {face for level in faces for face in level}, set()
    for face in (tuple(face) for degree in range(len(part.sizes)) for face in part.faces_in(degree)):
        same = tuple(sorted(numbers.get(part.labels[v], -1) for v in face))
        if same not in known:
            raise InvalidValue(
                f"the second complex is not inside the first: it has the face {face_text(part, face)}",
                "give the whole complex first, and use the same labels in both",
            )
        removed.add(same)
    kept = [[k for k, face in enumerate(level) if face not in removed] for level in faces]
    boundaries = []
    for degree, cells in enumerate(kept):
        place, old = {cell: k for k, cell in enumerate(kept[degree - 1])}, whole.boundaries_in(degree)
        boundaries.append([{place[side]: c for side, c in old[cell].items() if side in place} for cell in cells])
    remaining = [[level[cell] for cell in cells] for level, cells in zip(faces, kept, strict=True)]
    return SimplicialComplex(boundaries, remaining, whole.labels)


def product(first: ChainComplex, second: ChainComplex) -> ChainComplex:
    """The cells a ⊗ b of one degree are in the order of the degree of a, then of a, then of b.

    The boundary of a ⊗ b is da ⊗ b + (-1)^p a ⊗ db, for a of degree p.
    """
    if isinstance(first, ComplexOfMaps) or isinstance(second, ComplexOfMaps):
        raise InvalidValue("a product needs complexes of free modules", "give chain the boundary matrices")
    ring = second.ring if maps_into(first.ring, second.ring) else first.ring
    if not maps_into(second.ring, ring):
        raise DifferentRings(f"these complexes are over different rings, {first.ring} and {second.ring}")
    limits.check("list", sum(first.sizes) * sum(second.sizes), "this product has too many cells")
    left, right = (
        [[vectors.converted(cell, each.ring, ring) for cell in each.boundaries_in(k)] for k in range(len(each.sizes))]
        for each in (first, second)
    )
    boundaries: list[list[Vector]] = []
    starts: dict[tuple[int, int], int] = {}
    for degree in range(len(left) + len(right) - 1 if left and right else 0):
        pairs = [(p, degree - p) for p in range(len(left)) if 0 <= degree - p < len(right)]
        starts |= zip(pairs, accumulate((len(left[p]) * len(right[q]) for p, q in pairs), initial=0), strict=False)
        boundaries.append(
            [
                {starts[p - 1, q] + side * len(right[q]) + j: c for side, c in a.items()}
                | {starts[p, q - 1] + i * len(right[q - 1]) + side: -c if p % 2 else c for side, c in b.items()}
                for p, q in pairs
                for i, a in enumerate(left[p])
                for j, b in enumerate(right[q])
            ]
        )
    return ChainComplex(ring, boundaries)
