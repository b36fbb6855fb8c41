"""The %%mod cell magic runs modlang. All cells of a kernel share one session."""

from __future__ import annotations

import sys
from typing import Any

from ...diagnostics.diagnostic import Diagnostic
from ...diagnostics.errors import ModlangError, UsageFault
from ...diagnostics.source import Source
from ...language.output import Output
from ...language.session import Session
from ...render.text import to_text


def display_bundle(output: Output) -> dict[str, str]:
    """Formulas go as LaTeX, which every notebook typesets; prose and odd characters go as HTML with MathML."""
    from ...render import latex, mathml

    page = output.page() + output.annotation()
    bundle = {"text/plain": to_text(page)}
    if output.picture:
        return bundle | {"image/svg+xml": output.picture.svg}
    if all(isinstance(part, str) for line in page for part in line.parts):
        return bundle
    rows = [latex.display(line) for line in page if line.parts]
    stacked = r" \\ ".join(f"{{{row}}}" for row in rows)
    body = rows[0] if len(rows) == 1 else rf"\begin{{array}}{{l}}{stacked}\end{{array}}"
    if latex.suits_mathjax(body):
        bundle["text/latex"] = f"${body}$"
    if "text/latex" not in bundle or not all(map(latex.is_display, page)):
        bundle["text/html"] = mathml.to_html(page)
    return bundle


def _to_standard_error(diagnostic: Diagnostic) -> None:
    print(diagnostic, file=sys.stderr)


def register(shell: Any) -> None:
    from IPython.display import display

    def new_session() -> Session:
        return Session(listener=_to_standard_error)

    session = new_session()

    def mod(line: str, cell: str | None = None) -> None:
        """Run modlang. `%%mod fresh` forgets earlier cells first; `%mod CODE` runs one line."""
        nonlocal session
        try:
            if cell is not None and line.strip() not in ("", "fresh"):
                raise UsageFault(f"%%mod has no option called {line.strip()}", "the one option is fresh")
            session = new_session() if cell is not None and line.strip() else session
            source = Source("<cell>", line) if cell is None else Source("<cell>", cell, first_line=2)
            session.run(source, lambda output: display(display_bundle(output), raw=True))
        except ModlangError as error:
            # IPython shows this in place of a Python traceback, and the cell still counts as failed.
            vars(error)["_render_traceback_"] = str(error).splitlines
            raise error from None

    shell.register_magic_function(mod, "line_cell", "mod")
