"""These help to word a message."""

from collections.abc import Iterable


def did_you_mean(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    known = sorted(choices)
    close = [name for name in known if name.lower() == word.lower()] or get_close_matches(word, known, 1, 0.7)
    return f"did you mean {close[0]}?" if close else None


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def shortened(text: str, width: int = 200) -> str:
    """Keep the two ends of a long text, for a message."""
    return text if len(text) <= width else f"{text[: width * 3 // 4]} ... {text[-width // 4 :]}"
