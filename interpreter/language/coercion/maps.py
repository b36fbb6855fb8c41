"""Maps are coerced when they are used together, as in a sequence or as the arguments of a functor."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.modules import maps
from ...algebra.modules.constructions import free
from ...algebra.modules.maps import Map
from ...diagnostics.errors import WrongKind
from ...matrices.core.matrix import Matrix
from ...rings import Ring
from .. import compat
from ..values.casts import as_map, as_module, is_map, is_module, is_plain_zero
from ..values.kinds import wrong_kind
from ..values.types import Value
from .matrices import as_matrix_in_ring
from .rings_of_modules import all_over_one_ring, maps_over_one_ring


def as_arrow(value: Value, current: Ring) -> Map:
    """Read a map, or a matrix acting on columns."""
    if is_map(value):
        return as_map(value)
    if not isinstance(value, Matrix | list):
        raise wrong_kind("a map or a matrix", value)
    matrix = as_matrix_in_ring(value, current)
    return Map(free(matrix.ring, matrix.ncols), free(matrix.ring, matrix.nrows), matrix.sparse_columns)


def as_arrows(values: Sequence[Value], current: Ring) -> list[Map]:
    return all_over_one_ring([as_arrow(value, current) for value in values])


def functor_arguments(values: Sequence[Value], current: Ring) -> list[Map]:
    """A module stands for its identity map."""
    arrows = [as_map(each) if is_map(each) else maps.identity(as_module(each, current)) for each in values]
    return all_over_one_ring(arrows)


def as_sequence(items: list[Value], current: Ring) -> list[Map | None]:
    given = [item for item in items if not is_plain_zero(item)]
    if len(items) < 2 or not given or any(map(is_module, given)):
        raise WrongKind(
            "a sequence is a list of two or more arrows, each a map or 0",
            "0 -> A -> B -> C -> 0 is written [0, f, g, 0], with no modules",
        )
    maps = iter(as_arrows(given, current))
    return [None if is_plain_zero(item) else next(maps) for item in items]


def composable(g: Map, f: Map) -> tuple[Map, Map]:
    """Prepare the maps for g * f."""
    g, f = maps_over_one_ring(g, f)
    return g, Map(f.source, compat.aligned(f.target, g.source), f.images)


def parallel(f: Map, g: Map) -> tuple[Map, Map]:
    """Prepare the maps for f + g."""
    f, g = maps_over_one_ring(f, g)
    return f, Map(compat.aligned(g.source, f.source), compat.aligned(g.target, f.target), g.images)
