"""These kinds are the normal forms of matrices, and the calculations that lead to them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import attrgetter

from ... import explain
from ...algebra.modules.constructions import free
from ...algebra.operators.jordan import JordanForm
from ...algebra.operators.operator import Operator
from ...algebra.rewriting import HandCalculation
from ...algebra.smith_mcmillan import SmithMcMillanForm
from ...algebra.special_values import special_values
from ...explain.derivation import Derivation, Rewriting
from ...matrices.hermite.form import HermiteForm
from ...matrices.hermite.howell import HowellForm
from ...matrices.smith.form import SmithForm
from ...render import forms, notation, steps
from ...render.records import matrix_records
from ...rings.scalar import wrap
from ..values.kinds import Kind
from ..values.literals import fix_ring, fix_ring_like
from ..values.types import Value, scalars, verbatim

_OF_MATRIX = attrgetter("matrix.ring")


def _matrices(names: str, holder: str = "", origin: str = "matrix") -> dict[str, Callable[[object], Value]]:
    """Make fields whose ring is fixed if that of the original matrix is."""

    def field(name: str) -> Callable[[object], Value]:
        return lambda value: fix_ring_like(attrgetter(holder + name)(value), getattr(value, origin))

    return {name: field(name) for name in names}


def _add_field(name: str) -> dict[str, str]:
    return {"matrix": f"add .{name} to get its matrix"}


def _operations(derivation: Derivation) -> Value:
    return [str(notation.operation(work.ring, each)) for work in derivation.works[:1] for each in work.operations]


def _generators_so_far(work: HandCalculation) -> Value:
    return verbatim(work.module or free(work.ring, work.start.nrows), work.generators)


Kind(
    SmithForm,
    "a Smith form",
    page=forms.smith_page,
    record=partial(forms.smith_record, "smith"),
    ring=_OF_MATRIX,
    fields=_matrices("DPQ"),
    base_change=lambda f, ring: SmithForm(fix_ring(f.matrix.over(ring)), f.method if f.matrix.ring == ring else "auto"),
    derive=lambda form, transforms: explain.forms.smith(form.matrix, transforms),
    caveat=special_values,
    hints=_add_field("D"),
).register()

Kind(
    SmithMcMillanForm,
    "a Smith–McMillan form",
    page=forms.smith_page,
    record=partial(forms.smith_record, "smith_mcmillan"),
    ring=attrgetter("ring"),
    fields={
        **_matrices("DPQ"),
        "numerators": lambda form: scalars(form.ring, form.numerators),
        "denominators": lambda form: scalars(form.ring, form.denominators),
    },
    derive=lambda form, transforms: explain.forms.smith_mcmillan(form, transforms),
    hints=_add_field("D"),
).register()

Kind(
    HermiteForm,
    "a Hermite form",
    page=forms.hermite_page,
    record=partial(forms.hermite_record, "hermite"),
    ring=_OF_MATRIX,
    fields=_matrices("HP"),
    base_change=lambda form, ring: HermiteForm(fix_ring(form.matrix.over(ring))),
    derive=lambda form, transforms: explain.forms.hermite(form.matrix, transforms),
    caveat=special_values,
    hints=_add_field("H"),
).register()

Kind(
    HowellForm,
    "a Howell form",
    page=forms.hermite_page,
    record=partial(forms.hermite_record, "howell"),
    ring=_OF_MATRIX,
    fields=_matrices("HP"),
    base_change=lambda form, ring: HowellForm(fix_ring(form.matrix.over(ring))),
    hints=_add_field("H"),
).register()

Kind(
    Operator,
    "a rational form",
    page=forms.rational_page,
    record=lambda form: {"type": "rational_form", **matrix_records(F=form.F, P=form.P)},
    ring=_OF_MATRIX,
    fields={"F": attrgetter("F"), "P": lambda form: fix_ring(form.P)},
    derive=lambda form, transforms: explain.operators.rational_form(form, transforms),
    caveat=special_values,
    hints=_add_field("F"),
).register()

Kind(
    JordanForm,
    "a Jordan form",
    page=forms.jordan_page,
    record=forms.jordan_record,
    ring=attrgetter("field"),
    fields={
        "J": attrgetter("J"),
        "P": lambda form: fix_ring(form.P),
        "blocks": lambda form: [[wrap(form.field, block.eigenvalue), block.size] for block in form.blocks],
    },
    derive=lambda form, transforms: explain.jordan.jordan(form, transforms),
    caveat=special_values,
    hints=_add_field("J"),
).register()

_DERIVATION = Kind(
    Derivation,
    "a derivation",
    page=attrgetter("page"),
    record=lambda derivation: derivation.record(),
    ring=attrgetter("ring"),
    fields={**_matrices("DPQ", "result."), "steps": _operations},
    derive=lambda derivation, _: derivation,
    hints=_add_field("D"),
)
_DERIVATION.register()
replace(_DERIVATION, type=Rewriting, fields={}, hints={}).register()

Kind(
    HandCalculation,
    "a hand calculation",
    page=steps.describe_calculation,
    record=steps.calculation_record,
    ring=attrgetter("ring"),
    fields={**_matrices("DPQ", "reduction.", "start"), "done": attrgetter("done"), "generators": _generators_so_far},
    hints=_add_field("D"),
).register()
