"""Torsion submodules, primary parts and saturations are found here."""

from ...diagnostics.errors import InvalidValue
from ...matrices.core import vectors
from ...rings import Element, convert
from .constructions import quotient
from .invariants import domain_orders
from .maps import identity
from .module import Module


def torsion(module: Module) -> Module:
    count = sum(map(bool, domain_orders(module)[1]))
    return module.tidy_submodule(map(module.from_own, module.cyclic.generators[:count]))


def killed_by(module: Module, scalar: Element) -> Module:
    return identity(module).scaled(scalar).kernel


def primary_part(module: Module, prime: Element) -> Module:
    """`prime` lies in the ring that `domain_orders` names."""
    ring, orders = domain_orders(module)
    if not ring.is_prime(prime):
        raise InvalidValue(
            f"{ring.format(prime)} is not a prime of {ring}", "torsion(M, r) gives the elements that any r kills"
        )
    generators = []
    for order, generator in zip(filter(None, orders), module.cyclic.generators, strict=False):
        cofactor = convert(ring.remove(order, prime)[0], ring, module.ring)
        generators.append(vectors.scaled(cofactor, module.from_own(generator)))
    return module.tidy_submodule(generators)


def saturation(module: Module, submodule: Module) -> Module:
    """Give the elements of which some non-zero multiple lies in the submodule."""
    return module.tidy_submodule(torsion(quotient(module, submodule.generators)).generators + submodule.generators)
