"""Questions about modules: isomorphism, orders, membership, adapted bases and exactness."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from ..algebra.modules import decomposition
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..algebra.reductions import Stage, Work
from ..matrices.core import vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.smith.teaching import matrix_moves
from ..render import notation
from ..render.page import listed
from ..render.steps import as_factor, generator_labels
from ..rings import ZZ, text
from . import cyclic, modules, presentations, submodules
from .cyclic import Summands
from .sheet import Derivation
from .submodules import spanned, written


def _differing_prime_power(sheet: Derivation, first: Summands, second: Summands) -> None:
    ring = first.ring
    for prime, highest in ring.factor(ring.product(first.torsion[-1:] + second.torsion[-1:])):
        for exponent in range(1, highest + 1):
            counts = [sum(ring.remove(d, prime)[1] == exponent for d in each.torsion) for each in (first, second)]
            if counts[0] != counts[1]:
                summand = notation.cyclic(ring, notation.prime_power(ring, prime, exponent))
                ours, theirs = ({0: "not at all", 1: "once"}.get(count, f"{count} times") for count in counts)
                sheet.say(
                    f"Among the prime powers, {{}} occurs {ours} in the first, and {theirs} in the second.", summand
                )
                return


def isomorphism(sheet: Derivation, first: Module, second: Module) -> None:
    found = []
    for module, which in ((first, "first"), (second, "second")):
        summands = modules.part(sheet, module, f"Take the {which} module")
        if not summands.is_chain:
            sheet.say(f"The {which} module is {{}}.", summands)
        found.append(cyclic.regrouped(sheet, summands))
        sheet.say(f"By invariant factors, the {which} module is {{}}.", found[-1])
        sheet.gap()
    a, b = found
    sheet.found["answer"] = a.orders == b.orders
    if a.rank != b.rank:
        sheet.say(f"The ranks are {a.rank} and {b.rank}. An isomorphism keeps the rank, so there is none.")
    elif a.orders != b.orders:
        _differing_prime_power(sheet, a, b)
        sheet.say("An isomorphism keeps the invariant factors, and these differ. So there is none.")
    else:
        f = decomposition.isomorphism(first, second)
        sheet.found["images"] = [image for _, image in notation.assignments(f)]
        sheet.say(
            "They agree, so the modules are isomorphic." + " Matching the summands gives this map." * bool(f.images)
        )
        submodules.state_map(sheet, Map(first, second, list(map(second.relation_span.reduce, f.images))))


def order(sheet: Derivation, module: Module, vector: Vector) -> None:
    """Of an element of a whole module."""
    shown, orders = notation.vector(module, vector), presentations.cyclic_orders(module)
    if orders is None or module.frame.has_fractions:
        sheet.say("The element {} lies in {}.", shown, notation.presentation(module))
        sheet.say("Reduce the presentation, and carry the coefficients of the element along, behind the bar.")
        work = presentations.reduce_presentation(sheet, module, vector)
        orders, vector = presentations.read_off(sheet, module, work), work.end.in_generators(vector)
        labels = generator_labels(module, work.end.generators)
        sheet.say(
            "In those generators the element is {}.",
            notation.combination(module.ring, vector, list(map(as_factor, labels))),
        )
    else:
        sheet.say("The element {} lies in a sum of cyclic modules, so take one coordinate at a time.", shown)
    ring = module.ring
    if not ring.is_domain:
        ring, orders, vector = ZZ, list(map(ring.size, orders)), vectors.lifted(vector)
    parts = []
    for k, c in sorted(vector.items()):
        home, entry, d = Summands.of(ring, [orders[k]]), ring.format(c), ring.format(orders[k])
        if not orders[k]:
            sheet.say("In {}, no multiple of {} is 0. So the order is infinite.", home, entry, indent=2)
            sheet.found["order"] = "infinity"
            return
        parts.append(ring.canonical(ring.quotient(orders[k], ring.gcd(orders[k], c))))
        quotient = f"{text.bracketed(d)}/gcd({d}, {entry}) = {ring.format(parts[-1])}"
        sheet.say("In {}, the order of {} is {}.", home, entry, quotient, indent=2)
    result = sheet.found["order"] = ring.format(reduce(ring.lcm, parts, ring.one))
    if len(parts) > 1:
        sheet.say(
            "A multiple is 0 when every coordinate is, so the order is {}.",
            f"lcm({', '.join(map(ring.format, parts))}) = {result}",
        )
    else:
        sheet.say("So the order is {}.", result)


def membership(sheet: Derivation, module: Module, vector: Vector) -> None:
    shown = notation.vector(module, vector)
    if module.is_whole:
        sheet.found["answer"] = True
        sheet.say("This is a whole module, and {} is one of its elements.", shown)
        return
    span = spanned(sheet, module)
    sheet.gap()
    is_inside = submodules.membership(sheet, span, vector if module.ring.is_domain else vectors.lifted(vector))
    sheet.found["answer"] = is_inside
    sheet.say("So {} is in the submodule." if is_inside else "So {} is not in the submodule.", shown)


def adapted_basis(sheet: Derivation, module: Module, inner: Module) -> None:
    ring, free = module.ring, module.submodule(decomposition.basis(module))
    inner = spanned(sheet, inner) if ring.is_domain else inner
    sheet.say(
        "Write the generators {} as columns, in the basis {}. "
        "A column operation changes the generators of the submodule, "
        "and a row operation changes the basis, which is shown on the right.",
        written(inner, inner.generators),
        written(free, free.generators),
    )

    def labels(stage: Stage) -> list[str]:
        return generator_labels(free, stage.generators)

    matrix = Matrix.from_columns(ring, list(map(free.own_coordinates, inner.generators)), free.generator_count)
    end = sheet.write_out(Work(matrix, matrix_moves), labels=labels).end
    basis, factors = [free.from_own(vector) for vector in end.generators], end.reduction.diagonal
    sheet.found |= {"basis": labels(end), "factors": list(map(ring.format, factors))}
    sheet.say(
        "So {} is a basis of the module, and each column is a multiple of one of its vectors.", written(free, basis)
    )
    for factor, vector, label in zip(factors, basis, labels(end), strict=False):
        multiple = notation.vector(free, vectors.scaled(factor, vector))
        sheet.state(f"{text.bracketed(ring.format(factor))}·{as_factor(label)} = {multiple}")
    sheet.say("Those multiples are a basis of the submodule. The factors are unique, and the basis is not.")


def _is_exact_at(sheet: Derivation, f: Map | None, g: Map | None, names: tuple[str, str]) -> bool:
    """Between f and g, where None is a zero map."""
    before, after = names
    if f and g:
        for generator, image in zip(f.source.generators, f.images, strict=True):
            value = g.target.element(g(image))
            start, middle = submodules.argument(f.source, generator), submodules.argument(f.target, image)
            sheet.state(f"{after}({before}({start})) = {after}({middle}) = {value}")
            if not g.target.is_zero(value.vector):
                sheet.say("That is not 0, so the image is not inside the kernel.")
                return False
        sheet.say("So the image is inside the kernel. It remains to see that it is all of it.")
    if g:
        kernel = submodules.kernel(sheet, g, after)
    elif f:
        sheet.say("The next map is 0, so {} must reach every generator.", before)
        kernel = submodules.as_group(sheet, f.target)
    else:
        return True
    if not f:
        if kernel.generators:
            sheet.say("The map before is 0, so the kernel should be 0, and it is not.")
        return not kernel.generators
    f = f if f.ring.is_domain else f.regarded_over(ZZ)
    for vector in kernel.generators:
        if vector not in f.image:
            sheet.say("Try to reach {} by {}.", notation.vector(kernel, vector), before)
            return submodules.membership(sheet, f.target.submodule(f.images), vector)
        origin = f.kernel.span.shorten(f.source.from_own(f.image.own_coordinates(vector)))
        sheet.state(f"{notation.vector(kernel, vector)} = {before}({submodules.argument(f.source, origin)})")
    return True


def exactness(sheet: Derivation, arrows: Sequence[Map | None]) -> None:
    names = [f"f{k}" if arrow else "0" for k, arrow in enumerate(arrows, 1)]
    sheet.say("Call the arrows {}. At each place, the image of one must be the kernel of the next.", listed(names))
    sheet.found["answer"] = True
    for place, (f, g) in enumerate(pairwise(arrows), 1):
        sheet.gap()
        sheet.say(f"Between arrows {place} and {place + 1}:")
        if not _is_exact_at(sheet, f, g, (names[place - 1], names[place])):
            sheet.found["answer"] = False
            sheet.say(f"So the sequence is not exact between arrows {place} and {place + 1}.")
            return
        sheet.say("So it is exact there.")
    sheet.gap()
    sheet.say("The sequence is exact.")
