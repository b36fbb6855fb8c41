"""Work beside the Smith diagonal, against the peers that are best at it. Every finished answer must agree."""

import statistics
import sys
from pathlib import Path

from contestants import CONTESTS
from measure import measure

_PROGRAM = str(Path(__file__).with_name("contestants.py"))


def report(repeats: int, cap: float, sage: str) -> list[str]:
    """`sage` is a Python that can import Sage. A peer that is not installed fails at once, and is left out."""
    print("\n| work | modlang, s | MB | peers, s (MB) |\n| --- | --- | --- | --- |")
    faults = []
    for key, (title, systems) in CONTESTS.items():
        cells, answers = {}, {}
        for name in systems:
            runs = [measure([sage if name == "Sage" else sys.executable, _PROGRAM, key, name], cap)]
            while runs[-1].output and len(runs) < repeats and runs[0].wall_seconds < 5:
                runs.append(measure([sage if name == "Sage" else sys.executable, _PROGRAM, key, name], cap))
            if all(run.output for run in runs):
                lines = [(run.output or "").splitlines()[-2:] for run in runs]
                cells[name] = f"{statistics.median(float(line[0]) for line in lines):.3g}", f"{runs[0].megabytes:.0f}"
                answers[name] = lines[0][1]
            elif runs[-1].output is None:
                cells[name] = f">{cap:.0f}", f"{runs[0].megabytes:.0f}"
        if "modlang" not in answers:
            faults.append(f"{key}: modlang gave no answer")
        faults += [f"{key}: {name} disagrees" for name in answers if answers[name] != answers.get("modlang")]
        seconds, megabytes = cells.pop("modlang", ("failed", ""))
        peers = ", ".join(f"{name} {time} ({memory})" for name, (time, memory) in cells.items())
        print(f"| {title} | {seconds} | {megabytes} | {peers} |", flush=True)
    return faults
