"""`modlang doc` checks literate pages, updates them, or writes one as a web page."""

from collections.abc import Callable
from pathlib import Path

from ...diagnostics.errors import FileFault, ModlangError
from ...diagnostics.warnings import note, warn
from ...diagnostics.wording import counted
from ...formats import files, outputs
from ...language.session import Session
from ..pages.page import Page
from ..pages.updates import updated
from ..terminal import Console


def run_pages(
    paths: list[Path], new_session: Callable[[], Session], console: Console, update: bool, html: str | None
) -> int:
    status = 0
    for path in paths:
        try:
            session = new_session()
            with session.guarded(), console.showing_progress():
                page = Page(path)
                _report_unrun(page)
                page.run(new_session, console.format)
                status |= _update(page, console) if update else _check(page, console, html)
        except ModlangError as error:
            console.warn(str(error))
            status = 1
    return status


def _report_unrun(page: Page) -> None:
    for place, is_in_comment in page.unrun_fences():
        if is_in_comment:
            note("unrun-block", "this mod block is inside a comment, so it is not run", place)
        else:
            warn(
                "unrun-block",
                "this looks like a mod block, but Markdown does not take it for one, so it is not run",
                "open it with ```mod on a line of its own, indented by less than four spaces; "
                "to show it and not run it, write ```mod skip",
                place,
            )


def _update(page: Page, console: Console) -> int:
    data = updated(page)
    if data != page.data:
        if files.read_bytes(page.path) != page.data:
            raise FileFault(
                f"{page.path} was changed while its blocks ran, so it is left as it is", "run the update again"
            )
        files.write_atomically(page.path, data)
    console.say(f"{page.path}: {'updated' if data != page.data else 'already up to date'}")
    return 0


def _check(page: Page, console: Console, html: str | None) -> int:
    stale = page.stale_blocks()
    for block in stale:
        console.warn(page.difference(block))
    if stale:
        return 1
    if html:
        from ..pages.web_page import to_web_page

        outputs.write_output(Path(html), to_web_page(page, console.warn).encode(), outputs.WEB_PAGE)
    ran = [block for block in page.blocks if "skip" not in block.marks]
    unchecked = sum(bool(block.actual) and not block.output for block in ran)
    checked = sum(bool(block.output) for block in ran)
    summary = f"{page.path}: ran {counted(len(ran), 'block')} and checked {counted(checked, 'output')}"
    summary += f"; {unchecked} printed with no output block, which --update adds" if unchecked else ""
    console.say(f"{summary}; wrote {html}" if html else summary)
    return 0
