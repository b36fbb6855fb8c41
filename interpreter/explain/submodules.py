"""Column operations find the generators of kernels, images and intersections, and bases of spans."""

from __future__ import annotations

from functools import partial

from ..algebra.modules.constructions import intersection, regarded_over
from ..algebra.modules.frames import Frame, new_identity
from ..algebra.modules.lattices import rescaled
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..algebra.reductions import Stage, Work
from ..formulas import Name, equation, listed
from ..matrices.core import fields
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.smith.schoolbook import hermite_moves
from ..matrices.smith.teaching import column_moves, column_pivots
from ..render import notation
from ..rings import ZZ
from .derivation import Derivation
from .forms import write_out
from .steps.presentations import assignments
from .steps.spans import Combination, FreeUnknowns, IndependentColumns, IsBasis, MatchedRow, Spans, ZeroColumns


def as_group(derivation: Derivation, module: Module) -> Module:
    """Over Z/n, independent columns are hard to see, so the work is done over Z."""
    if module.ring.is_domain:
        return module
    if not derivation.is_lifted:
        derivation.is_lifted = True
        wording = "Work over {}, with relations which say that {} kills each coordinate."
        derivation.remark(wording, ZZ, module.ring.characteristic)
    return regarded_over(module, ZZ)


def _as_columns(derivation: Derivation, ambient: Module, chosen: list[Vector]) -> Matrix:
    """The vectors come first, and after them the relations of the module that they lie in."""
    ring, frame = ambient.ring, ambient.frame
    if frame.has_fractions:
        derivation.remark("Multiply every vector by {}, to clear the fractions.", ring.formula(frame.denominator(ring)))
    if frame.names:
        derivation.remark("The rows are for {}.", listed(notation.symbols(frame.names)))
    if relations := [relation for relation in ambient.relations if relation]:
        verb = "is 0. So add it as a column" if len(relations) == 1 else "are 0. So add those as columns"
        derivation.remark(f"In the module where they lie, {{}} {verb}.", notation.vector_list(ambient, relations))
    return Matrix.from_columns(ring, chosen + relations, frame.size)


def _first_rows_of_transform(count: int, stage: Stage) -> dict[str, Matrix]:
    return {"Q": stage.reduction.Q.select(range(count), range(stage.reduction.Q.ncols))}


def _reduce_columns(derivation: Derivation, matrix: Matrix, count: int) -> Work:
    """It follows how much of the first `count` columns goes into each."""
    work = Work(matrix, column_moves, is_joined=True)
    if not work.steps and all(matrix.sparse_columns):
        return write_out(derivation, work)
    if min(matrix.shape):
        first = "first column" if count == 1 else f"first {count} columns"
        which = "original columns" if count == matrix.ncols else first
        wording = f"Use column operations. Beside the matrix, {{}} records how much of the {which} each holds."
        derivation.remark(wording, Name("Q"))
    return write_out(derivation, work, beside=partial(_first_rows_of_transform, count))


def _relations_among(derivation: Derivation, matrix: Matrix, count: int) -> list[Vector]:
    """Find the combinations of the first columns that the others can cancel."""
    end = _reduce_columns(derivation, matrix, count).end
    zero = [j for j, column in enumerate(end.matrix.sparse_columns) if not column]
    found = [{i: c for i, c in end.reduction.Q.sparse_columns[j].items() if i < count} for j in zero]
    derivation.add(IndependentColumns(end.matrix))
    if zero:
        derivation.add(ZeroColumns(matrix, count, zero, found))
    return [vector for vector in found if vector]


def _null_space(derivation: Derivation, matrix: Matrix) -> list[Vector]:
    """Over a field, this is the way that linear algebra is taught."""
    derivation.remark("Row operations do not change it, so go to the reduced echelon form.")
    reduced = write_out(derivation, Work(matrix, hermite_moves)).end.matrix
    pivots = {min(row) for row in reduced.sparse_rows if row}
    derivation.add(FreeUnknowns(reduced, [j for j in range(matrix.ncols) if j not in pivots]))
    return fields.nullspace(reduced)


def _is_matrix(f: Map) -> bool:
    return all(end.is_whole and end.is_plain for end in (f.source, f.target))


def kernel(derivation: Derivation, f: Map, name: str = "f") -> Module:
    as_group(derivation, f.source)
    f = f if f.ring.is_domain else f.regarded_over(ZZ)
    if _is_matrix(f):
        owner = "" if name == "f" else f" of {name}"
        derivation.remark(f"The kernel{owner} holds the combinations of the matrix's columns that give 0.")
    else:
        wording = "The kernel of the map {} holds the combinations of the generators whose images give 0."
        derivation.remark(wording, Name(name))
        for line in assignments(Name(name), f):
            derivation.remark("{}", line, indent=2)
        derivation.remark("Write those images as columns.")
    matrix = _as_columns(derivation, f.target, f.images)
    if f.ring.is_field and _is_matrix(f):
        found = _null_space(derivation, matrix)
    else:
        found = _relations_among(derivation, matrix, len(f.images))
    generators = [v for v in map(f.source.from_own, found) if not f.source.is_zero(v)]
    wording = "So the kernel is spanned by {}."
    if not generators:
        wording = "In the source that gives only 0, so the kernel is {}." if found else "So the kernel is {}."
    derivation.add(Spans(wording, f.kernel, generators))
    return f.source.submodule(generators)


def _image(derivation: Derivation, f: Map) -> Module:
    origin = "the columns of the matrix" if _is_matrix(f) else "the images of the generators"
    derivation.add(Spans(f"The image is spanned by {origin}: {{}}.", f.image, f.images))
    return as_group(derivation, f.target.submodule(f.images))


def _intersection(derivation: Derivation, first: Module, second: Module) -> Module:
    a, b = spanned(derivation, first), spanned(derivation, second)
    derivation.gap()
    derivation.remark(
        "A vector is in the intersection if it is a combination of {} and also one of {}. "
        "Then the difference of the two is 0. So write both lists as columns, and find the combinations that give 0.",
        notation.vector_list(a, a.generators),
        notation.vector_list(b, b.generators),
    )
    found = _relations_among(derivation, _as_columns(derivation, a, a.generators + b.generators), a.generator_count)
    if found:
        derivation.remark("Those are coefficients for the first list.")
    derivation.parts += [Combination(a, coefficients, a.from_own(coefficients)) for coefficients in found]
    generators = [v for v in map(a.from_own, found) if not a.is_zero(v)]
    wording = "So the intersection is spanned by {}." if generators else "So the intersection is {}."
    derivation.add(Spans(wording, intersection(a, b), generators))
    return a.submodule(generators)


def spanned(derivation: Derivation, module: Module) -> Module:
    """Give the module over a domain, on the generators that the text has found or that the user gave."""
    match module.made_by:
        case ("kernel", (f,)):
            found = kernel(derivation, f)
        case ("image", (f,)):
            found = _image(derivation, f)
        case ("intersection", (first, second)):
            found = _intersection(derivation, first, second)
        case _:
            return as_group(derivation, module)
    # An intersection of lattices is kept in lowest terms, and so may have a smaller denominator than its operands.
    if found.ring == module.ring and not found.frame.matches(module.frame):
        return rescaled(found, module.frame.denominator(module.ring)) or found
    return found


def basis_of(derivation: Derivation, module: Module) -> list[Vector]:
    """The module is a span in a module with no relations."""
    given = module.generators
    if not given:
        return given
    if len(given) == 1 and given[0]:
        derivation.add(IsBasis("One vector other than 0 is a basis of its span: {}.", module, given))
        return given
    derivation.remark("Column operations keep the span, so write {} as columns.", notation.vector_list(module, given))
    reduced = write_out(
        derivation, Work(_as_columns(derivation, module, given), column_moves, is_joined=True)
    ).end.matrix
    basis = [reduced.sparse_columns[j] for _, j in column_pivots(reduced.rows)]
    derivation.add(IndependentColumns(reduced))
    if len(basis) == len(given):
        derivation.add(IsBasis("No column is zero, so the vectors that we started from are a basis.", module, given))
        return given
    if module.frame.has_fractions:
        derivation.remark("Divide by {} again.", module.ring.formula(module.frame.denominator(module.ring)))
    derivation.add(IsBasis("So a basis is {}." if basis else "So the span is {}.", module, basis))
    return basis


def named(derivation: Derivation, module: Module, chosen: list[Vector]) -> Frame:
    """Make new generators for these vectors."""
    letter = next(c for c in "vuwg" if not any(name.startswith(c) for name in module.frame.names) or c == "g")
    names = tuple(f"{letter}{k + 1}" for k in range(len(chosen)))
    meanings = (equation(Name(name), notation.vector(module, v)) for name, v in zip(names, chosen, strict=True))
    derivation.remark("Name the generators: {}.", listed(meanings))
    return Frame(len(names), names, new_identity())


def presented(derivation: Derivation, module: Module) -> Module:
    """Turn a span in a module with relations into a whole module."""
    frame = named(derivation, module, module.generators)
    derivation.remark("Their relations are the combinations that give 0. Write the generators as columns.")
    relations = _relations_among(derivation, _as_columns(derivation, module, module.generators), frame.size)
    if relations:
        derivation.remark("Read those coefficients as relations.")
    return Module(module.ring, frame, relations)


def is_member(derivation: Derivation, module: Module, vector: Vector) -> bool:
    """The module comes from `spanned`."""
    ring, given = module.ring, module.generators
    wording = "To write {} as a combination of {}, take those as columns."
    derivation.remark(wording, notation.vector(module, vector), notation.vector_list(module, given))
    work = _reduce_columns(derivation, _as_columns(derivation, module, given), len(given))
    reduced, rest, multiples = work.end.matrix, vector, Vector()
    wording = "Start with {}. Each time, one row has only one column left that can match it."
    derivation.remark(wording, notation.column(ring, rest, reduced.nrows))
    for i, j in column_pivots(reduced.rows):
        step = MatchedRow(reduced, (i, j), rest, ring.divide(rest.get(i, ring.zero), reduced.entry(i, j)))
        derivation.add(step)
        if step.times is None:
            return False
        rest = step.after
        multiples |= {j: step.times} if step.times else {}
    if rest:
        derivation.remark("No column is left to match the rest.", indent=2)
        return False
    coefficients = {i: c for i, c in work.end.reduction.Q.apply(multiples).items() if i < len(given)}
    if work.steps:
        derivation.remark("The same multiples of the columns of {} give the coefficients.", Name("Q"))
    derivation.add(Combination(module, coefficients, vector, is_result=True))
    return True
