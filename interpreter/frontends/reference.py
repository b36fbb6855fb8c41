"""docs/functions.md is generated from the help."""

from __future__ import annotations

from ..language.library import libraries
from ..language.manual import SECTIONS, builtins_in, library_functions, split_help


def reference_page() -> str:
    groups = [(title, builtins_in(section), list[str]()) for section, title in SECTIONS.items()]
    groups += [(f"The {library} library", library_functions(library), [f"use {library}"]) for library in libraries()]
    lines = [
        "# Functions",
        "",
        "`make reference` generates this page from the help text. Each example starts afresh, over Z.",
        "",
    ]
    for title, routines, setup in groups:
        lines += [f"## {title}", ""]
        for routine in routines:
            (signature, *description), code, printed = split_help(routine.help)
            prose = [line.replace("*", "\\*").replace("<", "\\<") for line in description]
            lines += [f"### `{signature}`", "", *prose, "", "```mod fresh", *setup, *code, "```"]
            lines += ["```output", *printed, "```", ""] if printed else [""]
    return "\n".join(lines)


if __name__ == "__main__":
    print(reference_page(), end="")
