"""These built-ins work on maps and apply functors."""

from __future__ import annotations

from ...algebra.modules import decomposition, functors, map_functors, maps
from ...algebra.modules.constructions import cokernel
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.errors import DoesNotExist, TwoReadings, WrongShape
from ...diagnostics.wording import counted
from .. import compat
from ..coercion.elements import as_element
from ..coercion.lattices import surrounding
from ..coercion.maps import as_arrow, functor_arguments
from ..coercion.matrices import as_matrix, as_matrix_in_ring
from ..coercion.rings_of_modules import over_one_ring
from ..coercion.submodules import submodule_of
from ..evaluation.scope import Scope
from ..lints import calls
from ..operators.arithmetic import operate
from ..values.casts import as_list, as_map, as_module, is_map, is_matrix, is_module, is_plain_zero
from ..values.module_literals import AnyModule, default_of
from ..values.types import Trait, Value
from .registry import Topic

builtin = Topic("maps")


@builtin("""hom(M, N, images)
    The homomorphism that sends the generators of M to these elements of N. It is checked against the relations.
    > f = hom(Z/4, Z/6, [3])
    > kernel(f)
    Z/2""")
def _hom(scope: Scope, source: Module, target: Module, given: Value) -> Map:
    source, target = over_one_ring(source, target)
    if is_matrix(given) and target.frame.has_fractions:
        raise TwoReadings(
            "into a lattice, a matrix has two readings: the images, or coefficients of its generators",
            "write the images as vectors, as in [(1/2, 0), (0, 1)]",
        )
    if is_matrix(given):
        columns = compat.images_in_columns(as_matrix(given, source.ring).over(source.ring), given, source, target)
        if columns is not None:
            return Map.checked(source, target, columns)
    images = as_list(given, scope.ring) if isinstance(given, list) or source.generator_count != 1 else [given]
    if len(images) != source.generator_count:
        raise WrongShape(
            f"the source has {counted(source.generator_count, 'generator')}, so it needs as many images, "
            f"not {len(images)}"
        )
    return Map.checked(source, target, [as_element(image, target) for image in images])


@builtin(
    """kernel(f)
    The submodule that a map, or a matrix acting on columns, sends to 0.
    > basis(kernel([[1, 2, 3], [1, 4, 9]]))
    [(3, -3, 1)]""",
    Trait.ENCLOSES_POWER,
)
def _kernel(scope: Scope, value: Value) -> Module:
    return as_arrow(value, scope.ring).kernel


@builtin(
    """image(f)
    The submodule of the values of a map; of a matrix, the span of its columns.
    > image(hom(Z, Z/12, [8]))
    Z/3""",
    Trait.ENCLOSES_POWER,
)
def _image(scope: Scope, value: Value) -> Module:
    return as_arrow(value, scope.ring).image


@builtin(
    """ker(f)
    The same as kernel. It may be written without brackets, as may im and coker.
    > A = [[1, 2], [2, 4]]
    > Z^2/ker A
    Z""",
    Trait.BARE | Trait.ENCLOSES_POWER,
)
def _ker(scope: Scope, value: Value) -> Module:
    return _kernel(scope, value)


@builtin(
    """im(f)
    The same as image.
    > Z/im([[4, 6]])
    Z/2""",
    Trait.BARE | Trait.ENCLOSES_POWER,
)
def _im(scope: Scope, value: Value) -> Module:
    return _image(scope, value)


@builtin(
    """coker(f)
    The target of a map modulo its image. For an m×n matrix, R^m modulo the columns: each column is a relation.
    > coker([[2, 0], [0, 3], [0, 0]])
    Z/6 ⊕ Z""",
    Trait.BARE,
)
def _coker(scope: Scope, value: Value) -> Module:
    return as_map(value).cokernel if is_map(value) else cokernel(as_matrix_in_ring(value, scope.ring))


@builtin("""preimage(f, S)
    The submodule that f sends into S. Given an element in place of S, one element that f sends to it.
    > preimage(hom(Z, Z, [4]), 6Z) == 3Z
    true""")
def _preimage(scope: Scope, value: Value, wanted: Value) -> Value:
    f = as_arrow(value, scope.ring)
    if is_module(wanted) or is_plain_zero(wanted):
        return f.preimage(submodule_of(f.target, wanted).generators)
    vector = as_element(wanted, f.target)
    if vector not in f.image:
        raise DoesNotExist(f"nothing maps to {f.target.format(vector)}", "v in image(f) tests for that")
    return f.source.element(f.kernel.span.shorten(f.source.from_own(f.image.own_coordinates(vector))))


@builtin("""is_injective(f)
    Whether the kernel is 0.
    > is_injective(hom(Z/2, Z/4, [2]))
    true""")
def _is_injective(scope: Scope, value: Value) -> bool:
    return as_arrow(value, scope.ring).is_injective


@builtin("""is_surjective(f)
    Whether the image is the whole target.
    > is_surjective(hom(Z/2, Z/4, [2]))
    false""")
def _is_surjective(scope: Scope, value: Value) -> bool:
    return as_arrow(value, scope.ring).is_surjective


@builtin("""is_isomorphism(f)
    Whether the map is injective and surjective.
    > is_isomorphism(hom(Z/6, Z/2 ⊕ Z/3, [(1, 1)]))
    true""")
def _is_isomorphism(scope: Scope, value: Value) -> bool:
    f = as_arrow(value, scope.ring)
    return f.is_surjective and f.is_injective


@builtin("""isomorphism(M, N)
    An isomorphism from M to N. It is an error if there is none.
    > is_isomorphism(isomorphism(Z/4 ⊕ Z/6, Z/2 ⊕ Z/12))
    true""")
def _isomorphism(scope: Scope, source: Module, target: Module) -> Map:
    return decomposition.isomorphism(*over_one_ring(source, target))


@builtin("""inclusion(S)
    The map from a submodule into the module that it lies in. inclusion(S, T) goes into a larger submodule T.
    > coker(inclusion(6Z))
    Z/6""")
def _inclusion(scope: Scope, inner: AnyModule, larger: Value | None = None) -> Map:
    if larger is None:
        return maps.inclusion(default_of(inner), surrounding(default_of(inner)))
    container = as_module(larger, scope.ring)
    return maps.inclusion(submodule_of(container, inner), container)


@builtin("""projection(quotient)
    The map from M onto M / S.
    > kernel(projection(Z/6Z)) == 6Z
    true""")
def _projection(scope: Scope, module: Module) -> Map:
    return maps.projection(module)


@builtin(
    """Hom(M, N)
    The module of homomorphisms. Its elements apply as maps. With a map for M or N, the induced map.
    > Hom(Z/4 ⊕ Z, Z/6)
    Z/2 ⊕ Z/6""",
    Trait.FUNCTOR,
)
def _hom_module(scope: Scope, source: Value, target: Value) -> Value:
    if is_map(source) or is_map(target):
        return map_functors.hom(*functor_arguments([source, target], scope.ring))
    return functors.hom_module(*over_one_ring(as_module(source, scope.ring), as_module(target, scope.ring)))


@builtin(
    """dual(M)
    Hom(M, R), also for a map.
    > dual(Z/4 ⊕ Z^2)
    Z^2""",
    Trait.FUNCTOR,
    lint=calls.dual,
)
def _dual(scope: Scope, value: Value) -> Value:
    if is_map(value):
        return _hom_module(scope, value, as_map(value).ring)
    return functors.dual(as_module(value, scope.ring))


@builtin(
    """tensor(M, N)
    The tensor product, also written M ⊗ N. Given two elements, their product in it; given a map, the induced map.
    > tensor(Z/4, Z/6)
    Z/2""",
    Trait.FUNCTOR,
)
def _tensor(scope: Scope, left: Value, right: Value) -> Value:
    return operate("⊗", left, right, scope.ring)


@builtin(
    """Ext(M, N)
    The first Ext module, which classifies the extensions of M by N.
    > Ext(Z/4, Z)
    Z/4""",
    Trait.FUNCTOR | Trait.DERIVED,
    lint=calls.functor_ring,
)
def _ext(scope: Scope, left: Module, right: Module) -> Module:
    return functors.ext(*over_one_ring(left, right))


@builtin(
    """Tor(M, N)
    The first Tor module.
    > Tor(Z/4, Z/6)
    Z/2""",
    Trait.FUNCTOR | Trait.DERIVED,
    lint=calls.functor_ring,
)
def _tor(scope: Scope, left: Module, right: Module) -> Module:
    return functors.tor(*over_one_ring(left, right))
