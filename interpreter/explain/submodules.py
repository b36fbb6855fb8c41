"""Generators of kernels, images and intersections, and bases of spans, by column operations."""

from __future__ import annotations

from ..algebra.modules.constructions import regarded_over
from ..algebra.modules.frames import Frame, new_identity
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..algebra.reductions import Stage, Work
from ..matrices.core import fields, vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import column_moves, column_pivots
from ..render import notation
from ..render.page import TRANSFORM, Math, listed
from ..render.steps import as_factor
from ..rings import ZZ
from .sheet import Derivation


def written(module: Module, chosen: list[Vector]) -> Math:
    return listed([notation.vector(module, vector) for vector in chosen] or ["0"])


def as_group(sheet: Derivation, module: Module) -> Module:
    """Over Z/n, independent columns are hard to see, so the work is done over Z."""
    if module.ring.is_domain:
        return module
    if not sheet.is_lifted:
        sheet.is_lifted = True
        sheet.say(
            "Work over {}, with relations which say that {} kills each coordinate.", "Z", module.ring.characteristic
        )
    return regarded_over(module, ZZ)


def as_columns(sheet: Derivation, home: Module, chosen: list[Vector]) -> Matrix:
    """The vectors, and after them the relations of the module that they lie in."""
    if home.frame.has_fractions:
        sheet.say(
            "Multiply every vector by {}, to clear the fractions.", home.ring.format(home.frame.denominator(home.ring))
        )
    if home.frame.names:
        sheet.say("The rows are for {}.", listed(list(home.frame.names)))
    if relations := [relation for relation in home.relations if relation]:
        verb = "is 0. So add it as a column" if len(relations) == 1 else "are 0. So add those as columns"
        sheet.say(f"In the module where they lie, {{}} {verb}.", written(home, relations))
    return Matrix.from_columns(home.ring, chosen + relations, home.frame.size)


def reduce_columns(sheet: Derivation, matrix: Matrix, count: int) -> Work:
    """It follows how much of the first `count` columns goes into each."""

    def record(stage: Stage) -> dict[str, Matrix]:
        return {"Q": stage.reduction.Q.select(range(count), range(matrix.ncols))}

    if not column_moves(matrix.ring, matrix.rows) and all(matrix.sparse_columns):
        return sheet.write_out(Work(matrix, column_moves, is_joined=True))
    if min(matrix.shape):
        which = (
            "original columns" if count == matrix.ncols else "first column" if count == 1 else f"first {count} columns"
        )
        sheet.say(
            f"Use column operations. Beside the matrix, {{}} records how much of the {which} each holds.",
            TRANSFORM,
        )
    return sheet.write_out(Work(matrix, column_moves, is_joined=True), beside=record)


def _note_independence(sheet: Derivation, count: int, total: int) -> None:
    if count == total == 1:
        sheet.say("The one column is not zero.")
    elif count > 1:
        which = "the columns" if count == total else "the columns that are not zero"
        sheet.say(
            f"In a suitable order, each of {which} has an entry where all later ones have 0. So they are independent."
        )


def relations_among(sheet: Derivation, matrix: Matrix, count: int) -> list[Vector]:
    """The combinations of the first columns that the others can cancel."""
    work = reduce_columns(sheet, matrix, count)
    zero = [j for j, column in enumerate(work.end.matrix.sparse_columns) if not column]
    found = [{i: c for i, c in work.end.reduction.Q.sparse_columns[j].items() if i < count} for j in zero]
    _note_independence(sheet, matrix.ncols - len(zero), matrix.ncols)
    if zero:
        which = f"Column {zero[0] + 1} is" if len(zero) == 1 else f"Columns {', '.join(str(j + 1) for j in zero)} are"
        coefficients = [Frame(count).format(matrix.ring, vector) for vector in found]
        sheet.say(f"{which} zero, and there {{}} has {{}}.", TRANSFORM, listed(coefficients))
    return [vector for vector in found if vector]


def _null_space(sheet: Derivation, matrix: Matrix) -> list[Vector]:
    """Over a field, as linear algebra is taught."""
    sheet.say("Row operations do not change it, so go to the reduced echelon form.")
    reduced = sheet.write_out(Work(matrix, hermite_moves)).end.matrix
    free = sorted(set(range(matrix.ncols)) - {min(row) for row in reduced.sparse_rows if row})
    if not free:
        sheet.say("Every column has a pivot, so every unknown is 0.")
        return []
    names = [f"x{j + 1}" for j in range(matrix.ncols)]
    sheet.say("The unknowns with no pivot are free: {}. The rows give the others.", listed([names[j] for j in free]))
    for row in filter(None, reduced.sparse_rows):
        rest = {j: -c for j, c in row.items() if j != min(row)}
        sheet.state(f"{names[min(row)]} = {notation.combination(matrix.ring, rest, names)}")
    sheet.say("Set each free unknown to 1 in turn, and the other free ones to 0.")
    return fields.nullspace(reduced)


def _is_matrix(f: Map) -> bool:
    return all(end.is_whole and end.is_plain for end in (f.source, f.target))


def state_map(sheet: Derivation, f: Map, name: str = "f") -> None:
    for generator, image in zip(f.source.generators, f.images, strict=True):
        sheet.state(f"{name}({argument(f.source, generator)}) = {notation.vector(f.target, image)}")


def argument(module: Module, vector: Vector) -> str:
    text = notation.vector(module, vector)
    return text[1:-1] if module.frame.size > 1 and not module.frame.names else text


def kernel(sheet: Derivation, f: Map, name: str = "f") -> Module:
    as_group(sheet, f.source)
    f = f if f.ring.is_domain else f.regarded_over(ZZ)
    if _is_matrix(f):
        owner = "" if name == "f" else f" of {name}"
        sheet.say(f"The kernel{owner} holds the combinations of the matrix's columns that give 0.")
    else:
        sheet.say("The kernel of the map {} holds the combinations of the generators whose images give 0.", name)
        state_map(sheet, f, name)
        sheet.say("Write those images as columns.")
    matrix = as_columns(sheet, f.target, f.images)
    if f.ring.is_field and _is_matrix(f):
        found = _null_space(sheet, matrix)
    else:
        found = relations_among(sheet, matrix, len(f.images))
    generators = [v for v in map(f.source.from_own, found) if not f.source.is_zero(v)]
    if generators:
        sheet.say("So the kernel is spanned by {}.", written(f.source, generators))
    else:
        sheet.say("So the kernel is {}." if not found else "In the source that gives only 0, so the kernel is {}.", "0")
    return f.source.submodule(generators)


def _image(sheet: Derivation, f: Map) -> Module:
    origin = "the columns of the matrix" if _is_matrix(f) else "the images of the generators"
    sheet.say(f"The image is spanned by {origin}: {{}}.", written(f.target, f.images))
    return as_group(sheet, f.target.submodule(f.images))


def _intersection(sheet: Derivation, first: Module, second: Module) -> Module:
    a, b = spanned(sheet, first), spanned(sheet, second)
    sheet.gap()
    sheet.say(
        "A vector is in the intersection if it is a combination of {} and also one of {}. "
        "Then the difference of the two is 0. So write both lists as columns, and find the combinations that give 0.",
        written(a, a.generators),
        written(b, b.generators),
    )
    found = relations_among(sheet, as_columns(sheet, a, a.generators + b.generators), a.generator_count)
    if found:
        sheet.say("Those are coefficients for the first list.")
    labels = [_term_label(a, vector) for vector in a.generators]
    for coefficients in found:
        sheet.state(
            f"{notation.combination(a.ring, coefficients, labels)} = {notation.vector(a, a.from_own(coefficients))}"
        )
    generators = [v for v in map(a.from_own, found) if not a.is_zero(v)]
    sheet.say(
        "So the intersection is spanned by {}." if generators else "So the intersection is {}.", written(a, generators)
    )
    return a.submodule(generators)


def _term_label(module: Module, vector: Vector) -> str:
    return as_factor(notation.vector(module, vector))


def spanned(sheet: Derivation, module: Module) -> Module:
    """The module over a domain, on the generators that the text has found or that the user gave."""
    match module.made_by:
        case ("kernel", (f,)):
            return kernel(sheet, f)
        case ("image", (f,)):
            return _image(sheet, f)
        case ("intersection", (first, second)):
            return _intersection(sheet, first, second)
    return as_group(sheet, module)


def basis_of(sheet: Derivation, module: Module, *, is_independent: bool = False) -> list[Vector]:
    """Of a span in a module with no relations."""
    given = module.generators
    if is_independent or not given:
        return given
    if len(given) == 1 and given[0]:
        sheet.say("One vector other than 0 is a basis of its span: {}.", written(module, given))
        return given
    sheet.say("Column operations keep the span, so write {} as columns.", written(module, given))
    work = sheet.write_out(Work(as_columns(sheet, module, given), column_moves, is_joined=True))
    basis = [work.end.matrix.sparse_columns[j] for _, j in column_pivots(work.end.matrix.rows)]
    _note_independence(sheet, len(basis), len(given))
    if len(basis) == len(given):
        sheet.say("No column is zero, so the vectors that we started from are a basis.")
        return given
    if module.frame.has_fractions:
        sheet.say("Divide by {} again.", module.ring.format(module.frame.denominator(module.ring)))
    sheet.say("So a basis is {}." if basis else "So the span is {}.", written(module, basis))
    return basis


def named(sheet: Derivation, module: Module, chosen: list[Vector]) -> Frame:
    """New generators, for these vectors."""
    letter = next(c for c in "vuwg" if not any(name.startswith(c) for name in module.frame.names) or c == "g")
    names = tuple(f"{letter}{k + 1}" for k in range(len(chosen)))
    sheet.say(
        "Name the generators: {}.",
        listed([f"{n} = {notation.vector(module, v)}" for n, v in zip(names, chosen, strict=True)]),
    )
    return Frame(len(names), names, new_identity())


def presented(sheet: Derivation, module: Module) -> Module:
    """A span in a module with relations, as a whole module."""
    frame = named(sheet, module, module.generators)
    sheet.say("Their relations are the combinations that give 0. Write the generators as columns.")
    relations = relations_among(sheet, as_columns(sheet, module, module.generators), frame.size)
    if relations:
        sheet.say("Read those coefficients as relations.")
    return Module(module.ring, frame, relations)


def membership(sheet: Derivation, module: Module, vector: Vector) -> bool:
    """For a module from `spanned`."""
    ring, shown = module.ring, notation.vector(module, vector)
    sheet.say("To write {} as a combination of {}, take those as columns.", shown, written(module, module.generators))
    work = reduce_columns(sheet, as_columns(sheet, module, module.generators), module.generator_count)
    rest, multiples, columns = dict(vector), Vector(), work.end.matrix.sparse_columns
    plain = Frame(module.frame.size)
    sheet.say("Start with {}. Each time, one row has only one column left that can match it.", plain.format(ring, rest))
    for i, j in column_pivots(work.end.matrix.rows):
        entry, pivot = rest.get(i, ring.zero), columns[j][i]
        if (times := ring.divide(entry, pivot)) is None:
            template = f"In row {i + 1}, only column {j + 1} is left, and {{}} does not divide {{}}."
            sheet.say(template, ring.format(pivot), ring.format(entry), indent=2)
            return False
        vectors.add_multiple(rest, -times, columns[j])
        multiples |= {j: times} if times else {}
        template = f"Row {i + 1} needs {{}} times column {j + 1}, which leaves {{}}."
        sheet.say(template, ring.format(times), plain.format(ring, rest), indent=2)
    if rest:
        sheet.say("No column is left, and that is not 0.", indent=2)
        return False
    coefficients = {i: c for i, c in work.end.reduction.Q.apply(multiples).items() if i < module.generator_count}
    if work.steps:
        sheet.say("The same multiples of the columns of {} give the coefficients.", TRANSFORM)
    sheet.state(
        f"{shown} = {notation.combination(ring, coefficients, [_term_label(module, v) for v in module.generators])}"
    )
    sheet.found["coefficients"] = notation.entries(ring, coefficients, module.generator_count)
    return True
