"""Every kind of value is known to every layer."""

import collections.abc
import json
import typing

import pytest
from flint import fmpq
from support import printed

from modlang.algebra.modules.additive_groups import IntegerPolynomials
from modlang.answers import Answer
from modlang.diagnostics.source import Source
from modlang.language.session import Session
from modlang.language.values.kinds import KINDS, kind_of, own_ring
from modlang.language.values.types import Routine, Value
from modlang.rings import Ring
from modlang.rings.scalar import Rational

SETUP = "M = <g[1..2] | 2g[1]>; A = [[1, 2], [3, 4]]; C = simplicial([[1, 2]])"
SCALARS = ["2", "1/2", "infinity", "Z[i](2)", "2I", "e1", "[1..2]"]
OTHERS = [
    "true", '"s"', "[1]", "(1, 2)", "matrix(A)", "Z", "M", "<2>", "g[1]", "g", "gcd", "identity(M)",
    "smith(A)", "hermite(A)",
    "rational_form(A)", "jordan(A)", "decompose(M)", "adapted_basis(2Z)", "{x | 2x = 4}", "C", "homology(C)",
    "explain(A)", "explain(3g[1])", "rules(M)", "rewrite A {}", "divisor_grid(Z/6)",
    "({x | 2x = 1 mod 3} over Q)", "{x | 0 < x < 99}", "smith_mcmillan(A / 2)", "howell(A)",
    "simplicial_map(C, C, [[1, 2], [2, 1]])", "homology(simplicial_map(C, C, [[1, 1], [2, 1]]))",
]  # fmt: skip


def value_of(code):
    session = Session()
    session.run(Source("test", f"{SETUP}; value = {code}"), print)
    return session.names["value"]


def descendants(base):
    return {base, *(each for child in base.__subclasses__() for each in descendants(child))}


def test_every_type_of_value_has_a_kind_that_prints():
    members = {typing.get_origin(member) or member for member in typing.get_args(Value)}
    types = members - {Answer, Rational, collections.abc.Sequence} | {fmpq, list} | descendants(Answer) - {Answer}
    # They are compared as text, since a dataclass with slots is made twice.
    assert [type_ for type_ in types if not set(map(str, type_.__mro__)) & set(map(str, KINDS))] == []
    # A function prints as its help.
    assert [kind.type for kind in KINDS.values() if not (kind.formula or kind.page or kind.printable)] == [Routine]


def test_there_is_a_sample_of_every_kind():
    sampled = [kind_of(value_of(code)) for code in SCALARS + OTHERS]
    # A quotient of Z[x] exists only under over Z, which turns it into a group.
    assert [type_ for type_, kind in KINDS.items() if not any(kind is each for each in sampled)] == [IntegerPolynomials]


@pytest.mark.parametrize("code", OTHERS)
def test_a_kind_has_its_own_text_json_ring_and_fields(code):
    assert json.loads(printed(f"{SETUP}; {code}", "json"))["type"] != "scalar"
    assert printed(f"{SETUP}; {code}") and printed(f"{SETUP}; {code}", "latex")
    value = value_of(code)
    assert isinstance(own_ring(value), Ring) == bool(kind_of(value).ring)
    assert all(printed(f"{SETUP}; ({code}).{name}") for name in kind_of(value).fields)
