"""These are the functions of the Python API. docs/python.md describes them."""

from __future__ import annotations

import pickle
from collections.abc import Mapping, Sequence
from typing import Any, overload

from ... import limits as limit_settings
from ... import rings
from ...diagnostics.diagnostic import Diagnostic, Report
from ...diagnostics.source import Source
from ...formats.files import with_plain_line_ends
from ...language.coercion.matrices import as_matrix
from ...language.evaluation.calls import call as call_value
from ...language.evaluation.names import lookup, unknown_name
from ...language.library import library_defining
from ...language.output import Output
from ...language.session import Session
from . import interop, pickling
from .foreign import own_ring_text
from .values import Matrix, Module, Ring, Value, expect, guarded_scope, inward, outward


class Result(Sequence[Any]):
    """A result holds what a script printed, in order. `result["M"]` is the value of a name at its end."""

    def __init__(self, session: Session, outputs: list[Output], texts: list[str], heard: list[Diagnostic]) -> None:
        self._names, self._ring, self._limits = dict(session.names), session.ring, session.limits
        self.values = [outward(value, session.ring, session.limits) for output in outputs for value in output.values]
        self.text = "".join(f"{text}\n" for text in texts)
        self.notes = [Report(each) for each in heard if each.severity == "note"]
        self.warnings = list(map(Report, session.warnings))

    @property
    def value(self) -> Any:
        """Give the last value that was printed, or None."""
        return self.values[-1] if self.values else None

    @overload
    def __getitem__(self, key: int | str) -> Any: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[Any]: ...
    def __getitem__(self, key: int | str | slice) -> Any:
        if not isinstance(key, str):
            return self.values[key]
        with guarded_scope(self._ring, self._limits):
            return outward(self._names[key], self._ring, self._limits)

    def __getstate__(self) -> dict[str, Any]:
        with guarded_scope(self._ring, self._limits):
            return vars(self) | {"_names": pickling.dumps(self._names), "_ring": self._ring.name}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with limit_settings.applied({}):
            names, ring = pickle.loads(state["_names"]), pickling.ring_named(state["_ring"])
        vars(self).update(state, _names=names, _ring=ring)

    def __len__(self) -> int:
        return len(self.values)

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


def _chosen_ring(ring: object, arguments: Sequence[Any] = ()) -> rings.Ring:
    """If no ring is given, take that of the first argument which has one, or Z."""
    if ring is not None:
        return ring._ring if isinstance(ring, Value) else Ring(ring)._ring
    for value in arguments:
        if isinstance(value, Value):
            return value._ring
        if (text := own_ring_text(value)) is not None:
            return Ring(text)._ring
    return rings.ZZ


def run(
    source: str,
    *,
    ring: object = None,
    names: Mapping[str, Any] | None = None,
    limits: Mapping[str, int] | None = None,
    strict: bool = False,
) -> Result:
    """Run a script, with `names` bound beforehand. A fault raises ModlangError, as a warning does if `strict`."""
    limit_settings.validate(limits or {})
    outputs, texts, heard = list[Output](), list[str](), list[Diagnostic]()
    session = Session(limits=limits, strict=strict, listener=heard.append)
    session.use_ring(_chosen_ring(ring))

    def emit(output: Output) -> None:
        texts.append(output.render())
        outputs.append(output)

    with session.guarded():
        session.names.update({name: inward(value, session.scope()) for name, value in (names or {}).items()})
        session.run_script(Source("<python>", with_plain_line_ends(source)), emit)
        return Result(session, outputs, texts, heard)


def call(function: str, *arguments: Any, ring: object = None) -> Any:
    """Call any built-in or library function of the language on Python values."""
    with guarded_scope(_chosen_ring(ring, arguments)) as scope:
        callee = lookup(function, scope) or _library_function(function)
        if callee is None:
            raise unknown_name(function, scope, 0)
        return outward(call_value(callee, [inward(argument, scope) for argument in arguments], scope), scope.ring, None)


def _library_function(name: str) -> Any:
    if (library := library_defining(name)) is None:
        return None
    session = Session()
    session.run(Source("<python>", f"use {library}"), lambda output: None)
    return session.names.get(name)


def matrix(entries: Any, ring: object = None) -> Matrix:
    """Make a matrix from a list of rows, or from another package's. An entry may be a string such as "x^2 + 1"."""
    with guarded_scope(_chosen_ring(ring, [entries])) as scope:
        rows = interop.with_strings_read(inward(entries, scope), scope)
        return expect(Matrix, outward(as_matrix(rows, scope.ring).over(scope.ring), scope.ring, None))


def coker(entries: Any, ring: object = None) -> Module:
    """Give R^m modulo the columns of an m×n matrix."""
    return expect(Module, call("coker", matrix(entries, ring)))


def smith(entries: Any, ring: object = None, *, method: str = "auto") -> Value:
    """Its attributes D, P and Q satisfy P * A * Q == D. P and Q cost nothing until they are read."""
    return expect(Value, call("smith", matrix(entries, ring), method))


def hermite(entries: Any, ring: object = None) -> Value:
    """Its attributes H and P satisfy P * A == H."""
    return expect(Value, call("hermite", matrix(entries, ring)))
