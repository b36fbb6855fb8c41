"""Each kind of value and each question is led here to the writer of its derivation."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...algebra.homology.complexes import ChainComplex, ComplexOfMaps
from ...algebra.homology.groups import Homology
from ...algebra.modules.constructions import free, quotient_by
from ...algebra.modules.decomposition import AdaptedBasis, Decomposition
from ...algebra.modules.module import Module
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import Operator
from ...algebra.operators.real_jordan import jordan_form
from ...algebra.reductions import TooLong
from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...algebra.solving.listing import AnySystem
from ...algebra.solving.systems import System
from ...diagnostics.errors import ModlangError, Unsupported
from ...explain import cyclic, forms, homology, jordan, modules, operators, questions, systems
from ...explain.sheet import Derivation
from ...matrices.core.matrix import Matrix
from ...matrices.denominators import whole_matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...render.notation import group_name
from ...rings import ZZ, Ring
from ...rings.scalar import is_scalar
from ..coercion.elements import as_element
from ..coercion.lattices import over_denominator_of, wide_enough
from ..coercion.maps import as_sequence
from ..coercion.matrices import as_matrix_in_ring
from ..coercion.operators import as_operator, asks_for_whole_change, matrix_of_operator, operator_pair
from ..coercion.rings_of_modules import over_one_ring
from ..coercion.submodules import nested, with_element
from ..evaluation.routines import Question
from ..evaluation.scope import Scope
from ..values.casts import as_list, as_module, is_element, is_matrix, is_module
from ..values.current_ring import in_free_module
from ..values.kinds import kind
from ..values.literals import VectorLiteral
from ..values.showing import shown
from ..values.types import Value


def _refusal(what: str) -> ModlangError:
    return Unsupported(f"explain has no derivation for {what}", "help(explain) lists what it has one for")


def _written(matrix: Matrix, write: Callable[[Derivation], object], transforms: bool) -> Derivation:
    sheet = Derivation(matrix, transforms=transforms)
    write(sheet)
    return sheet


def _of_module(module: Module, transforms: bool) -> Derivation:
    try:
        return _written(module.presentation, partial(modules.structure, module=module), transforms)
    except TooLong:
        if module.is_whole and not module.made_by:
            raise
        return _written(module.presentation, partial(modules.by_presentation, module=module), transforms)


def _of_homology(groups: Homology, transforms: bool) -> Derivation:
    def write(sheet: Derivation) -> None:
        if modules.can_be_worked(groups):
            found = homology.groups(sheet, groups, list(range(len(groups.groups))))
        elif isinstance(groups.complex, ComplexOfMaps):
            found = [
                modules.part(sheet, group, f"Take the group in degree {k}") for k, group in enumerate(groups.groups)
            ]
            found = [cyclic.regrouped(sheet, each) for each in found]
            for k, each in enumerate(found):
                sheet.state(f"{group_name(k, is_cohomology=groups.is_cohomology)} ≅ {each}")
        else:
            raise _refusal(f"homology over {groups.ring}; it has one over Z and over GF(p)")
        sheet.found = {"groups": list(map(str, found))}

    return _written(Matrix(groups.ring, []), write, transforms)


def of_value(subject: Value, scope: Scope, transforms: bool, name: str | None = None) -> Derivation:
    written = partial(_written, transforms=transforms)
    match subject:
        case SmithForm():
            return written(subject.matrix, partial(forms.smith, matrix=subject.matrix))
        case HermiteForm():
            return written(subject.matrix, partial(forms.hermite, matrix=subject.matrix))
        case SmithMcMillanForm():
            return written(whole_matrix(subject.matrix, subject.ring)[0], partial(forms.smith_mcmillan, form=subject))
        case Decomposition():
            return _of_module(subject.module, transforms)
        case Module() | Ring():
            return _of_module(as_module(subject, scope.ring), transforms)
        case Operator():
            return written(subject.characteristic_matrix, partial(operators.rational_form, given=subject))
        case JordanForm():
            return written(subject.operator.characteristic_matrix, partial(jordan.jordan, form=subject))
        case AdaptedBasis():
            write = partial(questions.adapted_basis, module=subject.module, inner=subject.submodule)
            return written(Matrix(subject.module.ring, []), write)
        case Homology():
            return _of_homology(subject, transforms)
    if isinstance(subject, AnySystem):
        matrix = subject.with_slack if isinstance(subject, System) else Matrix(subject.ring, [])
        return written(matrix, partial(systems.any_system, system=subject))
    if is_matrix(subject) or subject == []:
        matrix = as_matrix_in_ring(subject, scope.ring)
        return written(matrix, partial(forms.smith, matrix=matrix))
    error = _refusal(name or kind(subject))
    if isinstance(subject, ChainComplex):
        error.hint = "write explain(homology(C))"
    elif isinstance(subject, bool | int) and not name:
        error.hint = "that does not tell how it was found: put the question itself inside, as in explain(M ≅ N)"
    raise error


def _of_membership(value: Value, container: Value, scope: Scope, transforms: bool) -> Derivation:
    if not is_module(container) and not isinstance(container, AnySystem):
        raise _refusal(f"membership of {kind(container)}")
    if isinstance(container, AnySystem):
        vector = as_element(value, free(container.ring, len(container.names)))
        write = partial(systems.substitution, system=container, vector=vector)
        return _written(Matrix(container.ring, []), write, transforms)
    module = as_module(container, scope.ring)
    if module.frame.is_of_coordinates and (is_scalar(value) or isinstance(value, VectorLiteral)):
        module = over_denominator_of(module, wide_enough(module.parent, [value]))
    module, vector = with_element(module, value)
    return _written(Matrix(module.ring, []), partial(questions.membership, module=module, vector=vector), transforms)


def of_similarity(question: Question, transforms: bool) -> Derivation:
    scope = question.scope
    first, second = (matrix_of_operator(operand, scope.ring) for operand in question.arguments)
    if asks_for_whole_change(scope.ring):
        write = partial(operators.similarity_over_integers, first=first.over(ZZ), second=second.over(ZZ))
        return _written(Matrix(ZZ, []), write, transforms)
    a, b = operator_pair(first, second, scope.ring)
    return _written(a.characteristic_matrix, partial(operators.similarity, first=a, second=b), transforms)


def of_comparison(question: Question, transforms: bool) -> Derivation:
    scope, (left, right) = question.scope, question.arguments
    if question.name in ("in", "not in"):
        return _of_membership(left, right, scope, transforms)
    a, b = over_one_ring(as_module(left, scope.ring), as_module(right, scope.ring))
    return _written(a.presentation, partial(questions.isomorphism, first=a, second=b), transforms)


def of_exactness(question: Question, transforms: bool) -> Derivation:
    arrows = as_sequence(as_list(question.arguments[0], question.scope.ring), question.scope.ring)
    ring = next(arrow.ring for arrow in arrows if arrow)
    return _written(Matrix(ring, []), partial(questions.exactness, arrows=arrows), transforms)


def _answered(sheet: Derivation, question: Question) -> Derivation:
    sheet.say(f"So {question.name} gives {{}}.", shown(question.answer, question.scope.ring))
    return sheet


def of_minpoly(question: Question, transforms: bool) -> Derivation:
    operator = as_operator(question.arguments[0], question.scope.ring)
    return _written(operator.characteristic_matrix, partial(operators.minimal_polynomial, given=operator), transforms)


def of_charpoly(question: Question, transforms: bool) -> Derivation:
    operator = as_operator(question.arguments[0], question.scope.ring)
    sheet = _written(
        operator.characteristic_matrix, partial(operators.invariant_factors, operator=operator), transforms
    )
    sheet.say("The characteristic polynomial is the product of the invariant factors.")
    return _answered(sheet, question)


def of_eigenvalues(question: Question, transforms: bool) -> Derivation:
    form = jordan_form(as_operator(question.arguments[0], question.scope.ring))
    return _answered(of_value(form, question.scope, transforms), question)


def of_index(question: Question, transforms: bool) -> Derivation:
    outer, inner = question.arguments
    return _answered(
        _of_module(quotient_by(*nested(as_module(outer, question.scope.ring), inner)), transforms), question
    )


def of_subject(question: Question, transforms: bool) -> Derivation:
    subject = question.arguments[0]
    return of_value(subject, question.scope, transforms, f"{question.name} of {kind(subject)}")


def of_structure(question: Question, transforms: bool) -> Derivation:
    return _answered(of_subject(question, transforms), question)


def of_annihilator(question: Question, transforms: bool) -> Derivation:
    subject = question.arguments[0]
    if not is_element(subject):
        return of_structure(question, transforms)
    element = in_free_module(subject, question.scope.ring) if isinstance(subject, VectorLiteral) else subject
    write = partial(questions.order, module=element.module, vector=element.vector)
    return _written(element.module.presentation, write, transforms)


def of_order(question: Question, transforms: bool) -> Derivation:
    if is_matrix(question.arguments[0]):
        raise _refusal("the order of a matrix")
    return of_annihilator(question, transforms)
