"""Modules over Z[w], and quotients of Z[x], are taken as the abelian groups that they are."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq_poly

from ...answers import Answer
from ...diagnostics.errors import ModlangError, NotInRing, Unsupported
from ...diagnostics.wording import shortened
from ...matrices.core import vectors
from ...matrices.core.matrix import check_dense
from ...matrices.core.vectors import Vector
from ...rings import ZZ, Element, PolynomialRing
from ...rings.numbers.quadratic import QuadraticRing
from .frames import Frame, Origin
from .module import Module


def over_integers(vector: Vector, ring: QuadraticRing) -> Vector:
    """Each entry x + y*w becomes the two entries x and y."""
    return {2 * j + k: c for j, entry in vector.items() for k, c in enumerate(ring.coefficients(entry)) if c}


def with_multiples_of_generator(chosen: list[Vector], ring: QuadraticRing) -> list[Vector]:
    """Over Z, these span what the chosen vectors span over Z[w]."""
    return [over_integers(each, ring) for v in chosen for each in (v, vectors.scaled(ring.generator, v))]


def additive_group(module: Module, ring: QuadraticRing) -> Module:
    """Give the group on the generators v and w*v, for each generator v of the module's parent."""
    origin = Origin("additive group", (ring, module.frame.identity), are_new=module.frame.has_fractions)
    parent = Module(ZZ, Frame(2 * module.frame.size, (), origin), with_multiples_of_generator(module.relations, ring))
    group = parent if module.is_whole else parent.submodule(with_multiples_of_generator(module.generators, ring))
    return group.styled(module.style)


@dataclass(frozen=True, eq=False)
class IntegerPolynomials(Answer):
    """This is Z[x] modulo an ideal. It is only a group: `refusal` says why it is no principal ideal domain."""

    polynomials: PolynomialRing
    refusal: ModlangError
    ideal: tuple[Element, ...] = ()

    def modulo(self, generators: list[Element]) -> IntegerPolynomials:
        for polynomial in generators:
            if polynomial.denom() != 1:
                shown = shortened(self.polynomials.format(polynomial))
                raise NotInRing(f"{shown} is not in Z[{self.polynomials.variable}]: it has a fraction")
        return replace(self, ideal=(*self.ideal, *generators))

    def group(self) -> Module:
        """Give the group on 1, x, x^2, ..., up to the least degree of a monic polynomial in `ideal`."""
        monic = [p for p in self.ideal if p and abs(p.leading_coefficient()) == 1]
        if not monic:
            x = self.polynomials.variable
            raise Unsupported(
                f"as a group, a quotient of Z[{x}] needs a monic polynomial among those that are divided out",
                f"as in Z[{x}]/(2, {x}^2 + 1); with none it may not be finitely generated",
            )
        modulus: Any = min(monic, key=fmpq_poly.degree)
        size, relations = modulus.degree(), []
        check_dense(size, size * len(self.ideal))
        for polynomial in self.ideal:
            multiple = polynomial % modulus
            for _ in range(size if multiple else 0):
                relations.append(vectors.from_dense(int(c.p) for c in multiple.coeffs()))
                multiple = multiple.left_shift(1) % modulus
        return Module(ZZ, Frame(size, (), Origin("powers", (self.polynomials.format(modulus),))), relations)
