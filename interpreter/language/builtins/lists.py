"""These built-ins work on lists and strings."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeGuard

from ... import limits
from ...algebra.homology.groups import Homology
from ...diagnostics.errors import DoesNotExist, Failure, InvalidValue, WrongKind
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Ring
from ..evaluation.calls import call, is_callable
from ..evaluation.scope import Scope
from ..operators import arithmetic
from ..operators.comparison import order_key, same_item
from ..values.casts import as_bool, as_list, as_string
from ..values.kinds import wrong_kind
from ..values.literals import VectorLiteral
from ..values.showing import inline, printable, shown
from ..values.types import Trait, Value, leaves
from .registry import Count, Topic, spread

builtin = Topic("lists")


@builtin(
    """len(list)
    The number of items of a list, entries of a vector, or rows of a matrix.
    > len(3..7)
    5""",
    Trait.DECIDES_NOTHING,
)
def _len(scope: Scope, value: Value) -> int:
    return (
        value.nrows
        if isinstance(value, Matrix)
        else len(value.complex.sizes if isinstance(value, Homology) else as_list(value, scope.ring))
    )


def _are_integers(items: Sequence[Value]) -> TypeGuard[list[int]]:
    return set(map(type, items)) <= {int}


@builtin(
    """sum(list)
    The sum of numbers, elements, matrices or submodules. That of no items is 0.
    > sum(1..100)
    5050""",
    Trait.DECIDES_NOTHING,
)
def _sum(scope: Scope, items: list[Value]) -> Value:
    if _are_integers(items):
        return sum(items)
    return arithmetic.add_all(items, ["+"] * len(items), scope.ring)


@builtin(
    """product(list)
    The product, from left to right. That of no items is 1.
    > product(1..5)
    120""",
    Trait.DECIDES_NOTHING,
)
def _product(scope: Scope, items: list[Value]) -> Value:
    if _are_integers(items):
        limits.check_bits(all(items) * sum(abs(item).bit_length() - 1 for item in items))
        return ZZ.product(items) if all(items) else 0
    result = items[0]
    for item in items[1:]:
        result = arithmetic.multiply(result, item, scope.ring)
    return result


@builtin(
    """concat(list, list, ...)
    The lists joined. Given one list of lists, it joins those.
    > concat([1, 2], [3])
    [1, 2, 3]""",
    Trait.DECIDES_NOTHING,
)
def _concat(scope: Scope, first: Value, *rest: Value) -> list[Value]:
    parts = [as_list(part, scope.ring) for part in spread((first, *rest), scope)]
    limits.check("list", sum(map(len, parts)), "this list is too long")
    return [item for part in parts for item in part]


@builtin(
    """sort(list)
    The items in rising order. Lists are ordered as in a dictionary.
    > sort([3, 1/2, 2])
    [1/2, 2, 3]""",
    Trait.DECIDES_NOTHING,
)
def _sort(scope: Scope, items: list[Value]) -> list[Value]:
    return sorted(items, key=order_key)


@builtin(
    """reverse(list)
    The items from last to first.
    > reverse(1..3)
    [3, 2, 1]""",
    Trait.DECIDES_NOTHING,
)
def _reverse(scope: Scope, items: list[Value]) -> list[Value]:
    return items[::-1]


def _is_plain(items: list[Value]) -> bool:
    return all(type(item) in (int, str) for item in leaves(items))


def _have_keys(items: list[Value], current: Ring) -> bool:
    """Tell whether the items are equal exactly when `order_key` says so, which makes a search quick."""
    if current.characteristic:
        return _is_plain(items)
    return _is_plain([item for item in items if not (isinstance(item, VectorLiteral) and item.ring is ZZ)])


@builtin("""unique(list)
    The items without repeats, each where it first stands.
    > unique([2, 1, 2, 3, 1])
    [2, 1, 3]""")
def _unique(scope: Scope, items: list[Value]) -> list[Value]:
    if _have_keys(items, scope.ring):
        return list({order_key(item): item for item in items}.values())
    kept: list[Value] = []
    for item in items:
        kept += [] if any(same_item(item, other, scope.ring) for other in kept) else [item]
    return kept


@builtin("""positions(list, items)
    Where each of the items first stands in the list.
    > positions(["a", "b", "c"], ["c", "a"])
    [3, 1]""")
def _positions(scope: Scope, items: list[Value], wanted: list[Value]) -> list[int]:
    if _have_keys(items + wanted, scope.ring):
        places = {order_key(item): place for place, item in reversed(list(enumerate(items, 1)))}
        found = [places.get(order_key(item), 0) for item in wanted]
    else:
        found = [
            next((k for k, other in enumerate(items, 1) if same_item(item, other, scope.ring)), 0) for item in wanted
        ]
    if 0 in found:
        raise DoesNotExist(f"{shown(wanted[found.index(0)])} is not in the list")
    return found


def _extreme(pick: Callable[..., Value], arguments: tuple[Value, ...], scope: Scope) -> Value:
    if not (items := spread(arguments, scope)):
        raise InvalidValue(f"an empty list has no {pick.__name__}imum")
    return pick(items, key=order_key)


@builtin(
    """min(a, b, ...)
    The least of the values, or of one list.
    > min(3, 1, 2)
    1""",
    Trait.DECIDES_NOTHING,
)
def _min(scope: Scope, first: Value, *rest: Value) -> Value:
    return _extreme(min, (first, *rest), scope)


@builtin(
    """max(a, b, ...)
    The greatest of the values, or of one list.
    > max([3, 1, 2])
    3""",
    Trait.DECIDES_NOTHING,
)
def _max(scope: Scope, first: Value, *rest: Value) -> Value:
    return _extreme(max, (first, *rest), scope)


@builtin(
    """all(list)
    Whether every item is true.
    > all([is_prime(p) for p in [2, 3, 5]])
    true""",
    Trait.DECIDES_NOTHING,
)
def _all(scope: Scope, items: list[Value]) -> bool:
    return all(list(map(as_bool, items)))


@builtin(
    """any(list)
    Whether some item is true.
    > any([n % 7 == 0 for n in 1..6])
    false""",
    Trait.DECIDES_NOTHING,
)
def _any(scope: Scope, items: list[Value]) -> bool:
    return any(list(map(as_bool, items)))


@builtin(
    """subsets(list, k)
    The ways to choose k of the items, each in the order of the list.
    > subsets(1..3, 2)
    [[1, 2], [1, 3], [2, 3]]""",
    Trait.DECIDES_NOTHING,
)
def _subsets(scope: Scope, items: list[Value], size: Count) -> list[Value]:
    if size > len(items):
        return []
    # With 40 chosen and 40 left over there are already more than any limit allows.
    count = math.comb(len(items), min(size, len(items) - size, 40))
    limits.check("list", count * max(size // 4, 1), "there are too many subsets")
    return [list(subset) for subset in combinations(items, size)]


@builtin(
    """fold(f, start, list)
    Apply a function of two arguments along the list: f(f(start, first), second), and so on.
    > fn append_digit(n, d) = 10n + d
    > fold(append_digit, 0, [4, 0, 7])
    407""",
    Trait.DECIDES_NOTHING,
)
def _fold(scope: Scope, function: Value, result: Value, items: list[Value]) -> Value:
    if not is_callable(function):
        raise wrong_kind("a function", function)
    for item in items:
        result = call(function, [result, item], scope)
    return result


@builtin(
    """random_integers(seed, count, low, high)
    Whole numbers from low to high that look random. The same seed gives the same list on every machine.
    > all([-9 <= n <= 9 for n in random_integers(1, 20, -9, 9)])
    true""",
    Trait.DECIDES_NOTHING,
)
def _random_integers(scope: Scope, seed: Value, count: Count, low: int, high: int) -> list[int]:
    from hashlib import shake_256

    if low > high:
        raise InvalidValue(f"there is no whole number from {shown(low)} up to {shown(high)}")
    if not _is_plain([seed]):
        raise wrong_kind("a whole number, a string or a list of them", seed)
    width = (high - low).bit_length() // 8 + 9
    limits.check("list", count * (width // 9), "this list is too long")
    # Scripts rely on these exact numbers, so the method can never change.
    stream = shake_256(repr(printable(seed)).encode()).digest(count * width)
    return [low + int.from_bytes(stream[k : k + width], "big") % (high - low + 1) for k in range(0, len(stream), width)]


@builtin(
    """text(value)
    The value as a string, the way it prints on one line. Strings are joined with +.
    > "The group is " + text(Z/2 ⊕ Z/3)
    The group is Z/6""",
    Trait.DECIDES_NOTHING,
)
def _text(scope: Scope, value: Value) -> str:
    return value if isinstance(value, str) else inline(value, scope.ring)


@builtin(
    """words(string)
    The names, numbers and single symbols of a string. Numbers become whole numbers.
    > words("a^-2 b")
    ["a", "^", -2, "b"]""",
    Trait.DECIDES_NOTHING,
)
def _words(scope: Scope, string: str) -> list[Value]:
    from ...formats.cells import integer

    found = re.findall(r"(-?[0-9]+)|([^\W\d]\w*|\S)", string)
    return [integer(number) if number else word for number, word in found]


@builtin(
    """exponent_sums(generators, relators)
    The matrix with a row for each generator of a group, and a column for each relator: the sums of its exponents.
    The words are strings, written as for abelianisation in the groups library.
    > exponent_sums("a, b", ["aabAB", "b^{-3} (a, b)"])
    [[1,  0],
     [0, -3]]""",
    Trait.DECIDES_NOTHING,
)
def _exponent_sums(scope: Scope, generators: Value, relators: Value) -> Matrix:
    from ...formats import group_words

    if isinstance(relators, str):
        raise WrongKind("the relators go in a list, one string each")
    if isinstance(generators, str):
        generators = group_words.generator_names(generators)
    alphabet = group_words.Alphabet(list(map(as_string, as_list(generators, ZZ))))
    columns = [v for word in as_list(relators, ZZ) for v in group_words.relations_of(as_string(word), alphabet)]
    return Matrix.from_columns(ZZ, columns, len(alphabet.names))


@builtin(
    """is_string(value)
    Whether the value is a string.
    > is_string("a")
    true""",
    Trait.DECIDES_NOTHING,
)
def _is_string(scope: Scope, value: Value) -> bool:
    return isinstance(value, str)


@builtin(
    """fail(message)
    Stop with this error. It is for functions that check their arguments.
    > fn half(n) = if n % 2 == 0 then n // 2 else fail("n must be even")
    > half(6)
    3""",
    Trait.DECIDES_NOTHING,
)
def _fail(scope: Scope, message: str) -> Value:
    raise Failure(message or "fail was called")


@builtin(
    """within_limit(size, message)
    The size, if the list limit allows that many items; if not, stop with this message. It is for functions that can
    tell ahead that they would take too long.
    > within_limit(12^3, "the cube is too large")
    1728""",
    Trait.DECIDES_NOTHING,
)
def _within_limit(scope: Scope, size: int, message: str) -> int:
    limits.check("list", size, message)
    return size
