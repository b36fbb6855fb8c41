"""A map may be given by a formula, as in {(x, y) -> (x + y, 2x)}.

Values at a few points cannot show that a formula is linear, so its text must. Then the generators decide the map.
"""

from __future__ import annotations

from functools import partial

from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import ListedTwice, ModlangError, NotAMap, NotLinear, TwoReadings, WrongShape
from ...diagnostics.wording import counted
from ...matrices.core.vectors import Vector
from ...rings.conversion import OutsideRing
from ...rings.scalar import is_scalar
from ..coercion.elements import as_element
from ..operators.access import generator_names
from ..operators.substitution import is_polynomial
from ..syntax import tree as s
from ..values.current_ring import out_of_lattice
from ..values.types import Routine, Value, scalars
from .book_names import book_value
from .names import lookup
from .scope import Scope, evaluate_as


def formula_variables(node: s.MapDefinition, source: Module) -> list[s.Name]:
    """Give the names on the left of a lone arrow, unless they are the source's own."""
    if len(node.arrows) != 1 or node.arrows[0].clauses:
        return []
    left = node.arrows[0].sides[0]
    items = left.items if isinstance(left, s.Group) else [left]
    names = [item for item in items if isinstance(item, s.Name) and item.name not in generator_names(source)]
    return names if len(names) == len(items) else []


def are_new(variables: list[s.Name], scope: Scope) -> bool:
    """Tell whether the left side cannot be an element, so that the arrow must be a formula."""
    values = [lookup(variable.name, scope) for variable in variables]
    if len(values) == 1:
        return values[0] is None and book_value(variables[0].name, scope) is None
    return not all(map(is_scalar, values))


def is_used(variables: list[s.Name], formula: s.Node) -> bool:
    names = {variable.name for variable in variables}
    return any(isinstance(each, s.Name) and each.name in names for each in formula.walk())


def is_linear(variables: list[s.Name], formula: s.Node, scope: Scope) -> bool:
    try:
        _Linearity(variables, scope).require(formula)
    except ModlangError:
        return False
    return True


def map_by_formula(variables: list[s.Name], formula: s.Node, source: Module, target: Module, scope: Scope) -> Map:
    ring, size, names = source.ring, source.frame.size, [variable.name for variable in variables]
    for k, variable in enumerate(variables):
        if variable.name in names[:k]:
            raise ListedTwice(f"the variable {variable.name} is listed twice", span=scope.span(variable))
        if variable.name in ring.variables or variable.name in generator_names(target):
            raise TwoReadings(
                f"{variable.name} has two readings: what it is now, or a new variable",
                "use another letter",
                scope.span(variable),
            )
    if len(names) not in (1, size):
        raise WrongShape(
            f"there are {len(names)} variables, but an element of the source has {counted(size, 'entry', 'entries')}"
        )
    inner = scope.child(generator_names(target), ring).child()
    _Linearity(variables, inner).require(formula)

    def image_of(vector: Vector) -> Vector:
        if len(names) == 1 and (size != 1 or source.frame.names):
            values: list[Value] = [out_of_lattice(ModuleElement(source.parent, vector))]
        else:
            values = scalars(*ModuleElement(source.parent, vector, is_verbatim=True).entries())
        at_vector = inner.child(dict(zip(names, values, strict=True)))
        try:
            return evaluate_as(partial(as_element, module=target), formula, at_vector)
        except OutsideRing as error:
            message = f"this has no value at {source.format(vector)}: {error.message}"
            raise NotAMap(message, span=scope.span(formula)) from None

    f = Map.checked(source, target, list(map(image_of, source.generators)))
    # An element of a submodule can be written in more ways than its own relations show.
    for zero in [] if source.is_whole else source.relations:
        if not target.is_zero(image := image_of(zero)):
            raise NotAMap(
                f"this formula is not well defined: {source.format(zero)} is 0 in the source, "
                f"but maps to {target.format(image)}, which is not 0 in the target",
                "give the images of the generators instead, as in hom(S, N, images)",
                scope.span(formula),
            )
    return f


class _Linearity:
    def __init__(self, variables: list[s.Name], scope: Scope) -> None:
        self._variables, self._scope = variables, scope

    def _refusal(self, node: s.Node, reason: str, hint: str | None = None) -> ModlangError:
        return NotLinear(f"this formula is not linear as it is written: {reason}", hint, self._scope.span(node))

    def require(self, node: s.Node) -> None:
        if isinstance(node, s.Literal) and node.value == 0:
            return
        if not is_used(self._variables, node):
            self._refuse_constant(node)
        elif isinstance(node, s.Group | s.Listing):
            for item in node.items:
                self.require(item)
        elif isinstance(node, s.Sum):
            for operand in node.operands:
                self.require(operand)
        elif isinstance(node, s.Prefix) and node.operator != "not":
            self.require(node.operand)
        elif type(node) is s.Infix and set(node.operators) <= {"*", "/", "⊗"}:
            k = self._varying_factor(node, node.operands)
            if k and node.operators[k - 1] == "/":
                raise self._refusal(node, "it divides by a variable")
        elif isinstance(node, s.Juxtaposition):
            self._require_in_chain(node)
        elif not isinstance(node, s.Name):
            has_remainder = isinstance(node, s.Infix) and "%" in node.operators
            hint = "leave out the remainder: the target reduces its own elements" if has_remainder else None
            raise self._refusal(node, "only sums and multiples of the variables are", hint)

    def _refuse_constant(self, node: s.Node) -> None:
        if isinstance(node, s.Group) and node.items:
            for item in node.items:
                self.require(item)
            return
        for each in node.walk():
            is_unknown = isinstance(each, s.Name) and lookup(each.name, self._scope) is None
            if is_unknown and isinstance(each, s.Name) and book_value(each.name, self._scope) is None:
                evaluate_as(is_scalar, each, self._scope)
        raise self._refusal(node, "this term has no variable", "a homomorphism sends 0 to 0")

    def _varying_factor(self, node: s.Node, factors: list[s.Node]) -> int:
        first, *others = [k for k, factor in enumerate(factors) if is_used(self._variables, factor)]
        if others:
            raise self._refusal(node, "it multiplies variables together")
        self.require(factors[first])
        return first

    def _require_in_chain(self, node: s.Juxtaposition) -> None:
        k = self._varying_factor(node, node.parts)
        before, varying, after = node.parts[:k], node.parts[k], node.parts[k + 1 :]
        if any(isinstance(part, s.Caret) for part in before[-1:] + after[:1]):
            raise self._refusal(node, "it has a variable in a power")
        if after and not isinstance(after[0], s.Name) and not (isinstance(after[0], s.Group) and after[0].has_comma):
            raise self._refusal(node, "something is applied to a variable", "put each coefficient first")
        if (
            before
            and not isinstance(varying, s.Name)
            and not (isinstance(varying, s.Group) and self._multiplies(before))
        ):
            raise self._refusal(node, "it calls a function or takes an index", "for a product, write *")

    def _multiplies(self, before: list[s.Node]) -> bool:
        """Tell whether brackets after these parts hold a factor or the argument of a map, as a linear formula may."""
        last = before[-1]
        if not isinstance(last, s.Name):
            return isinstance(last, s.Literal) and not isinstance(last.value, list)
        value = lookup(last.name, self._scope)
        is_applied = value is not None and is_polynomial(value) and last.name not in self._scope.ring.variables
        return not isinstance(value, Routine) and not is_applied
