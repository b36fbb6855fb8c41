"""A picture is made of a few SVG shapes."""

from dataclasses import dataclass

from ..answers import Answer
from .page import Page

INK, FAINT, BLUE, RED, TINT = "#222", "#b8b8b8", "#1f5fbf", "#c0392b", "#e8f0fc"


def _escaped(text: str) -> str:
    # This loads a table of entities, which a script without pictures does not need.
    from html import escape

    return escape(text)


@dataclass(frozen=True)
class Picture(Answer):
    """`page` says the same in text."""

    svg: str
    page: Page


def shape(tag: str, content: str = "", **attributes: object) -> str:
    values = ((name.replace("_", "-"), round(v, 1) if isinstance(v, float) else v) for name, v in attributes.items())
    return f"<{tag} " + " ".join(f'{name}="{_escaped(str(value))}"' for name, value in values) + f">{content}</{tag}>"


def label(x: float, y: float, text: str, colour: str = INK, anchor: str = "middle", *, outlined: bool = True) -> str:
    """Its white outline keeps it legible over lines and dots."""
    style = {"stroke": "white", "stroke_width": 4 * outlined, "paint_order": "stroke", "dominant_baseline": "central"}
    return shape("text", _escaped(text), x=x, y=y, fill=colour, text_anchor=anchor, **style)


def segment(start: tuple[float, float], end: tuple[float, float], colour: str, width: float = 1) -> str:
    return shape("line", x1=start[0], y1=start[1], x2=end[0], y2=end[1], stroke=colour, stroke_width=width)


def text_width(text: str) -> float:
    return 8.2 * len(text)


def drawing(width: float, height: float, title: str, shapes: list[str]) -> str:
    width, height = round(width), round(height)
    content = (
        f"<title>{_escaped(title)}</title>" + shape("rect", width=width, height=height, fill="white") + "".join(shapes)
    )
    size = {"width": width, "height": height, "viewBox": f"0 0 {width} {height}"}
    return shape(
        "svg", content, xmlns="http://www.w3.org/2000/svg", role="img", font_family="sans-serif", font_size=14, **size
    )
