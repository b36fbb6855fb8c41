"""A module, from the way that it was made down to cyclic summands."""

from __future__ import annotations

from ..algebra.homology.groups import Homology
from ..algebra.modules.constructions import DirectSum, quotient
from ..algebra.modules.module import Module
from ..matrices.core.vectors import Vector
from ..render import notation
from . import cyclic, functors, homology, presentations, submodules
from .cyclic import Summands
from .sheet import Derivation
from .submodules import spanned, written


def _has_relations(module: Module) -> bool:
    return any(module.relations)


def _is_free_kernel(module: Module) -> bool:
    """Then the generators that the text finds are a basis."""
    match module.made_by:
        case ("kernel", (f,)):
            return module.ring.is_domain and not _has_relations(f.target) and not any(f.source.own_relations)
    return False


def _basis(sheet: Derivation, module: Module, span: Module) -> list[Vector]:
    if _is_free_kernel(module) and span.generators:
        sheet.say("These are independent, so they are a basis." if span.generator_count > 1 else "That is a basis.")
    return submodules.basis_of(sheet, span, is_independent=_is_free_kernel(module))


def _from_presentation(sheet: Derivation, module: Module, start: str) -> Summands:
    sheet.say(f"{start} {{}}.", notation.presentation(module))
    return presentations.summands_of(sheet, module)


def _submodule(sheet: Derivation, module: Module) -> Summands:
    span = spanned(sheet, module)
    ring = span.ring
    if _has_relations(span) and span.generators:
        return _from_presentation(sheet, submodules.presented(sheet, span), "So the module is")
    basis = _basis(sheet, module, span)
    sheet.found["basis"] = [notation.vector(span, vector) for vector in basis]
    is_computed = module.made_by is not None and module.made_by.name in ("kernel", "intersection")
    if is_computed and basis and sheet.found["basis"] != [notation.vector(module, v) for v in module.generators]:
        sheet.say("Another basis, which is the one that gens lists, is {}.", written(module, module.generators))
    return Summands(ring, [ring.zero] * len(basis))


def _quotient(sheet: Derivation, top: Module, bottom: Module) -> Summands:
    outer = submodules.as_group(sheet, top) if top.is_whole and not top.ring.is_domain and bottom.made_by else top
    if not top.is_whole:
        outer = spanned(sheet, top)
    basis = None if outer.is_whole or _has_relations(outer) else _basis(sheet, top, outer)
    sheet.gap()
    inner = spanned(sheet, bottom) if bottom.made_by or outer.ring != bottom.ring else bottom
    if outer.is_whole:
        sheet.say("What is divided out becomes 0, so it joins the relations: {}.", written(inner, inner.generators))
        return _from_presentation(sheet, quotient(outer, inner.generators), "The quotient is")
    if basis is None:
        sheet.say("To divide by {}, add that to the relations of the module around.", written(inner, inner.generators))
        return _submodule(sheet, quotient(outer, inner.generators).submodule(outer.generators))
    frame, free = submodules.named(sheet, outer, basis), outer.submodule(basis)
    sheet.say("Write what is divided out in that basis. Each is then a relation.")
    relations = [free.own_coordinates(vector) for vector in inner.generators]
    for vector, relation in zip(inner.generators, relations, strict=True):
        sheet.state(f"{notation.vector(inner, vector)} = {frame.format(outer.ring, relation)}")
    return _from_presentation(sheet, Module(outer.ring, frame, relations), "The quotient is")


def is_written_as_sum(module: Module) -> bool:
    """As Z/4 ⊕ Z is, which needs no derivation."""
    is_made = module.made_by is not None and (module.made_by.name != "quotient" or module.frame.size > 1)
    if isinstance(module, DirectSum):
        return all(map(is_written_as_sum, module.leaves))
    return not is_made and not module.frame.names and presentations.cyclic_orders(module) is not None


def part(sheet: Derivation, module: Module, title: str) -> Summands:
    """A module that the subject is made from."""
    if is_written_as_sum(module):
        return Summands.of(module.ring, presentations.cyclic_orders(module) or [])
    sheet.gap()
    sheet.say(f"{title}.")
    result = summands(sheet, module)
    sheet.say("So that is {}.", result)
    sheet.gap()
    return result


def can_be_worked(groups: Homology) -> bool:
    return groups.ring.is_domain and all(group.is_whole for group in groups.groups)


def summands(sheet: Derivation, module: Module) -> Summands:
    if is_written_as_sum(module) and not sheet.shows_transforms:
        result = Summands.of(module.ring, presentations.cyclic_orders(module) or [])
        sheet.say("This is a sum of cyclic modules already: {}." if len(result.orders) > 1 else "This is {}.", result)
        return result
    match module.made_by:
        case ("Hom" | "⊗" | "Ext" | "Tor" as name, (left, right)):
            first, second = part(sheet, left, "Take the first module"), part(sheet, right, "Take the second module")
            return functors.by_summands(sheet, name, first, second, module.ring)
        case ("quotient", (top, bottom)) if top.ring == module.ring:
            return _quotient(sheet, top, bottom)
        case ("homology", (groups, degree)) if can_be_worked(groups):
            return homology.groups(sheet, groups, [degree])[0]
    is_sum = isinstance(module, DirectSum) and all(leaf.ring == module.ring for leaf in module.leaves)
    if is_sum and isinstance(module, DirectSum) and len(module.leaves) > 1 and not sheet.shows_transforms:
        found = [part(sheet, leaf, f"Take summand {k}") for k, leaf in enumerate(module.leaves, 1) if leaf.frame.size]
        total = Summands(found[0].ring if found else module.ring, [order for each in found for order in each.orders])
        sheet.say("The whole sum is {}.", total)
        return total
    if not module.is_whole:
        return _submodule(sheet, module)
    sheet.say("The module over {} is {}.", module.ring, notation.presentation(module))
    return presentations.summands_of(sheet, module)


def structure(sheet: Derivation, module: Module) -> Summands:
    return cyclic.conclude(sheet, summands(sheet, module))


def by_presentation(sheet: Derivation, module: Module) -> None:
    """Where the way that the module was made is too long to show."""
    whole = module
    if not module.is_whole:
        whole = Module(module.ring, submodules.named(sheet, module, module.generators), module.own_relations)
    cyclic.conclude(sheet, _from_presentation(sheet, whole, "How it was made is too long to show. The module is"))
