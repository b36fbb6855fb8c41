"""These built-ins tell the structure of modules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...algebra.modules import constructions, decomposition, finite, invariants
from ...algebra.modules.frames import Frame, new_identity
from ...algebra.modules.module import Module, Style
from ...algebra.operators import matrix_order
from ...algebra.solving.listing import AnySystem, solution_count
from ...diagnostics.errors import InvalidValue, WrongShape
from ...diagnostics.wording import counted
from ...matrices import linear
from ...matrices.core import vectors
from ...matrices.core.matrix import Matrix
from ...matrices.smith.form import SmithForm
from ...rings import Element, Ring, Scalar
from ...rings.conversion import field_of_constants
from ...rings.fields.degrees import degree_over, is_proper_subfield
from ...rings.scalar import wrap
from ..coercion.elements import ambient_of, as_element
from ..coercion.matrices import as_matrix, as_matrix_in_ring
from ..coercion.operators import as_operator
from ..coercion.scalars import ring_of_elements
from ..evaluation.scope import Scope
from ..lints import calls
from ..operators import module_arithmetic
from ..values.casts import as_list, as_module, as_scalar, as_string, is_element, is_matrix, is_module, is_plain_zero
from ..values.kinds import wrong_kind
from ..values.literals import fix_ring
from ..values.module_literals import AnyModule, default_of
from ..values.requests import asked_ring, note_work_in
from ..values.types import INFINITY, Trait, Value, scalars
from . import derivations
from .registry import Topic, spread

builtin = Topic("modules")


def _styled(module: AnyModule, style: Style) -> AnyModule:
    return module.styled(style) if isinstance(module, Module) else replace(module, default=module.default.styled(style))


def _diagonal(value: Value, scope: Scope) -> tuple[Ring, list[Element]]:
    if isinstance(value, Matrix | list):
        value = SmithForm(as_matrix_in_ring(value, scope.ring))
    if isinstance(value, SmithForm):
        return value.matrix.ring, value.diagonal
    module = as_module(value, scope.ring)
    return module.ring, module.invariant_factors


@builtin(
    """invariant_factors(x)
    Of a module: the orders of its torsion summands, each dividing the next.
    Of a matrix: the non-zero entries of its Smith form, units too.
    > invariant_factors(Z/4 ⊕ Z/6 ⊕ Z)
    [2, 12]""",
    derive=derivations.of_structure,
    lint=calls.matrix_or_operator,
)
def _invariant_factors(scope: Scope, value: Value) -> list[Value]:
    return scalars(*_diagonal(value, scope))


@builtin(
    """elementary_divisors(x)
    The prime powers in the invariant factors of a module or a matrix, by prime and then by exponent.
    > elementary_divisors(Z/4 ⊕ Z/6)
    [2, 4, 3]""",
    derive=derivations.of_structure,
    lint=calls.matrix_or_operator,
)
def _elementary_divisors(scope: Scope, value: Value) -> list[Value]:
    ring, chain = _diagonal(value, scope)
    return scalars(ring, [ring.canonical(ring.power(*pair)) for pair in invariants.elementary_divisors(ring, chain)])


@builtin("""primary(M)
    The same module, printed and decomposed by its elementary divisors.
    > primary(Z/12)
    Z/4 ⊕ Z/3""")
def _primary(scope: Scope, module: AnyModule) -> AnyModule:
    return _styled(module, "primary")


@builtin("""presentation(M)
    The matrix of relations: one row for each generator, one column for each relation.
    > presentation(<a, b | 2a = 4b, 6b = 0>)
    [[ 2, 0],
     [-4, 6]]""")
def _presentation(scope: Scope, module: Module) -> Matrix:
    return fix_ring(module.presentation, module.ring != scope.ring)


def finite_or_infinity(ring: Ring, order: Element) -> Value:
    return wrap(ring, order) if order else INFINITY


def _order_of(value: Value, scope: Scope, of_module: Callable[[Module], tuple[Ring, Element]]) -> tuple[Ring, Element]:
    if isinstance(value, Scalar):
        ring = ring_of_elements([value], scope.ring)
        return invariants.element_order(constructions.free(ring, 1), vectors.from_dense([as_scalar(value, ring)]))
    if is_element(value):
        ambient = ambient_of([value], scope.ring)
        return invariants.element_order(ambient, as_element(value, ambient))
    if not is_module(value) and not is_plain_zero(value):
        raise wrong_kind("a module or an element of one", value, "for 2 in Z/6, write (Z/6)(2); for a matrix, coker(A)")
    return of_module(as_module(value, scope.ring))


def _order_of_matrix(matrix: Matrix, current: Ring) -> int:
    matrix.require_square("an order")
    ring, determinant = matrix.ring, linear.determinant(matrix)
    if not (determinant if ring.is_domain else ring.is_unit(determinant)):
        raise InvalidValue(
            "this matrix is not invertible, so no power of it is I", "order(coker(A)) is that of the module it presents"
        )
    if not ring.is_domain:
        return matrix_order.order_modulo(matrix)
    return matrix_order.order_over_field(as_operator(matrix, current))


@builtin(
    """order(x)
    Of a module: the product of its invariant factors. Of an element: the generator of what kills it.
    It is infinity unless x is torsion; cardinality counts elements. Of a matrix: the least k > 0 with A^k == I.
    > M = <a, b | 2a = 4b, 6b = 0>
    > [order(M), order(a), order(Z)]
    [12, 6, infinity]""",
    derive=derivations.of_order,
    lint=calls.order,
)
def _order(scope: Scope, value: Value) -> Value:
    if is_matrix(value):
        return _order_of_matrix(as_matrix(value, scope.ring), scope.ring) or INFINITY
    return finite_or_infinity(*_order_of(value, scope, invariants.order))


@builtin(
    """annihilator(x)
    The generator of the ideal that kills a module or an element. It is 0 unless x is torsion.
    > annihilator(Z/4 ⊕ Z/6)
    12""",
    derive=derivations.of_annihilator,
)
def _annihilator(scope: Scope, value: Value) -> Value:
    ring, generator = _order_of(value, scope, invariants.annihilator)
    if isinstance(value, Scalar):
        own = ring_of_elements([value], scope.ring)
    else:
        own = (ambient_of([value], scope.ring) if is_element(value) else as_module(value, scope.ring)).ring
    return wrap(own, as_scalar(wrap(ring, generator), own))


@builtin(
    """cardinality(M)
    The number of elements, over any ring; or of solutions of a system.
    > cardinality(Z[i]/(2 + i))
    5
    > cardinality({x, y | 3x + 5y = 1000, x, y >= 0})
    67""",
    derive=derivations.of_structure,
)
def _cardinality(scope: Scope, value: Value) -> Value:
    if isinstance(value, AnySystem):
        count = solution_count(value)
    else:
        count = invariants.cardinality(as_module(value, scope.ring))
    return INFINITY if count is None else count


@builtin(
    """dim(M)
    The dimension of a module over a field or over polynomials. It is over the base field, unless over names a subfield.
    > [dim(Q[x]/(x^3 - 1)), dim(CC^3) over RR]
    [3, 6]""",
    Trait.BEFORE_BARE,
    derive=derivations.of_structure,
    lint=calls.dimension,
)
def _dim(scope: Scope, module: Module) -> Value:
    dimension, field = invariants.dimension(module), field_of_constants(module.ring)
    note_work_in(field)
    if (asked := asked_ring()) and is_proper_subfield(asked, field):
        # A subspace keeps its dimension, and its lint says so.
        note_work_in(asked)
        if dimension and module.is_whole:
            degree = degree_over(asked, field)
            dimension = None if degree is None else degree * dimension
    return INFINITY if dimension is None else dimension


@builtin("""decompose(M)
    A generator for each cyclic summand. The fields are generators, orders (0 for a free summand) and iso, the
    isomorphism from the standard sum to M. decompose(primary(M)) splits into prime powers.
    > decompose(<a, b | 2a = 0, 3b = 0>).orders
    [6]""")
def _decompose(scope: Scope, module: Module) -> Value:
    return decomposition.Decomposition(module)


@builtin("""simplify(M)
    An isomorphic module, presented with the fewest generators. It prints as its presentation.
    > simplify(<a, b, c | a = 2c, 4b = 0>)
    <b, c | 4b = 0>""")
def _simplify(scope: Scope, module: Module) -> Module:
    return decomposition.simplify(module)


@builtin("""as_presentation(M)
    The same module, printed by its generators and relations. as_presentation(M, names) gives the generators new names.
    > as_presentation(coker([[2], [-4]]), ["a", "b"])
    <a, b | 2a - 4b = 0>""")
def _as_presentation(scope: Scope, subject: AnyModule, given: Value | None = None) -> AnyModule:
    if given is None:
        return _styled(subject, "presentation")
    module = default_of(subject)
    names = tuple(map(as_string, as_list(given, scope.ring)))
    if not len(set(names)) == len(names) == module.generator_count or not all(map(str.isidentifier, names)):
        raise WrongShape(f"this needs {counted(module.generator_count, 'name')} for the generators, all different")
    return Module(module.ring, Frame(len(names), names, new_identity()), module.own_relations).styled("presentation")


@builtin("""direct_sum(list)
    The direct sum of the modules.
    > direct_sum([Z/k for k in 2..4])
    Z/2 ⊕ Z/12""")
def _direct_sum(scope: Scope, first: Value, *rest: Value) -> AnyModule:
    return module_arithmetic.direct_sum(
        [first] if is_module(first) and not rest else spread((first, *rest), scope), scope.ring
    )


@builtin(
    """is_free(M)
    Whether the module has a basis.
    > is_free(<a, b | a = 2b>)
    true""",
    derive=derivations.of_structure,
    lint=calls.free_as_group,
)
def _is_free(scope: Scope, module: Module) -> bool:
    return not module.invariant_factors


@builtin(
    """is_cyclic(M)
    Whether one element generates the module.
    > is_cyclic(Z/2 ⊕ Z/3)
    true""",
    derive=derivations.of_structure,
    lint=calls.cyclic_as_group,
)
def _is_cyclic(scope: Scope, module: Module) -> bool:
    return len(module.invariant_factors) + module.rank <= 1


@builtin(
    """is_torsion(x)
    Whether a non-zero scalar kills the module or the element.
    > is_torsion(Z/2 ⊕ Z)
    false""",
    derive=derivations.of_annihilator,
    lint=calls.torsion_as_group,
)
def _is_torsion(scope: Scope, value: Value) -> bool:
    return bool(_order_of(value, scope, invariants.annihilator)[1])


@builtin("""aut_order(M)
    The number of automorphisms of a finite module.
    > aut_order(Z/2 ⊕ Z/2)
    6""")
def _aut_order(scope: Scope, module: Module) -> int:
    return finite.automorphism_count(module)
