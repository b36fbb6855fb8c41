M = <a, b | 2a = 4b, 6b = 0>; A = [[2, 4], [6, 8]]; K = simplicial([[1, 2], [2, 3], [1, 3]])
M; 7a - 3b; a ⊗ b; as_presentation(M); <g[1..2] | 2g[1]>; g[2]; -1/2; false; -infinity
smith([[2, 0], [0, 6]]); hermite([[1, 2], [0, 3]]); howell([[2, 1]]) over Z/4; smith_mcmillan([[1/2]])
rational_form([[0, 5], [1, 2]]); jordan([[2, 1], [0, 2]]); eigenvalues([[0, 2], [1, 0]]); root(x^3 - 2, 1)
decompose(Z/2 ⊕ Z/4); adapted_basis(<(2, 0), (0, 4)>); rules(M); hom(Z/4, Z/6, [3]); gens(Hom(Z/2, Z/4))
{x, y | 3x + 5y = 1}; {x, y | 3x + 5y = 37, x, y >= 0}; {x, y | x + y <= 100, x, y >= 0}
{x, y | 2x = 1/2 mod 1, x + y = 0 mod 1} over Q
K; homology(K); cohomology(K); f = simplicial_map(K, K, [[1, 2], [2, 1], [3, 3]]); f; homology(f)
(Z/4 × Z/12)/(<2> × 0); Z/6 == <2> ⊕ <3>; Z^3/<2e1, 3e2>; Z^2/im(A - 2I); Z/intersect(<4>, <6>); 2Z/(6)
L = Z^3 + <(1/2, 1/2, 1/2)>; gens(L); L / dual_lattice(L); sparse(60, 60, [[1, 2, 5]]); zeros(0, 2)
[Z[i]/(3 + i), Z[x]/(4, x^2 + 1)] over Z
ring Z[w | w^2 - w + 5]
R^2 ⊕ R/(1 - w); <u, v | (1 - w)u = w v>; u - (2 + w)v
ring Q[x]
p = x^2 - 1/2*x; p; p(3); p(A); [[1/(x + 1), x/2], [(x - 1)/x^2, 0]]; factored(2x^3 - 2x); primary(R/(x^4 - x^2))
ring Q(a)
jordan([[a, 0], [0, 2]]).J; hermite([[a, 1]])
ring Q[t, 1/t]
t^-2 + 3t; R/(t - 1)
ring CC
sqrt(2) * i - 1/2; R^2
ring GF(2)[s | s^2 + s + 1]
R^2; s^2
