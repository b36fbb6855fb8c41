"""Z[1/n] and Laurent polynomials. The law suites run on them too."""

import pytest
from support import complaint, printed


@pytest.mark.parametrize(
    "code",
    [
        "(Z/12 ⊕ Z/90 ⊕ Z over Z[1/6]) ≅ Z[1/6]/(5) ⊕ Z[1/6]",
        "Z[1/4] == Z[1/2] and Z[1/2, 1/3] == Z[5/6] and Z[1/2][1/3] == Z[1/6] and Z[1/1] == Z",
        "ring Z[1/6]; is_unit(12) and not is_unit(5) and 1/5 not in R and 1/12 in R and factor(60) == [[5, 1]]",
        "ring Z[1/2]; inverse([[2, 0], [1, 4]]) == [[1/2, 0], [-1/8, 1/4]] and not is_invertible([[3]])",
        "ring Z[1/2]; {x | 4x = 1}.solvable and not {x | 3x = 1}.solvable and cardinality(R/(12)) == 3",
        "ring Z[1/2]; M = R/(9) ⊕ R; (M over GF(3)) ≅ GF(3)^2 and (M over Q) ≅ Q and <1/3>/R ≅ R/(3)",
        "ring Q[t, t^-1]; t * t^-1 == 1 and is_unit(3/t) and not is_unit(t + 1) and dim(R/(t - 1 + 1/t)) == 2",
        "ring Q[t, t⁻¹]; gcd(t^3 - t, t - 1/t) == t^2 - 1 and <t^5> == R",
        "M = Q[t]/(t^3 - t^2); (M over Q[t, 1/t]) ≅ Q[t, 1/t]/(t - 1)",
        "S = <(t, 0)> over Q[t]; (S over Q[t, 1/t]) == (<(1, 0)> over Q[t, 1/t])",
        "ring CC[t, 1/t]; degree(t^2 + i) == 2 and coefficients(2t) == [0, 2] and (t + i)(1 - i/t) == t + 1/t",
        "ring GF(2)[t][1/t]; cardinality(R/(t^3 + t)) == 4",
        "ring Q[t, 1/t]; p = t + 1/t; evaluate(p, 2) == 5/2 and p(2) == 5/2",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


def test_laurent_polynomials_print_with_negative_powers():
    assert printed("ring Q[t, 1/t]; (t^2 - 3)/(2t)") == "1/2*t - 3/2*t^-1"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("ring Q[t, 1/t]; degree(t + 1/t)", "negative power"),
        ("ring Z[1/0]", "division by zero"),
        ("ring Z[t, 1/t]", "Q[t]"),
        ("ring Q[1/t]", "Q[t, 1/t]"),
        ("ring Q[t, 1/(t - 1)]", "Laurent"),
        ("ring Z[1/2][x]", "not a field"),
        ("ring Z[1/2]; coker([[1/3]])", "not in Z[1/2]"),
        ("Z[1/2]/(3) over GF(2)", "no natural map"),
        ("Q/(0) over Z[1/2]", "no natural map"),
        ("Z[1/2]/Z", "different rings"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)
