"""These built-ins test exact sequences and list extensions."""

from __future__ import annotations

from ...algebra.homology import extensions, sequences
from ...algebra.modules.module import Module
from ..coercion.maps import as_arrows, as_sequence
from ..coercion.rings_of_modules import over_one_ring
from ..evaluation.scope import Scope
from ..values.types import Value
from . import derivations
from .registry import Topic

builtin = Topic("sequences")


def _flaw(items: list[Value], scope: Scope) -> str | None:
    return sequences.flaw(as_sequence(items, scope.ring))


@builtin(
    """is_exact(arrows)
    Whether each image is the next kernel. The maps or matrices are in the order of the arrows, and 0 is a zero map.
    > is_exact([0, hom(Z, Z, [2]), hom(Z, Z/2, [1]), 0])
    true""",
    derive=derivations.of_exactness,
)
def _is_exact(scope: Scope, items: list[Value]) -> bool:
    return _flaw(items, scope) is None


@builtin(
    """exactness(arrows)
    In words: the first place where the sequence is not exact, with an element that shows it.
    > print exactness([hom(Z, Z, [4]), hom(Z, Z/2, [1])])
    not exact between arrows 1 and 2: arrow 2 sends 2 to 0, but it is not in the image of arrow 1""",
    derive=derivations.of_exactness,
)
def _exactness(scope: Scope, items: list[Value]) -> str:
    return _flaw(items, scope) or "exact"


@builtin("""splits(f, g)
    Whether the short exact sequence [0, f, g, 0] splits. It is an error if that is not exact.
    > splits(hom(Z/2, Z/6, [3]), hom(Z/6, Z/3, [1]))
    true""")
def _splits(scope: Scope, first: Value, second: Value) -> bool:
    return sequences.splits(*as_arrows([first, second], scope.ring))


@builtin("""extensions(A, B)
    Each E in an exact sequence 0 -> A -> E -> B -> 0, once up to isomorphism. Ext(B, A) counts the sequences.
    > extensions(Z, Z/2)
    [Z, Z/2 ⊕ Z]""")
def _extensions(scope: Scope, sub: Module, top: Module) -> list[Module]:
    return extensions.extensions(*over_one_ring(sub, top))
