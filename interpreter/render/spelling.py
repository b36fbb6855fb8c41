"""Any text can be spelled in ASCII."""

import re
import unicodedata

_ASCII = {"⊕": "++", "≅": "~=", "⊗": "(x)", "·": "*", "×": "x", "→": "->", "↔": "<->", "−": "-", "…": "..."}
_ASCII |= {
    "⟨": "<",
    "⟩": ">",
    "“": '"',
    "”": '"',
    "‘": "'",
    "’": "'",
    "—": "--",
    "–": "-",
    "ß": "ss",
    "≃": "~=",
    "•": "o",
}


def greek_name(character: str) -> str | None:
    found = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)", unicodedata.name(character, ""))
    name = found and found[2].replace("LAMDA", "LAMBDA")
    return (name.lower() if found[1] == "SMALL" else name.capitalize()) if found and name else None


def _ascii_character(character: str) -> str:
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return (
        _ASCII.get(character) or greek_name(character) or bare or character.encode("ascii", "backslashreplace").decode()
    )


def to_ascii(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c if c.isascii() else _ascii_character(c) for c in text)
