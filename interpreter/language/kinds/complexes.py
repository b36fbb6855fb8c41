"""These kinds are complexes, their homology, and the maps between them."""

from __future__ import annotations

from operator import attrgetter

from ... import explain
from ...algebra.homology import new_complexes
from ...algebra.homology.complexes import ChainComplex
from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ...render import complexes
from ...rings import Ring
from ..values.kinds import Kind
from ..values.showing import by_primes

_BY_DEGREE = {"": "homology(f)[k] is the map of modules in degree k"}


def _homology_over(homology: Homology, ring: Ring) -> Homology:
    return homology if homology.ring == ring else Homology(homology.complex, ring, is_cohomology=homology.is_cohomology)


Kind(
    ChainComplex,
    "a complex",
    page=complexes.complex_page,
    record=complexes.complex_record,
    roles=("complex",),
    operators={"complex ⊗ complex": lambda left, right, _: new_complexes.product(left, right)},
    ring=attrgetter("ring"),
    hints={
        "module": "homology(C)[k] is a module; C ⊗ D takes two complexes, "
        "and homology(C) over GF(2) changes the coefficients"
    },
).register()

Kind(
    Homology,
    "a list of homology groups",
    page=lambda homology: complexes.homology_page(homology, primary=by_primes.get()),
    record=lambda homology: complexes.homology_record(homology, primary=by_primes.get()),
    ring=attrgetter("ring"),
    items=lambda homology, _: list(homology.groups),
    in_degree=Homology.group,
    base_change=_homology_over,
    derive=lambda homology, transforms: explain.modules.all_groups(homology, transforms),
).register()

Kind(
    SimplicialMap,
    "a simplicial map",
    page=complexes.simplicial_map_page,
    record=complexes.simplicial_map_record,
    fields={"source": attrgetter("source"), "target": attrgetter("target")},
    hints=_BY_DEGREE,
).register()

Kind(
    InducedMaps,
    "a list of induced maps",
    page=complexes.induced_maps_page,
    record=complexes.induced_maps_record,
    ring=attrgetter("ring"),
    items=lambda induced, _: list(induced.maps),
    in_degree=InducedMaps.in_degree,
    base_change=lambda induced, ring: InducedMaps(induced.f, ring, is_cohomology=induced.is_cohomology),
    hints=_BY_DEGREE,
).register()
