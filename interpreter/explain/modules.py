"""A module is followed from the way that it was made down to cyclic summands."""

from __future__ import annotations

from ..algebra.homology.complexes import ComplexOfMaps
from ..algebra.homology.groups import Homology
from ..algebra.modules.constructions import DirectSum, quotient
from ..algebra.modules.module import Module
from ..algebra.reductions import TooLong
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..render import notation
from . import cyclic, functors, homology, presentations, submodules
from .derivation import Derivation, no_derivation
from .steps.cyclic import IsSum, Summands
from .steps.homology import Group
from .steps.presentations import Presents
from .steps.spans import BasisFound, Combination, IsBasis
from .submodules import spanned


def _has_relations(module: Module) -> bool:
    return any(module.relations)


def _is_free_kernel(module: Module) -> bool:
    """Then the generators that the text finds are a basis."""
    match module.made_by:
        case ("kernel", (f,)):
            return module.ring.is_domain and not _has_relations(f.target) and not any(f.source.own_relations)
    return False


def _is_written_as_sum(module: Module) -> bool:
    """Such a module, as Z/4 ⊕ Z is, needs no derivation."""
    is_made = module.made_by is not None and (module.made_by.name != "quotient" or module.frame.size > 1)
    if isinstance(module, DirectSum):
        return all(map(_is_written_as_sum, module.leaves))
    return not is_made and not module.frame.names and presentations.cyclic_orders(module) is not None


def _basis(derivation: Derivation, module: Module, span: Module) -> list[Vector]:
    if not _is_free_kernel(module):
        return submodules.basis_of(derivation, span)
    if span.generators:
        wording = "These are independent, so they are a basis." if span.generator_count > 1 else "That is a basis."
        derivation.add(IsBasis(wording, span, span.generators))
    return span.generators


def _from_presentation(derivation: Derivation, start: str, module: Module, presented: Module) -> Summands:
    derivation.add(Presents(f"{start} {{}}.", module, presented))
    return presentations.summands_of(derivation, presented)


def _submodule(derivation: Derivation, module: Module) -> Summands:
    span = spanned(derivation, module)
    if _has_relations(span) and span.generators:
        return _from_presentation(derivation, "So the module is", module, submodules.presented(derivation, span))
    basis = _basis(derivation, module, span)
    is_computed = module.made_by is not None and module.made_by.name in ("kernel", "intersection")
    derivation.add(BasisFound(span, basis, module if is_computed and basis and basis != module.generators else None))
    return Summands(span.ring, [span.ring.zero] * len(basis))


def _quotient(derivation: Derivation, module: Module, top: Module, bottom: Module) -> Summands:
    outer = top
    if not top.is_whole:
        outer = spanned(derivation, top)
    elif bottom.made_by:
        outer = submodules.as_group(derivation, top)
    basis = None if outer.is_whole or _has_relations(outer) else _basis(derivation, top, outer)
    derivation.gap()
    inner = spanned(derivation, bottom) if bottom.made_by or outer.ring != bottom.ring else bottom
    divisor = notation.vector_list(inner, inner.generators)
    if outer.is_whole:
        derivation.remark("What is divided out becomes 0, so it joins the relations: {}.", divisor)
        return _from_presentation(derivation, "The quotient is", module, quotient(outer, inner.generators))
    if basis is None:
        derivation.remark("To divide by {}, add that to the relations of the module around.", divisor)
        return _submodule(derivation, quotient(outer, inner.generators).submodule(outer.generators))
    frame, free = submodules.named(derivation, outer, basis), outer.submodule(basis)
    derivation.remark("Write what is divided out in that basis. Each is then a relation.")
    steps = [Combination(free, free.own_coordinates(vector), vector, frame.names) for vector in inner.generators]
    derivation.parts += steps
    presented = Module(outer.ring, frame, [step.coefficients for step in steps])
    return _from_presentation(derivation, "The quotient is", module, presented)


def part(derivation: Derivation, module: Module, title: str) -> Summands:
    """Work through a module that the subject is made from."""
    if _is_written_as_sum(module):
        return Summands.of(module.ring, presentations.cyclic_orders(module) or [])
    derivation.gap()
    derivation.remark(f"{title}.")
    result = _summands(derivation, module)
    derivation.add(IsSum("So that is {}.", module, result))
    derivation.gap()
    return result


def _summands(derivation: Derivation, module: Module) -> Summands:
    if _is_written_as_sum(module) and not derivation.shows_transforms:
        result = Summands.of(module.ring, presentations.cyclic_orders(module) or [])
        wording = "This is a sum of cyclic modules already: {}." if len(result.orders) > 1 else "This is {}."
        derivation.add(IsSum(wording, module, result))
        return result
    match module.made_by:
        case ("Hom" | "⊗" | "Ext" | "Tor" as name, (left, right)):
            first = part(derivation, left, "Take the first module")
            return functors.by_summands(
                derivation, name, first, part(derivation, right, "Take the second module"), module
            )
        case ("quotient", (top, bottom)) if top.ring == module.ring:
            return _quotient(derivation, module, top, bottom)
        case ("homology", (groups, degree)) if homology.can_be_worked(groups):
            return homology.groups(derivation, groups, [degree], are_result=False)[0]
    if isinstance(module, DirectSum) and len(module.leaves) > 1 and not derivation.shows_transforms:
        leaves = [(k, leaf) for k, leaf in enumerate(module.leaves, 1) if leaf.frame.size]
        found = [part(derivation, leaf, f"Take summand {k}") for k, leaf in leaves]
        total = Summands(found[0].ring if found else module.ring, [order for each in found for order in each.orders])
        derivation.add(IsSum("The whole sum is {}.", module, total))
        return total
    if not module.is_whole:
        return _submodule(derivation, module)
    derivation.remark("The module over {} is {}.", module.ring, notation.presentation(module))
    return presentations.summands_of(derivation, module)


def structure(module: Module, transforms: bool) -> Derivation:
    derivation = Derivation(module.presentation, transforms)
    try:
        summands = _summands(derivation, module)
    except TooLong:
        if module.is_whole and not module.made_by:
            raise
        derivation, whole = Derivation(module.presentation, transforms), module
        if not module.is_whole:
            whole = Module(module.ring, submodules.named(derivation, module, module.generators), module.own_relations)
        summands = _from_presentation(derivation, "How it was made is too long to show. The module is", module, whole)
    cyclic.conclude(derivation, module, summands)
    return derivation


def all_groups(groups: Homology, transforms: bool) -> Derivation:
    derivation = Derivation(Matrix(groups.ring, []), transforms)
    if homology.can_be_worked(groups):
        homology.groups(derivation, groups, list(range(len(groups.groups))), are_result=True)
    elif isinstance(groups.complex, ComplexOfMaps):
        found = [part(derivation, group, f"Take the group in degree {k}") for k, group in enumerate(groups.groups)]
        found = [cyclic.regrouped(derivation, each) for each in found]
        derivation.parts += [Group(groups, k, each, None, is_result=True) for k, each in enumerate(found)]
    else:
        raise no_derivation(f"homology over {groups.ring}; it has one over Z and over GF(p)")
    return derivation
