"""Random scripts from a typed grammar, with literals, names and changes of ring at every depth."""

import random
import re

RINGS = ["Z", "Z", "Z", "Q", "GF(2)", "GF(5)", "Z/4", "Z/5", "Z/12", "Z[i]", "Q[x]", "GF(2)[x]", "Q(a)", "RR", "Z[1/2]"]
# In a rule, {kind} is an expression of that kind. The first three rules of each kind end the recursion.
RULES = {
    "ring": RINGS,
    "int": ["2", "3", "0", "1", "4", "6", "-1"],
    "scalar": [
        "{int}", "{int}", "{letter}", "1/2", "R({int})", "({scalar} + {scalar})", "({scalar} * {scalar})", "c",
        "det({matrix})", "trace({matrix})", "gcd({scalar}, {scalar})", "{vector}[1]", "c({int})", "c^2({int})",
        "({scalar} over {ring})", "charpoly({matrix})", "({scalar})^2",
    ],
    "vector": [
        "({int}, {int})", "({int}, {int})", "({int}, {letter})", "({scalar}, {scalar})", "v", "e1", "2e2",
        "({vector} + {vector})", "({scalar} * {vector})", "({matrix} * {vector})", "({plane})({vector})",
        "gens({span2})[1]", "({vector} over {ring})", "{map}({vector})",
    ],
    "matrix": [
        "[[{int}, {int}], [{int}, {int}]]", "[[{int}, {letter}], [{int}, {int}]]", "identity(2)", "A",
        "({matrix} * {matrix})", "({matrix} - {scalar} * I)", "({matrix} over {ring})", "trace({matrix})({matrix})",
        "c({matrix})", "{matrix}^2", "smith({matrix}).D", "matrix({map})", "charpoly(A)(A)",
    ],
    "line": ["R", "Z", "Z/12", "Z/4", "GF(2)", "Q", "(R/({scalar}))", "({line}/{span1})", "N", "Z[i]"],
    "plane": [
        "R^2", "Z^2", "(Z/4 ⊕ Z/6)", "GF(2)^2", "Q^2", "({line} ⊕ {line})", "({plane}/{span2})", "M",
        "coker({matrix})", "({plane} over {ring})", "<p, q | {int} * p + {int} * q>",
    ],
    "span1": [
        "<{int}>", "<{int}, {int}>", "0", "<{scalar}>", "({int} * {line})", "({span1} + {span1})", "H",
        "intersect({span1}, {span1})", "({scalar} * {span1})", "({span1} ⊕ {span1})", "<({line})({int})>",
    ],
    "span2": [
        "<({int}, {int})>", "<({int}, {int}), ({int}, {int})>", "(<{int}> ⊕ <{int}>)", "<{vector}>", "S", "0",
        "<{vector}, {vector}>", "({span2} + {span2})", "intersect({span2}, {span2})", "({scalar} * {span2})",
        "({span1} ⊕ {span1})", "({span1} ⊕ {line})", "({int} * {plane})", "kernel({matrix})", "({matrix} * {span2})",
        "({span2} ⊕ {span2})", "({span2} over {ring})", "image({map})", "{map}({span2})", "primary({span2})",
    ],
    "map": [
        "identity(R^2)", "hom(R^2, R^2, [({int}, {int}), ({int}, {int})])", "identity(Z^2)", "identity({plane})",
        "hom({plane}, {plane}, [{vector}, {vector}])", "({map} * {map})", "({scalar} * {map})", "({map} + {map})",
        "({map}^{int})", "inclusion({span2})",
    ],
    "module": [
        "{plane}", "{span2}", "{span1}", "{plane}/{span2}", "{plane}/{span2}", "{line}/{span1}", "{span2}/{span2}",
        "{span1}/{scalar}", "{plane}/{vector}", "{plane} ⊗ {span1}", "Hom({span2}, {line})", "Ext({plane}, {line})",
        "saturate({span2})", "dual({span2})", "{span1}^2", "eigenspace({map}, {int})", "operator({matrix})",
        "({plane} ⊗ {plane})/<{vector} ⊗ {vector}>",
    ],
    "any": [
        "{module}", "{module}", "{module}", "gens({module})", "{scalar}", "{vector}", "{matrix}", "{map}",
        "{span2} == {span2}", "{span1} == {span1}", "{span2} <= {plane}", "{span1} == {line}", "{vector} in {span2}",
        "{scalar} in {span1}", "index({plane}, {span2})", "order({module})", "rank({module})", "order({vector})",
        "{vector} == {vector}", "{matrix} == {matrix}", "{scalar} == {scalar}", "{module} ≅ {module}",
        "{vector} ⊗ {vector} + {vector} ⊗ {vector}", "jordan({matrix}).blocks", "invariant_factors({matrix})",
        "factored({scalar})", "({any}) over {ring}", "({any}) over {ring}", "explain({module})",
        "{mixed} + {mixed}", "{mixed} - {mixed}", "{mixed} * {mixed}", "{mixed} / {mixed}", "{mixed} == {mixed}",
        "({mixed})^{int}", "{mixed} ⊗ {mixed}", "{mixed} in {mixed}",
    ],
    "mixed": [
        "0", "I", "[1, 2]", "{scalar}", "{vector}", "{matrix}", "{map}", "{plane}", "{span2}", '"s"', "true",
        "gens(Hom(R^2, R^2))[2]", "{m, n | m = 2n}", "infinity", "[]", "(1..2)", "gens(R)[1]", "e1", "2I",
    ],
}  # fmt: skip
NAMES = {"c": "scalar", "v": "vector", "A": "matrix", "N": "line", "M": "plane", "H": "span1", "S": "span2"}


def expression(kind, ring, chance, depth):
    if kind == "letter":
        return chance.choice(re.findall(r"\b[xia]\b", ring) or ["5"])
    rules = RULES[kind] if depth > 0 or kind in ("ring", "int") else RULES[kind][:3]
    return re.sub(r"\{(\w+)\}", lambda found: expression(found[1], ring, chance, depth - 1), chance.choice(rules))


def script(seed):
    """Some names are bound in one ring, and then used in that ring or another."""
    chance = random.Random(seed)
    first = chance.choice(RINGS)
    second = chance.choice([first, first, chance.choice(RINGS)])
    lines = [f"ring {second}", expression("any", second, chance, chance.choice([2, 3, 3, 4]))]
    for name, kind in NAMES.items():
        if re.search(rf"\b{name}\b", lines[-1]):
            value = expression(kind, first, chance, 1)
            is_circular = set(re.findall(r"\w+", value)) & set(NAMES)
            lines.insert(0, f"{name} = {expression(kind, first, chance, 0) if is_circular else value}")
    return "\n".join([f"ring {first}", *lines])
