"""Matrix files as people save and paste them."""

import gzip
import io
import json
import random

import openpyxl
import pytest
from support import RINGS, ROOT, failure, holds, modlang, on, printed, random_matrix, record, ring_named, source_of

from modlang.diagnostics.errors import ModlangError
from modlang.formats.files import read_stream
from modlang.formats.options import Options
from modlang.language.evaluation.loading import load_matrix
from modlang.language.session import Session

WANTED = [["1", "-2", "30"], ["4", "0", "-6"]]
MARKET = "%%MatrixMarket matrix "


def read(data, ring="Z", **options):
    """The rows, and the notes and warnings."""
    notes = []
    session = Session(listener=lambda diagnostic: notes.append(str(diagnostic)))
    session.use_ring(ring_named(ring))
    with session.guarded():
        matrix = load_matrix(
            read_stream(io.BytesIO(data.encode() if isinstance(data, str) else data), "m"),
            "m",
            session.scope(),
            Options(**options),
        )
    return [[matrix.ring.format(entry) for entry in row] for row in matrix.rows], notes


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


PLAIN = "1,-2,30\n4,0,-6\n"
SPELLINGS = [
    "1 -2 30\n4 0 -6",
    "  1\t-2  30 \n\n\n 4 0\t-6\n\n",
    "1\t-2\t30\n4\t0\t-6\n",
    "1, -2, 30,\n4, 0, -6,\n",
    "1;-2;30\r\n;;\r\n4;0;-6\r\n",
    "1 -2 30;\n4 0 -6;\n",
    "1,-2,30\r4,0,-6\r",
    ",,,\n,1,-2,30\n,4,0,-6\n",
    "sep=;\n1;-2;30\n4;0;-6",
    '"1","-2","30"\n"4","0","-6"',
    "# a comment\n1.0 -2.0e+00 3.000000000000000000e+01\n+4 -0.0 -6.",
    "1\u00a0−2\u00a030\n4\u00a00\u00a0–6",
    "| 1 | -2 | 30 |\n| 4 | 0 | -6 |",
    "```text\n\x1b[31m1 -2 30\x1b[0m\n4 0 -6\n```",
    "[[1,-2,30],[4,0,-6]]",
    "A := [ [ 1, -2, 30 ],\n  [ 4, 0, -6 ] ];;",
    "[1,-2,30;4,0,-6]",
    "A = [1 -2 30; 4 0 -6];",
    "[1 -2 30\n4 0 -6]",
    "{{1,-2,30},{4,0,-6}}",
    "[[ 1 -2\n  30]\n [ 4  0\n  -6]]",
    "array([[ 1., -2., 30.],\n       [ 4.,  0., -6.]], dtype=float32)",
    "Matrix([\n[1, -2, 30],\n[4,  0, -6]])",
    "[ 1 -2 30]\n[ 4  0 -6]",
    "| 1 -2 30 |\n| 4 0  -6 |\n",
    "⎡1  -2  30⎤\n⎢         ⎥\n⎣4  0   -6⎦",
    "%1 = \n[1 -2 30]\n\n[4  0 -6]\n",
    "matrix(ZZ, [[1, -2, 30], [4, 0, -6]])",
    "$$A = \\begin{pmatrix} 1 & -2 & 30 \\\\\n 4 & \\phantom{-}0 & -6 \\\\ \\end{pmatrix}$$",
    "\\left(\\begin{array}{rrr}1&-2&30\\\\[2pt]4&0&-6\\end{array}\\right)",
    "2 3 M\n1 1 1\n1 2 -2\n1 3 10\n1 3 20\n2 1 4\n2 3 -6\n0 0 0\n",
    MARKET + "array real general\n% c\n2 3\n1\n4\n-2\n0\n3e1\n-6\n",
    " %MatrixMarket MATRIX Coordinate Integer General\n\n2 3 5\n1 1 1\n\n1 2 -2\n1 3 30\n2 1 4\n2 3 -6",
    *(PLAIN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    "1,–2,30\n4,0,–6".encode("cp1252"),
    gzip.compress(PLAIN.encode(), mtime=0),
    # As GAP, PARI, R, Octave and Macaulay2 printed it.
    "gap> Display(A);\n[ [   1,  -2,  3\\\n0 ],\n  [   4,   0,  -6 ] ]",
    "? A\n%3 = \n[1 -2 30]\n\n[4  0 -6]\n",
    "     [,1] [,2] [,3]\n[1,]    1   -2   30\n[2,]    4    0   -6\n",
    "     [,1] [,2]\n[1,]    1   -2\n[2,]    4    0\n     [,3]\n[1,]   30\n[2,]   -6\n",
    "A =\n\n    1   -2   30\n    4    0   -6\n\n",
    "A =\n\n Columns 1 and 2:\n\n   1  -2\n   4   0\n\n Column 3:\n\n  30\n  -6\n",
    "# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 1 -2 30\n 4 0 -6\n\n\n",
    "i1 : A\n\no1 = | 1 -2 30 |\n     | 4 0  -6 |\n\n              2        3\no1 : Matrix ZZ  <--- ZZ\n",
    "o8 = | 1 -2\n     | 4 0 \n     ------------\n     30 |\n     -6 |\n",
    "o5 = matrix {{1, -2, 30}, {4, 0, -6}}",
    # In the documented forms of Julia, MATLAB, Maple, Mathematica, Sage and Magma.
    "julia> A\n2×3 Matrix{Int64}:\n 1  -2  30\n 4   0  -6\n",
    "2×3 SparseMatrixCSC{Int64, Int64} with 5 stored entries:\n 1  -2  30\n 4   ⋅  -6",
    "Rational{Int64}[1//1 -2 30; 4 0 -6]",
    "[1 -2 ...\n 30; 4 0 -6]",
    "[1 4; -2 0\n30 -6]'",
    "        [1    -2    30]\n   A := [             ]\n        [4     0    -6]",
    "Matrix(2, 3, [[1, -2, 30], [4, 0, -6]], storage = rectangular):",
    "\\left[ \\begin {array}{ccc} 1&-2&30\\\\ \\noalign{\\medskip}4&0&-6\\end {array} \\right]",
    "Out[2]= Transpose[{{1, 4}, {-2, 0}, {30, -6}}]",
    "sage: matrix(ZZ, 2, [1, -2, 30, 4, 0, -6])",
    "Matrix(Integers(), 2, 3, [1, -2, 30, 4, 0, -6]);",
    "np.array([[1, 4], [-2, 0], [30, -6]]).T",
    "\\pmatrix{1 & -2 & 30 \\cr 4 & 0 & -6 \\cr}",
    "\\[ A = -\\frac{1}{2} \\begin{bmatrix} -2 & -8 \\\\ 4 & 0 \\\\ -60 & 12 \\end{bmatrix}^{\\top}. \\]",
    MARKET + "array real general\n2 3\n1\n4\n-2\n0\n3E1\n-6\n",
]


@pytest.mark.parametrize("data", SPELLINGS, ids=range(len(SPELLINGS)))
def test_spellings(data):
    assert read(data) == (WANTED, [])


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("Relations, week 3\n\n" + PLAIN, ["title"]),
        ("Relations of the group,,\n" + PLAIN, ["title"]),
        ("Relations\n[[1, -2, 30], [4, 0, -6]]", ["title"]),
        ("Week 3\n⎡1, -2, 30⎤\n⎣4, 0, -6⎦", ["title"]),
        ("The matrix is \\begin{pmatrix} 1&-2&30\\\\4&0&-6 \\end{pmatrix}", ["text round the formula"]),
        ("My matrix\n1 -2 30\n4 0 -6", ["title"]),
        (",a,b,c\n7,1,-2,30\n-2.5,4,0,-6", ["header", "row labels"]),
        ("#,a,b,c\n7,1,-2,30\n2,4,0,-6", ["header", "row labels"]),
        ("left middle right\n7 1 -2 30\n2 4 0 -6", ["header", "row labels"]),
        (",,a,b,c\n1,1,1,-2,30\n1,2,4,0,-6", ["header", "row labels"]),
        ('"7" 1 -2 30\n"2" 4 0 -6', ["row labels"]),
        ("  V1 V2 V3\n9  1 -2 30\n2  4  0 -6", ["header", "row labels"]),
        ("   V1  V2\n1   1  -2\n2   4   0\n   V3\n1  30\n2  -6", ["header", "row labels"]),
        ("Let $A = \\begin{pmatrix} 1&-2&30\\\\4&0&-6 \\end{pmatrix}$ be given.", ["text round the formula"]),
        ("a,b,c\n" + PLAIN, ["header"]),
        ("| a b c |\n| 1 -2 30 |\n| 4 0 -6 |", ["header"]),
        ("Title\nr 1;r 2;r 3\n1;-2;30\n4;0;-6", ["title", "header"]),
        (",r1,r2,r3\na,1,-2,30\nb,4,0,-6", ["header", "row labels"]),
        ("name,r1,r2,r3\na,1,-2,30\nb,4,0,-6", ["header", "row labels"]),
        ("a 1 -2 30\nb 4 0 -6", ["row labels"]),
        (",0,1,2\n0,1,-2,30\n1,4,0,-6", ["header", "row labels"]),
        ('"","V1","V2","V3"\n"1",1,-2,30\n"2",4,0,-6', ["header", "row labels"]),
        ("| a | b | c |\n|---|---|---|\n| 1 | -2 | 30 |\n| 4 | 0 | -6 |", ["header"]),
    ],
)
def test_what_is_skipped_is_mentioned(text, skipped):
    rows, notes = read(text)
    assert rows == WANTED and [note.split("skipped the ")[1].split(":")[0] for note in notes] == skipped


@pytest.mark.parametrize(
    ("text", "words", "rows", "settled"),
    [
        ("1.2346e+05,1", "rounded", [[123460, 1]], {"is_exact": [[123460, 1]]}),
        ("1.0000e+06 1", "rounded", [[1000000, 1]], {"is_exact": [[1000000, 1]]}),
        ("0.3333333333333333", "rounded", [["3333333333333333/10000000000000000"]], {}),
        ("1.000;2", "may be 1000", [[1, 2]], {"is_exact": [[1, 2]]}),
        ("1,000\n2,500", "one number", [[1, 0], [2, 500]], {"is_exact": [[1, 0], [2, 500]]}),
        ("0,1,2\n5,6,7", "may be a header", [[0, 1, 2], [5, 6, 7]], {"header": [[5, 6, 7]]}),
        ("0,5\n1,6\n2,7", "row labels", [[0, 5], [1, 6], [2, 7]], {"labels": [[5], [6], [7]]}),
        ("k,a\n1,5\n2,6\n3,7", "row labels", [[1, 5], [2, 6], [3, 7]], {"labels": [[5], [6], [7]]}),
        ("b,a,\n5,6,0", "no name", [[5, 6, 0]], {"header": [[5, 6, 0]]}),
        ("weight\n2 5\n1 6", "one cell short", [[2, 5], [1, 6]], {"labels": [[5], [6]]}),
        ("My matrix 2\n1 -2 30", "may be a row", [[1, -2, 30]], {"header": [[1, -2, 30]]}),
    ],
)
def test_a_doubt_is_warned_of_and_an_option_settles_it(text, words, rows, settled):
    def texts(entries):
        return [list(map(str, row)) for row in entries]

    found, messages = read(text, "Q")
    assert found == texts(rows) and [words in message for message in messages if "warning:" in message] == [True]
    for name, wanted in settled.items():
        found, messages = read(text, "Q", **{name: True})
        assert found == texts(wanted) and not any("warning:" in message for message in messages)


def test_options_can_keep_what_would_be_skipped():
    assert read("0,1,2\n5,6,7", header=False) == ([["0", "1", "2"], ["5", "6", "7"]], [])
    assert read("id,a\n5,6", labels=False)[0] == [["5", "6"]]
    assert read("1.23457E+18", is_exact=True) == ([["1234570000000000000"]], [])
    assert read("My pair\n7 1 2\n9 3 4", header=True)[0] == [["1", "2"], ["3", "4"]]


def test_the_options_of_load_and_of_the_command(tmp_path):
    (tmp_path / "m.csv").write_text("5,6\n7,2\n8,3")
    holds(
        'load("m.csv", "header", "labels") == [[2], [3]] and load("m.csv", "facets", "header")[1] == [7, 2]',
        folder=tmp_path,
    )
    assert modlang("matrix", tmp_path / "m.csv", "--header", "--labels")[:2] == (0, "Z\n")
    assert "its options are" in failure('load("m.csv", "heder")', folder=tmp_path).hint
    assert "no sheets" in failure('load("m.csv", "sheet 2")', folder=tmp_path).message
    assert modlang("-e", "1", "--no-header")[0] == 2


CASES = ROOT / "tests" / "scripts" / "cases" / "files"


@pytest.mark.parametrize(("name", "wanted"), json.loads((CASES / "expected.json").read_text()).items())
def test_the_acceptance_files(name, wanted):
    code = f'ring {wanted["ring"]}; coker(load("{name}"))'
    if wanted.get("doubtful") or name == "xw_formula.xlsx":
        assert failure(code, folder=CASES)
    else:
        found = record(code, folder=CASES)
        assert (found["rank"], found["invariant_factors"]) == (wanted["rank"], wanted["invariant_factors"])


def test_a_diagonal_entry_of_a_skew_file_is_kept_and_mentioned():
    rows, notes = read(MARKET + "coordinate integer skew-symmetric\n2 2 2\n2 1 3\n2 2 7")
    assert rows == [["0", "-3"], ["3", "7"]] and notes[0].startswith("m:4:1: note: kept")


def test_workbooks():
    assert read(workbook([[1, -2.0, "30"], [4, 0, -6]])) == (WANTED, [])
    rows, notes = read(workbook([["A title"], [], [None, "a", "b", "c"], ["u", 1, -2, 30], ["v", 4, 0, -6]]))
    assert rows == WANTED and len(notes) == 3


@pytest.mark.parametrize(
    ("text", "ring", "rows"),
    [
        ("x, 1\n-x + 1, 1/2x^2", "Q[x]", [["x", "1"], ["-x + 1", "1/2*x^2"]]),
        ("x x\nx 0", "Q[x]", [["x", "x"], ["x", "0"]]),
        ("[x + 1     2]\n[   -x x - 1]", "Q[x]", [["x + 1", "2"], ["-x", "x - 1"]]),
        ("\\begin{bmatrix} x^{10} & \\frac{1}{2} \\end{bmatrix}", "Q[x]", [["x^10", "1/2"]]),
        ("0.1 1/3", "Q", [["1/10", "1/3"]]),
        ("7", "Z", [["7"]]),
        ("Mat(5)", "Z", [["5"]]),
        ("[1, 2]~", "Z", [["1"], ["2"]]),
        ("DiagonalMat([2, 3]);", "Z", [["2", "0"], ["0", "3"]]),
        ("matrix(GF(5), [[7]])", "GF(5)", [["7"]]),
        ("1.000 2.000\n3.000 4.000", "Z", [["1", "2"], ["3", "4"]]),
        ("1e5,2.5e3\n1,2", "Z", [["100000", "2500"], ["1", "2"]]),
        ("{{2 x}, {3 x}}", "Q[x]", [["2x"], ["3x"]]),
        (
            "o3 = {1} | x2+3x-1/2 -x13 |\n     {2} | 2/3x      1    |",
            "Q[x]",
            [["x^2 + 3x - 1/2", "-x^13"], ["2/3*x", "1"]],
        ),
        ("| t1^2 t1 |", "Q[t1]", [["t1^2", "t1"]]),
        ("[ 2   3]\n[x   x ]", "Q[x]", [["x^2", "x^3"]]),
        ("[2 3]\n[x x]", "Q[x]", [["2", "3"], ["x", "x"]]),
        ("\\begin{pmatrix} \\lambda^2 - 2\\lambda \\end{pmatrix}", "Q[λ]", [["λ^2 - 2λ"]]),
        ("1\n2", "Z", [["1"], ["2"]]),
        ("123456789012345678901234567890.0", "Z", [["123456789012345678901234567890"]]),
        (MARKET + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2", "Z", [["0", "1"], ["1", "1"]]),
        (MARKET + "array integer symmetric\n2 2\n1\n2\n3", "Z", [["1", "2"], ["2", "3"]]),
        (MARKET + "array integer skew-symmetric\n2 2\n5", "Z", [["0", "-5"], ["5", "0"]]),
        (MARKET + "coordinate complex hermitian\n2 2 1\n2 1 1 -2", "Z[i]", [["0", "1 + 2i"], ["1 - 2i", "0"]]),
        (MARKET + "coordinate integer general\n0 3 0", "Z", []),
    ],
)
def test_entries(text, ring, rows):
    assert read(text, ring) == (rows, [])


@pytest.mark.parametrize(
    ("data", "line", "words"),
    [
        ("1 2\n\n3 4 5", 3, "row 2 has 3"),
        ("1 2 3\n4 5", 2, "row 2 has 2"),
        ("1,2,3\n4,,6", 2, "empty"),
        ("1,2\n,4", 2, "empty"),
        ("1\t\t3\n4\t5\t6", 1, "empty"),
        ("1,2\n3,1.23457E+18", 2, "rounded"),
        ("1,2\n3,1.23457E+11", 2, "rounded"),
        ("1 2\n3 0.5", 2, "ring Q"),
        ("1;2\n3;1,000", 2, "more than one reading"),
        ("1,(2)\n3,4", 1, "negative"),
        ("1,2\n3,2024-01-05", 2, "date"),
        ("1,2\n3,4 -5", 2, "several entries"),
        ("a,b,c\n1,2,\n3,4,", 2, "empty"),
        ("A title\n" + MARKET + "coordinate integer general\n1 1 1\n1 1 1", 2, "first thing"),
        ("|1||2|\n|3||4|", 1, "empty"),
        ("1,O\n3,4", 1, "not an element"),
        ("l,2\n3,4", 1, "not an element"),
        ("NaN,NaN\n3,4", 1, "not an element"),
        ("#REF!,2\n3,4", 1, "spreadsheet"),
        ("x,1\nx,2", 1, "--ring"),
        ("x,x\n1,2", 1, "--ring"),
        ("x-1,-x\n1,2", 1, "--ring"),
        ('1,load("m")', 1, "not an element"),
        ("1,9^9^9", 1, "too large"),
        ("[[1, 2],\n [3, 4", 2, "cut off"),
        ("[[1 2]\n ...\n [3 4]]", 2, "left out"),
        ("[[1, 2]]\nmore", 2, "after the end"),
        ("\\begin{pmatrix} 1 & 2", 1, "cut off"),
        ("2 2 M\n1 1 1\n2 2 1\n", 3, "cut off"),
        ("2 2 M\n3 1 1\n0 0 0", 2, "row 3 is out of range"),
        ("2 2 M\n1 0 1\n0 0 0", 2, "start at 1"),
        ("2 2 M\n1 1\n0 0 0", 2, "row column value"),
        ("1000000000000 2 M\n0 0 0", 1, "--limit list"),
        (MARKET + "array integer general\n100000 100000\n1", 2, "--limit dense"),
        (MARKET + "coordinate integer general\n2 2 2\n1 1 1", 3, "1 of the 2"),
        (MARKET + "coordinate integer general\n2 2 1\n1 1 1\n2 2 1", 4, "one more"),
        (MARKET + "coordinate integer symmetric\n2 2 2\n2 1 1\n1 2 1", 4, "mirror"),
        (MARKET + "coordinate complex general\n1 1 1\n1 1 1 1", 3, "Z[i]"),
        (MARKET + "tensor integer general\n1 1", 1, "coordinate, array"),
        ("\n", 1, "no matrix"),
        ("Matrix([2, 3])", 1, "a column in SymPy"),
        ("inverse([[2]])", 1, "may change the matrix"),
        ("np.diag([[1, 2], [3, 4]])", 1, "may change the matrix"),
        ("matrix(2, [1, 2, 3])", 1, "does not fit"),
        ("matrix(GF(5), [[7]])", 1, "ring GF(5)"),
        ("Matrix([[1]], scan = columns)", 1, "not understood"),
        ("[[1, 2], [3, 4]]^-1", 1, "after the end"),
        ("x \\begin{pmatrix} 1 \\end{pmatrix}", 1, "may change it"),
        ("$\\begin{pmatrix} 1 \\end{pmatrix}^{-1}$", 1, "may change it"),
        ("$$\\det\n\\begin{pmatrix} 1 \\end{pmatrix}$$", 1, "may change it"),
        ("\\begin{pmatrix} 2\\frac{1}{2} \\end{pmatrix}", 1, "not an element"),
        ("A =\n\n   1.0e+03 *\n\n    1.0000    0.0020\n", 3, "scale factor"),
        ("A =\n Columns 2 and 3:\n 1 2\n", 2, "missing"),
        ("3×2 Matrix{Int64}:\n 1 2\n 3 4", 1, "3×2"),
        ("9×9 Matrix{Int64}:\n 1 … 2\n 3   4", 2, "left out"),
        ("    0  ...  9\n0   1  ...  1\n", 2, "left out"),
        ("o1 = | 1 2 |\n\n          2     2\no1 : Matrix ZZ <--- ZZ", 3, "2×2"),
        ("⎡x   1⎤\n⎢ 2   ⎥\n⎢     ⎥\n⎣1   1⎦", 1, "not understood"),
        ("2;4\n#¡DIV/0!;3", 2, "spreadsheet"),
        ("2 4\n#NV 3\n1 1", 2, "spreadsheet"),
        ("2\n#ДЕЛ/0!\n3", 2, "spreadsheet"),
        ("Err:502,3\n1,2", 1, "spreadsheet"),
        ("1,7 % 2\n3,4", 1, "not an element"),
        (",5\n3,4", 1, '"header"'),
        (MARKET + "array real general\n1 1\n1E22", 3, "rounded"),
        (workbook([[1, 2], [3, None]]), 2, "empty"),
        (workbook([[1, 2], [3, 1234567890123456789]]), 2, "rounded"),
        (workbook([[1, "=A1+1"]]), None, "formula"),
        (gzip.compress(PLAIN.encode())[:-6], None, "cut off"),
        (b"PK\x03\x04 not a workbook", None, "zip"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + b"x" * 50, None, "not a text file"),
    ],
    ids=lambda value: "bytes" if isinstance(value, bytes) else None,
)
def test_faults_name_their_line(data, line, words):
    with pytest.raises(ModlangError) as caught:
        read(data)
    assert caught.value.line == line and words in f"{caught.value.message} {caught.value.hint}"


@pytest.mark.parametrize(("text", "limit"), [("0 " * 101, "dense"), ("\n" * 101, "dense"), ("1" * 101, "digits")])
def test_a_long_file_is_measured_before_it_is_read(text, limit, tmp_path):
    (tmp_path / "m").write_text(text)
    assert f"--limit {limit}" in failure('load("m")', folder=tmp_path, limits={"dense": 100, "digits": 100}).hint


def test_a_packed_file_is_limited_by_its_unpacked_size(tmp_path):
    (tmp_path / "m.gz").write_bytes(gzip.compress(b"0 " * 100_000))
    assert "--limit file" in failure('load("m.gz")', folder=tmp_path, limits={"file": 10_000}).hint


def test_sparse_files_stay_sparse(tmp_path):
    (tmp_path / "m.sms").write_text("200000 300000 M\n1 1 2\n200000 300000 3\n0 0 0\n")
    holds('coker(load("m.sms")) ≅ Z/6 ⊕ Z^199998', folder=tmp_path)


@on(RINGS)
def test_saved_matrices_load_back(ring, tmp_path):
    for shape in [(1, 1), (3, 1), (2, 3), (0, 2)]:
        matrix = source_of(random_matrix(ring, random.Random(1), *shape, size=9))
        for ending in ["sms", "sms.gz", *["csv"] * bool(shape[0]), *["mtx"] * (ring.name in ("Z", "GF(7)", "Z/8"))]:
            holds(f'ring {ring}\nA = {matrix}; save(A, "m.{ending}")\nload("m.{ending}") == A', folder=tmp_path)


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "m.csv").write_text("old")
    monkeypatch.setattr("os.fsync", full_disk)
    assert "no space" in failure('save([[1]], "m.csv")', folder=tmp_path).message
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("m.csv", "old")]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (",a,b\nr1,1,2\nr2,3,4\nTotal,4,6", ["row"]),
        (";a;b\nr1;1;2\nr2;3;4\nGesamtergebnis;4;6", ["row"]),
        ("r1 0.5 2\nr2 3 4\nSum 3.5 6", ["row"]),
        (",1,2\n,3,4\nTotal,4,6", ["row"]),
        ("a,b,Row total\n1,2,3\n3,4,7", ["column"]),
        (",a,b,All\nr1,1,2,3\nr2,3,4,7\nAll,4,6,10", ["row", "column"]),
        (workbook([[None, "a", "b"], ["r1", 1, 2], ["r2", 3, 4], ["Grand Total", 4, 6]]), ["row"]),
        (",a,b\nr1,1,2\nr2,3,4\nr3,4,6", []),
        (",a,b\nr1,1,2\nr2,3,4\nTotal,4,7", []),
    ],
    ids=range(9),
)
def test_totals_are_read_with_a_warning(text, lines):
    rows, notes = read(text, "Q")
    assert [note.split("warning: this ")[1].split()[0] for note in notes if "warning" in note] == lines
    assert len(rows) == (2 if lines == ["column"] else 3)


@pytest.mark.parametrize(
    ("code", "said"),
    [
        (r'det(load("data\new.csv"))', "line break"),
        ('name = "data\\new.csv"\ndet(load(name))', "line break"),
        (r'save([[6]], "data\next.csv"); det(load("data/next.csv"))', "line break"),
        (r'use "data\names.mod"; n', "line break"),
        (r'det(load("data\\new.csv"))', "does not separate folders"),
    ],
)
def test_a_backslash_in_a_path_has_a_fix(code, said, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "new.csv").write_text("2,0\n0,3")
    (tmp_path / "data" / "names.mod").write_text("n = 6")
    error = failure(code, folder=tmp_path)
    assert said in error.message and printed(error.fixes[0].applied(), folder=tmp_path) == "6"
