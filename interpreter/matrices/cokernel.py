"""R^n modulo relations is split into a sum of cyclic modules, with the maps both ways. Sparse relations stay sparse."""

from ..rings import ZZ, Element, Ring
from . import linear
from .core.matrix import Matrix
from .core.vectors import Vector, add_multiple, combine, converted, from_dense, lifted
from .smith.chain import chain_reduction
from .smith.elimination import Elimination
from .smith.form import SmithForm


class Cokernel:
    """`orders` are the invariant factors and then a 0 for each free summand; `generators` has one for each."""

    def __init__(self, ring: Ring, width: int, relations: list[Vector]) -> None:
        self.ring, self._domain = ring, ring if ring.is_domain else ZZ
        if not ring.is_domain:
            relations = [*map(lifted, relations), *({j: ring.characteristic} for j in range(width))]
        domain = self._domain

        # Substitute for the generators that a relation splits off; the Smith form splits the rest.
        self._work = work = Elimination(domain, relations, record=True).run()
        self._core_columns = work.core_columns
        core = SmithForm(work.core().transpose())
        self._core_transform = core.P
        core_orders = core.diagonal + [domain.zero] * (core.matrix.nrows - len(core.diagonal))
        self._untouched = sorted(set(range(width)) - {*self._core_columns, *(p.column for p in work.pivots)})
        orders = [*(pivot.value for pivot in work.pivots), *core_orders, *[domain.zero] * len(self._untouched)]
        generators = [
            *({pivot.column: domain.one, **pivot.rest} for pivot in work.pivots),
            *({self._core_columns[k]: c for k, c in column.items()} for column in new_generators(core)),
            *({j: domain.one} for j in self._untouched),
        ]

        self._torsion = [k for k, order in enumerate(orders) if order and not domain.is_unit(order)]
        self._free = [k for k, order in enumerate(orders) if not order]
        chain = chain_reduction(domain, [orders[k] for k in self._torsion])
        self._chain_transform = chain.P
        self._first = sum(map(domain.is_unit, chain.diagonal))
        # Since P * A * Q = D, column k of the inverse of P is A * Q_k / d_k.
        weighted = [{j: orders[k] * c for j, c in generators[k].items()} for k in self._torsion]
        chained = [
            {j: domain.quotient(c, order) for j, c in combine(column, weighted).items()}
            for column, order in list(zip(chain.Q.sparse_columns, chain.diagonal, strict=True))[self._first :]
        ]
        self._orders = chain.diagonal[self._first :] + [domain.zero] * len(self._free)
        self.orders: list[Element] = self._orders if ring.is_domain else [ring.from_int(d) for d in self._orders]
        self.generators = [converted(v, domain, ring) for v in chained + [generators[k] for k in self._free]]

    def coordinates(self, vector: Vector) -> Vector:
        """Give the coefficients of a vector in `generators`, each reduced modulo its order."""
        domain = self._domain
        vector = dict(vector) if self.ring.is_domain else lifted(vector)
        split = []
        for pivot in self._work.pivots:
            split.append(vector.pop(pivot.column, domain.zero))
            if split[-1]:
                add_multiple(vector, -split[-1], pivot.rest)
        core = self._core_transform.apply(from_dense(vector.get(j, domain.zero) for j in self._core_columns))
        split += [core.get(k, domain.zero) for k in range(len(self._core_columns))]
        split += [vector.get(j, domain.zero) for j in self._untouched]
        torsion = self._chain_transform.apply(from_dense(split[k] for k in self._torsion))
        values = [torsion.get(k, domain.zero) for k in range(self._first, len(self._torsion))]
        values += [split[k] for k in self._free]
        return converted(from_dense(map(domain.reduce, values, self._orders)), domain, self.ring)


def new_generators(form: SmithForm) -> list[Vector]:
    """Give the columns of the inverse of P."""
    matrix, ring = form.matrix, form.matrix.ring
    if ring.is_domain and len(form.reduction.diagonal) == matrix.nrows:
        columns = zip((matrix * form.Q).sparse_columns, form.diagonal, strict=False)
        return [{i: ring.quotient(c, order) for i, c in column.items()} for column, order in columns]
    inverse: Matrix | None = linear.inverse(form.P)
    assert inverse is not None
    return inverse.sparse_columns
