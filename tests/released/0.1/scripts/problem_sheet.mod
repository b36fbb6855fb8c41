# Three problems with their answers. Add --format latex to paste them into a sheet.
use exercises

M = random_presentation("sheet 1", Z/2 ⊕ Z/6, 3)
print "1. Find the structure of", M
A = random_matrix("sheet 1", 3, 3, [1, 2, 4])
print "2. Find the Smith form of", A
B = random_operator("sheet 1", [[2, 2], [-1, 1]])
print "3. Find the Jordan form of", B

print "Answers:", primary(M), "and", smith(A).D, "and", jordan(B).J
