"""Matrix files are loaded with entries such as x^2 - 1 read by the language itself."""

from __future__ import annotations

from functools import cache, partial

from ...diagnostics.errors import ModlangError, NotInRing
from ...diagnostics.source import Source
from ...diagnostics.wording import shortened
from ...formats.options import Options
from ...matrices.core.matrix import Matrix
from ...rings.algebraic.real_and_complex import ComplexNumbers
from ...rings.conversion import field_of_constants
from ...rings.scalar import is_scalar
from ..syntax import tree as s
from ..syntax.parser import parse
from ..values.types import Value
from .scope import Context, Scope, evaluate

# A data file holds arithmetic in the ring's variables, and can call nothing.
_ALLOWED = (s.Literal, s.Name, s.Group, s.Juxtaposition, s.Caret, s.Prefix, s.Infix, s.Sum)


def read_entry(text: str, scope: Scope) -> Value:
    ring = scope.ring
    source, refusal = Source("<entry>", text), f"{shortened(text, 60)} is not an element of {ring}"
    try:
        statements = parse(source) if "#" not in text else []
    except ModlangError:
        statements = []
    if len(statements) != 1 or not isinstance(show := statements[0], s.Statement) or show.keyword != "show":
        raise NotInRing(refusal, "an entry is a number, a fraction or a polynomial")
    names = set(ring.variables)
    if isinstance(field_of_constants(ring), ComplexNumbers):
        names |= {"i", "sqrt", "root", "x"}
    for node in show.values[0].walk():
        if type(node) not in _ALLOWED or (isinstance(node, s.Infix) and {"..", "//", "%"} & {*node.operators}):
            raise NotInRing(refusal, "an entry is a number, a fraction or a polynomial")
        if isinstance(node, s.Name) and node.name not in names:
            wider = "Z[i]" if node.name == "i" else f"Q[{node.name}]"
            raise NotInRing(
                refusal,
                f'if {node.name} is a variable, use ring {wider}, or --ring "{wider}"' if len(node.name) == 1 else None,
            )
    value = evaluate(show.values[0], Scope({}, None, ring, Context(source, scope.context.folder), scope.setting, 0))
    if not is_scalar(value):
        raise NotInRing(refusal)
    return value


def load_matrix(data: bytes, name: str, scope: Scope, options: Options | None = None) -> Matrix:
    from ...formats.matrix_files import read_matrix

    parse_entry = cache(partial(read_entry, scope=scope))
    return read_matrix(data, name, scope.ring, parse_entry, options or Options())
