"""Coercion picks the ring and the module in which two values are used together.

Rings are joined by `unify`, a literal is read by elaboration.py, and any other module moves along canonical.py.
"""
