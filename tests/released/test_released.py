"""What worked with a release still does. Each folder of tests/released holds the files of one, with what it printed."""

import doctest
import json
import re
import shutil

import pytest
from support import ROOT, holds, modlang

RELEASED = ROOT / "tests" / "released"
BLOCK = re.compile(r"^```mod([^\n]*)\n((?:(?!```).*\n)*)```\s*```output\n((?:(?!```).*\n)*)```", re.MULTILINE)
# The wording of messages and derivations may improve.
WORDED = re.compile(r"\b(explain|rewrite|help)\b")
WORDED_KEYS = {"verdict", "next", "reason"}


def each(*patterns):
    paths = sorted(path for pattern in patterns for path in RELEASED.glob(pattern))
    return pytest.mark.parametrize("path", paths, ids=lambda p: str(p.relative_to(RELEASED)))


@each("*/pages/*.md")
def test_a_page_prints_what_it_did(path, tmp_path):
    page = shutil.copy(path, tmp_path / path.name)
    status, _, error = modlang("doc", page, "--update")
    assert status == 0, error
    before, after = (BLOCK.findall(version.read_text(encoding="utf-8")) for version in (path, page))
    assert before
    for (marks, code, old), (_, _, new) in zip(before, after, strict=True):
        assert old == new or "error" in marks or WORDED.search(code), code


def test_a_stored_course_whose_derivations_differ_is_told_to_update(tmp_path):
    pages = [shutil.copy(path, tmp_path) for path in sorted(RELEASED.glob("0.1/pages/0[267]*.md"))]
    status, _, error = modlang("doc", *pages)
    assert status == 1 and all(f"modlang doc {page} --update" in error for page in pages[1:])
    assert modlang("doc", *pages, "--update")[0] == modlang("doc", *pages)[0] == 0


@each("*/*/*.text", "*/*/*.latex")
def test_a_script_prints_what_it_did(path):
    status, output, error = modlang(path.with_suffix(".mod"), "--format", path.suffix[1:])
    assert (status, output) == (0, path.read_text(encoding="utf-8")) and "warning" not in error


def assert_keeps(old, new):
    """Later releases may add keys."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys()
        for key in old.keys() - WORDED_KEYS:
            assert_keeps(old[key], new[key])
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_keeps(*pair)
    else:
        assert old == new


@each("*/*/*.json")
def test_a_script_keeps_its_json(path):
    _, output, _ = modlang(path.with_suffix(".mod"), "--format", "json")
    assert_keeps(*([json.loads(line) for line in text.splitlines()] for text in (path.read_text("utf-8"), output)))


@each("*/saved/A.*")
def test_a_saved_integer_matrix_opens(path):
    holds(f'load("{path.name}") == [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]', folder=path.parent)


@each("*/saved/P.*")
def test_a_saved_polynomial_matrix_opens(path):
    holds(f'ring Q[x]\nload("{path.name}") == [[x - 1, 1/2], [0, x^2]]', folder=path.parent)


@each("*/saved/work.mod")
def test_saved_work_loads_in_the_repl(path):
    status, output, _ = modlang(stdin=f":load {path}\ndouble(order(M))")
    assert status == 0 and output.endswith("\n24\n")


@each("*/python.md")
def test_the_python_examples_still_run(path):
    text = path.read_text(encoding="utf-8").replace("```", "\n")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, path.name, None, 0))
    assert result.attempted > 10 and not result.failed
