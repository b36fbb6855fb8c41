"""Text is parsed into a syntax tree."""
