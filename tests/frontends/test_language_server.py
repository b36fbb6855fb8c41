"""modlang lsp, through the protocol. In a text, ¦ marks the cursor."""

import asyncio
import itertools
import json

import pytest
import pytest_lsp
from lsprotocol import types as lsp
from support import COMMAND, modlang

pytestmark = pytest.mark.asyncio(loop_scope="module")
_versions = itertools.count(1)


async def start(client, seconds):
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    await client.initialize_session(lsp.InitializeParams(capabilities, initialization_options={"timeLimit": seconds}))


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig([*COMMAND, "lsp"]), scope="module", loop_scope="module")
async def client(lsp_client: pytest_lsp.LanguageClient):
    await start(lsp_client, 60)
    yield
    await lsp_client.shutdown_session()


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig([*COMMAND, "lsp", "--stdio"]), loop_scope="module")
async def hasty_client(lsp_client: pytest_lsp.LanguageClient):
    await start(lsp_client, 4)
    yield
    await lsp_client.shutdown_session()


class Document:
    def __init__(self, client, path, text):
        self.client, self.uri, self.text = client, path.as_uri(), text.replace("¦", "")
        self.id = lsp.TextDocumentIdentifier(self.uri)
        self.cursors = [_position(text[:k].replace("¦", "")) for k, mark in enumerate(text) if mark == "¦"]
        item = lsp.TextDocumentItem(self.uri, "modlang", next(_versions), self.text)
        client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))

    def change(self, text):
        self.text, self.cursors = text.replace("¦", ""), [_position(text.partition("¦")[0])]
        self.client.diagnostics.pop(self.uri, None)
        identifier = lsp.VersionedTextDocumentIdentifier(next(_versions), self.uri)
        change = lsp.TextDocumentContentChangeWholeDocument(self.text)
        self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(identifier, [change]))

    async def diagnostics(self):
        async with asyncio.timeout(90):
            while self.uri not in self.client.diagnostics:
                await asyncio.sleep(0.02)
        return list(self.client.diagnostics[self.uri])

    async def at_cursors(self, request, parameters):
        ask = getattr(self.client, f"text_document_{request}_async")
        return [await ask(parameters(text_document=self.id, position=cursor)) for cursor in self.cursors]

    async def hints(self):
        everything = lsp.Range(lsp.Position(0, 0), _position(self.text))
        hints = await self.client.text_document_inlay_hint_async(lsp.InlayHintParams(self.id, everything))
        return [(hint.position.line, hint.label) for hint in hints]


def _position(before):
    return lsp.Position(before.count("\n"), len(before.rpartition("\n")[2].encode("utf-16-le")) // 2)


def _span(where):
    return where.start.line, where.start.character, where.end.character


async def test_diagnostics_follow_the_typing_and_count_in_the_editors_units(client, tmp_path):
    document = Document(client, tmp_path / "a.mod", "2Z/3\r\n𝑥 = 1; 𝑥 + ordr(Z/2)\r\n")
    warning, error = await document.diagnostics()
    assert (warning.severity, _span(warning.range)) == (lsp.DiagnosticSeverity.Warning, (0, 0, 4))
    assert (error.severity, _span(error.range)) == (lsp.DiagnosticSeverity.Error, (1, 13, 17))
    assert "hint: did you mean order" in error.message
    document.change("1\n[1, 2 +]")
    assert [each.range.start.line for each in await document.diagnostics()] == [1]
    document.change("order(Z/2)")
    assert await document.diagnostics() == []


async def test_each_line_shows_its_result(client, tmp_path):
    lines = [
        "M = <a, b | 2a = 4b, 6b = 0>",
        "n = 3",
        "order(M) + n",
        "[[1, 2],",
        " [3, 4]]^2",
        "ring Q",
        "M = coker([[2]])",
    ]
    hints = await Document(client, tmp_path / "a.mod", "\n".join(lines)).hints()
    assert hints == [(0, "≅ Z/2 ⊕ Z/6"), (2, "⇒ 15"), (4, "⇒ [[7, 10], [15, 22]]"), (6, "≅ 0")]


async def test_a_long_result_shows_its_start(client, tmp_path):
    hints = await Document(client, tmp_path / "a.mod", "decompose(Z/6)\nS = smith([[2, 0], [0, 3]]).D").hints()
    assert hints == [(0, "⇒ Z/6 ..."), (1, "= [[1, 0], [0, 6]]")]


async def test_results_for_an_older_text_are_not_shown(client, tmp_path):
    document = Document(client, tmp_path / "a.mod", "2 + 2")
    assert await document.hints() == [(0, "⇒ 4")]
    document.change("\n2 + 3")
    assert await document.hints() == [(1, "⇒ 5")]


async def test_hover_gives_help_or_the_value_that_the_name_has_there(client, tmp_path):
    text = "n = 1 + 1\n¦n\nn = 10 * ¦n\n¦n\n## Twice.\nfn f(n) = 2¦n\n"
    text += "¦f(1)\n[¦n for n in 1..2]\nsm¦ith([[1]]).¦P\n# sm¦ith"
    hovers = await Document(client, tmp_path / "a.mod", text).at_cursors("hover", lsp.HoverParams)
    first, earlier, second, parameter, own, local, builtin, field, comment = (
        each and each.contents.value for each in hovers
    )
    assert "n = 2\n" in first and "n = 2\n" in earlier and "n = 20\n" in second
    assert "Twice." in own and "Smith form" in builtin
    assert parameter is local is field is comment is None


async def test_completion_and_signatures_work_while_the_line_is_unfinished(client, tmp_path):
    above = "use graphs\nGroup = <left, right | 2left>\nfn add(one, two) = one + two\n"
    document = Document(client, tmp_path / "a.mod", above)
    await document.hints()
    offers = {"Grou": "Group", "2 * Group.l": "left", "cycle_g": "cycle_graph", "Z \\opl": "⊕", "use topo": "topology"}
    for typed, expected in offers.items():
        document.change(f"{above}{typed}¦")
        (items,) = await document.at_cursors("completion", lsp.CompletionParams)
        assert [item.text_edit.new_text for item in items] == [expected]
    calls = {"add(1, ": "two", "add([1, 2": "one", "add(<a, b | a>, ": "two", 'add(",", gcd(1, 2) < ': "two"}
    for typed, expected in calls.items():
        document.change(f"{above}{typed}¦")
        (found,) = await document.at_cursors("signature_help", lsp.SignatureHelpParams)
        signature = found.signatures[0]
        assert signature.label[slice(*signature.parameters[found.active_parameter].label)] == expected


async def test_definitions_are_found_across_use(client, tmp_path):
    (tmp_path / "inner.mod").write_text("\nfn deep(n) = n\n_hidden = 1")
    (tmp_path / "outer.mod").write_text('use "inner.mod"\nM = <a, b | 2a>')
    text = (
        'use "out¦er.mod"\nuse graphs\nk = 1\nk = 2\nd¦eep(¦k) * ¦b\n[¦k for k in 1..2]\nsand¦pile\n_hid¦den\n1 + * 2'
    )
    found = await Document(client, tmp_path / "a.mod", text).at_cursors("definition", lsp.DefinitionParams)
    places = [each and (each.uri.rpartition("/")[2], *_span(each.range)) for each in found]
    assert places[:5] == [
        ("outer.mod", 0, 0, 0),
        ("inner.mod", 1, 3, 7),
        ("a.mod", 3, 0, 1),
        ("outer.mod", 1, 8, 9),
        ("a.mod", 5, 7, 8),
    ]
    assert places[5][0] == "graphs.mod" and places[6] is None


async def test_an_unsaved_change_reaches_the_script_that_uses_it(client, tmp_path):
    (tmp_path / "lib.mod").write_text("n = 1")
    library = Document(client, tmp_path / "lib.mod", "n = 2")
    user = Document(client, tmp_path / "a.mod", 'use "lib.mod"\nn + 10')
    assert await user.hints() == [(1, "⇒ 12")]
    library.change("\nn = 1/0")
    await user.hints()
    (error,) = await user.diagnostics()
    assert error.range.start.line == 0 and "lib.mod:2:" in error.message


async def test_opening_a_file_writes_none(client, tmp_path):
    (tmp_path / "kept.csv").write_text("5\n")
    saves = 'save([[2]], "kept.csv"); save([[3]], "new.mtx"); save(divisor_grid(Z/4), "new.svg")'
    document = Document(client, tmp_path / "a.mod", f'coker(load("kept.csv"))\n{saves}\ncoker(load("kept.csv"))')
    assert await document.hints() == [(0, "⇒ Z/5"), (2, "⇒ Z/2")]
    assert {path.name for path in tmp_path.iterdir()} == {"kept.csv"}
    assert (tmp_path / "kept.csv").read_text() == "5\n"


async def test_endless_work_is_stopped_at_its_line_and_the_server_goes_on(hasty_client, tmp_path):
    endless = "charpoly([random_integers(k, 300, 1, 10^300) for k in 1..300])"
    document = Document(hasty_client, tmp_path / "a.mod", f"n = 1 + 1\nn + 1\n{endless}\nnothing")
    (note,) = await document.diagnostics()
    assert note.range.start.line == 2 and "stopped here after 4 s" in note.message
    assert await document.hints() == [(0, "= 2"), (1, "⇒ 3")]
    document.change("2 + 2")
    assert await document.hints() == [(0, "⇒ 4")]


async def test_a_name_that_no_file_can_have_is_only_an_error(client, tmp_path):
    document = Document(client, tmp_path / "a.mod", 'use "a\0¦b"\n¦n')
    assert "cannot read" in (await document.diagnostics())[0].message
    assert await document.at_cursors("definition", lsp.DefinitionParams) == [None, None]


async def test_a_name_with_a_subscript_has_a_hover_and_a_definition(client, tmp_path):
    document = Document(client, tmp_path / "a.mod", "a₁ = 6 * 7\n¦a₁ + ¦a1")
    assert all("42" in hover.contents.value for hover in await document.at_cursors("hover", lsp.HoverParams))
    places = await document.at_cursors("definition", lsp.DefinitionParams)
    assert [_span(place.range) for place in places] == [(0, 0, 2)] * 2


@pytest.mark.parametrize(("methods", "status"), [(["shutdown", "exit"], 0), (["exit"], 1), ([], 1)])
async def test_the_exit_status_tells_whether_there_was_a_shutdown(methods, status):
    start = {"id": 0, "method": "initialize", "params": {"capabilities": {}}}
    messages = [start, *({"method": method} | ({"id": 1} if method == "shutdown" else {}) for method in methods)]
    bodies = [json.dumps({"jsonrpc": "2.0", **message}) for message in messages]
    assert modlang("lsp", stdin="".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies))[0] == status


@pytest.mark.parametrize("folder", ["c: my übung", "100%25"])
async def test_a_path_with_a_percent_escape_is_checked_after_each_edit(client, tmp_path, folder):
    library = Document(client, tmp_path / folder / "lib.mod", "n = 2")
    document = Document(client, tmp_path / folder / "a.mod", 'use "lib.mod"\n1/0')
    assert "%" in document.uri and len(await document.diagnostics()) == 1
    document.change('use "lib.mod"\nn + 1')
    assert await document.diagnostics() == []
    library.change("n = 5")
    assert await document.hints() == [(1, "⇒ 6")]


async def test_a_script_follows_the_files_that_it_reads_through_others(client, tmp_path):
    async def after(action):
        client.diagnostics.pop(user.uri)
        action()
        await user.diagnostics()
        return await user.hints()

    (tmp_path / "middle.mod").write_text('use "inner.mod"')
    inner = tmp_path / "inner.mod"
    user = Document(client, tmp_path / "a.mod", 'use "middle.mod"\nn + 10')
    assert len(await user.diagnostics()) == 1
    assert await after(lambda: inner.write_text("n = 1")) == [(1, "⇒ 11")]
    assert await after(lambda: inner.write_text("n = 20")) == [(1, "⇒ 30")]
    assert await after(lambda: Document(client, inner, "n = 3")) == [(1, "⇒ 13")]
    closing = lsp.DidCloseTextDocumentParams(lsp.TextDocumentIdentifier(inner.as_uri()))
    assert await after(lambda: client.text_document_did_close(closing)) == [(1, "⇒ 30")]


@pytest.mark.parametrize(
    ("text", "lines", "hints"),
    [
        ("1/0\nordr(Z)\n1 + 1", [0, 1], [2]),
        ("1 + )\n1/0\nn = = 2\n1 + 1", [0, 1, 2], [3]),
        ("A = [[1, 2],\n     [3 +, 4],\n     [5, 6]]\ndet(A)\n1/0", [1, 4], []),
        ("n = 1 + 1\nn = 1/0\nm = n + 1\nm + 1\nn = 2 + 2\nn + 1", [1], [0, 4, 5]),
        ("M = <a, b | 2c>\norder(a)\nN = <a | 3a>\norder(a)", [0], [2, 3]),
        ("fn f(k) = k + n\nn = 1/0\nf(1)\nfn g(n) = n + 1\ng(1)", [1], [4]),
        ("fn f(k) = k + )\nf(1)\n1/0\n_ + 1", [0, 2], []),
        ("ring GF(6)\ncoker([[2]])\n1/0", [0], []),
        ("1 + 1\nring Q[x\n", [1], [0]),
        ("A = [[1, 2],\n[3, 4 +* 1],\n[5, 6]]\n1 + 1", [1], [3]),
        ("rewrite [[1, 2], [3, 4]] {\nR2 -> R2 -* 3R1\nC2 -> C2 - 2C1\n}\n1 + 1", [1], [4]),
        ("M = <a, b |\n2a = 4b +* 1,\n6b = 0>\norder(a)", [1], []),
        ("x = if 1 +* 2 == 3\nthen 1\nelse 2\nM = Z/2 +* Z/3\n⊕ Z/5", [0, 3], []),
        ("x = 1 +* 2\n  y = 3\n  y/0", [0, 2], []),
        ("n = 1\nn += 1\nn + 1\nA = [[1]]\nA[1, 1] = 5\ndet(A)", [1, 4], []),
        ("[a, b] = [1, 2]\na + b\nM = <c, d  2c = 4d>\norder(c)", [0, 2], []),
        ('save([[1]], "q.csv")\nsave(oops, "q.csv")\ndet(load("q.csv"))', [1], []),
        ("fn f(n) = n + k\ng = f\nk = oops\ng(1)", [2], []),
        ("fn f(n) = n + oops\nf(1)\nf(2)", [0], []),
        ("x = oops\nring Q[x]\nx * x\nx + nope", [0, 3], [2]),
        ("k = oops\n[1/(k - 1) for k in 1..3]", [0, 1], []),
        ("n = 3\nM = <e[1..n] | 2e[1] = oops>\nn + 1", [1], [2]),
        ("assert 1 == 2\nassert 2 == 3", [0, 1], []),
    ],
)
async def test_each_fault_shows_once_and_the_other_lines_still_run(client, tmp_path, text, lines, hints):
    document = Document(client, tmp_path / "a.mod", text)
    assert sorted(each.range.start.line for each in await document.diagnostics()) == lines
    assert [line for line, _ in await document.hints()] == hints
