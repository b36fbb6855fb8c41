"""A module is a subquotient of a free one. Here are its constructions, invariants, maps and functors."""
