"""The syntax tree is built while Lark parses, by one method for each rule of the grammar."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from lark import Token, Transformer

from ...diagnostics.errors import ModlangError
from ...formats import cells
from . import tree as s
from .tokens import fault, plain_name
from .tree import Node, SyntaxFault

Parts = list[Any]

_SPELLED = {"~=": "≅", "≃": "≅", "≠": "!=", "≤": "<=", "⊆": "<=", "≥": ">=", "⊇": ">=", "++": "⊕", "⨁": "⊕"}
_BY_TYPE = {"IN": "in", "NOT_IN": "not in", "SWAP": "<->", "TO": "->"}
_ESCAPES = {"\\n": "\n", '\\"': '"', "\\\\": "\\"}


def _extent(parts: Parts) -> tuple[int, int]:
    first, last = parts[0], parts[-1]
    start: Any = first.start_pos if isinstance(first, Token) else first.start
    end: Any = last.end_pos if isinstance(last, Token) else last.end
    return start, end


def _operator(token: Token) -> str:
    return _BY_TYPE.get(token.type) or _SPELLED.get(token) or str(token)


def _infix(kind: type[s.Infix], parts: Parts) -> s.Infix:
    return kind(parts[0].start, parts[-1].end, parts[::2], [_operator(token) for token in parts[1::2]])


def _is_number(node: Node) -> bool:
    return (
        _is_number(node.operand)
        if isinstance(node, s.Prefix)
        else isinstance(node, s.Literal) and not isinstance(node.value, list | str)
    )


def _chain(parts: list[Node]) -> Node:
    return s.Juxtaposition(parts[0].start, parts[-1].end, parts) if len(parts) > 1 else parts[0]


class Builder(Transformer[Token, Any]):
    def start(self, statements: Parts) -> Parts:
        return statements

    def show(self, parts: Parts) -> Node:
        return s.Statement(*_extent(parts), "show", parts)

    def assign(self, parts: Parts) -> Node:
        target, _, value = parts
        if isinstance(target, s.Name):
            return s.Statement(*_extent(parts), "assign", [value], target.name)
        head = target.parts[:2] if isinstance(target, s.Juxtaposition) else []
        hint = "to compare, write ==; to solve, write the equation in braces, as in {x, y | 2x + 3y = 1}"
        if head and isinstance(head[0], s.Name) and isinstance(head[1], s.Group):
            hint = f"to define a function, start with fn, as in fn {head[0].name}(x) = ..."
        elif head and isinstance(head[0], s.Name) and s.bracket_items(head[1]):
            hint = "values never change; build a new list or matrix with a comprehension"
        raise SyntaxFault("only a name can stand to the left of =", target.start, target.end, hint)

    def set_ring(self, parts: Parts) -> Node:
        return s.Statement(*_extent(parts), "ring", parts[1:])

    def define(self, parts: Parts) -> Node:
        names = [token for token in parts[2:-1] if token is not None and token.type == "NAME"]
        for k, token in enumerate(names):
            if token in names[:k]:
                raise fault(token, f"the parameter {token} is listed twice")
        return s.FunctionDefinition(
            *_extent(parts), plain_name(str(parts[1])), [plain_name(str(n)) for n in names], parts[-1]
        )

    def define_map(self, parts: Parts) -> Node:
        return s.MapDefinition(*_extent(parts), plain_name(str(parts[0])), parts[1], parts[2], parts[-2] or [])

    def assertion(self, parts: Parts) -> Node:
        for node in parts[1].walk():
            if isinstance(node, s.Comparison):
                node.is_asserted = True
        return s.Statement(*_extent(parts), "assert", parts[1:])

    def printing(self, parts: Parts) -> Node:
        parts = [part for part in parts if part is not None]
        return s.Statement(*_extent(parts), "print", parts[1:])

    def use(self, parts: Parts) -> Node:
        return s.Statement(*_extent(parts), "use", [(self.name if parts[1].type == "NAME" else self.string)(parts[1:])])

    def over(self, parts: Parts) -> Node:
        return s.Over(*_extent(parts), *parts)

    def choice(self, parts: Parts) -> Node:
        return s.Choice(*_extent(parts), *parts[1:])

    def let(self, parts: Parts) -> Node:
        return s.Let(*_extent(parts), parts[1:-2], parts[-1])

    def binding(self, parts: Parts) -> Node:
        return s.Clause(*_extent(parts), parts[0], parts[2])

    loop = binding

    def filter(self, parts: Parts) -> Node:
        return s.Clause(*_extent(parts), None, parts[1])

    def clauses(self, parts: Parts) -> Parts:
        return parts

    def unpack(self, parts: Parts) -> Node:
        return s.Listing(*_extent(parts), parts[1:-1])

    def disjunction(self, parts: Parts) -> Node:
        return _infix(s.Logic, parts)

    conjunction = disjunction

    def comparison(self, parts: Parts) -> Node:
        return _infix(s.Comparison, parts)

    def direct_sum(self, parts: Parts) -> Node:
        return _infix(s.DirectSum, parts)

    def range(self, parts: Parts) -> Node:
        return s.Infix(*_extent(parts), parts, [".."])

    def sum(self, parts: Parts) -> Node:
        return _infix(s.Sum, parts)

    def tensor(self, parts: Parts) -> Node:
        return _infix(s.Infix, parts)

    def term(self, parts: Parts) -> Node:
        """Two numbers are a fraction before anything else: 1/2x is (1/2)x, while Z/2Z divides by all of 2Z."""
        operands, operators = [parts[0]], list[str]()
        for token, operand in zip(parts[1::2], parts[2::2], strict=True):
            is_fraction = token == "/" and _is_number(operands[-1]) and operators[-1:] != ["/"]
            operators.append(str(token))
            if is_fraction and isinstance(operand, s.Juxtaposition) and _is_number(operand.parts[0]):
                cut = 1
                while cut < len(operand.parts) and isinstance(operand.parts[cut], s.Caret):
                    cut += 2
                if cut < len(operand.parts) and not isinstance(operand.parts[cut], s.Field | s.Adjoin):
                    operands.append(_chain(operand.parts[:cut]))
                    operators.append("*")
                    operand = _chain(operand.parts[cut:])
            operands.append(operand)
        return s.Infix(*_extent(parts), operands, operators)

    def prefix(self, parts: Parts) -> Node:
        return s.Prefix(*_extent(parts), str(parts[0]), parts[1])

    def chain(self, parts: Parts) -> Node:
        return _chain([node for part in parts for node in (part if isinstance(part, list) else [part])])

    def power(self, parts: Parts) -> Parts:
        return [s.Caret(*_extent(parts[:1]), parts[1] is not None), parts[2]]

    def superscript(self, parts: Parts) -> Parts:
        place, text = _extent(parts), unicodedata.normalize("NFKC", parts[0].lstrip("⁻"))
        return [s.Caret(*place, parts[0][0] == "⁻"), s.Name(*place, text) if text == "n" else _number(text, place)]

    def braced(self, parts: Parts) -> Node:
        return s.Group(*_extent(parts), parts[1:2], False)

    def field(self, parts: Parts) -> Node:
        return s.Field(*_extent(parts), plain_name(str(parts[0])))

    def adjoin(self, parts: Parts) -> Node:
        return s.Adjoin(*_extent(parts), parts[1], parts[2])

    def name(self, parts: Parts) -> Node:
        return s.Name(parts[0].start_pos, parts[0].end_pos, plain_name(parts[0].value))

    def number(self, parts: Parts) -> Node:
        return _number(parts[0].value, _extent(parts))

    def string(self, parts: Parts) -> Node:
        # Any other backslash stays, so that Windows paths survive.
        return s.Literal(
            *_extent(parts), re.sub(r"\\.", lambda match: _ESCAPES.get(match[0], match[0]), parts[0][1:-1])
        )

    def integers(self, parts: Parts) -> Node:
        return s.Literal(*_extent(parts), list(map(int, parts[0][1:-1].split(","))))

    def integer_rows(self, parts: Parts) -> Node:
        return s.Listing(*_extent(parts), [self.integers([row]) for row in parts[0].value])

    def items(self, parts: Parts) -> Parts:
        """Give the items, and then a trailing comma or None."""
        return parts

    def group(self, parts: Parts) -> Node:
        *items, comma = parts[1] or [None]
        return s.Group(*_extent(parts), items, len(items) > 1 or comma is not None)

    def listing(self, parts: Parts) -> Node:
        return s.Listing(*_extent(parts), (parts[1] or [])[:-1])

    def comprehension(self, parts: Parts) -> Node:
        return s.Comprehension(*_extent(parts), parts[1], parts[2])

    def span(self, parts: Parts) -> Node:
        return s.SpanOf(*_extent(parts), self.listing(parts))

    def span_of_family(self, parts: Parts) -> Node:
        return s.SpanOf(*_extent(parts), self.comprehension(parts))

    def presentation(self, parts: Parts) -> Node:
        return s.Presentation(*_extent(parts), (parts[1] or [])[:-1], parts[2] or [])

    def system(self, parts: Parts) -> Node:
        return s.Equations(*_extent(parts), parts[1][:-1], parts[2] or [])

    def relations(self, parts: Parts) -> Parts:
        for k, part in enumerate(parts):
            if isinstance(part, Token) and part.type == "BREAK" and min(len(parts[k + d].sides) for d in (-1, 1)) < 2:
                raise fault(
                    part,
                    "this line has two readings: the rest of the relation above, or a new relation",
                    "to start a new relation, put a comma before it; to continue one, "
                    "end the line above with its + or -",
                )
        return [part for part in parts if isinstance(part, Node)]

    arrows = relations

    def relation(self, parts: Parts) -> Node:
        *sides, modulus, clauses = parts
        operators = list(map(_relation_operator, sides[1::2]))
        return s.Relation(sides[0].start, (modulus or sides[-1]).end, sides[::2], modulus, clauses or [], operators)

    def modulus(self, parts: Parts) -> Any:
        return parts[len(parts) // 2]

    def arrow(self, parts: Parts) -> Node:
        return s.Relation(*_extent(parts[:2]), parts[:2], None, parts[2] or [])

    def rewrite(self, parts: Parts) -> Node:
        return s.Rewrite(*_extent(parts), parts[1], parts[3:-1])

    bare_rewrite = rewrite

    def step(self, parts: Parts) -> Node:
        left, token, right = parts
        if token.type == "UPDATE":
            kind = s.Sum if token in ("+", "-") else s.Infix
            return s.Step(*_extent(parts), "->", left, kind(*_extent(parts), [left, right], [str(token)]))
        if token in ("->", "→", "⟶") and isinstance(right, s.Name) and not isinstance(left, s.Name | s.Group):
            # R2 - 3R1 -> R2, as many books write it.
            left, right = right, left
        return s.Step(*_extent(parts), _operator(token), left, right)

    def check(self, parts: Parts) -> Node:
        return s.Step(*_extent(parts), str(parts[0]), None, parts[1])


def _number(text: str, place: tuple[int, int]) -> Node:
    try:
        return s.Literal(*place, int(text) if len(text) < 19 and "." not in text else cells.number(text))
    except ModlangError as error:
        raise SyntaxFault(error.message, *place, error.hint) from None


def _relation_operator(token: Token) -> str:
    operator = {"≡": "=", "≤": "<=", "≥": ">="}.get(token, str(token))
    if operator not in ("=", "<", "<=", ">", ">="):
        hint = "a relation or an equation is written with a single ="
        if operator in ("!=", "≠"):
            hint = "to leave solutions out, filter them, as in [v for v in elements(S) if v[1] != 0]"
        raise fault(token, f"'{token}' cannot stand here", hint)
    return operator
