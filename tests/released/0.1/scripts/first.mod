# Write a module as you would on paper, and get its structure.
M = <a, b | 2a = 4b, 6b = 0>
M
print "a has order", order(a)
decompose(M)
