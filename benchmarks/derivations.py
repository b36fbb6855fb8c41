"""How long derivations are, and how large their numbers get, on 30 seeded exercises of each kind."""

import random
import re
import statistics
from collections.abc import Callable

import modlang

_COUNT = 30


def _rows(chance: random.Random, nrows: int, ncols: int, bound: int = 9) -> list[list[int]]:
    return [[chance.randint(-bound, bound) for _ in range(ncols)] for _ in range(nrows)]


def _span(chance: random.Random, count: int, size: int) -> str:
    return "<" + ", ".join(str(tuple(row)) for row in _rows(chance, count, size, 6)) + ">"


def _cyclic(chance: random.Random, count: int) -> str:
    return " ⊕ ".join(f"Z/{chance.randint(2, 60)}" for _ in range(count))


def _with_whole_eigenvalues(chance: random.Random) -> str:
    a, b = chance.randint(-3, 3), chance.randint(-3, 3)
    lower = [[chance.randint(-2, 2) if j < i else int(i == j) for j in range(3)] for i in range(3)]
    return f"let U = {lower} * transpose({lower}) in U * [[{a}, 1, 0], [0, {a}, 1], [0, 0, {b}]] * inverse(U)"


KINDS: dict[str, Callable[[random.Random], str]] = {
    "3×3 integer matrix": lambda c: f"explain({_rows(c, 3, 3)})",
    "presentation, 3×3": lambda c: f"explain(coker({_rows(c, 3, 3)}))",
    "six cyclic groups": lambda c: f"explain({_cyclic(c, 6)})",
    "xI − A, 3×3": lambda c: f"ring Q[x]; explain(x * identity(3) - {_rows(c, 3, 3)})",
    "rational form, 3×3": lambda c: f"explain(rational_form({_rows(c, 3, 3)}))",
    "Jordan form, 3×3": lambda c: f"explain(jordan({_with_whole_eigenvalues(c)}))",
    "system, 2×3": lambda c: f"A = {_rows(c, 2, 3)}; explain(solve(A, A * (1, -2, 1)))",
    "kernel, 2×4": lambda c: f"explain(kernel({_rows(c, 2, 4)}))",
    "span of 3 in Z^2": lambda c: f"explain({_span(c, 3, 2)})",
    "intersection in Z^2": lambda c: f"explain(intersect({_span(c, 2, 2)}, {_span(c, 2, 2)}))",
    "Hom": lambda c: f"explain(Hom({_cyclic(c, 2)}, {_cyclic(c, 2)}))",
    "tensor": lambda c: f"explain(({_cyclic(c, 2)}) ⊗ ({_cyclic(c, 2)}))",
}


def main() -> None:
    print("| kind | operations | lines | largest number | swaps and signs | with fractions | widest line |")
    print("| --- " * 7 + "|")
    for title, make in KINDS.items():
        chance, operations, texts, fractions = random.Random(1), [], [], 0
        for _ in range(_COUNT):
            record = modlang.run(make(chance).replace("explain(", "d = explain("))["d"].to_json()
            steps = [step for work in record.get("reductions", [record]) for step in work["steps"]]
            operations.append([step["op"] for step in steps])
            texts.append(record["text"].splitlines())
            fractions += any("/" in entry for step in steps for row in step["rows"] for entry in row)
        every = [operation for listed in operations for operation in listed]
        idle = sum(bool(re.search(r"<->|^(\w+) -> -\1$", operation)) for operation in every)
        lines = [line for text in texts for line in text]
        largest = max(int(number) for line in lines for number in re.findall(r"\d+", line))
        cells: list[object] = [
            statistics.median(map(len, operations)),
            statistics.median(map(len, texts)),
            f"{largest:,}",
        ]
        cells += [f"{idle / max(len(every), 1):.0%}", fractions, max(map(len, lines))]
        print(f"| {title} | {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
