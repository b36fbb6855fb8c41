"""A built-in declares one of these lints if its answer may be taken for another."""

from __future__ import annotations

from collections.abc import Callable

from ...algebra.modules import invariants
from ...algebra.modules.constructions import is_killed_by, is_quotient_of_Z
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module
from ...diagnostics.warnings import note, warn
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, PolynomialRing, Scalar
from ...rings.conversion import field_of_constants
from ...rings.fields.degrees import is_proper_subfield
from ...rings.fields.prime_fields import PrimeField
from ...rings.numbers.quadratic import QuadraticRing
from ..coercion.matrices import as_matrix_in_ring
from ..coercion.rings_of_modules import over_one_ring
from ..coercion.scalars import ring_of_elements
from ..evaluation.routines import Call
from ..syntax import tree as s
from ..values.casts import as_module, is_module
from ..values.kinds import own_ring
from ..values.requests import asked_ring
from ..values.showing import shown


def _module_in(call: Call) -> Module | None:
    value = call.arguments[0]
    return as_module(value, call.scope.ring) if is_module(value) else None


def _is_statement(call: Call) -> bool:
    match call.scope.context.root:
        case s.Statement(keyword="show", values=[s.Juxtaposition(parts=[head, _])]):
            return head is call.head
    return False


def matrix_or_operator(call: Call) -> None:
    """In a course on canonical forms, the invariant factors of A are those of xI - A."""
    if not isinstance(call.arguments[0], Matrix | list):
        return
    matrix, name = as_matrix_in_ring(call.arguments[0], call.scope.ring), call.name
    ring = matrix.ring
    if not matrix.nrows == matrix.ncols > 0:
        return
    if ring.is_field or (not ring.is_domain and ZZ.is_prime(ring.characteristic)) or matrix.constants():
        warn(
            "matrix-or-operator",
            "this is read as the Smith form of the matrix itself, which over a field shows only its rank; "
            "it may mean that of x*I - A, which gives the canonical forms",
            f"write {name}(operator(A)) for x*I - A, or {name}(smith(A)) for the matrix itself",
        )
    elif ring is ZZ and _is_statement(call):
        note("integer-matrix", f"these are of the integer matrix itself; for x*I - A, write {name}(operator(A))")


def _counts_otherwise(module: Module) -> bool:
    """Tell whether the module is finite, though its order is no number of elements."""
    return not is_quotient_of_Z(module.ring) and invariants.cardinality(module) not in (None, 1)


def order(call: Call) -> None:
    value = call.arguments[0]
    if isinstance(value, Module) and value.ring is ZZ:
        return
    module = _module_in(call)
    if module and _counts_otherwise(module):
        ideal = "is 0, since the module is free" if module.rank else "is product(invariant_factors(M))"
        warn(
            "order-or-cardinality",
            f"this is read as the order ideal over {module.ring}, but may mean the number of elements",
            f"write cardinality(M) for that number; the generator of the order ideal {ideal}",
            fixes=[call.scope.fix("count the elements", call.head, "cardinality")] if call.head else [],
        )
    elif isinstance(value, Scalar) and value.value:
        ring = ring_of_elements([value], call.scope.ring)
        if ring.is_field and ring.residue_count(ring.zero):
            warn(
                "residue-or-multiple",
                f"this is read as the order in the vector space {ring}, but may mean that among its units",
                "the multiplicative order of a is order([[a]]), as in the group units(R); "
                "the additive order is characteristic()",
            )


def index(call: Call) -> None:
    module = _module_in(call)
    if module and not is_quotient_of_Z(module.ring) and isinstance(call.answer, Scalar) and _is_statement(call):
        note("order-ideal", f"this generates an ideal of {module.ring}; cardinality(M / S) counts the cosets")


def dimension(call: Call) -> None:
    module, asked = _module_in(call), asked_ring()
    if module and asked and not module.is_whole and is_proper_subfield(asked, field_of_constants(module.ring)):
        warn(
            "unused-over",
            f"this is the dimension over {field_of_constants(module.ring)}, where the space lies, and not over {asked}",
            f"leave the over out of dim, or write dim(simplify(V)) over {asked} for the dimension over the subfield",
        )


def dual(call: Call) -> None:
    module = _module_in(call)
    is_of_vectors = module and module.frame.is_of_coordinates and not any(module.relations)
    if module and is_of_vectors and (module.frame.has_fractions or not module.includes(module.parent)):
        warn(
            "dual-of-submodule",
            "this is read as Hom(S, R), but may mean the dual code or the dual lattice",
            "write Hom(S, R) for that, dual_lattice(S) for the lattice, or kernel(matrix(gens(S))) for the "
            "orthogonal code",
        )


def eigenspace(call: Call) -> None:
    given, found = call.arguments[0], call.answer
    has_coordinates = isinstance(given, Map) and not given.source.frame.has_new_generators
    if has_coordinates and isinstance(found, Module) and found.frame.has_new_generators:
        warn(
            "eigenspace-of-module",
            f"this is in the coordinates of the source's generators, which may not stay independent over {found.ring}",
            f"write eigenspace(matrix(f), a) for those, or define the space and the map over {found.ring}",
        )
    if _module_in(call):
        warn(
            "eigenspace-of-module",
            "this is read in the basis that action(M) uses, but may mean a submodule of M",
            "write eigenspace(action(M), a) for those coordinates, or torsion(M, x - a) for the submodule",
        )


def _as_group(call: Call, quality: str, holds_as_group: Callable[[Module], bool]) -> None:
    """Under Z, a reader may take Q for the abelian group, and not for the free module of rank 1 over itself."""
    module = _module_in(call) if call.scope.ring is ZZ else None
    if not module or is_quotient_of_Z(module.ring) or not (module.is_whole and module.is_plain and module.rank):
        return
    if holds_as_group(module) != call.answer:
        warn(
            "ring-as-group",
            f"{shown(module)} is taken as a module over {module.ring}; "
            f"as an abelian group it is {'not ' if call.answer else ''}{quality}",
            f"add over {module.ring} to ask about the module over {module.ring}",
        )


def free_as_group(call: Call) -> None:
    _as_group(call, "free", lambda module: isinstance(module.ring, QuadraticRing))


def cyclic_as_group(call: Call) -> None:
    _as_group(call, "cyclic", lambda module: isinstance(module.ring, PrimeField) and module.rank == 1)


def torsion_as_group(call: Call) -> None:
    _as_group(call, "torsion", lambda module: bool(module.ring.characteristic))


def functor_ring(call: Call) -> None:
    """Unlike Hom and the tensor product, Ext and Tor of two groups depend on whether the ring is Z or Z/n."""
    current, name = call.scope.ring, call.name
    modules = [as_module(value, current) for value in call.arguments]
    if current.is_domain or own_ring(call.answer) is not ZZ or not all(module.frame.size for module in modules):
        return
    if all(is_killed_by(module, current.characteristic) for module in over_one_ring(*modules)):
        warn(
            "functor-ring",
            f"{name} is taken over Z, where these modules were made, and not over the current ring, {current}",
            f"write {name}(M, N) over Z, or {name}(M over {current}, N over {current})",
        )


def similarity(call: Call) -> None:
    asked = asked_ring()
    if asked and asked is not ZZ and asked.is_domain and not asked.is_field and not isinstance(asked, PolynomialRing):
        warn(
            "similar-over-fractions",
            f"this is similarity over {asked.fractions()}; the matrices need not be similar over {asked}",
            f"write over {asked.fractions()}",
        )
