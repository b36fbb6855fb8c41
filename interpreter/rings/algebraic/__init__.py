"""Algebraic numbers are held exactly, as polynomials in isolated roots."""
