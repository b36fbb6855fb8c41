"""This package finds the Frobenius form of a square matrix over a field."""
