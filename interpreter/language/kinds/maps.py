"""A map is a homomorphism of modules."""

from __future__ import annotations

from operator import attrgetter

from ...algebra.modules import map_functors, maps
from ...algebra.modules.change_of_ring import map_over
from ...algebra.modules.maps import Map
from ...algebra.operators.endomorphisms import require_endomorphism
from ...render import notation
from ...render.records import map_record
from ...rings import Ring
from ...rings.base import by_squaring
from ...rings.sizes import check_entries
from ..coercion.maps import composable, functor_arguments, parallel
from ..operators.arithmetic import scaling, with_zero
from ..operators.table import additive
from ..values.casts import as_int, as_map, as_scalar
from ..values.kinds import Kind
from ..values.types import Value


def _add(sign: str, left: Value, right: Value, _: Ring) -> Map:
    f, g = parallel(as_map(left), as_map(right))
    return f + (g if sign == "+" else g.scaled(-g.ring.one))


def _compose(left: Value, right: Value, _: Ring) -> Map:
    g, f = composable(as_map(left), as_map(right))
    return g.after(f)


def _reduced(f: Map) -> Map:
    images = list(map(f.target.relation_span.reduce, f.images))
    check_entries(f.ring, [entry for image in images for entry in image.values()])
    return Map(f.source, f.target, images)


def _power(value: Value, exponent: Value, _: Ring) -> Map:
    f, count = as_map(value), as_int(exponent)
    if not count:
        require_endomorphism(f, "a map that has powers", "identity(M) is the identity map of M")
    base = f.inverse() if count < 0 else f
    if abs(count) == 1:
        return base
    return by_squaring(maps.identity(f.source), base, abs(count), _reduced, lambda first, then: then.after(first))


def _tensor(left: Value, right: Value, ring: Ring) -> Map:
    return map_functors.tensor(*functor_arguments([left, right], ring))


Kind(
    Map,
    "a map",
    formula=notation.homomorphism,
    record=map_record,
    ring=attrgetter("ring"),
    fields={"source": attrgetter("source"), "target": attrgetter("target")},
    base_change=map_over,
    roles=("map",),
    operators={
        **additive("map ± map", _add),
        **with_zero("map"),
        **scaling("map", lambda scalar, f, _: f.scaled(as_scalar(scalar, f.ring))),
        "map * map": _compose,
        "map ^ any": _power,
        "map ⊗ any": _tensor,
        "any ⊗ map": _tensor,
        "map == map": lambda f, g, ring: _add("-", f, g, ring).is_zero,
        "map == zero": lambda f, zero, _: as_map(f).is_zero,
    },
).register()
