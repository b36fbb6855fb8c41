"""These tell where an entry ends, and give the prompts before its lines."""

from ...language.syntax.parser import is_unfinished


def needs_more(text: str) -> bool:
    """Tell whether an entry goes on. Help lines wait for their function."""
    return not text.lstrip().startswith(":") and (
        text.rpartition("\n")[2].lstrip().startswith("##") or is_unfinished(text)
    )


def prompts(ring: str) -> tuple[str, str]:
    return f"{ring}> ", "... ".rjust(len(ring) + 2)
