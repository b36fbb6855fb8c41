"""Every node of the syntax tree knows the characters that it came from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any


class SyntaxFault(Exception):
    """A fault is a syntax error not yet tied to a source. It is `unfinished` if more input could mend it."""

    def __init__(
        self, message: str, start: int, end: int, hint: str | None = None, *, unfinished: bool = False
    ) -> None:
        self.message, self.start, self.end, self.hint, self.unfinished = message, start, end, hint, unfinished


@dataclass(eq=False, repr=False)
class Node:
    start: int
    end: int
    # The evaluator keeps a node's code here.
    code: Any = field(default=None, init=False)
    has_run: bool = field(default=False, init=False)

    def walk(self) -> Iterator[Node]:
        waiting: list[Any] = [self]
        while waiting:
            item = waiting.pop()
            if isinstance(item, Node):
                yield item
                waiting += [] if isinstance(item, Literal) else vars(item).values()
            elif isinstance(item, list | tuple):
                waiting += item


@dataclass(eq=False, repr=False)
class Literal(Node):
    """A literal is a number, a string, or a list of whole numbers."""

    value: Any


@dataclass(eq=False, repr=False)
class Name(Node):
    name: str


@dataclass(eq=False, repr=False)
class Group(Node):
    """Round brackets hold a grouping, a vector, or the arguments of a call."""

    items: list[Node]
    has_comma: bool


@dataclass(eq=False, repr=False)
class Listing(Node):
    """Square brackets hold a list, or indices."""

    items: list[Node]


@dataclass(eq=False, repr=False)
class Clause(Node):
    """A clause is `for pattern in value`, `pattern = value` in a let, or with no pattern `if value`."""

    pattern: Node | None
    value: Node


@dataclass(eq=False, repr=False)
class Comprehension(Node):
    item: Node
    clauses: list[Clause]


@dataclass(eq=False, repr=False)
class Field(Node):
    name: str


@dataclass(eq=False, repr=False)
class Caret(Node):
    """In a chain, it stands before the exponent."""

    is_negative: bool


@dataclass(eq=False, repr=False)
class Adjoin(Node):
    """This is the [w | w^2 + 2] after a ring."""

    variable: Node
    equation: Relation


@dataclass(eq=False, repr=False)
class Juxtaposition(Node):
    parts: list[Node]


@dataclass(eq=False, repr=False)
class Prefix(Node):
    operator: str
    operand: Node


@dataclass(eq=False, repr=False)
class Infix(Node):
    """The operands have one precedence. The node is n-ary, so a long sum is not a deep tree."""

    operands: list[Node]
    operators: list[str]


class Sum(Infix):
    pass


class Comparison(Infix):
    # Inside an assert, whose message shows the two sides.
    is_asserted = False


class Logic(Infix):
    pass


class DirectSum(Infix):
    pass


@dataclass(eq=False, repr=False)
class Choice(Node):
    condition: Node
    if_true: Node
    if_false: Node


@dataclass(eq=False, repr=False)
class Let(Node):
    bindings: list[Clause]
    body: Node


@dataclass(eq=False, repr=False)
class Over(Node):
    body: Node
    ring: Node


@dataclass(eq=False, repr=False)
class SpanOf(Node):
    """A span is written <u, v>. `items` gives the list of them."""

    items: Node


@dataclass(eq=False, repr=False)
class Relation(Node):
    """The sides are joined by =, or in a system by < and its like. In a map, they are the two sides of an arrow."""

    sides: list[Node]
    modulus: Node | None
    clauses: list[Clause]
    operators: list[str] = field(default_factory=list)

    @property
    def is_bound(self) -> bool:
        return any(operator != "=" for operator in self.operators)


@dataclass(eq=False, repr=False)
class Presentation(Node):
    generators: list[Node]
    relations: list[Relation]


class Equations(Presentation):
    pass


@dataclass(eq=False, repr=False)
class Step(Node):
    """`operator` is ->, <->, check or drop; the last two have no left side."""

    operator: str
    left: Node | None
    right: Node


@dataclass(eq=False, repr=False)
class Rewrite(Node):
    matrix: Node
    steps: list[Step]


@dataclass(eq=False, repr=False)
class Statement(Node):
    """`keyword` is show, assign, ring, assert, print or use; `name` is what is bound or used."""

    keyword: str
    values: list[Node]
    name: str = ""


@dataclass(eq=False, repr=False)
class FunctionDefinition(Node):
    name: str
    parameters: list[str]
    body: Node


@dataclass(eq=False, repr=False)
class MapDefinition(Node):
    name: str
    source: Node
    target: Node
    arrows: list[Relation]


def bracket_items(part: Node) -> list[Node] | None:
    """Give what stands in a pair of square brackets, or None for any other node."""
    if isinstance(part, Literal) and isinstance(part.value, list):
        return [Literal(part.start, part.end, number) for number in part.value]
    return part.items if isinstance(part, Listing) else None
