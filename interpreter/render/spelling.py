"""Any text can be spelled in ASCII. What has no faithful spelling is escaped, and nothing is dropped."""

import re
import unicodedata
from collections.abc import Set

_SPELLINGS = {
    "⊕": "++", "⨁": "++", "≅": "~=", "≃": "~=", "⊗": "(x)", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "∕": "/", "⁄": "/",
    "→": "->", "⟶": "->", "←": "<-", "↔": "<->", "↦": "|->", "⇒": "=>", "⇔": "<=>", "≠": "!=", "≤": "<=", "≥": ">=",
    "−": "-", "–": "-", "‐": "-", "‑": "-", "—": "--", "±": "+/-", "∓": "-/+", "…": "...", "⋯": "...", "∣": "|",
    "⟨": "<", "⟩": ">", "“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "′": "'", "″": "''", "•": "o",
}  # fmt: skip
# These are set apart from a letter or digit beside them.
_WORDS = {"∈": "in", "∉": "not in", "∞": "infinity", "×": "x"}
# Names in our own messages, which lose nothing without their accents.
_PLAIN_NAMES = {"Bézout": "Bezout"}
# Unicode gives these kinds of character as other shapes of the same letters.
_SAME_LETTERS = ("<font>", "<wide>", "<noBreak>", "<compat>", "<small>")

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀᵏᵐᵗ"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₘₙₚ"
FRACTIONS = "¼-¾⅐-⅞"
# A piece of text that is not ASCII, and is spelled as one.
PIECE = re.compile(
    f"(?P<raised>[{SUPERSCRIPTS}]+)|(?P<lowered>[{SUBSCRIPTS}]+)|(?P<fraction>[{FRACTIONS}])|[^\\x00-\\x7f]"
)


def greek_name(character: str) -> str | None:
    found = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (FINAL )?(\w+)", unicodedata.name(character, ""))
    if not found:
        return None
    name = ("VAR" if found[2] else "") + found[3].replace("LAMDA", "LAMBDA")
    return name.lower() if found[1] == "SMALL" else name.capitalize()


def on_the_line(piece: str) -> str:
    """Give the ordinary characters of a superscript, a subscript or a fraction."""
    return unicodedata.normalize("NFKC", piece).replace("−", "-").replace("⁄", "/")


def words_of(text: str) -> set[str]:
    return set(re.findall("[A-Za-z]+", text))


def _script(mark: str, piece: str, before: str, after: str) -> str:
    plain = on_the_line(piece)
    is_name = before.isalpha() and (before.isascii() or greek_name(before))
    if mark == "_" and plain.isdigit() and is_name and not after.isdigit():
        return plain  # In the language too, a₁ is a1.
    is_clear = re.fullmatch(r"-?\d+|[A-Za-z]", plain) and not after.isalnum()
    return mark + (plain if is_clear else f"({plain})")


def _fraction(piece: str, before: str, after: str) -> str:
    plain = on_the_line(piece)
    if before.isdigit():
        return f" {plain} " if after.isalnum() else f" {plain}"
    if before in ' ([{=,:"' and after in ' )]},.;:"':
        return plain
    return f"({plain})"


def _character(character: str, before: str, after: str, taken: Set[str]) -> str:
    if character == "×" and before.isdigit() and after.isdigit():
        return "x"
    if (character == "×" and "x" in taken) or (character == "•" and (before.isalnum() or after.isalnum())):
        return "*"
    if word := _WORDS.get(character):
        return (" " if before.isalnum() else "") + word + (" " if after.isalnum() else "")
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if (name := greek_name(character)) and name not in taken:
        return name
    plain = unicodedata.normalize("NFKC", character)
    if plain.isascii() and unicodedata.decomposition(character).startswith(_SAME_LETTERS):
        return plain
    return character.encode("ascii", "backslashreplace").decode()


def to_ascii(text: str, taken: Set[str] | None = None) -> str:
    """`taken` has the words that stand in the whole output, so that α is not spelled as one of them."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    for name, plain in _PLAIN_NAMES.items():
        text = text.replace(name, plain)
    words = words_of(text) if taken is None else taken

    def spelled(found: re.Match[str]) -> str:
        before, after = text[max(found.start() - 1, 0) : found.start()], text[found.end() : found.end() + 1]
        if found["raised"] or found["lowered"]:
            return _script("^" if found["raised"] else "_", found[0], before, after)
        if found["fraction"]:
            return _fraction(found[0], before, after)
        return _character(found[0], before, after, words)

    return PIECE.sub(spelled, text)
