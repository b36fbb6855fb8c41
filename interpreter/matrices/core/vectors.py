"""A sparse vector maps each position to its entry, if that is not zero."""

from collections.abc import Iterable, Sequence

from ...rings import Element, Ring, convert

Vector = dict[int, Element]


def from_dense(entries: Iterable[Element]) -> Vector:
    return {position: entry for position, entry in enumerate(entries) if entry}


def to_dense(ring: Ring, vector: Vector, length: int) -> list[Element]:
    entries = [ring.zero] * length
    for position, entry in vector.items():
        entries[position] = entry
    return entries


def add_multiple(target: Vector, multiple: Element, source: Vector) -> None:
    """Add multiple * source to target, in place."""
    for position, entry in source.items():
        total = target[position] + multiple * entry if position in target else multiple * entry
        if total:
            target[position] = total
        else:
            target.pop(position, None)


def combination(terms: Iterable[tuple[Element, Vector]]) -> Vector:
    total: Vector = {}
    for multiple, vector in terms:
        if multiple:
            add_multiple(total, multiple, vector)
    return total


def scaled(multiple: Element, vector: Vector) -> Vector:
    return combination([(multiple, vector)])


def combine(coefficients: Vector, vectors: Sequence[Vector]) -> Vector:
    """Give the sum of coefficients[k] * vectors[k]."""
    return combination((multiple, vectors[k]) for k, multiple in coefficients.items())


def dot(ring: Ring, a: Vector, b: Vector) -> Element:
    short, long = (a, b) if len(a) < len(b) else (b, a)
    return sum((entry * long[position] for position, entry in short.items() if position in long), ring.zero)


def shifted(vector: Vector, offset: int) -> Vector:
    return {position + offset: entry for position, entry in vector.items()}


def converted(vector: Vector, source: Ring, target: Ring) -> Vector:
    if source == target:
        return vector
    return {position: image for position, entry in vector.items() if (image := convert(entry, source, target))}


def lifted(vector: Vector) -> Vector:
    """Lift the vector from Z/n to Z."""
    return {position: int(entry) for position, entry in vector.items()}


def unit_vectors(ring: Ring, length: int) -> list[Vector]:
    return [{position: ring.one} for position in range(length)]
