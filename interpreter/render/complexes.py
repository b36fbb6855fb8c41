"""A complex is shown by its size, and its homology one degree a line."""

from __future__ import annotations

from functools import partial

from ..algebra.homology.complexes import ChainComplex, SimplicialComplex
from ..algebra.homology.groups import Homology
from ..algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ..formulas import Formula, Infix, equation, generator, listed
from . import notation
from .page import Line, Page
from .records import Record, arrow_records, map_record, module_record


def complex_page(complex_: ChainComplex) -> Page:
    kind, cells = ("simplicial", "faces") if isinstance(complex_, SimplicialComplex) else ("chain", "cells")
    return [Line(f"A {kind} complex with {', '.join(map(str, complex_.sizes)) or 'no'} {cells}, from degree 0 up")]


def complex_record(complex_: ChainComplex) -> Record:
    return {"type": "complex", "ring": str(complex_.ring), "sizes": complex_.sizes}


def homology_page(homology: Homology, *, primary: bool) -> Page:
    names = partial(notation.group_name, is_cohomology=homology.is_cohomology)
    groups = (notation.structure(group, primary=primary) for group in homology.groups)
    return [Line(notation.isomorphic(names(k), group)) for k, group in enumerate(groups)]


def homology_record(homology: Homology, *, primary: bool) -> Record:
    groups = [module_record(group, primary=primary) for group in homology.groups]
    return {"type": "homology", "groups": groups} | ({"cohomology": True} if homology.is_cohomology else {})


def induced_maps_page(induced: InducedMaps) -> Page:
    page = []
    for k, f in enumerate(induced.maps):
        name = notation.group_name(k, is_cohomology=induced.is_cohomology)
        ends = notation.arrow(notation.structure(f.source), notation.structure(f.target))
        page.append(Line(equation(Infix(": ", (name, ends)), notation.homomorphism(f))))
    return page


def induced_maps_record(induced: InducedMaps) -> Record:
    maps = list(map(map_record, induced.maps))
    return {"type": "induced_maps", "maps": maps} | ({"cohomology": True} if induced.is_cohomology else {})


def _vertex_images(f: SimplicialMap) -> list[tuple[Formula, Formula]]:
    pairs = zip(f.source.labels, f.images, strict=True)
    return [(generator(vertex), generator(f.target.labels[image])) for vertex, image in pairs]


def simplicial_map_page(f: SimplicialMap) -> Page:
    arrows = [notation.arrow(*pair) for pair in _vertex_images(f)]
    return [Line("A simplicial map with ", listed(arrows) if arrows else "no vertices")]


def simplicial_map_record(f: SimplicialMap) -> Record:
    ends = {"source": complex_record(f.source), "target": complex_record(f.target)}
    return {"type": "simplicial_map", **ends, "images": arrow_records(_vertex_images(f))}
