"""The printers that typeset a formula share its symbols, its subscripts and its choice of fractions."""

from typing import NamedTuple

from ..formulas import Fenced, Formula, Infix, Name, Number, Power
from ..formulas.tree import Fraction, Negative


class Glyph(NamedTuple):
    latex: str
    unicode: str


GLYPHS = {
    "Z": Glyph(r"\mathbb{Z}", "ℤ"),
    "Q": Glyph(r"\mathbb{Q}", "ℚ"),
    "RR": Glyph(r"\mathbb{R}", "ℝ"),
    "CC": Glyph(r"\mathbb{C}", "ℂ"),
    "GF": Glyph(r"\mathbb{F}", "𝔽"),
    "infinity": Glyph(r"\infty ", "∞"),
    "...": Glyph(r"\dots ", "…"),
    "•": Glyph(r"\bullet ", "•"),
    "drop": Glyph(r"\text{drop }", "drop\xa0"),
    "⊕": Glyph(r"\oplus ", "⊕"),
    "⊗": Glyph(r"\otimes ", "⊗"),
    "≅": Glyph(r"\cong ", "≅"),
    "·": Glyph(r"\cdot ", "·"),
    "->": Glyph(r"\to ", "→"),
    "<->": Glyph(r"\leftrightarrow ", "↔"),
    "<=": Glyph(r"\le ", "≤"),
    ">=": Glyph(r"\ge ", "≥"),
    "|": Glyph(r"\mid ", "∣"),
    ":": Glyph(r"\colon ", ":"),
    "mod": Glyph(r"\bmod ", "mod"),
    "-": Glyph("-", "−"),
}
BRACKETS = {"<": Glyph(r"\langle ", "⟨"), ">": Glyph(r"\rangle ", "⟩"), "{": Glyph(r"\{", "{"), "}": Glyph(r"\}", "}")}


def glyph(symbol: str, table: dict[str, Glyph] = GLYPHS) -> Glyph:
    return table.get(symbol) or Glyph(symbol, symbol)


def stem_and_subscripts(name: Name) -> tuple[str, list[str]]:
    """The digits at the end of a name are a subscript, as its indices are."""
    stem = name.name.rstrip("0123456789")
    subscripts = [name.name[len(stem) :], ", ".join(map(str, name.indices))]
    return stem.removesuffix("_") or stem, list(filter(None, subscripts))


def needs_dot(before: Formula, following: Formula) -> bool:
    """Without its dot, 2 times 3 would look like 23, and 1/a times x like a division by ax."""
    return _starts_with_digit(following) or (isinstance(before, Fraction) and not is_numeric(before))


def _starts_with_digit(formula: Formula) -> bool:
    match formula:
        case Power(first) | Fraction(first) | Infix(_, [first, *_]):
            return _starts_with_digit(first)
    return isinstance(formula, Number)


def is_numeric(fraction: Fraction) -> bool:
    """A fraction of numbers is always stacked. One of polynomials is stacked only in a matrix."""
    return all(
        isinstance(part.base if isinstance(part, Power) else part, Number) for part in (fraction.top, fraction.bottom)
    )


def stacked_in_cell(cell: Formula) -> tuple[Formula, Formula] | None:
    """Give the top and the bottom of an entry that is a rational function."""
    unsigned = cell.operand if isinstance(cell, Negative) else cell
    if not isinstance(unsigned, Fraction) or is_numeric(unsigned):
        return None
    top, bottom = (part.body if isinstance(part, Fenced) else part for part in (unsigned.top, unsigned.bottom))
    return top if unsigned is cell else Negative(unsigned.top), bottom
