"""explain: from a value, or from a question as it was written, to the writer of its derivation."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ...algebra.complexes import ChainComplex, ComplexOfMaps
from ...algebra.constructions import free, quotient_by
from ...algebra.decomposition import AdaptedBasis, Decomposition
from ...algebra.derivations import TooLong
from ...algebra.homology import Homology
from ...algebra.jordan import JordanForm
from ...algebra.modules import Module, ModuleElement
from ...algebra.operators import Operator
from ...algebra.real_jordan import jordan_form
from ...algebra.rules import ElementDerivation
from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...algebra.solving.listing import AnySystem
from ...algebra.solving.systems import System
from ...errors import ModlangError
from ...matrices.core.matrix import Matrix
from ...matrices.denominators import whole_matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...render.derivations import cyclic, forms, homology, jordan, modules, operators, questions, systems
from ...render.derivations.sheet import Derivation
from ...render.formulas import group_name
from ...rings import ZZ, Ring
from ...rings.scalar import is_scalar
from ..evaluation.calls import call
from ..evaluation.names import PREDEFINED
from ..evaluation.over import scope_under
from ..evaluation.scope import Scope, evaluate
from ..meeting.elements import as_element
from ..meeting.lattices import over_denominator_of, wide_enough
from ..meeting.matrices import as_matrix_in_ring
from ..meeting.operators import as_operator, matrix_of_operator
from ..meeting.rings_of_modules import over_one_ring
from ..meeting.submodules import nested, with_element
from ..operators.comparison import compare
from ..syntax import tree as s
from ..values import generic
from ..values.following import in_free_module
from ..values.kinds import kind
from ..values.literals import WrittenVector
from ..values.reading import as_list, as_module, is_element, is_matrix, is_module
from ..values.showing import shown
from ..values.types import Value
from .operators import asks_for_whole_change, operator_pair
from .registry import builtin
from .sequences import as_sequence

# Their answers are read from the derivation of their first argument, as a module or a matrix; or as an operator.
_OF_STRUCTURE = {
    "invariant_factors", "elementary_divisors", "rank", "dim", "cardinality", "annihilator", "is_free", "is_cyclic",
    "is_torsion", "basis", "elements",
}  # fmt: skip
_OF_JORDAN_FORM = {"eigenvalues", "is_diagonalizable", "is_diagonalisable"}
_QUESTIONS = {"order", "index", "charpoly", "minpoly", "is_similar", "similarity", "is_exact", "exactness"}
_COMPARISONS = {"≅", "≇", "in", "not in"}


@dataclass(frozen=True)
class _Question:
    """True, false or a number does not tell how it was found, so the call or the comparison is kept."""

    name: str
    operands: list[Value]
    answer: Value
    scope: Scope


def _called_builtin(node: s.Node, scope: Scope) -> tuple[str, list[s.Node]] | None:
    match node:
        case s.Chain(parts=[s.Name(name=name), s.Group(items=items)]) if (
            name in PREDEFINED and scope.find(name) is None
        ):
            return name, items
    return None


def _is_question(node: s.Node, scope: Scope) -> bool:
    if isinstance(node, s.Over):
        return _is_question(node.body, scope)
    if isinstance(node, s.Group) and len(node.items) == 1 and not node.has_comma:
        return _is_question(node.items[0], scope)
    if isinstance(node, s.Comparison):
        return len(node.operators) == 1 and node.operators[0] in _COMPARISONS
    called = _called_builtin(node, scope)
    return called is not None and called[0] in _OF_STRUCTURE | _OF_JORDAN_FORM | _QUESTIONS


def _asked(node: s.Node, scope: Scope) -> _Question:
    if isinstance(node, s.Over):
        return _asked(node.body, scope_under(node, scope))
    if isinstance(node, s.Group):
        return _asked(node.items[0], scope)
    if isinstance(node, s.Comparison):
        operands = [evaluate(operand, scope) for operand in node.operands]
        return _Question(
            node.operators[0], operands, scope.perform(node, compare, node.operators[0], *operands, scope.ring), scope
        )
    name, items = _called_builtin(node, scope) or ("", [])
    operands = [evaluate(item, scope) for item in items]
    # Where there is no similarity, the derivation says why.
    asked = PREDEFINED["is_similar" if name == "similarity" else name]
    return _Question(name, operands, scope.perform(node, call, asked, operands, scope), scope)


def _keep_question(nodes: list[s.Node], scope: Scope) -> tuple[list[s.Node], Scope]:
    if not nodes:
        return nodes, scope
    first = nodes[0]
    if _is_question(first, scope):
        question = _asked(first, scope)
    elif called := _called_builtin(first, scope):
        question = _Question(called[0], [], evaluate(first, scope), scope)
    else:
        return nodes, scope
    return [s.Literal(first.start, first.end, question), *nodes[1:]], scope


def _refusal(what: str) -> ModlangError:
    return ModlangError(f"explain has no derivation for {what}", "help(explain) lists what it has one for")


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


def _of_value(subject: Value, scope: Scope, transforms: bool, name: str | None = None) -> Derivation:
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
    if module.frame.is_of_coordinates and (is_scalar(value) or isinstance(value, WrittenVector)):
        module = over_denominator_of(module, wide_enough(module.parent, [value]))
    module, vector = with_element(module, value)
    return _written(Matrix(module.ring, []), partial(questions.membership, module=module, vector=vector), transforms)


def _of_similarity(question: _Question, transforms: bool) -> Derivation:
    scope = question.scope
    first, second = (matrix_of_operator(operand, scope.ring) for operand in question.operands)
    if asks_for_whole_change(scope):
        write = partial(operators.similarity_over_integers, first=first.over(ZZ), second=second.over(ZZ))
        return _written(Matrix(ZZ, []), write, transforms)
    a, b = operator_pair(first, second, scope)
    return _written(a.characteristic_matrix, partial(operators.similarity, first=a, second=b), transforms)


def _of_question(question: _Question, transforms: bool) -> Derivation:
    name, scope, (first, *rest) = question.name, question.scope, question.operands
    if name in ("≅", "≇"):
        a, b = over_one_ring(*(as_module(operand, scope.ring) for operand in question.operands))
        return _written(a.presentation, partial(questions.isomorphism, first=a, second=b), transforms)
    if name in ("in", "not in"):
        return _of_membership(first, rest[0], scope, transforms)
    if name in ("is_similar", "similarity"):
        return _of_similarity(question, transforms)
    if name in ("is_exact", "exactness"):
        arrows = as_sequence(as_list(first, scope.ring), scope)
        ring = next(arrow.ring for arrow in arrows if arrow)
        return _written(Matrix(ring, []), partial(questions.exactness, arrows=arrows), transforms)
    if name == "minpoly":
        operator = as_operator(first, scope.ring)
        return _written(
            operator.characteristic_matrix, partial(operators.minimal_polynomial, given=operator), transforms
        )
    if name in ("order", "annihilator", "is_torsion") and is_element(first):
        element = in_free_module(first, scope.ring) if isinstance(first, WrittenVector) else first
        write = partial(questions.order, module=element.module, vector=element.vector)
        return _written(element.module.presentation, write, transforms)
    if name == "order" and is_matrix(first):
        raise _refusal("the order of a matrix")
    if name == "charpoly":
        operator = as_operator(first, scope.ring)
        sheet = _written(
            operator.characteristic_matrix, partial(operators.invariant_factors, operator=operator), transforms
        )
        sheet.say("The characteristic polynomial is the product of the invariant factors.")
    elif name in _OF_JORDAN_FORM:
        sheet = _of_value(jordan_form(as_operator(first, scope.ring)), scope, transforms)
    elif name == "index":
        sheet = _of_module(quotient_by(*nested(as_module(first, scope.ring), rest[0])), transforms)
    else:
        sheet = _of_value(first, scope, transforms, f"{name} of {kind(first)}")
    if name not in ("basis", "elements"):
        sheet.say(f"So {name} gives {{}}.", shown(question.answer, scope.ring))
    return sheet


@builtin(
    """explain(x)
    The calculation step by step, from what was written. x is a matrix, an element, a system, a module however it was
    made, or the result of smith, hermite, smith_mcmillan, rational_form, jordan, adapted_basis or homology.
    Or it is a question, written out: M ≅ N, v in S, or a call of order, index, is_similar, minpoly, is_exact, or
    another that the structure answers, such as rank.
    explain(x, "transforms") shows P and Q beside each step. The field steps lists the first reduction's operations.
    > explain([[1, 2], [3, 7]]).steps
    ["R2 -> R2 - 3R1", "C2 -> C2 - 2C1"]""",
    _keep_question,
)
def _explain(scope: Scope, given: Value, option: Value = False) -> Value:
    if option is not True and option is not False and option != "transforms":
        raise ModlangError(
            'the one option of explain is "transforms"',
            "a larger matrix is allowed by --limit explain=N, or :limit explain N in the REPL",
        )
    subject, name = given, None
    if isinstance(given, _Question):
        scope.show_to_watch([*given.operands, given.answer])
        generic.notice([*given.operands, given.answer])
        if given.operands:
            return _of_question(given, bool(option))
        subject, name = given.answer, given.name
    if isinstance(subject, WrittenVector):
        subject = in_free_module(subject, scope.ring)
    if isinstance(subject, ModuleElement):
        return ElementDerivation(subject)
    return _of_value(subject, scope, bool(option), name)
