"""Presentations and maps are lowered to sparse vectors.

The generators are bound to a free module's basis, so a relation is evaluated like any other expression.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

from ... import limits
from ...algebra.modules.frames import Frame, new_identity
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.errors import InvalidValue, ListedTwice, SyntaxMistake, TwoReadings
from ...diagnostics.wording import shortened
from ...matrices.core import vectors
from ...matrices.core.vectors import Vector
from ...rings import QQ, Element
from .. import compat
from ..coercion.elements import AffineFrame, as_element
from ..coercion.rings_of_modules import over_one_ring
from ..lints import notation
from ..operators.access import generator_names
from ..syntax import tree as s
from ..values.casts import as_int, as_module, as_scalar
from ..values.types import Family, Value
from . import formulas
from .loops import Loops
from .scope import Scope, evaluate_as, evaluates


def declared_names(nodes: list[s.Node], scope: Scope, role: str) -> tuple[list[str], dict[str, Family]]:
    """Give the names in order, and an empty family for each indexed name, in case it has no members."""
    names: dict[str, None] = {}
    is_indexed: dict[str, bool] = {}
    for node in nodes:
        head, *rest = node.parts if isinstance(node, s.Juxtaposition) else [node]
        ranges = s.bracket_items(rest[0]) if len(rest) == 1 else None
        if not isinstance(head, s.Name) or (rest and not ranges):
            raise SyntaxMistake(
                f"a name is needed for each {role}",
                "separate them by commas; a family is written e[1..n]",
                scope.span(node),
            )
        if head.name in scope.ring.variables:
            raise TwoReadings(
                f"{head.name} has two readings: the variable of {scope.ring}, or a new {role}",
                f"give the {role} another name",
                scope.span(node),
            )
        axes = [
            evaluate_as(lambda value: [as_int(k) for k in (value if isinstance(value, list) else [value])], r, scope)
            for r in ranges or []
        ]
        limits.check("list", len(names) + math.prod(map(len, axes)), f"there are too many {role}s")
        for name in (f"{head.name}{list(index)}" for index in product(*axes)) if axes else [head.name]:
            if name in names or is_indexed.setdefault(head.name, bool(axes)) != bool(axes):
                raise ListedTwice(
                    f"the {role} {name if name in names else head.name} is listed twice", span=scope.span(node)
                )
            names[name] = None
        is_indexed.setdefault(head.name, True)
    return list(names), {name: Family(name, {}) for name, indexed in is_indexed.items() if indexed}


class Lowered(NamedTuple):
    """It holds a relation as its left side minus its right."""

    difference: Vector
    modulus: Element | None
    operator: str


def lower(relations: list[s.Relation], scope: Scope, cover: Module, empty: dict[str, Family]) -> list[Lowered]:
    """Read the relations in the free module on the declared names."""
    ring, element, lowered = cover.ring, partial(as_element, module=cover), list[Lowered]()

    def lower_one(relation: s.Relation, inner: Scope) -> int:
        sides = [evaluate_as(element, side, inner) for side in relation.sides]
        modulus = evaluate_as(partial(as_scalar, ring=ring), relation.modulus, inner) if relation.modulus else None
        if modulus and ring.is_field and ring is not QQ:
            inner.perform(relation.modulus or relation, notation.unit_modulus, ring)
        differences = [vectors.combination([(ring.one, a), (-ring.one, b)]) for a, b in pairwise(sides)] or sides
        for difference, operator in zip(differences, relation.operators or ["="], strict=True):
            lowered.append(Lowered(difference, modulus, operator))
        return len(differences)

    inner = scope.child({**empty, **generator_names(cover)})
    for relation in relations:
        if relation.modulus and not isinstance(cover.frame, AffineFrame):
            raise SyntaxMistake(
                "mod belongs in a system of equations, not in a presentation",
                "add a relation such as 5a = 0, or use ring Z/5",
                scope.span(relation),
            )
        if relation.is_bound and not isinstance(cover.frame, AffineFrame):
            raise SyntaxMistake(
                "a relation is an equation", "bounds belong in a system, as in {x | 0 <= x < 5}", scope.span(relation)
            )
        if relation.is_bound and relation.modulus:
            raise SyntaxMistake(
                "an inequality cannot have a modulus", "write the two with a comma between", scope.span(relation)
            )
        _repeat(relation, inner, lower_one)
    return lowered


def _repeat(relation: s.Relation, scope: Scope, action: Callable[[s.Relation, Scope], int]) -> None:
    if relation.clauses:
        Loops(relation.clauses).run(scope, lambda inner: action(relation, inner))
    else:
        action(relation, scope)


@evaluates(s.Presentation)
def _presentation(node: s.Presentation, scope: Scope) -> Module:
    names, empty = declared_names(node.generators, scope, "generator")
    frame = Frame(len(names), tuple(names), new_identity())
    lowered = lower(node.relations, scope, Module(scope.ring, frame, []), empty)
    return Module(scope.ring, frame, [relation.difference for relation in lowered])


def define_map(node: s.MapDefinition, scope: Scope) -> Map:
    """The left sides may be any elements that generate the source."""
    ends = [evaluate_as(partial(as_module, ring=scope.ring), end, scope) for end in (node.source, node.target)]
    source, target = over_one_ring(*ends)
    variables = formulas.formula_variables(node, source)
    formula = node.arrows[0].sides[1] if variables else node
    if variables and formulas.are_new(variables, scope):
        return formulas.map_by_formula(variables, formula, source, target, scope)
    if not variables or not formulas.is_used(variables, formula):
        return _by_images(node, source, target, scope)
    is_linear = partial(formulas.is_linear, variables, formula, scope)
    found = compat.map_by_value(partial(_by_images, node, source, target, scope), is_linear)
    return found or formulas.map_by_formula(variables, formula, source, target, scope)


def _by_images(node: s.MapDefinition, source: Module, target: Module, scope: Scope) -> Map:
    sides: tuple[list[Vector], list[Vector]] = [], []

    def read(arrow: s.Relation, inner: Scope) -> int:
        for side, module, found in zip(arrow.sides, (source, target), sides, strict=True):
            # Loop variables come before generators of the same name.
            loop_names = {name for clause in arrow.clauses if clause.pattern for name in _bound_names(clause.pattern)}
            own = generator_names(module)
            if loop_names:
                own = {name: value for name, value in own.items() if name not in loop_names}
            found.append(evaluate_as(partial(_member, module), side, inner.child(own, module.ring).child()))
        return 1

    for arrow in node.arrows:
        _repeat(arrow, scope, read)
    given, images = sides
    if given == source.generators:
        return Map.checked(source, target, images)
    by_generator = {
        min(v): image for v, image in zip(given, images, strict=True) if list(v.values()) == [source.ring.one]
    }
    if source.is_whole and len(by_generator) == len(given) == source.generator_count:
        return Map.checked(source, target, [by_generator[k] for k in range(len(given))])
    spanned = source.submodule(given)
    missing = [source.format(generator) for generator in source.generators if generator not in spanned]
    if missing:
        raise InvalidValue(
            f"this does not say where {shortened(', '.join(missing))} goes", f"add {missing[0]} -> 0, or its image"
        )
    partial_map = Map.checked(spanned, target, images)
    return Map(source, target, [partial_map(generator) for generator in source.generators])


def _bound_names(pattern: s.Node) -> list[str]:
    return [node.name for node in pattern.walk() if isinstance(node, s.Name)]


def _member(module: Module, value: Value) -> Vector:
    return module.member(as_element(value, module))
