"""Notation from books. Each is checked against the longer way to write it, and tried for a misreading."""

import pytest
from support import RINGS, complaint, holds, on, printed, warnings_of

A = "A = [[2, 1], [0, 3]]\n"


@on(RINGS)
def test_the_short_forms_mean_the_long_ones(ring):
    holds(
        f"""ring {ring}
        {A}J = 5I; S = <2e1, e1 + 3e2>
        assert A - 5I == A - 5identity(2) == A - J and I - A == identity(2) - A and A * I == A == I * A and A^0 == I
        assert R^3/S == R^3/<(2, 0, 0), (1, 3, 0)> and A * e2 == A * (0, 1) and e1 + (1, 2, 3) == (2, 2, 3)
        assert ker A^2 == kernel(A * A) and rank ker(A - 2I) == rank(ker(A - 2I)) and R^2/A*R^2 ≅ coker(A)
        assert A * R^2 == im A and im(A) == image(A) and ker A == kernel(A) and A * <e1> == <(2, 0)>
        f: R^2 -> R^2 = {{(u, v) -> (2u + v, 3v)}}; g: R^2 -> R^2 = {{m -> A * m}}
        assert f == g and matrix(f ∘ g) == A^2 and matrix(f - 2I) == A - 2I
        {{(u, v) in R^2 | 2u + v = 0, 3v = 0}} == ker A"""
    )


@pytest.mark.parametrize(
    "code",
    [
        A + "ring Q[λ]; det(λI - A) == (λ - 2)(λ - 3) and λ^2I - A == λ^2 * I_2 - A",
        "ring Q[x]; R^2/<xe1, x^2 e2> ≅ R/(x) ⊕ R/(x^2)",
        "I = 3; e1 = 4; Z_6 = 5; xI = 6; [2I, 2e1, Z_6, xI] == [6, 8, 5, 6]",
        "Z_2^3 ≅ (Z/2)^3 and ℤ₆ ≅ Z/6 and 2Z_6 ≅ Z/3 and Z_12/<4> ≅ Z/4",
        "Z^3/(<e1> + <2e2>) ≅ Z/2 ⊕ Z and Z^3/intersect(<2e1, e2>, <3e1>) ≅ Z/6 ⊕ Z^2 and Z^3/<e1 - e2, 0> ≅ Z^2",
        "(1, 0, 0) in <e1> and e2 in <(0, 1, 0)> and e1 != e2 and order((Z/4 ⊕ Z/6)(e1 + e2)) == 12",
        "f: Z^2 -> Z^2 = {e1 -> e2, e2 -> 2e1}; f^2 == 2I",
        "f: 2Z -> Z = {x -> x/2}; f(6) == 3",
        "x = 3; f: Z -> Z = {x -> 2x}; f(1) == 2",
        "M = <a, b | 4a>; f: Z^2 -> M = {(s, t) -> s a + 2t*b}; h: Z^2 -> Z = {(a, b) -> a - b}; coker f ≅ Z/2",
        "S = {(x, y) in Z^2 | x + y = 0 mod 3}; index(Z^2, S) == 3 and S == <(1, 2), (0, 3)>",
        "order({(x, y) in (Z/6)^2 | 2x = 3y}) == 6 and rank({x, y in Q | 2x = y}) == 1",
        "rewrite [[1, 2], [3, 4]] { R2 = R2 - 3R1; C2 <- C2 - 2C1; R2 *= -1 }.D == diag([1, 2])",
        "rewrite [[1, 2], [3, 4]] { R2 -= 4R1 - R1; R1 += R2; R2 ← -R2 }.D == diag([1, 2])",
        "rewrite [[1, 2], [3, 4]] { R2 - 3R1 -> R2 }.D == [[1, 2], [0, -2]]",
    ],
)
def test_true_as_written(code):
    assert printed(code) == "true"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("2I", "no size"),
        ("det(I)", "identity(n)"),
        (A + "xI - A", "ring Q[x]"),
        (A + "ring Q[x]; xI^2 - A", "two readings"),
        (A + "A - 1", "A - 2I"),
        ("[[1, 2, 3]] - I", "square"),
        (A + "P = A; Q = A; PAQ", "P*A*Q"),
        (A + "A * Z^3", "length 3"),
        (A + "A * (Z/2)^2", "relations"),
        (A + "ker(A - 2I)^2", "ker((A)^k)"),
        ("ring Z[i]; 2I * R", "imaginary unit"),
        ("ring Z[i]; 1 + I", "imaginary unit"),
        ("is_diagonalizable([[0, 1], [1, 0]]) over Z", "two readings"),
        ("ring Q[a]; charpoly([[1, a], [0, 1]])", "parameter"),
        ("f: Z -> Z_6 = {x -> x mod 6}", "leave it out"),
        ("2e3", "exponent"),
        ("2e1 + 5", "exponent"),
        ("2e1 == 20", "exponent"),
        ("Z/2e1", "exponent"),
        ("matrix([e1, e2])", "no length"),
        ("Z^2/(2e3)", "no e3"),
        ("Z^3/(<e1> ⊕ <e2>)", "two readings"),
        ("<e2, e3 | 2e1 = e2>", "not defined"),
        ("<a, b | 2e1>", "generators of its own"),
        ("f: Z/12 -> Z/8 = {x -> x}", "not a homomorphism"),
        ("f: Z -> Z = {x -> x^2}", "not linear"),
        ("f: Z -> Z = {x -> 2^x}", "not linear"),
        ("f: Z -> Z = {x -> 1/x}", "not linear"),
        ("f: Z -> Z = {x -> abs(x)}", "not linear"),
        ("f: Z -> Z = {x -> x/2}", "no value at 1"),
        ("f: Z -> Z/4 = {x -> x % 4}", "leave out the remainder"),
        ("f: Z^2 -> Z = {(x, y) -> x y}", "not linear"),
        ("f: Z^2 -> Z^2 = {(x, y) -> (x, 1)}", "not linear"),
        ("f: Z^3 -> Z = {(x, y) -> x}", "3 entries"),
        ("ring Q[x]; p = x^2; f: R -> R = {u -> p(u)}", "not linear"),
        ("ring Q[x]; f: R^2 -> R = {(x, y) -> x + y}", "two readings"),
        ("f: Z -> Z = {1 -> 2}; f ∘ f(3)", "(g ∘ f)(v)"),
        ("Z^2/{(x, y) in Z^2 | x + y = 1}", "no submodule"),
        ("{(x, y) in Z^3 | x = y}", "2 unknowns"),
        ("{(x, y) in Z/2 ⊕ Z/3 | x = y}", "power of a ring"),
        ("rewrite [[1, 2], [3, 4]] { F1 + F2 }", "which row"),
        ("solve(x + 2y = 0)", "braces"),
        ("A = [[1]]; ker A A", "ker(A * B)"),
        ("nullity([[1]])", "rank(kernel(A))"),
        ("Ext^1(Z/4, Z/6)", "no degree"),
        ("Z/6 ⊗_Z Z/4", "⊗ alone"),
        ("G = Z; H = 2Z; [G : H]", "index(G, H)"),
        ("span{(1, 2)}", "<u, v>"),
        ("M = Q[x]/(x^2 + 1); M over CC", "over CC[x]"),
        ("ring Q(a); A = [[a]]; ring Q[x]; xI - A", "ring Q(a)[x]"),
        ("Hom(Q, Z)", "finitely generated"),
    ],
)
def test_refusals(code, words):
    assert words in complaint(code)


def test_a_name_with_a_value_keeps_it_on_the_left_of_an_arrow():
    code = "x = 1; f: Z -> Z = {x -> x + 1}; f(1)"
    assert ["not be linear" in warning.message for warning in warnings_of(code)] == [True]
    assert printed("x = 1; f: Z -> Z = {x -> 2x}; f(3)") == "6"


def test_a_power_after_kernel_keeps_its_reading_with_a_warning():
    assert len(warnings_of(A + "assert rank(kernel(0A)^2) == 4")) == 1
    assert printed(A + "[rank((kernel(0A))^2), rank(ker((0A)^2))]") == "[4, 2]"
