# Abelian groups.

fn _with_prime(choices, prime_power) =
  let [p, e] = prime_power in
  [concat(orders, [p^k for k in parts]) for orders in choices for parts in partitions(e)]

fn _cyclic_sum(orders) = direct_sum([Z/d for d in orders]) over Z

# Factoring comes first, since it names what it was given in place of a number.
fn _primes_of(n) =
  let primes = (if n == 0 then [] else (factor(n) over Z)) in
  if n >= 1 then primes else fail("n must be a positive whole number")

## Every abelian group of order n, once each, the cyclic one first.
## > abelian_groups(12)
## [Z/12, Z/2 ⊕ Z/6]
fn abelian_groups(n) = [_cyclic_sum(orders) for orders in fold(_with_prime, [[]], _primes_of(n))]

fn _unit_orders(p, e) = if p == 2 and e >= 3 then [2, 2^(e - 2)] else [(p - 1) * p^(e - 1)]

## The units of Z/n under multiplication, given the number n.
## > unit_group(15)
## Z/2 ⊕ Z/4
fn unit_group(n) = _cyclic_sum(concat([_unit_orders(p, e) for [p, e] in _primes_of(n)]))

## The least n > 0 with nG = 0, or infinity if there is none.
## > exponent(Z/4 ⊕ Z/6)
## 12
fn exponent(G) = let group = (G over Z) in if is_torsion(group) then annihilator(group) else infinity

fn _killed_by(factors, n) = product([gcd(d, n) for d in factors])

## The number of elements of order n. The group may be infinite.
## > count_of_order(Z/2 ⊕ Z/4, 4)
## 4
fn count_of_order(G, n) =
  let factors = invariant_factors(G over Z) in
  product([_killed_by(factors, p^e) - _killed_by(factors, p^(e - 1)) for [p, e] in _primes_of(n)]) over Z

fn _with_powers(divisors, prime_power) = [d * prime_power[1]^k for d in divisors for k in 0..prime_power[2]]

## For each finite order that an element has, the pair [order, number of such elements].
## > order_counts(Z/2 ⊕ Z/4)
## [[1, 1], [2, 3], [4, 4]]
fn order_counts(G) =
  let largest = max(concat([1], invariant_factors(G over Z))) in
  [[n, count_of_order(G, n)] for n in sort(fold(_with_powers, [1], _primes_of(largest)))]

fn _gaussian_binomial(n, k, p) = product([p^(n - j) - 1 for j in 0..k - 1]) // product([p^j - 1 for j in 1..k])

# Birkhoff's formula, from the highest power of p down. Of the group's summands, counts[i] have an order that p^i divides.
# A state is [that number for the subgroup, what remains of the exponent of its order, the number of ways to get there].
fn _level_down(p, counts, i, states) =
  let room = sum(counts[1..i - 1]),
      moves = [[above, a, left - a, ways] for [above, left, ways] in states for a in max(above, left - room)..min(counts[i], left // i)],
      steps = [move[1..2] for move in moves], kinds = unique(steps),
      weights = [p^(above * (counts[i] - a)) * _gaussian_binomial(counts[i] - above, a - above, p) for [above, a] in kinds],
      kind = positions(kinds, steps) in
  _merged([move[2..3] for move in moves], [moves[k][4] * weights[kind[k]] for k in 1..len(moves)])

# Each key once, followed by the sum of its amounts.
fn _merged(keys, amounts) =
  if len(keys) == 0 then []
  else let distinct = unique(keys), place = positions(distinct, keys),
           totals = sparse(len(distinct), len(keys), [[place[k], k, 1] for k in 1..len(keys)]) * matrix([[a] for a in amounts]) in
  [concat(distinct[k], [totals[k, 1]]) for k in 1..len(distinct)]

fn _subgroups(p, counts, i, states) =
  if i == 0 then sum([ways for [above, left, ways] in states if left == 0])
  else _subgroups(p, counts, i - 1, _level_down(p, counts, i, states))

fn _subgroups_at(p, e, factors) =
  let counts = [count for i in 1..e for count in [len([d for d in factors if d % p^i == 0])] if count > 0] in
  _subgroups(p, counts, len(counts), [[0, e, 1]])

## The number of subgroups of order n, by a formula, so that the group may be large or infinite.
## > count_subgroups(Z/2 ⊕ Z/4, 4)
## 3
fn count_subgroups(G, n) =
  let factors = invariant_factors(G over Z) in product([_subgroups_at(p, e, factors) for [p, e] in _primes_of(n)]) over Z

## The abelianisation of the group with these generators and relators, which are strings.
## A word may use brackets, equations, powers as in a^-1 or a^{-1}, conjugates a^b, and commutators [a, b] or (a, b).
## A capital is the inverse of a generator, unless it is a generator itself.
## > abelianisation(["a", "b"], ["a^2", "b^3", "(ab)^3"])
## Z/3
fn abelianisation(generators, relators) =
  (let A = exponent_sums(generators, relators) in Z^nrows(A) / columns(A)) over Z

## The same as abelianisation.
## > abelianization("r, s", ["r^4", "s^2", "s r s = r^-1"])
## (Z/2)^2
fn abelianization(generators, relators) = abelianisation(generators, relators)
