"""The meaning of the syntax."""

import pytest
from support import failure, holds, printed

from modlang.language.syntax.parser import build_parser, is_unfinished


def test_the_grammar_has_no_conflicts():
    # Strict mode raises on a shift/reduce conflict, which Lark otherwise resolves in silence.
    assert build_parser(strict=True).parse("1")


CLAIMS = [
    # Numbers and precedence
    "1 + 2 * 3^2 == 19 and -2^2 == -4 and 2^3^2 == 512 and 2^-2 == 1/4 and 2**3 == 8",
    "0.5 == 1/2 and 1/2/2 == 1/4 and 3/2^2 == 3/4 and 6/2(1 + 2) == 9",
    "-7 % 3 == 2 and -7 // 3 == -3 and 7 % -3 == 1 and 7 // -3 == -2",
    "1 < 2 <= 2 < infinity and not 2 < 1 and (true or 1/0 == 1) and 3 not in 1..2",
    "(if 1 > 2 then 1 else if 2 > 1 then 2 else 3) == 2",
    "n = 3\n2n + n(n + 1) == 18 and 12/2n == 18 and 1..n - 1 == [1, 2] and 2^n(3) == 24",
    "inside = 1; format = 2; iffy = 3\ninside + format + iffy == 6",
    "(let [a, b] = [1, 2], c = a + b in 2c) == 6",
    # Rings
    "ring Q[x]\nx(x - 1)^2 == x^3 - 2x^2 + x and 1/2x == x/2 and x^2(x + 1) == x^3 + x^2 and x^2/2x == x/2",
    "ring Q[x]\n(x^3 + 1) // (x^2) == x and (x^3 + 1) % x^2 == 1 and 1/x * x == 1 and [[1/x]] * [[x]] == [[1]]",
    "ring GF(7)\n1/2 == 4 and 0.5 == 4 and len(1..9) == 9 and [10, 20][2] == 20 and 7 != 0 and R(7) == 0",
    "ring GF(2)\nrank(identity(2)) + 1 == 3 and [[1, 1], [0, 1]]^2 == identity(2)",
    "x * Q[x] == x^2 * Q[x] + x * Q[x]",
    "[x^2] == invariant_factors(Q[x]/(x^2))",
    "[dim(GF(p)[x]/(x^p)) for p in [2, 3]] == [2, 3]",
    "Q^3 / <(1, 2, 3)> ≅ Q^2 and Z[i]^2 / <(1, i)> ≅ Z[i]",
    "Z = 1; Q = 2; GF = 3; R = [[2]]\n(rank(R) over GF(2)) == 0 and (coker(R) over Q) ≅ 0 and coker(R) ≅ ℤ/2",
    "K = GF(5)\nring K[y]\nlen(factor(y^2 + 1)) == 2",
    "ring Q[x]; p = x^2 + 1; ring GF(2)[x]\np == (x + 1)^2",
    "fn unit() = is_unit(2)\n[unit(), unit() over Q] == [false, true]",
    "A = [[2]] over Q\ncoker(A) ≅ 0 and inverse(A) == [[1/2]]",
    "invariant_factors(rational_form(diag([2, 2])).F) == [2, 2] and is_invertible(rational_form([[0, 1], [2, 0]]).P)",
    "ring Z/7\ndim(R^2) == 2 and jordan([[8]]).blocks == [[1, 1]] and rational_form([[3]]).F == [[10]]",
    "ring Q; A = 2 * identity(1); ring Z\ncoker(A) ≅ Z/2",
    "S = smith([[2, 1], [0, 2]]) over GF(5)\nS.P * [[2, 1], [0, 2]] * S.Q == S.D and S.D == identity(2)",
    "M = Z/4 ⊕ Z\n(M over Q) ≅ Q and (M over GF(2)) ≅ GF(2)^2 and (M over Z/8) ≅ Z/4 ⊕ Z/8",
    "ring Z/8\nrank(<a, b | 2a>) == 1 and <a, b | 2a> ≅ Z/2 ⊕ R and order(R^2) == 64",
    "ring Q[x]\ngcd(4, 6) == 2 and is_prime(7) and is_unit(7) and gcd(x^2 - 1, 2x + 2) == x + 1",
    # Lists and matrices
    "[[i, j] for i in 1..3 for j in 1..i if i + j == 4] == [[2, 2], [3, 1]]",
    "A = [[1, 2], [3, 4]]\nA[2, 1] == 3 and A[2] == [3, 4] and matrix(A)[1..2, 2] == [2, 4] and A * (1, 1) == (3, 7)",
    "A = [[1, 2], [3, 4]]\nA/2 == [[1/2, 1], [3/2, 2]] and det(A/2) == -1/2 and 2A - A == A and A^0 == identity(2)",
    "v = (1, 0, -1)\nv[3] == -1 and [c for c in v] == [1, 0, -1] and len(v) == 3 and 2v - v == v",
    "det(sparse(2, 2, [[1, 1, 1], [1, 1, 2], [2, 2, 1]])) == 3 and det(zeros(0, 0)) == 1 and nrows([1..3]) == 1",
    # Modules
    "Z/2^3 ≅ Z/8 and len(gens((Z/2)^3)) == 3 and Z/2Z ≅ Z/2 and Z/(4, 6) ≅ Z/2 and Z/<4> ≅ Z/4 and Z^0 ≅ 0",
    "Z/4 ⊕ Z/2 ⊗ Z/3 ≅ Z/4 and Z/2 × Z/3 ++ 0 ≅ Z/6 and 2Z/6Z ≅ Z/3",
    "M = <a, b | 4a, 6b>\nM/2M ≅ (Z/2)^2 and M / <a> ≅ Z/6 and M(1, 2) == a + 2b and 5a == a",
    "M = <a | 2a>; N = <a | 4a>\norder(a) == 4 and order(M.a) == 2 and order(M(a)) == 2 and M / <M.a> ≅ 0",
    "M = <a, b | >; N = M / <2a>\norder(N(a)) == 2 and order(N.a) == 2 and order(a) == infinity",
    "M = <a, b | 2a, 3b>\nlen(unique([M(a, b) for a in 0..3 for b in 0..3])) == 6",
    "<a | 3a> over GF(3)\n3a == 0 and a != 0",
    "M = <a | 2a>; N = <u | 3u>; P = M ⊕ N\norder(P(a + u)) == 6 and order(a ⊗ a) == 2",
    "<e[0..1, 1..2], f | e[i, j] = f for i in 0..1 for j in 1..2 if i + j > 1, 2f> ≅ Z/2 ⊕ Z",
    "M = <e[1..3] | sum(e), 2e[1]>\nM ≅ Z/2 ⊕ Z and <e[1..2]> == M and M.e[3] == -e[1] - e[2]",
    "<e[1..0], a | 2a> ≅ Z/2 and <a, b | 2a + 4b = 0, -b = 0,> ≅ Z/2",
    "Z/2 == Z/2 and Z^2 == <(1, 0), (1, 1)> and 0 == 0Z and 4Z < 2Z and 6 in 3Z and not (1/2 in Z)",
    "M = <a, b | 2a>; N = <a | 4a>\nf: M -> N = {b -> a, a -> 2a}\nf(M.a) == 2N.a and matrix(f) == [[2, 1]]",
    "f: Z^2 -> Z/6 = {(1, 1) -> 1, (0, 1) -> 2}\nf(1, 0) == 5 and f(0, 3) == 0",
    "M = <e[1..3] | >\nf: M -> M = {e[k] -> e[k % 3 + 1] for k in 1..3}\nf^3 == identity(M) and f^-1 == f * f",
    "(2, 5) in {x, y | x ≡ 2 (mod 3), 2x + 1 = y} and (1, 2, 3) in {v[1..3] | v[k] = k for k in 1..3}",
    # Functions and layout
    "fn fact(n) = if n == 0 then 1 else n * fact(n - 1)\nfact(20) == product(1..20)",
    "fn f(n) =\n  if n > 0\n  then 1\n  else 2\nf(0) == 2",
    "fn twice(f, x) = f(f(x))\nfn next(n) = n + 1\ntwice(next, 0) == 2",
    "A = [\n  [1, 2],  # a comment\n  [3, 4],\n]\ndet(A) == -2",
    # Pasted text
    "⟨α, β ∣ 2·α − 4β, 6β⟩ ≃ ℤ/2 ⊕ ℤ/6",
    "M = <a₁, é, x' | 2a1,\u00a0é,\tx'>\nM ≅ Z/2 and a₁ == a1",
    "ring Q[x]; n = 2\nx² + x⁻¹ == x^2 + 1/x and ℤ³ ≅ Z^3 and xⁿ == x^{2} and 𝑥 == x",
    '“a − b” == "a − b" and 1 ≤ 2 ≠ 3 and 2 ∈ 1..3',
]


@pytest.mark.parametrize("code", CLAIMS)
def test_claim(code):
    holds(code)


@pytest.mark.parametrize(
    ("relations", "group"),
    [
        ("2a +\n4b = 0\n-b = 0", "Z/2"),
        ("2a\n= 4b", "Z/2 ⊕ Z"),
        ("2a,\n3b", "Z/6"),
        ("k a = 0\nfor k in [4, 6]\nb = 0", "Z/2"),
    ],
)
def test_line_breaks_between_relations(relations, group):
    assert printed(f"<a, b |\n{relations}\n>") == group


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("M = Z/2 ⊕ Z ⊕ Z/2 ⊕ Z/6 ⊕ Z^2; M", "M ≅ (Z/2)^2 ⊕ Z/6 ⊕ Z^3"),
        ("M = Z/2; n = 3; N = Z/n", "M ≅ Z/2\nN ≅ Z/3"),
        ("M = Z/2; assert true", ""),
        ('print "order", 6, Z/6, [[1, 2]]; print; print("a", 1)', "order 6 Z/6 [[1, 2]]\n\na 1"),
        ("M = <a, b | 2a = 4b, 6b>; 7a - 3b", "a + 3b"),
        ("2 + 3; _ * 2", "5\n10"),
        ("ring GF(2); [[2, 3]]", "[[2, 3]]"),
        ("ring Z[i]; R/(1 - 2i) ⊕ R", "Z[i]/(2 + i) ⊕ Z[i]"),
        ("ring Q[x]; primary(R/(2x^3 - 2x^2))", "Q[x]/(x^2) ⊕ Q[x]/(x - 1)"),
    ],
)
def test_what_is_printed(code, text):
    assert printed(code) == text


def test_use_loads_once_relative_to_its_file_and_keeps_the_ring(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "a.mod").write_text('use "b.mod"\nring Q[x]\nfn f(n) = len(1..n) + k\n_hidden = 1')
    (tmp_path / "lib" / "b.mod").write_text('print "loaded"\nk = 10')
    assert printed('use "lib/a.mod"; use "lib/b.mod"; len = 0; f(2); R', folder=tmp_path) == "loaded\n12\nZ"
    for name in ("x", "_hidden"):
        assert "not defined" in failure(f'use "lib/a.mod"; {name}', folder=tmp_path).message


@pytest.mark.parametrize(
    "text", ["M = <a |", "[[1, 2],", "1 +", "fn f(n) =", "if true then 1", "rewrite A {", "(1,\n2"]
)
def test_unfinished_input(text):
    assert is_unfinished(text)


@pytest.mark.parametrize("text", ["", "1 < 2", "1 + * 2", "(1]", "print", '"(', "# ("])
def test_input_that_more_lines_cannot_mend(text):
    assert not is_unfinished(text)
