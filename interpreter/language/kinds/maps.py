"""A map is a homomorphism of modules."""

from __future__ import annotations

from operator import attrgetter

from ...algebra.modules.additive_groups import additive_group, with_multiples_of_generator
from ...algebra.modules.maps import Map, base_changed
from ...render import notation
from ...render.records import map_record
from ...rings import ZZ, Ring
from ...rings.numbers.quadratic import QuadraticRing
from ..values.kinds import Kind


def _map_over(f: Map, ring: Ring) -> Map:
    if ring is ZZ and isinstance(f.ring, QuadraticRing):
        ends = additive_group(f.source, f.ring), additive_group(f.target, f.ring)
        return Map(*ends, with_multiples_of_generator(f.images, f.ring))
    return base_changed(f, ring)


Kind(
    Map,
    "a map",
    formula=notation.homomorphism,
    record=map_record,
    ring=attrgetter("ring"),
    fields={"source": attrgetter("source"), "target": attrgetter("target")},
    base_change=_map_over,
).register()
