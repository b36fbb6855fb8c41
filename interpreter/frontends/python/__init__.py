"""The Python API lets Python code use the language and its values."""
