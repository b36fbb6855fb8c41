"""These are the rings of integers: Z, Z/n, Z[1/n] and the imaginary quadratic rings."""
