"""The acceptance scripts. One that must fail, or warn, says so in its first line."""

import re

import pytest
from support import ROOT, failure, printed, warnings_of

CASES = sorted((ROOT / "tests" / "scripts" / "cases").glob("*/*.mod"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_case(path):
    code = path.read_text(encoding="utf-8")
    if wanted := re.match(r"# error at line (\d+), mentioning: (.*)", code):
        error = failure(code)
        assert error.line == int(wanted[1]) and wanted[2].lower() in f"{error.message} {error.hint}".lower()
    elif wanted := re.match(r"# warning at line (\d+), mentioning: (.*)", code):
        (warning,) = warnings_of(code)
        assert warning.line == int(wanted[1]) == failure(code).line and wanted[2] in f"{warning.message} {warning.hint}"
    elif path.stem == "constant_polynomial":
        # It is marked as right or warned, and is the one such case that keeps its value.
        assert failure(code).code == "product-or-value"
    else:
        assert "assert" in code and printed(code) == ""
