"""Time modlang beside whichever peers are installed, check that the answers agree, and print a Markdown table."""

import argparse
import os
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

import contests
import scripts
from flint import fmpq, fmpq_poly, fmpz, nmod_poly
from measure import measure
from peers import MODLANG, PEERS
from workloads import EDIM_VARIABLE, WORKLOADS, Problem


class Result(NamedTuple):
    """With no answer, `seconds` is the cap that was reached, or 0 for a failure."""

    seconds: float
    megabytes: float
    answer: list[str] | None

    def __str__(self) -> str:
        return (
            f"{self.seconds:.3g}" if self.answer is not None else f">{self.seconds:.0f}" if self.seconds else "failed"
        )


def normalised(entries: list[list[str]], ring: str) -> list[str]:
    """The non-zero entries as a divisibility chain, since not every peer returns one."""

    def element(words: list[str]) -> Any:
        if ring == "Z":
            return abs(fmpz(words[0]))
        value = nmod_poly(list(map(int, words)), 101) if "GF" in ring else fmpq_poly(list(map(fmpq, words)))
        return value and value * (1 / value.leading_coefficient())

    values = [value for words in entries if words and (value := element(words))]
    chain = [value for value in values if value != 1]
    for i in range(len(chain)):
        for j in range(i + 1, len(chain)):
            shared = chain[i].gcd(chain[j])
            chain[i], chain[j] = shared, chain[i] * chain[j] // shared
    return sorted(["1"] * (len(values) - len(chain)) + list(map(str, chain)))


def solve(command: list[str], problem: Problem, cap: float, repeats: int) -> Result:
    """The median of several runs, for any system that takes under five seconds."""
    times = []
    while True:
        run = measure(command, cap)
        lines = [line.split() for line in (run.output or "").splitlines() if line.strip()]
        times += [float(words[1]) for words in lines if words[0] == "SECONDS"]
        if not run.output or not times:
            return Result(cap if run.output is None else 0, run.megabytes, None)
        if len(times) >= repeats or times[0] > 5:
            answer = normalised([words[1:] for words in lines if words[0] == "ENTRY"], problem.ring)
            return Result(statistics.median(times), run.megabytes, answer)


def race(key: str, scratch: Path, cap: float, repeats: int) -> tuple[Result, dict[str, Result]]:
    """Only the fastest peer matters, so the others are stopped once they have clearly lost to it."""
    problem, peers = WORKLOADS[key][1](), dict[str, Result]()
    ours = solve(MODLANG(key, problem, scratch) or [], problem, cap, repeats)
    for name in sorted(PEERS, key=lambda name: name != LIKELY_FASTEST.get(key)):
        if command := PEERS[name](key, problem, scratch):
            best = min((peer.seconds for peer in peers.values() if peer.answer is not None), default=cap)
            peers[name] = solve(command, problem, min(cap, round(2 * best + 3)), repeats)
    return ours, peers


LIKELY_FASTEST = {"dense": "FLINT", "wide": "FLINT", "cube": "LinBox"} | dict.fromkeys(
    ("pencil", "rational", "finite"), "Macaulay2"
)


def draw(rows: list[tuple[str, float, str, float]], path: str) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams["svg.fonttype"] = "none"
    figure, axes = plt.subplots(figsize=(8.5, 0.38 * len(rows) + 1), layout="constrained")
    for y, (_, ours, peer, theirs) in enumerate(rows):
        axes.plot([ours, theirs], [y, y], color="#c8c8c8", zorder=1)
        axes.annotate(
            f"{peer}, {theirs / ours:.1f}×", (max(ours, theirs), y), (7, -3), textcoords="offset points", fontsize=9
        )
    axes.scatter([row[1] for row in rows], range(len(rows)), color="#1f5fbf", label="modlang", zorder=2)
    axes.scatter(
        [row[3] for row in rows], range(len(rows)), color="#555555", marker="s", label="fastest peer", zorder=2
    )
    axes.set_yticks(range(len(rows)), [row[0] for row in rows])
    axes.set(
        xscale="log", xlabel="seconds", xlim=(None, 25 * max(row[3] for row in rows)), ylim=(len(rows) - 0.5, -0.5)
    )
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="upper right", frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("keys", nargs="*", help=f"some of: {' '.join(WORKLOADS)} contests scripts")
    parser.add_argument("--cap", type=float, default=120, help="seconds for one run")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--chart", metavar="FILE.svg")
    parser.add_argument("--edim", metavar="FILE", help="the rows of the 242×242 example of GAP's package EDIM")
    parser.add_argument("--sage", metavar="PYTHON", default=sys.executable, help="a Python that can import Sage")
    options = parser.parse_args()
    if options.edim:
        os.environ[EDIM_VARIABLE] = options.edim
    elif "edim" in options.keys:
        parser.error("the workload edim needs --edim FILE")
    if unknown := set(options.keys) - {*WORKLOADS, "contests", "scripts"}:
        parser.error(f"there is no workload called {unknown.pop()}")
    rows, faults = [], list[str]()
    print(
        "| workload | modlang, s | MB | fastest peer, s | ratio | other peers, s |\n"
        "| --- | --- | --- | --- | --- | --- |"
    )
    with tempfile.TemporaryDirectory() as scratch:
        for key in [key for key in options.keys or WORKLOADS if key in WORKLOADS and (key != "edim" or options.edim)]:
            ours, peers = race(key, Path(scratch), options.cap, options.repeats)
            finished = {name: peer for name, peer in peers.items() if peer.answer is not None}
            faults += [f"{key}: modlang gave no answer"] * (ours.answer is None)
            faults += [
                f"{key}: {name} disagrees: {_difference(ours, peer)}"
                for name, peer in finished.items()
                if peer.answer != ours.answer
            ]
            best, title = min(finished, key=lambda name: finished[name].seconds, default=None), WORKLOADS[key][0]
            contest = "none finished | "
            if best and ours.answer:
                rows.append((title, ours.seconds, best, finished[best].seconds))
                contest = f"{best} {finished[best]} | {finished[best].seconds / ours.seconds:.1f}×"
            others = ", ".join(f"{name} {peer}" for name, peer in peers.items() if name != best)
            print(f"| {title} | {ours} | {ours.megabytes:.0f} | {contest} | {others} |", flush=True)
        if rows:
            print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(row[3] / row[1] for row in rows):.1f}×")
        if not options.keys or "contests" in options.keys:
            faults += contests.report(options.repeats, options.cap, options.sage)
        if not options.keys or "scripts" in options.keys:
            faults += scripts.report(Path(scratch), options.repeats)
    if options.chart and rows:
        draw(rows, options.chart)
    print("", *faults or ["Every answer that could be compared agrees."], sep="\n")
    return bool(faults)


def _difference(ours: Result, peer: Result) -> str:
    extra = Counter(peer.answer) - Counter(ours.answer), Counter(ours.answer) - Counter(peer.answer)
    return "it has {:.100}, and lacks {:.100}".format(*map(str, extra))


if __name__ == "__main__":
    sys.exit(main())
