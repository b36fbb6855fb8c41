"""Facets come back as they were written, by people and by programs. What cannot be told is warned of or refused."""

import io
import random

import gudhi
import networkx as nx
import pandas as pd
import pytest
from support import holds

from modlang.diagnostics.errors import ModlangError
from modlang.formats.facets import read_facets
from modlang.formats.options import Options
from modlang.language.session import Session


def read(data, *, strict=True, **options):
    with Session(strict=strict).guarded():
        return read_facets(data.encode() if isinstance(data, str) else data, "facets", Options(**options))


def as_sets(facets):
    return {frozenset(facet) for facet in facets}


def written(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


TRIANGLE = [[1, 2], [2, 3], [3, 1]]


@pytest.mark.parametrize(
    "text",
    [
        "(1, 2)\n(2, 3)\n(3, 1)", "(1,2),(2,3),(3,1)", "[(1, 2), (2, 3), (3, 1)]", "((1, 2), (2, 3), (3, 1))",
        "{(1, 2), (2, 3), (3, 1)}", "{1 2}\n{2 3}\n{3 1}", "facets := [[1,2],[2,3], # two\n[3,1]];",
        "SimplicialComplex([(1, 2), (2, 3), (3, 1)])", "1|2\n2|3\n3|1", "1 2 # top\n2 3#right\n3 1 % left",
        "sep=;\n1;2\n2;3\n3;1", "source,target\n1,2\n2,3\n3,1", "source target\n1 2\n2 3\n3 1", "1 2\n2,3\n3;1",
        "My complex, a circle\n1 2\n2 3\n3 1", "My complex\nfrom,to\n1,2\n2,3\n3,1", "1,2;\n2,3;\n3,1;",
        "| v1 | v2 |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |", ",,\n,1,2\n,2,3\n,,\n,3,1", "1,\t2\n2,\t3\n3,\t1",
        '"","V1","V2","V3"\n"1",1,2,NA\n"2",2,3,NA\n"3",3,1,NA', '"V1" "V2"\n"1" 1 2\n"2" 2 3\n"3" 3 1',
        "Id,Source,Target,Type,Weight\n0,1,2,Undirected,7\n1,2,3,Undirected,1\n2,3,1,Undirected,1",
        "1 2 0.5\n2 3 1\n3 1 2.25", r"\begin{pmatrix} 1 & 2 \\ 2 & 3 \\ 3 & 1 \end{pmatrix}",
    ],
)  # fmt: skip
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_a_triangle_as_people_write_it(text, encoding, line_end):
    assert read(text.replace("\n", line_end).encode(encoding)) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "facets"),
    [
        ("New York,Boston\nBoston,San Jose\nSan Jose", [["New York", "Boston"], ["Boston", "San Jose"], ["San Jose"]]),
        ("Paris, TX\tRome\nRome\tOslo", [["Paris, TX", "Rome"], ["Rome", "Oslo"]]),
        ('"New York" Rome\nRome "a # b"', [["New York", "Rome"], ["Rome", "a # b"]]),
        ("Room #1,Room #2\nRoom #2,Hall (east)", [["Room #1", "Room #2"], ["Room #2", "Hall (east)"]]),
        ("a a'\na' b", [["a", "a'"], ["a'", "b"]]),
        ("[('New York', 'b'), ('b',)]", [["New York", "b"], ["b"]]),
        ("Report\nof May\nsource,target\nAy,Bo\nBo,Cy", [["Ay", "Bo"], ["Bo", "Cy"]]),
        ("a b\nc d", [["a", "b"], ["c", "d"]]),
        ("v1,v2\nv3,v4", [["v1", "v2"], ["v3", "v4"]]),
        ("a b c\nc,b\nb,a", [["a", "b", "c"], ["c", "b"], ["b", "a"]]),
        ("0,1,2\n1,2,3\n2,3,4\n3,4,0\n4,0,1", [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]]),
        ("0 1 2\n0 2 3\n0 1 3", [[0, 1, 2], [0, 2, 3], [0, 1, 3]]),
        ("0 0 0\n0 1 0\n1 1 0 0.5", [[0], [1], [1, 0]]),
        ("", []),
    ],
)
def test_labels_stay_whole(text, facets):
    assert read(text) == facets


@pytest.mark.parametrize(
    ("text", "says", "options", "facets"),
    [
        ("0,1\n1,2\n2,3\n3,1", "may be a header", {"header": True}, TRIANGLE),
        ("a b\n1 2\n2 3\n3 1", "may be a header", {"header": False}, [["a", "b"], *TRIANGLE]),
        ("Home,Away\nAjax,PSV\nPSV,AZ", "may be a header", {"header": True}, [["Ajax", "PSV"], ["PSV", "AZ"]]),
        ("0,5,6\n1,6,7\n2,7,5", "number the rows", {"labels": True, "header": False}, [[5, 6], [6, 7], [7, 5]]),
        ("12\n23\n31", "may be a facet", {"is_exact": True}, [[12], [23], [31]]),
        ("n/a,2,3\n3,4", "only one that is no number", None, None),
        ("1 2 1.0\n2 3 4.0", "may hold weights", None, None),
        ("1 000;2 500\n7;8", "may be one", None, None),
    ],
)
def test_a_doubt_is_warned_of(text, says, options, facets):
    with pytest.raises(ModlangError, match=says):
        read(text)
    assert read(text, strict=False)
    assert options is None or read(text, **options) == facets


@pytest.mark.parametrize(
    "text",
    [
        "1 -> 2\n2 -> 3", "1-2\n2-3", "1: 2 3\n2: 3", "1 -- 2", "1 2\n2 ...", "1,#REF!\n2,3", "#REF!,1\n2,3",
        "(1, 2\n(2, 3)", "2 2 M\n1 2 1\n0 0 0",
        "(0, 0) (0, 1)\n(0, 1) (1, 1)", "New York Boston {}", "OFF\n3 1 0\n0 0 0", '{"facets": [[1, 2]]}',
        "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2",
    ],
)  # fmt: skip
def test_another_format_is_refused_at_its_place(text):
    with pytest.raises(ModlangError) as caught:
        read(text, strict=False)
    assert caught.value.code == "data" and caught.value.line


def graphs():
    for seed in range(4):
        graph = nx.gnm_random_graph(7, 11, seed)
        nx.set_edge_attributes(graph, {edge: (k + 1) / 4 for k, edge in enumerate(graph.edges)}, "weight")
        yield graph
        yield nx.relabel_nodes(graph, lambda node: f"n{node}")


@pytest.mark.parametrize(
    "write",
    [
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        nx.write_adjlist,
        lambda graph, file: nx.write_edgelist(graph, file, data=False),
        lambda graph, file: nx.write_edgelist(graph, file, delimiter=","),
        lambda graph, file: nx.to_pandas_edgelist(graph).to_csv(file),
        lambda graph, file: nx.to_pandas_edgelist(graph).to_csv(file, index=False, sep=";"),
        lambda graph, file: nx.to_pandas_edgelist(graph).to_excel(file),
        lambda graph, file: file.write(str(graph.edges).encode()),
        lambda graph, file: file.write(repr(graph.edges(data=True)).encode()),
    ],
)
def test_networkx(write):
    for graph in graphs():
        found = read(written(lambda file, graph=graph: write(graph, file)))
        assert as_sets(facet for facet in found if len(facet) > 1) == as_sets(graph.edges)


def test_networkx_with_tuples_for_nodes():
    grid = nx.grid_2d_graph(2, 3)
    assert as_sets(read(written(lambda file: nx.write_edgelist(grid, file)))) == as_sets(
        map(str, e) for e in grid.edges
    )


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_pajek, nx.write_multiline_adjlist])
def test_other_formats_of_networkx_are_refused(write):
    with pytest.raises(ModlangError):
        read(written(lambda file: write(nx.cycle_graph(4), file)), strict=False)


def complexes():
    chance = random.Random(1)
    for _ in range(8):
        yield [chance.sample(range(9), size) for size in [4, *(chance.randint(2, 4) for _ in range(5))]]


@pytest.mark.parametrize(
    "write",
    [
        lambda frame, file: frame.to_csv(file),
        lambda frame, file: frame.to_csv(file, index_label="id", sep="\t"),
        lambda frame, file: frame.to_csv(file, index=False, header=False),
        lambda frame, file: frame.add_prefix("vertex ").to_csv(file, index=False),
        lambda frame, file: frame.to_excel(file),
        lambda frame, file: frame.to_excel(file, index=False, header=False),
        lambda frame, file: file.write(str(frame).encode()),
    ],
)
def test_pandas_with_ragged_rows(write):
    for facets in complexes():
        frame = pd.DataFrame([facet + [None] * (4 - len(facet)) for facet in facets])
        assert read(written(lambda file, frame=frame: write(frame, file))) == facets


@pytest.mark.parametrize(
    "show",
    [
        str,
        lambda pairs: "\n".join(map(str, pairs)),
        lambda pairs: "\n".join(f"{simplex} -> {time:.2f}" for simplex, time in pairs),
    ],
)
def test_gudhi(show):
    for facets in complexes():
        tree = gudhi.SimplexTree()
        for k, facet in enumerate(facets):
            tree.insert(facet, k / 3)
        pairs = list(tree.get_filtration())
        assert read(show(pairs)) == [simplex for simplex, _ in pairs]


def test_a_complex_is_made_from_the_file(tmp_path):
    (tmp_path / "edges.csv").write_text("source,target\nNew York,Rome\nRome,San Jose\nSan Jose,New York\n")
    holds('K = simplicial(load("edges.csv"))\ncell_counts(K) == [3, 3] and homology(K)[1] ≅ Z', folder=tmp_path)


@pytest.mark.parametrize("shape", [list, tuple])
@pytest.mark.parametrize("options", [{}, {"index": False}, {"index": False, "header": False}])
@pytest.mark.parametrize("facets", [[[1, 2, 3], [3, 4], [5]], [["a", "New York"], ["a", "b"]]])
def test_pandas_with_a_column_of_simplices(shape, options, facets):
    frame = pd.DataFrame({"simplex": list(map(shape, facets)), "filtration": 0.5})
    assert read(frame.to_csv(**options)) == facets


def test_pandas_pads_json_with_null():
    assert read(pd.DataFrame([[1, 2, 3], [3, 4, None]]).to_json(orient="values")) == [[1, 2, 3], [3, 4]]


@pytest.mark.parametrize(
    ("text", "words"), [("node1,node2,w\n1,2,3\n2,4,5", "column w"), ("1.1,1.2\n1.2,1.3\n1.3,1.10", "one number")]
)
def test_a_stray_column_and_labels_that_merge_are_warned_of(text, words):
    with pytest.raises(ModlangError, match=words):
        read(text)
