# Abelian groups.

fn _with_prime(choices, prime_power) =
  let [p, e] = prime_power in
  [concat(orders, [p^k for k in parts]) for orders in choices for parts in partitions(e)]

fn _cyclic_sum(orders) = direct_sum([Z/d for d in orders]) over Z

fn _primes_of(n) = if n >= 1 then (factor(n) over Z) else fail("n must be a positive whole number")

## Every abelian group of order n, once each, the cyclic one first.
## > abelian_groups(12)
## [Z/12, Z/2 ⊕ Z/6]
fn abelian_groups(n) = [_cyclic_sum(orders) for orders in fold(_with_prime, [[]], _primes_of(n))]

fn _unit_orders(p, e) = if p == 2 and e >= 3 then [2, 2^(e - 2)] else [(p - 1) * p^(e - 1)]

## The units of Z/n under multiplication.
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

# Birkhoff's formula, from the highest power of p down. Of the group's summands, counts[i] have an order that p^i divides;
# `above` is that number for the subgroup and p^(i + 1), and `left` is what remains of the exponent of its order.
fn _subgroups(p, counts, i, above, left) =
  if i == 0 then (if left == 0 then 1 else 0)
  else sum([
    p^(above * (counts[i] - a)) * _gaussian_binomial(counts[i] - above, a - above, p)
      * _subgroups(p, counts, i - 1, a, left - a)
    for a in above..min(counts[i], left // i) if left - a <= sum(counts[1..i - 1])])

## The number of subgroups of order n, by a formula, so that the group may be large or infinite.
## > count_subgroups(Z/2 ⊕ Z/4, 4)
## 3
fn count_subgroups(G, n) =
  let factors = invariant_factors(G over Z) in
  product([
    _subgroups(p, [len([d for d in factors if d % p^i == 0]) for i in 1..e], e, 0, e) for [p, e] in _primes_of(n)
  ]) over Z

# A word is read one symbol at a time. The state has a level [sum so far, last factor] for each open bracket, the
# innermost first; both are vectors of exponents.
fn _after_factor(levels, factor) = concat([[levels[1][1] + levels[1][2], factor]], levels[2..len(levels)])

fn _read(state, symbol) =
  let [names, levels] = state, [total, last] = levels[1], outer = levels[2..len(levels)], zero = 0 * total in
  [names,
    if not is_string(symbol) then fail("the number " + text(symbol) + " in a word must follow ^")
    else if symbol in names then _after_factor(levels, vector([if name == symbol then 1 else 0 for name in names]))
    else if symbol in ["(", "["] then concat([[zero, zero]], levels)
    else if symbol in [")", "]"] and len(outer) == 0 then fail("a word has a " + symbol + " that closes no bracket")
    else if symbol == ")" then _after_factor(outer, total + last)
    else if symbol == "]" then _after_factor(outer, zero)
    else if symbol == "=" and len(outer) == 0 then [[-total - last, zero]]
    else if symbol == "*" or (symbol == "," and len(outer) > 0) then levels
    else if len(symbol) > 1 and all([letter in names for letter in symbol]) then fold(_read, state, symbol)[2]
    else fail(symbol + " in a word is not one of the generators " + text(names))]

# Takes each symbol with the one before and after it, to join ^ with its number.
fn _read_with_neighbours(state, neighbours) =
  let [before, symbol, after] = neighbours, [names, levels] = state in
  if is_string(symbol) then
    if symbol != "^" then _read(state, symbol)
    else if is_string(after) then fail("^ in a word must be followed by a whole number, as in a^-2")
    else state
  else if before in ["^"] then [names, concat([[levels[1][1], symbol * levels[1][2]]], levels[2..len(levels)])]
  else if symbol == 1 then [names, _after_factor(levels, 0 * levels[1][1])]
  else _read(state, symbol)

fn _exponents(names, word) =
  let zero = vector([0 for name in names]), symbols = concat([""], words(word), [""]),
      levels = fold(_read_with_neighbours, [names, [[zero, zero]]], [symbols[k - 1..k + 1] for k in 2..len(symbols) - 1])[2] in
  if len(levels) > 1 then fail("the word " + word + " has a bracket that is never closed")
  else if len([s for s in symbols if s in ["="]]) > 1 then fail("the word " + word + " has more than one =; split it")
  else levels[1][1] + levels[1][2]

fn _names(generators) = if is_string(generators) then [name for name in words(generators) if name != ","] else generators

## The abelianisation of the group with these generators and relators, which are strings.
## A word may use powers, round brackets, commutators [a, b] and one =.
## > abelianisation(["a", "b"], ["a^2", "b^3", "(ab)^3"])
## Z/3
fn abelianisation(generators, relators) =
  let names = _names(generators) in
  if len(unique(names)) < len(names) then fail("a generator is listed twice")
  else if is_string(relators) then fail("the relators go in a list, one string each")
  else Z^len(names) / [_exponents(names, word) for word in relators] over Z

## The same as abelianisation.
## > abelianization("r, s", ["r^4", "s^2", "s r s = r^-1"])
## (Z/2)^2
fn abelianization(generators, relators) = abelianisation(generators, relators)
