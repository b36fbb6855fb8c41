"""How a warning reaches the user. test_two_readings.py has what is warned of."""

import pickle

import pytest
import support
from support import warnings_of

import modlang

DOUBTFUL = "1\nrank([[2]]) over R"


def test_a_warning_goes_to_standard_error_and_leaves_the_status_alone():
    status, output, error = support.modlang("-e", DOUBTFUL)
    assert (status, output) == (0, "1\n1\n")
    assert error.startswith("<code>:2:18: warning: ") and "\nhint: " in error


def test_strict_makes_it_an_error():
    status, output, error = support.modlang("-e", DOUBTFUL, "--strict")
    assert (status, output) == (1, "1\n") and error.startswith("<code>:2:18: error: ")


def test_each_place_warns_once():
    doubts = warnings_of("fn f(n) = n over R\n[f(k) for k in 1..5]; f(1)\n2 over R")
    assert [warning.line for warning in doubts] == [1, 3]


def test_the_repl_warns_again_of_a_line_that_is_typed_again():
    status, _, error = support.modlang(stdin="2 over R\n2 over R")
    assert status == 0 and error.count("warning:") == 2


def test_python_has_the_warnings_of_a_script():
    result = modlang.run(DOUBTFUL)
    (warning,) = pickle.loads(pickle.dumps(result.warnings))
    assert (
        (warning.line, warning.column, result.notes) == (2, 18, [])
        and warning.message in warning
        and warning.hint in warning
    )
    assert modlang.run("1").warnings == []
    with pytest.raises(modlang.ModlangError, match="real"):
        modlang.run(DOUBTFUL, strict=True)


def test_a_page_shows_a_warning_outside_the_checked_output(tmp_path):
    page, html = tmp_path / "page.md", tmp_path / "page.html"
    page.write_text(f"```mod\n{DOUBTFUL}\n```\n```output\n1\n1\n```\n")
    status, _, error = support.modlang("doc", page, "--html", html)
    assert status == 0 and "page.md:3:18: warning:" in error
    assert '<div class="warning">' in html.read_text(encoding="utf-8")
    assert support.modlang("doc", page, "--strict")[0] == 1
