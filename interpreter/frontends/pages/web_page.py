"""A literate page becomes one HTML file that needs no network. Text from the page or from a script stays text."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it.token import Token
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from ...diagnostics.errors import ModlangError
from ...formats import outputs
from ..highlight import ModlangLexer
from ..web import output_html
from .markup import markdown
from .page import Block, Page
from .prose_maths import typeset

_IMAGE_TYPES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif", ".webp": "webp", ".svg": "svg+xml"}
# A second line of defence: even if markup got through, nothing could run or be fetched.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"


def _code(text: str, language: str) -> str:
    try:
        lexer = ModlangLexer() if language.lower() in ("mod", "modlang") else get_lexer_by_name(language)
    except ClassNotFound:
        return f"<pre><code>{escape(text)}</code></pre>\n"
    return f"<pre><code>{highlight(text, lexer, HtmlFormatter(nowrap=True))}</code></pre>\n"


def _results(block: Block) -> str:
    parts = [output_html(output) for output in block.results]
    for warning in block.warnings:
        parts.append(f'<div class="warning">warning: {escape(warning.message)}</div>')
        parts.append(f'<div class="hint">hint: {escape(warning.hint or "")}</div>')
    if error := block.failure:
        parts.append(f'<div class="failure">error: {escape(error.message)}</div>')
        parts += [f'<div class="hint">hint: {escape(error.hint)}</div>'] if error.hint else []
    return '<div class="results">\n' + "\n".join(parts) + "\n</div>\n" if parts else ""


def _image(token: Token, folder: Path, warn: Callable[[str], None]) -> str:
    """An image beside the page is embedded. Any other becomes a link, since it would need the network."""
    address = str(token.attrs["src"])
    path, text = folder / unquote(address), escape(token.content)
    if address.startswith("data:image/"):
        return f'<img alt="{text}" src="{escape(address)}">'
    if path.suffix.lower() in _IMAGE_TYPES and not re.match(r"\w+:|/", address):
        try:
            data = base64.b64encode(outputs.read_input(path)).decode()
            return f'<img alt="{text}" src="data:image/{_IMAGE_TYPES[path.suffix.lower()]};base64,{data}">'
        except ModlangError as error:
            warn(f"note: an image is left out: {error.message}")
    return f'<a href="{escape(address)}">{text or escape(address)}</a>'


def _example(block: Block) -> str:
    return f'<div class="example">{_code(block.code.content, "mod")}{_results(block)}</div>\n'


def to_body(page: Page, warn: Callable[[str], None], example: Callable[[Block], str] = _example) -> str:
    """Write the prose, with what `example` gives for each mod block."""
    blocks = {id(block.code): block for block in page.blocks}
    replaced = {id(block.output) for block in page.blocks if "skip" not in block.marks}

    def fence(token: Token) -> str:
        if id(token) in blocks:
            return example(blocks[id(token)])
        return "" if id(token) in replaced else _code(token.content, (token.info.split() or [""])[0])

    def as_text(token: Token) -> str:
        text = escape(re.sub(r"<!--.*?-->", "", token.content, flags=re.DOTALL))
        return f"<p>{text}</p>\n" if token.block and text.strip() else text

    rules: dict[str, Callable[[Token], str]] = {
        "fence": fence,
        "html_block": as_text,
        "html_inline": as_text,
        "image": lambda token: _image(token, page.path.parent, warn),
        "math_inline": lambda token: typeset(token.content),
        "math_inline_double": lambda token: typeset(token.content, block=True),
        "math_block": lambda token: f'<div class="display">{typeset(token.content, block=True)}</div>\n',
    }
    parser = markdown()
    for name, rule in rules.items():

        def render(_: Any, tokens: Sequence[Token], index: int, *__: Any, rule: Callable[[Token], str] = rule) -> str:
            return rule(tokens[index])

        parser.add_render_rule(name, render)
    return str(parser.renderer.render(page.tokens, parser.options, {}))


def title_of(page: Page) -> str:
    headings = (page.tokens[k + 1].content for k, token in enumerate(page.tokens) if token.type == "heading_open")
    return next(headings, page.path.stem).replace("$", "")


def _style() -> str:
    """A browser needs a maths font to place subscripts and stretch brackets, and the reader may have none."""
    folder = Path(__file__).parent
    font = base64.b64encode((folder / "maths.woff2").read_bytes()).decode()
    licence, rules = ((folder / name).read_text(encoding="utf-8") for name in ("maths-licence.txt", "page.css"))
    face = f'@font-face {{ font-family: "Modlang Math"; src: url(data:font/woff2;base64,{font}); }}'
    return f"/*\n{licence}*/\n{face}\n{rules}"


def to_web_page(page: Page, warn: Callable[[str], None]) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title_of(page))}</title>\n"
        f"<style>\n{_style()}</style>\n</head>\n"
        f"<body>\n<main>\n{to_body(page, warn)}</main>\n</body>\n</html>\n"
    )
