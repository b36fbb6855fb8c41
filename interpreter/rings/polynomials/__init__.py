"""These are the rings of polynomials in one variable, and of Laurent polynomials."""
