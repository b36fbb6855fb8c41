"""Showing the work: derivations, rules, pictures and help."""

from __future__ import annotations

from ...algebra.constructions import cokernel
from ...algebra.decomposition import Decomposition
from ...algebra.derivations import Derivation
from ...algebra.jordan import JordanForm
from ...algebra.modules import Module, ModuleElement
from ...algebra.operators import Operator
from ...algebra.rules import ElementDerivation, RuleSystem
from ...algebra.solving.systems import System
from ...errors import ModlangError
from ...matrices.core.matrix import Matrix
from ...matrices.hermite.form import HermiteForm
from ...matrices.smith.form import SmithForm
from ...matrices.smith.schoolbook import Strategy, hermite_moves, smith_moves
from ...render import pictures
from ...render.svg import Picture
from ...rings import Ring
from ..evaluation.scope import Scope
from ..meeting.matrices import as_matrix_in_ring
from ..values.following import in_free_module
from ..values.kinds import wrong_kind
from ..values.literals import WrittenVector
from ..values.reading import as_module
from ..values.types import Routine, Value
from .registry import builtin


@builtin("""explain(x)
    The calculation step by step, for a matrix, a module, an element, a system, or the result of hermite,
    rational_form or jordan. explain(x, "transforms") shows P and Q beside each step. The field steps lists the
    operations.
    > explain([[1, 2], [3, 7]]).steps
    ["R2 -> R2 - 3R1", "C2 -> C2 - 2C1"]""")
def _explain(scope: Scope, subject: Value, option: Value = False) -> Value:
    if option is not True and option is not False and option != "transforms":
        raise ModlangError(
            'the one option of explain is "transforms"',
            "a larger matrix is allowed by --limit explain=N, or :limit explain N in the REPL",
        )
    if isinstance(subject, WrittenVector):
        subject = in_free_module(subject, scope.ring)
    if isinstance(subject, ModuleElement):
        return ElementDerivation(subject)
    subject = subject.module if isinstance(subject, Decomposition) else subject
    subject = as_module(subject, scope.ring) if isinstance(subject, Ring) else subject
    strategy: Strategy = hermite_moves if isinstance(subject, HermiteForm) else smith_moves
    return Derivation(subject, _matrix_behind(subject, scope), strategy, transforms=bool(option))


def _matrix_behind(subject: Value, scope: Scope) -> Matrix:
    match subject:
        case Matrix() | list():
            return as_matrix_in_ring(subject, scope.ring)
        case SmithForm() | HermiteForm():
            return subject.matrix
        case Module():
            return subject.presentation
        case System():
            return subject.with_slack
        case Operator():
            return subject.characteristic_matrix
        case JordanForm():
            return subject.operator.characteristic_matrix
    raise wrong_kind("something with a calculation behind it", subject, "see help(explain)")


@builtin("""rules(M)
    The relations as rewrite rules that always lead to the normal form. Generators with no names are e1, e2, ...
    > rules(<a, b | a = 2b, 6b = 0>)
    a -> 2b
    6b -> 0""")
def _rules(scope: Scope, module: Module) -> RuleSystem:
    return RuleSystem(module if module.is_whole else cokernel(module.presentation))


@builtin("""lattice_picture(S)
    A submodule of Z^2 with an adapted basis. It is a picture in pages and notebooks, and can be saved as .svg.
    > save(lattice_picture(<(2, 0), (1, 3)>), "lattice.svg")""")
def _lattice_picture(scope: Scope, module: Module) -> Picture:
    return pictures.sublattice(module)


@builtin("""divisor_grid(M)
    The elementary divisors with one row for each prime, so that the columns multiply to the invariant factors.
    > divisor_grid(Z/4 ⊕ Z/6)
          2 | 2   4
          3 | 1   3
    --------+------
    product | 2  12""")
def _divisor_grid(scope: Scope, module: Module) -> Picture:
    return pictures.divisor_grid(module)


@builtin("""submodule_lattice(M)
    The submodules of a small finite module, each above those that it contains.
    > save(submodule_lattice(Z/2 ⊕ Z/4), "submodules.svg")""")
def _submodule_lattice(scope: Scope, module: Module) -> Picture:
    return pictures.submodule_lattice(module)


@builtin("""help(f)
    The help of a function. For one of your own, that is the ## lines above it.
    > ## Twice n.
    > fn double(n) = 2n
    > help(double)
    double(n)
    Twice n.""")
def _help(scope: Scope, function: Value) -> str:
    if not isinstance(function, Routine):
        raise wrong_kind("a function", function, "in the REPL, :help lists the topics")
    return function.help
