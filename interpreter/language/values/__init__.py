"""The kinds of value, where each lives, and where two of them meet."""
