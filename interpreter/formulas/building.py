"""These build formulas as they are written on paper: 2a - b, (x + 1)u, x^2 - 1/2*x.

They keep the sign of a term at the top of its tree, where a sum finds it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from flint import fmpz

from .tree import Fenced, Formula, Fraction, Infix, Name, Negative, Number, Power, Sum, Word

ZERO, ONE = Number("0"), Number("1")
# FLINT writes the digits of a longer number faster than Python does.
_LARGE_BITS = 4000


def digits(number: int) -> str:
    return str(number if number.bit_length() < _LARGE_BITS else fmpz(number))


def integer(number: int) -> Formula:
    return Negative(Number(digits(-number))) if number < 0 else Number(digits(number))


def joined(operator: str, operands: Iterable[Formula]) -> Formula:
    found = list(operands)
    return found[0] if len(found) == 1 else Infix(operator, found)


def listed(items: Iterable[Formula]) -> Formula:
    return joined(", ", items)


def equation(*sides: Formula) -> Formula:
    return joined(" = ", sides)


def times(*factors: Formula) -> Formula:
    return joined("*", factors)


def side_by_side(*parts: Formula) -> Formula:
    return joined("", parts)


def in_brackets(items: Iterable[Formula], brackets: str = "()") -> Formula:
    return Fenced(brackets, listed(items))


def call(function: str | Formula, *arguments: Formula) -> Formula:
    return side_by_side(Word(function) if isinstance(function, str) else function, in_brackets(arguments))


def bracketed(formula: Formula) -> Formula:
    """Put a sum in brackets."""
    return Fenced("()", formula) if isinstance(formula, Sum) else formula


def as_factor(formula: Formula) -> Formula:
    """Put anything in brackets but a name, a product of names by ⊗, or what has round ones already."""
    match formula:
        case Name() | Fenced("()") | Infix("⊗"):
            return formula
    return Fenced("()", formula)


def is_negative(formula: Formula) -> bool:
    """Tell whether it starts with a minus sign."""
    return isinstance(formula.terms[0] if isinstance(formula, Sum) else formula, Negative)


def negated(formula: Formula) -> Formula:
    if isinstance(formula, Sum):
        return Sum([negated(each) for each in formula.terms])
    return formula.operand if isinstance(formula, Negative) else Negative(formula)


def fraction(top: Formula, bottom: Formula) -> Formula:
    if bottom == ONE:
        return top
    if isinstance(top, Negative):
        return Negative(fraction(top.operand, bottom))
    return Fraction(bracketed(top), bracketed(bottom))


def power(base: Formula, exponent: int) -> Formula:
    if exponent in (0, 1):
        return base if exponent else ONE
    return Power(base, integer(exponent))


def term(coefficient: Formula, monomial: Formula) -> Formula:
    """The monomial of a constant term is ONE."""
    if monomial is ONE:
        return coefficient
    if is_negative(coefficient):
        return Negative(term(negated(coefficient), monomial))
    if coefficient == ONE:
        return monomial
    return Infix("" if isinstance(coefficient, Number | Sum) else "*", (bracketed(coefficient), monomial))


def linear_combination(pairs: Iterable[tuple[Formula, Formula]]) -> Formula:
    """Each pair is a coefficient and a monomial."""
    terms: list[Formula] = []
    for coefficient, monomial in pairs:
        if coefficient != ZERO:
            found = term(coefficient, monomial)
            terms += found.terms if isinstance(found, Sum) else [found]
    if len(terms) > 1:
        return Sum(terms)
    return terms[0] if terms else ZERO


def polynomial(coefficients: Sequence[Formula], variable: Formula) -> Formula:
    """The constant comes first among the coefficients, and last in the formula."""
    return linear_combination((coefficients[k], power(variable, k)) for k in reversed(range(len(coefficients))))


class Label(str):
    """The name of a generator that a construction made, such as a⊗b or [1, 2], keeps what it was made of."""

    build: Callable[[Sequence[Any]], Formula]
    parts: Sequence[Any]


def label(text: str, build: Callable[[Sequence[Any]], Formula], parts: Sequence[Any]) -> Label:
    """The formula is built only if it is printed, since a module may have very many generators."""
    result = Label(text)
    result.build, result.parts = build, parts
    return result


def generator(name: str) -> Formula:
    """The name is a label, or is one that a script declared, such as a or e[1, 2]."""
    if isinstance(name, Label):
        return name.build(name.parts)
    stem, _, indices = name.partition("[")
    return Name(stem, [int(index) for index in indices[:-1].split(",")]) if indices else Name(name)
