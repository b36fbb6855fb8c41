# Problems with a chosen answer and small entries. A seed is a whole number or a string.
# The same seed must give the same problem for ever, so these recipes can never change.

fn _size(entry) =
  if characteristic() > 0 then 0 else sum([abs(c) for coefficient in coefficients(entry) for c in coefficients(coefficient)])

fn _largest(A) = max([_size(entry) for row in A for entry in row])
fn _zeros(A) = len([0 for row in A for entry in row if entry == 0])

# Adds a multiple of one line to another. The three random numbers choose the two lines and the multiple.
fn _shear(n, dice, sign) =
  let i = dice[1] % n + 1, j = (i + dice[2] % max(n - 1, 1)) % n + 1 in
  identity(n) + sparse(n, n, [[i, j, if n == 1 then 0 else sign * [1, -1, 1, -1, 2, -2][dice[3] % 6 + 1]]])

# A step is kept only if the entries stay within the bound and it does not uncover the answer.
fn _kept(state, B) = if _largest(B) <= state[2] and _zeros(B) <= _zeros(state[1]) then [B, state[2]] else state

fn _equivalence_step(state, dice) =
  let A = state[1] in _kept(state, if dice[4] % 2 == 0 then _shear(nrows(A), dice, 1) * A else A * _shear(ncols(A), dice, 1))

fn _similarity_step(state, dice) =
  let A = state[1] in _kept(state, _shear(nrows(A), dice, 1) * A * _shear(nrows(A), dice, -1))

fn _scrambled(seed, A, step) =
  if nrows(A) * ncols(A) == 0 then A
  else let count = 10 * (nrows(A) + ncols(A)),
           work = within_limit(count * nrows(A) * ncols(A), "this matrix is too large to scramble into an exercise"),
           dice = random_integers(seed, 4count, 0, 719) in
  fold(step, [A, max(9, 2 * _largest(A))], [dice[4k - 3..4k] for k in 1..count])[1]

## An m×n matrix over the current ring that is equivalent to the one with this diagonal, padded with zeros.
## Over Z, no entry exceeds 9 or twice the largest given one.
## > smith(random_matrix(1, 2, 3, [2, 6])).D
## [[2, 0, 0],
##  [0, 6, 0]]
fn random_matrix(seed, m, n, diagonal) =
  if len(diagonal) > min(m, n) then fail("the diagonal has more entries than the matrix has rows or columns")
  else _scrambled(seed, sparse(m, n, [[k, k, diagonal[k]] for k in 1..len(diagonal)]), _equivalence_step)

## A presentation of the module M, with n generators a, b, c, ... It prints as its generators and relations.
## > random_presentation(1, Z/6 ⊕ Z, 3) ≅ Z/6 ⊕ Z
## true
fn random_presentation(seed, M, n) = let _given = [seed, M, n] in (_random_presentation(_given) over ring_of(M))

# The arguments come as one list under a name that no ring's variable hides.
fn _random_presentation(given) =
  let [seed, M, n] = given, factors = invariant_factors(M), spare = n - rank(M) - len(factors),
      letters = [letter for letter in "abcdefghjklmnpqruvwyz" if not (letter in words(text(R)))] in
  if spare < 0 then fail("this module needs at least " + text(n - spare) + " generators")
  else as_presentation(
    coker(random_matrix(seed, n, n - rank(M), concat([1 for k in 1..spare], factors))),
    if n <= len(letters) then letters[1..n] else ["g" + text(k) for k in 1..n]
  )

## A matrix that is similar to A, by a change of basis with whole entries. For a chosen rational form, pass a
## block_diag of companion matrices.
## > is_similar(random_similar(1, [[0, -1], [1, 0]]), [[0, -1], [1, 0]])
## true
fn random_similar(seed, A) =
  if nrows(A) == ncols(A) then _scrambled(seed, matrix(A), _similarity_step) else fail("similarity needs a square matrix")

## A matrix with these Jordan blocks, each [eigenvalue, size].
## > jordan(random_operator(1, [[2, 2], [3, 1]])).blocks
## [[2, 2], [3, 1]]
fn random_operator(seed, blocks) =
  random_similar(seed, block_diag([
    eigenvalue * identity(size) + sparse(size, size, [[k, k + 1, 1] for k in 1..size - 1]) for [eigenvalue, size] in blocks
  ]))
