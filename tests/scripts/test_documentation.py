"""Every example that is shown anywhere is run."""

import doctest
import shutil

import pytest
from support import ROOT, modlang, printed

from modlang.frontends import reference
from modlang.language import manual
from modlang.language.library import libraries

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("examples/*.md"))]
HELP = {
    **{routine.name: ("", routine.help) for section in manual.SECTIONS for routine in manual.builtins_in(section)},
    **{
        routine.name: (f"use {name}", routine.help)
        for name in libraries()
        for routine in manual.library_functions(name)
    },
    **{f"guide to {name}": ("", text) for name, text in manual.GUIDES.items()},
}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_page_is_up_to_date(path, tmp_path):
    status, summary, error = modlang("doc", shutil.copy(path, tmp_path), "--strict", "--html", tmp_path / "page.html")
    assert status == 0 and "no output block" not in summary, error


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.mod")), ids=lambda path: path.name)
def test_script_runs(path):
    status, output, error = modlang(path)
    assert (status, error) == (0, "") and output


@pytest.mark.parametrize("name", HELP)
def test_help_example(name, tmp_path):
    setup, text = HELP[name]
    description, code, output = manual.split_help(text)
    assert code and len(description) >= 2 - name.startswith("guide")
    assert printed("\n".join([setup, *code]), folder=tmp_path) == "\n".join(output)


def test_the_function_reference_is_the_help_text():
    assert (ROOT / "docs" / "functions.md").read_text(encoding="utf-8") == reference.reference_page(), (
        "run make reference"
    )


def test_the_python_examples():
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "\n")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert result.attempted > 10 and not result.failed
