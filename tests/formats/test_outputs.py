"""No output replaces an input, or a file of another kind."""

import pytest
from support import failure, modlang, printed

PAGE = '```mod\nuse "shared.html"\nA = load("m.csv")\n```\n'
FILES = {"a.md": PAGE, "b.md": "# Notes", "m.csv": "1,2\n3,4\n", "s.mod": "Z/2", "shared.html": "n = 3", "README": "Hi"}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    yield tmp_path
    assert {name: (tmp_path / name).read_text() for name in FILES} == FILES


@pytest.mark.parametrize("name", [*FILES, "link.html", "twin.html"])
def test_a_web_page_replaces_nothing_else(name, folder):
    (folder / "link.html").symlink_to("b.md")
    (folder / "twin.html").hardlink_to(folder / "a.md")
    status, _, errors = modlang("doc", "a.md", "--html", name, cwd=folder)
    assert status == 1 and "so it is not replaced" in errors


@pytest.mark.parametrize("name", ["out.html", "out"])
def test_a_web_page_replaces_a_web_page(name, folder):
    assert [modlang("doc", page, "--html", name, cwd=folder)[0] for page in ("a.md", "b.md")] == [0, 0]
    assert "Notes" in (folder / name).read_text(encoding="utf-8")


def test_save_does_not_follow_a_link_to_a_script(folder):
    (folder / "link.csv").symlink_to("s.mod")
    assert "is not a matrix" in failure('save([[1]], "link.csv")', folder=folder).message


@pytest.mark.parametrize("text", ["a,b\n1,2\n3,4", ",0,1\n0,1,2\n1,3,4", "# From the survey\n1,2\n3,4"])
def test_save_keeps_an_input_that_holds_more_than_entries(text, tmp_path):
    (tmp_path / "m.csv").write_text(text)
    assert "read as input" in failure('save(2 load("m.csv"), "./m.csv")', folder=tmp_path).message
    assert (tmp_path / "m.csv").read_text() == text


@pytest.mark.parametrize("name", ["m.csv", "m.sms", "m.mtx", "m.csv.gz"])
@pytest.mark.parametrize(("ring", "entry"), [("Z", "3"), ("Q[x]", "2x + 1")])
def test_a_script_may_update_its_own_matrix(name, ring, entry, tmp_path):
    entry = "3" if name == "m.mtx" else entry
    code = f'ring {ring}; A = [[1, {entry}]]; save(A, "{name}"); save(2 load("{name}"), "{name}"); load("{name}") == 2A'
    assert printed(code, folder=tmp_path) == "true"


def test_saved_work_does_not_replace_a_file_that_it_uses(tmp_path):
    modlang(stdin="n = 6\n:save work.mod", cwd=tmp_path)
    assert "read as input" in modlang(stdin='use "work.mod"\n:save work.mod', cwd=tmp_path)[2]
    assert "Saved" in modlang(stdin=":load work.mod\nZ/n\n:save work.mod", cwd=tmp_path)[1]
    assert modlang(tmp_path / "work.mod")[1] == "Z/6\n"
