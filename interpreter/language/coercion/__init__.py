"""Where two values meet, this picks the ring and the module that they meet in.

Rings are joined by rings.unify, a literal is read by elaboration.py, and any other module moves along canonical.py.
"""
