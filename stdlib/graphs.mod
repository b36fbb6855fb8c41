# Graphs. A graph is a list of edges [u, v], with any labels. Edges may repeat; a loop [v, v] counts for nothing,
# and so is a way to add a vertex with no edges.

## The vertices, sorted. This is the order of the rows of the Laplacian.
## > vertices([[3, 1], [1, 2]])
## [1, 2, 3]
fn vertices(edges) = _vertices(edges) over Z

# Labels are compared over Z, so that no current ring takes two of them for one.
fn _vertices(edges) =
  if all([len(edge) == 2 for edge in edges]) then sort(unique(concat(edges)))
  else fail("every edge of a graph has two ends, as in [[1, 2], [2, 3]]")

fn _laplacian_entries(edges) =
  let ends = (positions(_vertices(edges), concat(edges)) over Z) in
  concat([let u = ends[2k - 1], v = ends[2k] in [[u, u, 1], [v, v, 1], [u, v, -1], [v, u, -1]] for k in 1..len(edges)])

## The degrees on the diagonal, minus the adjacency matrix. It is sparse.
## > laplacian([[1, 2], [2, 3]])
## [[ 1, -1,  0],
##  [-1,  2, -1],
##  [ 0, -1,  1]]
fn laplacian(edges) = let n = len(vertices(edges)) in sparse(n, n, _laplacian_entries(edges))

fn _without_sink(edges) =
  let n = max(len(vertices(edges)) - 1, 0) in
  coker(sparse(n, n, [[u, v, c] for [u, v, c] in _laplacian_entries(edges) if u <= n and v <= n])) over Z

## The sandpile, or critical, group: the torsion of the cokernel of the Laplacian.
## For a connected graph, its generators are the vertices but the last, which is the sink.
## > sandpile(complete_graph(4))
## (Z/4)^2
fn sandpile(edges) =
  let group = _without_sink(edges) in
  if rank(group) == 0 then group else direct_sum([Z/d for d in invariant_factors(group)]) over Z

## The number of spanning trees. It is 0 for a graph that is not connected.
## > spanning_trees(complete_graph(5))
## 125
fn spanning_trees(edges) = let group = _without_sink(edges) in if rank(group) == 0 then order(group) else 0

fn _or_one_vertex(edges, count) =
  if count < 1 then fail("a graph needs at least one vertex") else if len(edges) == 0 then [[1, 1]] else edges

## The graph with an edge between every two of the vertices 1..n.
## > complete_graph(3)
## [[1, 2], [1, 3], [2, 3]]
fn complete_graph(n) = _or_one_vertex(subsets(1..n, 2), n)

## The vertices 1..n in a ring.
## > cycle_graph(3)
## [[1, 2], [2, 3], [3, 1]]
fn cycle_graph(n) = _or_one_vertex([[k, k % n + 1] for k in 1..n], n)

## The edges of the n-dimensional cube, on the vertices 1..2^n.
## > spanning_trees(cube_graph(3))
## 384
fn cube_graph(n) = _or_one_vertex([[v, v + 2^k] for v in 1..2^n for k in 0..n - 1 if (v - 1) // 2^k % 2 == 0], 1)

## The grid of m rows and n columns, with its vertices numbered row by row.
## > grid_graph(2, 2)
## [[1, 2], [3, 4], [1, 3], [2, 4]]
fn grid_graph(m, n) =
  _or_one_vertex(concat([[v, v + 1] for v in 1..m * n if v % n != 0], [[v, v + n] for v in 1..(m - 1) * n]), min(m, n))

## The Petersen graph: an outer pentagon 1..5, an inner pentagram 6..10, and five spokes.
## > spanning_trees(petersen())
## 2000
fn petersen() = concat([[[k, k % 5 + 1], [k, k + 5], [k + 5, (k + 1) % 5 + 6]] for k in 1..5])
