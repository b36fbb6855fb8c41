"""These are the nodes of a formula. Brackets are nodes too, so that every printer shows the same grouping."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass


class Formula(ABC):
    @abstractmethod
    def text(self, is_ascii: bool) -> str:
        """Write it in modlang's own notation. With `is_ascii`, notation that has no ASCII symbol is spelled out."""

    def __str__(self) -> str:
        return self.text(False)

    # Twelve generated copies of these two would be felt at start-up.
    def __repr__(self) -> str:
        return f"{type(self).__name__}({self})"

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)


@dataclass(repr=False, eq=False)
class Number(Formula):
    """A number has digits and no sign."""

    digits: str

    def text(self, is_ascii: bool) -> str:
        return self.digits


@dataclass(repr=False, eq=False)
class Name(Formula):
    """A name stands for a variable, a generator or a matrix, even if it is spelled like a ring or a function."""

    name: str
    indices: Sequence[int] = ()

    def text(self, is_ascii: bool) -> str:
        return f"{self.name}{list(self.indices)}" if self.indices else self.name


@dataclass(repr=False, eq=False)
class Word(Formula):
    """A word, such as gcd or true, is set upright."""

    word: str

    def text(self, is_ascii: bool) -> str:
        return self.word


@dataclass(repr=False, eq=False)
class Symbol(Formula):
    """A symbol, such as Z or infinity, has a glyph of its own. `order` is that of the field GF(order)."""

    symbol: str
    order: str = ""

    def text(self, is_ascii: bool) -> str:
        return f"{self.symbol}({self.order})" if self.order else self.symbol


@dataclass(repr=False, eq=False)
class Quoted(Formula):
    string: str

    def text(self, is_ascii: bool) -> str:
        return '"' + self.string.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


@dataclass(repr=False, eq=False)
class Negative(Formula):
    operand: Formula

    def text(self, is_ascii: bool) -> str:
        return "-" + self.operand.text(is_ascii)


@dataclass(repr=False, eq=False)
class Sum(Formula):
    """A sum has two or more terms. The sign of a negative one takes the place of the plus."""

    terms: Sequence[Formula]

    def signed_terms(self) -> list[tuple[str, Formula]]:
        """Give each term but the first, behind its + or -."""
        return [("-", term.operand) if isinstance(term, Negative) else ("+", term) for term in self.terms[1:]]

    def text(self, is_ascii: bool) -> str:
        rest = [f" {sign} {term.text(is_ascii)}" for sign, term in self.signed_terms()]
        return self.terms[0].text(is_ascii) + "".join(rest)


@dataclass(repr=False, eq=False)
class Infix(Formula):
    """The operator is given with the spaces that it has in text. Things side by side have the empty one."""

    operator: str
    operands: Sequence[Formula]

    def text(self, is_ascii: bool) -> str:
        operands = [operand.text(is_ascii) for operand in self.operands]
        if is_ascii and self.operator == "⊗":
            return f"tensor({', '.join(operands)})"
        return self.operator.join(operands)


@dataclass(repr=False, eq=False)
class Fraction(Formula):
    top: Formula
    bottom: Formula

    def text(self, is_ascii: bool) -> str:
        return f"{self.top.text(is_ascii)}/{self.bottom.text(is_ascii)}"


@dataclass(repr=False, eq=False)
class Power(Formula):
    base: Formula
    exponent: Formula

    def text(self, is_ascii: bool) -> str:
        return f"{self.base.text(is_ascii)}^{self.exponent.text(is_ascii)}"


@dataclass(repr=False, eq=False)
class SquareRoot(Formula):
    radicand: Formula

    def text(self, is_ascii: bool) -> str:
        return f"sqrt({self.radicand.text(is_ascii)})"


@dataclass(repr=False, eq=False)
class Fenced(Formula):
    """`brackets` holds the opening bracket and the closing one."""

    brackets: str
    body: Formula

    def text(self, is_ascii: bool) -> str:
        return self.brackets[0] + self.body.text(is_ascii) + self.brackets[1]
