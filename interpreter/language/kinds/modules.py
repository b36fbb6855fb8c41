"""These kinds are modules, stand for one, or show the structure of one."""

from __future__ import annotations

from dataclasses import replace
from operator import attrgetter

from ... import explain
from ...algebra.modules import functors
from ...algebra.modules.additive_groups import IntegerPolynomials
from ...algebra.modules.change_of_ring import module_over
from ...algebra.modules.constructions import base_change, free
from ...algebra.modules.decomposition import AdaptedBasis, Decomposition
from ...algebra.modules.frames import Frame
from ...algebra.modules.module import Module
from ...algebra.modules.rules import RuleSystem
from ...formulas import Formula
from ...render import notation, structure
from ...render.records import module_record
from ...rings import ZZ, Ring
from ..coercion.rings_of_modules import over_one_ring
from ..operators import comparison, module_arithmetic
from ..operators.arithmetic import scaling
from ..values.casts import as_list, as_module, as_scalar
from ..values.kinds import Kind
from ..values.literals import VectorLiteral
from ..values.module_literals import ModuleLiteral, SpanLiteral, default_of
from ..values.showing import by_primes, record
from ..values.types import Value, scalars, verbatim

_NO_LIST = {"list": "elements(M) lists its elements, and gens(M) its generators"}


def _formula(module: Module) -> Formula:
    if module.style == "presentation":
        return notation.presentation(module)
    return notation.structure(module, primary=by_primes.get())


def _modulo_ideal(quotient: IntegerPolynomials, ideal: Value, _: Ring) -> IntegerPolynomials:
    if isinstance(ideal, SpanLiteral) and ideal.default.frame.size == 1:
        generators = [entry for item in ideal.items for entry in as_list(item, ZZ)]
    elif isinstance(ideal, ModuleLiteral) and ideal.default.ring is ZZ and ideal.default.frame.matches(Frame(1)):
        # The multiples of integers add and intersect in any abelian group as they do in Z.
        generators = [vector.get(0, 0) for vector in ideal.default.generators]
    else:
        generators = as_list(ideal, ZZ) if isinstance(ideal, VectorLiteral | list) else [ideal]
    return quotient.modulo([as_scalar(generator, quotient.polynomials) for generator in generators])


def _literal_over(literal: ModuleLiteral, ring: Ring) -> Value:
    return replace(literal, asked_ring=ring) if literal.default.ring == ring else module_over(literal.default, ring)


Kind(
    Module,
    "a module",
    formula=_formula,
    record=lambda module: module_record(module, primary=by_primes.get()),
    ring=attrgetter("ring"),
    module=lambda module: module,
    base_change=module_over,
    derive=lambda module, transforms: explain.modules.structure(module, transforms),
    roles=("module",),
    operators={
        "module|zero + module": module_arithmetic.add,
        "module + zero": module_arithmetic.add,
        **scaling("module", module_arithmetic.multiple),
        "matrix * module": module_arithmetic.image_under,
        "module / scalar|any": module_arithmetic.divide,
        "module ^ any": module_arithmetic.power,
        "any ⊗ any": lambda a, b, ring: functors.tensor(*over_one_ring(as_module(a, ring), as_module(b, ring))),
        "module == module|zero": comparison.equal_modules,
    },
    hints=_NO_LIST,
).register()

Kind(
    ModuleLiteral,
    "a module",
    printable=lambda literal, _: literal.default,
    ring=attrgetter("default.ring"),
    module=default_of,
    base_change=_literal_over,
    derive=lambda literal, transforms: explain.modules.structure(literal.default, transforms),
    roles=("module",),
    hints=_NO_LIST,
).register()

Kind(
    Ring,  # type: ignore[type-abstract]
    "a ring",
    formula=attrgetter("symbol"),
    record=lambda ring: record(free(ring, 1)),
    module=lambda ring: free(ring, 1),
    base_change=lambda own, ring: module_over(free(own, 1), ring),
    derive=lambda ring, transforms: explain.modules.structure(free(ring, 1), transforms),
    roles=("module",),
    hints=_NO_LIST,
).register()

Kind(
    IntegerPolynomials,
    "a quotient of polynomials over Z",
    printable=lambda quotient, _: quotient.group(),
    module=IntegerPolynomials.group,
    base_change=lambda quotient, ring: base_change(quotient.group(), ring),
    roles=("polynomials", "module"),
    operators={"polynomials / scalar|any": _modulo_ideal},
).register()

Kind(
    Decomposition,
    "a decomposition",
    page=structure.decomposition_page,
    record=structure.decomposition_record,
    ring=attrgetter("module.ring"),
    fields={
        "generators": lambda parts: verbatim(parts.module, parts.generators),
        "orders": lambda parts: scalars(parts.module.ring, parts.orders),
        "iso": attrgetter("iso"),
    },
    base_change=lambda old, ring: old if old.module.ring == ring else Decomposition(module_over(old.module, ring)),
    derive=lambda parts, transforms: explain.modules.structure(parts.module, transforms),
).register()

Kind(
    AdaptedBasis,
    "an adapted basis",
    page=structure.adapted_basis_page,
    record=structure.adapted_basis_record,
    ring=attrgetter("module.ring"),
    fields={
        "basis": lambda adapted: verbatim(adapted.module, adapted.basis),
        "factors": lambda adapted: scalars(adapted.module.ring, adapted.factors),
    },
    derive=lambda adapted, transforms: explain.questions.adapted_basis(adapted, transforms),
).register()

Kind(
    RuleSystem,
    "a set of rules",
    page=structure.rules_page,
    record=structure.rules_record,
    ring=attrgetter("module.ring"),
).register()
