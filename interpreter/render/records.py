"""Values as JSON objects. Ring elements are strings that read back as input."""

from __future__ import annotations

from typing import Any

from ..algebra.homology.complexes import ChainComplex
from ..algebra.homology.groups import Homology
from ..algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ..algebra.modules.constructions import free
from ..algebra.modules.decomposition import AdaptedBasis, Decomposition
from ..algebra.modules.invariants import elementary_divisors
from ..algebra.modules.maps import Map
from ..algebra.modules.module import Module, ModuleElement
from ..algebra.modules.rules import ElementDerivation, RuleSystem
from ..algebra.operators.jordan import JordanForm
from ..algebra.operators.operator import Operator
from ..algebra.reductions import Work
from ..algebra.rewriting import HandCalculation
from ..algebra.smith_mcmillan import SmithMcMillanForm
from ..algebra.solving.bounds import BoundedSystem
from ..algebra.solving.congruences import Congruences
from ..algebra.solving.listing import all_solutions, has_at_most
from ..algebra.solving.systems import System
from ..algebra.special_values import special_values
from ..explain.sheet import Derivation
from ..matrices.core.matrix import Matrix
from ..matrices.hermite.form import HermiteForm
from ..matrices.hermite.howell import HowellForm
from ..matrices.smith.form import TEXTBOOK_SIZE, SmithForm
from ..rings import QQ, ZZ, Ring
from . import notation, rule_steps, solutions, steps
from .describe import inline
from .page import Line, Part, cells
from .svg import Picture
from .text import flat_text, to_text

Record = dict[str, Any]


def record(value: object, *, primary: bool = False) -> Record:
    result = _record(value, primary)
    if special := special_values(value):
        cases = None if special.primes is None else notation.special_cases(special)
        result |= {"parameter": special.field.polynomials.variable, "may_fail_where": cases}
    return result


def _record(value: object, primary: bool) -> Record:
    match value:
        case bool():
            return {"type": "boolean", "value": value}
        case str():
            return {"type": "string", "value": value}
        case list():
            return {"type": "list", "items": [record(item, primary=primary) for item in value]}
        case Ring():
            return record(free(value, 1), primary=primary)
        case Module():
            return _module(value, primary or value.style == "primary")
        case Matrix():
            return {"type": "matrix", "ring": str(value.ring), "rows": cells(value)}
        case ModuleElement():
            ring, entries = value.entries()
            coordinates = list(map(ring.format, entries))
            return {"type": "element", "ring": str(value.ring), "value": inline(value), "coordinates": coordinates}
        case Map():
            images = [{"from": left, "to": right} for left, right in notation.assignments(value)]
            return {"type": "map", "source": record(value.source), "target": record(value.target), "images": images}
        case SmithForm() | SmithMcMillanForm():
            transforms = _records(P=value.P, Q=value.Q) if max(value.matrix.shape) <= TEXTBOOK_SIZE else {}
            return {
                "type": "smith" if isinstance(value, SmithForm) else "smith_mcmillan",
                **_records(D=value.D),
                **transforms,
            }
        case HermiteForm() | HowellForm():
            transform = _records(P=value.P) if value.matrix.nrows <= TEXTBOOK_SIZE else {}
            return {
                "type": "hermite" if isinstance(value, HermiteForm) else "howell",
                **_records(H=value.H),
                **transform,
            }
        case Operator():
            return {"type": "rational_form", **_records(F=value.F, P=value.P)}
        case JordanForm():
            blocks = [
                {"eigenvalue": value.field.format(block.eigenvalue), "size": block.size} for block in value.blocks
            ]
            return {"type": "jordan", **_records(J=value.J, P=value.P), "blocks": blocks}
        case Decomposition():
            module = value.module
            orders = [module.ring.format(order) for order in value.orders]
            generators = [notation.vector(module, vector) for vector in value.generators]
            return {"type": "decomposition", "module": record(module), "orders": orders, "generators": generators}
        case AdaptedBasis():
            basis = [notation.vector(value.module, vector) for vector in value.basis]
            return {
                "type": "adapted_basis",
                "basis": basis,
                "factors": [value.module.ring.format(d) for d in value.factors],
            }
        case Homology():
            groups = [record(group, primary=primary) for group in value.groups]
            return {"type": "homology", "groups": groups} | ({"cohomology": True} if value.is_cohomology else {})
        case InducedMaps():
            kind = {"cohomology": True} if value.is_cohomology else {}
            return {"type": "induced_maps", "maps": [record(f) for f in value.maps], **kind}
        case SimplicialMap():
            images = [{"from": vertex, "to": image} for vertex, image in notation.vertex_images(value)]
            return {"type": "simplicial_map", **_records(source=value.source, target=value.target), "images": images}
        case ChainComplex():
            return {"type": "complex", "ring": str(value.ring), "sizes": value.sizes}
        case System():
            return _system(value)
        case Congruences():
            return _congruences(value)
        case BoundedSystem():
            return _bounded(value)
        case Derivation():
            return _derivation(value)
        case ElementDerivation():
            used = [
                {"op": rule, "times": times, "value": result}
                for rule, times, result in rule_steps.rewriting_steps(value)
            ]
            return {
                "type": "derivation",
                "steps": used,
                "normal_form": str(value.element.module.element(value.element.vector)),
            }
        case RuleSystem():
            sides = (notation.rule_sides(value, rule) for rule in value.rules)
            return {"type": "rules", "rules": [{"from": left, "to": right} for left, right in sides]}
        case HandCalculation():
            return _calculation(value)
        case Picture():
            return {"type": "picture", "svg": value.svg, "text": to_text(value.page)}
    return {"type": "scalar", "value": inline(value)}


def _records(**named: object) -> Record:
    return {name: record(value) for name, value in named.items()}


def _sentence(parts: list[Part]) -> str:
    return flat_text([Line(*parts)])


def _module(module: Module, primary: bool) -> Record:
    ring, factors = module.ring, module.invariant_factors
    result = {
        "type": "module",
        "ring": str(ring),
        "rank": module.rank,
        "invariant_factors": [*map(ring.format, factors)],
    }
    if primary:
        powers = (ring.canonical(ring.power(*pair)) for pair in elementary_divisors(ring, factors))
        result["elementary_divisors"] = [*map(ring.format, powers)]
    return result


def _system(system: System | Congruences) -> Record:
    ring, size = system.ring, len(system.names)
    result = {"type": "solutions", "ring": str(ring), "unknowns": system.names, "solvable": system.solvable}
    if not system.solvable:
        return result | {"reason": _sentence(solutions.reason(system))}
    return result | {
        "particular": notation.entries(ring, system.particular, size),
        "basis": [notation.entries(ring, v, size) for v in system.basis],
    }


def _congruences(system: Congruences) -> Record:
    if not system.solvable:
        return _system(system)
    size = len(system.names)
    result = _system(system) | {
        "steps": [notation.entries(QQ, vector, size) for vector in system.steps],
        "periods": [notation.entries(ZZ, vector, size) for vector in system.periods.generators],
    }
    if system.point_count <= solutions.MOST_LISTED:
        result["points"] = [notation.entries(QQ, point, size) for point in system.points]
    return result


def _bounded(system: BoundedSystem) -> Record:
    ring, size = system.ring, len(system.names)
    result = {"type": "bounded_solutions", "ring": str(ring), "unknowns": system.names, "solvable": system.solvable}
    if not system.solvable:
        return result | {"reason": _sentence(solutions.bounded_reason(system))}
    result |= {"finite": system.is_finite, "particular": notation.entries(ring, system.particular, size)}
    if has_at_most(system, solutions.MOST_LISTED):
        return result | {"elements": [notation.entries(ring, vector, size) for vector in all_solutions(system)]}
    return result | {
        "start": notation.entries(ring, system.equations.particular, size),
        "steps": [notation.entries(ring, vector, size) for vector in system.steps],
        "inequalities": [list(map(ZZ.format, row)) for row in system.inequalities],
    }


def _work(work: Work, shows_transforms: bool) -> Record:
    listed = []
    for step in work.steps:
        stage, reason = step.before, _sentence(steps.reason(step.before.matrix, step.move))
        for operation in step.move.operations:
            stage = stage.after(operation)
            transforms = {"P": cells(stage.reduction.P), "Q": cells(stage.reduction.Q)} if shows_transforms else {}
            written = notation.operation(work.ring, operation)
            listed.append({"op": written, "rows": cells(stage.matrix), "reason": reason, **transforms})
    return {"ring": str(work.ring), "start": cells(work.matrix), "steps": listed}


def _derivation(derivation: Derivation) -> Record:
    works = [_work(work, derivation.shows_transforms) for work in derivation.works]
    first = works[0] if works else {"ring": str(derivation.ring), "start": cells(derivation.matrix), "steps": []}
    whole = {"reductions": works, "found": derivation.found, "text": to_text(derivation.page)}
    return {"type": "derivation", **first, **whole}


def _calculation(work: HandCalculation) -> Record:
    state, move = work.reduction, work.next_move()
    labels = {"generators": steps.generator_labels(work.module, work.stage.generators)} if work.module else {}
    return {
        "type": "rewrite",
        "done": move is None,
        **_records(D=state.D, P=state.P, Q=state.Q),
        "verdict": _sentence(steps.verdict(work.stage.matrix, move)),
        "next": [notation.operation(work.ring, operation) for operation in (move.operations if move else [])],
        "rows": cells(work.stage.matrix),
        **labels,
    }
