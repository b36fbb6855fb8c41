"""A session runs statements, one after another. Scripts, the REPL, pages and notebooks all go through it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path

from .. import limits
from ..algebra.modules.constructions import cokernel
from ..algebra.modules.module import Module
from ..diagnostics.errors import FileFault, LimitExceeded, ModlangError, TwoReadings, Undefined, WrongKind
from ..diagnostics.source import Source, SourceSpan
from ..diagnostics.warnings import Listener, Reporter
from ..diagnostics.wording import did_you_mean
from ..formats.files import encoding_hint, to_source
from ..formats.options import Options
from ..formats.outputs import inputs_noted, read_input
from ..language.output import Output
from ..rings import ZZ, Ring
from ..rings.algebraic.real_and_complex import CC
from ..rings.conversion import field_of_constants
from ..rings.scalar import is_scalar
from . import builtins, kinds  # noqa: F401  (importing the kinds registers them)
from .coercion.matrices import as_matrix, as_matrix_in_ring, forget_conversions

# Importing these registers their nodes.
from .evaluation import equations, expressions, hand_steps, juxtaposition, loops, operations, over  # noqa: F401
from .evaluation.assertions import check_assertion
from .evaluation.loading import load_matrix
from .evaluation.lowering import define_map
from .evaluation.paths import path_named
from .evaluation.ring_advice import advise
from .evaluation.ring_expressions import evaluate_ring, is_current_ring, variables_of
from .evaluation.routines import Function, LintedFunction
from .evaluation.scope import Context, Scope, Setting, evaluate
from .evaluation.stack import with_room
from .library import libraries
from .lints import generic
from .lints import library as library_lints
from .operators.access import generator_names
from .syntax import tree as s
from .syntax.parser import parse
from .values.casts import as_string, is_matrix_literal
from .values.module_literals import AnyModule, default_of
from .values.showing import printable
from .values.types import Value

Emit = Callable[[Output], None]


@dataclass
class _Namespace:
    """This is the top level of one script."""

    names: dict[str, Value] = field(default_factory=dict)
    ring: Ring = ZZ
    # These are bound by `ring`, and so are not passed on by `use`.
    ring_variables: set[str] = field(default_factory=set)
    used: set[Path] = field(default_factory=set)

    def use_ring(self, ring: Ring) -> None:
        self.ring = ring
        self.names.pop("R", None)
        if field_of_constants(ring) is CC:
            self.names.pop("i", None)
        self.names.update(variables_of(ring))
        self.ring_variables |= ring.variables.keys()


class Session:
    def __init__(
        self,
        *,
        primary: bool = False,
        limits: Mapping[str, int] | None = None,
        strict: bool = False,
        listener: Listener | None = None,
    ) -> None:
        """`primary` prints modules by their elementary divisors. The listener hears each warning and note."""
        self.primary, self.limits = primary, dict(limits or {})
        self._reporter = Reporter(listener, is_strict=strict)
        self.warnings = self._reporter.warnings
        self._main = _Namespace()
        self._loaded: dict[Path, dict[str, Value]] = {}
        self._loading: list[Path] = []
        self._inputs: set[Path] = set()
        self._declared: list[tuple[str, Module, SourceSpan]] = []
        self._has_spoken = False
        # An editor wraps each statement of the main script in this, to see what it does.
        self.around_statement: Callable[[s.Node], AbstractContextManager[object]] = nullcontext

    @property
    def ring(self) -> Ring:
        return self._main.ring

    @property
    def names(self) -> dict[str, Value]:
        return self._main.names

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Apply the limits; and on any failure, put back the names and the ring as they were."""
        main = self._main
        before = replace(main, names=dict(main.names), ring_variables=set(main.ring_variables), used=set(main.used))
        loaded = dict(self._loaded)
        try:
            with (
                limits.applied(self.limits),
                self._reporter.listening(),
                inputs_noted(self._inputs),
                _exhaustion_reported(),
            ):
                yield
        except BaseException as error:
            if isinstance(error, ModlangError) and error.span:
                error.hint = encoding_hint(error.span) or error.hint
            # Functions hold on to this very dict.
            main.names.clear()
            main.names.update(before.names)
            self._main, self._loaded = replace(before, names=main.names), loaded
            raise
        finally:
            forget_conversions()

    def run(self, source: Source, emit: Emit, folder: Path = Path()) -> None:
        """Paths in the source are relative to `folder`."""
        self._declared, self._has_spoken = [], False
        with self.guarded():
            with_room(lambda: self._run(Context(source, folder), self._main, emit))

    def run_script(self, source: Source, emit: Emit, folder: Path = Path()) -> None:
        """A script that printed and asserted nothing prints the modules that it declared."""
        self.run(source, emit, folder)
        with self.guarded():
            for name, module, place in [] if self._has_spoken else self._declared:
                with _located(place), generic.noted_after(place):
                    generic.notice_printed(module)
                    emit(Output([module], name, primary=self.primary))

    def run_matrix(
        self, data: bytes, name: str, emit: Emit, options: Options, *, rows_are_relations: bool = False
    ) -> None:
        with self.guarded():
            matrix = as_matrix_in_ring(load_matrix(data, name, self.scope(), options), self.ring)
            emit(Output([cokernel(matrix.transpose() if rows_are_relations else matrix)], primary=self.primary))

    def scope(self, source: Source | None = None) -> Scope:
        """Give a scope for evaluating outside any statement."""
        return self._top(self._main, Context(source or Source("", ""), Path())).child()

    def _top(self, namespace: _Namespace, context: Context) -> Scope:
        setting = Setting(self._reporter, limits.current["recursion"])
        return Scope(namespace.names, None, namespace.ring, context, setting, 0)

    def use_ring(self, ring: Ring) -> None:
        self._main.use_ring(ring)

    def set_ring(self, source: Source) -> None:
        """Set the ring from its text alone, as a flag or an argument gives it."""
        with self.guarded():
            match parse(source):
                case [s.Statement(keyword="show", values=[node])]:
                    _set_ring(node, self.scope(source), self._main)
                case _:
                    raise WrongKind(f"{source.text!r} is not a ring", "for example: Z, Q, GF(7), Z/8, Z[i] or Q[x]")

    def _run(self, context: Context, namespace: _Namespace, emit: Emit) -> None:
        for statement in parse(context.source):
            top = self._top(namespace, replace(context, root=statement))
            is_claim = isinstance(statement, s.Statement) and statement.keyword == "assert"
            watched = self.around_statement(statement) if namespace is self._main else nullcontext()
            with watched, _located(top.span(statement)), generic.noted_after(None if is_claim else top.span(statement)):
                try:
                    top.perform(statement, self._execute, statement, top, namespace, emit)
                except ModlangError as error:
                    if not (isinstance(statement, s.Statement) and statement.keyword == "use"):
                        advise(error, statement, top)
                    raise

    def _execute(self, statement: s.Node, top: Scope, namespace: _Namespace, emit: Emit) -> None:
        scope, names, is_main = top.child(), namespace.names, namespace is self._main
        match statement:
            case s.FunctionDefinition(name=name, parameters=parameters):
                parts = name, _help_above(statement, top), parameters, statement.body, top
                lint = top.context.is_library and library_lints.LINTS.get((Path(top.context.source.name).stem, name))
                names[name] = LintedFunction(*parts, lint) if lint else Function(*parts)
            case s.MapDefinition(name=name):
                names[name] = define_map(statement, scope)
            case s.Statement(keyword="ring", values=[node]):
                _set_ring(node, scope, namespace)
            case s.Statement(keyword="use", values=[node]):
                self._use(node, scope, namespace, emit)
            case s.Statement(keyword="assert", values=[node]):
                self._has_spoken |= is_main
                check_assertion(node, scope)
            case s.Statement(keyword="print", values=nodes):
                self._has_spoken |= is_main
                values = [self._printed(value, scope) for value in _print_arguments(nodes, scope)]
                emit(Output(values or [""], is_print=True, primary=self.primary))
            case s.Statement(keyword=keyword, values=[node], name=name):
                value = evaluate(node, scope)
                if isinstance(value, Module) and _is_presentation(node):
                    names.update(generator_names(value))
                if keyword == "assign":
                    names[name] = value
                    namespace.ring_variables.discard(name)
                    if is_main and isinstance(value, AnyModule):
                        self._declared.append((name, default_of(value), top.span(statement)))
                elif value is not builtins.NOTHING:
                    self._has_spoken |= is_main
                    label = node.name if isinstance(node, s.Name) and node.name != "_" else None
                    emit(Output([self._printed(value, scope)], label, primary=self.primary))
                    names["_"] = value

    @staticmethod
    def _printed(value: Value, scope: Scope) -> Value:
        generic.notice_printed(value)
        if is_matrix_literal(value):
            try:
                matrix = as_matrix(value, scope.ring)
                # Rows of plain integers, such as edges, must not be shown reduced modulo the characteristic.
                modulus = matrix.ring.characteristic
                if not modulus or all(0 <= entry < modulus for row in value for entry in row if type(entry) is int):
                    return matrix
            except ModlangError:
                pass
        return printable(value, scope.ring)

    def _use(self, node: s.Node, scope: Scope, namespace: _Namespace, emit: Emit) -> None:
        is_library = isinstance(node, s.Name)
        path = (
            _library_path(node, scope)
            if isinstance(node, s.Name)
            else path_named(as_string(evaluate(node, scope)), scope)
        )
        source = to_source(read_input(path), str(path))
        key = path.resolve()
        if key in self._loading:
            cycle = " uses ".join(each.name for each in [*self._loading[self._loading.index(key) :], key])
            raise FileFault(f"these files use each other: {cycle}", "move what they share into a third file")
        if key not in self._loaded:
            inner = _Namespace()
            self._loading.append(key)
            try:
                self._run(Context(source, path.parent, is_library=is_library), inner, emit)
            except ModlangError as error:
                error.related = (("the file is used here", scope.span(node)),)
                raise
            finally:
                self._loading.pop()
            hidden = inner.ring_variables
            self._loaded[key] = {
                name: value for name, value in inner.names.items() if name[0] != "_" and name not in hidden
            }
        if key not in namespace.used:
            namespace.used.add(key)
            namespace.names.update(self._loaded[key])


@contextmanager
def _exhaustion_reported() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise limits.exceeded("recursion", "this is nested too deeply") from None
    except MemoryError:
        raise LimitExceeded(
            "there is not enough memory for this", "keep large matrices sparse, and ask for P and Q only if needed"
        ) from None


@contextmanager
def _located(place: SourceSpan) -> Iterator[None]:
    try:
        with _exhaustion_reported():
            yield
    except ModlangError as error:
        error.span = error.span or place
        raise


def _set_ring(node: s.Node, scope: Scope, namespace: _Namespace) -> None:
    if is_current_ring(node, scope):
        fixes = [scope.fix("work over RR", node, "RR")]
        raise TwoReadings("R is the current ring, not the real numbers", "write ring RR", scope.span(node), fixes=fixes)
    namespace.use_ring(evaluate_ring(node, scope))


def _library_path(node: s.Name, scope: Scope) -> Path:
    if node.name not in libraries():
        hint = (
            did_you_mean(node.name, libraries())
            or f'the libraries are {", ".join(libraries())}; a file is used as use "{node.name}.mod"'
        )
        raise Undefined(f"there is no library called {node.name}", hint, scope.span(node))
    return libraries()[node.name]


def _is_presentation(node: s.Node) -> bool:
    while isinstance(node, s.Over) or (isinstance(node, s.Group) and len(node.items) == 1):
        node = node.body if isinstance(node, s.Over) else node.items[0]
    return type(node) is s.Presentation


def _print_arguments(nodes: list[s.Node], scope: Scope) -> list[Value]:
    """print("a", M) is accepted too; print(1, 2) prints a vector."""
    if len(nodes) == 1 and isinstance(nodes[0], s.Group) and len(nodes[0].items) != 1:
        values = [evaluate(item, scope) for item in nodes[0].items]
        if not values or not all(map(is_scalar, values)):
            return values
    return [evaluate(node, scope) for node in nodes]


def _help_above(definition: s.FunctionDefinition, scope: Scope) -> str:
    text, lines = scope.context.source.text, list[str]()
    end = text.rfind("\n", 0, definition.start)
    while end >= 0 and (line := text[text.rfind("\n", 0, end) + 1 : end].strip()).startswith("##"):
        lines.insert(0, line[2:].removeprefix(" "))
        end = text.rfind("\n", 0, end)
    return "\n".join([f"{definition.name}({', '.join(definition.parameters)})", *lines])
