"""Random matrices, written by the programs that people use, come back as they were."""

import io
import random

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import sympy
import xlsxwriter

from formats.test_matrix_files import read
from modlang.diagnostics.errors import ModlangError

x = sympy.Symbol("x")


def matrices(seed, count=25, least=1):
    chance = random.Random(seed)
    for _ in range(count):
        bound, (nrows, ncols) = chance.choice([3, 99, 10**7]), (chance.randint(least, 5) for _ in range(2))
        yield [[chance.choice([0, 1, 1]) * chance.randint(-bound, bound) for _ in range(ncols)] for _ in range(nrows)]


def assert_read(data, rows, ring="Z", **options):
    assert read(data, ring, **options)[0] == [list(map(str, row)) for row in rows], data


def into_buffer(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def frames(rows, chance):
    """Columns that are numbered or named, and rows that are numbered, filtered, shuffled or named."""
    nrows, ncols = len(rows), len(rows[0])
    for columns in (None, list("abcde")[:ncols], [f"rel {k}" for k in range(ncols)]):
        for index in (
            None,
            sorted(chance.sample(range(50), nrows)),
            chance.sample(range(9), nrows),
            list("uvwpq")[:nrows],
        ):
            yield pd.DataFrame(rows, columns=columns, index=index)


PANDAS = {
    "csv": lambda frame: frame.to_csv(),
    "semicolons": lambda frame: frame.to_csv(sep=";"),
    "tabs": lambda frame: frame.to_csv(sep="\t"),
    "floats": lambda frame: frame.astype(float).to_csv(),
    "named index": lambda frame: frame.to_csv(index_label="index"),
}


@pytest.mark.parametrize("writer", PANDAS)
def test_pandas_with_labels(writer):
    chance = random.Random(writer)
    for rows in matrices(writer, 12, least=1 + (writer == "named index")):
        for frame in frames(rows, chance):
            assert_read(PANDAS[writer](frame), rows)


def test_pandas_as_it_prints():
    chance = random.Random(1)
    for rows in matrices(1, 12):
        for frame in frames(rows, chance):
            if " " not in str(frame.columns[0]):
                for text in (str(frame), frame.to_string(line_width=25), str(frame.rename_axis("k"))):
                    assert_read(text, rows)


def test_pandas_with_labels_on_one_side_is_settled_by_options():
    chance = random.Random(2)
    for rows in matrices(2, 10, least=2):
        for frame in frames(rows, chance):
            assert_read(frame.to_csv(index=False), rows, header=True, labels=False)
            assert_read(frame.to_csv(header=False), rows, header=False, labels=True)
            assert_read(frame.to_csv(header=False, index=False), rows)
            assert_read(frame.to_csv(index_label=False), rows, header=True)


@pytest.mark.parametrize("engine", ["xlsxwriter", "openpyxl"])
def test_pandas_workbooks(engine):
    chance = random.Random(engine)
    for rows in matrices(engine, 8):
        frame = chance.choice(list(frames(rows, chance)))
        assert_read(into_buffer(lambda buffer, frame=frame: frame.to_excel(buffer, engine=engine, startcol=1)), rows)


def workbook(*sheets):
    def write(buffer):
        with xlsxwriter.Workbook(buffer) as book:
            for rows in sheets:
                sheet = book.add_worksheet()
                for i, row in enumerate(rows):
                    for j, cell in enumerate(row):
                        if isinstance(cell, tuple):
                            sheet.write_formula(i, j, cell[0], None, cell[1])
                        else:
                            sheet.write(i, j, cell)

    return into_buffer(write)


def test_formulas_and_sheets():
    with pytest.raises(ModlangError, match=r"row 1, column 2 .* never calculated"):
        read(workbook([[2, "=A1*3"]]))
    assert read(workbook([[2, ("=A1*3", 6)]])) == ([["2", "6"]], [])
    assert "may never have been" in read(workbook([[2, ("=A1*3", 6), "=A1"]]))[1][0]
    book = workbook([], [[2, 3]], [["=1+1"]], [[1.125]])
    assert_read(book, [[2, 3]])
    assert read(book, "Q", sheet="Sheet4") == read(book, "Q", sheet="4") == ([["9/8"]], [])
    with pytest.raises(ModlangError, match="no sheet"):
        read(book, sheet="Data")


@pytest.mark.parametrize("kind", [int, float])
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
def test_matrix_market_from_scipy(kind, layout):
    for rows in [*matrices(kind.__name__), [[1250000, 10**15], [10**15, 123000]]]:
        data = into_buffer(lambda buffer, rows=rows: scipy.io.mmwrite(buffer, layout(np.array(rows, dtype=kind))))
        assert read(data) == ([list(map(str, row)) for row in rows], []), data


def test_numpy():
    for rows in matrices("numpy"):
        array = np.array(rows)
        for text in (str(array), repr(array), repr(array.astype(np.int32)), str(rows)):
            assert_read(text, rows)
        for options in ({}, {"fmt": "%d", "delimiter": ",", "header": "a,b"}, {"fmt": "%.3f"}):
            assert_read(into_buffer(lambda buffer, a=array, o=options: np.savetxt(buffer, a, **o)), rows)


SYMPY = {
    "str": str,
    "unicode": lambda matrix: sympy.pretty(matrix, use_unicode=True, wrap_line=False),
    "ascii": lambda matrix: sympy.pretty(matrix, use_unicode=False, wrap_line=False),
    "latex": sympy.latex,
    "mathematica": sympy.mathematica_code,
    "maple": sympy.maple_code,
}


@pytest.mark.parametrize("writer", SYMPY)
def test_sympy(writer):
    chance = random.Random(writer)

    def polynomial():
        terms = range(chance.choice([1, 1, 2, 3]))
        return sum(
            sympy.Rational(chance.randint(-12, 12), chance.choice([1, 1, 3])) * x ** chance.choice([0, 1, 2, 11])
            for _ in terms
        )

    for rows in matrices(writer):
        assert_read(SYMPY[writer](sympy.Matrix(rows)), rows)
    for _ in range(120):
        matrix = sympy.Matrix(chance.randint(1, 3), chance.randint(1, 3), lambda i, j: polynomial())
        text = SYMPY[writer](matrix)
        found = read(text, "Q[x]")[0]
        assert found == [[read(f"[[{entry}]]", "Q[x]")[0][0][0] for entry in row] for row in matrix.tolist()], text
