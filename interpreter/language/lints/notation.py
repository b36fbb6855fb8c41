"""These lints are for text that a book would group or read in another way."""

from __future__ import annotations

from ...diagnostics.diagnostic import Fix
from ...diagnostics.errors import ModlangError, TwoReadings
from ...diagnostics.warnings import warn
from ...diagnostics.wording import shortened
from ...rings import Ring, Scalar
from ..evaluation.names import PREDEFINED, named_value
from ..evaluation.scope import Scope, evaluate
from ..operators import access
from ..syntax import tree as s
from ..values.casts import as_module
from ..values.types import Trait, Value, has_trait


def product_or_value(
    polynomial: s.Node, group: s.Group, around: s.Node, scope: Scope, *, is_value: bool = False
) -> None:
    """The polynomial and its brackets are parts of the juxtaposition `around`."""
    text, p, a = scope.context.source.text, scope.text(polynomial), scope.text(group.items[0])
    product = f"{text[around.start : polynomial.end]} * {text[group.start : around.end]}"
    if text[: around.start].rstrip().endswith(("/", "%")):
        # A juxtaposition is one divisor, and a product with * is not.
        product = f"({product})"
    gap = " " if polynomial.start > around.start and text[polynomial.start - 1] not in " ^-" else ""
    fixes = [
        Fix("multiply", scope.span(around), product),
        Fix("take the value", scope.span(s.Node(polynomial.start, group.items[0].start)), f"{gap}evaluate({p}, "),
    ]
    p, a = shortened(p, 40), shortened(a, 40)
    readings = ["a product", f"the value of the polynomial at {a}"]
    taken, other = reversed(readings) if is_value else readings
    warn(
        "product-or-value",
        f"{p}({a}) is read as {taken}, but may mean {other}",
        f"write {p} * ({a}) for the product, or evaluate({p}, {a}) for the value",
        fixes=fixes,
    )


def power_of_kernel(head: s.Node, group: s.Node, power: s.Node, scope: Scope) -> None:
    """In a book, ker(A - I)^2 is the kernel of a square. With a long name, it is read as the square of the kernel."""
    callee, name = named_value(head, scope), scope.text(head)
    if not has_trait(callee, Trait.ENCLOSES_POWER):
        return
    what = callee.name
    hint = f"write {name}((A)^k) for a power of the matrix, or ({name}(A))^k for a direct sum of copies"
    fixes = [
        scope.fix("take the power of the matrix", s.Node(group.start, power.end), "({})"),
        scope.fix("take a direct sum of copies", s.Node(head.start, group.end), "({})"),
    ]
    if Trait.BARE in callee.traits:
        raise TwoReadings(f"this has two readings: the {what} of a power, or a power of the {what}", hint, fixes=fixes)
    message = f"this is read as a direct sum of copies of the {what}, but may mean the {what} of a power"
    warn("power-of-kernel", message, hint, fixes=fixes)


def product_or_submatrix(matrix: Value, brackets: s.Node, items: list[s.Node], scope: Scope) -> None:
    """A[[1, 2], [2, 1]] is a product, but A[rows, columns] with two named lists picks a submatrix."""
    if len(items) != 2:
        return
    try:
        access.index(matrix, [evaluate(item, scope) for item in items], scope.ring)
    except ModlangError:
        return
    rows, columns = map(scope.text, items)
    warn(
        "product-or-submatrix",
        "this is read as a product of matrices, but may mean the submatrix with these rows and columns",
        f"write A * [{rows}, {columns}] for the product, or A[({rows}), ({columns})] for the submatrix",
        fixes=[
            scope.fix("multiply", brackets, "({})"),
            scope.fix("take the submatrix", brackets, f"[({rows}), ({columns})]"),
        ],
    )


def quotient_of_summand(node: s.DirectSum, values: list[Value], scope: Scope) -> None:
    """Z × Z/(2, 4) divides the last summand by an ideal, where a book may divide the whole sum by a vector."""
    last = node.operands[-1]
    if type(last) is not s.Infix or last.operators[-1] != "/" or not isinstance(group := last.operands[-1], s.Group):
        return
    sizes = [as_module(value, scope.ring).frame.size for value in values]
    if sizes[-1] == 1 and 1 < len(group.items) == sum(sizes):
        whole, divisor = scope.text(s.Node(node.start, last.operands[-2].end)), scope.text(group)
        warn(
            "quotient-of-summand",
            f"only the last summand is divided, by the ideal {divisor}; this may mean the whole sum modulo that vector",
            f"write ({scope.text(last)}) for the last summand, or ({whole})/{divisor} for the whole sum",
            fixes=[
                scope.fix("divide the last summand", last, "({})"),
                scope.fix("divide the whole sum", s.Node(node.start, last.operands[-2].end), "({})"),
            ],
        )


def letter_x(divisor: s.Node, scope: Scope) -> None:
    """In R/(x) x R/(x^2), all of (x) x R is one divisor."""
    parts = divisor.parts if isinstance(divisor, s.Juxtaposition) else []
    for before, letter, after in zip(parts, parts[1:], parts[2:], strict=False):
        is_spaced = before.end < letter.start and letter.end < after.start and not isinstance(before, s.Caret)
        if isinstance(letter, s.Name) and letter.name in ("x", "X") and is_spaced:
            scope.perform(letter, _warn_of_letter, scope.fix("take the direct product", letter, "×"))


def _warn_of_letter(fix: Fix) -> None:
    warn(
        "letter-x",
        "this x is read as a factor of the divisor, but may mean the product of two modules",
        "write × or ++ for the product of modules, or * for the factor",
        fixes=[fix],
    )


def current_ring(node: s.Node, scope: Scope) -> None:
    warn(
        "current-ring",
        f"R is the current ring, {scope.ring}, and not the real numbers",
        f"write over {scope.ring} if that is meant, or over RR for the real numbers",
        fixes=[scope.fix(f"work over {ring}", node, ring) for ring in (str(scope.ring), "RR")],
    )


def unit_modulus(field: Ring) -> None:
    warn(
        "unit-modulus",
        f"every element of {field} is a multiple of this modulus, so the congruence always holds",
        "for up to a whole multiple, work over Q or Z; or leave this congruence out",
    )


def hidden_variable(ring: Ring, user: s.Node | None, scope: Scope) -> None:
    """In [Z[i]/(i) for i in 1..3], the ring's variable hides a local name that `user` goes on to mention."""
    for name in ring.variables:
        local = scope.find_local(name)
        if local is None or (isinstance(local, Scalar) and local.ring.variables.get(name, name) == local.value):
            continue
        if user and _is_mentioned(name, user):
            warn(
                "hidden-variable",
                f"{name} is read as the variable of {ring}, which hides the local {name}",
                f"give the local {name} another name; that makes either reading clear",
            )


def _is_mentioned(name: str, root: s.Node) -> bool:
    """Tell whether the name is mentioned other than where it is bound."""
    nodes, binders = list(root.walk()), list[s.Node]()
    for node in nodes:
        if isinstance(node, s.Clause) and node.pattern:
            binders += node.pattern.walk()
        elif isinstance(node, s.Adjoin):
            binders += node.walk()
        elif isinstance(node, s.Juxtaposition) and _starts_with_ring(node):
            binders += [
                item
                for part in node.parts
                if isinstance(part, s.Listing | s.Group)
                for item in part.items
                if isinstance(item, s.Name)
            ]
    return any(isinstance(node, s.Name) and node.name == name and node not in binders for node in nodes)


def _starts_with_ring(chain: s.Juxtaposition) -> bool:
    head = chain.parts[0]
    return isinstance(head, s.Name) and (head.name == "GF" or isinstance(PREDEFINED.get(head.name), Ring))
