"""Replays the printed operations of a derivation over Z or Q[x], with no code of modlang's."""

import re

from flint import fmpq, fmpq_poly


class Line(list):
    def __add__(self, other):
        return Line(a + b for a, b in zip(self, other, strict=True))

    def __rmul__(self, factor):
        return Line(factor * entry for entry in self)

    def __neg__(self):
        return -1 * self

    def __sub__(self, other):
        return self + -other


def value(text, names=None):
    """A number, a polynomial in x, a tuple or a combination of the given lines."""
    code = re.sub(r"(?<=[\d)])(?=[A-Za-z(])", "*", text).replace("^", "**")
    code = re.sub(r"(?<![\w*])(\d+)|(?<=[^*]\*)(\d+)", lambda found: f"fmpq({found[0]})", code)
    return eval(code, {"fmpq": fmpq, "x": fmpq_poly([0, 1]), **(names or {})})


def matrix(cells):
    return [[fmpq_poly([1]) * value(cell) for cell in row] for row in cells]


def is_unit(entry, ring):
    return entry in (1, -1) if ring == "Z" else entry.degree() == 0


def transposed(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def _dropped(rows, axis, k, ring):
    if axis == "C":
        assert not any(row[k] for row in rows)
        return [row[:k] + row[k + 1 :] for row in rows]
    alone = (sum(map(bool, rows[k])) == 1 or sum(map(bool, column)) == 1 for column in transposed(rows))
    j = next(j for j, is_alone in enumerate(alone) if is_alone and is_unit(rows[k][j], ring))
    return [row[:j] + row[j + 1 :] for i, row in enumerate(rows) if i != k]


def after(operation, rows, ring):
    """It fails unless the operation is invertible over the ring."""
    axis, *_ = re.findall("[RC]", operation)
    first, *others = (int(number) - 1 for number in re.findall(r"[RC](\d+)", operation))
    if operation.startswith("drop"):
        return _dropped(rows, axis, first, ring)
    lines = list(rows) if axis == "R" else transposed(rows)
    if "<->" in operation:
        lines[first], lines[others[0]] = lines[others[0]], lines[first]
    else:
        units = {f"{axis}{k + 1}": Line(fmpq_poly([int(j == k)]) for j in range(len(lines))) for k in range(len(lines))}
        weights = value(operation.partition(" -> ")[2], units)
        assert is_unit(weights[first], ring) and (ring != "Z" or all(weight.denom() == 1 for weight in weights))
        lines[first] = [
            sum(w * entry for w, entry in zip(weights, across, strict=True)) for across in transposed(lines)
        ]
    return lines if axis == "R" else transposed(lines)


def replayed(derivation):
    """Checks every reduction of a JSON record, and that its text shows just those operations."""
    ends, operations = [], []
    for work in derivation["reductions"]:
        rows = matrix(work["start"])
        for step in work["steps"]:
            rows = after(step["op"], rows, work["ring"])
            assert rows == matrix(step["rows"]), step["op"]
            operations.append(step["op"])
        ends.append(rows)
    lines = [line.strip() for line in derivation["text"].splitlines()]
    assert [line for line in lines if re.match(r"drop [RC]\d|[RC]\d+ (<->|->) ", line)] == operations
    return ends
