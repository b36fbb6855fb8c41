"""Each old reading in docs/upgrading.md, against the value that its version gave for the plain spelling."""

import pytest
from support import holds

OLD_READINGS = [
    "Z^2/coker(presentation(2Z ⊕ 3Z)) ≅ 0",
    "Z ⊕ 0 ≅ 0 ⊕ Z",
    "coker(presentation(2Z ⊗ 2Z)) == Z",
    "2Z/(6 * 2Z) ≅ Z/6",
    "(Z/2^2)*3 ≅ Z/4",
    "ring Q[x]; p = x + 1; f = identity(R)\np * 3 == 3x + 3 and f^2 * 3 == 3f",
    "hom(Z, 2Z, [(2Z)(2)])(1) == 4",
    "ring Z/4\n(Ext(Z/4 over Z, Z/2 over Z) over Z) ≅ Z/2",
    'ring Q[x]; p = x; q = x; ring GF(2)[x]\ntext(p + q over Q[x]) == "2x"',
    "ring GF(5)\nnot ([[7]] == [[2]] over Z)",
    "ring GF(2)\n[lift(c) for c in (0, 2)] == [0, 0]",
    "-5 in {x | x = 2x + 5}",
    # Version 0.2
    "G = gens(intersect(<(1, 1)>, <(1, -1)>))\nGF(2)^2/span(G over GF(2)) ≅ GF(2)^2",
    "ring Q[x]; A = [[1, 1], [0, 2]]\nevaluate(trace(A), A) == 3I",
    "ring Q; V = <(1, 1), (1, -1)>; f: V -> V = {(x, y) -> (y, x)}\nbasis(eigenspace(matrix(f), 1)) == [(1, 0)]",
    "dim(CC) == 1",
    "ring Q[x]; p = x^2 + 1\ngcd(p, x + 1) == 1",
    "M = Z/6\nhom(4M, Z/4, [0]) == 0",
]


@pytest.mark.parametrize("code", OLD_READINGS)
def test_the_old_reading_can_still_be_written(code):
    holds(code)
