"""One printed value is written as HTML."""

from ..language.output import Output
from ..render import mathml


def output_html(output: Output) -> str:
    if output.picture:
        return f"<figure>{output.picture.svg}</figure>"
    annotation = output.annotation()
    return mathml.to_html(output.page()) + (
        f'\n<div class="aside">{mathml.to_html(annotation)}</div>' if annotation else ""
    )
