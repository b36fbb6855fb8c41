"""The Frobenius form of a square matrix over a field."""
