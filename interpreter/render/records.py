"""JSON objects are made of these. Ring elements are strings that read back as input."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..algebra.modules.invariants import elementary_divisors
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module, ModuleElement
from ..formulas import Formula
from ..matrices.core.matrix import Matrix
from . import notation

Record = dict[str, Any]


def row_texts(matrix: Matrix) -> list[list[str]]:
    return [list(map(matrix.ring.format, row)) for row in matrix.rows]


def matrix_record(matrix: Matrix) -> Record:
    return {"type": "matrix", "ring": str(matrix.ring), "rows": row_texts(matrix)}


def matrix_records(**named: Matrix) -> Record:
    return {name: matrix_record(matrix) for name, matrix in named.items()}


def module_record(module: Module, *, primary: bool = False) -> Record:
    ring, factors = module.ring, module.invariant_factors
    result = {
        "type": "module",
        "ring": str(ring),
        "rank": module.rank,
        "invariant_factors": [*map(ring.format, factors)],
    }
    if primary or module.style == "primary":
        powers = (ring.canonical(ring.power(*pair)) for pair in elementary_divisors(ring, factors))
        result["elementary_divisors"] = [*map(ring.format, powers)]
    return result


def element_record(element: ModuleElement) -> Record:
    ring, entries = element.entries()
    value, coordinates = str(notation.element(element)), list(map(ring.format, entries))
    return {"type": "element", "ring": str(element.ring), "value": value, "coordinates": coordinates}


def arrow_records(pairs: Iterable[tuple[Formula, Formula]]) -> list[Record]:
    return [{"from": str(left), "to": str(right)} for left, right in pairs]


def map_record(f: Map) -> Record:
    ends = {"source": module_record(f.source), "target": module_record(f.target)}
    return {"type": "map", **ends, "images": arrow_records(notation.assignments(f))}
