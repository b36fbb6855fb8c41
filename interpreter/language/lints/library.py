"""These lints are for the library's functions, which cannot declare one in the language."""

from __future__ import annotations

from ...diagnostics.warnings import warn
from ...rings import ZZ
from ...rings.numbers.quadratic import QuadraticRing
from ..evaluation.routines import Call, Lint
from ..operators.comparison import order_key
from ..syntax.tree import Name
from ..values.casts import as_list, as_module
from ..values.showing import shown
from .landing import UNIT_GROUPS


def _unit_group(call: Call) -> None:
    UNIT_GROUPS.add(as_module(call.answer, ZZ))
    ring, n = call.scope.ring, shown(call.arguments[0])
    if isinstance(ring, QuadraticRing):
        warn(
            "residue-or-multiple",
            f"these are the units of Z/{n}, but may mean those of {ring}/({n})",
            f"add over Z for the first; the second is units(R/({n}))",
        )


def _graph(call: Call) -> None:
    edges = {tuple(map(order_key, as_list(edge, ZZ))): edge for edge in as_list(call.arguments[0], ZZ)}
    root = call.scope.context.root
    if len(edges) == 2 and root and any(isinstance(node, Name) and node.name == "cycle_graph" for node in root.walk()):
        # The library itself lists the double edge of this graph in both directions.
        return
    if edge := next((edge for (u, v), edge in edges.items() if u != v and (v, u) in edges), None):
        warn(
            "edges-both-ways",
            f"{shown(edge)} is also listed the other way round; that is read as a double edge, but may mean two arcs",
            "list both copies in one order for a double edge; a directed graph is for directed_sandpile(edges, sink)",
        )


# Each is found by its library and its name there, so a script's own function of that name has none.
LINTS: dict[tuple[str, str], Lint] = {
    ("groups", "unit_group"): _unit_group,
    ("graphs", "laplacian"): _graph,
    ("graphs", "sandpile"): _graph,
    ("graphs", "spanning_trees"): _graph,
}
