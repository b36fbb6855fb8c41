"""This calls a function, a map or a module."""

from __future__ import annotations

from ... import limits
from ...algebra.modules.constructions import free
from ...algebra.modules.maps import Map
from ...algebra.modules.module import Module, ModuleElement
from ...diagnostics.errors import ModlangError, WrongArguments, WrongShape
from ...diagnostics.wording import counted
from ...matrices.core import vectors
from ...rings import Ring
from ...rings.scalar import is_scalar, wrap
from ..coercion.elements import as_element, projected
from ..coercion.matrices import vector_literal
from ..coercion.submodules import submodule_of
from ..lints import generic, landing
from ..operators.substitution import is_polynomial, polynomial_at
from ..syntax.tree import Node
from ..values.casts import as_map, as_scalar, is_map, is_module
from ..values.current_ring import out_of_lattice
from ..values.module_literals import AnyModule, ModuleLiteral, default_of
from ..values.types import Routine, Trait, Value
from .routines import Builtin, Call, Function, LintedFunction
from .scope import Scope


def is_callable(value: Value) -> bool:
    return isinstance(value, Routine | Module | ModuleLiteral | Ring) or is_map(value)


def call(callee: Value, arguments: list[Value], scope: Scope, head: Node | None = None) -> Value:
    if isinstance(callee, (Function, Builtin)):
        answer = _answer(callee, arguments, scope)
        if isinstance(callee, (Builtin, LintedFunction)) and callee.lint and not scope.context.is_library:
            callee.lint(Call(callee.name, arguments, answer, scope, head))
        return answer
    if is_polynomial(callee) and len(arguments) == 1:
        return polynomial_at(callee, arguments[0], scope.ring)
    if isinstance(callee, Ring):
        if len(arguments) != 1:
            raise WrongArguments(
                f"{callee}(a) makes one element of the ring", "a vector is written (1, 2), and its multiples <(1, 2)>"
            )
        return wrap(callee, as_scalar(arguments[0], callee))
    if isinstance(callee, AnyModule):
        return out_of_lattice(_element_of(default_of(callee), arguments))
    return out_of_lattice(_apply(as_map(callee), arguments))


def _answer(callee: Function | Builtin, arguments: list[Value], scope: Scope) -> Value:
    if isinstance(callee, Function):
        return call_function(callee, _named_arguments(callee, arguments), scope)
    if scope.setting.watch:
        operands = [free(each, 1) if isinstance(each, Ring) else each for each in arguments]
        scope.setting.watch.see(operands, notes_outsiders=not scope.context.is_library)
    if Trait.DECIDES_NOTHING not in callee.traits:
        generic.notice(arguments)
    return out_of_lattice(callee.call(scope, arguments))


def _named_arguments(function: Function, arguments: list[Value]) -> dict[str, Value]:
    if len(arguments) != len(function.parameters):
        raise WrongArguments(
            f"{function.name} takes {counted(len(function.parameters), 'argument')}, not {len(arguments)}",
            f"it is {function.name}({', '.join(function.parameters)})",
        )
    return dict(zip(function.parameters, arguments, strict=True))


def call_function(function: Function, names: dict[str, Value], caller: Scope) -> Value:
    top_level, setting = function.top_level, caller.setting
    if caller.depth >= setting.most_calls:
        error = limits.exceeded("recursion", f"{function.name} is called too deeply")
        error.hint = f"does the recursion reach a case that stops it? {error.hint}"
        raise error
    if setting.variables and id(top_level.names) in setting.variables:
        top_level = top_level.child(setting.variables[id(top_level.names)])
    try:
        return function.body(Scope(names, top_level, caller.ring, top_level.context, setting, caller.depth + 1))
    except ModlangError as error:
        # Python frees a traceback by recursion, and one of 5,000 calls would overflow a browser's stack.
        error.__traceback__ = None
        if top_level.context.is_library and error.span and error.span.source is top_level.context.source:
            # The user's call is the place to show, not the inside of the library.
            error.span = None
            if not caller.context.is_library:
                error.hint = error.hint or f"see help({function.name})"
        raise


def _element_of(module: Module, arguments: list[Value]) -> ModuleElement:
    """M(v) reads an element in M; M(1, 2, 0) gives the coefficients of M's generators."""
    ring, count = module.ring, module.generator_count
    if len(arguments) == 1 and not (is_scalar(arguments[0]) and count == 1):
        return module.element(module.member(projected(arguments[0], module)))
    if len(arguments) != count:
        raise WrongShape(
            f"this module has {counted(count, 'generator')}, so it needs as many coefficients, not {len(arguments)}"
        )
    landing.number_in(module)
    return module.element(module.from_own(vectors.from_dense(as_scalar(value, ring) for value in arguments)))


def _apply(f: Map, arguments: list[Value]) -> Value:
    value = arguments[0] if len(arguments) == 1 else vector_literal(arguments, f.ring)
    if is_module(value):
        return f.target.submodule(map(f, submodule_of(f.source, value).generators))
    return f.target.element(f(as_element(value, f.source)))
