"""Each fault gets its place, its cause and a hint. In each script, ¦ marks where the caret must start."""

import re

import pytest
from support import failure, holds

FAULTS = [
    ("M = <a, b | 2a = 4b ¦6b = 0>", "comma is missing"),
    ("M = <a, b ¦: 2a>", "a bar goes"),
    ("M = <a | 2a ¦== 0>", "single ="),
    ("M = ¦<a | 2a\nN = Z", "never closed"),
    ("M = <a, b |\n2a + b\n¦3b = 0>", "two readings"),
    ("M = <¦a, b>", "<a, b | >"),
    ("<a, ¦a | >", "listed twice"),
    ("<¦a b | >", "commas"),
    ("ring Q[x]; <¦x, y | >", "two readings"),
    ("<a | ¦a^2 = 1>", "additively"),
    ("<a, b | ¦ab>", "a + b"),
    ("<a | ¦a + 1 = 0>", "constant"),
    ("<a | ¦1/2a>", "ring Q"),
    ("<e[1..3] | ¦e[4]>", "e[1] to e[3]"),
    ("<e[1..3] | ¦e2>", "e[2]"),
    ("M = <a | 2a>; <b | ¦a + b>", "another module"),
    ("M = <a | 2a>; N = <a | 4a>; ¦M / <a>", "M.a"),
    ("M = <a | 4a>; N = M/2M; [N(¦a) for a in elements(M)]", "two readings"),
    ("<alpha | 2¦alhpa>", "did you mean alpha"),
    ("¦smth([[1]])", "did you mean smith"),
    ("¦snf([[1]])", "smith"),
    ("¦sandpile([])", "use graphs"),
    ("use ¦graph", "did you mean graphs"),
    ("¦x^2", "ring Q[x]"),
    ("¦C_6", "Z/6"),
    ("¦C₆", "Z/6"),
    ("¦C6", "Z/6"),
    ("¦2e3", "exponent notation"),
    ("[[1 ¦2], [3 4]]", "comma"),
    ("[[1 ¦-2], [3 -4]]", "two readings"),
    ("[[1, 2] ¦[3, 4]]", "comma"),
    ("[1, 2¦; 3, 4]", "[[1, 2], [3, 4]]"),
    ("¦len([1..5])", "two readings"),
    ("¦[1, 2] + [3, 4]", "round brackets"),
    ("¦[1, 2][0]", "start at 1"),
    ("¦[[1, 2]] * [[1, 2]]", "1×2"),
    ("¦det([(1, 2), (3, 4)])", "two readings"),
    ("¦inverse([[2]])", "over Q"),
    ("¦det(smith([[2]]))", ".D"),
    ("smith([[2]]).¦d", "did you mean D"),
    ("¦hom(Z^2, Z^2, [[1, 2], [3, 4]])", "two readings"),
    ("M = <a, b | >\n¦f: M -> M = {a -> b}", "where b goes"),
    ("M = <a | >\n¦f: M -> M = {a -> a, a -> 2a}", "not a homomorphism"),
    (
        "M = <a, b | 2a = 3b>; N = <u | >\n¦f: M -> N = {a -> u, b -> u}",
        "the relation 2a - 3b = 0 of the source maps to -u",
    ),
    ("¦inverse(hom(Z, Z, [2]))", "nothing maps to 1"),
    ("¦basis(Z/2)", "not free"),
    ("¦Z/2 == Z/3", "≅"),
    ("¦Z/2 + Z/3", "++"),
    ("¦2Z + <(1, 2)>", "++"),
    ("¦Z/2 ⊕ Q", "different rings"),
    ("¦2 × 3", "*"),
    ("ring Q[x]; A = [[x]]; ring Z; ¦coker(A)", "ring Q[x]"),
    ("ring GF(7); ¦1/7", "no inverse"),
    ("ring Z/8; ¦R(1)/2", "no inverse"),
    ("¦1/0", "division by zero"),
    ("ring Z[w | w^2 - w + 5]; ¦w % 2", "no division with remainder"),
    ("ring Z/8; ¦jordan([[1]])", "field"),
    ("rank = 3; ¦rank(Z)", "two readings"),
    ("ring ¦Q[x, y]", "(x, y)"),
    ("ring ¦Z[w | w^2 + 3]", "integrally closed"),
    ("ring ¦Z[w | w^2 - w + 6]", "class number"),
    ("ring ¦Z[w | w^2 - 2]", "may be a principal"),
    ("ring ¦Q[s | s^2 - 1]", "reducible"),
    ("ring ¦GF(6)", "power of a prime"),
    ("ring ¦GF(9)", "GF(3)[a |"),
    ("ring ¦Q[i]", "two readings"),
    ("ring ¦R[x]", "RR[x]"),
    ("ring ¦C[x]", "CC[x]"),
    ("ring ¦R", "real"),
    ("ring ¦= Q", "keyword"),
    ("assert 1 ¦= 1", "=="),
    ("¦f(x) = x", "fn"),
    ("3 ¦mod 2", "%"),
    ('¦"text', "never closed"),
    ("Z/2 ¦\\oplus Z", "++"),
    ("assert ¦2 + 2 == 5", "the left side is 4, and the right side is 5"),
    ("assert 1 == 1 and ¦<(2,)> == <(3,)>", "<2> ≅ Z"),
    ("assert ¦is_prime(4)", "is_prime(4) is false"),
    ("assert ¦3", "true or false"),
    ("fn f(n) = ¦1/n\nf(0)", "in this call of f"),
    ("fn f(n) = n\n¦f(1, 2)", "1 argument"),
]


@pytest.mark.parametrize(("marked", "words"), FAULTS)
def test_fault(marked, words):
    before = marked.partition("¦")[0]
    error = failure(marked.replace("¦", ""))
    assert words in "\n".join([error.message, error.hint or "", *(label for label, _ in error.related)])
    assert (error.line, error.column) == (before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)
    assert not re.search(r"[A-Z]{4,}|\$END|Token", f"{error.message} {error.hint}")


def test_the_layout_of_an_error():
    assert str(failure("ring Q[x]\nM = <a |\txa = 0>")).split("\n") == [
        "test.mod:2:10: error: xa is not defined",
        "    M = <a | xa = 0>",
        "             ^^",
        "hint: side by side, letters make one name; for the product, write x*a",
    ]


def test_a_long_line_is_cut_round_the_caret():
    _, line, caret, _ = str(failure("1 + " * 5000 + "nothing")).split("\n")
    assert len(line) < 130 and line[caret.index("^") :] == "nothing"


@pytest.mark.parametrize(
    ("code", "limit"),
    [
        ("9^9^9^9", "digits"),
        ("1" * 1_000_001, "digits"),
        ("fn f(n) = f(n * n)\nf(2)", "digits"),
        ("fn f(q) = f(q * q + 1)\nf(1/3)", "digits"),
        ("[[2, 1], [1, 1]]^(10^12)", "digits"),
        ("product(1..10^6)", "digits"),
        ("ring Z[i]; (2 + i)^(10^9)", "digits"),
        ("aut_order((Z/2)^5000)", "digits"),
        ("ring Q[x]; x^(10^9)", "degree"),
        ("ring GF(2)[x]; [[x]]^(10^9)", "degree"),
        ("1..10^12", "list"),
        ("[0 for i in 1..10^5 for j in 1..10^5]", "list"),
        ("fn f(L) = f(concat(L, L))\nf([1])", "list"),
        ("fn f(L, n) = if n == 0 then L else f([L, L], n - 1)\nf(1..1000, 100)", "list"),
        ("subsets(1..100, 50)", "list"),
        ("zeros(10^9, 10^9)", "list"),
        ("Z^(10^12)", "list"),
        ("<e[1..10^5, 1..10^5] | >", "list"),
        ("Z^(10^5) ⊗ Z^(10^5)", "list"),
        ("elements(Z/10^9)", "list"),
        ("submodules((Z/2)^20)", "list"),
        ("simplicial([1..40])", "list"),
        ("divisors(2^1000000)", "list"),
        ("ring RR[x]; (x + sqrt(2))^50000", "list"),
        ("ring Q(a)[x]; (x + a)^50000", "list"),
        ("ring RR[x]; p = product([1 + x^(2^k) for k in 0..10]); p * p", "list"),
        ("use exercises; random_operator(1, [[1, 1000]])", "list"),
        ("explain(jordan(jordan_block(1, 200)))", "explain"),
        ("explain(rational_form(jordan_block(1, 200)))", "explain"),
        ("charpoly(identity(10^5))", "dense"),
        ("(" * 50_000 + "1" + ")" * 50_000, "nesting"),
        ("[" * 50_000, "nesting"),
        ("fn f(n) = f(n + 1)\nf(1)", "recursion"),
        ("fn f(a, n) = fold(f, a, [n])\nf(1, 1)", "recursion"),
        ("fn f(n) = [f(k) for k in [n]]\nf(1)", "recursion"),
    ],
    ids=lambda value: value[:40],
)
def test_runaway_input_names_its_limit(code, limit):
    error = failure(code)
    assert f"--limit {limit}=" in error.hint and error.line and len(str(error)) < 1000


def test_a_long_chain_of_signs_counts_as_recursion():
    assert "--limit recursion=" in failure("-" * 40_000 + "1", limits={"recursion": 50}).hint


def test_within_the_limits_everything_works():
    holds(f"n = {'7' * 6000}\nZ/n ⊕ Z/(n + 1) ≅ Z/(n^2 + n) and len(text(n)) == 6000")
    holds("<a | " + " + ".join(["a"] * 20_000) + "> ≅ Z/20000")
    holds("(" * 150 + "1" + ")" * 150 + " == 1")
    holds("fn depth(n) = if n == 0 then 0 else 1 + depth(n - 1)\ndepth(4000) == 4000")
    holds("(-1)^(10^100) == 1 and (R(3)^(10^100) over GF(7)) == 4")
    holds("ring RR[x]\ndegree((x^2 + sqrt(2))^40) == 80 and degree((sqrt(2) * x)^5000) == 5000")
    holds("len(1..20) == 20", limits={"list": 20})
    assert "script is too long" in failure("1" + " " * 100, limits={"file": 1000}).message
    assert "too long" in failure("1..21", limits={"list": 20}).message


def test_factoring_gives_up_and_invariant_factors_never_need_it():
    number = (2**521 - 1) * (2**607 - 1)
    holds(f"invariant_factors(Z/{number} ⊕ Z/2) == [{2 * number}]")
    error = failure(f"primary(Z/{number})", limits={"factor": 1})
    assert str(number)[:20] in error.message and "invariant_factors" in error.hint


def test_files_that_use_each_other(tmp_path):
    (tmp_path / "a.mod").write_text('use "b.mod"')
    (tmp_path / "b.mod").write_text('\nuse "a.mod"')
    error = failure('use "a.mod"', folder=tmp_path)
    assert "a.mod uses b.mod uses a.mod" in error.message and error.line == 2
