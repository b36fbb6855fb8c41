"""Random module expressions, as text, against a brute-force model of finite groups."""

import json
import random

import pytest
from support import finite_groups as model
from support import printed


def vector_text(vector):
    return f"({', '.join(map(str, vector))})" if len(vector) > 1 else str(vector[0])


class Writer:
    """Each method gives a text, and the group that a mathematician takes it for."""

    def __init__(self, chance, orders):
        self.chance, self.orders = chance, orders

    def parent(self):
        moduli = self.chance.choices(self.orders, k=self.chance.randint(1, 2))
        summands = [self.chance.choice([f"Z/{n}", f"Z/{n}Z", f"Z/({n})"]) for n in moduli]
        return f"({self.chance.choice([' ⊕ ', ' × ']).join(summands)})", model.whole(moduli)

    def submodule(self, name, group, depth, may_be_written=False):
        """A written span, or 0, has no home of its own; so it stands only where it will meet the parent."""
        chance = self.chance
        ways = ["multiple", "elements"] + ["sum", "meet", "scale"] * (depth > 0) + ["span", "zero"] * may_be_written
        match chance.choice(ways + ["summands"] * 3 * (len(group.moduli) > 1)):
            case "multiple":
                k = chance.randint(0, 6)
                return f"{k}{name}", model.multiple(k, group)
            case "elements" | "span" as way:
                vectors = [tuple(chance.randint(0, 9) for _ in group.moduli) for _ in range(chance.randint(1, 2))]
                texts = [vector_text(v) if way == "span" else f"{name}({vector_text(v)})" for v in vectors]
                return f"<{', '.join(texts)}>", model.spanned(group, vectors)
            case "zero":
                return "0", model.spanned(group, [])
            case "summands":
                (s, a), (t, b) = (self.summand(n, depth, may_be_written) for n in group.moduli)
                return f"({s} ⊕ {t})", model.direct_sum(a, b)
            case "scale":
                k, (s, a) = chance.randint(2, 4), self.submodule(name, group, depth - 1, may_be_written)
                return f"({k} * {s})", model.multiple(k, a)
            case way:
                (s, a), (t, b) = self.submodule(name, group, depth - 1), self.submodule(name, group, depth - 1, True)
                s, t = chance.sample([s, t], 2)
                if way == "sum":
                    return f"({s} + {t})", model.spanned(group, a.top | b.top)
                return f"intersect({s}, {t})", group._replace(top=a.top & b.top)

    def summand(self, n, depth, may_be_written):
        if may_be_written and self.chance.random() < 0.2:
            return f"Z/{n}", model.whole([n])
        return self.submodule(f"(Z/{n})", model.whole([n]), depth - 1, may_be_written)

    def subquotient(self):
        name, group = self.parent()
        (s, a), (t, b) = self.submodule(name, group, 2), self.submodule(name, group, 2, True)
        return self.chance.choice(
            [
                (name, group),
                (s, a),
                (f"({name}/{t})", group._replace(bottom=b.top)),
                (f"(({s} + {t})/{t})", model.spanned(group, a.top | b.top)._replace(bottom=b.top)),
                (f"({s}/intersect({s}, {t}))", a._replace(bottom=a.top & b.top)),
            ]
        )

    def module(self):
        (s, a), (t, b) = self.subquotient(), self.subquotient()
        j, k, n = self.chance.randint(2, 4), self.chance.randint(2, 4), self.chance.choice([2, 3, 4, 6])
        match self.chance.choice(["same", "same", "sum", "tensor", "over", "quotient of a sum"]):
            case "sum" if len(a.top) * len(b.top) < 2000:
                return f"{s} ⊕ {t}", model.direct_sum(a, b)
            case "quotient of a sum" if len(a.top) * len(b.top) < 2000:
                bottom = model.direct_sum(model.multiple(j, a), model.multiple(k, b)).top
                return f"({s} ⊕ {t})/({j} * {s} ⊕ {k} * {t})", model.direct_sum(a, b)._replace(bottom=bottom)
            case "tensor":
                return f"{s} ⊗ {t}", model.tensor(a, b)
            case "over":
                return f"let N = {s} in (N over Z/{n})", a._replace(bottom=model.multiple(n, a).top)
        return s, a


def census_of(record):
    n = int(record["ring"].partition("/")[2] or 0)
    assert n or not record["rank"]
    return model.census(model.whole([*map(int, record["invariant_factors"]), *[n] * record["rank"]]))


@pytest.mark.parametrize("ring", ["Z", "Z/12", "Z/4", "GF(5)"])
def test_a_module_is_the_group_that_it_seems(ring):
    writer = Writer(random.Random(ring), [2, 3, 4, 6, 8, 12])
    for _ in range(150):
        text, group = writer.module()
        assert census_of(json.loads(printed(f"ring {ring}; {text}", "json"))) == model.census(group), text


@pytest.mark.parametrize("ring", ["Z", "Z/12"])
def test_equality_inclusion_and_membership(ring):
    writer = Writer(random.Random(ring), [2, 4, 6, 12])
    for _ in range(200):
        name, group = writer.parent()
        (s, a), (t, b) = writer.submodule(name, group, 1), writer.submodule(name, group, 1, True)
        v = writer.chance.choice(sorted(group.top))
        code = f"[{s} == {t}, {s} <= {t}, {t} <= {s}, {vector_text(v)} in {s}, index({name}, {t})]"
        wanted = [a.top == b.top, a.top <= b.top, b.top <= a.top, v in a.top, len(group.top) // len(b.top)]
        assert printed(f"ring {ring}; {code}") == json.dumps(wanted), code
