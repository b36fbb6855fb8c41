"""These built-ins give generators, bases and submodules."""

from __future__ import annotations

from functools import reduce

from ...algebra.modules import constructions, decomposition, finite, invariants, torsion
from ...algebra.modules.module import Module, ModuleElement
from ...algebra.solving.listing import AnySystem, all_solutions
from ...diagnostics.errors import InvalidValue, TwoReadings
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...rings import ZZ
from ..coercion.elements import ambient_of, as_element
from ..coercion.lattices import surrounding, wide_enough
from ..coercion.spans import span
from ..coercion.submodules import nested
from ..evaluation.scope import Scope
from ..lints import calls
from ..operators import module_arithmetic
from ..values.casts import as_any_module, as_list, as_module, as_scalar, is_module
from ..values.module_literals import AnyModule, default_of
from ..values.types import Value, scalars, verbatim
from . import derivations
from .modules import finite_or_infinity
from .registry import Topic

builtin = Topic("submodules")


@builtin("""gens(M)
    The generators that the module was given with.
    > gens(Z^2)
    [(1, 0), (0, 1)]""")
def _gens(scope: Scope, module: Module) -> list[ModuleElement]:
    return verbatim(module, module.generators)


@builtin(
    """basis(M)
    A basis of a free module: its own generators if they are one.
    > basis(<(2, 4), (3, 6)>)
    [(1, 2)]""",
    derive=derivations.of_subject,
)
def _basis(scope: Scope, module: Module) -> list[ModuleElement]:
    return verbatim(module, decomposition.basis(module))


@builtin("""adapted_basis(M, S)
    A basis of the free module M whose first vectors, times the factors, are a basis of S. The fields are basis and
    factors. With one argument, M is the module that S lies in.
    > adapted_basis(Z^2, <(2, 0), (0, 3)>).factors
    [1, 6]""")
def _adapted_basis(scope: Scope, module: AnyModule, inner: Value | None = None) -> Value:
    return decomposition.adapted_basis(*_nested(module, inner))


def _nested(module: AnyModule, inner: Value | None) -> tuple[Module, Module]:
    return (surrounding(default_of(module)), default_of(module)) if inner is None else nested(module, inner)


@builtin("""coordinates(v, list)
    Coefficients that give v as a combination of the listed elements.
    > coordinates((5, 1), [(1, 1), (2, 0)])
    [1, 2]""")
def _coordinates(scope: Scope, value: Value, generators: list[Value]) -> list[Value]:
    ambient = wide_enough(ambient_of([*generators, value], scope.ring), [*generators, value])
    found = decomposition.coordinates(
        ambient, as_element(value, ambient), [as_element(item, ambient) for item in generators]
    )
    return scalars(ambient.ring, vectors.to_dense(ambient.ring, found, len(generators)))


@builtin("""span(list)
    The submodule that the elements generate; the same as <u, v>.
    > span([(2, 0), (0, 3)]) == <(2, 3), (0, 3)>
    true""")
def _span(scope: Scope, first: Value, *rest: Value) -> AnyModule:
    if isinstance(first, Matrix):
        raise TwoReadings(
            "the span of a matrix has two readings", "image(A) spans its columns, and image(transpose(A)) its rows"
        )
    return span([first, *rest] if rest or not isinstance(first, list) else as_list(first, ZZ), scope.ring)


@builtin("""intersect(S, T, ...)
    The intersection of submodules of one module.
    > intersect(4Z, 6Z) == 12Z
    true""")
def _intersect(scope: Scope, first: Value, *rest: Value) -> AnyModule:
    modules = [first, *rest] if rest or is_module(first) else as_list(first, scope.ring)
    if not modules:
        raise InvalidValue("an intersection needs at least one module")
    return as_any_module(reduce(lambda a, b: module_arithmetic.intersect(a, b, scope.ring), modules), scope.ring)


@builtin(
    """index(M, S)
    The order of M / S.
    > index(Z^2, <(2, 0), (1, 3)>)
    6""",
    derive=derivations.of_index,
    lint=calls.index,
)
def _index(scope: Scope, module: AnyModule, inner: Value) -> Value:
    outer, submodule = nested(module, inner)
    return finite_or_infinity(*invariants.order(constructions.quotient(outer, submodule.generators)))


@builtin("""saturate(S)
    The elements of which a non-zero multiple lies in S. saturate(M, S) looks for them in M alone.
    > saturate(<(2, 4, 6)>) == <(1, 2, 3)>
    true""")
def _saturate(scope: Scope, module: AnyModule, inner: Value | None = None) -> Module:
    return torsion.saturation(*_nested(module, inner))


@builtin("""torsion(M)
    The torsion submodule. torsion(M, r) is the submodule of the elements that r kills.
    > [torsion(Z/12 ⊕ Z), torsion(Z/12 ⊕ Z, 8)]
    [Z/12, Z/4]""")
def _torsion(scope: Scope, module: Module, scalar: Value | None = None) -> Module:
    return torsion.torsion(module) if scalar is None else torsion.killed_by(module, as_scalar(scalar, module.ring))


@builtin("""primary_part(M, p)
    The submodule of the elements that a power of the prime p kills.
    > primary_part(Z/12 ⊕ Z/18, 3)
    Z/3 ⊕ Z/9""")
def _primary_part(scope: Scope, module: Module, prime: Value) -> Module:
    element = as_scalar(prime, module.ring)
    return torsion.primary_part(
        module, element if module.ring.is_domain else prime if type(prime) is int else int(element)
    )


@builtin(
    """elements(M)
    Every element of a finite module, in normal form; or every solution of a system, sorted.
    > elements(Z/2 ⊕ Z/2)
    [(0, 0), (0, 1), (1, 0), (1, 1)]
    > elements({x, y | 3x + 5y = 37, x, y >= 0})
    [(4, 5), (9, 2)]""",
    derive=derivations.of_subject,
)
def _elements(scope: Scope, value: Value) -> list[ModuleElement]:
    if isinstance(value, AnySystem):
        space = constructions.free(value.ring, len(value.names))
        return [space.element(vector) for vector in all_solutions(value)]
    module = as_module(value, scope.ring)
    return [module.element(vector) for vector in finite.elements(module)]


@builtin("""submodules(M)
    Every submodule of a finite module, the smallest first.
    > submodules(Z/6)
    [0, Z/2, Z/3, Z/6]""")
def _submodules(scope: Scope, module: Module) -> list[Module]:
    return finite.submodules(module)
