"""These built-ins give rules, pictures and help."""

from __future__ import annotations

from ...algebra.modules.constructions import cokernel
from ...algebra.modules.module import Module
from ...algebra.modules.rules import RuleSystem
from ...render import pictures
from ...render.svg import Picture
from ..evaluation.names import lookup
from ..evaluation.scope import Scope, evaluate
from ..syntax import tree as s
from ..values.kinds import wrong_kind
from ..values.types import Routine, Value
from .registry import Topic

builtin = Topic("presenting")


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


def _as_subjects(nodes: list[s.Node], scope: Scope) -> list[Value]:
    """A name with no value may be a topic, or a function of a library that is not in use."""
    return [
        node.name if isinstance(node, s.Name) and lookup(node.name, scope) is None else evaluate(node, scope)
        for node in nodes
    ]


@builtin(
    """help(f)
    The help of a function. For one of your own, that is the ## lines above it.
    help() lists the topics, and help("rings") gives one.
    > ## Twice n.
    > fn double(n) = 2n
    > help(double)
    double(n)
    Twice n.""",
    prepare=_as_subjects,
)
def _help(scope: Scope, subject: Value | None = None) -> str:
    from .. import manual

    if subject is None:
        return manual.topics('help("rings") or help(smith)')
    if isinstance(subject, str):
        return manual.help_on(
            subject, {name: value for name in scope.visible_names() if (value := scope.find(name)) is not None}
        )
    if not isinstance(subject, Routine):
        raise wrong_kind("a function or the name of a topic", subject, "help() lists the topics")
    return subject.help
