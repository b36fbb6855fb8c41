"""A diagnostic has a code that the manual lists, and each of its fixes gives the value that its title names."""

import re

import pytest
from support import ROOT, failure, printed

# The values of the readings were worked by hand, and stand in the order of the fixes.
FIXES = [
    ("ring Q[x]; p = x^2; p(x + 1)", "product-or-value", ["x^3 + x^2", "x^2 + 2x + 1"]),
    ("ring Q[x]; p = R(5); 1 + p(2)", "product-or-value", ["11", "6"]),
    ("ring Q[x]; p = 5; p(2)", "product-or-value", ["10", "5"]),
    ("ring Q[x]; q = x + 1; q^2(2)", "product-or-value", ["2x^2 + 4x + 2", "9"]),
    ("ring Q[x]; p = x + 1; p(x + 1)^2", "product-or-value", ["x^3 + 3x^2 + 3x + 1", "x^2 + 4x + 4"]),
    ("ring Q[x]; p = 3; x^p(2)", "product-or-value", ["2x^3", "x^3"]),
    ("ring Q[x]; p = 3; 12/p(2)", "product-or-value", ["2", "4"]),
    ("ring Q[x]; p = x + 1; q = x; 2x(p + q)(2)", "product-or-value", ["8x^2 + 4x", "10x"]),
    ("A = [[0, 1], [0, 0]]; rank(kernel(A - 0I)^3)", "power-of-kernel", ["2", "3"]),
    ("A = [[0, 1], [0, 0]]; rank(ker(A)^3)", "two-readings", ["2", "3"]),
    ("A = [[1, 2], [3, 4]]; (A[[1, 2], [2, 1]])[1]", "product-or-submatrix", ["[5, 4]", "[2, 1]"]),
    ("Z/4 × Z/6/(2, 3)", "quotient-of-summand", ["Z/4", "Z/12"]),
    ("ring Q[x]; R/(x) x R/(x^2)", "letter-x", ["Q[x]/(x) ⊕ Q[x]/(x^2)"]),
    ("is_unit(2) over R", "current-ring", ["false", "true"]),
    ("ring R; is_unit(2)", "two-readings", ["true"]),
    ("ring C[x]; len(factor(x^2 + 1))", "two-readings", ["2"]),
    ("order(Z[i]/(3 + i))", "order-or-cardinality", ["10"]),
]


@pytest.mark.parametrize(("script", "code", "values"), FIXES, ids=[row[0] for row in FIXES])
def test_each_fix_gives_its_reading(script, code, values):
    error = failure(script)
    assert error.code == code
    assert [printed(fix.applied()) for fix in error.fixes] == values
    assert all(fix.applied() in str(error) for fix in error.fixes)


def test_the_manual_lists_every_code():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "interpreter").rglob("*.py"))
    used = set(re.findall(r'(?:\bcode = |\b(?:warn|note)\(\s*)"([a-z-]+)"', source)) - {"error"}
    manual = (ROOT / "docs" / "diagnostics.md").read_text(encoding="utf-8")
    assert used == set(re.findall(r"^\| `([a-z-]+)` \|", manual, re.MULTILINE))
