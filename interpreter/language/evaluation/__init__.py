"""The evaluator turns a syntax tree into a value."""
