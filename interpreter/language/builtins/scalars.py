"""These built-ins work on numbers, polynomials and other ring elements."""

from __future__ import annotations

from functools import reduce

from flint import fmpq

from ...diagnostics.errors import InvalidValue, OutOfRange, WrongRing
from ...rings import QQ, Element, Ring, Scalar, polynomial_ring
from ...rings.algebraic.closure import CLOSURE
from ...rings.algebraic.real_and_complex import floor
from ...rings.base import Generated
from ...rings.conversion import field_of_constants
from ...rings.numbers.quadratic import QuadraticRing
from ...rings.polynomials.parameters import parameter_field
from ...rings.scalar import FactoredScalar, is_scalar, try_into, unwrap, wrap
from ...rings.sizes import checked
from ..coercion.matrices import as_column, as_matrix
from ..coercion.scalars import as_polynomial, real_number, refuse_rational_function, ring_of_elements, ring_of_primes
from ..evaluation.ring_expressions import variables_of
from ..evaluation.scope import Scope, evaluate
from ..operators.substitution import entries_at, polynomial_at, with_variable_set
from ..syntax.tree import Node
from ..values.casts import as_list, as_scalar, is_matrix
from ..values.current_ring import to_current_ring
from ..values.kinds import own_ring, wrong_kind
from ..values.literals import VectorLiteral
from ..values.requests import note_work_in
from ..values.showing import shown
from ..values.types import INFINITY, Trait, Value, scalars
from .registry import Topic, spread

builtin = Topic("scalars")


def _in_ring(values: list[Value], scope: Scope) -> tuple[Ring, list[Element]]:
    for value in values:
        if not is_scalar(value):
            raise wrong_kind("a number or a polynomial", value)
    ring = ring_of_primes(values, scope.ring)
    return ring, [as_scalar(value, ring) for value in values]


@builtin("""gcd(a, b, ...)
    The greatest common divisor, normalised. It also takes one list.
    > gcd(12, 18, 30)
    6""")
def _gcd(scope: Scope, first: Value, *rest: Value) -> Value:
    ring, elements = _in_ring([first] if is_scalar(first) and not rest else spread((first, *rest), scope), scope)
    return wrap(ring, reduce(ring.gcd, elements, ring.zero))


@builtin("""lcm(a, b, ...)
    The least common multiple, normalised. It also takes one list.
    > lcm(1..6)
    60""")
def _lcm(scope: Scope, first: Value, *rest: Value) -> Value:
    ring, elements = _in_ring([first] if is_scalar(first) and not rest else spread((first, *rest), scope), scope)
    return wrap(ring, reduce(lambda a, b: checked(ring, ring.lcm(a, b)), elements, ring.one))


@builtin("""xgcd(a, b)
    The list [g, s, t], where g is the gcd and s*a + t*b = g.
    > xgcd(6, 9)
    [3, -1, 1]""")
def _xgcd(scope: Scope, a: Value, b: Value) -> Value:
    ring, (x, y) = _in_ring([a, b], scope)
    return scalars(ring, list(ring.xgcd(x, y)))


@builtin("""factor(a)
    The primes of a with their exponents, as [[p, e], ...]. The unit is left out.
    > factor(360)
    [[2, 3], [3, 2], [5, 1]]""")
def _factor(scope: Scope, value: Value) -> Value:
    ring, (element,) = _in_ring([value], scope)
    if not element:
        raise InvalidValue("0 has no factorisation into primes")
    if parameter_field(ring):
        refuse_rational_function(value, ring)
    return [[wrap(ring, prime), exponent] for prime, exponent in ring.factor(element)]


@builtin("""factored(a)
    The same value, printed as a product of primes. Given a list, each item.
    > factored(charpoly([[2, 1, 0], [0, 2, 0], [0, 0, 2]]))
    (x - 2)^3
    > factored([360, -7])
    [2^3 * 3^2 * 5, -7]""")
def _factored(scope: Scope, value: Value) -> Value:
    if isinstance(value, list):
        return [_factored(scope, item) for item in as_list(value, scope.ring)]
    if is_scalar(value) and unwrap(value)[0] is QQ:
        return FactoredScalar(*unwrap(value))
    ring, (element,) = _in_ring([value], scope)
    if not ring.is_domain:
        raise WrongRing(f"{ring} has zero divisors, so its elements have no one factorisation", "add over Z")
    return FactoredScalar(ring, element)


@builtin("""is_prime(a)
    Whether a is prime; for a polynomial, whether it is irreducible.
    > is_prime(5) over Z[i]
    false""")
def _is_prime(scope: Scope, value: Value) -> bool:
    ring, (element,) = _in_ring([value], scope)
    return ring.is_prime(element)


@builtin("""is_unit(a)
    Whether a has an inverse in the ring.
    > [is_unit(2), is_unit(2) over Q]
    [false, true]""")
def _is_unit(scope: Scope, value: Value) -> bool:
    if not is_scalar(value):
        raise wrong_kind("a number or a polynomial", value, "is_invertible(A) tests a matrix")
    ring = ring_of_elements([value], scope.ring)
    return ring.is_unit(as_scalar(value, ring))


def _rational(value: Value, hint: str | None = None) -> fmpq:
    rational = try_into(value, QQ) if is_scalar(value) else None
    if rational is None:
        raise wrong_kind("a rational number", value, hint)
    return rational


@builtin("""abs(q)
    The absolute value of a real number.
    > abs(-3/2)
    3/2""")
def _abs(scope: Scope, value: Value) -> Value:
    if (real := real_number(value)) is not None:
        return _algebraic(-real if real.sign() < 0 else real)
    return wrap(QQ, abs(_rational(value, "norm(z) is the square of the absolute value")))


@builtin("""floor(q)
    The largest whole number that is not above q.
    > floor(-7/2)
    -4""")
def _floor(scope: Scope, value: Value) -> int:
    real = real_number(value)
    return int(_rational(value).floor()) if real is None else floor(real)


@builtin("""norm(z)
    The norm of an element of an imaginary quadratic ring: z times its conjugate.
    > norm(2 + i) over Z[i]
    5""")
def _norm(scope: Scope, value: Value) -> int:
    ring, (element,) = _in_ring([value], scope)
    if not isinstance(ring, QuadraticRing):
        raise wrong_kind("an element of an imaginary quadratic ring", value)
    return ring.size(element)


@builtin("""lift(a)
    The whole number from 0 to n - 1 that stands for an element of Z/n or GF(p).
    > lift(GF(7)(1/2))
    4""")
def _lift(scope: Scope, value: Value) -> int:
    if type(value) is int:
        note_work_in(scope.ring)
        return value % scope.ring.characteristic if scope.ring.characteristic else value
    if scope.ring.characteristic and not scope.ring.variables:
        value = to_current_ring(value, scope.ring)
    if not isinstance(value, Scalar) or not value.ring.characteristic or value.ring.variables:
        raise wrong_kind("an element of Z/n or GF(p)", value)
    return int(value.value)


@builtin("""degree(p)
    The degree of a polynomial. That of 0 is -infinity.
    > degree(x^3 - x) over Q[x]
    3""")
def _degree(scope: Scope, value: Value) -> Value:
    ring, element = as_polynomial(value, scope.ring)
    return ring.size(element) if element else -INFINITY


@builtin("""coefficients(p)
    The coefficients of a polynomial, the constant first. For 2 + 3i in Z[i] they are [2, 3].
    > ring Q[x]
    > coefficients(x^2 - 3)
    [-3, 0, 1]""")
def _coefficients(scope: Scope, value: Value) -> list[Value]:
    own = ring_of_elements([value], scope.ring) if isinstance(value, Scalar) else None
    ring = own if isinstance(own, Generated) else as_polynomial(value, scope.ring)[0]
    return scalars(ring.base, ring.coefficients(as_scalar(value, ring)))


@builtin(
    """evaluate(p, a)
    A polynomial at a scalar, a square matrix or a map. For one number, name or matrix, p(a) is the same.
    In a matrix p, each entry is evaluated. Over Q(a)[x], evaluate(p, a, 2) puts 2 for the parameter.
    > ring Q[x]
    > evaluate(x^2 + 1, [[0, -1], [1, 0]])
    [[0, 0],
     [0, 0]]""",
    Trait.DECIDES_NOTHING,
)
def _evaluate(scope: Scope, value: Value, point: Value, parameter_value: Value | None = None) -> Value:
    if parameter_value is not None:
        return with_variable_set(value, point, parameter_value, scope.ring)
    if is_matrix(value):
        return entries_at(as_matrix(value, scope.ring), point, scope.ring)
    return polynomial_at(value, point, scope.ring)


@builtin("""sqrt(q)
    The exact square root of a rational number, as in the eigenvalues that jordan gives.
    > sqrt(8) * sqrt(1/2)
    2""")
def _sqrt(scope: Scope, value: Value) -> Value:
    if scope.ring.characteristic:
        hint = f"factor(x^2 - a) over {scope.ring}[x] finds square roots in that field"
        raise WrongRing(
            f"sqrt gives a complex number, which has no meaning in {scope.ring}",
            hint if scope.ring.is_field and "x" not in scope.ring.variables else None,
        )
    return _algebraic(CLOSURE.square_root(_rational(value)))


def _algebraic(number: Element) -> Value:
    rational = CLOSURE.as_rational(number)
    return Scalar(CLOSURE, number) if rational is None else wrap(QQ, rational)


def _with_x(nodes: list[Node], scope: Scope) -> list[Value]:
    ring = polynomial_ring(QQ, "x")
    return [evaluate(node, scope.child(variables_of(ring), ring)) for node in nodes]


@builtin(
    """root(p, k)
    Root k of an irreducible polynomial in x over Q: the real ones from the left, then the others by real part.
    > root(x^3 - 2, 1)^3
    2""",
    prepare=_with_x,
)
def _root(scope: Scope, value: Value, number: int) -> Value:
    ring, element = as_polynomial(value, QQ)
    if ring.base is not QQ or not ring.is_prime(element):
        raise InvalidValue(f"root needs an irreducible polynomial over Q, not {shown(value)}", "factor it first")
    if not 1 <= number <= ring.size(element):
        raise OutOfRange(f"the roots of {shown(value)} are numbered from 1 to {ring.size(element)}")
    return _algebraic(CLOSURE.roots(element)[number - 1])


@builtin("""characteristic()
    The characteristic of the current ring.
    > characteristic() over GF(7)[x]
    7""")
def _characteristic(scope: Scope) -> int:
    note_work_in(scope.ring)
    return scope.ring.characteristic


@builtin(
    """ring_of(x)
    The ring that a module, a map, a matrix or a scalar is over. For a plain number, that is the current ring.
    > ring_of(Z[i]/(2))
    Z[i]""",
    Trait.DECIDES_NOTHING,
)
def _ring_of(scope: Scope, value: Value) -> Ring:
    if is_scalar(value):
        found = ring_of_elements([value], scope.ring)
        note_work_in(field_of_constants(found))
        return found
    if is_matrix(value) or isinstance(value, VectorLiteral):
        return as_column(value, scope.ring).ring
    ring = value if isinstance(value, Ring) else own_ring(value)
    if ring is None:
        raise wrong_kind("something that is over a ring", value)
    return ring


@builtin("""GF(p)
    The field with a prime number p of elements. Larger fields are written GF(2)[a | a^2 + a + 1].
    > rank([[1, 1], [1, 3]]) over GF(2)
    1""")
def _galois_field(scope: Scope, order: int) -> Ring:
    from ...rings.construction import galois_field

    return galois_field(order)
