"""These readings are kept only because they were released. Each is a last resort, and most come with a warning."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from ..algebra.modules import constructions
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..diagnostics.errors import ModlangError, TwoReadings
from ..diagnostics.warnings import warn
from ..formulas import bracketed
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..rings import Element, Ring
from .coercion.canonical import Route, image_in
from .values.module_literals import AnyModule, default_of, is_direct_sum
from .values.types import Value

T = TypeVar("T")


def renumbered(other: Module, ambient: Module, route: Route) -> Module | None:
    """Put a module on the generators of another where only their numbering is alike, as for Z^2 ⊗ Z^2 and Z^4."""
    if not (other.frame.is_numbered and ambient.frame.is_numbered and other.frame.size == ambient.frame.size):
        return None
    parent = Module(other.ring, ambient.frame, other.relations)
    if not route.leads(parent, ambient):
        return None
    warn(
        "numbered-alike",
        "these lie in two different modules, which are taken as one only because their generators are numbered alike",
        "to ask whether they are isomorphic, write ≅; to number the generators of M on purpose, "
        "put coker(presentation(M)) in its place",
    )
    return parent if other.is_whole else parent.submodule(other.generators)


def renumbered_submodule(inner: AnyModule, outer: AnyModule, route: Route) -> Module | None:
    if any(is_direct_sum(module) and not default_of(module).is_whole for module in (inner, outer)):
        return None
    found = renumbered(default_of(inner), default_of(outer), route)
    return found and image_in(found, default_of(outer).parent, route)


def aligned(end: Module, other: Module) -> Module:
    """Renumber the source or the target of a map, if it does not fit that of another."""
    return end if Route.SUBMODULE.leads(end, other) else renumbered(end, other, Route.SUBMODULE) or end


def ideal_modulo_scalar(ideal: Module, scalar: Element) -> Module:
    """An ideal is divided by the ideal (r) inside it. If r is not inside, it is divided by r times itself."""
    r = bracketed(ideal.ring.formula(scalar))
    warn(
        "quotient-by-scalar",
        f"{r} is not in the ideal {ideal.generators_text()}, so this is not a quotient of ideals: "
        f"it is read as M/({r}*M), for that ideal M",
        f"write M/({r}*M) if that is meant; the quotient by the multiples of {r} in M is M/intersect(M, <{r}>)",
    )
    return constructions.multiple(scalar, ideal)


def map_by_value(by_images: Callable[[], Map], is_linear: Callable[[], bool]) -> Map | None:
    """In {n -> 2n} where n has a value, the left side is that element, provided that this defines a map."""
    try:
        found = by_images()
    except ModlangError:
        return None
    if not is_linear():
        warn(
            "value-or-formula",
            "the left side is read by its value, as one element; as a formula this would not be linear",
            "write the element itself on the left, as in {1 -> 2}",
        )
    return found


def images_in_columns(matrix: Matrix, given: Value, source: Module, target: Module) -> list[Vector] | None:
    """Read a matrix in the target's own generators, as matrix(f) is, but literal rows in the target's parent."""
    count, columns = source.generator_count, matrix.sparse_columns
    as_own = [target.from_own(c) for c in columns] if matrix.shape == (target.generator_count, count) else None
    are_inside = matrix.shape == (target.frame.size, count) and all(column in target for column in columns)
    if isinstance(given, Matrix):
        if as_own is not None and are_inside and as_own != columns:
            warn(
                "images-or-coefficients",
                "the columns are read as coefficients of the target's generators, but they also lie in the target",
                "pass columns(A) if they are the images, "
                "or [sum([c[k] * gens(N)[k] for k in 1..len(c)]) for c in columns(A)] if they are coefficients",
            )
        return columns if as_own is None and are_inside else as_own
    are_images = matrix.shape == (count, target.frame.size) and all(row in target for row in matrix.sparse_rows)
    if are_images and (as_own is not None or are_inside) and matrix != matrix.transpose():
        raise TwoReadings(
            "these rows have two readings: one image each, or a matrix whose columns are the images",
            "write the images as vectors, [(1, 2), (3, 4)], or the matrix as matrix(A)",
        )
    return columns if are_inside else as_own


def converted_by_value(convert_both: Callable[[Ring], T], *rings: Ring) -> T | None:
    """Where no ring holds the rings of two values, the values may still lie in one. The leftmost such is taken."""
    for ring in rings:
        with suppress(ModlangError):
            return convert_both(ring)
    return None
