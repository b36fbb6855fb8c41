"""These find the name under a cursor and the call that the cursor is in, even in text that does not parse yet."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...language.syntax.tokens import plain_name

NAME = re.compile(r"[^\W\d²³¹⁰-ⁿ¼-¾⅐-⅞₀-₉][^\W²³¹⁰-ⁿ¼-¾⅐-⅞]*'*")
_STRING_OR_COMMENT = re.compile(r'"(?:\\.|[^"\\\n])*"?|#.*')


class Word(NamedTuple):
    """`text` is the name as the language reads it: a1 for a₁."""

    text: str
    start: int
    end: int


def code_only(text: str) -> str:
    """Strings and comments become spaces, so that places stay right."""
    return _STRING_OR_COMMENT.sub(lambda found: " " * len(found[0]), text)


def word_at(text: str, offset: int) -> Word | None:
    start, end = text.rfind("\n", 0, offset) + 1, (text + "\n").index("\n", offset)
    for found in NAME.finditer(code_only(text[start:end])):
        if found.start() <= offset - start <= found.end():
            return Word(plain_name(found[0]), start + found.start(), start + found.end())
    return None


def open_call(text: str, offset: int) -> tuple[str, int] | None:
    """Give the name before the innermost open round bracket that has one, and the cursor's argument, counted from 0."""
    code, depth, commas = code_only(text[:offset]), 0, 0
    for position in reversed(range(len(code))):
        character = code[position]
        is_span_end = character == ">" and code[position - 1 : position] not in " -" and code[position + 1 :][:1] != "="
        is_span_start = character == "<" and code[position + 1 :][:1] not in (" ", "=", "-")
        if character in ")]}⟩" or is_span_end:
            depth += 1
        elif character in "([{⟨" or is_span_start:
            if not depth and character == "(" and (word := word_at(code, position)) and word.end == position:
                return word.text, commas
            depth, commas = (depth - 1, commas) if depth else (0, 0)
        elif character == "," and not depth:
            commas += 1
    return None
