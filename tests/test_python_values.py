"""The values of the Python API behave as Python's own do."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import sympy

import modlang

x = sympy.Symbol("x")


def test_threads_keep_their_own_limits(monkeypatch):
    before, barrier = sys.getrecursionlimit(), threading.Barrier(2, timeout=30)
    # Each thread's loop reports once it is long, and so waits there until the other is inside its own call too.
    monkeypatch.setattr("modlang.progress.listener", lambda *_: barrier.wait())

    def outcome(limit):
        try:
            return modlang.run("[k for k in 1..5000]; len(1..7000)", limits={"list": limit}).value
        except modlang.ModlangError as error:
            return error.message

    with ThreadPoolExecutor(2) as pool:
        tight, loose = pool.map(outcome, [6000, 8000])
    assert "the limit is 6,000" in tight and loose == 7000 and sys.getrecursionlimit() == before
