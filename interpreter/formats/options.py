"""These are the options of a data file. They stand apart from the readers, which load only when needed."""

from typing import NamedTuple


class Options(NamedTuple):
    """An option is how the user chooses between two readings. None leaves it to the reader."""

    header: bool | None = None
    labels: bool | None = None
    sheet: str | None = None
    # Whether every number means just what it shows.
    is_exact: bool = False


def option(word: str) -> str:
    """Write an option in both of its spellings, for a hint."""
    return f'"{word}" to load, or --{word.replace(" ", "-")} on the command line'
