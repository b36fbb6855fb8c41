"""Some hints name another ring. Whether one helps depends on the whole statement, so they are chosen last."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise, takewhile

from ...algebra.modules.maps import Map
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import ModlangError
from ...rings import QQ, ZZ, PolynomialRing, Ring, maps_into, polynomial_ring, unify
from ...rings.algebraic.real_and_complex import CC, ComplexNumbers
from ...rings.conversion import OutsideRing
from ...rings.fields.rational_functions import RationalFunctions
from ...rings.polynomials.parameters import parameter_field
from ..syntax import tree as s
from ..values.casts import is_module
from ..values.kinds import own_ring
from ..values.module_literals import AnyModule
from ..values.types import Family
from .names import UnknownName, lookup
from .ring_expressions import evaluate_ring
from .scope import Scope


def advise(error: ModlangError, statement: s.Node, scope: Scope) -> None:
    try:
        _advise(error, statement, scope)
    except ModlangError:
        # A ring of the statement cannot be made out here, so there is no telling what would help.
        error.hint = None


def _advise(error: ModlangError, statement: s.Node, scope: Scope) -> None:
    if not isinstance(error, OutsideRing) and not (isinstance(error, UnknownName) and error.may_be_variable):
        return
    if any(_is_between_modules(node, scope) for node in _around(error, statement, scope)):
        error.hint = "the product of modules is written × or ++, and not with the letter x"
    elif isinstance(error, OutsideRing):
        error.hint = _for_wider_ring(error, statement, scope)
    else:
        error.hint = _for_variable(error, statement, scope)


def _around(error: ModlangError, statement: s.Node, scope: Scope) -> list[s.Node]:
    """Give the nodes that hold the error, or the call that led to it, the innermost first."""
    places = [error.span, *(place for _, place in error.related)]
    inside = [
        p for p in places if p and p.source is scope.context.source and statement.start <= p.start < statement.end
    ]
    nodes = [
        node for node in statement.walk() if inside and node.start <= inside[0].start and inside[0].end <= node.end
    ]
    return sorted(nodes, key=lambda node: node.end - node.start)


def _with_own_ring(statement: s.Node, scope: Scope) -> tuple[str, Ring] | None:
    """Give the name of something that a change of the current ring leaves behind, and its ring."""
    nodes, elsewhere = list(statement.walk()), list[s.Node]()
    for node in nodes:
        elsewhere += node.ring.walk() if isinstance(node, s.Over) else []
    declared = {n.name for node in nodes if isinstance(node, s.Presentation) for n in _names(node.generators)}
    for node in sorted(_names(nodes), key=lambda node: node.start):
        value = None if node.name in {"R", *declared} or node in elsewhere else lookup(node.name, scope)
        if isinstance(value, Family):
            value = next(iter(value.members.values()), None)
        if isinstance(value, Ring) or node.name == "GF":
            named = next(
                (chain for chain in nodes if isinstance(chain, s.Juxtaposition) and chain.parts[0] is node), None
            )
            brackets = takewhile(_builds_a_ring(node), named.parts[1:]) if named else ()
            text = s.Juxtaposition(node.start, node.end, [node, *brackets])
            text.end = text.parts[-1].end
            if node not in elsewhere:
                return scope.text(text), evaluate_ring(text if text.parts[1:] else node, scope.child())
        if isinstance(value, AnyModule | ModuleElement | Map) and (own := own_ring(value)):
            return node.name, own
    return None


def _builds_a_ring(head: s.Name) -> Callable[[s.Node], bool]:
    return lambda part: (
        isinstance(part, s.Listing | s.Adjoin) or (type(part) is s.Group and _is_ring_argument(head, part))
    )


def _is_ring_argument(head: s.Name, group: s.Group) -> bool:
    """Tell whether the brackets are part of a ring's name, as in GF(p) and Q(a)."""
    return head.name == "GF" or (head.name in ("Q", "QQ") and all(isinstance(item, s.Name) for item in group.items))


def _names(nodes: list[s.Node]) -> list[s.Name]:
    heads = (node.parts[0] if isinstance(node, s.Juxtaposition) else node for node in nodes)
    return [head for head in heads if isinstance(head, s.Name)]


def _change_of_ring(ring: str, around: list[s.Node], statement: s.Node, scope: Scope) -> str:
    for node in around:
        if isinstance(node, s.Over):
            return f"write over {ring} in place of over {scope.text(node.ring)}"
    takes_over = isinstance(statement, s.Statement) and statement.keyword in ("show", "assign", "assert")
    return f"put ring {ring} on a line before" + (f", or over {ring} at the end" if takes_over else "")


def _holding_both(source: Ring, target: Ring) -> Ring | None:
    if isinstance(source, PolynomialRing) and target.is_field and source.variable not in target.variables:
        is_natural = source.base is QQ or maps_into(source.base, target)
        return polynomial_ring(target, source.variable) if is_natural else None
    if parameter_field(source) is source and isinstance(target, PolynomialRing) and maps_into(target.base, source):
        return source if target.variable in source.variables else polynomial_ring(source, target.variable)
    if isinstance(source, ComplexNumbers) and isinstance(target, PolynomialRing) and not target.characteristic:
        return polynomial_ring(source if maps_into(target.base, source) else CC, target.variable)
    ring = unify(source, target)
    return (
        None
        if ring is None or ring == target or (isinstance(ring, RationalFunctions) and not ring.has_parameter)
        else ring
    )


def _for_wider_ring(error: OutsideRing, statement: s.Node, scope: Scope) -> str | None:
    wider, around = _holding_both(error.source, error.target), _around(error, statement, scope)
    if wider is None:
        return None
    relations = [relation for node in around if isinstance(node, s.Equations) for relation in node.relations]
    if wider.is_field and any(relation.modulus for relation in relations):
        return None
    if kept := _with_own_ring(statement, scope):
        name, own = kept
        if own != wider and maps_into(own, wider):
            return f"{name} keeps its own ring: write ({name} over {wider}) in its place"
        return None
    is_at_over = any(isinstance(node, s.Over) and error.span == scope.span(node) for node in around)
    if is_at_over and not isinstance(error.target, ComplexNumbers):
        return None
    return _change_of_ring(str(wider), around, statement, scope)


def _for_variable(error: UnknownName, statement: s.Node, scope: Scope) -> str | None:
    name, around = error.name, _around(error, statement, scope)
    presentation = next((node for node in around if isinstance(node, s.Presentation)), None)
    is_constant = name == "i" and isinstance(presentation, s.Equations)
    if presentation and not is_constant and not _multiplies_a_generator(presentation, around):
        return f"list {name} before the bar"
    current = scope.ring
    for node in around:
        if isinstance(node, s.Over):
            current = evaluate_ring(node.ring, scope.child())
            break
    if name == "z" and current.characteristic:
        return "for the z that jordan prints, put ring and its splitting field on a line before"
    ring = _ring_with(name, current)
    if ring is None:
        return f"the variables of {current} are {', '.join(current.variables)}" if current.variables else None
    if kept := _with_own_ring(statement, scope):
        return (
            f"{kept[0]} is over {kept[1]}, which has no {name}; a module over {ring} is written as in {ring}/({name}^2)"
        )
    role = "the imaginary unit" if name == "i" else "a variable"
    return f"to use it as {role}, {_change_of_ring(ring, around, statement, scope)}"


def _is_between_modules(node: s.Node, scope: Scope) -> bool:
    """Tell whether a letter x stands between modules, as in Z/2 x Z/4."""

    def names_a_module(part: s.Node) -> bool:
        return any(is_module(lookup(name.name, scope) or 0) for name in _names(list(part.walk())))

    pairs = (pair for chain in node.walk() if isinstance(chain, s.Juxtaposition) for pair in pairwise(chain.parts[1:]))
    return any(
        isinstance(x, s.Name) and x.name == "x" and names_a_module(after) and after.start > x.end for x, after in pairs
    )


def _multiplies_a_generator(presentation: s.Presentation, around: list[s.Node]) -> bool:
    generators = {name.name for name in _names(presentation.generators)}
    products = [node for node in around[: around.index(presentation)] if type(node) in (s.Juxtaposition, s.Infix)]
    return any(name.name in generators for node in products for name in _names(list(node.walk())))


def _ring_with(name: str, current: Ring) -> str | None:
    """Give the text of a ring that holds the current one and has this variable."""
    if name == "i":
        if isinstance(current, PolynomialRing) and current.base is QQ:
            return f"CC[{current.variable}]"
        return {ZZ: "Z[i]", QQ: "CC"}.get(current)
    if isinstance(current, PolynomialRing) or not (current.is_domain or ZZ.is_prime(current.characteristic)):
        return None
    return f"{current.fractions()}[{name}]"
