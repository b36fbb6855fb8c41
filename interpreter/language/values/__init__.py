"""This package defines the kinds of value, and reads a value as the kind that is expected."""
