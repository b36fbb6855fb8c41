"""Sequences are tested for exactness, and a complex of any modules has homology."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ...diagnostics.errors import InvalidValue, WrongShape
from ..modules import map_functors, maps
from ..modules.constructions import free, quotient
from ..modules.functors import HomFrame
from ..modules.maps import Map
from ..modules.module import Module


def flaw(arrows: Sequence[Map | None]) -> str | None:
    """Say why the sequence is not exact, at the first such place. None stands for a zero map."""
    pairs = list(enumerate(pairwise(arrows), 1))
    for place, (f, g) in pairs:
        if f and g and not f.target.equals(g.source):
            raise WrongShape(
                f"arrow {place + 1} does not start where arrow {place} ends",
                "list the maps in the order of the arrows, as in [0, f, g, 0] for 0 -> A -> B -> C -> 0",
            )
    for place, (f, g) in pairs:
        if (reason := _flaw_between(f, g, place)) is not None:
            return f"not exact between arrows {place} and {place + 1}: {reason}"
    return None


def _flaw_between(f: Map | None, g: Map | None, place: int) -> str | None:
    if f and g:
        for image in f.images:
            if not g.target.is_zero(g(image)):
                return f"arrow {place} has the value {f.target.format(image)}, which the next does not send to 0"
    kernel = g.kernel if g else f.target if f else None
    if kernel is None:
        return None
    reached = f.image if f else kernel.submodule([])
    for vector in kernel.generators:
        if vector not in reached:
            return f"arrow {place + 1} sends {kernel.format(vector)} to 0, but it is not in the image of arrow {place}"
    return None


def splits(f: Map, g: Map) -> bool:
    """Tell whether some map s has g * s = 1."""
    if (reason := flaw([None, f, g, None])) is not None:
        raise InvalidValue(f"only a short exact sequence can split, and [0, f, g, 0] is {reason}")
    lifting = map_functors.hom(maps.identity(g.target), g)
    assert isinstance(lifting.target.frame, HomFrame)
    return lifting.target.frame.from_map(maps.identity(g.target)) in lifting.image


def homology(boundaries: Sequence[Map], *, is_cohomology: bool) -> list[Module]:
    """boundaries[k] goes from degree k + 1 to degree k. Each group lies in its module modulo the boundaries."""
    arrows = list(boundaries)[::-1]
    if is_cohomology:
        ring = maps.identity(free(boundaries[0].ring, 1))
        arrows = [map_functors.hom(d, ring) for d in boundaries]
    cycles = [*(arrow.kernel for arrow in arrows), arrows[-1].target]
    groups = [cycles[0], *(quotient(module, arrow.images) for module, arrow in zip(cycles[1:], arrows, strict=True))]
    return groups if is_cohomology else groups[::-1]
