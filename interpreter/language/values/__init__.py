"""The kinds of value, and reading a value as the kind that is expected."""
