"""These built-ins make chain complexes and take their homology."""

from __future__ import annotations

from itertools import chain
from typing import Any

from ...algebra.homology import complexes, new_complexes
from ...algebra.homology.complexes import ChainComplex, SimplicialComplex
from ...algebra.homology.groups import Homology
from ...algebra.homology.simplicial_maps import InducedMaps, SimplicialMap
from ...algebra.modules.module import ModuleElement
from ...diagnostics.errors import InvalidValue, ListedTwice, ModlangError, NotAMap, WrongKind
from ...diagnostics.wording import shortened
from ...formulas import building, listed
from ...matrices.core.matrix import Matrix
from ...rings import ZZ, Ring
from ...rings.scalar import is_scalar
from ..coercion.maps import as_arrows
from ..coercion.matrices import as_matrix, as_matrix_in_ring
from ..evaluation.calls import call
from ..evaluation.names import named_value
from ..evaluation.scope import Scope, evaluate
from ..operators.comparison import order_key
from ..syntax import tree as s
from ..values.casts import as_list, is_map
from ..values.kinds import kind, wrong_kind
from ..values.showing import formula, inline, printable, shown
from ..values.types import Edges, Trait, Value, has_trait
from .registry import Topic

builtin = Topic("complexes")


def _complex(value: Value) -> ChainComplex:
    if not isinstance(value, ChainComplex):
        raise wrong_kind("a complex", value, "make one with simplicial(facets) or chain([d1, d2])")
    return value


@builtin("""chain(list)
    The chain complex with the boundary matrices d1, d2, ..., where dk has one column for each cell of degree k.
    It checks that each product dk * dk+1 is 0. The dk may also be maps between any modules.
    > homology(chain([[[0]], [[2]]]))[1]
    Z/2""")
def _chain(scope: Scope, maps: list[Value]) -> ChainComplex:
    if any(map(is_map, maps)):
        return complexes.ComplexOfMaps(as_arrows(maps, scope.ring))
    matrices = [as_matrix_in_ring(matrix, scope.ring) for matrix in maps]
    ring = matrices[0].ring if matrices else scope.ring
    return complexes.chain(ring, [matrix.over(ring) for matrix in matrices])


def _load_as_facets(nodes: list[s.Node], scope: Scope) -> list[Value]:
    match nodes:
        case [s.Juxtaposition(parts=[head, s.Group(items=[_, *_] as items)]) as node]:
            if has_trait(load := named_value(head, scope), Trait.LOADS):
                return [scope.perform(node, call, load, [evaluate(item, scope) for item in items] + ["facets"], scope)]
    return [evaluate(node, scope) for node in nodes]


def _vertex_name(vertex: Value) -> str:
    written = formula(printable(vertex))
    return building.label(str(written), listed, (written,))


def _label_key(label: Value) -> tuple[int, Any]:
    try:
        return order_key(label)
    except ModlangError:
        return 4, inline(label)


@builtin(
    """simplicial(facets)
    The simplicial complex with these facets: lists of vertices, of any sizes and with any labels.
    simplicial(load(path)) reads them from a file, one a line.
    > homology(simplicial([[1, 2], [2, 3], [1, 3]]))
    H0 ≅ Z
    H1 ≅ Z""",
    prepare=_load_as_facets,
)
def _simplicial(scope: Scope, given: Value) -> ChainComplex:
    rows = given if isinstance(given, list) else as_list(given, ZZ)
    facets = [facet if type(facet) is list else as_list(facet, ZZ) for facet in rows]
    if isinstance(given, Edges):
        facets = [facet[:1] if facet[0] == facet[1] else facet for facet in facets]
    keyed: list[list[Any]] = facets
    if set(map(type, chain.from_iterable(facets))) <= {int}:
        labels = {vertex: vertex for vertex in set(chain.from_iterable(keyed))}
    else:
        keyed = [[_label_key(label) for label in facet] for facet in facets]
        labels = dict(zip(chain.from_iterable(keyed), chain.from_iterable(facets), strict=True))
    for keys, facet in zip(keyed, facets, strict=True):
        if len(set(keys)) < len(keys):
            raise ListedTwice(
                f"the facet {shown(facet)} has a vertex twice", "the vertices of a simplex are all different"
            )
    return complexes.simplicial(keyed, {key: _vertex_name(labels[key]) for key in sorted(labels)})


def _simplicial_complex(value: Value) -> SimplicialComplex:
    if not isinstance(value, SimplicialComplex):
        found = "a chain complex with no vertices" if isinstance(value, ChainComplex) else kind(value)
        raise WrongKind(f"a simplicial complex is needed here, but this is {found}", "make one with simplicial(facets)")
    return value


def _vertex(label: Value, numbers: dict[str, int], side: str) -> int:
    written = inline(label)
    if written not in numbers:
        raise InvalidValue(f"{shortened(written)} is no vertex of the {side}")
    return numbers[written]


@builtin("""simplicial_map(K, L, pairs)
    The map that sends each vertex v of K to the w of its pair [v, w]. It checks that faces go to faces.
    homology(f)[k] is the map that it induces in degree k.
    > K = simplicial([[1, 2], [2, 3], [1, 3]])
    > homology(simplicial_map(K, K, [[1, 2], [2, 1], [3, 3]]))[1]
    {1 -> -1}""")
def _simplicial_map(scope: Scope, first: Value, second: Value, pairs: Value) -> SimplicialMap:
    source, target = _simplicial_complex(first), _simplicial_complex(second)
    numbers = [{label: k for k, label in enumerate(end.labels)} for end in (source, target)]
    images: dict[int, int] = {}
    for item in as_list(pairs, ZZ):
        pair = [] if is_scalar(item) or isinstance(item, str) else as_list(item, ZZ)
        if len(pair) != 2:
            raise WrongKind(f"{shown(item)} is not a pair", "list each vertex with its image, as in [[1, 2], [2, 1]]")
        vertex, image = _vertex(pair[0], numbers[0], "source"), _vertex(pair[1], numbers[1], "target")
        if images.setdefault(vertex, image) != image:
            raise NotAMap(f"the vertex {shown(pair[0])} has two images")
    for vertex, label in enumerate(source.labels):
        if vertex not in images:
            raise InvalidValue(f"this does not say where the vertex {label} goes", f"add a pair [{label}, w]")
    return SimplicialMap(source, target, [images[vertex] for vertex in range(len(images))])


def _groups_or_maps(value: Value, part: Value | None, ring: Ring, *, is_cohomology: bool) -> Homology | InducedMaps:
    if part is not None:
        value = new_complexes.relative(_simplicial_complex(value), _simplicial_complex(part))
    if isinstance(value, SimplicialMap):
        return InducedMaps(value, ring, is_cohomology=is_cohomology)
    return Homology(_complex(value), ring, is_cohomology=is_cohomology)


@builtin("""homology(C)
    The homology groups over the current ring, unreduced and indexed by degree from 0. homology(K, L) is relative to a
    subcomplex, and homology(f) has the maps that a simplicial map induces. C ⊗ D is the product of two complexes.
    > homology(chain([[[0]], [[2]]])) over GF(2)
    H0 ≅ GF(2)
    H1 ≅ GF(2)
    H2 ≅ GF(2)
    > homology(simplicial([[1, 2]]), simplicial([[1], [2]]))
    H0 ≅ 0
    H1 ≅ Z""")
def _homology(scope: Scope, value: Value, part: Value | None = None) -> Value:
    return _groups_or_maps(value, part, scope.ring, is_cohomology=False)


@builtin("""cohomology(C)
    The cohomology groups over the current ring, indexed by degree from 0. It takes what homology takes.
    > cohomology(chain([[[0]], [[2]]]))[2]
    Z/2""")
def _cohomology(scope: Scope, value: Value, part: Value | None = None) -> Value:
    return _groups_or_maps(value, part, scope.ring, is_cohomology=True)


@builtin("""cycles(H, k)
    A representative cycle, or cocycle, for each summand of H[k], in the order in which the summands print.
    > H = homology(simplicial([[1, 2], [2, 3], [1, 3]]))
    > [abs(c) for c in cycles(H, 1)[1]]
    [1, 1, 1]""")
def _cycles(scope: Scope, value: Value, degree: int) -> list[ModuleElement]:
    homology = value if isinstance(value, Homology) else Homology(_complex(value), scope.ring)
    return homology.cycles(degree)


@builtin("""boundary(C, k)
    The matrix of the boundary map from degree k to degree k - 1. Faces are in dictionary order.
    > boundary(simplicial([[1, 2]]), 1)
    [[-1],
     [ 1]]""")
def _boundary(scope: Scope, value: Value, degree: int) -> Matrix:
    return as_matrix(_complex(value).boundary_matrix(degree), scope.ring)


@builtin("""cell_counts(C)
    The number of cells, or faces, in each degree from 0.
    > cell_counts(simplicial([[1, 2, 3]]))
    [3, 3, 1]""")
def _cell_counts(scope: Scope, value: Value) -> list[int]:
    return _complex(value).sizes
