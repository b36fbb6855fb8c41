"""A formula is a tree. `str` prints it as text that reads back, and render/ prints it as LaTeX or MathML."""

from .building import (
    ONE,
    ZERO,
    as_factor,
    bracketed,
    call,
    equation,
    fraction,
    generator,
    in_brackets,
    integer,
    joined,
    linear_combination,
    listed,
    negated,
    polynomial,
    power,
    side_by_side,
    term,
    times,
)
from .tree import Fenced, Formula, Infix, Name, Number, Power, Symbol, Word

__all__ = [
    "ONE", "ZERO", "Fenced", "Formula", "Infix", "Name", "Number", "Power", "Symbol", "Word", "as_factor", "bracketed",
    "call", "equation", "fraction", "generator", "in_brackets", "integer", "joined", "linear_combination", "listed",
    "negated", "polynomial", "power", "side_by_side", "term", "times",
]  # fmt: skip
