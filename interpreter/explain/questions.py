"""These roads answer questions about modules: isomorphism, orders, membership, adapted bases and exactness."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import pairwise
from typing import TypeVar

from ..algebra.modules import decomposition
from ..algebra.modules.decomposition import AdaptedBasis
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module
from ..algebra.reductions import Work
from ..formulas import ZERO, Formula, Name, listed
from ..matrices.core import vectors
from ..matrices.core.matrix import Matrix
from ..matrices.core.vectors import Vector
from ..matrices.smith.teaching import matrix_moves
from ..render import notation
from ..rings import ZZ, Element
from . import cyclic, modules, presentations, submodules
from .derivation import Derivation
from .forms import write_out
from .steps.cyclic import IsChain, Isomorphic, IsSum, Summands, occurrences
from .steps.presentations import AdaptedGenerators, InNewGenerators, Isomorphism, OrderOfCoordinate, OrderOfElement
from .steps.reductions import ReadOff
from .steps.sequences import Composite, ExactAt, ImageInKernel, Reached
from .steps.spans import Membership
from .submodules import spanned

T = TypeVar("T")


def read_off(
    derivation: Derivation, function: str, answer: Formula, read: Callable[[T], Formula], subject: T
) -> Derivation:
    """End with the answer of a function, which `read` applies."""
    outcome = subject if derivation.outcome is None else derivation.outcome
    derivation.add(ReadOff(function, answer, outcome, read))
    return derivation


def _differing_prime_power(first: Summands, second: Summands) -> tuple[Element, int] | None:
    ring = first.ring
    for prime, highest in ring.factor(ring.product(first.torsion[-1:] + second.torsion[-1:])):
        for exponent in range(1, highest + 1):
            if occurrences(first, prime, exponent) != occurrences(second, prime, exponent):
                return prime, exponent
    return None


def isomorphism(first: Module, second: Module, transforms: bool) -> Derivation:
    derivation, found = Derivation(first.presentation, transforms), []
    for module, which in ((first, "first"), (second, "second")):
        summands = modules.part(derivation, module, f"Take the {which} module")
        if not summands.is_chain:
            derivation.add(IsSum(f"The {which} module is {{}}.", module, summands))
        found.append(cyclic.regrouped(derivation, summands))
        derivation.add(IsChain(f"By invariant factors, the {which} module is {{}}.", module, found[-1]))
        derivation.gap()
    a, b = found
    if a.orders != b.orders:
        derivation.add(Isomorphic(a, b, False, _differing_prime_power(a, b) if a.rank == b.rank else None))
        return derivation
    images = map(second.relation_span.reduce, decomposition.isomorphism(first, second).images)
    derivation.parts += [Isomorphic(a, b, True), Isomorphism(Map(first, second, list(images)))]
    return derivation


def order(module: Module, vector: Vector, transforms: bool) -> Derivation:
    """The vector is an element of a whole module."""
    derivation, ring, coordinates = Derivation(module.presentation, transforms), module.ring, vector
    shown, orders = notation.vector(module, vector), presentations.cyclic_orders(module)
    if orders is None or module.frame.has_fractions:
        derivation.remark("The element {} lies in {}.", shown, notation.presentation(module))
        derivation.remark("Reduce the presentation, and carry the coefficients of the element along, behind the bar.")
        end, orders = presentations.reduce_presentation(derivation, module, vector)
        coordinates = end.in_generators(vector)
        derivation.add(InNewGenerators(module, vector, end.generators, coordinates))
    else:
        derivation.remark("The element {} lies in a sum of cyclic modules, so take one coordinate at a time.", shown)
    if not ring.is_domain:
        ring, orders, coordinates = ZZ, list(map(ring.size, orders)), vectors.lifted(coordinates)
    parts: list[Element] = []
    for k, entry in sorted(coordinates.items()):
        parts.append(ring.canonical(ring.quotient(orders[k], ring.gcd(orders[k], entry))))
        derivation.add(OrderOfCoordinate(ring, ring.canonical(orders[k]), entry, parts[-1]))
        if not parts[-1]:
            break
    derivation.add(OrderOfElement(module, vector, ring, parts, reduce(ring.lcm, parts, ring.one)))
    return derivation


def membership(module: Module, vector: Vector, transforms: bool) -> Derivation:
    derivation, is_inside = Derivation(Matrix(module.ring, []), transforms), True
    if not module.is_whole:
        span = spanned(derivation, module)
        derivation.gap()
        is_inside = submodules.is_member(derivation, span, vector if module.ring.is_domain else vectors.lifted(vector))
    derivation.add(Membership(module, vector, is_inside))
    return derivation


def adapted_basis(adapted: AdaptedBasis, transforms: bool) -> Derivation:
    ring, inner = adapted.module.ring, adapted.submodule
    derivation, free = Derivation(Matrix(ring, []), transforms), inner.submodule(decomposition.basis(adapted.module))
    inner = spanned(derivation, inner) if ring.is_domain else inner
    derivation.remark(
        "Write the generators {} as columns, in the basis {}. "
        "A column operation changes the generators of the submodule, "
        "and a row operation changes the basis, which is shown on the right.",
        notation.vector_list(inner, inner.generators),
        notation.vector_list(free, free.generators),
    )
    matrix = Matrix.from_columns(ring, list(map(free.own_coordinates, inner.generators)), free.generator_count)
    end = write_out(derivation, Work(matrix, matrix_moves), labels=partial(presentations.row_labels, free)).end
    derivation.add(AdaptedGenerators(free, adapted.submodule, end.generators, end.reduction.diagonal))
    return derivation


def _composes_to_zero(derivation: Derivation, f: Map, g: Map, names: tuple[Formula, Formula]) -> bool:
    value = Vector()
    for k, image in enumerate(f.images):
        value = g.target.element(g(image)).normal_form()
        derivation.add(Composite((f, g), names, k, value))
        if value:
            break
    derivation.add(ImageInKernel(f, g, not value))
    return not value


def _is_exact_at(derivation: Derivation, f: Map | None, g: Map | None, place: int) -> bool:
    before, after = Name(f"f{place}"), Name(f"f{place + 1}")
    if f and g and not _composes_to_zero(derivation, f, g, (before, after)):
        return False
    if g:
        kernel = submodules.kernel(derivation, g, after.name)
    elif f:
        derivation.remark("The next map is 0, so {} must reach every generator.", before)
        kernel = submodules.as_group(derivation, f.target)
    else:
        return True
    if not f:
        derivation.remark("The map before is 0, so the kernel must be 0.")
        return not kernel.generators
    f = f if f.ring.is_domain else f.regarded_over(ZZ)
    for vector in kernel.generators:
        if vector not in f.image:
            derivation.remark("Try to reach {} by {}.", notation.vector(kernel, vector), before)
            return submodules.is_member(derivation, f.target.submodule(f.images), vector)
        origin = f.kernel.span.shorten(f.source.from_own(f.image.own_coordinates(vector)))
        derivation.add(Reached(f, before, origin, vector))
    return True


def exactness(arrows: Sequence[Map | None], transforms: bool) -> Derivation:
    derivation = Derivation(Matrix(next(arrow.ring for arrow in arrows if arrow), []), transforms)
    names = listed(Name(f"f{k}") if arrow else ZERO for k, arrow in enumerate(arrows, 1))
    derivation.remark("Call the arrows {}. At each place, the image of one must be the kernel of the next.", names)
    for place, (f, g) in enumerate(pairwise(arrows), 1):
        derivation.gap()
        derivation.remark(f"Between arrows {place} and {place + 1}:")
        is_exact = _is_exact_at(derivation, f, g, place)
        derivation.add(ExactAt(arrows, place, is_exact))
        if not is_exact:
            break
    return derivation
