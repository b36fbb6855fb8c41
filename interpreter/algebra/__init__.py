"""Modules are subquotients, with elements, maps and invariants. Nothing here knows of syntax."""
