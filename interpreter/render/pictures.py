"""Pictures show a sublattice of Z^2, the elementary divisors, and the submodules of a finite module."""

import math
from collections import defaultdict

from ..algebra.modules.decomposition import adapted_basis
from ..algebra.modules.finite import submodule_count, submodules
from ..algebra.modules.invariants import cardinality, prime_powers
from ..algebra.modules.module import Module
from ..diagnostics.errors import InvalidValue, Unsupported
from ..diagnostics.wording import shortened
from ..formulas import ZERO, Fenced, listed
from ..matrices.core.vectors import Vector
from ..rings import ZZ
from . import notation
from .page import Line
from .structure import adapted_basis_page
from .svg import BLUE, FAINT, INK, RED, TINT, Picture, drawing, label, segment, shape, text_width

# Beyond these, dots and labels run into each other.
_LARGEST_COORDINATE = 40
_MOST_SUBMODULES = 70


def sublattice(module: Module) -> Picture:
    if module.ring is not ZZ or module.frame.size != 2 or module.relations or module.frame.has_fractions:
        raise InvalidValue("lattice_picture draws a submodule of Z^2", "for example, lattice_picture(<(2, 0), (1, 3)>)")
    adapted = adapted_basis(module.parent, module)
    basis, multiples = ([(v.get(0, 0), v.get(1, 0)) for v in vectors] for vectors in (adapted.basis, adapted.multiples))
    cell = (
        [(0, 0), multiples[0], tuple(map(sum, zip(*multiples, strict=True))), multiples[1]]
        if len(multiples) == 2
        else []
    )
    corners = [(-3, -3), (3, 3), *basis, *multiples, *cell]
    if max(abs(c) for corner in corners for c in corner) > _LARGEST_COORDINATE:
        raise Unsupported(
            f"this lattice is too coarse to draw: its adapted basis goes beyond {_LARGEST_COORDINATE}",
            "adapted_basis(S) gives the vectors",
        )
    xs, ys = (range(min(axis) - 2, max(axis) + 3) for axis in zip(*corners, strict=True))
    step = min(34.0, 560 / max(len(xs), len(ys)))
    width, height = max(step * (len(xs) + 1), 340), step * (len(ys) + 1)

    def at(x: int, y: int) -> tuple[float, float]:
        return width / 2 + (x - (xs[0] + xs[-1]) / 2) * step, (ys[-1] + 1 - y) * step

    def arrow(point: tuple[int, int], colour: str, thickness: float) -> str:
        (x0, y0), (x, y) = at(0, 0), at(*point)
        angle = math.atan2(y - y0, x - x0)
        barbs = (f"{x - 11 * math.cos(angle + turn):.1f},{y - 11 * math.sin(angle + turn):.1f}" for turn in (-0.4, 0.4))
        return segment((x0, y0), (x, y), colour, thickness) + shape(
            "polygon", points=f"{x:.1f},{y:.1f} {' '.join(barbs)}", fill=colour
        )

    shapes = [shape("polygon", points=" ".join("{:.1f},{:.1f}".format(*at(*corner)) for corner in cell), fill=TINT)]
    shapes += [segment(at(xs[0], 0), at(xs[-1], 0), FAINT), segment(at(0, ys[0]), at(0, ys[-1]), FAINT)]
    for x in xs:
        for y in ys:
            inside, (cx, cy) = Vector((k, c) for k, c in enumerate((x, y)) if c) in module, at(x, y)
            shapes.append(shape("circle", cx=cx, cy=cy, r=step / (7 if inside else 14), fill=BLUE if inside else FAINT))
    shapes += [arrow(point, BLUE, 4.0) for point in multiples] + [arrow(point, RED, 1.8) for point in basis]
    shapes.append(label(12, height + 8, f"basis of Z²: {', '.join(map(str, basis))}", RED, "start"))
    shapes.append(label(12, height + 30, f"basis of the sublattice: {', '.join(map(str, multiples))}", BLUE, "start"))
    return Picture(
        drawing(width, height + 46, "A sublattice of Z² with an adapted basis", shapes), adapted_basis_page(adapted)
    )


def divisor_grid(module: Module) -> Picture:
    ring, factors = module.ring, module.invariant_factors
    if not factors:
        raise InvalidValue("this module has no invariant factors, so it has no elementary divisors to show")
    rows = [
        [ring.format(prime), *(str(notation.prime_power(ring, prime, e)) if e else "1" for e in exponents)]
        for prime, exponents in prime_powers(ring, factors)
    ]
    rows.append(["product", *map(ring.format, factors)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [row[0].rjust(widths[0]) + " | " + "  ".join(map(str.rjust, row[1:], widths[1:])) for row in rows]
    lines.insert(-1, "-" * widths[0] + "-+-" + "-" * (len(lines[0]) - widths[0] - 3))

    edges = [10.0]
    for width in widths:
        edges.append(edges[-1] + text_width("0" * width) + 30)
    shapes, rule = [], 14 + 34 * (len(rows) - 1)
    for i, row in enumerate(rows):
        is_product = i == len(rows) - 1
        top = 10 + 34 * i + 6 * is_product
        for j, entry in enumerate(row):
            if j and entry != "1" and not is_product:
                shapes.append(
                    shape(
                        "rect", x=edges[j] + 3, y=top + 2, width=edges[j + 1] - edges[j] - 6, height=30, rx=5, fill=TINT
                    )
                )
            colour = FAINT if entry == "1" else RED if is_product and j else BLUE if j else INK
            shapes.append(label((edges[j] + edges[j + 1]) / 2, top + 17, entry, colour, outlined=False))
    shapes += [segment((10, rule), (edges[-1], rule), INK), segment((edges[1], 10), (edges[1], rule + 36), INK)]
    title = "Elementary divisors by prime; each column multiplies to an invariant factor"
    return Picture(drawing(edges[-1] + 10, rule + 46, title, shapes), [Line(line) for line in lines])


def submodule_lattice(module: Module) -> Picture:
    if (count := submodule_count(module)) > _MOST_SUBMODULES:
        raise Unsupported(
            f"this module has too many submodules to draw: {count}, of at most {_MOST_SUBMODULES}",
            "submodules(M) lists them",
        )
    nodes = submodules(module)
    below = [{j for j in range(k) if node.includes(nodes[j])} for k, node in enumerate(nodes)]
    covers = [sorted(lower - set().union(*(below[j] for j in lower))) for lower in below]
    spans = [Fenced("<>", notation.vector_list(node, node.generators)) if node.generators else ZERO for node in nodes]
    names = [shortened(str(span)) for span in spans]
    depth: list[int] = []
    levels: dict[int, list[int]] = defaultdict(list)
    for k, lower in enumerate(covers):
        depth.append(max((depth[j] + 1 for j in lower), default=0))
        levels[depth[k]].append(k)

    captions = [str(notation.structure(node)) for node in nodes]
    spacing = max(text_width(text) for text in names + captions) + 16
    width, height = spacing * max(map(len, levels.values())) + 20, 92 * max(levels) + 60
    place: dict[int, tuple[float, float]] = {}
    for level, members in sorted(levels.items()):
        # Each node goes above the middle of what it covers, which keeps crossings few.
        members.sort(key=lambda k: sum(place[j][0] for j in covers[k]) / (len(covers[k]) or 1))
        for n, k in enumerate(members):
            place[k] = width / 2 + (n - (len(members) - 1) / 2) * spacing, height - 30 - 92 * level
    shapes = [
        segment((place[k][0], place[k][1] + 20), (place[j][0], place[j][1] - 20), FAINT, 1.3)
        for k in place
        for j in covers[k]
    ]
    for k, (x, y) in place.items():
        shapes += (
            [label(x, y - 9, names[k].replace("<", "⟨").replace(">", "⟩")), label(x, y + 9, captions[k], BLUE)]
            if k
            else [label(x, y - 9, "0")]
        )
    page = [
        Line(
            f"Order {cardinality(nodes[k])}: ",
            notation.isomorphic(spans[k], notation.structure(nodes[k])),
            ", just above ",
            listed([spans[j] for j in covers[k]]),
        )
        for k in reversed(range(1, len(nodes)))
    ]
    return Picture(drawing(width, height, "The lattice of submodules", shapes), [*page, Line("Order 1: ", ZERO)])
