"""From a syntax tree to a value."""
