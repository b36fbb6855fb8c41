"""One printed value as HTML."""

from . import mathml
from .output import Output


def output_html(output: Output) -> str:
    if output.picture:
        return f"<figure>{output.picture.svg}</figure>"
    aside = output.aside()
    return mathml.to_html(output.page()) + (f'\n<div class="aside">{mathml.to_html(aside)}</div>' if aside else "")
