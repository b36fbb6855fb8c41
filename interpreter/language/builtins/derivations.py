"""Each question that explain knows is led here to its derivation."""

from __future__ import annotations

from collections.abc import Callable

from ... import explain
from ...algebra.homology.complexes import ChainComplex
from ...algebra.modules.constructions import free, quotient_by
from ...algebra.operators.operator import Operator
from ...algebra.solving.listing import AnySystem
from ...explain.derivation import Derivation, no_derivation
from ...formulas import Formula
from ...matrices.core.matrix import Matrix
from ...matrices.smith.form import SmithForm
from ...rings import ZZ
from ...rings.scalar import is_scalar
from ..coercion.canonical import over_denominator_of
from ..coercion.elements import as_element
from ..coercion.lattices import wide_enough
from ..coercion.maps import as_sequence
from ..coercion.matrices import as_matrix_in_ring
from ..coercion.operators import as_operator, asks_for_whole_change, matrix_of_operator, operator_pair
from ..coercion.rings_of_modules import over_one_ring
from ..coercion.submodules import nested, with_element
from ..evaluation.names import PREDEFINED
from ..evaluation.routines import Builtin, Call, Derive
from ..evaluation.scope import Scope
from ..values.casts import as_any_module, as_list, as_module, is_element, is_matrix, is_module
from ..values.current_ring import in_free_module
from ..values.kinds import kind, kind_of
from ..values.literals import VectorLiteral, fix_ring
from ..values.module_literals import default_of
from ..values.showing import formula, printable
from ..values.types import Value


def of_value(subject: Value, scope: Scope, transforms: bool, name: str | None = None) -> Derivation:
    if is_matrix(subject) or subject == []:
        subject = SmithForm(as_matrix_in_ring(subject, scope.ring))
    elif isinstance(subject, VectorLiteral):
        subject = in_free_module(subject, scope.ring)
    if derive := kind_of(subject).derive:
        return derive(subject, transforms)
    hint = "write explain(homology(C))" if isinstance(subject, ChainComplex) else None
    if isinstance(subject, int) and not name:
        hint = "that does not tell how it was found: put the question itself inside, as in explain(M ≅ N)"
    raise no_derivation(name or kind(subject), hint)


def _of_membership(value: Value, container: Value, scope: Scope, transforms: bool) -> Derivation:
    if isinstance(container, AnySystem):
        vector = as_element(value, free(container.ring, len(container.names)))
        return explain.systems.substitution(container, vector, transforms)
    if not is_module(container):
        raise no_derivation(f"membership of {kind(container)}")
    given = as_any_module(container, scope.ring)
    module = default_of(given)
    if module.frame.is_of_coordinates and (is_scalar(value) or isinstance(value, VectorLiteral)):
        widened = over_denominator_of(module, wide_enough(module.parent, [value]))
        given = given if widened is module else widened
    return explain.questions.membership(*with_element(given, value), transforms)


def of_comparison(question: Call, transforms: bool) -> Derivation:
    scope, (left, right) = question.scope, question.arguments
    if question.name in ("in", "not in"):
        return _of_membership(left, right, scope, transforms)
    first, second = over_one_ring(as_module(left, scope.ring), as_module(right, scope.ring))
    return explain.questions.isomorphism(first, second, transforms)


def of_similarity(question: Call, transforms: bool) -> Derivation:
    current = question.scope.ring
    first, second = (matrix_of_operator(operand, current) for operand in question.arguments)
    if asks_for_whole_change(current):
        return explain.operators.similarity_over_integers(first.over(ZZ), second.over(ZZ), transforms)
    a, b = operator_pair(first, second, current)
    return explain.operators.similarity(a, b, transforms)


def of_exactness(question: Call, transforms: bool) -> Derivation:
    current = question.scope.ring
    return explain.questions.exactness(as_sequence(as_list(question.arguments[0], current), current), transforms)


def of_operator(road: Callable[[], Callable[[Operator, bool], Derivation]]) -> Derive:
    """Explain a question about an operator. `road` returns the function that does so, which is loaded only if used."""
    return lambda question, transforms: road()(as_operator(question.arguments[0], question.scope.ring), transforms)


def of_subject(question: Call, transforms: bool) -> Derivation:
    subject = question.arguments[0]
    return of_value(subject, question.scope, transforms, f"{question.name} of {kind(subject)}")


def _read_off(derivation: Derivation, question: Call, *others: Value) -> Derivation:
    """End with the answer, which the function also gives on the normal form that was found."""
    function = PREDEFINED[question.name]
    assert isinstance(function, Builtin)

    def read(outcome: Value) -> Formula:
        subject = fix_ring(outcome) if isinstance(outcome, Matrix) else outcome
        return formula(printable(function.call(question.scope, [subject, *others]), question.scope.ring))

    answer = formula(printable(question.answer, question.scope.ring))
    return explain.questions.read_off(derivation, question.name, answer, read, question.arguments[0])


def of_structure(question: Call, transforms: bool) -> Derivation:
    return _read_off(of_subject(question, transforms), question)


def of_index(question: Call, transforms: bool) -> Derivation:
    outer, inner = question.arguments
    quotient = quotient_by(*nested(as_any_module(outer, question.scope.ring), inner))
    return _read_off(explain.modules.structure(quotient, transforms), question, 0)


def of_annihilator(question: Call, transforms: bool) -> Derivation:
    subject = question.arguments[0]
    if not is_element(subject):
        return of_structure(question, transforms)
    element = in_free_module(subject, question.scope.ring) if isinstance(subject, VectorLiteral) else subject
    return explain.questions.order(element.module, element.vector, transforms)


def of_order(question: Call, transforms: bool) -> Derivation:
    if is_matrix(question.arguments[0]):
        raise no_derivation("the order of a matrix")
    return of_annihilator(question, transforms)
