"""Literate pages, and their HTML."""

import base64
import io
import os
import re
import shutil
import subprocess
from html import unescape
from html.parser import HTMLParser

import pytest
from fontTools.ttLib import TTFont
from support import ROOT, modlang

from modlang.frontends.pages.page import Page
from modlang.frontends.pages.web_page import to_body
from modlang.language.session import Session

PAGE = "# Title\n\n```mod\nM = Z/4 ⊕ Z/6\n```\n\nText.\n\n```mod\nM\n```\n```output\n{}\n```\n"


def doc(tmp_path, text, *options):
    (tmp_path / "page.md").write_bytes(text.encode() if isinstance(text, str) else text)
    return modlang("doc", "page.md", *options, cwd=tmp_path)


def test_outputs_are_checked_with_a_diff_at_the_pages_lines(tmp_path):
    assert doc(tmp_path, PAGE.format("M ≅ Z/2 ⊕ Z/12"))[0] == 0
    status, _, error = doc(tmp_path, PAGE.format("M ≅ Z/24"))
    assert (
        status == 1 and error.startswith("page.md:12:1: error") and "@@ -13 +13 @@\n-M ≅ Z/24\n+M ≅ Z/2 ⊕ Z/12" in error
    )


@pytest.mark.parametrize(
    ("text", "start", "words"),
    [
        ("text\n\n- item\n\n  ```mod\n  1 + oops\n  ```\n", "page.md:6:7:", "oops"),
        ("```mod error\n1\n```\n", "page.md:1:1:", "ran without"),
        ("```mod eror\n1\n```\n", "page.md:1:1:", "did you mean error"),
        ("\n```output\n1\n```\n", "page.md:2:1:", "no mod block"),
        ("```mod\n1\n", "page.md:1:1:", "never closed"),
        ("```mod\nn = 1\n```\n```mod fresh\nn\n```\n", "page.md:5:1:", "not defined"),
    ],
)
def test_faults_have_the_pages_own_places_and_nothing_is_written(tmp_path, text, start, words):
    status, _, error = doc(tmp_path, text, "--update")
    assert status == 1 and error.startswith(start) and words in error
    assert (tmp_path / "page.md").read_text() == text


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "a  \n```mod\n1 + 1\n```\n\n~~~~ output x\nold\nlines\n~~~~  \nb",
            "a  \n```mod\n1 + 1\n```\n\n~~~~ output x\n2\n~~~~  \nb",
        ),
        ("```mod\r\n2\r\n```\r\nb\n", "```mod\r\n2\r\n```\r\n```output\r\n2\r\n```\r\nb\n"),
        ("```mod\n2\n```", "```mod\n2\n```\n```output\n2\n```"),
        ("> 1. ```mod\n>    2\n>    ```\n", "> 1. ```mod\n>    2\n>    ```\n>    ```output\n>    2\n>    ```\n"),
        ('```mod\n"```"\n```\n```output\n```\n', '```mod\n"```"\n```\n````output\n```\n````\n'),
        ("```mod error\n1/0\n```\n", "```mod error\n1/0\n```\n```output\nerror: division by zero\n```\n"),
        ("```mod skip\n1/0\n```\n<!--\n```mod\n1\n```\n-->\n", None),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_update_changes_only_the_outputs(tmp_path, before, after, encoding):
    assert doc(tmp_path, before.encode(encoding), "--update")[0] == 0
    assert (tmp_path / "page.md").read_bytes() == (after or before).encode(encoding)
    assert modlang("doc", tmp_path / "page.md")[0] == 0


HOSTILE = r"""# <script>document.title = 'ran'</script>

<img src=x onerror="document.title = 'ran'">

[link](javascript:alert(1)) ![far](https://example.invalid/a.png) ![near](dot.svg) <b onclick="x">b</b>
$\text{<script>document.title = 'ran'</script>}$ $\href{javascript:alert(1)}{x}$
$\frac{a}{b}$ $\text{&#x3C;script&#x3E;}$

$$\style{background:url(https://example.invalid/)}{x} \begin{$$

```"><script>x</script>
</code><script>x</script>
```

```mod
print "</div><script>document.title = 'ran'</script>", ["<img src=x>"]
explain([[2, 3]]); submodule_lattice(<a | 4a>)
```
"""


class Markup(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes = set(), []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += [(tag, name, value) for name, value in attributes]


@pytest.fixture
def web_page(tmp_path):
    (tmp_path / "dot.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    assert doc(tmp_path, HOSTILE, "--html", "out.html")[0] == 0
    return tmp_path / "out.html"


def test_text_stays_text_and_nothing_is_fetched(web_page):
    markup = Markup(web_page.read_text(encoding="utf-8"))
    assert markup.tags >= {"math", "mfrac", "mtable", "svg", "img", "span"} and not markup.tags & {
        "script",
        "b",
        "link",
    }
    for tag, name, value in markup.attributes:
        assert not name.startswith("on") and "javascript" not in value and "url(" not in value
        assert (name != "src" or value.startswith("data:image/")) and (name != "href" or tag == "a")


def test_a_page_carries_a_maths_font_with_every_symbol_of_the_manual_and_the_course(web_page):
    html = web_page.read_text(encoding="utf-8")
    font = TTFont(io.BytesIO(base64.b64decode(re.search(r"font/woff2;base64,([^)]+)", html)[1])))
    assert "MATH" in font and "GUST Font License" in html and "font-src data:" in html
    formulas = []
    for path in [*(ROOT / "examples").glob("[0-9]*.md"), ROOT / "docs" / "tour.md"]:
        page = Page(path)
        page.run(Session, "text")
        formulas += re.findall(r"<math.*?</math>", to_body(page, print), re.DOTALL)
    symbols = set(unescape(re.sub(r"<[^>]*>|\s", "", "".join(formulas))))
    assert symbols >= set("⊕≅ℤ⟨λ") and not symbols - set(map(chr, font.getBestCmap()))


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_no_script_runs_in_a_browser_even_without_the_policy(web_page, tmp_path):
    text = web_page.read_text(encoding="utf-8")
    web_page.write_text(text.replace("Content-Security-Policy", "removed"), encoding="utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
    flags += " --disable-background-networking --disable-component-update"
    flags += " --no-sandbox" * (os.geteuid() == 0)
    command = ["chromium", *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", web_page.as_uri()]
    document = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    assert "<mtable" in document and "<title>ran" not in document and "script" not in Markup(document).tags


WRONG = "```mod\n1 + 1\n```\n```output\n3\n```\n"


@pytest.mark.parametrize(
    "before",
    [
        "$$\na = b\n$$.\n\n",
        "$$ a = b\n+ c $$,\n",
        "$$\nnever closed\n\n",
        "<details>\n",
        "<div>\n<b>Answer</b>\n",
        "$$a$$ and\n",
    ],
)
def test_nothing_before_a_block_keeps_it_from_running(before, tmp_path):
    (tmp_path / "page.md").write_text(f"{before}{WRONG}\n$$\nc\n$$\n")
    status, _, error = modlang("doc", tmp_path / "page.md")
    assert status == 1 and "not what the block above prints" in error


def test_a_display_that_ends_a_sentence_is_typeset(tmp_path):
    (tmp_path / "page.md").write_text("$$\na = b\n$$.\n\nText.\n\n$$\nc\n\n+ d\n$$\n")
    assert modlang("doc", tmp_path / "page.md", "--html", tmp_path / "page.html")[0] == 0
    html = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert html.count('<math display="block">') == 2 and "<p>Text.</p>" in html and "$" not in html


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("Text.\n\n    ```mod\n    1\n    ```\n", "warning"),
        ("Text.\n\n```{mod}\n1\n```\n", "warning"),
        ("<pre>\n\n```mod\n1\n```\n</pre>\n", "warning"),
        ("<!--\n\n```mod\n1\n```\n-->\n", "note"),
    ],
)
def test_a_block_that_is_not_run_is_mentioned(text, level, tmp_path):
    (tmp_path / "page.md").write_text(text)
    status, _, error = modlang("doc", tmp_path / "page.md", "--strict")
    assert status == (level == "warning") and re.search(r"page.md:3:\d: .* not run", error)
