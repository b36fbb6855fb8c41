"""The shape of the source, and installing it."""

import ast
import graphlib
import shutil
import site
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

SOURCES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted((ROOT / "interpreter").rglob("*.py"))}


def imported_files(path, tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            stem = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            candidates = [stem.with_suffix(".py"), *(stem / f"{alias.name}.py" for alias in node.names)]
            yield from (candidate for candidate in candidates if candidate in SOURCES)


def test_no_files_import_each_other_in_a_circle():
    """Imports inside functions, and those for the type checker, count too."""
    graph = {path: set(imported_files(path, tree)) for path, tree in SOURCES.items()}
    assert sum(map(len, graph.values())) > len(graph)
    graphlib.TopologicalSorter(graph).prepare()


def test_every_folder_is_packaged():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    folders = {".".join(["modlang", *path.parent.relative_to(ROOT / "interpreter").parts]) for path in SOURCES}
    assert folders <= set(settings["tool"]["setuptools"]["packages"])


def test_no_text_is_evaluated_as_python():
    names = {
        getattr(node, "id", None) or getattr(node, "attr", None) for tree in SOURCES.values() for node in ast.walk(tree)
    }
    assert "Matrix" in names and not names & {"eval", "exec", "sympify", "parse_expr"}


@pytest.mark.parametrize(
    "route", ["wheel", pytest.param("git", marks=pytest.mark.skipif(not shutil.which("git"), reason="needs git"))]
)
def test_an_installed_copy_runs_outside_the_checkout(route, tmp_path):
    def run(*command, cwd=tmp_path):
        return subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True, check=True).stdout

    copy = tmp_path / "source"
    left_out = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "tests", "clients")
    shutil.copytree(ROOT, copy, ignore=left_out)
    if route == "wheel":
        # This builds the wheel from the source distribution, so it checks both.
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, copy)
    else:
        for step in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Test"],
        ):
            run("git", *step, cwd=copy)
    package = next(tmp_path.glob("*.whl")) if route == "wheel" else f"git+{copy.as_uri()}"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        tmp_path / "site",
        package,
    )
    shutil.rmtree(copy)
    (tmp_path / "page.md").write_text("```mod\nuse graphs\nsandpile(cycle_graph(5))\n```\n```output\nZ/5\n```\n")
    # With -S, the checkout's editable install is not activated; only its dependencies are borrowed.
    folders = [str(tmp_path / "site"), *site.getsitepackages()]
    start = f"import sys; sys.path[:0] = {folders}; from modlang.frontends.command.cli import main; main()"
    assert "checked 1 output" in run(sys.executable, "-S", "-c", start, "doc", "page.md", "--html", "page.html")
    assert (tmp_path / "site" / "bin" / "modlang").exists()
