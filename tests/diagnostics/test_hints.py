"""A hint is offered only when following it works. So these tests follow them."""

import re

import pytest
from support import failure, holds, printed

from modlang.diagnostics.errors import ModlangError

SETUP = "M = <a, b | 2a>; A = [[1, 2], [3, 4]]; f = identity(M); p = (x^2 over Q[x]); g = (i over Z[i]); fn half(n) = coker([[n/2]])"
# Each has a scalar that is not in every ring.
PLACES = [
    "coker([[#]])", "smith([[#, 1]])", "<u | # u>", "<u, v | 2u + #>", "<(#, 1)>", "R/(#)", "Z/(#)", "Z^2/<(#, 1)>",
    "# * a", "M/(#)", "# * f", "# * M", "{y | y = #}", "{y | # y = 1}", "{y | 2y = # mod 3}", "{y | y = 1 mod 2, # y = 1}",
    "solve(A, (#, 1))", "kernel([[#, 1]])", "gcd(#, 2)", "hom(Z, Z, [#])", "hom(R, R, [#])", "h: R -> R = {1 -> #}",
    "h: M -> M = {a -> a, b -> # b}", "print coker([[#]]), 1", "coker([[#]]) over Z", "coker([[#]]) over GF(2)",
    "R(#)", "rewrite [[#]] {}", "assert rank(coker([[#]])) < 2",
]  # fmt: skip
STRANGERS = ["(1/2)", "x", "t", "i", "p", "g"]


def ways_to_follow(hint, code):
    if found := re.search(r"put ring (.*?) on a line before", hint):
        yield f"ring {found[1]}\n{code}"
    if found := re.search(r"or over (.*) at the end", hint):
        yield f"{code} over {found[1]}"
    if found := re.search(r"write (over .*) in place of (over .*)", hint):
        yield code.replace(found[2], found[1])
    if found := re.search(r"write (\((\w+) over .*\)) in its place", hint):
        yield re.sub(rf"\b{found[2]}\b(?! -> )|(?<=: ){found[2]}", found[1], code)
    if found := re.fullmatch(r"list (\w) before the bar", hint):
        yield code.replace(" |", f", {found[1]} |")
    if "written × or ++" in hint:
        yield code.replace(" x ", " × ")


@pytest.mark.parametrize("ring", ["Z", "Q", "GF(3)", "Z/4", "Z[i]", "Q[t]"])
def test_every_hint_that_names_a_ring_leads_to_an_answer(ring):
    to_current_ring, setup = 0, f"{SETUP}\nring {ring}\n"
    for code in [place.replace("#", stranger) for place in PLACES for stranger in STRANGERS] + [
        "half(1)",
        "Z/2 x Z/4",
        "M x M",
    ]:
        try:
            printed(setup + code, strict=False)
        except ModlangError as error:
            for mended in ways_to_follow(error.hint or "", code):
                printed(setup + mended, strict="mod" not in code)
                to_current_ring += 1
    assert to_current_ring > 30


# The fault, words of its hint, and a claim that follows the hint. The values are worked by hand.
FOLLOWED = [
    ("Z/2 x Z/4", "× or ++", "order(Z/2 × Z/4) == 8"),
    ("ring Q[x]; Z/2 x Z/4", "× or ++", "ring Q[x]\norder(Z/2 × Z/4) == 8"),
    ("ring GF(2); factor(x^2 + 1)", "ring GF(2)[x]", "ring GF(2)[x]\nfactor(x^2 + 1) == [[x + 1, 2]]"),
    ("Z/(x^2)", "Q[x]/(x^2)", "dim(Q[x]/(x^2)) == 2"),
    ("ring GF(7); sqrt(2)", "over GF(7)[x]", "len(factor(x^2 - 2)) == 2 over GF(7)[x]"),
    ("F4", "GF(2)[a | a^2 + a + 1]", "cardinality(GF(2)[a | a^2 + a + 1]) == 4"),
    ("ring GF(3); [[z]]", "splitting field", "ring GF(3)[z | z^2 + 1]\n[[z]]^2 == [[-1]]"),
    ("[[1]] / [[2]]", "(inverse(A) over Q)", "[[1]] * (inverse([[2]]) over Q) == [[1/2]]"),
    ("inverse([[2]])", "inverse(A) over Q", "(inverse([[2]]) over Q) == [[1/2]]"),
    ("ring Q[s]; [[s]]^-1", "inverse(A) over Q(s)", "ring Q[s]\n(inverse([[s]]) over Q(s)) == [[1/s]]"),
    ("rref([[2, 1]])", "over a field", "(hermite([[2, 1]]).H over Q) == [[1, 1/2]]"),
    ("Z/2 ⊕ Q", "(M over Q)", "(Z/2 over Q) ⊕ Q ≅ Q"),
    (
        "GF(2)^2 / image([[2], [1]])",
        "span(gens(S) over GF(2))",
        "GF(2)^2 / span(gens(image([[2], [1]])) over GF(2)) ≅ GF(2)",
    ),
    (
        "M = <a | 2a> over Q; M over Z",
        "coker(presentation(M) over Z)",
        "M = <a | 2a> over Q\ncoker(presentation(M) over Z) ≅ Z/2",
    ),
    ("M = <a | 3a>; a in (M over GF(3))", "(v over GF(3))", "M = <a | 3a>\n(a over GF(3)) in (M over GF(3))"),
    ("M = <a | 4a>; N = M/2M; a in N", "N(v)", "M = <a | 4a>; N = M/2M\nN(a) in N"),
    ("M = <a | 2a>; N = <a | 4a>; M/<a>", "M.a", "M = <a | 2a>; N = <a | 4a>\nM/<M.a> ≅ 0"),
    ("Z/(2Z ⊕ 3Z)", "written with +", "Z/(2Z + 3Z) ≅ 0"),
    ("Z^4/(0 ⊕ Z ⊕ 0)", "0Z^2", "Z^4/(0Z^2 ⊕ Z ⊕ 0Z) ≅ Z^3"),
    ("(Z/4)/(Z/2)", "as in <2>", "(Z/4)/<2> ≅ Z/2"),
    ("Z/2 + Z/3", "⊕", "Z/2 ⊕ Z/3 ≅ Z/6"),
    ("Z/6 == Z/2 ⊕ Z/3", "≅", "Z/6 ≅ Z/2 ⊕ Z/3"),
    ("Z/6 == 6", "order(M)", "order(Z/6) == 6"),
    ("{x | x = (0, 5)}", "solve(A, b)", "not solve([[1], [1]], (0, 5)).solvable"),
    ("hom(Z^2, Z^2, [[1, 2], [3, 4]])", "matrix(A)", "hom(Z^2, Z^2, matrix([[1, 2], [3, 4]]))(1, 0) == (1, 3)"),
    ("det([(1, 2), (3, 4)])", "matrix(list)", "det(matrix([(1, 2), (3, 4)])) == -2"),
    ("span(identity(2))", "image(A)", "image(identity(2)) == Z^2"),
    ("[[1]] + 2", "identity(n)", "[[1]] + 2identity(1) == [[3]]"),
    ("[[7]] % 5", "A over Z/n", "([[7]] over Z/5) == [[2]]"),
    ("order(2)", "(Z/6)(2)", "order((Z/6)(2)) == 3"),
    ("len([1..5])", "[(1..n)]", "len([(1..5)]) == 1 and len(1..5) == 5"),
    ("ring Q[x]; <a | xa>", "x*a", "ring Q[x]\ndim(<a | x*a>) == 1"),
    ("sandpile([[1, 2]])", "use graphs", "use graphs\nsandpile([[1, 2]]) ≅ 0"),
    ("homology(chain([[[1/2]]]) over Q)", "add over Q", "homology(chain([[[1/2]]]) over Q)[0] ≅ 0 over Q"),
    ("Q[x]/<x>^2", "<a^2>", "dim(Q[x]/<x^2>) == 2"),
    ("Z × Z/<(2, 4)>", "(Z × Z)/S", "(Z × Z)/<(2, 4)> ≅ Z/2 ⊕ Z"),
    ("Z[i]/(1/2)", "(Z[i] over Q[i | i^2 + 1])", "(Z[i] over Q[i | i^2 + 1])/(1/2) ≅ 0"),
]


@pytest.mark.parametrize(("code", "words", "claim"), FOLLOWED, ids=[case[0] for case in FOLLOWED])
def test_following_a_hint(code, words, claim):
    hint = failure(code).hint
    assert words in hint and ("put ring" in hint) == (words.startswith(("ring", "splitting")))
    holds(claim)


def test_a_module_in_place_of_a_number_is_called_what_it_is():
    assert "but this is a module" in failure("use groups; unit_group(Z/32)").message
    assert "cannot compare a module with a whole number" in failure("Z/32 >= 1").message


def test_help_lists_topics_and_each_can_be_asked_for():
    lines = printed("help()").splitlines()[:3]
    topics = [topic for line in lines for topic in line.partition(":")[2].replace(",", " ").split()]
    assert {"rings", "matrices", "groups"} <= set(topics)
    assert all(printed(f'help("{topic}")') for topic in topics) and printed("help(rings)") == printed('help("rings")')
    assert printed('## Twice n.\nfn double(n) = 2n\nhelp("double")') == "double(n)\nTwice n."
    assert failure('help("ringz")').hint == "did you mean rings?"
    assert printed("help(unit_group)").startswith("After `use groups`:\nunit_group(n)")
    assert failure("fn double(n) = 2n; help(doubel)").hint == "did you mean double?"
