"""A built-in is registered here. Its annotations say how each argument is read, and its help gives its name."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from ...diagnostics.errors import WrongArguments
from ...diagnostics.wording import counted
from ...matrices.core.matrix import Matrix
from ..coercion.matrices import as_matrix, as_matrix_in_ring
from ..coercion.operators import matrix_of_operator
from ..evaluation.names import PREDEFINED
from ..evaluation.routines import Builtin, Derive, Lint, Prepare
from ..evaluation.scope import Scope
from ..evaluation.stack import call_plainly
from ..values import casts
from ..values.types import Trait, Value

F = TypeVar("F", bound=Callable[..., Value])
Count: TypeAlias = int
# This matrix must be over the current ring, where a plain Matrix may have fractions.
RingMatrix: TypeAlias = Matrix
# This is a matrix, or a map of a free module to itself.
OperatorMatrix: TypeAlias = Matrix


class _Nothing(str):
    """This is the result of a function that is called for its effect."""


NOTHING = _Nothing()

_READERS: dict[str, Callable[[Value, Scope], Value]] = {
    "Value": lambda value, scope: value,
    "Value | None": lambda value, scope: value,
    "int": lambda value, scope: casts.as_int(value),
    "Count": lambda value, scope: casts.as_count(value),
    "str": lambda value, scope: casts.as_string(value),
    "list[Value]": lambda value, scope: casts.as_list(value, scope.ring),
    "Map": lambda value, scope: casts.as_map(value),
    "Module": lambda value, scope: casts.as_module(value, scope.ring),
    "AnyModule": lambda value, scope: casts.as_any_module(value, scope.ring),
    "Matrix": lambda value, scope: as_matrix(value, scope.ring),
    "OperatorMatrix": lambda value, scope: matrix_of_operator(value, scope.ring),
    "RingMatrix": lambda value, scope: as_matrix_in_ring(value, scope.ring),
}


@dataclass(frozen=True)
class Topic:
    """A topic is a section of the manual. It has no bearing on how its built-ins are called."""

    name: str

    def __call__(
        self,
        help_text: str,
        traits: Trait = Trait.NONE,
        *,
        prepare: Prepare | None = None,
        derive: Derive | None = None,
        lint: Lint | None = None,
    ) -> Callable[[F], F]:
        """Register a function that takes the scope and then the arguments."""

        def register(function: F) -> F:
            text = inspect.cleandoc(help_text)
            name = text.partition("(")[0]
            call = _caller(function, name, text)
            PREDEFINED[name] = Builtin(name, text, self.name, call, prepare, derive, lint, traits=traits)
            return function

        return register


def _caller(function: Callable[..., Value], name: str, help_text: str) -> Callable[[Scope, list[Value]], Value]:
    """The function's file needs `from __future__ import annotations`, so that its annotations are strings."""
    code = function.__code__
    is_open, most = bool(code.co_flags & inspect.CO_VARARGS), code.co_argcount - 1
    readers = [_READERS[function.__annotations__[each]] for each in code.co_varnames[1 : code.co_argcount + is_open]]
    least = most - len(function.__defaults__ or ())

    def call(scope: Scope, arguments: list[Value]) -> Value:
        if len(arguments) < least or (len(arguments) > most and not is_open):
            wanted = counted(most, "argument") if least == most else f"{least} or {counted(most, 'argument')}"
            raise WrongArguments(
                f"{name} takes {'at least ' * is_open}{wanted}, not {len(arguments)}",
                f"it is {help_text.splitlines()[0]}",
            )
        values = [readers[min(k, len(readers) - 1)](value, scope) for k, value in enumerate(arguments)]
        return call_plainly(function, [scope, *values])

    return call


def spread(arguments: tuple[Value, ...], scope: Scope) -> list[Value]:
    """Give the values for a function that takes several, or one list of them."""
    return casts.as_list(arguments[0], scope.ring) if len(arguments) == 1 else list(arguments)
