M = <a, b | 2a = 4b, 6b = 0>; A = [[2, 4], [6, 8]]
M; primary(M); 7a - 3b; A; 1/2; "text"; true; factor(12); infinity
hom(Z/4, Z/6, [3]); smith(A).D; hermite(A).H; rational_form(A).F; jordan(A).blocks
decompose(M).orders; adapted_basis(<(2, 0), (0, 3)>).factors; rules(M)
{x, y | 6x + 10y = 8}; {x | 2x = 1}.solvable
C = simplicial([[1, 2], [2, 3], [1, 3]]); C; homology(C); cohomology(C)
kernel([[1, 2, 3], [1, 4, 9]]); 4Z + 6Z; gens(2Z); Z/2 ⊕ 0; Z^2 ⊗ Z/3; (1, 0) ⊗ (2, 3); a ⊗ b
ring GF(7)
v = (3, 12); v; v[1] * v[2]; [c for c in v]; 1/2; [[2, 8]]; A * v; det(A); R^2 / <v>
ring Z/8
Z/2 ⊕ R; order(<u, w | 2u>)
ring Q[x]
x(x - 1)^2; R/(x - 1)(x + 1); coker(x * identity(2) - A); charpoly(A) over GF(3)
use exercises
random_matrix(1, 2, 3, [2, 6]) over Z; random_presentation(1, Z/6 ⊕ Z, 3) over Z; random_operator("a", [[2, 2], [3, 1]])
