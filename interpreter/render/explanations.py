"""Worked solutions: what a reduction means for a matrix, a module, a system or an operator."""

from __future__ import annotations

from functools import singledispatch

from ..algebra.derivations import Derivation, Step
from ..algebra.frames import Frame
from ..algebra.invariants import prime_powers
from ..algebra.jordan import JordanForm
from ..algebra.modules import Module
from ..algebra.operators import Operator, companion
from ..algebra.solving.systems import System
from ..errors import counted
from ..matrices import linear
from ..matrices.core import vectors
from ..matrices.core.operations import Reduction, Swap
from ..matrices.hermite.form import HermiteForm
from ..rings import Element, text
from ..rings.real_and_complex import RR
from . import formulas, solutions
from .page import BLANK, Line, Math, Page, Part, indented, listed, sentence
from .steps import describe_steps, worked

_PIVOT_NOTE = "The pivot of the next step is marked."


def _operation_count(derivation: Derivation) -> str:
    return counted(sum(len(step.move.operations) for step in derivation.steps), "operation")


@singledispatch
def explanation(subject: object, derivation: Derivation) -> Page:
    ring, diagonal = derivation.ring, derivation.result.diagonal
    page = [Line("Smith form over ", Math(str(ring)), f". {_PIVOT_NOTE}"), *describe_steps(derivation)]
    page.append(
        Line(f"Smith form, after {_operation_count(derivation)}: it is diagonal, and each entry divides the next.")
    )
    return page + (
        [Line("The invariant factors are ", listed([ring.format(d) for d in diagonal]), ".")] if diagonal else []
    )


@explanation.register
def _(subject: HermiteForm, derivation: Derivation) -> Page:
    return [
        Line("Hermite form over ", Math(str(derivation.ring)), f", by row operations alone. {_PIVOT_NOTE}"),
        *describe_steps(derivation),
        Line(f"Hermite form, after {_operation_count(derivation)}: echelon form, with remainders above each pivot."),
    ]


@explanation.register
def _(module: Module, derivation: Derivation) -> Page:
    ring, frame = module.ring, formulas.named_frame(module.frame if module.is_whole else Frame(module.generator_count))

    def generators(state: Reduction) -> list[str]:
        inverse = linear.inverse(state.P)
        assert inverse is not None
        return [frame.format(ring, column) for column in inverse.sparse_columns]

    def reading(step: Step) -> list[Part]:
        operations = step.move.operations
        if isinstance(operations[0], Swap):
            swapped = ("two generators" if each.axis == "R" else "two relations" for each in operations)
            return [f"This exchanges {' and '.join(swapped)}."]
        if operations[0].axis == "C":
            before, after = ((derivation.matrix * state.Q).sparse_columns for state in (step.before, step.after))
            changed = [(k, new) for k, (old, new) in enumerate(zip(before, after, strict=True), 1) if old != new]
            listing = [
                part
                for k, new in changed
                for part in (" and ", f"relation {k} by ", Math(f"{frame.format(ring, new)} = 0"))
            ]
            return ["This replaces ", *listing[1:], "."] if changed else ["This leaves the relations as they are."]
        parts: list[Part] = []
        for old, new in zip(generators(step.before), generators(step.after), strict=True):
            parts += [" and " if parts else "This replaces the generator ", Math(old), " by ", Math(new)] * (old != new)
        return [*parts, "."]

    page = [Line("The module over ", Math(str(ring)), " is ", Math(formulas.presentation(module)), ".")]
    if not module.is_whole:
        spanning = [
            f"{name} = {formulas.vector(module, v)}" for name, v in zip(frame.names, module.generators, strict=True)
        ]
        page += [Line("Here ", listed(spanning), ".")] if spanning else []
    if min(derivation.matrix.shape):
        page.append(Line(f"Write one row for each generator and one column for each relation. {_PIVOT_NOTE}"))
        page += describe_steps(derivation, generators, reading)
    return page + _reading_off(module, derivation.result, generators(derivation.result))


def _reading_off(module: Module, result: Reduction, generators: list[str]) -> Page:
    ring, diagonal = module.ring, result.diagonal
    page = [Line("Now no relation has more than one generator.")] if generators else []
    for k, generator in enumerate(generators):
        if k >= len(diagonal):
            reading = sentence("{} has no relation, so it spans a copy of {}.", generator, ring)
        elif diagonal[k] == ring.one:
            reading = sentence("{}, so this generator is dropped.", f"{generator} = 0")
        else:
            order = ring.format(diagonal[k])
            product = text.term(order, generator if generator.isidentifier() else f"({generator})")
            reading = sentence(
                "{}, so {} spans a copy of {}.", f"{product} = 0", generator, formulas.cyclic(ring, order)
            )
        page.append(Line(*reading, indent=2))
    if spare := result.D.ncols - len(diagonal):
        dropped = (
            "A column of zeros is the relation " if spare == 1 else f"The {spare} columns of zeros are the relation "
        )
        page.append(Line(dropped, Math("0 = 0"), ", which is dropped.", indent=2))
    factors = [d for d in diagonal if d != ring.one]
    page.append(Line("By invariant factors, the module is ", Math(formulas.structure(module.styled("invariant"))), "."))
    table = prime_powers(ring, factors)
    splits = [(d, [formulas.prime_power(ring, p, e[k]) for p, e in table if e[k]]) for k, d in enumerate(factors)]
    lines = dict.fromkeys(
        f"{formulas.cyclic(ring, ring.format(d))} ≅ {formulas.direct_sum(ring, parts, 0)}"
        for d, parts in splits
        if len(parts) > 1
    )
    if not lines:
        return page + [Line("Each is a power of one prime, so these are the elementary divisors too.")] * bool(factors)
    return [
        *page,
        BLANK,
        Line("The Chinese remainder theorem splits a cyclic module into its prime powers."),
        *(Line(Math(line), indent=2) for line in lines),
        Line("By elementary divisors, the module is ", Math(formulas.structure(module, primary=True)), "."),
    ]


@explanation.register
def _(system: System, derivation: Derivation) -> Page:
    ring, matrix, result = system.ring, derivation.matrix, derivation.result
    slack = solutions.fresh_names(system, len(system.moduli), "kmq")
    old, new = system.names + slack, solutions.fresh_names(system, matrix.ncols, "uvw")
    right, diagonal = result.P.apply(system.right), result.diagonal
    page = [Line("The equations over ", Math(str(ring)), " are")]
    page += [
        Line(Math(formulas.equation(ring, row, old, system.right.get(i, ring.zero))), indent=2)
        for i, row in enumerate(matrix.sparse_rows)
    ]
    page += [Line("Each congruence has become an equation with one more unknown: ", listed(slack), ".")] * bool(slack)
    page.append(Line(f"Row operations combine equations, and column operations change the unknowns. {_PIVOT_NOTE}"))
    page += [*describe_steps(derivation), Line("The column operations amount to this change of variables.")]
    page += [
        Line(Math(f"{name} = {formulas.combination(ring, row, new)}"), indent=2)
        for name, row in zip(old, result.Q.sparse_rows, strict=True)
    ]
    page.append(Line("With the row operations done to the right sides too, the system is diagonal."))
    values: dict[int, Element] = {}
    for i, row in enumerate(result.D.sparse_rows):
        d, b = row.get(i, ring.zero), right.get(i, ring.zero)
        reads, value = Math(formulas.equation(ring, row, new, b)), ring.divide(b, d)
        if value is None:
            page.append(Line(reads, ", which has no solution in ", Math(str(ring)), ".", indent=2))
            return [*page, Line("So the system has no solution.")]
        values |= {i: value} if value else {}
        solved: list[Part] = [", so ", Math(f"{new[i]} = {ring.format(value)}")] if d and d != ring.one else []
        # Over Z/n, du = b fixes u only modulo n/d.
        spare = ring.annihilator(d) if d else ring.zero
        page.append(Line(reads, *solved, *([Math(f" mod {ring.format(spare)}")] if spare else []), indent=2))
    if not ring.is_domain:
        return [*page, Line("Substituting back gives"), *indented(solutions.describe_system(system))]
    free, basis = new[len(diagonal) :], result.Q.sparse_columns[len(diagonal) :]
    constant = vectors.combine(values, result.Q.sparse_columns)
    unrestricted = sentence("Nothing restricts {}. ", listed(free)) if free else []
    page.append(Line(*unrestricted, "Substituting back gives"))
    page += [
        Line(Math(f"{name} = {solutions.with_parameters(ring, k, constant, basis, free)}"), indent=2)
        for k, name in enumerate(system.names)
    ]
    if free:
        page.append(Line("The same solutions, with parameters chosen to keep the numbers small:"))
        page += indented(solutions.describe_system(system))
    return page


def _invariant_factors(operator: Operator, derivation: Derivation) -> Page:
    ring = operator.polynomials
    factors = listed([ring.format(f) for f in operator.invariant_factors])
    return [
        Line(*sentence("Let {} act as the matrix {}. That makes a module over {},", ring.variable, "A", ring)),
        Line("whose relations are the columns of ", Math(f"{ring.variable}*I - A"), f". {_PIVOT_NOTE}"),
        *describe_steps(derivation),
        Line("The invariant factors, without the units, are ", factors, "."),
    ]


@explanation.register
def _(operator: Operator, derivation: Derivation) -> Page:
    ring = operator.polynomials
    return [
        *_invariant_factors(operator, derivation),
        Line("Each gives its companion matrix as a block."),
        *(
            Line(Math(ring.format(f)), " gives ", worked(companion(ring, f)), indent=2)
            for f in operator.invariant_factors
        ),
        Line(
            *sentence("For each block, take the basis {} of its summand as columns of {}.", "v, A*v, A^2*v, ...", "P")
        ),
        Line("Then ", Math("A*P = P*F"), ", with"),
        Line(Math("F = "), worked(operator.F), "    ", Math("P = "), worked(operator.P), indent=2),
    ]


@explanation.register
def _(form: JordanForm, derivation: Derivation) -> Page:
    ring, page = form.polynomials, _invariant_factors(form.operator, derivation)
    page.append(
        Line(
            "Factor them into powers of primes. A power gives one Jordan block, of its exponent's size, for each root."
        )
    )
    for k, (prime, exponent) in enumerate(form.divisors):
        roots = [form.field.format(block.eigenvalue) for block in form.blocks if block.divisor == k]
        which = "each of the eigenvalues" if len(roots) > 1 else "the eigenvalue"
        blocks = f" gives a block of size {exponent} for {which} "
        page.append(Line(Math(formulas.prime_power(ring, prime, exponent)), blocks, listed(roots), indent=2))
    if form.operator.field is RR and form.blocks and not form.blocks[-1].eigenvalue.is_real:
        page.append(
            Line(
                *sentence(
                    "Over the reals, {} stands for its conjugate too. Each vector {} of its chain gives the columns "
                    "Re w and -Im w, and so a block {}.",
                    "a + b*i",
                    "w",
                    "[[a, -b], [b, a]]",
                )
            )
        )
    return [
        *page,
        Line("The columns of ", Math("P"), " are the Jordan chains, each with its eigenvector first."),
        Line("Then ", Math("A*P = P*J"), ", with"),
        Line(Math("J = "), worked(form.J), indent=2),
        Line(Math("P = "), worked(form.P), indent=2),
    ]
