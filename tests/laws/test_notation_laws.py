"""Three laws of notation, for every built-in and operator that takes scalars, vectors, matrices or functions.

1. Naming changes nothing.  2. `e over K` is `ring K; e`.  3. Equal values behave alike, and what prints reads back.
"""

import random
import re

import pytest
from support import RINGS, holds, ring_named
from support.uses import (
    CHANGES,
    EXEMPT,
    MODULE_USES,
    USES,
    changes,
    filled,
    functions,
    outcome,
    started,
    written_values,
)

from modlang.diagnostics.source import Source
from modlang.language.evaluation.names import PREDEFINED
from modlang.language.evaluation.routines import Builtin


def test_every_builtin_is_covered():
    names = {name for name, value in PREDEFINED.items() if isinstance(value, Builtin)}
    assert names - set(re.findall(r"\w+", " ".join(USES + MODULE_USES))) == set(" ".join(EXEMPT.values()).split())


def share_of_uses(old, new):
    """A quarter of them, in turn, which keeps the test quick. Each use still meets every family of rings."""
    return USES[CHANGES.index((old, new)) % 4 :: 4]


@changes
def test_naming_changes_nothing(old, new):
    values, constant = written_values(old, random.Random(old + new))
    names = {letter: f"{letter}_" for letter in values}
    session = started(f"ring {old}", functions(constant), *(f"{names[letter]} = {e}" for letter, e in values.items()))
    compared = 0
    for use in share_of_uses(old, new):
        # Where the use fails on the written value, a name may still have a value from its own ring.
        if not (direct := outcome(session, f"{filled(use, values)} over {new}")).error:
            assert outcome(session, f"{filled(use, names)} over {new}") == direct, filled(use, values)
            compared += 1
    assert compared > 18


@changes
def test_over_is_ring(old, new):
    values, constant = written_values(old, random.Random(new + old))
    before, after = (started(f"ring {old}", functions(constant), f"ring {ring}") for ring in (old, new))
    for use in share_of_uses(old, new):
        if new == "Z" and "similar" in use:
            # The one exception: over Z asks for a whole change of basis, and ring Z does not.
            continue
        code = filled(use, values)
        plain = outcome(after, f"result = {code}")
        if outcome(before, f"result = ({code} over {new})").error:
            assert plain.error, code
            continue
        assert not plain.error, code
        # Only printing can tell the two apart: over shows rows, such as [[3]] under GF(2), as a matrix of the ring.
        shown = outcome(before, f"ring {new}; result; ring {old}").lines
        assert shown in (outcome(after, "result").lines, outcome(after, f"result over {new}").lines), code


@pytest.mark.parametrize("ring", RINGS, ids=lambda name: name[:20])
def test_equal_values_behave_alike_and_read_back(ring):
    values, constant = written_values(ring, random.Random(ring))
    session, checked = started(f"ring {ring}", functions(constant)), 0
    for use in USES:
        found = outcome(session, f"result = {filled(use, values)}; result")
        if found.error:
            continue
        outputs = []
        session.run(Source("test", "result"), outputs.append)
        text, kind = outputs[0].render(), re.match(r'{"type": "(\w+)"', found.lines[0])[1]
        if kind in ("scalar", "matrix", "element", "list") and "infinity" not in text:
            assert outcome(session, f"assert result == {text}") == ([], [], None), (use, text)
            checked += 1
        if kind in ("scalar", "matrix", "element") and not re.search(r"infinity|\b[xz]\b", text):
            assert outcome(session, f"assert result - ({text}) == 0") == ([], [], None), (use, text)
        if kind == "module":
            assert outcome(session, f"assert result ≅ {text.rpartition('≅')[2]}") == ([], [], None), (use, text)
    assert checked > 50


@pytest.mark.parametrize("ring", ["GF(2)", "GF(7)", "Z/8", "GF(3)[x]"])
def test_values_that_are_equal_only_in_the_ring(ring):
    n = ring_named(ring).characteristic
    for a, b in [(f"(1, {n})", "(1, 0)"), (f"matrix([[{n + 1}]])", "[[1]]"), ("1/5", f"{n + 1}/5"), (f"R({n})", "0")]:
        holds(f"a = {a}; b = {b}; ring {ring}\n{a} == {b} and {a} - {b} == 0")
        if not a.startswith("R"):
            holds(f"a = {a}; b = {b}; ring {ring}\na == b and a - b == 0")
