"""The language's values are pickled here, since many of their parts are FLINT's and cannot pickle themselves."""

from __future__ import annotations

import io
import pickle
from functools import cache, cached_property
from typing import Any

from flint import fmpq_poly, fmpz_mod, fmpz_mod_ctx, fmpz_mod_poly, fmpz_mod_poly_ctx, nmod, nmod_poly

from ...diagnostics.source import Source
from ...language.evaluation.names import PREDEFINED
from ...language.evaluation.routines import Builtin
from ...language.evaluation.scope import Setting
from ...language.session import Session
from ...language.syntax.tree import Node
from ...rings import Ring
from ...rings.algebraic.closure import CLOSURE
from ...rings.fields.rational_functions import RationalFunctions


def dumps(value: object) -> bytes:
    stream = io.BytesIO()
    _Pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
    return stream.getvalue()


# Stored pickles name the functions below, so they keep their names.
@cache
def ring_named(name: str) -> Ring:
    """Z, Q and the algebraic numbers are compared by identity, and this gives the very same objects."""
    if name == CLOSURE.name:
        return CLOSURE
    session = Session()
    session.set_ring(Source("<ring>", name))
    return session.ring


def builtin_named(name: str) -> object:
    return PREDEFINED[name]


def residue(number: int, modulus: int) -> Any:
    return fmpz_mod_ctx(modulus)(number)


def residue_polynomial(coefficients: list[int], modulus: int) -> Any:
    return fmpz_mod_poly_ctx(modulus)(coefficients)


@cache
def _cached_names(kind: type) -> frozenset[str]:
    names = {
        name for base in kind.__mro__ for name, member in vars(base).items() if isinstance(member, cached_property)
    }
    return frozenset(names | {"code"} if issubclass(kind, Node) else names)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        match value:
            case RationalFunctions():
                return RationalFunctions, (value.polynomials, value.has_parameter)
            case Ring():
                return ring_named, (value.name,)
            case Builtin():
                return builtin_named, (value.name,)
            case Setting():
                # A function takes its caller's.
                return type(None), ()
            case nmod():
                return nmod, (int(value), value.modulus())
            case fmpz_mod():
                return residue, (int(value), int(value * 0 - 1) + 1)
            case nmod_poly():
                return nmod_poly, ([int(c) for c in value.coeffs()], value.modulus())
            case fmpz_mod_poly():
                return residue_polynomial, ([int(c) for c in value.coeffs()], int(value.modulus()))
            case fmpq_poly():
                return fmpq_poly, (value.coeffs(),)
        kind: type = type(value)
        if isinstance(value, type) or not (cached := _cached_names(kind)):
            return NotImplemented
        # What was computed on first use is left out, and is computed again.
        state = {name: member for name, member in vars(value).items() if name not in cached}
        return object.__new__, (kind,), state | ({"code": None} if isinstance(value, Node) else {})
