# Write a module as you would on paper.
M = <a, b | 2a = 4b, 6b = 0>
M
M ⊗ Z/4

# Ask for the work, too.
explain(coker([[2, 4], [6, 8]]))
