"""Any value as a page, or as one line for a list or a message."""

from __future__ import annotations

from functools import partial

from ..algebra.homology.complexes import ChainComplex, SimplicialComplex
from ..algebra.homology.groups import Homology
from ..algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ..algebra.modules.constructions import free
from ..algebra.modules.decomposition import AdaptedBasis, Decomposition
from ..algebra.modules.functors import HomFrame
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module, ModuleElement
from ..algebra.modules.rules import ElementDerivation, RuleSystem
from ..algebra.operators.jordan import JordanForm
from ..algebra.operators.operator import Operator
from ..algebra.rewriting import HandCalculation
from ..algebra.smith_mcmillan import SmithMcMillanForm
from ..algebra.solving.bounds import BoundedSystem
from ..algebra.solving.congruences import Congruences
from ..algebra.solving.systems import System
from ..algebra.special_values import SpecialValues, special_values
from ..explain.sheet import Derivation
from ..matrices.core.matrix import Matrix
from ..matrices.hermite.form import HermiteForm
from ..matrices.hermite.howell import HowellForm
from ..matrices.smith.form import TEXTBOOK_SIZE, SmithForm
from ..rings import Ring
from ..rings.scalar import FactoredScalar, is_scalar, unwrap
from . import notation, rule_steps, solutions, steps
from .page import Grid, Line, Math, Page, listed
from .svg import Picture
from .text import flat_text


def describe(value: object, name: str | None = None, *, primary: bool = False) -> Page:
    """`name` goes before a module. `primary` shows modules by their elementary divisors."""
    special = special_values(value)
    return _page(value, name, primary) + ([_caveat(special)] if special else [])


def _caveat(special: SpecialValues) -> Line:
    name = Math(special.field.polynomials.variable)
    if special.primes is None:
        return Line("This is for generic ", name, ". It may fail at finitely many values.")
    if not special.primes:
        return Line("This holds for every value of ", name, ".")
    return Line("This is for generic ", name, ". It may fail where ", listed(notation.special_cases(special)), ".")


def _page(value: object, name: str | None, primary: bool) -> Page:
    match value:
        case Module() if name:
            return [
                Line(Math(f"{name} {'=' if value.style == 'presentation' else '≅'} {inline(value, primary=primary)}"))
            ]
        case str():
            return [Line(line) for line in value.split("\n")]
        case Matrix():
            return [Line(notation.matrix_part(value))]
        case SmithForm() | SmithMcMillanForm() if max(value.matrix.shape) <= TEXTBOOK_SIZE:
            return _matrices(D=value.D, P=value.P, Q=value.Q)
        case SmithForm() | SmithMcMillanForm():
            return [*_matrices(D=value.D), Line("The transforms are large, and are computed only as .P and .Q")]
        case HermiteForm() | HowellForm() if value.matrix.nrows <= TEXTBOOK_SIZE:
            return _matrices(H=value.H, P=value.P)
        case HermiteForm() | HowellForm():
            return [*_matrices(H=value.H), Line("The transform is large, and is computed only as .P")]
        case Operator():
            return _matrices(F=value.F) + (_matrices(P=value.P) if value.matrix.nrows <= TEXTBOOK_SIZE else [])
        case JordanForm():
            is_new = value.field.characteristic and value.field != value.operator.field
            page = _matrices(J=value.J) + (_matrices(P=value.P) if value.operator.matrix.nrows <= 6 else [])
            return page + ([Line("over the splitting field ", Math(str(value.field)))] if is_new else [])
        case Decomposition():
            return _summands(value)
        case AdaptedBasis():
            return _adapted_basis(value)
        case Homology():
            group_name = partial(notation.group_name, is_cohomology=value.is_cohomology)
            return [
                Line(Math(f"{group_name(k)} ≅ {inline(group, primary=primary)}"))
                for k, group in enumerate(value.groups)
            ]
        case InducedMaps():
            group_name = partial(notation.group_name, is_cohomology=value.is_cohomology)
            return [
                Line(Math(f"{group_name(k)}: {inline(f.source)} -> {inline(f.target)} = {inline(f)}"))
                for k, f in enumerate(value.maps)
            ]
        case SimplicialMap():
            arrows = [f"{vertex} -> {image}" for vertex, image in notation.vertex_images(value)]
            return [Line("A simplicial map with ", listed(arrows) if arrows else "no vertices")]
        case System():
            return solutions.describe_system(value)
        case Congruences():
            return solutions.describe_congruences(value)
        case BoundedSystem():
            return solutions.describe_bounded(value)
        case Derivation():
            return value.page
        case ElementDerivation():
            return rule_steps.describe_rewriting(value)
        case RuleSystem():
            return rule_steps.describe_rules(value)
        case HandCalculation():
            return steps.describe_calculation(value)
        case Picture():
            return value.page
        case ChainComplex():
            kind, cells = ("simplicial", "faces") if isinstance(value, SimplicialComplex) else ("chain", "cells")
            return [Line(f"A {kind} complex with {', '.join(map(str, value.sizes)) or 'no'} {cells}, from degree 0 up")]
    return [Line(Math(inline(value, primary=primary)))]


def inline(value: object, *, primary: bool = False) -> str:
    if is_scalar(value):
        ring, element = unwrap(value)
        return notation.factored(ring, element) if type(value) is FactoredScalar else ring.format(element)
    match value:
        case bool():
            return "true" if value else "false"
        case float():
            return "infinity" if value > 0 else "-infinity"
        case str():
            return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
        case list():
            return f"[{', '.join([inline(item, primary=primary) for item in value])}]"
        case Ring():
            return inline(free(value, 1))
        case Module():
            return (
                notation.presentation(value)
                if value.style == "presentation"
                else notation.structure(value, primary=primary)
            )
        case ModuleElement():
            frame = value.module.frame
            return inline(frame.as_map(value.vector)) if isinstance(frame, HomFrame) else str(value)
        case Map():
            return "{" + ", ".join(f"{left} -> {right}" for left, right in notation.assignments(value)) + "}"
        case Matrix():
            part = notation.matrix_part(value)
            return part.inline if isinstance(part, Grid) else part.text
    return flat_text(describe(value, primary=primary))


def _matrices(**named: Matrix) -> Page:
    return [Line(Math(f"{name} = "), notation.matrix_part(matrix)) for name, matrix in named.items()]


def _summands(decomposition: Decomposition) -> Page:
    module, ring = decomposition.module, decomposition.module.ring
    orders = [notation.prime_power(ring, *pair) for pair in decomposition.prime_powers]
    orders += [ring.format(order) for order in decomposition.orders[len(orders) :]]
    summands = [str(ring) if order == "0" else notation.cyclic(ring, order) for order in orders]
    generators = [inline(ModuleElement(module.parent, v, is_verbatim=True)) for v in decomposition.generators]
    return [
        Line(Math(notation.structure(module))),
        *(
            Line(Math(summand), ", generated by ", Math(g), indent=2)
            for summand, g in zip(summands, generators, strict=True)
        ),
    ]


def _adapted_basis(adapted: AdaptedBasis) -> Page:
    module = adapted.module
    page = [Line("Basis of the module: ", listed([notation.vector(module, v) for v in adapted.basis]))]
    page.append(Line("Multiplied by: ", listed([module.ring.format(d) for d in adapted.factors])))
    return [*page, Line("Basis of the submodule: ", listed([notation.vector(module, v) for v in adapted.multiples]))]
