"""Every kind of value in every format."""

import json
import random
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from support import RINGS, awkward_matrices, holds, on, printed, random_element, record, source_of

from modlang.diagnostics.source import Source
from modlang.frontends.notebook.magic import display_bundle
from modlang.frontends.pages.web_page import output_html
from modlang.language.session import Session

EVERYTHING = """
    use topology
    A = [[2, 4, 1], [6, 9, 0]]; M = <α, b1, e[1..2], long_name | 2α = 4b1, 6b1, e[1] = 3e[2]>
    M; primary(M); simplify(M); decompose(M); decompose(primary(M)); 7α - b1; e; α ⊗ b1; 1/2; infinity; true; Q; Z/1
    A; zeros(0, 2); identity(12); sparse(99, 99, [[1, 2, 3]]); (1, -2); [1, [Z/2, "a_b"], identity(2)]
    smith(A); hermite(A); smith(identity(20)); hermite(identity(20)); adapted_basis(<(2, 4)>)
    identity(M); gens(Hom(Z/4, Z/6)); {x, y | 2x + 3y = 1}; {x | 2x = 1}; {x | x = 1 mod 2, x = 0 mod 4}
    B = [[0, 0, 2], [1, 0, 0], [0, 1, 0]]; rational_form(B); jordan(B); jordan([[1, 1], [1, 0]]); jordan(B) over GF(7)
    explain(A, "transforms"); explain(M); explain(<a | >); explain(<(2, 4), (0, 6)>); explain(hermite(A)); explain(7α)
    explain({x, y | 2x + 3y = 1 mod 4}); explain({x | 2x = 1}); explain(jordan(B)); explain(rational_form(B))
    explain({x | 2x = 4} over Z/8); explain(zeros(2, 0)); rules(M); rules(Z^2); rewrite A {}; rewrite [[1]] {}
    torus(); homology(klein_bottle()); cohomology(torus()); cycles(torus(), 1); gcd
    divisor_grid(Z/12 ⊕ Z/18); lattice_picture(<(2, 1)>); submodule_lattice(Z/2 ⊕ Z/4)
    print "50% of $x_1 & {y} #1 ^ ~ \\ <b> é λ ⊕ 中", A, M
    print "ç ő ς x⁻¹ a₁ ½ ≠ ± ∈ ⊆ ∘ ⇒ √ ° ℕ ℤ ∣ ⟨⟩ ß"; <é, ñ1 | 2é = ñ1>.é
    ring GF(3)[λ]; R/(λ^12 + 1) ⊕ R^2; explain([[λ, 2], [1, λ]]); ring Z[w | w^2 - w + 5]; explain(coker([[2, w]]))
"""


def test_ascii_is_ascii():
    assert printed(EVERYTHING, "ascii").isascii()
    assert printed("M = Z/2 ⊕ Z; M", "ascii") == "M ~= Z/2 ++ Z"


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("2 ≠ 3, ½, x²", "2 != 3, 1/2, x^2"),
        ("x⁻¹ + x²³ + x²3 + xⁿ⁺¹", "x^-1 + x^23 + x^(2)3 + x^(n+1)"),
        ("3½, ½x, 2^½", "3 1/2, (1/2)x, 2^(1/2)"),
        ("a₁, 10₂, log₂8", "a1, 10_2, log_(2)8"),
        ("a∉B, 2×3, m×n", "a not in B, 2x3, m x n"),
        ("x × y, 2•3", "x * y, 2*3"),
        ("Maße, ℵ₀", r"Ma\xdfe, \u2135_0"),
        ("ℤ 𝑎 λ", "Z a lambda"),
        ("é, e, e\u0301, ≮, ①", r"\xe9, e, \xe9, \u226e, \u2460"),
    ],
)
def test_ascii_keeps_the_meaning_of_a_string(text, spelled):
    assert printed(f'print "{text}"', "ascii") == spelled


@pytest.mark.parametrize("format_name", ["ascii", "latex"])
@pytest.mark.parametrize(("first", "second"), [("é", "e"), ("è", "é"), ("α", "alpha"), ("σ", "ς"), ("ñu", "nu")])
def test_two_names_never_print_alike(first, second, format_name):
    module = f"M = <{first}, {second} | >; "
    texts = [printed(f"{module}[{one}, {first} + {second}]", format_name) for one in (first, second)]
    assert texts[0] != texts[1] and all(text.isascii() for text in texts)


def test_latex_keeps_the_meaning_of_a_string():
    expected = r"2 \ensuremath{\ne } 3, \ensuremath{\tfrac{1}{2}}, x\ensuremath{{}^{2}}, \'e"
    assert printed('print "2 ≠ 3, ½, x², é"', "latex").strip() == expected


@pytest.mark.parametrize("code", ['["a_b", 1]', '["50% <b> \\\\ $", Z/2]', '["x² ≠ é", 1]', "<é | 2é>.é"])
def test_a_notebook_gets_no_latex_that_mathjax_would_misprint(code):
    bundles = []
    Session().run(Source("test", code), lambda output: bundles.append(display_bundle(output)))
    assert set(bundles[0]) == {"text/plain", "text/html"}


def test_every_json_line_has_a_type():
    types = {json.loads(line)["type"] for line in printed(EVERYTHING, "json").split("\n")}
    assert types >= {
        "module",
        "matrix",
        "scalar",
        "list",
        "homology",
        "derivation",
        "map",
        "element",
        "solutions",
        "jordan",
    }


def test_json_has_the_documented_keys():
    assert record("Z/2 ⊕ Z/6 ⊕ Z") == {"type": "module", "ring": "Z", "rank": 1, "invariant_factors": ["2", "6"]}
    assert record("[[1, 2]]") == record("matrix([[1, 2]])") == {"type": "matrix", "ring": "Z", "rows": [["1", "2"]]}
    assert record("[12]") == {"type": "list", "items": [{"type": "scalar", "value": "12"}]}
    assert record("factor(4)")["type"] == "list"
    assert record("homology(simplicial([[1]]))") == {"type": "homology", "groups": [record("Z")]}
    assert record("Z/12", primary=True)["elementary_divisors"] == ["4", "3"]
    assert (
        record("explain([[1, 2], [3, 4]])")["steps"][0].items()
        >= {"op": "R2 -> R2 - 3R1", "rows": [["1", "2"], ["0", "-2"]]}.items()
    )


@pytest.mark.parametrize(
    ("code", "formula"),
    [
        ("M = (Z/2)^12 ⊕ Z; M", r"M \cong (\mathbb{Z}/2)^{12} \oplus \mathbb{Z}"),
        ("ring Q[x]; R/(x^10 - 1/2)", r"\mathbb{Q}[x]/(x^{10} - \tfrac{1}{2})"),
        ("GF(7)^2", r"\mathbb{F}_{7}^{2}"),
        ("[[1, -2], [3, 4]]", r"\begin{pmatrix} 1 & -2 \\ 3 & 4 \end{pmatrix}"),
    ],
)
def test_latex_formulas(code, formula):
    assert re.sub(" +", " ", printed(code, "latex")) == rf"\[ {formula} \]"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    body = printed(EVERYTHING, "latex")
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{amsmath,amssymb}}\\begin{{document}}\n{body}\n\\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-draftmode", "all.tex"],
        cwd=tmp_path,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )
    assert done.returncode == 0, done.stdout[-1500:]


def test_html_is_well_formed_and_every_formula_is_typeset():
    pieces = []
    Session().run(Source("test", EVERYTHING), lambda output: pieces.append(output_html(output)))
    tags = {
        element.tag.rpartition("}")[2]
        for element in ElementTree.fromstring(f"<p>{''.join(pieces).replace('<wbr>', '')}</p>").iter()
    }
    assert tags >= {"math", "mtable", "svg"} and not tags & {"code", "b"}
    assert not re.findall(r">\\[a-z]+", "".join(pieces))


@on(RINGS)
def test_printed_values_read_back_equal(ring):
    chance = random.Random(1)
    for matrix in awkward_matrices(ring, chance, 6, largest=3):
        setup = f"ring {ring}\nA = {source_of(matrix)}; M = coker(A)\n"
        setup += f"c = R({ring.format(random_element(ring, chance, 50))})\n"
        setup += f"N = <p, q | c p + c^2 q>; v = ({ring.format(random_element(ring, chance))})p - c q\n"
        for name in ("text", "ascii"):
            for value, relation in [
                ("A", "=="),
                ("c", "=="),
                ("v", "=="),
                ("(M)", "≅"),
                ("primary(M ⊕ M)", "≅"),
                ("simplify(M)", "≅"),
            ]:
                holds(f"{setup}back = ({printed(setup + value, name)})\nback {relation} {value}")
        if ring.is_domain:
            holds(f"back = ({printed(setup + '(M)')})\n{setup}back ≅ M")


def circles(svg, colour):
    return [
        circle
        for circle in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}circle")
        if circle.get("fill") == colour
    ]


def test_the_lattice_picture_marks_the_points_of_the_sublattice():
    svg = record("lattice_picture(<(1, 1), (2, 0)>)")["svg"]
    assert abs(len(circles(svg, "#1f5fbf")) - len(circles(svg, "#b8b8b8"))) <= 1 < len(circles(svg, "#1f5fbf"))


def test_the_submodule_picture_has_one_line_for_each_covering(tmp_path):
    # The divisors of 12 have seven coverings, and the subspaces of GF(2)^3 have 7 + 21 + 7.
    for module, coverings in [("Z/12", 7), ("(Z/2)^3", 35)]:
        printed(f'save(submodule_lattice({module}), "p.svg")', folder=tmp_path)
        assert (tmp_path / "p.svg").read_text(encoding="utf-8").count("<line") == coverings


@pytest.mark.parametrize(
    ("code", "typeset"),
    [
        ("factored(3/8)", r"\tfrac{3}{2^{3}}"),
        ("factored(360)", r"2^{3} \cdot 3^{2} \cdot 5"),
        ("M = <Q, Z | >; print 2Q + Z", "2Q + Z"),
    ],
)
def test_a_formula_is_typeset_from_its_tree(code, typeset):
    assert printed(code, "latex").split()[1:-1] == typeset.split()


def test_a_fraction_before_a_factor_keeps_its_dot():
    assert r"1/a\cdot" in printed("ring Q(a)[x]; 1/a * x", "latex")
