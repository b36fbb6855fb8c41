"""This looks up a name, and guesses what an unknown one was meant to be."""

from __future__ import annotations

import re

from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import ModlangError, Undefined
from ...diagnostics.wording import did_you_mean, shortened
from ...rings import QQ, ZZ, Scalar
from ...rings.algebraic.real_and_complex import CC, RR
from ...rings.construction import galois_field
from ...rings.scalar import is_scalar
from ..library import library_defining
from ..syntax import tree as s
from ..values.casts import is_matrix
from ..values.types import INFINITY, Family, Value
from .scope import Scope

# The built-in functions add themselves.
PREDEFINED: dict[str, Value] = {
    "true": True,
    "false": False,
    "infinity": INFINITY,
    "Z": ZZ,
    "ZZ": ZZ,
    "Q": QQ,
    "QQ": QQ,
    "RR": RR,
    "CC": CC,
}

_ELSEWHERE = {
    "smith": "snf SNF smith_form smith_normal_form matsnf SmithNormalFormIntegerMat smithNormalForm",
    "hermite": "hnf HNF hermite_form hermite_normal_form mathnf echelon_form",
    "hermite(A).H, over a field such as Q": "rref",
    "coker": "cokernel", "kernel": "nullspace", "det": "determinant", "inverse": "inv",
    "identity(n)": "eye Id identity_matrix", "len": "length", "jordan": "jordan_form",
    "eigenspace(A, value)": "eigenvectors", "trace": "tr", "adjugate": "adj adjoint",
    "rational_form": "frobenius matfrobenius rcf", "true": "True", "false": "False", "infinity": "oo inf Infinity",
    "fn name(x) = ...": "def function lambda", "use name": "import", "a range such as 1..n": "range",
    "M ++ N": "oplus", "tensor(M, N)": "otimes", "transpose(A)": "T", "annihilator": "ann Ann",
    "rank(kernel(A))": "nullity", "Hom(M, M)": "End", "Hom(M, N), over the ring of the modules": "Hom_Z Hom_R",
    "Ext(M, N)": "Ext1 Ext_1 Ext_Z Ext_R", "Tor(M, N)": "Tor1 Tor_1 Tor_Z Tor_R",
    "⊗ alone, over the ring of the modules": "_Z _R",
    "[f for f in elements(Hom(M, M)) if is_injective(f)], for a finite M": "Aut",
}  # fmt: skip


class UnknownName(Undefined):
    def __init__(self, name: str, hint: str | None) -> None:
        """With no hint, the name may be the variable of a ring, and ring_advice.py finds one."""
        super().__init__(f"{shortened(name, 60)} is not defined", hint, name=name)
        self.name, self.may_be_variable = name, hint is None


def lookup(name: str, scope: Scope) -> Value | None:
    """Give the value of a name, or None."""
    value = scope.find(name)
    if value is not None:
        return value
    if name == "R":
        return scope.ring
    value = PREDEFINED.get(name)
    if value is None and name in (variables := scope.ring.variables):
        return Scalar(scope.ring, variables[name])
    return value


def named_value(node: s.Node, scope: Scope) -> Value | None:
    """Return the value of a node that is a defined name, and None for any other."""
    return lookup(node.name, scope) if isinstance(node, s.Name) else None


def unknown_name(name: str, scope: Scope, start: int) -> ModlangError:
    if re.fullmatch(r"[eE]\d*", name) and scope.context.source.text[start - 1 : start].isdigit():
        return UnknownName(name, "numbers have no exponent notation: write 2*10^3")
    return UnknownName(name, _hint(name[:100], scope))


def _hint(name: str, scope: Scope) -> str | None:
    if found := re.fullmatch(r"(?:ZZ?|C)_?(\d+)|Z_([a-z])", name):
        return f"the cyclic group of order {found[1] or found[2]} is written Z/{found[1] or found[2]}"
    if found := re.fullmatch(r"(?:G?F|FF)_?(\d+)", name):
        try:
            return f"the field with {found[1]} elements is written {galois_field(int(found[1]))}"
        except ModlangError as error:
            return error.hint or error.message
    if found := re.fullmatch(r"(\w+?)_?(\d+)|(\w+)_(\w)", name):
        stem, number = found[1] or found[3], found[2] or found[4]
        if isinstance(lookup(stem, scope), Family):
            return f"did you mean {stem}[{number}]?"
    if factors := _glued(name, scope):
        if all(isinstance(lookup(factor, scope), ModuleElement) for factor in factors):
            return f"a relation is linear, so generators are added, not multiplied: write {' + '.join(factors)}"
        return f"side by side, letters make one name; for the product, write {'*'.join(factors)}"
    if library := library_defining(name):
        return f"it is in the library: put use {library} on a line before"
    for ours, theirs in _ELSEWHERE.items():
        if name in theirs.split():
            return f"here that is {ours}"
    if name == "C":
        return "the complex numbers are written CC or ℂ"
    generators = [key for key, value in scope.names.items() if isinstance(value, ModuleElement | Family)]
    suggestion = did_you_mean(name, {*scope.visible_names(), *PREDEFINED} if len(name) > 2 else scope.visible_names())
    if not suggestion and (name in ("x", "t", "i") or (name == "z" and scope.ring.characteristic and not generators)):
        return None
    if generators and not suggestion:
        return f"the generators here are {shortened(', '.join(generators), 80)}; list a new one before the bar"
    if not suggestion and len(name) == 1 and name.islower() and scope.ring in (ZZ, QQ):
        return f"give it a value first, as in {name} = ..., or make it a parameter with ring Q({name})"
    return suggestion or f"give it a value first, as in {shortened(name, 60)} = ..."


def _glued(name: str, scope: Scope) -> list[str]:
    """Find a way to read xa as x*a: scalars, and then perhaps something that they multiply."""
    ways: dict[int, list[str]] = {0: []}
    for end in range(1, len(name) + 1):
        for start in [start for start in ways if start < end]:
            value = lookup(name[start:end], scope)
            if (
                is_scalar(value)
                or is_matrix(value or 0)
                or isinstance(value, ModuleElement)
                or (end == len(name) and value is not None and end - start <= 2)
            ):
                ways.setdefault(end, [*ways[start], name[start:end]])
    return ways.get(len(name), [])
