"""Scripts name rings by expressions such as Q[x], Z[w | w^2 - w + 5] and Z/8."""

from __future__ import annotations

from dataclasses import replace
from functools import partial, reduce
from typing import TypeGuard

from ...algebra.modules import invariants
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...algebra.modules.constructions import is_quotient_of_Z
from ...algebra.modules.module import Module
from ...diagnostics.errors import SyntaxMistake, TwoReadings, WrongKind
from ...rings import ZZ, Ring, Scalar
from ...rings.algebraic.real_and_complex import ComplexNumbers
from ...rings.polynomials.polynomial_rings import NotPrincipal
from ...rings.scalar import FixedRingScalar, try_into
from ..lints import notation
from ..syntax import tree as s
from ..values.casts import as_scalar
from ..values.kinds import kind
from ..values.requests import asked_ring, note_work_in
from ..values.types import Value
from .names import PREDEFINED, lookup
from .scope import Scope, evaluate, evaluate_as


def variables_of(ring: Ring) -> dict[str, Value]:
    return {name: Scalar(ring, value) for name, value in ring.variables.items()}


def evaluate_ring(node: s.Node, scope: Scope) -> Ring:
    """Evaluate what follows `ring` or `over`, where Z, Q and GF mean the rings whatever else they are bound to."""
    if isinstance(node, s.Juxtaposition):
        refuse_analysis(node.parts, scope, is_ring_expected=True)
    inner = scope.child({name: PREDEFINED[name] for name in ("Z", "Q", "GF")})
    # The variables of this ring reach no further than its own text.
    inner.context = replace(scope.context, root=node)
    value = evaluate(node, inner)
    return scope.perform(node, as_ring, value)


def is_current_ring(node: s.Node, scope: Scope) -> bool:
    """Tell whether this is R, which on paper is more often the real numbers."""
    return isinstance(node, s.Name) and node.name == "R" and not isinstance(scope.find("R"), Ring)


def is_residue_ring(value: Value) -> TypeGuard[Module]:
    return (
        isinstance(value, Module)
        and is_quotient_of_Z(value.ring)
        and value.is_whole
        and value.frame.size == 1
        and not value.frame.names
    )


def as_ring(value: Value) -> Ring:
    from ...rings.construction import integers_modulo

    if isinstance(value, Ring):
        return value
    if isinstance(value, IntegerPolynomials):
        raise value.refusal
    if is_residue_ring(value):
        return integers_modulo(invariants.order(value)[1])
    hint = "the rings are Z, Q, RR, CC, GF(p), Z/n, Z[i], Z[1/n], Q(a), and polynomials such as Q[x]"
    if isinstance(value, Module) and value.ring.variables and value.frame.size == 1:
        hint = (
            "a field with a root is written Q[s | s^2 - 2]; for other quotients, use modules over the polynomial ring"
        )
    raise WrongKind(f"a ring is needed here, but this is {kind(value)}", hint)


def may_be_analysis(parts: list[s.Node]) -> bool:
    return isinstance(parts[0], s.Name) and parts[0].name in ("R", "C") and isinstance(parts[1], s.Listing)


def refuse_analysis(parts: list[s.Node], scope: Scope, *, is_ring_expected: bool = False) -> None:
    """R[x] and C[x] on paper are over the real and complex numbers."""
    head = parts[0]
    if isinstance(head, s.Name) and may_be_analysis(parts):
        bound = scope.find(head.name)
        if bound is None or (is_ring_expected and not isinstance(bound, Ring)):
            raise TwoReadings(
                "R is the current ring, not the real numbers" if head.name == "R" else "C is not the complex numbers",
                f"write {head.name}{head.name}{scope.text(parts[1])}",
                scope.span(s.Node(head.start, parts[1].end)),
                fixes=[scope.fix(f"work over {head.name * 2}", head, head.name * 2)],
            )


def _is_inverse(node: s.Node) -> bool:
    """Tell whether the node is written as an inverse, as 1/6 and t^-1 are."""
    if type(node) is s.Infix:
        return "/" in node.operators
    return isinstance(node, s.Juxtaposition) and any(
        (isinstance(part, s.Caret) and part.is_negative) or isinstance(part, s.Prefix) or _is_negative(part)
        for part in node.walk()
    )


def _is_negative(node: s.Node) -> bool:
    return isinstance(node, s.Literal) and type(node.value) is int and node.value < 0


def extend(base: Ring, part: s.Node, scope: Scope) -> Ring | IntegerPolynomials:
    """Make base[x], base[1/n] or base[w | equation]. The variable is bound for the rest of the expression."""
    try:
        return _with_variables_bound(_extended(base, part, scope), scope)
    except NotPrincipal as error:
        if base is not ZZ or len(s.bracket_items(part) or []) > 1:
            raise
        if asked_ring() is not ZZ:
            error.hint = f"{error.hint}; or add over Z at the end, for the additive group of a quotient"
            raise
        note_work_in(ZZ)
        _with_variables_bound(error.polynomials, scope)
        return IntegerPolynomials(error.polynomials, error).modulo(error.equations)


def _extended(base: Ring, part: s.Node, scope: Scope) -> Ring:
    from ...rings import construction

    ring = base
    for variable in [part.variable] if isinstance(part, s.Adjoin) else s.bracket_items(part) or [part]:
        if _is_inverse(variable) and not isinstance(part, s.Adjoin) and ring.is_domain and not ring.is_field:
            fraction = evaluate_as(
                partial(as_scalar, ring=ring.fractions()), variable, scope.child(variables_of(ring), ring)
            )
            ring = construction.with_inverse(ring, fraction)
            continue
        if not isinstance(variable, s.Name):
            hint = "a root is adjoined with its equation, as in Z[w | w^2 + 2]; a free module is written Z^3"
            if _is_inverse(variable):
                hint = "an inverse is adjoined as in Z[1/6] or Q[t, 1/t]"
            raise SyntaxMistake("a variable's name is needed between these brackets", hint, scope.span(variable))
        if not isinstance(part, s.Adjoin):
            ring = construction.with_variable(ring, variable.name)
            continue
        polynomials, sides = construction.equation_ring(base, variable.name), part.equation.sides
        if len(sides) > 2 or part.equation.modulus or part.equation.clauses or part.equation.is_bound:
            raise SyntaxMistake(
                "one polynomial equation is needed here", "for example, Q[s | s^2 = 2]", scope.span(part.equation)
            )
        inner = scope.child(variables_of(polynomials), polynomials)
        left, *right = [as_scalar(evaluate(side, inner), polynomials) for side in sides]
        ring = construction.with_root(base, polynomials, left - right[0] if right else left)
    return ring


def parameter_field_named(base: Ring, group: s.Group, scope: Scope) -> Ring | None:
    """Q(a) is a field, unless a is a number to be made an element of Q. None stands for that element."""
    from ...rings import construction

    names = [item.name for item in group.items if isinstance(item, s.Name)]
    root = scope.context.root
    is_ring_expected = isinstance(root, s.Juxtaposition) and any(part is group for part in root.parts)
    if not names or len(names) < len(group.items):
        if is_ring_expected:
            hint = "a root is adjoined with its equation, as in Q[s | s^2 - 2]"
            raise SyntaxMistake("a parameter's name is needed between these brackets", hint, scope.span(group))
        return None
    if not is_ring_expected and not (base.is_field and all(_is_free_letter(name, base, scope) for name in names)):
        return None
    return _with_variables_bound(reduce(construction.field_with_parameter, names, base), scope)


def _is_free_letter(name: str, base: Ring, scope: Scope) -> bool:
    value = lookup(name, scope)
    if value is None:
        return not isinstance(base, ComplexNumbers)
    is_variable = isinstance(value, Scalar) and value.ring.variables.get(name) == value.value
    return is_variable and try_into(value, base) is None


def _with_variables_bound(ring: Ring, scope: Scope) -> Ring:
    notation.hidden_variable(ring, scope.context.root, scope)
    scope.names = scope.names | {name: FixedRingScalar(ring, value) for name, value in ring.variables.items()}
    return ring


def variable_named_later(name: str, scope: Scope) -> Value | None:
    """Find a variable that is used before the ring that binds it, as the x of x*Q[x] is."""
    for node in scope.context.root.walk() if scope.context.root else ():
        if isinstance(node, s.Juxtaposition) and isinstance(head := node.parts[0], s.Name):
            is_ring = isinstance(lookup(head.name, scope), Ring) or head.name == "GF"
            for k, part in enumerate(node.parts if is_ring else []):
                variable = part.variable if isinstance(part, s.Adjoin) else (s.bracket_items(part) or [part])[0]
                if variable is not part and isinstance(variable, s.Name) and variable.name == name:
                    inner = scope.child({name: 0})
                    inner.context = replace(scope.context, root=None)
                    evaluate(s.Juxtaposition(node.start, part.end, node.parts[: k + 1]), inner)
                    return inner.names[name] or None
    return None
