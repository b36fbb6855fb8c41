"""The limit on recursion holds by every route, with no help from the C stack."""

import subprocess
import sys

from support import failure, modlang

from modlang.diagnostics.source import Source
from modlang.language.syntax import tree
from modlang.language.syntax.parser import parse

# Each has the value of D, which is 1.
ROUTES = [
    "D",
    "sum([sum([D for k in [1]]) for j in [1]])",
    "[k for k in [D]][1]",
    "[1 for j in [1] for [k] in [[1]] if D == k][1]",
    "[D for k in [1] if true][1]",
    "let a = D in a",
    "if not D < 0 and true then 1 else 0",
    "-(-D) + 0 + 0",
    "2 * D // 2 / 1",
    "D^1",
    "1^D",
    "1(D)",
    "(D, 1)[1]",
    "[[1]][D, 1]",
    "fold(step, 0, [n])",
    "fold(fold_again, 0, [n])",
    "rank(ker([[0, D]]))",
    "rank(Z/D ⊕ Z)",
    "rank(<(D, 0)>)",
    "rank(<(k, D) for k in [1]>)",
    "rank(<a, b | D * a>)",
    "rank(<a, b | D * a for k in [1]>)",
    "rank(<e[1..D] | >)",
    "len([{x | x = D, 0 <= x <= 1}])",
    "len([{x | x = 0 mod D, 0 <= x <= 0}])",
    "len([{x in Z^D | 0 <= x <= 0}])",
    "rank([[D]]) over Q",
    "rank([[1]]) over GF(D + 1)",
    "rank(Q[s | s^2 - 2D])",
    "rank(Z[1/(2D)])",
    "len([smith([[D]]).P])",
    "len([Z(D)])",
    "len([(Z/2)(D)])",
    "len([explain(Z/D)])",
    "len([explain(smith([[D]]))])",
    "len([evaluate(x, D) over Q[x]])",
    "len([rewrite [[D]] { R1 -> -R1 }])",
    "len([rewrite [[1]] { R1 -> D * R1 }])",
    "len([rewrite [[1]] { check [[D]] }])",
    "len([simplicial([[D]])])",
]
DEPTH = 1500
# A thread with this stack overflows at about 500 calls that go through C.
RUNNER = f"""
import sys, threading, modlang

def main():
    for route in sys.argv[1:]:
        print(route, end=" ", flush=True)
        body = route.replace("D", "(d(n - 1))")
        code = f"fn d(n) = if n == 0 then 1 else ({{body}})\\n"
        code += "fn step(a, n) = d(n - 1); fn fold_again(a, n) = fold(step, a, [n])\\n"
        try:
            print(modlang.run(code + "d({DEPTH // 3})").text.strip(), end=" ")
            modlang.run(code + "d(-1)", limits={{"recursion": {DEPTH}}})
        except modlang.ModlangError as error:
            print(error.message)

import modlang.explain.systems, numpy, sympy
threading.stack_size(256 * 1024)
threading.Thread(target=main).start()
"""


def test_every_route_runs_up_to_the_limit_and_stops_there():
    done = subprocess.run([sys.executable, "-c", RUNNER, *ROUTES], capture_output=True, encoding="utf-8", timeout=200)
    assert done.returncode == 0 and not done.stderr, done.stdout[-200:] + done.stderr
    for route, line in zip(ROUTES, done.stdout.splitlines(), strict=True):
        assert line.startswith(f"{route} 1 ") and "is called too deeply: the limit is 1,500" in line


def test_the_routes_pass_through_every_kind_of_expression():
    seen = {type(node) for route in ROUTES for node in parse(Source("", route))[0].walk()}
    kinds = {kind for kind in vars(tree).values() if isinstance(kind, type) and issubclass(kind, tree.Node)}
    assert kinds - seen == {tree.Node, tree.FunctionDefinition, tree.MapDefinition}


def test_lists_nested_very_deeply_end_in_an_answer_or_an_error():
    uses = ["L == M", "L < M", "L in [M]", "sort([L, M])", "unique([L, M])", "L over Q", "L == x", "simplicial([L])"]
    setup = "fn wrap(a, k) = [a]\nL = fold(wrap, 1, 1..60000)\nM = fold(wrap, 1, 1..60000)\n"
    _, printed, errors = modlang(stdin=setup + "\n".join(uses) + "\nlen(L)")
    assert printed.split() == ["true", "true", "1"] and errors.count("error:") == 6 and "internal" not in errors


def test_an_unknown_name_at_the_bottom_is_reported_at_once():
    assert "zz is not defined" in failure("fn d(n) = if n == 0 then zz else d(n - 1) == true; d(60)").message
