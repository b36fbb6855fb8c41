"""The values of the Python API are typed faces on those of the language, so that the two always agree."""

from __future__ import annotations

import json
import pickle
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, TypeVar

from ... import limits as limit_settings
from ... import rings
from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps
from ...algebra.modules import module
from ...diagnostics.errors import ModlangError
from ...diagnostics.source import Source
from ...language.evaluation.calls import call as call_value
from ...language.evaluation.loading import read_entry
from ...language.evaluation.names import PREDEFINED
from ...language.evaluation.scope import Scope
from ...language.operators import access, arithmetic, comparison
from ...language.output import FORMATS, Output
from ...language.session import Session
from ...language.values import casts
from ...language.values.current_ring import in_free_module
from ...language.values.literals import VectorLiteral, fix_ring_like
from ...language.values.module_literals import ModuleLiteral
from ...language.values.showing import printable
from ...language.values.types import Family
from ...matrices.core import matrix as matrices
from ...rings.scalar import Numeral, is_scalar
from ..notebook.magic import display_bundle
from . import interop, pickling
from .foreign import ring_text

T = TypeVar("T", bound="Value")


@contextmanager
def guarded_scope(ring: rings.Ring, limits: Mapping[str, int] | None = None) -> Iterator[Scope]:
    session = Session(limits=limits)
    with session.guarded():
        yield session.scope().child(ring=ring)
    for warning in session.warnings:
        warnings.warn(f"{warning.message}; {warning.hint}", stacklevel=4)


class Value:
    """This wraps any value of the language. Its fields are attributes, and it has the language's operators."""

    __hash__ = None  # type: ignore[assignment]
    # So that NumPy leaves array * value to the methods below.
    __array_ufunc__ = None

    def __init__(self, raw: Any, ring: rings.Ring, limits: Mapping[str, int] | None = None) -> None:
        self._raw, self._limits = raw, limits
        self._ring: rings.Ring = raw if isinstance(raw, rings.Ring) else getattr(raw, "ring", ring)
        if isinstance(raw, ModuleLiteral):
            self._ring = raw.default.ring
        if isinstance(raw, VectorLiteral):
            self._ring = in_free_module(raw, ring).ring

    def __reduce__(self) -> tuple[Any, ...]:
        with guarded_scope(self._ring, self._limits):
            return restored, (pickling.dumps((self._raw, self._ring, self._limits)),)

    def __copy__(self) -> Value:
        """A value never changes, so it is its own copy."""
        return self

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def _compute(self, function: Any, *others: Any) -> Any:
        with guarded_scope(self._ring, self._limits) as scope:
            return outward(function(scope, *(inward(other, scope) for other in others)), self._ring, self._limits)

    def _builtin(self, name: str, *others: Any) -> Any:
        return self._compute(lambda scope, *values: call_value(PREDEFINED[name], [self._raw, *values], scope), *others)

    def format(self, name: str = "text") -> str:
        """Write the value as the command line prints it: in text, ascii, latex or json."""
        if name not in FORMATS:
            raise ValueError(f"the formats are {', '.join(FORMATS)}")
        return str(self._compute(lambda _: Output([printable(self._raw, self._ring)]).render(name)))

    def to_json(self) -> dict[str, Any]:
        return dict(json.loads(self.format("json")))

    def __repr__(self) -> str:
        return self.format()

    def _bundle(self) -> dict[str, str]:
        with guarded_scope(self._ring, self._limits):
            return display_bundle(Output([printable(self._raw, self._ring)]))

    def _repr_latex_(self) -> str | None:
        return self._bundle().get("text/latex")

    def _repr_html_(self) -> str | None:
        return self._bundle().get("text/html")

    def _repr_svg_(self) -> str | None:
        return self._bundle().get("image/svg+xml")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in access.field_names(self._raw):
            raise AttributeError(f"this {type(self).__name__} has no attribute {name!r}")
        return self._compute(lambda _: access.field(self._raw, name))

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *access.field_names(self._raw)]

    def __call__(self, *arguments: Any) -> Any:
        return self._compute(lambda scope, *values: call_value(self._raw, list(values), scope), *arguments)

    def __getitem__(self, index: Any) -> Any:
        """Count from 0, as Python does. Indexed generators keep their own numbers."""
        indices = index if isinstance(index, tuple) else (index,)
        if isinstance(self._raw, Family | Homology | InducedMaps):
            return self._compute(lambda _, *values: access.index(self._raw, list(values), self._ring), *indices)
        return list(self)[index]

    def __iter__(self) -> Iterator[Any]:
        yield from self._compute(lambda _: casts.as_list(self._raw, self._ring))

    def __contains__(self, item: Any) -> bool:
        return bool(self._compute(lambda scope, value: comparison.contains(self._raw, value, scope.ring), item))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value) and other._raw is self._raw:
            return True
        try:
            return bool(self._compute(lambda scope, value: comparison.equal(self._raw, value, scope.ring), other))
        except (TypeError, ModlangError):
            return False

    def _binary(self, symbol: str, other: Any, *, reflected: bool = False) -> Any:
        def apply(scope: Scope, value: Any) -> Any:
            left, right = (value, self._raw) if reflected else (self._raw, value)
            return arithmetic.operate(symbol, left, right, scope.ring)

        return self._compute(apply, other)

    def __add__(self, other: Any) -> Any:
        return self._binary("+", other)

    def __radd__(self, other: Any) -> Any:
        return self._binary("+", other, reflected=True)

    def __sub__(self, other: Any) -> Any:
        return self._binary("-", other)

    def __rsub__(self, other: Any) -> Any:
        return self._binary("-", other, reflected=True)

    def __mul__(self, other: Any) -> Any:
        return self._binary("*", other)

    def __rmul__(self, other: Any) -> Any:
        return self._binary("*", other, reflected=True)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: Any) -> Any:
        return self._binary("/", other)

    def __pow__(self, other: Any) -> Any:
        return self._binary("^", other)

    def __neg__(self) -> Any:
        return self._binary("*", -1)


class Ring(Value):
    """Calling it makes an element: Ring("Q[x]")("x^2 + 1")."""

    def __init__(self, name: object) -> None:
        """Make a ring from its text, or from one of SymPy's domains."""
        session = Session()
        session.set_ring(Source("<ring>", name if isinstance(name, str) else ring_text(name)))
        super().__init__(session.ring, session.ring)

    def __call__(self, *arguments: Any) -> Any:
        if len(arguments) == 1 and isinstance(arguments[0], str):
            arguments = (self._compute(lambda scope: read_entry(arguments[0], scope)),)
        return super().__call__(*arguments)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and bool(self._raw == other._raw)


class Scalar(Value):
    """A scalar is an element of a ring other than Z and Q, whose elements are int and Fraction."""

    @property
    def ring(self) -> Ring:
        return _ring_of(self)

    def __bool__(self) -> bool:
        return bool(self._raw.value)

    def to_sympy(self) -> Any:
        return interop.scalar_to_sympy(self._raw.ring, self._raw.value)


class Matrix(Value):
    @property
    def ring(self) -> Ring:
        return _ring_of(self)

    @property
    def shape(self) -> tuple[int, int]:
        return self._raw.nrows, self._raw.ncols

    def __getitem__(self, index: Any) -> Any:
        """A[i, j] is an entry; A[i], A[i, :] and A[:, j] are lists; A[:2] is a list of rows, and A[:2, 1:] a Matrix."""
        indices = index if isinstance(index, tuple) else (index,)
        if len(indices) > 2:
            raise IndexError("a matrix has two indices")
        places = [range(1, size + 1)[each] for size, each in zip(self.shape, indices, strict=False)]
        if len(places) == 2 and isinstance(places[0], range) and isinstance(places[1], range):
            rows, columns = ([place - 1 for place in each] for each in places)
            return self._compute(lambda _: fix_ring_like(self._raw.select(rows, columns), self._raw))
        chosen = [list(each) if isinstance(each, range) else each for each in places]
        return self._compute(lambda _: access.index(self._raw, chosen, self._ring))

    def tolist(self) -> list[list[Any]]:
        return list(self)

    def to_numpy(self) -> Any:
        return interop.to_numpy([_lifted(entry) for row in self for entry in row], self.shape)

    def to_sympy(self) -> Any:
        return interop.matrix_to_sympy(self._raw)


class Module(Value):
    @property
    def ring(self) -> Ring:
        return _ring_of(self)

    @property
    def rank(self) -> int:
        return int(self._builtin("rank"))

    @property
    def invariant_factors(self) -> list[Any]:
        return list(self._builtin("invariant_factors"))

    @property
    def elementary_divisors(self) -> list[Any]:
        return list(self._builtin("elementary_divisors"))

    @property
    def order(self) -> Any:
        """The order is math.inf unless the module is torsion."""
        return self._builtin("order")

    @property
    def generators(self) -> list[Element]:
        return list(self._builtin("gens"))

    @property
    def presentation(self) -> Matrix:
        return expect(Matrix, self._builtin("presentation"))

    def is_isomorphic(self, other: Module | Ring) -> bool:
        return bool(self._compute(lambda scope, value: comparison.compare("≅", self._raw, value, scope.ring), other))

    def direct_sum(self, *others: Module | Ring) -> Module:
        return expect(Module, self._builtin("direct_sum", *others))


class Element(Value):
    """An element lies in a module. Iterating gives its coordinates."""

    @property
    def order(self) -> Any:
        return self._builtin("order")

    def to_numpy(self) -> Any:
        entries = [_lifted(entry) for entry in self]
        return interop.to_numpy(entries, (len(entries),))

    def to_sympy(self) -> Any:
        element = in_free_module(self._raw, self._ring) if isinstance(self._raw, VectorLiteral) else self._raw
        ring, entries = element.entries()
        return interop.matrix_to_sympy(matrices.Matrix(ring, [[entry] for entry in entries], 1))


def _lifted(entry: Any) -> Any:
    """Give an element of GF(p) or Z/n as its least residue."""
    is_residue = isinstance(entry, Scalar) and entry._ring.characteristic and not entry._ring.variables
    return int(entry._raw.value) if is_residue else entry


def _ring_of(value: Value) -> Ring:
    return expect(Ring, outward(value._ring, value._ring, None))


def expect(kind: type[T], value: Any) -> T:
    assert isinstance(value, kind)
    return value


def outward(raw: Any, ring: rings.Ring, limits: Mapping[str, int] | None) -> Any:
    if isinstance(raw, list):
        return [outward(item, ring, limits) for item in raw]
    if isinstance(raw, bool | int | float | str):
        return raw
    if isinstance(raw, Numeral):
        raw = rings.Scalar(raw.ring, raw.value)
    if is_scalar(raw) and not isinstance(raw, rings.Scalar):
        return Fraction(int(raw.p), int(raw.q))
    kinds = {
        rings.Ring: Ring,
        rings.Scalar: Scalar,
        matrices.Matrix: Matrix,
        module.Module: Module,
        ModuleLiteral: Module,
        module.ModuleElement: Element,
        VectorLiteral: Element,
    }
    value: Value = object.__new__(next((kind for inner, kind in kinds.items() if isinstance(raw, inner)), Value))
    Value.__init__(value, raw, ring, limits)
    return value


def restored(data: bytes) -> Any:
    """Stored pickles name this function."""
    with limit_settings.applied({}):
        return outward(*pickle.loads(data))


def inward(value: Any, scope: Scope) -> Any:
    return interop.from_python(value, scope, lambda item: item._raw if isinstance(item, Value) else None)
