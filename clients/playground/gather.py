"""The first half of the playground's build: the wheels, modlang's own files, and the course with its results."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from modlang.frontends.browser import run_blocks
from modlang.frontends.editing.completion import SYMBOLS
from modlang.frontends.pages.page import Block, Page
from modlang.frontends.pages.web_page import title_of, to_body
from modlang.language import manual
from modlang.language.evaluation.names import PREDEFINED
from modlang.language.library import libraries
from modlang.language.session import Session
from modlang.language.syntax.diagnosis import KEYWORDS
from modlang.language.values.types import Routine

HERE = Path(__file__).parent
ROOT, BUILD, SITE = HERE.parent.parent, HERE / "build", HERE / "dist"
_PLATFORM = ["--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14", "--only-binary", ":all:"]


def _wheels() -> list[Path]:
    requirements, folder = HERE / "requirements.txt", BUILD / "wheels"
    stamp = folder / "requirements.txt"
    if not stamp.exists() or stamp.read_bytes() != requirements.read_bytes():
        shutil.rmtree(folder, ignore_errors=True)
        command = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", *_PLATFORM]
        subprocess.run([*command, "-d", str(folder), "-r", str(requirements)], check=True)
        shutil.copy(requirements, stamp)
    return sorted(folder.glob("*.whl"))


def gather_packages() -> None:
    target = BUILD / "packages"
    shutil.rmtree(target, ignore_errors=True)
    for wheel in _wheels():
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(target)
    shutil.rmtree(target / "flint" / "test")
    for source, folder in (("interpreter", "modlang"), ("grammar", "modlang/grammar"), ("stdlib", "modlang/stdlib")):
        shutil.copytree(ROOT / source, target / folder, ignore=shutil.ignore_patterns("__pycache__", "pages", "lsp"))


def with_results(blocks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each block with the events that running it here gives, so that a page need not wait for its engine."""
    events: list[dict[str, Any]] = []
    run_blocks(blocks, {}, events.append)
    return [block | {"events": [event for event in events if event["block"] == k]} for k, block in enumerate(blocks)]


def course_page(path: Path) -> dict[str, Any]:
    page, blocks = Page(path), list[dict[str, Any]]()
    page.run(Session, "text")
    if page.stale_blocks():
        raise SystemExit(f"{path.name} is out of date; run modlang doc --update on it")

    def slot(block: Block) -> str:
        blocks.append({"code": block.code.content.removesuffix("\n"), "marks": block.marks})
        return '<div class="block"></div>\n'

    body = re.sub(r'href="(\d\d-[\w-]+)\.md"', r'href="#course=\1"', to_body(page, print, slot))
    return {"title": title_of(page), "html": body, "blocks": with_results(blocks)}


def gather_site() -> None:
    shutil.rmtree(SITE, ignore_errors=True)
    (SITE / "course").mkdir(parents=True)
    course = {path.stem: course_page(path) for path in sorted((ROOT / "examples").glob("[0-9]*.md"))}
    for name, page in course.items():
        (SITE / "course" / f"{name}.json").write_text(json.dumps(page), encoding="utf-8")
    routines = [value for value in PREDEFINED.values() if isinstance(value, Routine)]
    routines += [routine for library in libraries() for routine in manual.library_functions(library)]
    welcome = (HERE / "src" / "welcome.mod").read_text(encoding="utf-8")
    facts = {
        "keywords": KEYWORDS,
        "constants": [name for name, value in PREDEFINED.items() if not isinstance(value, Routine)],
        "builtins": [name for name, value in PREDEFINED.items() if isinstance(value, Routine)],
        "help": {routine.name: routine.help for routine in routines},
        "libraries": {name: [each.name for each in manual.library_functions(name)] for name in libraries()},
        "symbols": SYMBOLS,
        "course": {name: page["title"] for name, page in course.items()},
        "welcome": with_results([{"code": welcome, "marks": ["script"]}])[0],
    }
    (BUILD / "facts.json").write_text(json.dumps(facts), encoding="utf-8")


if __name__ == "__main__":
    gather_packages()
    gather_site()
