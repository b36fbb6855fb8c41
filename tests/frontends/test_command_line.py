import json
import os
import subprocess
import sys

import pytest
from support import COMMAND, modlang

from modlang import __version__

SCRIPT = "# é\nM = <a, b |\n  2a = 4b\n  6b = 0\n>\n"


def test_a_file_code_and_standard_input(tmp_path):
    (tmp_path / "m.mod").write_text(SCRIPT, encoding="utf-8")
    for result in (modlang(tmp_path / "m.mod"), modlang("-e", SCRIPT), modlang("-", stdin=SCRIPT)):
        assert result == (0, "M ≅ Z/2 ⊕ Z/6\n", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_scripts_saved_on_windows(encoding):
    assert modlang("-", stdin=SCRIPT.replace("\n", "\r\n").encode(encoding))[1] == "M ≅ Z/2 ⊕ Z/6\n"


def test_options():
    assert modlang("--elementary", "-e", "Z/12", "--format", "ascii")[1] == "Z/4 ++ Z/3\n"
    assert modlang("-e", "-1", "-e", "i^2", "--ring", "Z[i]")[1] == "-1\n-1\n"
    assert modlang("--version")[1] == f"modlang {__version__}\n"
    assert "modlang matrix FILE" in modlang("--help")[1]
    assert modlang("-e", "1..5", "--limit", "list=3")[0] == 1


def test_the_matrix_command(tmp_path):
    (tmp_path / "m.csv").write_text("a,b,c\n2,0,0\n0,3,0\n")
    status, output, notes = modlang("matrix", tmp_path / "m.csv")
    assert (status, output) == (0, "Z/6\n") and "skipped the header" in notes
    assert modlang("matrix", "--rows", tmp_path / "m.csv")[1] == "Z/6 ⊕ Z\n"
    assert json.loads(modlang("matrix", "-", "--ring", "Q[x]", "--format", "json", stdin="x,1\n0,x")[1])[
        "invariant_factors"
    ] == ["x^2"]
    assert "modlang matrix" in modlang(tmp_path / "m.csv")[2]


def test_paths_are_relative_to_the_script(tmp_path):
    (tmp_path / "m.txt").write_text("5")
    (tmp_path / "s.mod").write_text('coker(load("m.txt"))')
    assert modlang(tmp_path / "s.mod")[1] == "Z/5\n"


def test_an_error_comes_after_what_was_printed():
    status, output, error = modlang("-", stdin="1\nassert false\n2")
    assert (status, output) == (1, "1\n") and error.startswith("<stdin>:2:8: error: ")


def test_a_missing_file(tmp_path):
    (tmp_path / "groups.mod").touch()
    status, _, error = modlang(tmp_path / "group.mod")
    assert status == 1 and "did you mean groups.mod" in error


@pytest.mark.parametrize(
    "arguments",
    [
        "--bogus",
        "matrix",
        "a b",
        "-e 1 a",
        "-e",
        "--format html -",
        "--rows a",
        "--limit size=1 -",
        "--limit list=x -",
        "doc a --update --html b",
    ],
)
def test_a_wrong_call(arguments):
    status, output, error = modlang(*arguments.split())
    assert (status, output) == (2, "") and "usage" in error


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_output_falls_back_to_ascii(encoding):
    _, output, error = modlang("-e", "M = Z/2 ⊕ Z; M; M == Z", env=os.environ | {"PYTHONIOENCODING": encoding})
    assert output == "M ~= Z/2 ++ Z\n" and error.isascii() and "~=" in error


@pytest.mark.parametrize("arguments", [["-"], []])
def test_a_closed_pipe_is_quiet(arguments):
    with subprocess.Popen(
        [*COMMAND, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.close()
        child.stdin.write(b"1..100000\n1..100000\n")
        child.stdin.close()
        assert child.stderr.read() == b"" and child.wait() == 0


def test_a_small_script_imports_neither_numpy_nor_sympy():
    imports = modlang(
        "-e",
        "M = <a, b | 2a = 4b, 6b>; M; decompose(M); smith([[1, 2], [3, 4]])",
        env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"},
    )[2]
    assert "flint" in imports and not any(name in imports for name in ("numpy", "sympy", "prompt_toolkit"))


def test_the_parser_cache_is_optional_and_private(tmp_path):
    def run(cache):
        return modlang("-e", "1 + 1", env=os.environ | {"XDG_CACHE_HOME": str(cache)})

    (tmp_path / "file").touch()
    (tmp_path / "shared" / "modlang").mkdir(parents=True)
    (tmp_path / "shared" / "modlang").chmod(0o777)
    assert run(tmp_path / "file") == run(tmp_path / "shared") == run(tmp_path / "own") == (0, "2\n", "")
    assert not list((tmp_path / "shared" / "modlang").iterdir())
    for cached in (tmp_path / "own").glob("modlang/*"):
        cached.write_bytes(cached.read_bytes()[:500])
    assert run(tmp_path / "own") == (0, "2\n", "")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("Z/2 × Z/3".encode("gbk"), "encoding"),
        ("Z/2 ⊕ Z/3".encode("euc-kr", "replace"), "UTF-8"),
        ("M = <α, β | 2α − β>".encode("shift-jis"), "encoding"),
        ("Z/2 ⊕ Z/3".encode().decode("cp1252").encode(), "the line was: Z/2 ⊕ Z/3"),
    ],
)
def test_a_script_in_the_wrong_encoding_is_told_so(data, words):
    status, _, error = modlang("-", stdin=data)
    assert status == 1 and words in error


def test_every_blas_is_held_to_one_thread_before_numpy_is_loaded():
    report = "print('numpy' in sys.modules, os.environ['VECLIB_MAXIMUM_THREADS'], os.environ['OPENBLAS_NUM_THREADS'])"
    code = f"import os, sys; from modlang.frontends.command import cli; cli._dispatch = lambda _: {report}; cli.main()"
    variables = {name: value for name, value in os.environ.items() if "THREADS" not in name}
    done = subprocess.run([sys.executable, "-c", code], env=variables, capture_output=True, text=True, check=True)
    assert done.stdout == "False 1 1\n"
