"""Complexes and exact sequences have homology."""
