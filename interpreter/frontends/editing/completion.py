"""Completion offers what may be typed next."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...language import builtins  # noqa: F401  (importing them registers their names)
from ...language.evaluation.names import PREDEFINED
from ...language.library import libraries
from ...language.operators.access import field_names
from ...language.session import Session
from ...language.syntax.diagnosis import KEYWORDS
from ...language.values.kinds import KINDS
from ...language.values.types import Value

SYMBOLS = {
    "oplus": "⊕", "otimes": "⊗", "cong": "≅", "times": "×", "cdot": "·", "to": "→", "mapsto": "↦", "in": "∈",
    "leftrightarrow": "↔", "langle": "⟨", "rangle": "⟩", "le": "≤", "ge": "≥", "ne": "≠", "subseteq": "⊆",
    "ZZ": "ℤ", "QQ": "ℚ", "RR": "ℝ", "CC": "ℂ", "lambda": "λ",
} | {
    unicodedata.name(letter).split()[-1].lower(): letter for letter in "αβγδεζηθικμνξπρστφχψω"
}  # fmt: skip

# Each of the user's names, with its fields.
Names = Mapping[str, list[str]]
_MOST_FIELDS = 200


class Choice(NamedTuple):
    """`text` replaces the last `length` characters."""

    text: str
    length: int
    label: str


def fields_of(value: Value) -> list[str]:
    return field_names(value)[:_MOST_FIELDS]


def names_of(session: Session) -> dict[str, list[str]]:
    return {name: fields_of(value) for name, value in session.names.items()}


def _words(before: str, names: Names, has_word: bool) -> Iterable[str]:
    if found := re.search(r"([^\W\d][\w']*)\.$", before):
        return names.get(found[1], [])
    if before.endswith(")."):
        return [field for kind in KINDS.values() for field in kind.fields]
    if re.search(r"(?:^|[;\n])\s*use +$", before):
        return libraries()
    return [*names, *PREDEFINED, *KEYWORDS] if has_word else []


def choices(before: str, names: Names, after_command: Mapping[str, Iterable[str]] | None = None) -> list[Choice]:
    """Complete the text before the cursor. `after_command` has the words that follow each of the REPL's commands."""
    if found := re.search(r"\\([A-Za-z]*)$", before):
        matches = [found[1]] if found[1] in SYMBOLS else [name for name in SYMBOLS if name.startswith(found[1])]
        return [Choice(SYMBOLS[name], len(found[0]), f"\\{name} {SYMBOLS[name]}") for name in matches]
    word = re.split(r"\W", before)[-1].lstrip("0123456789")
    start = before[: len(before) - len(word)]
    words = (after_command or {}).get(start.strip()) or _words(start, names, bool(word))
    return [Choice(each, len(word), each) for each in sorted(set(words)) if each.startswith(word)]
